//! Depth-first branch and bound on warm-started LPs: does any routing reach the target?

use super::branching::Branching;
use super::centre::Centre;
use super::fit::{Fitter, penalty};
use super::subset::SubsetSums;
use super::trail::{Causes, Trail};
use super::window;
use crate::methods::ladder::Target;
use crate::relax::{Outcome, Simplex};
use crate::ring::Direction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finding {
    /// A routing reaches the target.
    Reached,
    /// None does.
    Exhausted,
    /// The slice ran out.
    Unfinished,
}

pub(super) struct Tree {
    lp: Simplex,
    target: Target,
    branching: Branching,
    /// The part of the work that goes to fitting.
    fitting: f64,
    trail: Trail,
    /// The solved root, from which every other fit starts.
    root: Option<Simplex>,
    fitter: Fitter,
    fits: u64,
    sums: SubsetSums,
    /// The work that the next node may spend on subset sums: a part of what its sibling took.
    allowance: u64,
    branching_work: u64,
    centring_work: u64,
    nodes: u64,
    routing: Option<Vec<Direction>>,
    /// The penalty of the nearest miss so far.
    nearest: f64,
}

impl Tree {
    /// A tree that mostly branches, to prove that the target is out of reach.
    pub fn prover(lp: Simplex, target: Target) -> Self {
        Self { branching: Branching::Largest, fitting: 0.1, ..Self::probe(lp, target, u64::MAX, 0) }
    }

    /// A tree that mostly fits, to reach the target. A higher `level` allows larger subset sums.
    pub fn probe(mut lp: Simplex, target: Target, seed: u64, level: u32) -> Self {
        lp.set_room(&target.room);
        let fitter = Fitter::new(seed, level);
        Self {
            trail: Trail::new(&lp),
            branching: Branching::active(&lp),
            fitting: 0.75,
            lp,
            target,
            root: None,
            fitter,
            fits: 0,
            sums: SubsetSums::default(),
            allowance: 20_000 << level.min(20),
            centring_work: 0,
            branching_work: 0,
            nodes: 0,
            routing: None,
            nearest: f64::INFINITY,
        }
    }

    pub fn target(&self) -> &Target {
        &self.target
    }

    /// Lowers the target. What was ruled out for the old one stays ruled out.
    pub fn aim(&mut self, target: Target) {
        if target.value < self.target.value {
            self.lp.set_room(&target.room);
            (self.target, self.nearest, self.root) = (target, f64::INFINITY, None);
        }
    }

    pub fn work(&self) -> u64 {
        self.branching_work + self.centring_work + self.fitter.work() + self.sums.work
    }

    pub fn take_nodes(&mut self) -> u64 {
        std::mem::take(&mut self.nodes)
    }

    /// The columns' routes in the routing that reached the target, or in a new nearest miss.
    pub fn take_routing(&mut self) -> Option<Vec<Direction>> {
        self.routing.take()
    }

    /// Goes on from where it stopped, for about `slice` more work.
    pub fn search(&mut self, slice: u64) -> Finding {
        let end = self.work() + slice;
        while self.work() < end {
            let visited = self.bound_node().and_then(|()| self.check_windows());
            if visited.is_ok() && self.reaches_target() {
                return Finding::Reached;
            }
            if let Err(causes) = visited.and_then(|()| self.branch()) {
                self.branching.learn(self.trail.chosen(&causes));
                let Some(began) = self.trail.jump_back(&mut self.lp, causes) else {
                    return Finding::Exhausted;
                };
                self.allowance = (self.work() - began) / 2;
            }
        }
        Finding::Unfinished
    }

    /// Solves the node's LP and fixes what its prices rule out, unless they rule out the node.
    fn bound_node(&mut self) -> Result<(), Causes> {
        let (pivots, cutoff) = (self.lp.pivots, self.target.cutoff);
        if self.lp.solve(cutoff) == Outcome::CutOff && self.lp.proved_bound() <= cutoff {
            self.lp.solve(f64::INFINITY);
        }
        self.branching_work += lp_work(&self.lp, pivots);
        self.nodes += 1;
        let (free, mut causes) = (self.lp.free().len(), Causes::default());
        let is_open = fix_by_gap(&mut self.lp, cutoff).is_some();
        if is_open && self.lp.free().len() == free {
            return Ok(());
        }
        self.trail.blame(&self.lp, &mut causes, |column| self.lp.regret(column) < 0.0);
        if !is_open {
            return Err(causes);
        }
        self.trail.note(&self.lp, causes);
        Ok(())
    }

