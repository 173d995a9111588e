//! Local search that hits a bound exactly, by subset sums over the demands on the binding edges.
//!
//! Demands that cross the same binding edges form a class. Flipping any subset of a class changes those
//! edges by one amount, the subset's signed sum, so the best amount is a problem in one variable, and
//! finding a subset that makes it is subset sum. Single flips and swaps are the smallest such moves.

use fastrand::Rng;

use super::centre::Centre;
use super::subset::{MOST_MEMBERS, SubsetSums};
use crate::relax::{Column, Relief, Simplex};
use crate::ring::rank;

/// Moves in a row that may bring nothing before a fit gives up.
const PATIENCE: u32 = 8;

/// The weighted sum of what the edges carry beyond their room.
pub(super) fn penalty(excess: &[f64], weights: &[f64]) -> f64 {
    let (pairs, _) = excess.as_chunks::<2>();
    let partials =
        pairs
            .iter()
            .zip(weights.as_chunks::<2>().0)
            .fold([0.0; 2], |sum, (excess, weight)| {
                std::array::from_fn(|part| {
                    sum[part]
                        + weight[part]
                            * if excess[part] > 0.0 {
                                excess[part]
                            } else {
                                0.0
                            }
                })
            });
    partials[0] + partials[1]
}

pub(super) struct LocalSearch {
    random: Rng,
    level: u32,
    work: u64,
    /// The free columns, on the sides that the search has moved them to.
    columns: Vec<Column>,
    excess: Vec<f64>,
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

    /// The slack that counts as ample for the next fit: the size of a random, smallish demand.
    pub fn ample_slack(&mut self, lp: &Simplex) -> f64 {
        let free = lp.free();
        let mut draw = || {
            free.get(self.below(free.len().max(1) as u32) as usize)
                .map_or(0.0, |column| column.value)
        };
        draw().min(draw())
    }

    /// Lowers the penalty of the LP's rounding toward `goal`. Gives it, and the columns to flip for it.
    pub fn descend(&mut self, centre: &Centre, weights: &[f64], goal: f64) -> (f64, Vec<u32>) {
        let lp = &centre.lp;
        self.columns.clear();
        self.columns.extend(lp.free());
        self.excess.clear();
        self.excess.extend(lp.resting_excess());
        let mut miss = penalty(&self.excess, weights);
        let mut idle = 0;
        while miss > goal && idle < PATIENCE {
            let before = miss;
            let mut edges = centre.narrow.clone();
            edges.extend(
                self.overloaded_edge(weights)
                    .filter(|edge| !edges.contains(edge)),
            );
            // Cheap moves while they help, dearer ones when they no longer do.
            let members = 12 + (idle + 1) * (self.level + 4) * 2 / PATIENCE;
            let class = self.class(lp, &edges, (members as usize).min(MOST_MEMBERS - 4));
            if let Some(&first) = class.first() {
                let aim = self.best_amount(&self.columns[first].clone(), &edges, weights);
                miss = self.flip_subset(&class, aim, weights, miss, goal);
            }
            idle = if miss - goal < 0.9 * (before - goal) {
                idle.saturating_sub(1)
            } else {
                idle + 1
            };
        }
        let moved = self
            .columns
            .iter()
            .zip(lp.free())
            .filter(|(now, before)| now.sign != before.sign);
        (miss, moved.map(|(column, _)| column.id).collect())
    }

    /// A number below `limit`, the same on 32-bit and 64-bit machines.
    fn below(&mut self, limit: u32) -> u32 {
        self.random.u32(..limit)
    }

    fn overloaded_edge(&mut self, weights: &[f64]) -> Option<usize> {
        let over: Vec<usize> = (0..weights.len())
            .filter(|&row| self.excess[row] * weights[row] > 0.0)
            .collect();
        over.get(self.random.u32(..over.len().max(1) as u32) as usize)
            .copied()
    }

