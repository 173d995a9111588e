//! Unsplitting: make the crossing demands whole, keeping a running sum of the
//! change small.

use super::{Flow, Step};
use crate::ring::Demand;

/// Keeps the band half-open when the sum lands on its end, as it does in the
/// tight family.
const TIE: f64 = 1e-9;

/// Sends each of `crossing`, which are in order of source, the way that leaves
/// the running sum `S` nearer to 0, and forward on a tie. That keeps `S` in
/// `(−D/2, D/2]`.
///
/// The demands over any edge are a cyclic run of this order, so its load moves
/// by less than `3D/2`. In a duplex ring `S` counts the sides without the last
/// link. A link lies on those of a prefix or a suffix of the order, and on the
/// other sides of the rest, so its load moves by `±(2·S_j − S_last)`: as
/// little.
pub(super) fn unsplit(flow: &mut Flow, crossing: &[usize], steps: &mut Vec<Step>) {
    let mut sum = 0.0;
    for &demand in crossing {
        let Demand {
            from, to, value, ..
        } = *flow.demand(demand);
        let counted = flow.instance.footprint().counted_side(from, to);
        let sent = flow.sent(demand, counted);

        // Halfway between the two sums that it can leave.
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
