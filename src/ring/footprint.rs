//! Which edges a side loads. A solver asks this, and not what kind of ring it
//! has, unless the mathematics itself differs.
//!
//! A demand's two ends part the links into its forward side and its backward
//! side. Edges are numbered as in [`PerEdge::all`](super::PerEdge::all), which
//! is also the order of the LP's rows.

use std::ops::Range;

use super::{Direction, Edge, Node, Tally};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Footprint {
    /// On each link of a side, the edge that leads the side's own way.
    OneWay,
    /// Both edges of each link of a side.
    Duplex,
}

impl Footprint {
    pub fn new(is_duplex: bool) -> Self {
        if is_duplex {
            Self::Duplex
        } else {
            Self::OneWay
        }
    }

    /// Whether a side that leads the way of `route` loads its links' edges in
    /// `direction`.
    #[inline]
    pub fn loads(self, route: Direction, direction: Direction) -> bool {
        self == Self::Duplex || direction == route
    }

    /// How many of a link's two edges a side loads.
    #[inline]
    pub fn edges_per_link(self) -> f64 {
        match self {
            Self::OneWay => 1.0,
            Self::Duplex => 2.0,
        }
    }

    /// The edges that a side which leads the way of `route` may load.
    pub fn rows(self, route: Direction, n: usize) -> Range<usize> {
        match (self, route) {
            (Self::OneWay, Direction::Forward) => 0..n,
            (Self::OneWay, Direction::Backward) => n..2 * n,
            (Self::Duplex, _) => 0..2 * n,
        }
    }

    /// How an edge's load changes when one unit of a demand moves from its
    /// backward side to its forward side: by 1, 0 or −1.
    #[inline]
    pub fn change(self, is_forward_edge: bool, is_on_forward_side: bool) -> f64 {
        let inside = f64::from(is_on_forward_side);
        match self {
            Self::Duplex => 2.0 * inside - 1.0,
            Self::OneWay if is_forward_edge => inside,
            Self::OneWay => inside - 1.0,
        }
    }

    /// The price of a backward side that runs once round the ring, given the
    /// prices of the backward edges together and of all edges together.
    ///
    /// A demand's forward side costs `edges_per_link·inside − backward_lap`
    /// more than its backward side, where `inside` is the price of both edges
    /// of the links on its forward side.
    #[inline]
    pub fn backward_lap(self, backward_edges: f64, all_edges: f64) -> f64 {
        match self {
            Self::OneWay => backward_edges,
            Self::Duplex => all_edges,
        }
    }

    /// The traffic that `edge` can take, given each edge's own room. Two edges
    /// that always carry the same traffic have the smaller room of the two.
    pub fn usable_room(self, edge: Edge, own_room: impl Fn(Edge) -> f64) -> f64 {
        match self {
            Self::OneWay => own_room(edge),
            Self::Duplex => own_room(edge).min(own_room(edge.twin())),
        }
    }

    /// The first edge that always carries the same traffic as this one.
    pub fn stand_in(self, edge: usize, n: usize) -> usize {
        match self {
            Self::OneWay => edge,
            Self::Duplex => edge % n,
        }
    }

    /// The side whose traffic the running sum of unsplitting counts: forward,
    /// or for a circuit the one without the last link.
    pub fn counted_side(self, from: Node, to: Node) -> Direction {
        match self {
            Self::Duplex if to < from => Direction::Backward,
            _ => Direction::Forward,
        }
    }

    /// An empty tally for `n` nodes, where no edge will carry above `total`.
    pub fn tally(self, n: usize, total: f64) -> Tally {
        Tally::new(n, total, self)
    }
}
