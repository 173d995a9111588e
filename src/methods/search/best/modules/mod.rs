//! The cheapest modules, with proof: branch and bound over each link's level.
//!
//! Each pair of links must hold the traffic across it, which bounds a node. Once a node's lowest levels
//! satisfy every pair, a search for a routing settles whether they fit. If they do not, neither does any
//! choice below them, so some link must go higher.
//!
//! The node with the least bound is taken next, and from it the search dives to a full choice. So the
//! bound rises and better designs turn up, whenever it is stopped.

mod bound;
mod levels;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use self::bound::{Bounder, Ranges};
use self::levels::{Level, Levels};
use super::feasibility::{Feasibility, find_routing};
use super::incumbent::{offer, raise};
use crate::methods::OPTIMAL_GAP;
use crate::methods::shared::goal::Goal;
use crate::methods::shared::progress::{Progress, Stopped, Watch};
use crate::round::Reason;

/// The work that the first round gives each search for a routing. Each further round has eight times more.
const FIRST_WORK: u64 = 200_000;
const ROUNDS: u32 = 7;
/// With this many nodes waiting, new ones are searched depth first, which takes no more memory.
const MOST_WAITING: usize = 200_000;
/// A cost computed twice may differ by this part of the unit of costs.
const COST_FUZZ: f64 = 0.01;

/// Bounds are not negative, so they order as their bits.
type Subproblem = Reverse<(u64, Vec<Level>, Vec<Level>)>;

pub(super) fn search(
    goal: &Goal,
    keep: f64,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    if goal.program.free.is_empty() {
        let forced =
            crate::methods::shared::order::Order::of(goal.instance(), &progress.run.loads, keep);
        raise(progress, forced.least_cost, Reason::Exhausted);
    }
    if progress.is_proved() {
        return Ok(());
    }
    let Some(levels) = Levels::new(goal, keep, progress.value) else {
        return Ok(());
    };
    let mut search = ModuleSearch {
        goal,
        keep,
        levels: &levels,
        bounder: Bounder::new(&levels),
        waiting: BinaryHeap::new(),
        dive: Vec::new(),
        too_small: Vec::new(),
        undecided: Vec::new(),
        work: FIRST_WORK,
    };
    let root = Ranges {
        low: levels.floor.clone(),
        high: vec![(levels.count() - 1) as Level; levels.n],
    };
    search.undecided.push(node(progress.bound, root));
    for _ in 0..ROUNDS {
        search.waiting.extend(search.undecided.drain(..));
        search.exhaust(progress, watch)?;
        search.work *= 8;
    }
    Ok(())
}

fn node(bound: f64, ranges: Ranges) -> Subproblem {
    Reverse((bound.max(0.0).abs().to_bits(), ranges.low, ranges.high))
}

struct ModuleSearch<'a> {
    goal: &'a Goal<'a>,
    keep: f64,
    levels: &'a Levels,
    bounder: Bounder<'a>,
    waiting: BinaryHeap<Subproblem>,
    dive: Vec<Subproblem>,
    /// Choices that are proved not to fit.
    too_small: Vec<Vec<Level>>,
    /// Full choices whose search for a routing ran out of work.
    undecided: Vec<Subproblem>,
    work: u64,
}

