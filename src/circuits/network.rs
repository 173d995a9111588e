//! A ring or a cycle of circuits.

use super::{Cycle, Hop};
use crate::ring::{Demand, Direction, Edge, Instance, Node, Unroutable};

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
        self.ring()
            .forced_routes()
            .map(drop)
            .map_err(|fault| self.in_physical_terms(fault))
    }

    /// Fails as network design would on cut edges, but in the physical network's names.
    pub fn check_designable(&self) -> Result<(), Unroutable> {
        self.ring()
            .forced_in_design()
            .map(drop)
            .map_err(|fault| self.in_physical_terms(fault))
    }

    /// The nodes that a physical edge leaves and enters.
    pub(crate) fn ends(&self, edge: Edge) -> (Node, Node) {
        match self {
            Self::Ring(ring) => edge.ends(ring.n()),
            Self::Circuits(cycle) => cycle.hop_ends(cycle.hop(edge)),
        }
    }

    /// The place in [`edges`](Self::edges) of the physical edge that an edge of the ring stands for.
    pub(crate) fn place(&self, edge: Edge) -> usize {
        match self {
            Self::Ring(ring) => edge.index(ring.n()),
            Self::Circuits(cycle) => place_of(cycle, cycle.hop(edge)),
        }
    }

    /// The places of the physical edges on a demand's path, in the order of travel.
    #[cfg(feature = "wasm")]
    pub(crate) fn path(&self, demand: usize, route: Direction) -> Vec<usize> {
        match self {
            Self::Ring(ring) => ring.demands()[demand]
                .path(route, ring.n())
                .map(|edge| self.place(edge))
                .collect(),
            Self::Circuits(cycle) => cycle
                .hops(demand, route)
                .into_iter()
                .map(|hop| place_of(cycle, hop))
                .collect(),
        }
    }

    /// The number of edges on that path.
    pub(crate) fn hop_count(&self, demand: usize, route: Direction) -> usize {
        match self {
            Self::Ring(ring) => ring.demands()[demand].length(route, ring.n()),
            Self::Circuits(cycle) => cycle.hops(demand, route).len(),
        }
    }

    /// Whether that path takes the physical edge that `edge` stands for.
    pub(crate) fn carries(&self, edge: Edge, demand: usize, route: Direction) -> bool {
        match self {
            Self::Ring(ring) => ring.carries(edge, &ring.demands()[demand], route),
            Self::Circuits(cycle) => cycle.hops(demand, route).contains(&cycle.hop(edge)),
        }
    }

    fn in_physical_terms(&self, fault: Unroutable) -> Unroutable {
        match self {
            Self::Ring(_) => fault,
            Self::Circuits(cycle) => cycle.in_physical_terms(fault),
        }
    }
}

fn place_of(cycle: &Cycle, hop: Hop) -> usize {
    cycle.circuits()[..hop.circuit]
        .iter()
        .map(|circuit| circuit.nodes.len())
        .sum::<usize>()
        + hop.position
}
