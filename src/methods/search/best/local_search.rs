//! Local search that hits a bound exactly, by subset sums over the demands on
//! the binding edges.
//!
//! Demands that cross the same binding edges form a class. Flipping any subset
//! of a class changes those edges by one amount, the subset's signed sum, so
//! the best amount is a problem in one variable, and finding a subset that
//! makes it is subset sum. Single flips and swaps are the smallest such moves.
//!
//! All of this is heuristic. It only finds routings, and no proof rests on it.

use fastrand::Rng;

use super::centre::Centre;
use super::subset::{MOST_MEMBERS, Subset, SubsetSums};
use crate::relax::{Column, Relief, Simplex};
use crate::ring::rank;

/// A descent gives up when it has taken this many idle steps.
const PATIENCE: u32 = 8;

/// A step is idle unless it leaves less than this part of the way to the goal.
const PROGRESS: f64 = 0.9;

/// A class has this many members, which cost next to nothing to search.
const FEWEST_MEMBERS: u32 = 12;

/// By the time that patience runs out, a class's work has doubled this often,
/// and once more for each level.
const DOUBLINGS: u32 = 4;

/// At this size a step takes a few milliseconds, about as long as a slice.
const LARGEST_CLASS: usize = MOST_MEMBERS - 4;

/// The nearest sum may overload some other edge, so several are tried: one for
/// so many subsets of half the class, which keeps trying about as dear as
/// listing.
const SUBSETS_PER_TRIAL: usize = 16;
const FEWEST_TRIALS: usize = 8;
const MOST_TRIALS: usize = 512;

/// The work of finding a class, in rough nanoseconds.
const WORK_PER_CLASS: u64 = 200;
const WORK_PER_COLUMN: u64 = 8;

/// A pass over the edges costs this much, and one more for so many links.
const WORK_PER_PASS: u64 = 12;
const LINKS_PER_WORK: u64 = 4;

/// The weighted sum of what the edges carry beyond their room.
pub(super) fn penalty(excess: &[f64], weights: &[f64]) -> f64 {
    let (excess, _) = excess.as_chunks::<2>();
    let (weights, _) = weights.as_chunks::<2>();

    // Two fixed parts vectorise, and give the same bits on every machine.
    let mut even = 0.0;
    let mut odd = 0.0;
    for (excess, weight) in excess.iter().zip(weights) {
        even += weight[0] * overload(excess[0]);
        odd += weight[1] * overload(excess[1]);
    }
    even + odd
}

/// Cheaper than `max`, which has to look out for NaN.
#[inline]
fn overload(excess: f64) -> f64 {
    if excess > 0.0 { excess } else { 0.0 }
}

pub(super) struct LocalSearch {
    random: Rng,
    level: u32,
    work: u64,
    /// The free columns, on the sides that the search has moved them to.
    columns: Vec<Column>,
    /// Each edge's load less its room, with the columns on those sides.
    excess: Vec<f64>,
    /// The same after a move that is being tried.
    trial: Vec<f64>,
    sums: SubsetSums,
}

impl LocalSearch {
    /// A higher `level` allows larger subset sums.
    pub fn new(seed: u64, level: u32) -> Self {
        Self {
            random: Rng::with_seed(seed),
            level,
            work: 0,
            columns: Vec::new(),
            excess: Vec::new(),
            trial: Vec::new(),
            sums: SubsetSums::default(),
        }
    }

    pub fn work(&self) -> u64 {
        self.work + self.sums.work
    }

    /// The slack that counts as ample for the next descent: the smaller of two
    /// random demands. An edge with that much has room for many a move.
    pub fn ample_slack(&mut self, lp: &Simplex) -> f64 {
        let first = self.random_value(lp.free());
        let second = self.random_value(lp.free());
        first.min(second)
    }

    fn random_value(&mut self, columns: &[Column]) -> f64 {
        match columns.get(self.below(columns.len())) {
            Some(column) => column.value,
            None => 0.0,
        }
    }

