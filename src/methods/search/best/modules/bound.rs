//! Narrows the ranges of the links' levels, and bounds the cost of any choice within them.
//!
//! The bound passes cost between the links of each pair (Globerson and Jaakkola's MPLP). Each link's cost
//! gets a *shift* from each pair that it is in. As long as the two shifts of a pair add up to at most 0 on
//! every two levels that it allows, a choice costs at least the sum of the links' least shifted costs.
//! Each update sets a pair's shifts to the best that keep that so, whatever the others are.

use super::levels::{Level, Levels};

/// Rounds of updates for a node. The shifts are kept from node to node, so few are needed.
const PASSES: usize = 3;
/// The part of the cutoff that the shifted costs may lose to rounding.
const ROUNDING: f64 = 1e-11;

/// The least and the greatest level that each link may still take.
#[derive(Clone)]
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

    /// Takes out the levels that no choice of at most `cutoff` has, and gives a bound on the cost of the
    /// rest. `None` when nothing is left.
    pub fn narrow(&mut self, ranges: &mut Ranges, cutoff: f64) -> Option<f64> {
        let links = 0..self.levels.n;
        loop {
            self.raise_lows(ranges)?;
            self.shift_costs(ranges);
            let least: Vec<f64> = links
                .clone()
                .map(|link| self.shifted(link)[self.likeliest(ranges, link)])
                .collect();
            let bound = least.iter().sum::<f64>() - ROUNDING * cutoff;
            if bound > cutoff {
                return None;
            }
            let mut is_settled = true;
            for link in links.clone() {
                let mut affordable = ranges
                    .of(link)
                    .filter(|&level| self.shifted(link)[level] - least[link] <= cutoff - bound);
                let low = affordable.next()? as Level;
                let high = affordable.next_back().map_or(low, |level| level as Level);
                is_settled &= (low, high) == (ranges.low[link], ranges.high[link]);
                ranges.low[link] = low;
                ranges.high[link] = high;
            }
            if is_settled {
                return Some(bound);
            }
        }
    }

    /// The level of a link that has the least shifted cost.
    pub fn likeliest(&self, ranges: &Ranges, link: usize) -> usize {
        let costs = self.shifted(link);
        ranges
            .of(link)
            .reduce(|best, level| {
                if costs[level] < costs[best] {
                    level
                } else {
                    best
                }
            })
            .unwrap_or(0)
    }

    fn shifted(&self, link: usize) -> &[f64] {
        &self.shifted[link * self.levels.count()..][..self.levels.count()]
    }

    /// Each link must make up for the most that any other can have.
    fn raise_lows(&mut self, ranges: &mut Ranges) -> Option<()> {
        let n = self.levels.n;
        for link in 0..n {
            let asked =
                (0..n).map(|other| self.levels.least(other, link)[usize::from(ranges.high[other])]);
            ranges.low[link] = asked.fold(ranges.low[link], Level::max);
            if ranges.low[link] > ranges.high[link] {
                return None;
            }
        }
        let is_unmet = |&(link, other): &(usize, usize)| {
            self.levels.least(link, other)[usize::from(ranges.low[link])] > ranges.low[other]
        };
        let pairs = (0..n).flat_map(|link| (0..link).map(move |other| (link, other)));
        self.unmet = pairs.filter(is_unmet).collect();
        Some(())
    }

    /// Where the shifted costs of `link` start, and where its shifts from the pair with `other` do.
    fn starts(&self, link: usize, other: usize) -> (usize, usize) {
        (
            link * self.levels.count(),
            (link * self.levels.n + other) * self.levels.count(),
        )
    }

    fn shift_costs(&mut self, ranges: &Ranges) {
        for link in 0..self.levels.n {
            let (own, _) = self.starts(link, link);
            ranges
                .of(link)
                .for_each(|level| self.shifted[own + level] = self.levels.costs(link)[level]);
        }
        for (link, other) in self
            .unmet
            .iter()
            .flat_map(|&(link, other)| [(link, other), (other, link)])
        {
            let (own, pair) = self.starts(link, other);
            ranges
                .of(link)
                .for_each(|level| self.shifted[own + level] += self.shifts[pair + level]);
        }
        for pair in (0..PASSES)
            .flat_map(|_| 0..self.unmet.len())
            .collect::<Vec<_>>()
        {
            self.update(ranges, self.unmet[pair]);
        }
    }

    /// Gives each level of each link half of the least that the pair can cost with it.
    fn update(&mut self, ranges: &Ranges, (first, second): (usize, usize)) {
        let sides = [(first, second), (second, first)];
        for (side, (link, other)) in sides.into_iter().enumerate() {
            let (own, pair) = self.starts(link, other);
            let mut cheapest = f64::INFINITY;
            for level in ranges.of(link).rev() {
                self.shifted[own + level] -= self.shifts[pair + level];
                cheapest = cheapest.min(self.shifted[own + level]);
                self.cheapest_from[side][level] = cheapest;
            }
        }
        for (side, (link, other)) in sides.into_iter().enumerate() {
            let (own, pair) = self.starts(link, other);
            let least = self.levels.least(link, other);
            for level in ranges.of(link) {
                let partner = least[level].clamp(ranges.low[other], ranges.high[other]);
                let shift = (self.cheapest_from[1 - side][usize::from(partner)]
                    - self.shifted[own + level])
                    / 2.0;
                self.shifts[pair + level] = shift;
                self.shifted[own + level] += shift;
            }
        }
    }
}
