//! The slow and obvious way to compute things, sharing no code with the solver.

use ringroute::round::Step;
use ringroute::{Demand, Direction, Edge, Instance, PerEdge};

pub const WAYS: [Direction; 2] = [Direction::Forward, Direction::Backward];

pub fn near(got: f64, want: f64, tolerance: f64) -> bool {
    (got - want).abs() <= tolerance * want.abs().max(got.abs())
}

pub fn walk(demand: &Demand, direction: Direction, n: usize) -> Vec<Edge> {
    let (mut link, end) = match direction {
        Direction::Forward => (demand.from.index(), demand.to.index()),
        Direction::Backward => (demand.to.index(), demand.from.index()),
    };
    let mut edges = Vec::new();
    while link != end {
        edges.push(Edge { link, direction });
        link = (link + 1) % n;
    }
    edges
}

/// The edges that a demand loads: in a duplex ring, both edges of each link
/// that it walks.
pub fn loaded(ring: &Instance, demand: &Demand, direction: Direction) -> Vec<Edge> {
    let path = walk(demand, direction, ring.n());
    let both = |edge: &Edge| WAYS.map(|direction| Edge { direction, ..*edge });
    if ring.is_duplex() {
        path.iter().flat_map(both).collect()
    } else {
        path
    }
}

pub fn loads(ring: &Instance, shares: &[f64]) -> PerEdge {
    let mut loads = ring.base_load().clone();
    for (demand, share) in ring.demands().iter().zip(shares) {
        for (way, part) in WAYS.into_iter().zip([*share, 1.0 - share]) {
            loaded(ring, demand, way)
                .into_iter()
                .for_each(|edge| loads[edge] += part * demand.value);
        }
    }
    loads
}

pub fn whole(routes: &[Direction]) -> Vec<f64> {
    routes
        .iter()
        .map(|&route| f64::from(route == Direction::Forward))
        .collect()
}

pub fn alpha(ring: &Instance, loads: &PerEdge) -> f64 {
    loads
        .iter()
        .filter(|(_, load)| *load > 0.0)
        .map(|(edge, load)| load / ring.capacity()[edge])
        .fold(0.0, f64::max)
}

pub fn cost(ring: &Instance, loads: &PerEdge, robustness: f64) -> f64 {
    let needed = |edge, load: f64| (load / (1.0 - robustness) - ring.capacity()[edge]).max(0.0);
    loads
        .iter()
        .map(|(edge, load)| ring.widening_cost()[edge] * needed(edge, load))
        .sum()
}

/// The least value of any routing that keeps the pins.
pub fn least(ring: &Instance, value: impl Fn(&PerEdge) -> f64) -> f64 {
    let demands = ring.demands();
    let routing = |bits: usize| {
        (0..demands.len())
            .map(|index| demands[index].pin.unwrap_or(WAYS[bits >> index & 1]))
            .collect::<Vec<_>>()
    };
    (0..1 << demands.len())
        .map(|bits| value(&loads(ring, &whole(&routing(bits)))))
        .fold(f64::INFINITY, f64::min)
}

pub fn least_alpha(ring: &Instance) -> f64 {
    least(ring, |loads| alpha(ring, loads))
}

/// What the cheapest open paths pay at these prices, over `Σ y·c`.
pub fn price_bound(ring: &Instance, prices: &PerEdge) -> f64 {
    let cheapest = |demand: &Demand| {
        let paths = WAYS
            .into_iter()
            .filter(|&way| demand.pin.is_none_or(|pin| pin == way))
            .map(|way| loaded(ring, demand, way));
        let open = paths.filter(|path| path.iter().all(|&edge| ring.capacity()[edge] > 0.0));
        open.map(|path| path.iter().map(|&edge| prices[edge]).sum())
            .fold(f64::INFINITY, f64::min)
    };
    let paid: f64 = ring
        .demands()
        .iter()
        .filter(|demand| demand.value > 0.0)
        .map(|demand| demand.value * cheapest(demand))
        .sum();
    let total = paid + prices.dot(ring.base_load());
    if total > 0.0 {
        total / prices.dot(ring.capacity())
    } else {
        0.0
    }
}

fn trade(
    ring: &Instance,
    shares: &mut [f64],
    pair: [usize; 2],
    routes: [Direction; 2],
    amount: f64,
) {
    for (index, route) in pair.into_iter().zip(routes) {
        let change = amount / ring.demands()[index].value;
        shares[index] += if route == Direction::Forward {
            change
        } else {
            -change
        };
        if (shares[index] - shares[index].round()).abs() < 1e-15 {
            shares[index] = shares[index].round();
        }
    }
}

/// Applies one step to the shares.
pub fn apply(ring: &Instance, shares: &mut [f64], step: &Step) {
    match step {
        Step::Uncross {
            inner,
            outer,
            amount,
        } => trade(ring, shares, [*inner, *outer], WAYS, *amount),
        Step::Separate {
            demands,
            routes,
            amount,
        } => trade(ring, shares, *demands, *routes, *amount),
        Step::Unsplit { demand, route, .. } => shares[*demand] = whole(&[*route])[0],
        Step::Improve { flips, .. } => flips
            .iter()
            .for_each(|&demand| shares[demand] = 1.0 - shares[demand]),
        _ => {}
    }
}

/// Whether the steps lead from the shares to the routes, and those keep the
/// pins and make the loads.
pub fn is_consistent(ring: &Instance, run: &ringroute::methods::Run) -> bool {
    let mut shares = run.shares.clone();
    run.steps
        .iter()
        .for_each(|step| apply(ring, &mut shares, step));
    shares
        .iter()
        .zip(whole(&run.routes))
        .all(|(share, route)| (share - route).abs() < 1e-9)
        && ring
            .demands()
            .iter()
            .zip(&run.routes)
            .all(|(demand, route)| demand.pin.is_none_or(|pin| pin == *route))
        && loads(ring, &whole(&run.routes))
            .iter()
            .all(|(edge, load)| near(run.loads[edge], load, 1e-12))
}
