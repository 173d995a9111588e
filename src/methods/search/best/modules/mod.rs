//! The cheapest modules, with proof: branch and bound over each link's level.
//!
//! A *choice* gives each link a [level](levels), and a node gives each a range
//! of them. Each pair of links must hold the traffic across it, which
//! [bounds](bound) a node. Once a node's lowest levels satisfy every pair, a
//! search for a routing settles whether they fit. If they do not, neither does
//! any choice below them, so some link must go higher.
//!
//! The node with the least bound is taken next, and from it the search dives to
//! a full choice. So the bound rises and better designs turn up, whenever it is
//! stopped.
//!
//! | what is passed over | because | in |
//! |---|---|---|
//! | levels below a link's floor | its forced load needs that much | [levels] |
//! | levels dearer than the incumbent | no cost is negative | [levels] |
//! | levels beyond all the traffic | more capacity helps nothing | [levels] |
//! | a level that is too small | a pair cannot hold its traffic | [bound] |
//! | a node or a level that is too dear | its bound is above the cutoff | [bound] |
//! | all below a choice that does not fit | less capacity fits no better | here |
//! | all above a choice that fits | more capacity costs no less | here |
//! | costs between two multiples of the modules' unit | no order has one | here |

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
use crate::methods::shared::order::Order;
use crate::methods::shared::progress::{Progress, Stopped, Watch};
use crate::round::Reason;

/// The work that the first round gives each search for a routing.
const FIRST_WORK: u64 = 200_000;

/// Each further round takes up the choices left undecided, with this many times
/// the work. The last gives each about a minute.
const WORK_GROWTH: u64 = 8;
const ROUNDS: u32 = 7;

/// With this many nodes waiting, new ones are searched depth first, which takes
/// no more memory.
const MOST_WAITING: usize = 200_000;
/// A cost computed twice may differ by this part of the unit of costs.
const COST_FUZZ: f64 = 0.01;

/// A node that waits for its visit. They order by bound.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Subproblem {
    /// Bounds are not negative, so they order as their bits.
    bound_bits: u64,
    ranges: Ranges,
}

impl Subproblem {
    fn new(bound: f64, ranges: Ranges) -> Self {
        Self {
            // `abs` clears the sign of −0.
            bound_bits: bound.max(0.0).abs().to_bits(),
            ranges,
        }
    }

    fn bound(&self) -> f64 {
        f64::from_bits(self.bound_bits)
    }
}

