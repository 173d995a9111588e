//! What makes an instance valid.

use std::collections::HashSet;

use super::{Demand, InputError, PerEdge, limits};

pub(super) fn check_names(names: &[String]) -> Result<(), InputError> {
    if names.len() < 2 {
        return Err(InputError::new(
            "nodes",
            format!("a ring needs at least 2 nodes, not {}", names.len()),
        ));
    }
    if names.len() > limits::NODES {
        return Err(limits::too_many_nodes("nodes"));
    }
    let mut seen = HashSet::new();
    for (index, name) in names.iter().enumerate() {
        if name.is_empty() {
            return Err(InputError::new(
                format!("nodes[{index}]"),
                "a node needs a name",
            ));
        }
        if !seen.insert(name) {
            return Err(InputError::new(
                format!("nodes[{index}]"),
                format!("the name {name:?} is used twice"),
            ));
        }
    }
    Ok(())
}

pub(super) fn check_edges(
    field: &str,
    figures: &PerEdge,
    n: usize,
    check: impl Fn(f64, &dyn Fn() -> String) -> Result<(), InputError>,
) -> Result<(), InputError> {
    if figures.links() != n {
        return Err(InputError::new(
            field,
            format!("{} links are listed, but the ring has {n}", figures.links()),
        ));
    }
    figures.iter().try_for_each(|(edge, value)| {
        check(value, &|| {
            format!("{field}.{}[{}]", edge.direction.name(), edge.link)
        })
    })
}

pub(super) fn check_demand(
    index: usize,
    demand: &Demand,
    names: &[String],
) -> Result<(), InputError> {
    let place = |field: &str| format!("demands[{index}].{field}");
    for (field, node) in [("from", demand.from), ("to", demand.to)] {
        if node.index() >= names.len() {
            return Err(InputError::new(
                place(field),
                format!("the ring has no node number {}", node.0),
            ));
        }
    }

    if demand.from == demand.to {
        let name = &names[demand.to.index()];
        return Err(InputError::new(
            place("to"),
            format!("the demand starts and ends at the same node, {name:?}"),
        ));
    }

    if let Some(share) = demand.share.filter(|share| !(0.0..=1.0).contains(share)) {
        return Err(InputError::new(
            place("share"),
            format!("{share} is outside 0 to 1"),
        ));
    }
    limits::check_figure(demand.value, || place("value"))
}