    /// Lowers the penalty of the LP's rounding toward `goal`. Gives it, and the
    /// columns to flip for it.
    pub fn descend(&mut self, centre: &Centre, weights: &[f64], goal: f64) -> (f64, Vec<u32>) {
        let lp = &centre.lp;
        self.columns.clear();
        self.columns.extend(lp.free());
        self.excess.clear();
        self.excess.extend(lp.resting_excess());

        let mut miss = penalty(&self.excess, weights);
        let mut idle = 0;
        while miss > goal && idle < PATIENCE {
            let gap_before = miss - goal;

            let edges = self.edges_to_watch(centre, weights);
            let class = self.class(lp, &edges, self.class_size(idle));
            if let Some(&first) = class.first() {
                let model = self.columns[first];
                let aim = self.best_amount(&model, &edges, weights);
                miss = self.flip_subset(&class, aim, weights, miss, goal);
            }

            // A step that closes a tenth of the gap earns back one idle step.
            let gap = miss - goal;
            if gap < PROGRESS * gap_before {
                idle = idle.saturating_sub(1);
            } else {
                idle += 1;
            }
        }

        let mut flips = Vec::new();
        for (now, before) in self.columns.iter().zip(lp.free()) {
            if now.sign != before.sign {
                flips.push(now.id);
            }
        }
        (miss, flips)
    }

    /// A number below `limit`, or 0 if there is none. It is the same on 32-bit
    /// and 64-bit machines.
    fn below(&mut self, limit: usize) -> usize {
        self.random.u32(..limit.max(1) as u32) as usize
    }

    /// The narrow edges, and one at random of those that are overloaded.
    fn edges_to_watch(&mut self, centre: &Centre, weights: &[f64]) -> Vec<usize> {
        let overloaded: Vec<usize> = (0..weights.len())
            .filter(|&row| self.excess[row] * weights[row] > 0.0)
            .collect();

        let mut edges = centre.narrow.clone();
        if let Some(edge) = overloaded.get(self.below(overloaded.len()))
            && !edges.contains(edge)
        {
            edges.push(*edge);
        }
        edges
    }

    /// Cheap moves while they help, and dearer ones when they no longer do.
    fn class_size(&self, idle: u32) -> usize {
        // Two more members double the work of meeting in the middle.
        let most_extra = 2 * (DOUBLINGS + self.level);
        let extra = most_extra * (idle + 1) / PATIENCE;
        ((FEWEST_MEMBERS + extra) as usize).min(LARGEST_CLASS)
    }

    /// The places of up to `size` columns that meet `edges` alike, and meet an
    /// overloaded one.
    fn class(&mut self, lp: &Simplex, edges: &[usize], size: usize) -> Vec<usize> {
        self.work += WORK_PER_CLASS + WORK_PER_COLUMN * self.columns.len() as u64;
        let Some(model) = self.model(lp, edges) else {
            return Vec::new();
        };

        let n = lp.n();
        let is_model_neutral = is_neutral(lp, &model);
        let pattern: Vec<(usize, f64)> = edges
            .iter()
            .map(|&edge| (edge, model.entry(edge, n)))
            .collect();

        let mut sides = [Vec::new(), Vec::new()];
        for (place, column) in self.columns.iter().enumerate() {
            let is_alike = pattern
                .iter()
                .all(|&(edge, entry)| column.entry(edge, n) == entry);
            if is_alike && is_neutral(lp, column) == is_model_neutral {
                sides[column.route() as usize].push(place);
            }
        }

        // With as many on each side as can be had, the sums lie thickest
        // near 0.
        let [forward, backward] = sides;
        let (fewer, more) = if forward.len() < backward.len() {
            (forward, backward)
        } else {
            (backward, forward)
        };
        let mut class = self.sample(fewer, size / 2);
        class.extend(self.sample(more, size - class.len()));
        class
    }

    /// A random column that meets an overloaded one of `edges`: a neutral one,
    /// if there is any.
    fn model(&mut self, lp: &Simplex, edges: &[usize]) -> Option<Column> {
        let n = lp.n();
        let start = self.below(self.columns.len());
        let (before, after) = self.columns.split_at(start);
        let helps = |column: &&Column| {
            edges
                .iter()
                .any(|&edge| self.excess[edge] > 0.0 && column.entry(edge, n) != 0.0)
        };

        let mut helpful = after.iter().chain(before).filter(helps);
        let neutral = helpful.clone().find(|column| is_neutral(lp, column));
        neutral.or_else(|| helpful.next()).copied()
    }

