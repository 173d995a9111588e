//! A bound that the LP cannot see: the load of a priced edge must be a sum of whole demands.
//!
//! Slack on a priced edge uses up the gap between the LP and the target, so the edge's load must fall
//! in a narrow window. If no subset of the demands that can cross it does, the node is ruled out.
//!
//! By the identity in [`tree`](super::tree), the edge's load less its room lies from `−gap/y` up to 0, or
//! in design up to `gap/(w − y)`. Put each free column that crosses the edge on the side that spares it,
//! which leaves the excess `least`. Any routing adds to that the sum of a subset of those columns.

use super::subset::SubsetSums;
use crate::relax::{Relief, Simplex};

/// A binding edge whose window is out of reach, as far as `allowance` work per edge can tell.
pub(super) fn missed_edge(
    lp: &Simplex,
    gap: f64,
    allowance: u64,
    sums: &mut SubsetSums,
) -> Option<usize> {
    let n = lp.prices().len() / 2;
    lp.binding_edges().find(|&edge| {
        let price = lp.scaled_price(edge);
        let overload = match lp.relief() {
            Relief::Scale(_) => 0.0,
            Relief::Buy(costs) if costs[edge] > price => gap / (costs[edge] - price),
            Relief::Buy(_) => return false,
        };
        let changes = lp
            .free()
            .iter()
            .map(|column| -f64::from(column.sign) * column.entry(edge, n) * column.value);
        let changes: Vec<f64> = changes.filter(|&change| change != 0.0).collect();
        let least = changes
            .iter()
            .fold(lp.resting_excess()[edge], |excess, change| {
                excess + change.min(0.0)
            });
        let amounts: Vec<f64> = changes.into_iter().map(f64::abs).collect();
        sums.misses(&amounts, -gap / price - least, overload - least, allowance)
    })
}
