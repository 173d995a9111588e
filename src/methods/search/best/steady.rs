//! The last touch: of the routings that are as good, one close to that in
//! service.
//!
//! No planner wants to move a demand for nothing. Where no routes are given,
//! demands are in service on their short paths, so this drops the needless
//! detours.

use super::incumbent::adopt;
use crate::methods::OPTIMAL_GAP;
use crate::methods::search::move_search::{MoveSearch, moved};
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::progress::Progress;
use crate::ring::{Demand, Direction, Edge, Instance, PerEdge, Routing, fits, rank, shortfall};
use crate::round::Reason;

/// Sums that are equal in decimals may differ by this part.
const LAST_BIT: f64 = 1e-14;
/// Loads that were kept up move by move may differ by this part from those
/// summed afresh.
const DRIFT: f64 = 1e-13;

/// The search for fewer moves may pass over the demands this often, and do this
/// much work at most.
const PASSES: u64 = 4000;
const MOST_WORK: u64 = 20_000_000;
/// A run that was stopped is wanted at once, so it gets this much less.
const HASTE: u64 = 40;
/// Setting that search up sorts the demands, which takes about this many
/// passes. With less work to spend, it is not begun.
const LEAST_PASSES: u64 = 20;

fn has_routes(goal: &Goal) -> bool {
    goal.instance()
        .demands()
        .iter()
        .any(|demand| demand.route.is_some())
}

/// Takes the routes in service if they are no worse than the best so far.
pub(super) fn offer_routes_in_service(goal: &Goal, progress: &mut Progress) {
    let in_service = &goal.program.in_service;
    if has_routes(goal) && *in_service != progress.run.routes {
        adopt_at_no_loss(goal, progress, in_service.clone(), Reason::InService);
    }
}

/// Afterwards no single demand can return to its direction in service without
/// raising the value.
pub(super) fn settle(goal: &Goal, progress: &mut Progress, is_stopped: bool) {
    let in_service = &goal.program.in_service;
    let has_routes = has_routes(goal);
    if has_routes && is_optimal_already(goal, progress) {
        adopt(goal, progress, in_service.clone(), Reason::InService);
        return;
    }

    // A value that is known to be reached is never traded away, not even in its
    // last bit.
    let alpha = (progress.value * (1.0 + LAST_BIT))
        .min(progress.least_value)
        .max(progress.value);
    let mut routes = give_back(goal, alpha, progress.run.routes.clone());

    // Giving back only drops moves. Quite another set of them may be smaller.
    if has_routes && matches!(goal.measure, Measure::Alpha) && routes != *in_service {
        let fewer = with_fewer_moves(goal, &routes, progress.value, is_stopped);
        routes = give_back(goal, alpha, fewer);
    }

    if routes != progress.run.routes {
        let reason = if has_routes {
            Reason::InService
        } else {
            Reason::Shorten
        };
        adopt_at_no_loss(goal, progress, routes, reason);
    }
}

/// A routing that reaches `alpha` as `routes` do, with the fewest moves that a
/// short search finds.
fn with_fewer_moves(goal: &Goal, routes: &[Direction], alpha: f64, is_stopped: bool) -> Routing {
    let one_pass = goal.program.free.len() + 2 * goal.instance().n();
    let mut work = (PASSES * one_pass as u64).min(MOST_WORK);
    if is_stopped {
        work /= HASTE;
    }
    if work < LEAST_PASSES * one_pass as u64 {
        return routes.to_vec();
    }

    let ladder = Ladder::new(goal);
    let search = MoveSearch::new(goal, &ladder);
    let fewest = search.fewest(alpha, moved(goal, routes), work, &mut |_| true);
    search.routes(&fewest.moves)
}

/// Whether the routes in service would be called optimal too, so that no gain
/// worth the name is left.
fn is_optimal_already(goal: &Goal, progress: &Progress) -> bool {
    let in_service = &goal.program.in_service;
    if *in_service == progress.run.routes || !matches!(goal.measure, Measure::Alpha) {
        return false;
    }

    // However small, a gain counts if it makes the traffic fit.
    let alpha = goal.value_of(in_service);
    alpha.is_finite()
        && alpha - progress.bound <= OPTIMAL_GAP * alpha
        && fits(alpha) == fits(progress.value)
}

