//! Depth-first branch and bound on warm-started LPs: does any routing reach the target?

use super::fit::{Fitter, penalty};
use crate::methods::ladder::Target;
use crate::relax::{Column, Outcome, Simplex};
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

/// How a tree divides its work between branching and fitting.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    seed: u64,
    level: u32,
    /// The part of the work that goes to fitting.
    fitting: f64,
}

impl Style {
    pub const PROVER: Self = Self { seed: u64::MAX, level: 0, fitting: 0.1 };

    pub fn prober(seed: u64, level: u32) -> Self {
        Self { seed, level, fitting: 0.75 }
    }
}

/// A column fixed by choice, with the side that is still to try.
struct Branch {
    id: u32,
    free_before: usize,
    untried: Option<Direction>,
}

pub(super) struct Tree {
    lp: Simplex,
    target: Target,
    style: Style,
    path: Vec<Branch>,
    fitter: Fitter,
    branching_work: u64,
    nodes: u64,
    routing: Option<Vec<Direction>>,
    /// The penalty of the nearest miss so far.
    nearest: f64,
}

impl Tree {
    pub fn new(mut lp: Simplex, target: Target, style: Style) -> Self {
        lp.set_room(&target.room);
        let fitter = Fitter::new(style.seed, style.level);
        Self {
            lp,
            target,
            style,
            path: Vec::new(),
            fitter,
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
            (self.target, self.nearest) = (target, f64::INFINITY);
        }
    }

    pub fn work(&self) -> u64 {
        self.branching_work + self.fitter.work()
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
            if !self.bound_node() {
                if self.backtrack() {
                    continue;
                }
                return Finding::Exhausted;
            }
            if self.reaches_target() {
                return Finding::Reached;
            }
            if !self.branch() && !self.backtrack() {
                return Finding::Exhausted;
            }
        }
        Finding::Unfinished
    }

    /// Solves the node's LP and fixes what its prices rule out. False when they rule out the node.
    fn bound_node(&mut self) -> bool {
        let (pivots, cutoff) = (self.lp.pivots, self.target.cutoff);
        if self.lp.solve(cutoff) == Outcome::CutOff && self.lp.proved_bound() <= cutoff {
            self.lp.solve(f64::INFINITY);
        }
        let size = 4 * self.lp.free().len() + 8 * self.target.room.len() + 100;
        self.branching_work += (self.lp.pivots - pivots + 1) * size as u64;
        self.nodes += 1;
        let gap = cutoff - self.lp.proved_bound();
        if gap >= 0.0 {
            self.lp.fix_by_regret(gap);
        }
        gap >= 0.0
    }

    /// Tries the LP's own rounding, and when it is fitting's turn, a local search from there.
    fn reaches_target(&mut self) -> bool {
        let mut miss = penalty(self.lp.resting_excess(), self.lp.relief().figures());
        let mut flips = Vec::new();
        if miss > self.target.cutoff && self.fitter.work() as f64 <= self.style.fitting * self.work() as f64 {
            (miss, flips) = self.fitter.fit(&self.lp, self.target.cutoff);
        }
        if miss < self.nearest || miss <= self.target.cutoff {
            let mut routes = self.lp.routes();
            flips.into_iter().for_each(|id| routes[id as usize] = routes[id as usize].opposite());
            (self.routing, self.nearest) = (Some(routes), miss);
        }
        miss <= self.target.cutoff
    }

    /// Fixes the largest split column to the side where most of it goes. False when none is left.
    fn branch(&mut self) -> bool {
        let by_value = |a: &&Column, b: &&Column| a.value.total_cmp(&b.value);
        let split = self.lp.split().map(|(column, _)| column).max_by(by_value);
        let Some(&column) = split.or_else(|| self.relieving_columns().max_by(by_value)) else { return false };
        let (id, route) = (column.id, column.route());
        self.path.push(Branch { id, free_before: self.lp.free().len(), untried: Some(route.opposite()) });
        self.lp.fix(id, route);
        true
    }

    /// The free columns that load an edge beyond its room. They are all that can mend a routing which
    /// the LP accepts within its tolerance, but which misses the target.
    fn relieving_columns(&self) -> impl Iterator<Item = &Column> {
        let excess = self.lp.resting_excess();
        self.lp.free().iter().filter(move |column| {
            let loads = |row: usize| column.entry(row, excess.len() / 2) == f64::from(column.sign);
            (0..excess.len()).any(|row| excess[row] > 0.0 && loads(row))
        })
    }

    /// Turns to the deepest side that is still to try. False when there is none.
    fn backtrack(&mut self) -> bool {
        while let Some(branch) = self.path.pop() {
            if let Some(route) = branch.untried {
                self.lp.release(branch.free_before);
                self.lp.fix(branch.id, route);
                self.path.push(Branch { untried: None, ..branch });
                return true;
            }
        }
        false
    }
}
