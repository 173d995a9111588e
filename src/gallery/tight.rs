//! The family of rings on which rounding comes as near to its `3D/2` bound as
//! one likes.

use crate::ring::{Demand, Direction, Edge, InputError, Instance, Node, PerEdge, limits};

/// The tight ring of `2k + 2` nodes and `k + 2` demands of value `q`, for
/// `k ≥ 2` and an even `q > 4k`.
///
/// α* is 1 and the optimum is `(k+1)/(k + ½ − k/q)`, yet unsplitting puts `2q`
/// on the forward edge of link 0. That edge's excess over the optimum tends to
/// `3q/2` as `k` and `q/k` grow.
///
/// ```
/// let ring = ringroute::gallery::tight_family(3, 100)?;
/// assert_eq!((ring.n(), ring.demands().len()), (8, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn tight_family(k: usize, q: u64) -> Result<Instance, InputError> {
    if !(2..limits::NODES / 2).contains(&k) {
        return Err(InputError::new(
            "k",
            format!("{k} is not from 2 to {}", limits::NODES / 2 - 1),
        ));
    }
    if q % 2 == 1 || q <= 4 * k as u64 {
        return Err(InputError::new(
            "q",
            format!("{q} is not an even number above 4k = {}", 4 * k),
        ));
    }

    let n = 2 * k + 2;
    let q = q as f64;
    let size = k as f64;
    let capacity = |Edge { link, direction }| match direction {
        Direction::Forward if link <= k => q / 2.0 + (k - link) as f64,
        Direction::Forward if link == k + 1 => q - 1.0,
        Direction::Forward => (link - k - 1) as f64,
        Direction::Backward if link == 0 => 1.0,
        Direction::Backward if link == k + 1 => q * size + q / 2.0 - size,
        Direction::Backward => q * (size + 2.0),
    };

    let ends = [(0, k + 1), (k + 1, k + 2)]
        .into_iter()
        .chain((0..k).map(|j| (k + 2 + j, 1 + j)));
    let demands = ends
        .map(|(from, to)| Demand::new(Node(from as u32), Node(to as u32), q))
        .collect();

    Instance::new(
        (0..n).map(|node| node.to_string()).collect(),
        PerEdge::from_fn(n, capacity),
        demands,
    )
}
