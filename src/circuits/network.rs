//! A ring or a cycle of circuits.

use super::{Cycle, Hop};
use crate::ring::{Bond, Closing, Demand, Direction, Edge, Instance, Node, PerEdge, Unroutable};

/// What a file or a link describes.
#[derive(Clone, Debug)]
pub enum Network {
    /// A bidirected ring.
    Ring(Box<Instance>),
    /// A cycle of one-way circuits.
    Circuits(Box<Cycle>),
}

impl Network {
    /// The ring that the methods solve. Its demands are the network's, in the
    /// same order.
    pub fn ring(&self) -> &Instance {
        match self {
            Self::Ring(ring) => ring,
            Self::Circuits(cycle) => cycle.ring(),
        }
    }

    /// The demands with their traffic, between the physical nodes at which they
    /// end.
    pub fn demands(&self) -> &[Demand] {
        match self {
            Self::Ring(ring) => ring.running_demands(),
            Self::Circuits(cycle) => cycle.demands(),
        }
    }

    /// The physical nodes' names.
    pub(crate) fn names(&self) -> &[String] {
        match self {
            Self::Ring(ring) => ring.names(),
            Self::Circuits(cycle) => cycle.names(),
        }
    }

    /// A physical node's name.
    pub fn name(&self, node: Node) -> &str {
        &self.names()[node.index()]
    }

    /// The edges of [`ring`](Self::ring) that stand for the physical edges,
    /// once each.
    pub fn edges(&self) -> Vec<Edge> {
        match self {
            Self::Ring(ring) => ring.capacity().iter().map(|(edge, _)| edge).collect(),
            Self::Circuits(cycle) => cycle.ring_edges().concat(),
        }
    }

    /// The physical edge that an edge of [`ring`](Self::ring) stands for, in
    /// words.
    pub fn edge_name(&self, edge: Edge) -> String {
        match self {
            Self::Ring(ring) => ring.edge_name(edge),
            Self::Circuits(cycle) => cycle.hop_name(cycle.hop(edge)),
        }
    }

    /// Fails as the methods would on closed edges, but in the physical
    /// network's names.
    pub fn check_routable(&self) -> Result<(), Unroutable> {
        self.check_open(Closing::NoCapacity)
    }

    /// Fails as network design would on cut edges, but in the physical
    /// network's names.
    pub fn check_designable(&self) -> Result<(), Unroutable> {
        self.check_open(Closing::Cut)
    }

    pub(crate) fn check_open(&self, closing: Closing) -> Result<(), Unroutable> {
        let forced = self.ring().forced_when(closing);
        forced
            .map(drop)
            .map_err(|fault| self.in_physical_terms(fault))
    }

    /// The same network with these edges down.
    pub(crate) fn cutting(self, edges: &[Edge]) -> Self {
        match self {
            Self::Ring(ring) => Self::Ring(Box::new(ring.cutting(edges))),
            Self::Circuits(cycle) => {
                let hops: Vec<Hop> = edges.iter().map(|&edge| cycle.hop(edge)).collect();
                Self::Circuits(Box::new(cycle.with_cut(&hops)))
            }
        }
    }

    /// The same network without the traffic that has no path, and the demands
    /// that it belonged to.
    pub(crate) fn without_lost(self, closing: Closing) -> (Self, Vec<usize>) {
        match self {
            Self::Ring(ring) => {
                let (ring, lost) = ring.without_lost(closing);
                (Self::Ring(Box::new(ring)), lost)
            }
            Self::Circuits(cycle) => {
                let (cycle, lost) = cycle.without_lost(closing);
                (Self::Circuits(Box::new(cycle)), lost)
            }
        }
    }

    /// The same network once `added` is installed.
    pub(crate) fn upgraded(&self, added: &PerEdge) -> Self {
        match self {
            Self::Ring(ring) => Self::Ring(Box::new(ring.upgraded(added, 1.0))),
            Self::Circuits(cycle) => Self::Circuits(Box::new(cycle.upgraded(added))),
        }
    }

    /// The load that the input gives a physical edge. In a cycle, the base load
    /// of [`ring`](Self::ring) also holds the demands' forced stretches.
    pub(crate) fn own_base_load(&self, edge: Edge) -> f64 {
        match self {
            Self::Ring(ring) => ring.stated_base_load()[edge],
            Self::Circuits(cycle) => {
                let hop = cycle.hop(edge);
                cycle.circuits()[hop.circuit].base_load[hop.position]
            }
        }
    }

    /// Whether each link's two edges carry the same whatever the routing, and
    /// hold the same. They are then shown as one.
    pub(crate) fn is_paired(&self) -> bool {
        let ring = self.ring();
        let is_even = |figures: &PerEdge| figures.forward() == figures.backward();
        ring.is_duplex() && is_even(ring.capacity()) && is_even(ring.base_load())
    }

    /// The edges that have a row, a bar and a band of their own: one for each
    /// link if they are paired.
    pub(crate) fn shown_edges(&self) -> Vec<Edge> {
        let mut edges = self.edges();
        if self.is_paired() {
            edges.truncate(self.ring().n());
        }
        edges
    }

    /// Whether an edge stands for its link: a ring's forward edge, or any edge
    /// of a circuit.
    pub(crate) fn leads_its_link(&self, edge: Edge) -> bool {
        edge.direction == Direction::Forward || matches!(self, Self::Circuits(_))
    }

    /// The ends of an edge's link, and the sign that is written between them.
    pub(crate) fn link_ends(&self, edge: Edge) -> (Node, char, Node) {
        let leader = if self.leads_its_link(edge) {
            edge
        } else {
            edge.twin()
        };
        let (near, far) = self.ends(leader);
        match self {
            Self::Ring(_) => (near, '–', far),
            Self::Circuits(_) => (near, '→', far),
        }
    }

    /// An edge's link in words: `Caen – Dijon`, or `x → y` in a circuit.
    pub(crate) fn link_name(&self, edge: Edge) -> String {
        let (near, joint, far) = self.link_ends(edge);
        format!("{} {joint} {}", self.name(near), self.name(far))
    }

    /// The nodes that a physical edge leaves and enters.
    pub(crate) fn ends(&self, edge: Edge) -> (Node, Node) {
        match self {
            Self::Ring(ring) => edge.ends(ring.n()),
            Self::Circuits(cycle) => cycle.hop_ends(cycle.hop(edge)),
        }
    }

    /// The place in [`edges`](Self::edges) of the physical edge that an edge of
    /// the ring stands for.
    pub(crate) fn place(&self, edge: Edge) -> usize {
        match self {
            Self::Ring(ring) => edge.index(ring.n()),
            Self::Circuits(cycle) => place_of(cycle, cycle.hop(edge)),
        }
    }

    /// The places of the physical edges on a demand's path, in the order of
    /// travel.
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

    /// The nodes on a demand's path, from source to target.
    pub(crate) fn stops(&self, demand: usize, route: Direction) -> Vec<Node> {
        match self {
            Self::Ring(ring) => {
                let demand = &ring.demands()[demand];
                let entered = demand
                    .path(route, ring.n())
                    .map(|edge| edge.ends(ring.n()).1);
                std::iter::once(demand.from).chain(entered).collect()
            }
            Self::Circuits(cycle) => cycle.path(demand, route),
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
            Self::Ring(ring) => {
                let on = |side| ring.carries(edge, &ring.demands()[demand], side);
                on(route) || (ring.bond(demand) == Some(Bond::Doubled) && on(route.opposite()))
            }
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
