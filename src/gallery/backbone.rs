//! A continental ring whose traffic comes from a gravity model.

use crate::ring::{Demand, InputError, Instance, Node, PerEdge};

/// Cities in ring order, each with an invented weight that follows its size
/// roughly.
const CITIES: [(&str, u32); 14] = [
    ("London", 14),
    ("Amsterdam", 6),
    ("Hamburg", 4),
    ("Copenhagen", 2),
    ("Berlin", 6),
    ("Warsaw", 3),
    ("Budapest", 3),
    ("Vienna", 3),
    ("Milan", 6),
    ("Marseille", 2),
    ("Barcelona", 5),
    ("Madrid", 7),
    ("Bordeaux", 1),
    ("Paris", 13),
];

/// Each ordered pair's traffic is the product of the two weights.
pub(super) fn backbone() -> Result<Instance, InputError> {
    let weights = || (0..).map(Node).zip(CITIES.map(|(_, weight)| weight));
    let pairs = weights()
        .flat_map(|from| weights().map(move |to| (from, to)))
        .filter(|(from, to)| from != to);
    let demands = pairs
        .map(|((from, a), (to, b))| Demand::new(from, to, f64::from(a * b)))
        .collect();
    Instance::new(
        CITIES.map(|(name, _)| name.to_owned()).to_vec(),
        PerEdge::uniform(CITIES.len(), 800.0),
        demands,
    )
}
