//! A demand and its two paths.

use super::{Direction, Edge, Node, Tolls};

/// A direction for each demand, in the instance's order.
pub type Routing = Vec<Direction>;

/// Traffic that must travel whole from one node to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Demand {
    /// Its source.
    pub from: Node,
    /// Its target.
    pub to: Node,
    /// How much traffic.
    pub value: f64,
    /// The direction that it must take, if any.
    pub pin: Option<Direction>,
    /// The part sent forward when rounding starts from given shares.
    pub share: Option<f64>,
    /// The way that it goes today, if that is known. It binds nothing, unlike a
    /// pin.
    pub route: Option<Direction>,
}

impl Demand {
    /// A demand that is free to go either way.
    pub fn new(from: Node, to: Node, value: f64) -> Self {
        Self {
            from,
            to,
            value,
            pin: None,
            share: None,
            route: None,
        }
    }

    /// The same demand, fixed to one direction.
    #[must_use]
    pub fn pinned(self, direction: Direction) -> Self {
        Self {
            pin: Some(direction),
            ..self
        }
    }

    /// The same demand, going this way today.
    #[must_use]
    pub fn with_route(self, direction: Direction) -> Self {
        Self {
            route: Some(direction),
            ..self
        }
    }

    /// The same demand, with the share that a given start uses.
    #[must_use]
    pub fn with_share(self, share: f64) -> Self {
        Self {
            share: Some(share),
            ..self
        }
    }

    /// The number of links on its path in `direction`, on a ring of `n` nodes.
    #[inline]
    pub fn length(&self, direction: Direction, n: usize) -> usize {
        let from = self.from.index();
        let to = self.to.index();
        let forward = if to >= from { to - from } else { to + n - from };
        match direction {
            Direction::Forward => forward,
            Direction::Backward => n - forward,
        }
    }

    /// The direction of its short path. On a tie the forward path counts as the
    /// long one.
    #[inline]
    pub fn short_way(&self, n: usize) -> Direction {
        if 2 * self.length(Direction::Forward, n) < n {
            Direction::Forward
        } else {
            Direction::Backward
        }
    }

    /// The way that it goes today, unless a pin or a closed edge forces it: its
    /// route, else its short path.
    pub(crate) fn usual_way(&self, n: usize) -> Direction {
        self.route.unwrap_or(self.short_way(n))
    }

    /// Whether it may go forward, and whether backward, given the number of
    /// closed edges on any path.
    pub(super) fn open_ways(&self, closed: &Tolls) -> [bool; 2] {
        [Direction::Forward, Direction::Backward].map(|way| {
            self.pin != Some(way.opposite()) && closed.along(self.from, self.to, way) == 0.0
        })
    }

    /// Whether `edge` lies on its path in that edge's direction.
    pub fn uses(&self, edge: Edge, n: usize) -> bool {
        let inside = (edge.link + n - self.from.index()) % n < self.length(Direction::Forward, n);
        inside == (edge.direction == Direction::Forward)
    }

    /// The edges of its path in `direction`, in the order of travel.
    pub fn path(&self, direction: Direction, n: usize) -> impl Iterator<Item = Edge> + use<> {
        let from = self.from.index();
        (0..self.length(direction, n)).map(move |hop| match direction {
            Direction::Forward => Edge {
                link: (from + hop) % n,
                direction,
            },
            Direction::Backward => Edge {
                link: (from + n - 1 - hop) % n,
                direction,
            },
        })
    }

    /// The demand whose forward path has the links of this one's path in
    /// `direction`.
    #[must_use]
    #[doc(hidden)]
    pub fn side(&self, direction: Direction) -> Self {
        match direction {
            Direction::Forward => Self::new(self.from, self.to, self.value),
            Direction::Backward => Self::new(self.to, self.from, self.value),
        }
    }

    /// Whether its forward path lies inside that of `outer`, which makes the
    /// two parallel.
    #[doc(hidden)]
    pub fn lies_inside(&self, outer: &Self, n: usize) -> bool {
        let lead = (self.from.index() + n - outer.from.index()) % n;
        lead + self.length(Direction::Forward, n) <= outer.length(Direction::Forward, n)
    }
}
