//! The course's small rings, whose nodes are letters.

use crate::ring::{Demand, Instance, PerEdge};

/// The nodes start at E, since D is the largest demand.
pub(super) fn ring_of(n: usize, capacity: f64, demands: Vec<Demand>) -> Option<Instance> {
    Instance::new(
        (b'E'..)
            .take(n)
            .map(|letter| char::from(letter).to_string())
            .collect(),
        PerEdge::uniform(n, capacity),
        demands,
    )
    .ok()
}
