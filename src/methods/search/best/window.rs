//! A bound that the LP cannot see: the load of a priced edge must be a sum of
//! whole demands.
//!
//! Slack on a priced edge uses up the gap between the LP and the target, so the
//! edge's load must fall in a narrow window. If no subset of the demands that
//! can cross it does, the node is ruled out.
//!
//! By the identity in [`tree`](super::tree), the edge's load less its room lies
//! from `−gap/y` up to 0, or in design up to `gap/(w − y)`. Put each free
//! column that crosses the edge on the side that spares it, which leaves the
//! excess `least`. Any routing adds to that the sum of a subset of those
//! columns.

use super::subset::SubsetSums;
use crate::relax::{Relief, Simplex};

/// A binding edge whose window is out of reach, as far as `allowance` work per
/// edge can tell.
pub(super) fn missed_edge(
    lp: &Simplex,
    gap: f64,
    allowance: u64,
    sums: &mut SubsetSums,
) -> Option<usize> {
    lp.binding_edges()
        .find(|&edge| is_missed(lp, edge, gap, allowance, sums))
}

fn is_missed(lp: &Simplex, edge: usize, gap: f64, allowance: u64, sums: &mut SubsetSums) -> bool {
    // The window: the slack, and the overload, that would use up the whole gap.
    let price = lp.scaled_price(edge);
    let lowest = -gap / price;
    let highest = match lp.relief() {
        Relief::Scale(_) => 0.0,
        Relief::Buy(costs) if costs[edge] > price => gap / (costs[edge] - price),
        // The bound has paid for any overload in full, so none is ruled out.
        Relief::Buy(_) => return false,
    };

    // Take every free column off the edge, and list what each could add.
    let n = lp.n();
    let mut least = lp.resting_excess()[edge];
    let mut amounts = Vec::new();
    for column in lp.free() {
        let change = column.entry(edge, n) * column.flip_amount();
        if change != 0.0 {
            least += change.min(0.0);
            amounts.push(change.abs());
        }
    }

    sums.misses(&amounts, lowest - least, highest - least, allowance)
}
