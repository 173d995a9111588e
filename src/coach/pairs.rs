//! Uncrossing a pair of the student's choice, parallel or not.

use serde::Serialize;
use tsify::Tsify;

use super::desk::{Desk, tidy};

/// `amount` more of `inner` goes forward, and as much more of `outer` goes
/// backward.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PairMove {
    pub parallel: bool,
    pub inner: usize,
    pub outer: usize,
    pub inner_backward: f64,
    pub outer_forward: f64,
    pub amount: f64,
    pub shares: Vec<f64>,
    pub change: Vec<f64>,
    /// An edge whose load rises, and one whose load would if the two swapped
    /// roles.
    pub raised: Option<usize>,
    pub raised_if_swapped: Option<usize>,
}

impl Desk {
    /// The move for two split demands, with the roles that suit them if they
    /// are parallel.
    pub fn try_pair(&self, shares: &[f64], first: usize, second: usize) -> PairMove {
        // Of two equal paths either may be the inner one, so they keep the
        // order in which they were named.
        let (inner, outer) = if self.is_inside(second, first) && !self.is_inside(first, second) {
            (second, first)
        } else {
            (first, second)
        };
        let moved = self.shift(shares, inner, outer);
        let raised_if_swapped = self.shift(shares, outer, inner).raised;
        PairMove {
            raised_if_swapped,
            ..moved
        }
    }

    /// Some parallel pair of split demands, the inner one first.
    pub fn parallel_pair(&self, shares: &[f64]) -> Option<(usize, usize)> {
        self.parallel_pairs(shares).next()
    }

    pub(super) fn parallel_pairs(&self, shares: &[f64]) -> impl Iterator<Item = (usize, usize)> {
        let split = self.split(shares);
        let count = split.len();
        (0..count * count)
            .map(move |pair| (split[pair / count], split[pair % count]))
            .filter(|&(inner, outer)| inner != outer && self.is_inside(inner, outer))
    }

    fn is_inside(&self, inner: usize, outer: usize) -> bool {
        let demands = self.ring().demands();
        demands[inner].lies_inside(&demands[outer], self.ring().n())
    }

    fn shift(&self, before: &[f64], inner: usize, outer: usize) -> PairMove {
        let value = |index: usize| self.ring().demands()[index].value;
        let inner_backward = (1.0 - before[inner]) * value(inner);
        let outer_forward = before[outer] * value(outer);
        let amount = inner_backward.min(outer_forward);
        let mut shares = before.to_vec();
        shares[inner] = tidy(before[inner] + amount / value(inner));
        shares[outer] = tidy(before[outer] - amount / value(outer));
        let change = self.change(before, &shares);
        let parallel = self.is_inside(inner, outer);
        let raised = change.iter().position(|&change| change > 0.0);
        PairMove {
            parallel,
            inner,
            outer,
            inner_backward,
            outer_forward,
            amount,
            shares,
            change,
            raised,
            raised_if_swapped: None,
        }
    }
}
