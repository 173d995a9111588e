//! Uncrossing: two split demands are parallel when one's forward path lies inside the other's.
//!
//! The inner one sends δ more forward, and the outer one δ more backward. The inner one's new forward
//! traffic runs only where the outer one's has just left, and the same holds backward with the roles
//! swapped. So no load rises. Demands that are not parallel **cross**, and have no such trade.

use std::collections::BTreeMap;

use super::{Flow, Step};
use crate::ring::{Direction, Node};

/// Split demands of which no two are parallel, by source.
type CrossingSet = BTreeMap<Node, usize>;

/// Reroutes parallel split demands until no two are left, and gives the rest in order of source.
/// No edge's load rises.
///
/// Each step makes one demand whole, so there are at most as many steps as split demands.
pub(super) fn uncross(flow: &mut Flow, steps: &mut Vec<Step>) -> Vec<usize> {
    let mut crossing = CrossingSet::new();
    for next in 0..flow.count() {
        while flow.is_split(next) {
            let Some((inner, outer)) = parallel_pair(flow, &crossing, next) else {
                crossing.insert(flow.demand(next).from, next);
                break;
            };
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
/// Crossing paths end in the order in which they start. So if any of them holds the path of `next`,
/// the nearest before it does, and if any lies inside it, the nearest after it does.
fn parallel_pair(flow: &Flow, crossing: &CrossingSet, next: usize) -> Option<(usize, usize)> {
    let source = flow.demand(next).from;
    let (_, &before) = crossing
        .range(..=source)
        .next_back()
        .or(crossing.last_key_value())?;
    let (_, &after) = crossing
        .range(source..)
        .next()
        .or(crossing.first_key_value())?;
    let is_parallel = |&(inner, outer): &(usize, usize)| {
        flow.demand(inner)
            .lies_inside(flow.demand(outer), flow.instance.n())
    };
    [(next, before), (after, next)]
        .into_iter()
        .find(is_parallel)
}
