//! The load: the least number of lightpaths on the busiest edge. No plan has
//! fewer channels.
//!
//! It is the α of a ring with capacity 1, whose demands are the services'
//! numbers of lightpaths.

use std::ops::ControlFlow;
use std::time::Duration;

use super::problem::{Problem, Seating, Service};
use crate::methods::{self, Method, Options, Solution, SolveError};
use crate::ring::{Demand, Edge, Instance, PerEdge};

/// A bound that lies this little above a whole number is that number, but for
/// rounding.
const ROUNDING: f64 = 1e-6;

#[derive(Clone)]
pub(super) struct Load {
    /// The least that was found, with each service's side for it.
    pub least: usize,
    pub sides: Vec<usize>,
    /// No routing has less.
    pub bound: usize,
    /// The LP's prices on the edges. They add up to 1.
    prices: Vec<f64>,
}

impl Load {
    /// By the LP and its rounding, with no search.
    pub fn rounded(ring: &Instance, problem: &Problem) -> Result<Self, SolveError> {
        let options = Options::method(Method::Round);
        let solution = methods::solve(&counting(ring, problem)?, &options)?;
        Ok(Self::of(problem, &solution))
    }

    /// By `best`, which `watch` may stop.
    pub fn least(
        ring: &Instance,
        problem: &Problem,
        time_limit: Duration,
        mut watch: impl FnMut() -> ControlFlow<()>,
    ) -> Result<Self, SolveError> {
        let options = Options {
            time_limit,
            ..Options::default()
        };
        let solution = methods::solve_watched(&counting(ring, problem)?, &options, |_| watch())?;
        Ok(Self::of(problem, &solution))
    }

    fn of(problem: &Problem, solution: &Solution) -> Self {
        let routes = problem.services.iter().zip(&solution.run.routes);
        let sides =
            routes.map(|(service, &route)| usize::from(service.sides[0].direction != route));

        // The two edges of a duplex link are one here, and it has the price of both.
        let mut prices = vec![0.0; problem.edges()];
        for (edge, price) in solution.run.prices.all().iter().enumerate() {
            prices[edge % problem.edges()] += price;
        }

        Self {
            least: solution.alpha.round() as usize,
            sides: sides.collect(),
            bound: (solution.lower_bound - ROUNDING).ceil() as usize,
            prices,
        }
    }

    /// For each service, whether each of its two sides can be part of a routing
    /// with a load of `count`.
    ///
    /// Such a routing pays at most `count` at the LP's prices. A side is ruled
    /// out if it costs more than that, even with all others on their
    /// cheaper sides.
    pub fn open_sides(&self, problem: &Problem, count: usize) -> Vec<[bool; 2]> {
        let n = problem.n;
        let costs = |service: &Service| {
            let mut costs = [f64::INFINITY; 2];
            for (cost, side) in costs.iter_mut().zip(&service.sides) {
                let edges = side.legs.iter().flat_map(|leg| leg.edges(n));
                let price: f64 = edges.map(|edge| self.prices[edge]).sum();
                *cost = service.lightpaths as f64 * price;
            }
            costs
        };
        let costs: Vec<[f64; 2]> = problem.services.iter().map(costs).collect();

        let lit = problem.lit.iter().flat_map(|(span, _)| span.edges(n));
        let paid_by_lit: f64 = lit.map(|edge| self.prices[edge]).sum();
        let paid_by_new: f64 = costs.iter().map(|[one, other]| one.min(*other)).sum();
        let budget = count as f64 * self.prices.iter().sum::<f64>();
        let spare = (budget - paid_by_lit - paid_by_new).max(0.0) + ROUNDING;

        let are_open = |&[one, other]: &[f64; 2]| [one - other <= spare, other - one <= spare];
        costs.iter().map(are_open).collect()
    }
}

/// The number of lightpaths on a seating's busiest edge.
pub(super) fn busiest(problem: &Problem, seating: &Seating) -> usize {
    let mut loads = vec![0; problem.edges()];
    for (span, _) in &problem.lit {
        span.edges(problem.n).for_each(|edge| loads[edge] += 1);
    }
    for (service, seat) in seating.iter().enumerate() {
        for (leg, colours) in problem.legs(service, seat.side).iter().zip(&seat.colours) {
            leg.edges(problem.n)
                .for_each(|edge| loads[edge] += colours.len());
        }
    }
    loads.into_iter().max().unwrap_or_default()
}

/// The ring whose loads count lightpaths. What has no choice of side is its
/// base load.
fn counting(ring: &Instance, problem: &Problem) -> Result<Instance, SolveError> {
    let n = problem.n;
    let mut base = vec![0.0; problem.edges()];
    for (span, _) in &problem.lit {
        span.edges(n).for_each(|edge| base[edge] += 1.0);
    }

    let mut demands = Vec::new();
    for service in &problem.services {
        let running = &ring.running_demands()[service.demand];
        let lightpaths = service.lightpaths as f64;
        let usual = &service.sides[0];
        if service.sides.len() == 2 {
            let free = Demand::new(running.from, running.to, lightpaths);
            demands.push(free.with_route(usual.direction));
        } else {
            let edges = usual.legs.iter().flat_map(|leg| leg.edges(n));
            edges.for_each(|edge| base[edge] += lightpaths);
            demands.push(Demand::new(running.from, running.to, 0.0).pinned(usual.direction));
        }
    }

    let base_of = |edge: Edge| base[(edge.link + n * edge.direction as usize) % base.len()];
    let counting = Instance::new(ring.names().to_vec(), PerEdge::uniform(n, 1.0), demands)?;
    Ok(counting
        .with_duplex(ring.is_duplex())
        .with_base_load(PerEdge::from_fn(n, base_of))?)
}
