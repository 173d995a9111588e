//! Unsplitting: make the crossing demands whole, keeping a running sum of the change small.

use super::{Flow, Step};
use crate::ring::Direction;

/// Keeps the band half-open when the sum lands on its end, as it does in the tight family.
const TIE: f64 = 1e-9;

/// Sends each of `crossing`, which are in order of source, the way that leaves the running sum `S`
/// nearer to 0, and forward on a tie. That keeps `S` in `(−D/2, D/2]`.
///
/// The demands over any edge are a cyclic run of this order, so its load moves by less than `3D/2`.
pub(super) fn unsplit(flow: &mut Flow, crossing: &[usize], steps: &mut Vec<Step>) {
    let mut sum = 0.0;
    for &demand in crossing {
        let (value, forward) = (flow.demand(demand).value, flow.sent(demand, Direction::Forward));
        let midpoint = sum - forward + value / 2.0;
        let route = if midpoint <= TIE * value { Direction::Forward } else { Direction::Backward };
        sum += route.share() * value - forward;
        flow.shift(demand, route, value);
        steps.push(Step::Unsplit { demand, route, sum });
    }
}
