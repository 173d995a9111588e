//! Nodes, directions and edges, and a value for every edge.

use std::ops::{Index, IndexMut};

/// A node, by its place in forward order, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(pub u32);

impl Node {
    /// The node's place in forward order.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A way round the ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// From node `i` to node `i + 1`; drawn clockwise.
    Forward,
    /// From node `i + 1` to node `i`.
    Backward,
}

impl Direction {
    /// The other way round.
    #[must_use]
    pub fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }

    /// The share of a demand that travels whole this way: 1 forward, 0
    /// backward.
    pub fn share(self) -> f64 {
        match self {
            Self::Forward => 1.0,
            Self::Backward => 0.0,
        }
    }

    /// 1 forward, −1 backward.
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Forward => 1.0,
            Self::Backward => -1.0,
        }
    }

    /// `"forward"` or `"backward"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Forward => "forward",
            Self::Backward => "backward",
        }
    }
}

/// One of the two edges of a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// The link from node `link` to node `link + 1`.
    pub link: usize,
    /// Which of its edges.
    pub direction: Direction,
}

impl Edge {
    /// The node that the edge leaves and the node that it enters, on a ring of
    /// `n` nodes.
    pub fn ends(self, n: usize) -> (Node, Node) {
        let near = Node(self.link as u32);
        let far = Node(((self.link + 1) % n) as u32);
        match self.direction {
            Direction::Forward => (near, far),
            Direction::Backward => (far, near),
        }
    }

    /// The other edge of its link.
    pub(crate) fn twin(self) -> Self {
        Self {
            direction: self.direction.opposite(),
            ..self
        }
    }

    /// The edge at a place in [`PerEdge::all`].
    pub(crate) fn at(index: usize, n: usize) -> Self {
        match index.checked_sub(n) {
            None => Self {
                link: index,
                direction: Direction::Forward,
            },
            Some(link) => Self {
                link,
                direction: Direction::Backward,
            },
        }
    }

    /// The edge's place in [`PerEdge::all`].
    pub(crate) fn index(self, n: usize) -> usize {
        self.link + n * self.direction as usize
    }
}

/// A figure for each of a ring's `2n` edges.
#[derive(Clone, Debug, PartialEq)]
pub struct PerEdge(Vec<f64>);

impl PerEdge {
    /// The same figure on every edge of a ring of `n` nodes.
    pub fn uniform(n: usize, value: f64) -> Self {
        Self(vec![value; 2 * n])
    }

    /// A figure computed for each edge of a ring of `n` nodes.
    pub fn from_fn(n: usize, mut value: impl FnMut(Edge) -> f64) -> Self {
        Self((0..2 * n).map(|index| value(Edge::at(index, n))).collect())
    }

    /// From the forward edges followed by the backward ones.
    pub(crate) fn from_all(values: Vec<f64>) -> Self {
        Self(values)
    }

    /// The number of links, which is the number of nodes.
    pub fn links(&self) -> usize {
        self.0.len() / 2
    }

    /// The figures of the forward edges, by link.
    pub fn forward(&self) -> &[f64] {
        &self.0[..self.links()]
    }

    /// The figures of the backward edges, by link.
    pub fn backward(&self) -> &[f64] {
        &self.0[self.links()..]
    }

    /// The forward edges' figures, then the backward edges'.
    pub fn all(&self) -> &[f64] {
        &self.0
    }

    /// Each edge with its figure, in the order of [`all`](Self::all).
    pub fn iter(&self) -> impl Iterator<Item = (Edge, f64)> + '_ {
        self.0
            .iter()
            .enumerate()
            .map(|(index, &value)| (Edge::at(index, self.links()), value))
    }

    /// The sum over all edges of this figure times the other.
    #[doc(hidden)]
    pub fn dot(&self, other: &Self) -> f64 {
        self.0.iter().zip(&other.0).map(|(a, b)| a * b).sum()
    }
}

impl Index<Edge> for PerEdge {
    type Output = f64;

    fn index(&self, edge: Edge) -> &f64 {
        &self.0[edge.index(self.links())]
    }
}

impl IndexMut<Edge> for PerEdge {
    fn index_mut(&mut self, edge: Edge) -> &mut f64 {
        let index = edge.index(self.links());
        &mut self.0[index]
    }
}
