//! Narrows the ranges of the links' levels, and bounds the cost of any choice
//! within them.
//!
//! The bound passes cost between the links of each pair (Globerson and
//! Jaakkola's MPLP). Each link's cost gets a *shift* from each pair that it is
//! in. As long as the two shifts of a pair add up to at most 0 on every two
//! levels that it allows, a choice costs at least the sum of the links' least
//! shifted costs. Each update sets a pair's shifts to the best that keep that
//! so, whatever the others are.
//!
//! So there are three prunes. A level is too *small* if some other link cannot
//! make up for it even at its highest. A node is too *dear* if that sum is
//! above the cutoff. And a level is too dear if the sum is above the cutoff
//! with that level in place of its link's cheapest.

use super::levels::{Level, Levels};

/// Rounds of updates for a node. The shifts are kept from node to node, so few
/// are needed.
const PASSES: usize = 3;
/// The part of the cutoff that the shifted costs may lose to rounding.
const ROUNDING: f64 = 1e-11;

/// The least and the greatest level that each link may still take.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranges {
    pub low: Vec<Level>,
    pub high: Vec<Level>,
}

impl Ranges {
    fn of(&self, link: usize) -> std::ops::Range<usize> {
        usize::from(self.low[link])..usize::from(self.high[link]) + 1
    }
}

pub(super) struct Bounder<'a> {
    levels: &'a Levels,
    /// For each ordered pair of links, the shift of each level of the first.
    shifts: Vec<f64>,
    /// Link by link, each level's cost with its shifts.
    shifted: Vec<f64>,
    /// The pairs that the lowest levels do not satisfy.
    pub unmet: Vec<(usize, usize)>,
    /// For the two links of the pair in hand, the least shifted cost from each
    /// level up.
    cheapest_from: [Vec<f64>; 2],
}

impl<'a> Bounder<'a> {
    pub fn new(levels: &'a Levels) -> Self {
        let entries = levels.n * levels.count();
        Self {
            levels,
            shifts: vec![0.0; levels.n * entries],
            shifted: vec![0.0; entries],
            unmet: Vec::new(),
            cheapest_from: [vec![0.0; levels.count()], vec![0.0; levels.count()]],
        }
    }

    /// Takes out the levels that no choice of at most `cutoff` has, and gives a
    /// bound on the cost of the rest. `None` when nothing is left.
    pub fn narrow(&mut self, ranges: &mut Ranges, cutoff: f64) -> Option<f64> {
        let n = self.levels.n;

        // Each narrowing may allow another.
        loop {
            self.raise_lows(ranges)?;
            self.list_unmet(ranges);
            self.shift_costs(ranges);

            let least: Vec<f64> = (0..n)
                .map(|link| self.shifted(link)[self.likeliest(ranges, link)])
                .collect();
            let bound = least.iter().sum::<f64>() - ROUNDING * cutoff;
            if bound > cutoff {
                return None;
            }

            // Trim each range to the levels whose extra cost the gap can pay.
            let gap = cutoff - bound;
            let mut is_settled = true;
            for (link, least) in least.iter().enumerate() {
                let costs = self.shifted(link);
                let mut affordable = ranges.of(link).filter(|&level| costs[level] - least <= gap);
                let low = affordable.next()?;
                let high = affordable.next_back().unwrap_or(low);

                is_settled &= ranges.of(link) == (low..high + 1);
                ranges.low[link] = low as Level;
                ranges.high[link] = high as Level;
            }

            if is_settled {
                return Some(bound);
            }
        }
    }

    /// The level of a link that has the least shifted cost.
    pub fn likeliest(&self, ranges: &Ranges, link: usize) -> usize {
        let costs = self.shifted(link);

        let mut best = usize::from(ranges.low[link]);
        for level in ranges.of(link) {
            if costs[level] < costs[best] {
                best = level;
            }
        }
        best
    }

    fn shifted(&self, link: usize) -> &[f64] {
        &self.shifted[link * self.levels.count()..][..self.levels.count()]
    }

    /// Each link must make up for the most that any other can have. `None` when
    /// one cannot.
    fn raise_lows(&self, ranges: &mut Ranges) -> Option<()> {
        let n = self.levels.n;
        for link in 0..n {
            let mut low = ranges.low[link];
            for (other, &high) in ranges.high.iter().enumerate() {
                low = low.max(self.levels.least(other, link)[usize::from(high)]);
            }

            if low > ranges.high[link] {
                return None;
            }
            ranges.low[link] = low;
        }
        Some(())
    }

    /// A pair that its lowest levels satisfy is satisfied by all, so only the
    /// others pass any cost.
    fn list_unmet(&mut self, ranges: &Ranges) {
        self.unmet.clear();
        for (link, &own) in ranges.low.iter().enumerate() {
            for (other, &low) in ranges.low[..link].iter().enumerate() {
                if self.levels.least(link, other)[usize::from(own)] > low {
                    self.unmet.push((link, other));
                }
            }
        }
    }

    /// Where the shifted costs of `link` start, and where its shifts from the
    /// pair with `other` do.
    fn starts(&self, link: usize, other: usize) -> (usize, usize) {
        (
            link * self.levels.count(),
            (link * self.levels.n + other) * self.levels.count(),
        )
    }

    fn shift_costs(&mut self, ranges: &Ranges) {
        // Start from the true costs.
        for link in 0..self.levels.n {
            let (own, _) = self.starts(link, link);
            let costs = self.levels.costs(link);
            for level in ranges.of(link) {
                self.shifted[own + level] = costs[level];
            }
        }

        // Add the shifts that the last node left. They may not hold for these
        // ranges, but the first pass replaces every one.
        for &(first, second) in &self.unmet {
            for (link, other) in [(first, second), (second, first)] {
                let (own, pair) = self.starts(link, other);
                for level in ranges.of(link) {
                    self.shifted[own + level] += self.shifts[pair + level];
                }
            }
        }

        for _ in 0..PASSES {
            for pair in 0..self.unmet.len() {
                self.update(ranges, self.unmet[pair]);
            }
        }
    }

    /// Gives each level of each link half of the least that the pair can cost
    /// with it.
    fn update(&mut self, ranges: &Ranges, (first, second): (usize, usize)) {
        let sides = [(first, second), (second, first)];

        // Take this pair's old shifts out.
        for (side, (link, other)) in sides.into_iter().enumerate() {
            let (own, pair) = self.starts(link, other);
            let mut cheapest = f64::INFINITY;
            for level in ranges.of(link).rev() {
                self.shifted[own + level] -= self.shifts[pair + level];
                cheapest = cheapest.min(self.shifted[own + level]);
                self.cheapest_from[side][level] = cheapest;
            }
        }

        // A level's partner is any level of the other link from the least up.
        // `raise_lows` has dropped the levels that have none in its range.
        //
        // Two allowed levels of costs `a` and `b` get shifts of at most
        // `(b − a)/2` and `(a − b)/2`, since each one's cheapest partner costs
        // no more than the other. So the two add up to at most 0.
        for (side, (link, other)) in sides.into_iter().enumerate() {
            let (own, pair) = self.starts(link, other);
            let least = self.levels.least(link, other);
            for level in ranges.of(link) {
                let partner = least[level].clamp(ranges.low[other], ranges.high[other]);
                let partner_cost = self.cheapest_from[1 - side][usize::from(partner)];
                let shift = (partner_cost - self.shifted[own + level]) / 2.0;

                self.shifts[pair + level] = shift;
                self.shifted[own + level] += shift;
            }
        }
    }
}
