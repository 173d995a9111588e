//! The best routing or design, with proof. An anytime search that starts from
//! the rounded answer.
//!
//! It keeps the *incumbent*, which is the best routing so far, and a lower
//! bound, and ends when they meet. All of its work is one question, asked of
//! many *targets*: does any routing reach this α, or this cost? A yes lowers
//! the incumbent. A no lifts the bound to the next value that whole demands can
//! make, the next rung of the [`Ladder`].
//!
//! On real traffic the optimum is mostly the first rung above the LP's bound,
//! so most of the work is to *hit* that rung. Two searches therefore run side
//! by side:
//!
//! - the **prover**, one branch-and-bound [tree] that always aims just below
//!   the incumbent. When it is exhausted, the incumbent is optimal;
//! - the **[prober]**, a series of fresh trees with growing budgets that aim at
//!   the bound, or between it and the incumbent. Each one that ends closes the
//!   gap from one side.
//!
//! Both go in slices of counted work, never of time, so the answer is the same
//! on every machine and whether or not they share a thread.
//!
//! # Why the proof holds
//!
//! A yes needs no trust, since each routing's value is computed afresh. So
//! [`local_search`] and the [`prober`] may guess as they like, [`branching`]
//! may pick any free demand, and [`centre`] may move the prices anywhere as
//! long as it puts the target's room back. A no is right only if no prune loses
//! every routing that reaches the target. These are all the prunes, and each is
//! argued where it is made:
//!
//! | what is passed over | because | in |
//! |---|---|---|
//! | gains below half of `OPTIMAL_GAP` | "optimal" allows for them | [`Ladder`] |
//! | values between two rungs | loads are whole numbers of units | [`Ladder`] |
//! | a whole target | not even single units can be routed | [`whole_units`] |
//! | a node | its bound is above the target | [`tree`], rule 1 |
//! | one side of a demand | it costs more than the gap | [`tree`], rule 2 |
//! | a node | no subset of demands fills a priced edge | [`window`], rule 3 |
//! | a node | no free demand relieves an overload | [`tree`], rule 4 |
//! | the other side of a choice | the dead end did not rest on it | [`trail`] |
//! | equal demands that cross over | swapping them raises no load | [`trail`] |
//! | purchases of modules | too dear, or too small | [`modules`] |
//!
//! A new prune is one more step of `Tree::visit`, and must
//!
//! - name every fixed column that it rests on, through `Trail::blame`;
//! - record any column that it fixes, through `Trail::note`, or else a backjump
//!   takes it for part of the next choice and may skip too much;
//! - stay true when the target is lowered, since the prover keeps its tree;
//! - count its work, so that the slices end alike on every machine.
//!
//! A planner's rule needs no prune if the instance can lower it to pins, closed
//! edges and base load.

mod branching;
mod centre;
mod feasibility;
mod incumbent;
mod local_search;
mod modules;
mod prober;
mod steady;
mod subset;
#[cfg(test)]
mod tests;
mod trail;
mod tree;
mod window;

use incumbent::{offer, raise};
use prober::Prober;
pub(crate) use steady::give_back;
use tree::{Finding, Tree};

use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::progress::{Progress, Stopped, Watch};
use crate::methods::shared::whole_units;
use crate::relax::Simplex;
use crate::round::Reason;

/// The work of the first slice, in rough nanoseconds. It is short, since most
/// rings are settled at once.
const FIRST_SLICE: u64 = 50_000;

/// Each slice is longer than the one before by one part in this many.
const SLICE_GROWTH: u64 = 4;

/// The caller can stop the search only between slices, so none is longer than
/// this.
const LONGEST_SLICE: u64 = 8_000_000;

/// Below this, starting a thread costs more than it saves.
const THREADED_SLICE: u64 = 1_000_000;

/// Turns the rounded answer in `progress` into the best one, or the best that
/// there is time for.
pub(crate) fn improve(
    goal: &Goal,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    let mut ended = Ok(());
    if !progress.is_proved() {
        ended = watch.check(progress);
    }

    // Two routings cost nothing to try, even when the time is up.
    if progress.shortest_value < progress.value {
        let shortest = goal.program.shortest.clone();
        offer(goal, progress, shortest, Reason::ShortestPaths);
    }
    steady::offer_routes_in_service(goal, progress);

    if ended.is_ok() {
        let has_modules = !goal.instance().modules().is_empty();
        ended = match goal.measure {
            Measure::Cost { keep } if has_modules => modules::search(goal, keep, progress, watch),
            _ => search(goal, progress, watch),
        };
    }
    steady::settle(goal, progress, ended.is_err());

    // A stop that came after the proof has cut nothing short.
    if progress.is_proved() { Ok(()) } else { ended }
}