fn adopt_at_no_loss(goal: &Goal, progress: &mut Progress, routes: Routing, reason: Reason) {
    if goal.value_of(&routes) <= progress.value * (1.0 + DRIFT) {
        adopt(goal, progress, routes, reason);
    }
}

/// Returns demands to their directions in service, the longest path first,
/// while any can go at no loss: with no edge above `alpha`, or in design at no
/// cost.
pub(crate) fn give_back(goal: &Goal, alpha: f64, mut routes: Routing) -> Routing {
    let ring = goal.instance();
    let demands = ring.demands();
    let mut loads = ring.loads(&routes);
    let limit = Limit::of(goal, alpha, &loads);

    let mut moves = rank::ascending(&moved(goal, &routes), |&index| {
        -(demands[index].length(routes[index], ring.n()) as f64)
    });

    // One return may make room for another, so go round until none does.
    loop {
        let mut staying = Vec::new();
        for &index in &moves {
            let demand = &demands[index];
            let back = routes[index].opposite();
            if demand.value == 0.0 || limit.allows(ring, &loads, demand, back) {
                reroute(ring, &mut loads, demand, back);
                routes[index] = back;
            } else {
                staying.push(index);
            }
        }

        if staying.len() == moves.len() {
            return routes;
        }
        moves = staying;
    }
}

fn reroute(ring: &Instance, loads: &mut PerEdge, demand: &Demand, route: Direction) {
    ring.edges_of(demand, route)
        .for_each(|edge| loads[edge] += demand.value);
    ring.edges_of(demand, route.opposite())
        .for_each(|edge| loads[edge] -= demand.value);
}

/// What a demand's return must keep to. Traffic may fill the part `keep` of an
/// edge.
enum Limit {
    /// No edge goes above this α.
    Alpha(f64),
    /// The traffic fits the modules that are bought.
    Modules { keep: f64, added: PerEdge },
    /// The cost of widening does not rise.
    Cost { keep: f64 },
}

impl Limit {
    fn of(goal: &Goal, alpha: f64, loads: &PerEdge) -> Self {
        match (goal.measure, goal.modules_for(loads)) {
            (Measure::Alpha, _) => Self::Alpha(alpha),
            (Measure::Cost { keep }, Some(added)) => Self::Modules { keep, added },
            (Measure::Cost { keep }, None) => Self::Cost { keep },
        }
    }

    /// Whether `demand` may move to `route`.
    fn allows(&self, ring: &Instance, loads: &PerEdge, demand: &Demand, route: Direction) -> bool {
        let capacity = ring.capacity();
        let value = demand.value;

        match *self {
            Self::Alpha(alpha) => ring
                .edges_of(demand, route)
                .all(|edge| (loads[edge] + value) / capacity[edge] <= alpha),
            Self::Modules { keep, ref added } => ring.edges_of(demand, route).all(|edge| {
                let need = (loads[edge] + value) / keep;
                shortfall(need, capacity[edge] + added[edge]) == 0.0
            }),
            Self::Cost { keep } => {
                let joined = ring.edges_of(demand, route);
                let left = ring.edges_of(demand, route.opposite());
                let rise = cost_change(ring, keep, loads, joined, value);
                let fall = -cost_change(ring, keep, loads, left, -value);
                rise <= fall * (1.0 + LAST_BIT)
            }
        }
    }
}

/// How the cost of widening changes when each of `edges` carries `change` more.
fn cost_change(
    ring: &Instance,
    keep: f64,
    loads: &PerEdge,
    edges: impl Iterator<Item = Edge>,
    change: f64,
) -> f64 {
    let cost = |edge: Edge, load: f64| {
        let lack = shortfall(load / keep, ring.capacity()[edge]);
        ring.widening_cost()[edge] * lack
    };
    edges
        .map(|edge| cost(edge, loads[edge] + change) - cost(edge, loads[edge]))
        .sum()
}
