//! Chooses the targets and budgets of the short, restarted searches.

use super::tree::{Finding, Tree};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::progress::Progress;
use crate::relax::Simplex;

/// The first level's budget, in the units of a slice.
const FIRST_BUDGET: u64 = 100_000;
/// How many probes may end undecided before the budget doubles.
const MISSES: u32 = 3;

/// Each level aims at the lower bound, then bisects between what it missed and the best routing.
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
        if finding == Finding::Unfinished && target < progress.value {
            let budget = (FIRST_BUDGET + 200 * self.root.free().len() as u64) << self.level.min(30);
            if self.tree.work() < budget {
                return;
            }
            self.misses += 1;
            self.missed = target;
        }
        let mut next = self.missed.max(progress.bound).midpoint(progress.value);
        if self.misses >= MISSES
            || self.ladder.at_or_below(&self.ladder.target(next)) <= self.missed
        {
            self.level += 1;
            self.misses = 0;
            self.missed = 0.0;
            next = hope(progress);
        }
        self.probes += 1;
        let target = self.ladder.target(next.max(hope(progress)));
        self.tree = Tree::probe(self.root.clone(), target, self.probes, self.level);
    }
}

/// The highest value that would still count as meeting the bound.
fn hope(progress: &Progress) -> f64 {
    progress.bound * (1.0 + 0.9 * crate::methods::OPTIMAL_GAP)
}