/// Closes the gap between the incumbent and the bound, with no regard to the
/// routes in service.
pub(crate) fn search(
    goal: &Goal,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    if progress.is_proved() {
        return Ok(());
    }

    // Every tree starts from a copy of this LP, solved.
    let ladder = Ladder::new(goal);
    let mut root = ladder.simplex(&ladder.target(progress.bound));
    lift_to_whole_loads(goal, &ladder, &mut root, progress, watch)?;

    let mut prober = Prober::new(&ladder, &root, progress);
    let mut prover = Tree::prover(root.clone(), ladder.just_below(progress.value));
    let mut slice = FIRST_SLICE;
    while !progress.is_proved() {
        let (probed, proved) =
            side_by_side(slice, || prober.tree.search(slice), || prover.search(slice));

        // Always in this order, whichever thread ended first.
        collect(goal, &ladder, &mut prober.tree, probed, progress);
        collect(goal, &ladder, &mut prover, proved, progress);

        let to_beat = match proved {
            Finding::Exhausted => break,
            // Its target must fall, even if the routing that reached it is a
            // rounding error above it when summed afresh.
            Finding::Reached => progress.value.min(prover.target().value),
            Finding::Unfinished => progress.value,
        };
        prover.aim(ladder.just_below(to_beat));
        prober.plan(probed, progress);

        slice = (slice + slice / SLICE_GROWTH).min(LONGEST_SLICE);
        watch.check(progress)?;
    }
    Ok(())
}

/// The search's first step alone, which raises the bound in `progress`.
pub(crate) fn lift(goal: &Goal, progress: &mut Progress, watch: &mut Watch) {
    if !progress.is_proved() && watch.check(progress).is_ok() {
        let ladder = Ladder::new(goal);
        let mut root = ladder.simplex(&ladder.target(progress.bound));
        // A lift that is cut short leaves a true bound too.
        lift_to_whole_loads(goal, &ladder, &mut root, progress, watch).ok();
    }
}

/// Solves `root`, and lifts the LP's bound as far as the demands' common unit
/// allows without any branching.
fn lift_to_whole_loads(
    goal: &Goal,
    ladder: &Ladder,
    root: &mut Simplex,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    let lp_bound = progress.bound;
    let ended = match (goal.measure, ladder.unit()) {
        (Measure::Alpha, Some(_)) => whole_units::raise_bound(ladder, root, progress, watch),
        _ => {
            root.solve(f64::INFINITY);
            progress.bound = ladder.cost_at_or_above(lp_bound);
            Ok(())
        }
    };

    // The trace shows the whole rise as one step, even if it was cut short.
    let lifted = progress.bound;
    progress.bound = lp_bound;
    raise(progress, lifted, Reason::WholeLoads);
    ended
}

/// Takes over what a tree has found in its last slice: a routing, or a bound.
fn collect(
    goal: &Goal,
    ladder: &Ladder,
    tree: &mut Tree,
    finding: Finding,
    progress: &mut Progress,
) {
    progress.run.effort.nodes += tree.take_nodes();

    if let Some(columns) = tree.take_routing() {
        let routes = goal.program.routes(&columns);
        offer(goal, progress, routes, Reason::Search);
    }
    if finding == Finding::Exhausted {
        raise(progress, ladder.above(tree.target()), Reason::Exhausted);
    }
}

/// Runs two independent jobs, on two threads where that pays.
fn side_by_side<T: Send>(
    work: u64,
    mut first: impl FnMut() -> T + Send,
    second: impl FnOnce() -> T,
) -> (T, T) {
    let (threaded, second) = std::thread::scope(|scope| {
        // Where there are no threads, as in wasm, none starts.
        let mut thread = None;
        if work >= THREADED_SLICE {
            let builder = std::thread::Builder::new();
            thread = builder.spawn_scoped(scope, &mut first).ok();
        }

        let second = second();
        let Some(thread) = thread else {
            return (None, second);
        };
        match thread.join() {
            Ok(first) => (Some(first), second),
            Err(panic) => std::panic::resume_unwind(panic),
        }
    });

    (threaded.unwrap_or_else(first), second)
}
