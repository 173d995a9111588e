//! A demand as the search for moves sees it: what its move does to each edge.

use crate::ring::Footprint;

/// Edges are numbered as in [`PerEdge::all`](crate::ring::PerEdge::all).
#[derive(Clone, Copy, Debug)]
pub(super) struct Mover {
    /// Its number in the instance.
    pub demand: usize,
    pub from: usize,
    pub to: usize,
    /// In the ladder's units.
    pub value: f64,
    /// 1 if it goes forward today, and −1 if it goes backward.
    pub sign: f64,
    pub footprint: Footprint,
}

impl Mover {
    /// The load that its move takes off an edge, for each unit of its value: 1,
    /// 0 or −1.
    #[inline]
    pub fn relief(&self, edge: usize, n: usize) -> f64 {
        let is_forward = edge < n;
        let link = if is_forward { edge } else { edge - n };

        // Between its ends if the path does not wrap, and outside them if it
        // does.
        let is_on_forward_path = (self.from <= link) ^ (link < self.to) ^ (self.from < self.to);
        self.sign * self.footprint.change(is_forward, is_on_forward_path)
    }

    /// The loads after its move.
    pub fn applied_to(&self, loads: &[f64]) -> Vec<f64> {
        let n = loads.len() / 2;
        loads
            .iter()
            .enumerate()
            .map(|(edge, load)| load - self.value * self.relief(edge, n))
            .collect()
    }

    /// Whether the two moves do the same to every edge.
    pub fn is_twin_of(&self, other: &Self) -> bool {
        (self.from, self.to, self.value, self.sign)
            == (other.from, other.to, other.value, other.sign)
    }
}

/// Prices on a few edges, summed along the ring so that any move's saving takes
/// `O(1)`.
pub(super) struct Savings {
    /// The prices of both edges of the links before each node, once for each
    /// edge that a side loads there.
    before: Vec<f64>,
    backward_lap: f64,
}

impl Savings {
    pub fn new(prices: &[(usize, f64)], n: usize, footprint: Footprint) -> Self {
        let mut before = vec![0.0; n + 1];
        let mut backward_edges = 0.0;
        for &(edge, price) in prices {
            before[edge % n + 1] += price;
            if edge >= n {
                backward_edges += price;
            }
        }

        let edges_per_link = footprint.edges_per_link();
        let mut all_edges = 0.0;
        for sum in &mut before {
            all_edges += *sum;
            *sum = edges_per_link * all_edges;
        }

        let backward_lap = footprint.backward_lap(backward_edges, all_edges);
        Self {
            before,
            backward_lap,
        }
    }

    /// The price of its path today less that of the other path.
    #[inline]
    pub fn per_unit(&self, mover: &Mover) -> f64 {
        let lap = self.before[self.before.len() - 1];
        let wrap = if mover.to < mover.from { lap } else { 0.0 };
        let inside = self.before[mover.to] - self.before[mover.from] + wrap;

        mover.sign * (inside - self.backward_lap)
    }

    /// What its move takes off the priced load.
    #[inline]
    pub fn of(&self, mover: &Mover) -> f64 {
        mover.value * self.per_unit(mover)
    }

    /// The most that any of these moves can save together.
    pub fn at_most<'a>(&self, movers: impl Iterator<Item = &'a Mover>) -> f64 {
        movers.map(|mover| self.of(mover).max(0.0)).sum()
    }
}
