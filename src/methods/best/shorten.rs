//! The last touch: no planner wants a needless detour.

use super::ledger::adopt;
use crate::methods::goal::{Goal, Measure, shortfall};
use crate::methods::progress::Progress;
use crate::ring::{Demand, Direction, Edge, PerEdge, rank};
use crate::round::Reason;

/// Moves demands to their short paths, the worst detour first, while any can go at no loss.
pub(super) fn drop_detours(goal: &Goal, progress: &mut Progress) {
    let (n, demands) = (goal.instance().n(), goal.instance().demands());
    let (mut routes, mut loads) = (progress.run.routes.clone(), progress.run.loads.clone());
    let length = |index: usize| demands[index].length(progress.run.routes[index], n);
    let detours: Vec<usize> =
        goal.program.free.iter().copied().filter(|&index| 2 * length(index) > n).collect();
    let mut detours = rank::ascending(&detours, |&index| -(length(index) as f64));
    // Sums that are equal in decimals may differ in the last bit, but never trade away a known value.
    let alpha = (progress.value * (1.0 + 1e-14)).min(progress.least_value).max(progress.value);
    let (all, mut left) = (detours.len(), usize::MAX);
    while detours.len() < std::mem::replace(&mut left, detours.len()) {
        detours.retain(|&index| {
            let (demand, short) = (&demands[index], routes[index].opposite());
            let goes = is_free(goal, &loads, alpha, demand, short);
            if goes {
                demand.path(short, n).for_each(|edge| loads[edge] += demand.value);
                demand.path(short.opposite(), n).for_each(|edge| loads[edge] -= demand.value);
                routes[index] = short;
            }
            !goes
        });
    }
    if left < all && goal.value_of(&routes) <= progress.value * (1.0 + 1e-13) {
        adopt(goal, progress, routes, Reason::Shorten);
    }
}

/// Whether moving `demand` to `route` keeps every edge within `alpha`, or in design costs nothing.
fn is_free(goal: &Goal, loads: &PerEdge, alpha: f64, demand: &Demand, route: Direction) -> bool {
    let (instance, n) = (goal.instance(), goal.instance().n());
    match goal.measure {
        Measure::Alpha => demand
            .path(route, n)
            .all(|edge| (loads[edge] + demand.value) / instance.capacity()[edge] <= alpha),
        Measure::Cost { keep } => {
            let cost = |edge: Edge, load| {
                instance.widening_cost()[edge] * shortfall(load, instance.capacity()[edge], keep)
            };
            let rise = |way, change: f64| -> f64 {
                demand
                    .path(way, n)
                    .map(|edge| cost(edge, loads[edge] + change) - cost(edge, loads[edge]))
                    .sum()
            };
            rise(route, demand.value) <= -rise(route.opposite(), -demand.value) * (1.0 + 1e-14)
        }
    }
}
