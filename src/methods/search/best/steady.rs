//! The last touch: of the routings that are as good, one close to that in service.
//!
//! No planner wants to move a demand for nothing. Where no routes are given, demands are in service on
//! their short paths, so this drops the needless detours.

use super::incumbent::adopt;
use crate::methods::OPTIMAL_GAP;
use crate::methods::search::move_search::{MoveSearch, moved};
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::progress::Progress;
use crate::ring::{Demand, Direction, Edge, PerEdge, Routing, fits, rank, shortfall};
use crate::round::Reason;

/// Sums that are equal in decimals may differ by this part.
const LAST_BIT: f64 = 1e-14;
/// Loads that were kept up move by move may differ by this part from those summed afresh.
const DRIFT: f64 = 1e-13;

/// The search for fewer moves may pass over the demands this often, and do this much work at most.
const PASSES: u64 = 4000;
const MOST_WORK: u64 = 20_000_000;
/// A run that was stopped is wanted at once, so it gets this much less.
const HASTE: u64 = 40;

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

/// Afterwards no single demand can return to its direction in service without raising the value.
pub(super) fn settle(goal: &Goal, progress: &mut Progress, is_stopped: bool) {
    let has_routes = has_routes(goal);
    if has_routes && is_optimal_already(goal, progress) {
        return adopt(
            goal,
            progress,
            goal.program.in_service.clone(),
            Reason::InService,
        );
    }

    // A value that is known to be reached is never traded away, not even in its last bit.
    let alpha = (progress.value * (1.0 + LAST_BIT))
        .min(progress.least_value)
        .max(progress.value);
    let mut routes = give_back(goal, alpha, progress.run.routes.clone());
    if has_routes && matches!(goal.measure, Measure::Alpha) && routes != goal.program.in_service {
        let size = (goal.program.free.len() + 2 * goal.instance().n()) as u64;
        let work = (PASSES * size).min(MOST_WORK) / if is_stopped { HASTE } else { 1 };
        let ladder = Ladder::new(goal);
        let search = MoveSearch::new(goal, &ladder);
        let fewest = search.fewest(progress.value, moved(goal, &routes), work, &mut |_| true);
        routes = give_back(goal, alpha, search.routes(&fewest.moves));
    }
    if routes != progress.run.routes {
        adopt_at_no_loss(
            goal,
            progress,
            routes,
            if has_routes {
                Reason::InService
            } else {
                Reason::Shorten
            },
        );
    }
}

/// Whether the routes in service would be called optimal too, so that no gain worth the name is left.
fn is_optimal_already(goal: &Goal, progress: &Progress) -> bool {
    let in_service = &goal.program.in_service;
    *in_service != progress.run.routes && matches!(goal.measure, Measure::Alpha) && {
        let alpha = goal.value_of(in_service);
        alpha.is_finite()
            && alpha - progress.bound <= OPTIMAL_GAP * alpha
            && fits(alpha) == fits(progress.value)
    }
}

fn adopt_at_no_loss(goal: &Goal, progress: &mut Progress, routes: Routing, reason: Reason) {
    if goal.value_of(&routes) <= progress.value * (1.0 + DRIFT) {
        adopt(goal, progress, routes, reason);
    }
}

/// Returns demands to their directions in service, the longest path first, while any can go at no loss:
/// with no edge above `alpha`, or in design at no cost.
pub(crate) fn give_back(goal: &Goal, alpha: f64, mut routes: Routing) -> Routing {
    let n = goal.instance().n();
    let demands = goal.instance().demands();
    let mut loads = goal.instance().loads(&routes);
    let length = |&index: &usize| demands[index].length(routes[index], n) as f64;
    let mut moves = rank::ascending(&moved(goal, &routes), |index| -length(index));
    let bought = goal.modules_for(&loads);
    let mut left = usize::MAX;
    while moves.len() < std::mem::replace(&mut left, moves.len()) {
        moves.retain(|&index| {
            let demand = &demands[index];
            let back = routes[index].opposite();
            let goes = demand.value == 0.0
                || is_free(goal, &loads, (alpha, bought.as_ref()), demand, back);
            if goes {
                goal.instance()
                    .edges_of(demand, back)
                    .for_each(|edge| loads[edge] += demand.value);
                goal.instance()
                    .edges_of(demand, back.opposite())
                    .for_each(|edge| loads[edge] -= demand.value);
                routes[index] = back;
            }
            !goes
        });
    }
    routes
}

/// Whether moving `demand` to `route` keeps every edge within `alpha`, or in design costs nothing:
/// with modules, whether it fits the capacity that is `bought`.
fn is_free(
    goal: &Goal,
    loads: &PerEdge,
    (alpha, bought): (f64, Option<&PerEdge>),
    demand: &Demand,
    route: Direction,
) -> bool {
    let instance = goal.instance();
    match goal.measure {
        Measure::Alpha => instance
            .edges_of(demand, route)
            .all(|edge| (loads[edge] + demand.value) / instance.capacity()[edge] <= alpha),
        Measure::Cost { keep } => {
            if let Some(added) = bought {
                let lack = |edge| {
                    shortfall(
                        (loads[edge] + demand.value) / keep,
                        instance.capacity()[edge] + added[edge],
                    )
                };
                return instance
                    .edges_of(demand, route)
                    .all(|edge| lack(edge) == 0.0);
            }
            let cost = |edge: Edge, load: f64| {
                instance.widening_cost()[edge] * shortfall(load / keep, instance.capacity()[edge])
            };
            let rise = |way, change: f64| -> f64 {
                instance
                    .edges_of(demand, way)
                    .map(|edge| cost(edge, loads[edge] + change) - cost(edge, loads[edge]))
                    .sum()
            };
            rise(route, demand.value) <= -rise(route.opposite(), -demand.value) * (1.0 + LAST_BIT)
        }
    }
}
