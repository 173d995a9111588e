//! A demand as the search for moves sees it: what its move does to each edge.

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
    pub is_duplex: bool,
}

impl Mover {
    /// The load that its move takes off an edge, for each unit of its value: 1, 0 or −1.
    #[inline]
    pub fn relief(&self, edge: usize, n: usize) -> f64 {
        let is_forward = edge < n;
        let link = if is_forward { edge } else { edge - n };
        let is_on_forward_path = (self.from <= link) ^ (link < self.to) ^ (self.from < self.to);
        match (is_forward, is_on_forward_path) {
            (true, true) => self.sign,
            (false, false) => -self.sign,
            (false, true) if self.is_duplex => self.sign,
            (true, false) if self.is_duplex => -self.sign,
            _ => 0.0,
        }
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

    pub fn is_twin_of(&self, other: &Self) -> bool {
        (self.from, self.to, self.value, self.sign)
            == (other.from, other.to, other.value, other.sign)
    }
}

/// Prices on a few edges, summed along the ring so that any move's saving takes `O(1)`.
pub(super) struct Savings {
    /// The prices of both edges of the links before each node.
    before: Vec<f64>,
    backward: f64,
}

impl Savings {
    pub fn new(prices: impl Iterator<Item = (usize, f64)>, n: usize) -> Self {
        let mut savings = Self {
            before: vec![0.0; n + 1],
            backward: 0.0,
        };
        for (edge, price) in prices {
            savings.before[edge % n + 1] += price;
            savings.backward += if edge < n { 0.0 } else { price };
        }
        (0..n).for_each(|link| savings.before[link + 1] += savings.before[link]);
        savings
    }

    /// The price of its path today less that of the other path.
    #[inline]
    pub fn per_unit(&self, mover: &Mover) -> f64 {
        let all = self.before[self.before.len() - 1];
        let inside = self.before[mover.to] - self.before[mover.from]
            + if mover.to < mover.from { all } else { 0.0 };
        mover.sign
            * if mover.is_duplex {
                2.0 * inside - all
            } else {
                inside - self.backward
            }
    }
}
