//! Chooses the targets and budgets of the short, restarted searches.

use super::tree::{Finding, Tree};
use crate::methods::OPTIMAL_GAP;
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::progress::Progress;
use crate::relax::Simplex;

/// A probe's budget at the first level, in the units of a slice: this much, and
/// enough for each column to be looked at a few dozen times.
const FIRST_BUDGET: u64 = 100_000;
const BUDGET_PER_COLUMN: u64 = 200;

/// The budget doubles with each level up to this one, which keeps it from
/// overflowing.
const LAST_DOUBLING: u32 = 30;

/// How many probes may end undecided before the next level begins.
const MISSES: u32 = 3;

/// A probe at the bound aims this part of [`OPTIMAL_GAP`] above it. The rest is
/// left for rounding error.
const HOPE: f64 = 0.9;

/// Each level aims at the lower bound, then bisects between what it missed and
/// the best routing.
pub(super) struct Prober<'a> {
    ladder: &'a Ladder<'a>,
    root: &'a Simplex,
    pub tree: Tree,
    probes: u64,
    level: u32,
    misses: u32,
    /// The highest target that this level left undecided.
    missed: f64,
}

impl<'a> Prober<'a> {
    pub fn new(ladder: &'a Ladder<'a>, root: &'a Simplex, progress: &Progress) -> Self {
        let tree = Tree::probe(root.clone(), ladder.target(hope(progress)), 0, 0);
        Self {
            ladder,
            root,
            tree,
            probes: 0,
            level: 0,
            misses: 0,
            missed: 0.0,
        }
    }

    /// Goes on with the probe, or starts the next one.
    pub fn plan(&mut self, finding: Finding, progress: &Progress) {
        let target = self.tree.target().value;
        let is_undecided = finding == Finding::Unfinished && target < progress.value;
        if is_undecided {
            if self.tree.work() < self.budget() {
                return;
            }
            self.misses += 1;
            self.missed = target;
        }

        // A higher target is easier to reach, so go halfway to the incumbent.
        let low = self.missed.max(progress.bound);
        let mut next = low.midpoint(progress.value);

        // When that keeps failing, or asks the same question again, go back to
        // the bound with twice the budget.
        let rung = self.ladder.at_or_below(&self.ladder.target(next));
        if self.misses >= MISSES || rung <= self.missed {
            self.level += 1;
            self.misses = 0;
            self.missed = 0.0;
            next = hope(progress);
        }

        // Its number is its seed, so no probe repeats another.
        self.probes += 1;
        let target = self.ladder.target(next.max(hope(progress)));
        self.tree = Tree::probe(self.root.clone(), target, self.probes, self.level);
    }

    fn budget(&self) -> u64 {
        let columns = self.root.free().len() as u64;
        let first = FIRST_BUDGET + BUDGET_PER_COLUMN * columns;
        first << self.level.min(LAST_DOUBLING)
    }
}

/// The highest value that would still count as meeting the bound.
fn hope(progress: &Progress) -> f64 {
    progress.bound * (1.0 + HOPE * OPTIMAL_GAP)
}