    /// Up to `size` of these columns. Small ones are favoured, since their sums
    /// lie closer together and disturb the other edges less.
    fn sample(&mut self, mut pool: Vec<usize>, size: usize) -> Vec<usize> {
        // Keep the smallest: half as many again as are wanted, doubled a random
        // number of times, up to the whole pool.
        let most_doublings = (pool.len() / size).max(1).ilog2() as usize + 1;
        let kept = (size + size / 2) << self.below(most_doublings + 1);
        if kept < pool.len() {
            let values = pool.iter().map(|&place| self.columns[place].value);
            let smallest = rank::lowest(values, kept);
            pool = smallest.into_iter().map(|index| pool[index]).collect();
        }

        // Shuffle only as far as is needed.
        for index in 0..pool.len().min(size) {
            let other = index + self.below(pool.len() - index);
            pool.swap(index, other);
        }
        pool.truncate(size);
        pool
    }

    /// An amount of forward traffic for the class of `model` that gives `edges`
    /// the least penalty.
    ///
    /// The penalty is convex in that amount, with a kink wherever an edge is
    /// just full.
    fn best_amount(&mut self, model: &Column, edges: &[usize], weights: &[f64]) -> f64 {
        let n = self.excess.len() / 2;

        // Far to the left, only the edges of the backward side are overloaded.
        let mut slope = 0.0;
        let mut kinks = Vec::new();
        for &edge in edges {
            let entry = model.entry(edge, n);
            if entry != 0.0 {
                slope += weights[edge] * entry.min(0.0);
                kinks.push((-entry * self.excess[edge], weights[edge]));
            }
        }
        let kinks = rank::ascending(&kinks, |&(kink, _)| kink);

        // Go right until the penalty stops falling. Where it is flat, a random
        // point keeps the steps from repeating. A flat stretch without an end
        // is cut off one demand from its kink.
        let mut low = kinks[0].0 - model.value;
        for (kink, weight) in kinks {
            if slope >= 0.0 {
                return low + self.part_of(kink - low, 4);
            }

            slope += weight;
            low = kink;
            if slope > 0.0 {
                return kink;
            }
        }
        low + self.part_of(model.value, 2)
    }

    /// From none to all of `length`, at random, in so many equal steps.
    fn part_of(&mut self, length: f64, steps: usize) -> f64 {
        length * self.below(steps + 1) as f64 / steps as f64
    }

    /// Flips the subset of `class` with a sum near `aim` that has the least
    /// penalty, unless that is above `miss`. Gives the penalty after.
    fn flip_subset(
        &mut self,
        class: &[usize],
        aim: f64,
        weights: &[f64],
        miss: f64,
        goal: f64,
    ) -> f64 {
        let n = self.excess.len() / 2;
        let amounts: Vec<f64> = class
            .iter()
            .map(|&place| self.columns[place].flip_amount())
            .collect();
        let listed = 1usize << class.len().div_ceil(2);
        let trials = (listed / SUBSETS_PER_TRIAL).clamp(FEWEST_TRIALS, MOST_TRIALS);

        let mut least = miss;
        let mut best = Subset::default();
        for subset in self.sums.near(&amounts, aim, trials) {
            self.trial.clone_from(&self.excess);
            for member in subset.places() {
                let column = &self.columns[class[member]];
                column.spread(amounts[member], &mut self.trial, n);
            }
            let after = penalty(&self.trial, weights);

            // One pass for each member, one to copy and one to add up.
            let passes = u64::from(subset.members.count_ones() + 2);
            self.work += passes * (WORK_PER_PASS + n as u64 / LINKS_PER_WORK);

            // A move that gains nothing beats none: it may open the way.
            if after < least || (after == least && best.members == 0) {
                least = after;
                best = subset;
            }
            if after <= goal {
                break;
            }
        }

        for member in best.places() {
            let column = &mut self.columns[class[member]];
            column.spread(amounts[member], &mut self.excess, n);
            column.sign = -column.sign;
        }
        least
    }
}

/// Whether a column can flip at no cost beyond the watched edges. In design
/// that takes two paths of the same price.
#[inline]
fn is_neutral(lp: &Simplex, column: &Column) -> bool {
    matches!(lp.relief(), Relief::Scale(_)) || lp.reduced_cost(column) == 0.0
}