    /// Asks whether subset sums rule out the node. With enough allowance it tries the hidden cuts too.
    fn check_windows(&mut self) -> Result<(), Causes> {
        let (allowance, pivot) = (std::mem::take(&mut self.allowance), lp_work(&self.lp, self.lp.pivots));
        if allowance < 4 * pivot {
            return Ok(());
        }
        let mut causes = Causes::default();
        let mut rules_out = |lp: &mut Simplex| {
            self.trail.blame(lp, &mut causes, |column| lp.regret(column) < 0.0);
            let Some(gap) = fix_by_gap(lp, self.target.cutoff) else { return true };
            let Some(edge) = window::missed_edge(lp, gap, allowance, &mut self.sums) else { return false };
            let n = lp.prices().len() / 2;
            self.trail
                .blame(lp, &mut causes, |column| column.entry(edge, n) != 0.0 && lp.regret(column) <= gap);
            true
        };
        let mut is_open = !rules_out(&mut self.lp);
        if is_open && allowance > 100 * pivot {
            let (mut centre, ample) =
                (Centre::new(&self.lp, &self.target), self.fitter.ample_slack(&self.lp));
            while is_open && centre.advance(&self.target, ample) {
                is_open = !rules_out(&mut centre.lp);
            }
            self.branching_work += lp_work(&centre.lp, self.lp.pivots);
        }
        if is_open { Ok(()) } else { Err(causes) }
    }

    /// Tries the LP's own rounding, and when it is fitting's turn, a local search.
    fn reaches_target(&mut self) -> bool {
        if self.trail.is_at_root() {
            self.root = Some(self.lp.clone());
        }
        let miss = penalty(self.lp.resting_excess(), self.lp.relief().figures());
        if miss < self.nearest || miss <= self.target.cutoff {
            (self.routing, self.nearest) = (Some(self.lp.routes()), miss);
        }
        let fitting_work = self.fitter.work() + self.centring_work;
        if miss > self.target.cutoff && fitting_work as f64 <= self.fitting * self.work() as f64 {
            self.fit();
        }
        self.nearest <= self.target.cutoff
    }

    fn fit(&mut self) {
        self.fits += 1;
        let start = self.root.as_ref().filter(|_| self.fits % 2 == 1).unwrap_or(&self.lp);
        let (mut centre, ample) = (Centre::new(start, &self.target), self.fitter.ample_slack(start));
        while centre.advance(&self.target, ample) && fix_by_gap(&mut centre.lp, self.target.cutoff).is_some()
        {
        }
        self.centring_work += lp_work(&centre.lp, start.pivots);
        let (miss, flips) = self.fitter.fit(&centre, start.relief().figures(), self.target.cutoff);
        if miss < self.nearest {
            let mut routes = centre.lp.routes();
            flips.into_iter().for_each(|id| routes[id as usize] = routes[id as usize].opposite());
            (self.routing, self.nearest) = (Some(routes), miss);
        }
    }

    /// Fixes a column to the side where most of it goes, unless none is left that could help.
    fn branch(&mut self) -> Result<(), Causes> {
        let Some(&column) = self.branching.pick(&self.lp) else {
            let mut causes = Causes::default();
            self.trail.blame(&self.lp, &mut causes, |_| true);
            return Err(causes);
        };
        let work = self.work();
        self.trail.choose(&mut self.lp, column.id, column.route(), work);
        Ok(())
    }
}

/// The gap from the LP's bound up to `cutoff`, having fixed the columns that cannot afford to move.
/// `None` when the bound is above it.
fn fix_by_gap(lp: &mut Simplex, cutoff: f64) -> Option<f64> {
    let gap = Some(cutoff - lp.proved_bound()).filter(|gap| *gap >= 0.0)?;
    lp.fix_by_regret(gap);
    Some(gap)
}

/// The work of the pivots since there were `earlier`, and of one more pass.
fn lp_work(lp: &Simplex, earlier: u64) -> u64 {
    (lp.pivots - earlier + 1) * (4 * lp.free().len() + 8 * lp.prices().len() + 100) as u64
}
