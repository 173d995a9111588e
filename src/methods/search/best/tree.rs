//! Depth-first branch and bound on warm-started LPs: does any routing reach the target?
//!
//! **Notation.** A node has some columns fixed. The LP's prices are `y`, scaled as the objective is, and
//! a column's *reduced cost* `r` is what it pays more on leaving the side that it rests on. A routing
//! leaves each edge some slack below its room, or in design some overload above it, bought at `w ≥ y`.
//!
//! **One identity.** Price each edge's load less its room in two ways, edge by edge and column by column.
//! A routing that reaches the target then has
//!
//! ```text
//! Σ r  over the columns that it moves  +  Σ y·slack  +  Σ (w − y)·overload  ≤  cutoff − bound  =  gap.
//! ```
//!
//! The free columns rest on their cheaper paths, so within the node no term is negative, and each one
//! alone is at most the gap. That gives the three pruning rules, whatever the prices are:
//!
//! 1. a negative gap rules out the node;
//! 2. a column with `r > gap` stays where it rests;
//! 3. a priced edge has a slack of at most `gap/y`, so its load lies in a [window](super::window).
//!
//! **Conflicts.** Were a fixed column with `r ≥ 0` free, it would add one more term that is not negative.
//! So a prune rests only on the fixed columns with `r < 0`, and the [`Trail`] jumps back to the latest
//! choice behind those.

use super::branching::Branching;
use super::centre::Centre;
use super::local_search::{LocalSearch, penalty};
use super::subset::SubsetSums;
use super::trail::{Causes, Trail};
use super::window;
use crate::methods::shared::ladder::Target;
use crate::relax::{Column, Outcome, Simplex};
use crate::ring::Direction;

/// Windows are checked when the allowance is worth this many pivots, and at the centre from this many.
const WINDOWS_FROM: u64 = 4;
const CENTRE_FROM: u64 = 100;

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
    fitter: LocalSearch,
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
    #[cfg(test)]
    window_prunes: u64,
}

impl Tree {
    /// A tree that mostly branches, to prove that the target is out of reach.
    pub fn prover(lp: Simplex, target: Target) -> Self {
        Self {
            branching: Branching::Largest,
            fitting: 0.1,
            ..Self::probe(lp, target, u64::MAX, 0)
        }
    }

