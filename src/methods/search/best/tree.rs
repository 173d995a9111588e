//! Depth-first branch and bound on warm-started LPs: does any routing reach the
//! target?
//!
//! **Notation.** A *column* is a demand that has a choice, and it *rests* on
//! one of its two sides. A node has some columns fixed. A routing leaves each
//! edge some *slack* below its room, or in design some *overload* above it,
//! bought at a cost `w`. It reaches the target when its overloads cost at most
//! the target's `cutoff`. In routing that is 0, and there may be none.
//!
//! The LP puts a price `y` on each edge, with `0 ≤ y ≤ w`, scaled as the
//! objective is. A column's *reduced cost* `r` is what it pays more on leaving
//! the side that it rests on.
//!
//! **One identity.** Take any routing, and add up `y·(load − room)` in two
//! ways. Column by column, it is the same sum for the resting columns, which is
//! the LP's `bound`, plus the `r` of each column that the routing moves. Edge
//! by edge, it is `Σ y·overload − Σ y·slack`. A routing that reaches the target
//! has `Σ w·overload ≤ cutoff`, and therefore
//!
//! ```text
//! Σ r  +  Σ y·slack  +  Σ (w − y)·overload  ≤  cutoff − bound  =  gap.
//! ```
//!
//! Within the node only free columns move, and they rest on their cheaper
//! paths. So no term is negative, and each one alone is at most the gap. That
//! gives three prunes:
//!
//! 1. a negative gap rules out the node;
//! 2. a column with `r > gap` stays where it rests;
//! 3. a priced edge has a slack of at most `gap/y`, so its load lies in a
//!    [window].
//!
//! Nothing here needs the prices to be optimal, so an LP that stalls weakens a
//! prune and never falsifies one. [`Simplex::proved_bound`] allows for rounding
//! error, and for a free column that is not on its cheaper path. The last prune
//! needs no prices:
//!
//! 4. if the resting routing misses the target, and no free column rests on an
//!    overloaded edge, no move lessens an overload. That rules out the node.
//!
//! **Conflicts.** Were a fixed column with `r ≥ 0` free, it would add one more
//! term that is not negative. So rules 1 and 2 rest only on the fixed columns
//! with `r < 0`, and the [`Trail`] jumps back to the latest choice behind
//! those.

use super::branching::Branching;
use super::centre::Centre;
use super::local_search::{LocalSearch, penalty};
use super::subset::SubsetSums;
use super::trail::{Causes, Trail};
use super::window;
use crate::methods::shared::ladder::Target;
use crate::relax::{Outcome, Simplex};
use crate::ring::Direction;

/// Windows are checked when the allowance is worth this many pivots. A smaller
/// subtree is searched sooner than ruled out.
const WINDOWS_FROM: u64 = 4;

/// Centring takes several LPs, so its windows wait for an allowance of this
/// many pivots.
const CENTRE_FROM: u64 = 100;

/// The root has no sibling to be measured by, so it gets this allowance,
/// doubled with each level up to the last.
const ROOT_ALLOWANCE: u64 = 20_000;
const LAST_DOUBLING: u32 = 20;

/// The part of its work that each kind of tree gives to local search. That
/// finds routings and proves nothing.
const PROVER_LOCAL_PART: f64 = 0.1;
const PROBE_LOCAL_PART: f64 = 0.75;

/// Probes count their seeds up from 0, and never get here.
const PROVER_SEED: u64 = u64::MAX;

/// A pivot's work, in rough nanoseconds: for each free column, for each edge,
/// and for the rest.
const WORK_PER_COLUMN: usize = 4;
const WORK_PER_EDGE: usize = 8;
const WORK_PER_PIVOT: usize = 100;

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
    /// The node in hand. Its fixed columns are the way down from the root.
    lp: Simplex,
    target: Target,
    branching: Branching,
    trail: Trail,

    sums: SubsetSums,
    /// The work that the next node may spend on windows.
    allowance: u64,

    local_search: LocalSearch,
    /// The part of the work that goes to local search.
    local_part: f64,
    descents: u64,
    /// The solved root, from which every other descent starts.
    root: Option<Simplex>,

    /// The nearest miss so far, until it is taken, and its penalty.
    routing: Option<Vec<Direction>>,
    nearest: f64,

    branching_work: u64,
    centring_work: u64,
    nodes: u64,
    #[cfg(test)]
    window_prunes: u64,
}

impl Tree {
    /// A tree that mostly branches, to prove that the target is out of reach.
    pub fn prover(lp: Simplex, target: Target) -> Self {
        Self {
            branching: Branching::Largest,
            local_part: PROVER_LOCAL_PART,
            ..Self::probe(lp, target, PROVER_SEED, 0)
        }
    }

    /// A tree that mostly searches locally, to reach the target. A higher
    /// `level` allows larger subset sums.
    pub fn probe(mut lp: Simplex, target: Target, seed: u64, level: u32) -> Self {
        lp.set_room(&target.room);

        Self {
            branching: Branching::active(&lp),
            trail: Trail::new(&lp),
            lp,
            target,
            sums: SubsetSums::default(),
            allowance: ROOT_ALLOWANCE << level.min(LAST_DOUBLING),
            local_search: LocalSearch::new(seed, level),
            local_part: PROBE_LOCAL_PART,
            descents: 0,
            root: None,
            routing: None,
            nearest: f64::INFINITY,
            branching_work: 0,
            centring_work: 0,
            nodes: 0,
            #[cfg(test)]
            window_prunes: 0,
        }
    }