    /// Up to `size` columns that meet `edges` alike, and meet an overloaded one.
    fn class(&mut self, lp: &Simplex, edges: &[usize], size: usize) -> Vec<usize> {
        let n = self.excess.len() / 2;
        let count = self.columns.len();
        self.work += 200 + 8 * count as u64;
        let start = self.below(count.max(1) as u32) as usize;
        let helps = |column: &&Column| {
            edges
                .iter()
                .any(|&edge| self.excess[edge] > 0.0 && column.entry(edge, n) != 0.0)
        };
        let mut helpful = self.columns[start..]
            .iter()
            .chain(&self.columns[..start])
            .filter(helps);
        let is_neutral = |column: &&Column| {
            matches!(lp.relief(), Relief::Scale(_)) || lp.reduced_cost(column) == 0.0
        };
        let Some(model) = helpful.clone().find(is_neutral).or_else(|| helpful.next()) else {
            return Vec::new();
        };
        let pattern: Vec<(usize, f64)> = edges
            .iter()
            .map(|&edge| (edge, model.entry(edge, n)))
            .collect();
        let mut sides = [Vec::new(), Vec::new()];
        for (index, column) in self.columns.iter().enumerate() {
            if pattern
                .iter()
                .all(|&(edge, entry)| column.entry(edge, n) == entry)
                && is_neutral(&column) == is_neutral(&model)
            {
                sides[column.route() as usize].push(index);
            }
        }
        // With as many on each side as can be had, the sums lie thickest near 0.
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

    /// Up to `size` of these columns. Small ones are favoured, since their sums lie closer together and
    /// disturb the other edges less.
    fn sample(&mut self, mut pool: Vec<usize>, size: usize) -> Vec<usize> {
        let smallest = (size + size / 2) << self.below((pool.len() / size).max(1).ilog2() + 2);
        if smallest < pool.len() {
            let values = pool.iter().map(|&index| self.columns[index].value);
            pool = rank::lowest(values, smallest)
                .into_iter()
                .map(|place| pool[place])
                .collect();
        }
        for index in 0..pool.len().min(size) {
            let other = index + self.below((pool.len() - index) as u32) as usize;
            pool.swap(index, other);
        }
        pool.truncate(size);
        pool
    }

    /// An amount of forward traffic for the class of `model` that gives `edges` the least penalty.
    fn best_amount(&mut self, model: &Column, edges: &[usize], weights: &[f64]) -> f64 {
        let n = self.excess.len() / 2;
        let met = edges
            .iter()
            .map(|&edge| (edge, model.entry(edge, n)))
            .filter(|&(_, entry)| entry != 0.0);
        let mut slope: f64 = met
            .clone()
            .map(|(edge, entry)| weights[edge] * entry.min(0.0))
            .sum();
        let kinks: Vec<(f64, f64)> = met
            .map(|(edge, entry)| (-entry * self.excess[edge], weights[edge]))
            .collect();
        let kinks = rank::ascending(&kinks, |&(kink, _)| kink);
        let mut low = kinks[0].0 - model.value;
        for (kink, weight) in kinks {
            if slope >= 0.0 {
                return low + (kink - low) * f64::from(self.below(5)) / 4.0;
            }
            slope += weight;
            low = kink;
            if slope > 0.0 {
                return kink;
            }
        }
        low + model.value * f64::from(self.below(3)) / 2.0
    }

    /// Flips the subset of `class` with a sum near `aim` that has the least penalty, unless that is
    /// above `miss`. Gives the penalty after.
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
            .map(|&index| -f64::from(self.columns[index].sign) * self.columns[index].value)
            .collect();
        let lists = 1usize << class.len().div_ceil(2);
        let members = |mask: u64| (0..class.len()).filter(move |member| mask >> member & 1 == 1);
        let mut best = (miss, 0);
        for subset in self.sums.near(&amounts, aim, (lists / 16).clamp(8, 512)) {
            self.trial.clone_from(&self.excess);
            members(subset.members).for_each(|member| {
                self.columns[class[member]].spread(amounts[member], &mut self.trial, n)
            });
            self.work += u64::from(subset.members.count_ones() + 2) * (12 + n as u64 / 4);
            let after = penalty(&self.trial, weights);
            if after < best.0 || (after == best.0 && best.1 == 0) {
                best = (after, subset.members);
            }
            if after <= goal {
                break;
            }
        }
        for member in members(best.1) {
            let column = &mut self.columns[class[member]];
            column.spread(amounts[member], &mut self.excess, n);
            column.sign = -column.sign;
        }
        best.0
    }
}