    /// A tree that mostly fits, to reach the target. A higher `level` allows larger subset sums.
    pub fn probe(mut lp: Simplex, target: Target, seed: u64, level: u32) -> Self {
        lp.set_room(&target.room);
        let fitter = LocalSearch::new(seed, level);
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
            #[cfg(test)]
            window_prunes: 0,
        }
    }

    pub fn target(&self) -> &Target {
        &self.target
    }

    /// Lowers the target. No room grows, so what was ruled out for the old one stays ruled out.
    pub fn aim(&mut self, target: Target) {
        if target.value < self.target.value {
            debug_assert!(
                target
                    .room
                    .iter()
                    .zip(&self.target.room)
                    .all(|(new, old)| new <= old)
            );
            self.lp.set_room(&target.room);
            self.target = target;
            self.nearest = f64::INFINITY;
            self.root = None;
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

    /// Rules 1 and 2: solves the node's LP and fixes what its prices rule out, unless they rule out the node.
    fn bound_node(&mut self) -> Result<(), Causes> {
        let pivots = self.lp.pivots;
        let cutoff = self.target.cutoff;
        if self.lp.solve(cutoff) == Outcome::CutOff && self.lp.proved_bound() <= cutoff {
            self.lp.solve(f64::INFINITY);
        }
        self.branching_work += lp_work(&self.lp, pivots);
        self.nodes += 1;
        let free = self.lp.free().len();
        let mut causes = Causes::default();
        let is_open = fix_by_gap(&mut self.lp, cutoff).is_some();
        if is_open && self.lp.free().len() == free {
            return Ok(());
        }
        self.trail.blame(&self.lp, &mut causes, |column| {
            self.lp.reduced_cost(column) < 0.0
        });
        if !is_open {
            return Err(causes);
        }
        self.trail.note(&self.lp, causes);
        Ok(())
    }

    /// Rule 3: asks whether some priced edge has no subset of demands that lands in its window.
    ///
    /// The window is as narrow as the identity makes it, so like any prune it rests on the fixed columns
    /// with `r < 0`. The sums are those of the free columns, so it also rests on each fixed column that
    /// crosses the edge, unless `r > gap` would hold that one in place anyway.
    ///
    /// The identity holds for any prices. A vertex of the LP prices one tight cut, so with enough
    /// allowance the prices of the [`Centre`] are tried too, which show the others. Each round of those
    /// builds on the columns that the rounds before it fixed, so their causes add up.
    fn check_windows(&mut self) -> Result<(), Causes> {
        let allowance = std::mem::take(&mut self.allowance);
        let pivot = lp_work(&self.lp, self.lp.pivots);
        if allowance < WINDOWS_FROM * pivot {
            return Ok(());
        }
        let mut causes = Causes::default();
        let mut rules_out = |lp: &mut Simplex| {
            self.trail
                .blame(lp, &mut causes, |column| lp.reduced_cost(column) < 0.0);
            let Some(gap) = fix_by_gap(lp, self.target.cutoff) else {
                return true;
            };
            let Some(edge) = window::missed_edge(lp, gap, allowance, &mut self.sums) else {
                return false;
            };
            let n = lp.prices().len() / 2;
            let could_cross =
                |column: &Column| column.entry(edge, n) != 0.0 && lp.reduced_cost(column) <= gap;
            self.trail.blame(lp, &mut causes, could_cross);
            true
        };
        let mut is_open = !rules_out(&mut self.lp);
        if is_open && allowance > CENTRE_FROM * pivot {
            let mut centre = Centre::new(&self.lp, &self.target);
            let ample = self.fitter.ample_slack(&self.lp);
            while is_open && centre.advance(&self.target, ample) {
                is_open = !rules_out(&mut centre.lp);
            }
            self.branching_work += lp_work(&centre.lp, self.lp.pivots);
        }
        #[cfg(test)]
        {
            self.window_prunes += u64::from(!is_open);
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
            self.routing = Some(self.lp.routes());
            self.nearest = miss;
        }
        let fitting_work = self.fitter.work() + self.centring_work;
        if miss > self.target.cutoff && fitting_work as f64 <= self.fitting * self.work() as f64 {
            self.search_locally();
        }
        self.nearest <= self.target.cutoff
    }

    fn search_locally(&mut self) {
        self.fits += 1;
        let start = self
            .root
            .as_ref()
            .filter(|_| self.fits % 2 == 1)
            .unwrap_or(&self.lp);
        let mut centre = Centre::new(start, &self.target);
        let ample = self.fitter.ample_slack(start);
        while centre.advance(&self.target, ample)
            && fix_by_gap(&mut centre.lp, self.target.cutoff).is_some()
        {}
        self.centring_work += lp_work(&centre.lp, start.pivots);
        let (miss, flips) =
            self.fitter
                .descend(&centre, start.relief().figures(), self.target.cutoff);
        if miss < self.nearest {
            let mut routes = centre.lp.routes();
            flips
                .into_iter()
                .for_each(|id| routes[id as usize] = routes[id as usize].opposite());
            self.routing = Some(routes);
            self.nearest = miss;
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
        self.trail
            .choose(&mut self.lp, column.id, column.route(), work);
        Ok(())
    }
}

/// The gap from the LP's bound up to `cutoff`, having fixed the columns that cannot afford to move.
/// `None` when the bound is above it.
fn fix_by_gap(lp: &mut Simplex, cutoff: f64) -> Option<f64> {
    let gap = Some(cutoff - lp.proved_bound()).filter(|gap| *gap >= 0.0)?;
    lp.fix_by_reduced_cost(gap);
    Some(gap)
}

/// The work of the pivots since there were `earlier`, and of one more pass.
fn lp_work(lp: &Simplex, earlier: u64) -> u64 {
    (lp.pivots - earlier + 1) * (4 * lp.free().len() + 8 * lp.prices().len() + 100) as u64
}

#[cfg(test)]
impl Tree {
    /// The same tree without local search, which would find a routing that a wrong prune has lost, and
    /// with the allowance to check windows at its root.
    pub fn only_branching(self) -> Self {
        Self {
            fitting: -1.0,
            allowance: 1 << 20,
            ..self
        }
    }

    pub fn trail_holds_for(&self, routes: &[Direction]) -> bool {
        self.trail.holds_for(&self.lp, routes)
    }

    /// How often a window ruled out a node, and how often a dead end undid more than the last choice.
    pub fn window_prunes_and_jumps(&self) -> (u64, u64) {
        (self.window_prunes, self.trail.jumps)
    }
}