    pub fn target(&self) -> &Target {
        &self.target
    }

    /// Lowers the target. No room grows, so what was ruled out for the old one
    /// stays ruled out.
    pub fn aim(&mut self, target: Target) {
        if target.value < self.target.value {
            let mut rooms = target.room.iter().zip(&self.target.room);
            debug_assert!(rooms.all(|(new, old)| new <= old));

            self.lp.set_room(&target.room);
            self.target = target;

            // Both were measured against the old room.
            self.nearest = f64::INFINITY;
            self.root = None;
        }
    }

    pub fn work(&self) -> u64 {
        self.branching_work + self.sums.work + self.local_work()
    }

    fn local_work(&self) -> u64 {
        self.centring_work + self.local_search.work()
    }

    pub fn take_nodes(&mut self) -> u64 {
        std::mem::take(&mut self.nodes)
    }

    /// The columns' routes in the routing that reached the target, or in a new
    /// nearest miss.
    pub fn take_routing(&mut self) -> Option<Vec<Direction>> {
        self.routing.take()
    }

    /// Goes on from where it stopped, for about `slice` more work.
    pub fn search(&mut self, slice: u64) -> Finding {
        let end = self.work() + slice;
        while self.work() < end {
            let conflict = match self.visit() {
                Ok(Visit::Reached) => return Finding::Reached,
                Ok(Visit::Branched) => continue,
                Err(conflict) => conflict,
            };

            self.branching.learn(self.trail.chosen(&conflict));
            let Some(began) = self.trail.jump_back(&mut self.lp, conflict) else {
                return Finding::Exhausted;
            };

            // The next subtree is likely as large as its sibling was. Half of
            // that work is a fair stake on ruling it out at once.
            self.allowance = (self.work() - began) / 2;
        }
        Finding::Unfinished
    }

    /// Works on the node in hand. A step that rules it out fails with the
    /// choices that are to blame.
    fn visit(&mut self) -> Result<Visit, Causes> {
        self.solve_node();
        self.prune_by_gap()?;
        self.prune_by_windows()?;

        if self.reaches_target() {
            return Ok(Visit::Reached);
        }
        self.branch()?;
        Ok(Visit::Branched)
    }

    /// Pivots until the node's LP is solved, or its prices rule the node out.
    fn solve_node(&mut self) {
        let pivots = self.lp.pivots;
        let cutoff = self.target.cutoff;

        // A bound that passed the cutoff by a rounding error proves nothing.
        let outcome = self.lp.solve(cutoff);
        if outcome == Outcome::CutOff && self.lp.proved_bound() <= cutoff {
            self.lp.solve(f64::INFINITY);
        }

        self.branching_work += lp_work(&self.lp, pivots);
        self.nodes += 1;
    }

    /// Rules 1 and 2: fixes what the prices rule out, unless they rule out the
    /// node.
    fn prune_by_gap(&mut self) -> Result<(), Causes> {
        let free_before = self.lp.free().len();
        let is_open = fix_by_gap(&mut self.lp, self.target.cutoff).is_some();
        if is_open && self.lp.free().len() == free_before {
            return Ok(());
        }

        // Either prune rests on the bound, and so on what the bound rests on.
        let mut causes = Causes::default();
        blame_bound(&self.trail, &self.lp, &mut causes);
        if !is_open {
            return Err(causes);
        }
        self.trail.note(&self.lp, causes);
        Ok(())
    }

    /// Rule 3: asks whether some priced edge has no subset of demands that
    /// lands in its window.
    fn prune_by_windows(&mut self) -> Result<(), Causes> {
        let allowance = std::mem::take(&mut self.allowance);
        let one_pivot = lp_work(&self.lp, self.lp.pivots);
        if allowance < WINDOWS_FROM * one_pivot {
            return Ok(());
        }

        let mut check = WindowCheck {
            trail: &self.trail,
            sums: &mut self.sums,
            cutoff: self.target.cutoff,
            allowance,
            causes: Causes::default(),
        };
        let mut is_open = !check.rules_out(&mut self.lp);

        // The identity holds for any prices. A vertex of the LP prices one
        // tight cut, and the centre's prices show the others.
        if is_open && allowance > CENTRE_FROM * one_pivot {
            let mut centre = Centre::new(&self.lp, &self.target);
            let ample = self.local_search.ample_slack(&self.lp);
            while is_open && centre.advance(&self.target, ample) {
                is_open = !check.rules_out(&mut centre.lp);
            }
            self.branching_work += lp_work(&centre.lp, self.lp.pivots);
        }

        #[cfg(test)]
        {
            self.window_prunes += u64::from(!is_open);
        }
        if is_open { Ok(()) } else { Err(check.causes) }
    }

