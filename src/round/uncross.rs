//! Uncrossing: two split demands are parallel when one's forward path lies
//! inside the other's.
//!
//! The inner one sends δ more forward, and the outer one δ more backward. The
//! inner one's new forward traffic runs only where the outer one's has just
//! left, and the same holds backward with the roles swapped. So no load rises.
//! Demands that are not parallel **cross**, and have no such trade.

use super::crossing::{CrossingSet, neighbours};
use super::{Flow, Step};
use crate::ring::Direction;

/// Reroutes parallel split demands until no two are left, and gives the rest in
/// order of source. No edge's load rises.
///
/// Each step makes one demand whole, so there are at most as many steps as
/// split demands.
pub(super) fn uncross(flow: &mut Flow, steps: &mut Vec<Step>) -> Vec<usize> {
    // Each demand stands under its source.
    let mut crossing = CrossingSet::new();
    for next in 0..flow.count() {
        while flow.is_split(next) {
            let Some((inner, outer)) = parallel_pair(flow, &crossing, next) else {
                crossing.insert(flow.demand(next).from, next);
                break;
            };

            // As much as makes one of the two whole.
            let amount = flow
                .sent(inner, Direction::Backward)
                .min(flow.sent(outer, Direction::Forward));
            flow.shift(inner, Direction::Forward, amount);
            flow.shift(outer, Direction::Backward, amount);
            steps.push(Step::Uncross {
                inner,
                outer,
                amount,
            });

            let partner = if inner == next { outer } else { inner };
            if !flow.is_split(partner) {
                crossing.remove(&flow.demand(partner).from);
            }
        }
    }
    crossing.into_values().collect()
}

/// The inner and the outer demand of a parallel pair with `next`.
///
/// Crossing paths end in the order in which they start. So if any of them holds
/// the path of `next`, the nearest before it does, and if any lies inside it,
/// the nearest after it does.
fn parallel_pair(flow: &Flow, crossing: &CrossingSet, next: usize) -> Option<(usize, usize)> {
    let (before, after) = neighbours(crossing, flow.demand(next).from)?;
    let is_parallel = |&(inner, outer): &(usize, usize)| {
        flow.demand(inner)
            .lies_inside(flow.demand(outer), flow.instance.n())
    };
    [(next, before), (after, next)]
        .into_iter()
        .find(is_parallel)
}
