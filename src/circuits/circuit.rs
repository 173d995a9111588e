//! One circuit of a cycle.

use crate::ring::{InputError, Node, limits};

/// A one-way loop. Entry `i` of each list belongs to the edge that leaves
/// `nodes[i]`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Circuit {
    /// Its nodes, in the direction of travel.
    pub nodes: Vec<Node>,
    /// Its edges' capacities.
    pub capacity: Vec<f64>,
    /// Its edges' base loads.
    pub base_load: Vec<f64>,
    /// Its edges' widening costs.
    pub widening_cost: Vec<f64>,
}

impl Circuit {
    /// A circuit with no base load and widening costs of 1.
    pub fn new(nodes: Vec<Node>, capacity: Vec<f64>) -> Self {
        Self {
            base_load: vec![0.0; nodes.len()],
            widening_cost: vec![1.0; nodes.len()],
            nodes,
            capacity,
        }
    }

    pub(super) fn check(&self, index: usize) -> Result<(), InputError> {
        let lists = [
            ("capacity", &self.capacity),
            ("base_load", &self.base_load),
            ("widening_cost", &self.widening_cost),
        ];
        for (field, figures) in lists {
            if figures.len() != self.nodes.len() {
                let cause = format!("{} figures for {} edges", figures.len(), self.nodes.len());
                return Err(InputError::new(format!("circuits[{index}].{field}"), cause));
            }
            for (position, &figure) in figures.iter().enumerate() {
                let place = || format!("circuits[{index}].{field}[{position}]");
                if field == "capacity" {
                    limits::check_capacity(figure, place)
                } else {
                    limits::check_figure(figure, place)
                }?;
            }
        }
        Ok(())
    }
}
