//! Unsplitting: make the crossing demands whole, keeping a running sum of the change small.

use super::{Flow, Step};
use crate::ring::{Demand, Direction, Instance};

/// Keeps the band half-open when the sum lands on its end, as it does in the tight family.
const TIE: f64 = 1e-9;

/// Sends each of `crossing`, which are in order of source, the way that leaves the running sum `S`
/// nearer to 0, and forward on a tie. That keeps `S` in `(−D/2, D/2]`.
///
/// The demands over any edge are a cyclic run of this order, so its load moves by less than `3D/2`.
/// In a duplex ring `S` counts the [`counted_side`]s. A link lies on those of a prefix or a suffix of the
/// order, and on the other sides of the rest, so its load moves by `±(2·S_j − S_last)`: as little.
pub(super) fn unsplit(flow: &mut Flow, crossing: &[usize], steps: &mut Vec<Step>) {
    let mut sum = 0.0;
    for &demand in crossing {
        let value = flow.demand(demand).value;
        let counted = counted_side(flow.instance, flow.demand(demand));
        let sent = flow.sent(demand, counted);
        let midpoint = sum - sent + value / 2.0;
        let route = if midpoint <= TIE * value {
            counted
        } else {
            counted.opposite()
        };
        sum += f64::from(route == counted) * value - sent;
        flow.shift(demand, route, value);
        steps.push(Step::Unsplit { demand, route, sum });
    }
}

/// The side whose traffic the running sum counts: forward, or for a circuit the one without the last link.
pub(crate) fn counted_side(instance: &Instance, demand: &Demand) -> Direction {
    if instance.is_duplex() && demand.to < demand.from {
        Direction::Backward
    } else {
        Direction::Forward
    }
}
