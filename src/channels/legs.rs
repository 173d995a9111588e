//! The parts of a side over which a lightpath must keep its channel.

use crate::ring::{Bond, Demand, Direction, Edge, Instance, Node};

/// A run of links on one fibre, in forward order whichever way the light goes.
///
/// A duplex ring has one fibre here, since its two are used alike. Otherwise
/// fibre 1 leads backward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Span {
    pub fibre: usize,
    pub first: usize,
    pub links: usize,
}

impl Span {
    /// Its edges, by their places in [`PerEdge::all`](crate::PerEdge::all).
    pub fn edges(self, n: usize) -> impl Iterator<Item = usize> + Clone {
        let links = self.first..self.first + self.links;
        links.map(move |link| self.fibre * n + if link < n { link } else { link - n })
    }

    /// Whether it goes through a node, and does not just end there.
    pub fn passes(self, node: usize, n: usize) -> bool {
        (1..self.links).contains(&((node + n - self.first) % n))
    }
}

/// What a lightpath holds on one channel. That is one span, unless it is 1+1.
#[derive(Clone, Debug)]
pub(crate) struct Leg {
    pub spans: Vec<Span>,
    /// The links of its side that come before it, and that it has, in the order
    /// of travel.
    pub hops: std::ops::Range<usize>,
}

impl Leg {
    pub fn edges(&self, n: usize) -> impl Iterator<Item = usize> + Clone {
        self.spans.iter().flat_map(move |span| span.edges(n))
    }
}

/// Cuts the demands' sides into legs.
pub(crate) struct Cutter<'a> {
    ring: &'a Instance,
    translates: Vec<bool>,
}

impl<'a> Cutter<'a> {
    pub fn new(ring: &'a Instance, translators: &[Node]) -> Self {
        let mut translates = vec![false; ring.n()];
        for node in translators {
            translates[node.index()] = true;
        }
        Self { ring, translates }
    }

    /// A side's legs in the order of travel: one, and one more for each
    /// translator that it passes.
    pub fn legs(&self, index: usize, side: Direction) -> Vec<Leg> {
        let n = self.ring.n();
        let demand = &self.ring.running_demands()[index];
        let length = demand.length(side, n);
        if self.ring.bond(index) == Some(Bond::Doubled) {
            let spans = self.both_sides(demand);
            let hops = 0..length;
            return vec![Leg { spans, hops }];
        }

        let mut legs = Vec::new();
        let mut start = 0;
        for (hop, edge) in (1..).zip(demand.path(side, n)) {
            let (_, reached) = edge.ends(n);
            if hop == length || self.translates[reached.index()] {
                let spans = vec![self.span_up_to(edge, hop - start)];
                let hops = start..hop;
                legs.push(Leg { spans, hops });
                start = hop;
            }
        }
        legs
    }

    /// A 1+1 lightpath holds one channel on every edge of both sides that is
    /// open.
    fn both_sides(&self, demand: &Demand) -> Vec<Span> {
        let is_open = |&edge: &Edge| self.ring.capacity()[edge] > 0.0;
        let mut spans = Vec::new();
        for side in [Direction::Forward, Direction::Backward] {
            let path: Vec<Edge> = demand.path(side, self.ring.n()).collect();
            for run in path.split(|edge| !is_open(edge)) {
                spans.extend(run.last().map(|&last| self.span_up_to(last, run.len())));
            }
        }
        spans
    }

    /// The span of so many links that the light leaves by `last`.
    fn span_up_to(&self, last: Edge, links: usize) -> Span {
        let n = self.ring.n();
        let (fibre, first) = match last.direction {
            Direction::Forward => (0, (last.link + 1 + n - links) % n),
            Direction::Backward => (usize::from(!self.ring.is_duplex()), last.link),
        };
        Span {
            fibre,
            first,
            links,
        }
    }
}