impl ModuleSearch<'_> {
    fn exhaust(&mut self, progress: &mut Progress, watch: &mut Watch) -> Result<(), Stopped> {
        loop {
            let open = self
                .waiting
                .peek()
                .into_iter()
                .chain(&self.dive)
                .chain(&self.undecided);
            let least = open
                .map(|node| f64::from_bits(node.0.0))
                .fold(progress.value, f64::min);
            let bound = if least > self.cutoff(progress) {
                progress.value
            } else {
                self.rounded_up(least)
            };
            raise(progress, bound, Reason::Exhausted);
            let next = self.dive.pop().or_else(|| self.waiting.pop());
            let Some(Reverse((bound, low, high))) = next.filter(|_| !progress.is_proved()) else {
                return Ok(());
            };
            progress.run.effort.nodes += 1;
            self.visit(f64::from_bits(bound), Ranges { low, high }, progress);
            watch.check(progress)?;
        }
    }

    fn cost_unit(&self, cost: f64) -> Option<f64> {
        self.levels
            .cost_unit
            .filter(|&unit| unit > OPTIMAL_GAP * cost)
    }

    /// The highest cost that would be an improvement.
    fn cutoff(&self, progress: &Progress) -> f64 {
        progress.value
            - self
                .cost_unit(progress.value)
                .map_or(OPTIMAL_GAP / 2.0 * progress.value, |unit| {
                    (1.0 - COST_FUZZ) * unit
                })
    }

    fn rounded_up(&self, bound: f64) -> f64 {
        self.cost_unit(bound)
            .map_or(bound, |unit| (bound / unit - COST_FUZZ).ceil() * unit)
    }

    fn visit(&mut self, known: f64, mut ranges: Ranges, progress: &mut Progress) {
        let cutoff = self.cutoff(progress);
        let Some(bound) = (known <= cutoff)
            .then(|| self.bounder.narrow(&mut ranges, cutoff))
            .flatten()
        else {
            return;
        };
        let bound = bound.max(known);
        let children = if self.bounder.unmet.is_empty() {
            self.try_lowest(bound, ranges, progress)
        } else {
            self.halves(ranges)
        };
        for (place, child) in children.into_iter().enumerate().rev() {
            if place == 0 || self.waiting.len() >= MOST_WAITING {
                self.dive.push(node(bound, child));
            } else {
                self.waiting.push(node(bound, child));
            }
        }
    }

    /// Splits the range of the link on which most is at stake. The likelier half comes first.
    fn halves(&self, ranges: Ranges) -> Vec<Ranges> {
        let mut pairs = vec![0.0; self.levels.n];
        self.bounder
            .unmet
            .iter()
            .flat_map(|&(link, other)| [link, other])
            .for_each(|link| pairs[link] += 1.0);
        let cost = |link: usize, level: Level| self.levels.costs(link)[usize::from(level)];
        let stake = |link: usize| {
            pairs[link] * (cost(link, ranges.high[link]) - cost(link, ranges.low[link]))
        };
        let open = (0..self.levels.n)
            .filter(|&link| pairs[link] > 0.0 && ranges.low[link] < ranges.high[link]);
        let Some(link) = open.max_by(|&a, &b| stake(a).total_cmp(&stake(b))) else {
            return Vec::new();
        };
        let middle = ranges.low[link].midpoint(ranges.high[link]);
        let is_low_likelier = self.bounder.likeliest(&ranges, link) <= middle.into();
        let mut lower = ranges.clone();
        let mut upper = ranges;
        lower.high[link] = middle;
        upper.low[link] = middle + 1;
        if is_low_likelier {
            vec![lower, upper]
        } else {
            vec![upper, lower]
        }
    }

    /// Settles whether the lowest levels fit, and gives what is then left of the ranges.
    fn try_lowest(&mut self, bound: f64, ranges: Ranges, progress: &mut Progress) -> Vec<Ranges> {
        let covers = |choice: &&Vec<Level>| {
            ranges
                .low
                .iter()
                .zip(*choice)
                .all(|(low, level)| low <= level)
        };
        if let Some(choice) = self.too_small.iter().rev().find(covers) {
            return above(ranges.clone(), choice);
        }
        match self.try_choice(&ranges.low, progress) {
            Feasibility::Found(_) => Vec::new(),
            Feasibility::Never => {
                let choice = self.widest_too_small(&ranges, progress);
                self.too_small.push(choice.clone());
                above(ranges, &choice)
            }
            Feasibility::Unknown => {
                self.undecided.push(node(
                    bound,
                    Ranges {
                        low: ranges.low.clone(),
                        high: ranges.low.clone(),
                    },
                ));
                above(ranges.clone(), &ranges.low)
            }
        }
    }

    /// Any routing that it finds is a design. One that fits only within the search's fuzz settles nothing.
    fn try_choice(&self, choice: &[Level], progress: &mut Progress) -> Feasibility {
        let ring = self
            .goal
            .instance()
            .upgraded(&self.levels.capacity(choice), self.keep);
        let found = find_routing(&ring, self.work);
        let Feasibility::Found(routes) = &found else {
            return found;
        };
        offer(self.goal, progress, routes.clone(), Reason::Search);
        let cost: f64 = choice
            .iter()
            .enumerate()
            .map(|(link, &level)| self.levels.costs(link)[usize::from(level)])
            .sum();
        if cost > self.cutoff(progress) {
            found
        } else {
            Feasibility::Unknown
        }
    }

    /// Raises link after link to the top for as long as the choice still does not fit, to rule out more.
    fn widest_too_small(&self, ranges: &Ranges, progress: &mut Progress) -> Vec<Level> {
        let top = (self.levels.count() - 1) as Level;
        let mut choice = ranges.low.clone();
        for link in (0..self.levels.n).filter(|&link| ranges.low[link] < ranges.high[link]) {
            choice[link] = top;
            if !matches!(self.try_choice(&choice, progress), Feasibility::Never) {
                choice[link] = ranges.low[link];
            }
        }
        choice
    }
}

/// The choices in `ranges` that have some link above `choice`, by the first such link.
fn above(mut ranges: Ranges, choice: &[Level]) -> Vec<Ranges> {
    let mut parts = Vec::new();
    for (link, &level) in choice.iter().enumerate() {
        if level < ranges.high[link] {
            let mut part = ranges.clone();
            part.low[link] = level + 1;
            parts.push(part);
            ranges.high[link] = level;
        }
    }
    parts
}
