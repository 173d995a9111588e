//! A ring or a cycle of circuits.

use super::Cycle;
use crate::ring::{Demand, Edge, Instance, Node, Unroutable};

/// What a file or a link describes.
#[derive(Clone, Debug)]
pub enum Network {
    /// A bidirected ring.
    Ring(Box<Instance>),
    /// A cycle of one-way circuits.
    Circuits(Box<Cycle>),
}

impl Network {
    /// The ring that the methods solve. Its demands are the network's, in the same order.
    pub fn ring(&self) -> &Instance {
        match self {
            Self::Ring(ring) => ring,
            Self::Circuits(cycle) => cycle.ring(),
        }
    }

    /// The demands, between the physical nodes.
    pub fn demands(&self) -> &[Demand] {
        match self {
            Self::Ring(ring) => ring.demands(),
            Self::Circuits(cycle) => cycle.demands(),
        }
    }

    /// A physical node's name.
    pub fn name(&self, node: Node) -> &str {
        match self {
            Self::Ring(ring) => ring.name(node),
            Self::Circuits(cycle) => &cycle.names()[node.index()],
        }
    }

    /// The edges of [`ring`](Self::ring) that stand for the physical edges, once each.
    pub fn edges(&self) -> Vec<Edge> {
        match self {
            Self::Ring(ring) => ring.capacity().iter().map(|(edge, _)| edge).collect(),
            Self::Circuits(cycle) => cycle.ring_edges().concat(),
        }
    }

    /// The physical edge that an edge of [`ring`](Self::ring) stands for, in words.
    pub fn edge_name(&self, edge: Edge) -> String {
        match self {
            Self::Ring(ring) => ring.edge_name(edge),
            Self::Circuits(cycle) => cycle.hop_name(cycle.hop(edge)),
        }
    }

    /// Fails as the methods would on closed edges, but in the physical network's names.
    pub fn check_routable(&self) -> Result<(), Unroutable> {
        self.ring().forced_routes().map(drop).map_err(|fault| self.in_physical_terms(fault))
    }

    /// Fails as network design would on cut edges, but in the physical network's names.
    pub fn check_designable(&self) -> Result<(), Unroutable> {
        self.ring().forced_in_design().map(drop).map_err(|fault| self.in_physical_terms(fault))
    }

    /// The nodes that a physical edge leaves and enters.
    pub(crate) fn ends(&self, edge: Edge) -> (Node, Node) {
        match self {
            Self::Ring(ring) => edge.ends(ring.n()),
            Self::Circuits(cycle) => cycle.hop_ends(cycle.hop(edge)),
        }
    }

    fn in_physical_terms(&self, fault: Unroutable) -> Unroutable {
        match self {
            Self::Ring(_) => fault,
            Self::Circuits(cycle) => cycle.in_physical_terms(fault),
        }
    }
}