    /// Tries the resting routing, and then a local search if that has had less
    /// than its part of the work.
    fn reaches_target(&mut self) -> bool {
        if self.trail.is_at_root() {
            self.root = Some(self.lp.clone());
        }

        let cutoff = self.target.cutoff;
        let weights = self.lp.relief().figures();
        let miss = penalty(self.lp.resting_excess(), weights);
        if miss < self.nearest || miss <= cutoff {
            self.routing = Some(self.lp.routes());
            self.nearest = miss;
        }

        let local_budget = self.local_part * self.work() as f64;
        if miss > cutoff && self.local_work() as f64 <= local_budget {
            self.search_locally();
        }
        self.nearest <= cutoff
    }

    /// Works on a copy of the LP, so nothing that it fixes or moves is a prune.
    fn search_locally(&mut self) {
        let cutoff = self.target.cutoff;

        // Every other descent starts at the root, in case an early choice has
        // spoilt this subtree.
        self.descents += 1;
        let start = match &self.root {
            Some(root) if self.descents % 2 == 1 => root,
            _ => &self.lp,
        };

        // Start from the flow that leaves the most room.
        let mut centre = Centre::new(start, &self.target);
        let ample = self.local_search.ample_slack(start);
        while centre.advance(&self.target, ample) {
            if fix_by_gap(&mut centre.lp, cutoff).is_none() {
                break;
            }
        }
        self.centring_work += lp_work(&centre.lp, start.pivots);

        let weights = start.relief().figures();
        let (miss, flips) = self.local_search.descend(&centre, weights, cutoff);
        if miss < self.nearest {
            let mut routes = centre.lp.routes();
            for id in flips {
                routes[id as usize] = routes[id as usize].opposite();
            }
            self.routing = Some(routes);
            self.nearest = miss;
        }
    }

    /// Fixes a column to the side where most of it goes. Rule 4 applies when
    /// none is left that could help.
    fn branch(&mut self) -> Result<(), Causes> {
        let Some(&column) = self.branching.pick(&self.lp) else {
            // No prices say which fixed columns matter, so all are to blame.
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

/// What became of a node that was not ruled out.
enum Visit {
    Reached,
    Branched,
}

/// Rules 1 to 3 for one node, at one set of prices after another. Each set
/// builds on the columns that those before it fixed, so their causes add up.
struct WindowCheck<'a> {
    trail: &'a Trail,
    sums: &'a mut SubsetSums,
    cutoff: f64,
    allowance: u64,
    causes: Causes,
}

impl WindowCheck<'_> {
    fn rules_out(&mut self, lp: &mut Simplex) -> bool {
        // The gap sets the windows' width, so they rest on what it rests on.
        blame_bound(self.trail, lp, &mut self.causes);
        // This needs no note on the trail: it either repeats what the node has
        // fixed and noted, or works on a copy that is thrown away.
        let Some(gap) = fix_by_gap(lp, self.cutoff) else {
            return true;
        };

        let missed = window::missed_edge(lp, gap, self.allowance, self.sums);
        let Some(edge) = missed else {
            return false;
        };

        // Only the free columns were tried. A fixed one that meets the edge
        // might have filled the window, unless rule 2 holds it in place anyway.
        self.trail.blame(lp, &mut self.causes, |column| {
            column.entry(edge, lp.n()) != 0.0 && lp.reduced_cost(column) <= gap
        });
        true
    }
}

/// Adds the causes of the fixed columns that would rather move. Freeing any
/// other one leaves the bound as it is.
fn blame_bound(trail: &Trail, lp: &Simplex, causes: &mut Causes) {
    trail.blame(lp, causes, |column| lp.reduced_cost(column) < 0.0);
}

/// The gap from the LP's bound up to `cutoff`, having fixed the columns that
/// cannot afford to move. `None` when the bound is above it.
fn fix_by_gap(lp: &mut Simplex, cutoff: f64) -> Option<f64> {
    let gap = cutoff - lp.proved_bound();
    if gap >= 0.0 {
        lp.fix_by_reduced_cost(gap);
        Some(gap)
    } else {
        None
    }
}

/// The work of the pivots since there were `earlier`, and of one more pass.
fn lp_work(lp: &Simplex, earlier: u64) -> u64 {
    let passes = lp.pivots - earlier + 1;
    let columns = WORK_PER_COLUMN * lp.free().len();
    let edges = WORK_PER_EDGE * lp.prices().len();
    passes * (columns + edges + WORK_PER_PIVOT) as u64
}

#[cfg(test)]
impl Tree {
    /// The same tree without local search, which would find a routing that a
    /// wrong prune has lost, and with the allowance to check windows at its
    /// root.
    pub fn only_branching(self) -> Self {
        Self {
            local_part: -1.0,
            allowance: 1 << 20,
            ..self
        }
    }

    pub fn trail_holds_for(&self, routes: &[Direction]) -> bool {
        self.trail.holds_for(&self.lp, routes)
    }

    /// How often a window ruled out a node, and how often a dead end undid more
    /// than the last choice.
    pub fn window_prunes_and_jumps(&self) -> (u64, u64) {
        (self.window_prunes, self.trail.jumps)
    }
}
