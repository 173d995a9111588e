//! The rings of the lesson on Wilfong and Winkler, each with a best flush
//! routing.
//!
//! On each, plain rounding misses the optimum, `L` is not whole, and the flush
//! routing has work for both uncrossing and unsplitting. Such rings are too
//! rare to draw at random, so these come from a search; the tests hold every
//! one of them to all of that.

use super::lettered::ring_of;
use crate::ring::{Demand, Instance, Node};

/// A line is a number of nodes, then for each demand its source, its target and
/// the fifths that go forward.
const RINGS: &str = include_str!("flush-rings.txt");

/// Seed 1 is the first ring, and the seeds go round the list.
pub(super) fn ring(seed: u32) -> Option<Instance> {
    let count = RINGS.lines().count();
    let (nodes, demands) = RINGS
        .lines()
        .nth((seed as usize % count + count - 1) % count)?
        .split_once(' ')?;
    let demand = |word: &str| {
        let &[from, to, fifths] = word.as_bytes() else {
            return None;
        };
        let [from, to] = [from, to].map(|letter| Node(u32::from(letter - b'E')));
        Some(Demand::new(from, to, 1.0).with_share(f64::from(fifths - b'0') / 5.0))
    };
    ring_of(
        nodes.parse().ok()?,
        2.0,
        demands.split(' ').map(demand).collect::<Option<_>>()?,
    )
}
