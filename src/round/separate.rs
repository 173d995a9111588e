//! Uncrossing in a duplex ring: two split circuits are parallel when a side of
//! one shares no link with a side of the other.
//!
//! Each moves δ onto that side. On either of the two sides, one circuit adds
//! what the other takes away, and the links between them lose 2δ. So no load
//! rises. Circuits that are not parallel **cross**: their four ends are
//! distinct, and alternate round the ring.

use super::crossing::{CrossingSet, neighbours};
use super::{Flow, Step};
use crate::ring::{Demand, Direction};

/// Reroutes parallel split circuits until no two are left, and gives the rest
/// in order of their first ends.
pub(super) fn separate(flow: &mut Flow, steps: &mut Vec<Step>) -> Vec<usize> {
    // Each circuit stands under both of its ends.
    let mut crossing = CrossingSet::new();
    for next in 0..flow.count() {
        while flow.is_split(next) {
            let Some((other, routes)) = parallel_partner(flow, &crossing, next) else {
                crossing.extend([(flow.demand(next).from, next), (flow.demand(next).to, next)]);
                break;
            };

            // As much as makes one of the two whole.
            let amount = flow
                .sent(other, routes[0].opposite())
                .min(flow.sent(next, routes[1].opposite()));
            flow.shift(other, routes[0], amount);
            flow.shift(next, routes[1], amount);
            steps.push(Step::Separate {
                demands: [other, next],
                routes,
                amount,
            });

            if !flow.is_split(other) {
                crossing.remove(&flow.demand(other).from);
                crossing.remove(&flow.demand(other).to);
            }
        }
    }

    // They cross, so all first ends come before all second ones.
    let count = crossing.len() / 2;
    crossing.into_values().take(count).collect()
}

/// A circuit that is parallel with `next`, and the sides of the two that share
/// no link.
///
/// Crossing circuits end in the order in which they start. So if `next` crosses
/// the two whose ends are next to its source, its target lies between their
/// other ends, and it crosses them all.
fn parallel_partner(
    flow: &Flow,
    crossing: &CrossingSet,
    next: usize,
) -> Option<(usize, [Direction; 2])> {
    let (before, after) = neighbours(crossing, flow.demand(next).from)?;
    let with_sides = |other: usize| {
        Some((
            other,
            disjoint_sides(flow.demand(other), flow.demand(next), flow.instance.n())?,
        ))
    };
    [before, after].into_iter().find_map(with_sides)
}

fn disjoint_sides(one: &Demand, other: &Demand, n: usize) -> Option<[Direction; 2]> {
    use Direction::{Backward, Forward};
    let pairs = [
        [Forward, Backward],
        [Backward, Forward],
        [Forward, Forward],
        [Backward, Backward],
    ];
    pairs
        .into_iter()
        .find(|&[its, theirs]| one.side(its).lies_inside(&other.side(theirs.opposite()), n))
}