pub(super) fn search(
    goal: &Goal,
    keep: f64,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    // With no demand to route, the loads are known and so is the least cost.
    if goal.program.free.is_empty() {
        let forced = Order::of(goal.instance(), &progress.run.loads, keep);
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
    search.undecided.push(Subproblem::new(progress.bound, root));

    for _ in 0..ROUNDS {
        search
            .waiting
            .extend(search.undecided.drain(..).map(Reverse));
        search.exhaust(progress, watch)?;
        search.work *= WORK_GROWTH;
    }
    Ok(())
}

struct ModuleSearch<'a> {
    goal: &'a Goal<'a>,
    keep: f64,
    levels: &'a Levels,
    bounder: Bounder<'a>,
    waiting: BinaryHeap<Reverse<Subproblem>>,
    /// A stack of nodes that go before those waiting.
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
            raise(progress, self.proved_bound(progress), Reason::Exhausted);

            let Some(node) = self.next_node() else {
                return Ok(());
            };
            if progress.is_proved() {
                return Ok(());
            }

            progress.run.effort.nodes += 1;
            self.visit(node, progress);
            watch.check(progress)?;
        }
    }

    fn next_node(&mut self) -> Option<Subproblem> {
        if let Some(node) = self.dive.pop() {
            return Some(node);
        }
        let Reverse(node) = self.waiting.pop()?;
        Some(node)
    }

    /// Any design that is cheaper than the incumbent lies in a node that is
    /// still open, so the least of their bounds holds for all.
    fn proved_bound(&self, progress: &Progress) -> f64 {
        let mut least = progress.value;
        if let Some(Reverse(node)) = self.waiting.peek() {
            least = least.min(node.bound());
        }
        for node in self.dive.iter().chain(&self.undecided) {
            least = least.min(node.bound());
        }

        if least > self.cutoff(progress) {
            return progress.value;
        }
        match self.cost_unit(least) {
            Some(unit) => (least / unit - COST_FUZZ).ceil() * unit,
            None => least,
        }
    }

    /// The unit of all costs, unless it is too fine to tell from rounding error
    /// at this `cost`.
    fn cost_unit(&self, cost: f64) -> Option<f64> {
        self.levels
            .cost_unit
            .filter(|&unit| unit > OPTIMAL_GAP * cost)
    }

    /// The highest cost that would be an improvement.
    fn cutoff(&self, progress: &Progress) -> f64 {
        let least_gain = match self.cost_unit(progress.value) {
            Some(unit) => (1.0 - COST_FUZZ) * unit,
            None => OPTIMAL_GAP / 2.0 * progress.value,
        };
        progress.value - least_gain
    }

    fn visit(&mut self, node: Subproblem, progress: &mut Progress) {
        // The incumbent may have improved while the node waited.
        let known = node.bound();
        let cutoff = self.cutoff(progress);
        if known > cutoff {
            return;
        }

        let mut ranges = node.ranges;
        let Some(bound) = self.bounder.narrow(&mut ranges, cutoff) else {
            return;
        };
        let bound = bound.max(known);

        let children = if self.bounder.unmet.is_empty() {
            self.try_lowest(bound, ranges, progress)
        } else {
            self.halves(ranges)
        };

        // The first child is visited next.
        for (place, child) in children.into_iter().enumerate().rev() {
            let child = Subproblem::new(bound, child);
            if place == 0 || self.waiting.len() >= MOST_WAITING {
                self.dive.push(child);
            } else {
                self.waiting.push(Reverse(child));
            }
        }
    }

    /// Splits the range of the link on which most is at stake. The likelier
    /// half comes first.
    fn halves(&self, ranges: Ranges) -> Vec<Ranges> {
        // If no link of an unmet pair can go higher, no choice here fits.
        let Some(link) = self.most_at_stake(&ranges) else {
            return Vec::new();
        };
        let middle = ranges.low[link].midpoint(ranges.high[link]);
        let likeliest = self.bounder.likeliest(&ranges, link);

        let mut lower = ranges.clone();
        let mut upper = ranges;
        lower.high[link] = middle;
        upper.low[link] = middle + 1;

        if likeliest <= middle.into() {
            vec![lower, upper]
        } else {
            vec![upper, lower]
        }
    }

    /// A link's stake is the spread of its costs times the number of unmet
    /// pairs that it is in.
    fn most_at_stake(&self, ranges: &Ranges) -> Option<usize> {
        let mut pairs = vec![0.0; self.levels.n];
        for &(link, other) in &self.bounder.unmet {
            pairs[link] += 1.0;
            pairs[other] += 1.0;
        }

        let mut best = None;
        let mut most = f64::NEG_INFINITY;
        for (link, &pairs) in pairs.iter().enumerate() {
            let low = usize::from(ranges.low[link]);
            let high = usize::from(ranges.high[link]);
            let costs = self.levels.costs(link);

            let stake = pairs * (costs[high] - costs[low]);
            if pairs > 0.0 && low < high && stake >= most {
                best = Some(link);
                most = stake;
            }
        }
        best
    }

    /// Settles whether the lowest levels fit, and gives what is then left of
    /// the ranges.
    fn try_lowest(&mut self, bound: f64, ranges: Ranges, progress: &mut Progress) -> Vec<Ranges> {
        // Less capacity than was too little is too little.
        for choice in self.too_small.iter().rev() {
            if ranges.low.iter().zip(choice).all(|(low, own)| low <= own) {
                return above(ranges, choice);
            }
        }

        match self.try_choice(&ranges.low, progress) {
            // No other choice in the ranges is cheaper.
            Feasibility::Found(_) => Vec::new(),
            Feasibility::Never => {
                let choice = self.widest_too_small(&ranges, progress);
                let rest = above(ranges, &choice);
                self.too_small.push(choice);
                rest
            }
            // It stays open, and holds the bound down, until the next round.
            Feasibility::Unknown => {
                let lowest = Ranges {
                    low: ranges.low.clone(),
                    high: ranges.low.clone(),
                };
                let rest = above(ranges, &lowest.low);
                self.undecided.push(Subproblem::new(bound, lowest));
                rest
            }
        }
    }

    /// Any routing that it finds is a design. One that fits only within the
    /// search's fuzz settles nothing.
    fn try_choice(&self, choice: &[Level], progress: &mut Progress) -> Feasibility {
        let added = self.levels.capacity(choice);
        let ring = self.goal.instance().upgraded(&added, self.keep);
        let found = find_routing(&ring, self.work);
        let Feasibility::Found(routes) = &found else {
            return found;
        };
        offer(self.goal, progress, routes.clone(), Reason::Search);

        // The choice is settled only if the incumbent now costs no more.
        let mut cost = 0.0;
        for (link, &level) in choice.iter().enumerate() {
            cost += self.levels.costs(link)[usize::from(level)];
        }
        if cost > self.cutoff(progress) {
            found
        } else {
            Feasibility::Unknown
        }
    }

    /// Raises link after link to the top for as long as the choice still does
    /// not fit, to rule out more.
    fn widest_too_small(&self, ranges: &Ranges, progress: &mut Progress) -> Vec<Level> {
        let top = (self.levels.count() - 1) as Level;
        let mut choice = ranges.low.clone();
        for link in 0..self.levels.n {
            if ranges.low[link] == ranges.high[link] {
                continue;
            }

            choice[link] = top;
            if !matches!(self.try_choice(&choice, progress), Feasibility::Never) {
                choice[link] = ranges.low[link];
            }
        }
        choice
    }
}

/// The choices in `ranges` that have some link above `choice`, by the first
/// such link.
fn above(mut ranges: Ranges, choice: &[Level]) -> Vec<Ranges> {
    let mut parts = Vec::new();
    for (link, &level) in choice.iter().enumerate() {
        if level < ranges.high[link] {
            let mut part = ranges.clone();
            part.low[link] = level + 1;
            parts.push(part);

            // The later parts leave out what this one holds.
            ranges.high[link] = level;
        }
    }
    parts
}
