//! Sums along paths in `O(n + m)`, in 128-bit fixed point.
//!
//! A difference array in floating point leaves the rounding error of the
//! largest demand on the smallest edge. In fixed point, what is added cancels
//! exactly, so an idle edge carries exactly 0 and figures twenty orders of
//! magnitude apart keep their digits.

use super::{Direction, Footprint, Node, PerEdge};

const TWO_63: f64 = (1u64 << 63) as f64;

/// Converts figures, and sums of them up to a known total, to and from fixed
/// point.
#[derive(Clone, Copy, Debug)]
struct Scale {
    up: f64,
    down: f64,
}

impl Scale {
    fn holding(total: f64) -> Self {
        let exponent = ((total.to_bits() >> 52) as i64 & 0x7ff) - 1023;
        let shift = (59 - exponent).min(900);
        let power = |exponent: i64| f64::from_bits(((1023 + exponent) as u64) << 52);
        Self {
            up: power(shift),
            down: power(-shift),
        }
    }

    #[inline]
    fn fix(self, value: f64) -> i128 {
        let scaled = value * self.up;
        let high = scaled as i64;
        (i128::from(high) << 63) + i128::from(((scaled - high as f64) * TWO_63) as i64)
    }

    /// Keeps every digit of a sum that is not negative.
    #[inline]
    fn float(self, sum: i128) -> f64 {
        ((sum >> 63) as i64 as f64 + (sum as i64 & i64::MAX) as f64 / TWO_63) * self.down
    }
}

/// Adds traffic to whole paths, and reads the edges' loads.
#[derive(Clone, Debug)]
pub(crate) struct Tally {
    scale: Scale,
    /// For each direction, the change of load at each node, then the load that
    /// wraps past node 0.
    steps: [Vec<i128>; 2],
    footprint: Footprint,
}

impl Tally {
    /// For a ring of `n` nodes, on which no edge will carry more than `total`.
    pub(super) fn new(n: usize, total: f64, footprint: Footprint) -> Self {
        Self {
            scale: Scale::holding(total),
            steps: [vec![0; n + 1], vec![0; n + 1]],
            footprint,
        }
    }

    /// Adds `amount`, which may be negative, to the path from `from` to `to` in
    /// `direction`.
    #[inline]
    pub fn add(&mut self, from: Node, to: Node, direction: Direction, amount: f64) {
        let ends = [from.index(), to.index()];
        let first = ends[direction as usize];
        let last = ends[1 - direction as usize];
        let amount = self.scale.fix(amount);
        let steps = &mut self.steps[direction as usize];
        steps[first] += amount;
        steps[last] -= amount;
        let wrapped = steps.len() - 1;
        steps[wrapped] += amount & -i128::from(last < first);
    }

    /// Moves `amount`, which may be negative, from the backward path to the
    /// forward one.
    #[inline]
    pub fn shift_forward(&mut self, from: Node, to: Node, amount: f64) {
        let amount = self.scale.fix(amount);
        for steps in &mut self.steps {
            steps[from.index()] += amount;
            steps[to.index()] -= amount;
        }
        let wraps = to < from;
        let n = self.steps[0].len() - 1;
        self.steps[usize::from(!wraps)][n] += if wraps { amount } else { -amount };
    }

    /// Writes `base` plus the traffic to `loads`, both in the order of
    /// [`PerEdge::all`].
    pub fn write(&self, base: &[f64], loads: &mut [f64]) {
        let n = self.steps[0].len() - 1;

        // Each edge also carries the traffic of its twin.
        if self.footprint == Footprint::Duplex {
            let [forward, backward] = &self.steps;
            let mut sum = forward[n] + backward[n];
            for link in 0..n {
                sum += forward[link] + backward[link];
                let traffic = self.scale.float(sum);
                loads[link] = base[link] + traffic;
                loads[n + link] = base[n + link] + traffic;
            }
            return;
        }

        for ((steps, base), loads) in self
            .steps
            .iter()
            .zip(base.chunks(n))
            .zip(loads.chunks_mut(n))
        {
            let mut sum = steps[n];
            for ((step, base), load) in steps.iter().zip(base).zip(loads) {
                sum += step;
                *load = base + self.scale.float(sum);
            }
        }
    }

    /// `base` plus the traffic.
    pub fn on_top_of(&self, base: &PerEdge) -> PerEdge {
        let mut loads = vec![0.0; base.all().len()];
        self.write(base.all(), &mut loads);
        PerEdge::from_all(loads)
    }
}

/// The sum of a figure, never negative, along any path in `O(1)`.
pub(crate) struct Tolls {
    scale: Scale,
    prefix: [Vec<i128>; 2],
}

impl Tolls {
    pub fn new(figures: &PerEdge) -> Self {
        let scale = Scale::holding(figures.all().iter().sum());
        let prefix = |side: &[f64]| {
            let sums = side.iter().scan(0, |sum, &figure| {
                *sum += scale.fix(figure);
                Some(*sum)
            });
            std::iter::once(0).chain(sums).collect()
        };
        Self {
            scale,
            prefix: [prefix(figures.forward()), prefix(figures.backward())],
        }
    }

    #[inline]
    fn fixed(&self, from: Node, to: Node, direction: Direction) -> i128 {
        let ends = [from.index(), to.index()];
        let first = ends[direction as usize];
        let last = ends[1 - direction as usize];
        let prefix = &self.prefix[direction as usize];
        prefix[last] - prefix[first] + (prefix[prefix.len() - 1] & -i128::from(last < first))
    }

    /// The sum over the path from `from` to `to` in `direction`.
    #[inline]
    pub fn along(&self, from: Node, to: Node, direction: Direction) -> f64 {
        self.scale.float(self.fixed(from, to, direction))
    }

    /// The smaller of the two paths' sums.
    #[inline]
    pub fn cheapest(&self, from: Node, to: Node) -> f64 {
        self.scale
            .float(self.fixed(from, to, Direction::Forward).min(self.fixed(
                from,
                to,
                Direction::Backward,
            )))
    }
}
