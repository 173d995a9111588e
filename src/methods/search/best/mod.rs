//! The best routing or design, with proof. An anytime search that starts from the rounded answer.
//!
//! On real traffic the optimum is mostly the LP's bound, lifted to the next load that whole demands
//! can make, so most of the work is to *hit* that bound. Two searches therefore run side by side:
//!
//! - the **prover**, one branch-and-bound tree that always aims just below the best routing so far.
//!   When it is exhausted, that routing is optimal;
//! - the **prober**, a series of fresh trees with growing budgets that aim at the lower bound, or
//!   between it and the best routing. Each one that ends closes the gap from one side.
//!
//! Only an exhausted [tree](tree) or the test for [whole units](whole_units) raises the bound, to the next
//! rung of the [`Ladder`]. Local search only finds routings, whose values are computed afresh.
//!
//! Both go in slices of counted work, never of time, so the answer is the same on every machine and
//! whether or not they share a thread.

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
use crate::round::Reason;

/// The work of the first slice and of the longest, in rough nanoseconds.
const FIRST_SLICE: u64 = 50_000;
const LONGEST_SLICE: u64 = 8_000_000;
/// Below this, starting a thread costs more than it saves.
const THREADED_SLICE: u64 = 1_000_000;

pub(crate) fn improve(
    goal: &Goal,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    let listening = if progress.is_proved() {
        Ok(())
    } else {
        watch.check(progress)
    };
    if progress.shortest_value < progress.value {
        offer(
            goal,
            progress,
            goal.program.shortest.clone(),
            Reason::ShortestPaths,
        );
    }
    steady::offer_routes_in_service(goal, progress);
    let ended = listening.and_then(|()| match goal.measure {
        Measure::Cost { keep } if !goal.instance().modules().is_empty() => {
            modules::search(goal, keep, progress, watch)
        }
        _ => search(goal, progress, watch),
    });
    steady::settle(goal, progress, ended.is_err());
    if progress.is_proved() { Ok(()) } else { ended }
}

/// Closes the gap between the best routing and the bound, with no regard to the routes in service.
pub(crate) fn search(
    goal: &Goal,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    if progress.is_proved() {
        return Ok(());
    }
    let ladder = Ladder::new(goal);
    let mut root = ladder.simplex(&ladder.target(progress.bound));
    let lp_bound = progress.bound;
    let lifted = match (goal.measure, ladder.unit()) {
        (Measure::Alpha, Some(_)) => whole_units::raise_bound(&ladder, &mut root, progress, watch),
        _ => {
            root.solve(f64::INFINITY);
            progress.bound = ladder.cost_at_or_above(lp_bound);
            Ok(())
        }
    };
    let whole_bound = std::mem::replace(&mut progress.bound, lp_bound);
    raise(progress, whole_bound, Reason::WholeLoads);
    lifted?;

    let mut prober = Prober::new(&ladder, &root, progress);
    let mut prover = Tree::prover(root.clone(), ladder.just_below(progress.value));
    let mut slice = FIRST_SLICE;
    while !progress.is_proved() {
        let (probed, proved) =
            side_by_side(slice, || prober.tree.search(slice), || prover.search(slice));
        for (finding, tree) in [(&probed, &mut prober.tree), (&proved, &mut prover)] {
            progress.run.effort.nodes += tree.take_nodes();
            if let Some(columns) = tree.take_routing() {
                offer(
                    goal,
                    progress,
                    goal.program.routes(&columns),
                    Reason::Search,
                );
            }
            if *finding == Finding::Exhausted {
                raise(progress, ladder.above(tree.target()), Reason::Exhausted);
            }
        }
        match proved {
            Finding::Exhausted => break,
            Finding::Reached => {
                prover.aim(ladder.just_below(progress.value.min(prover.target().value)))
            }
            Finding::Unfinished => prover.aim(ladder.just_below(progress.value)),
        }
        prober.plan(probed, progress);
        slice = (slice + slice / 4).min(LONGEST_SLICE);
        watch.check(progress)?;
    }
    Ok(())
}

/// Runs two independent jobs, on two threads where that pays.
fn side_by_side<T: Send>(
    work: u64,
    mut first: impl FnMut() -> T + Send,
    second: impl FnOnce() -> T,
) -> (T, T) {
    let (threaded, second) = std::thread::scope(|scope| {
        let thread = (work >= THREADED_SLICE).then(|| {
            std::thread::Builder::new()
                .spawn_scoped(scope, &mut first)
                .ok()
        });
        let second = second();
        (
            thread.flatten().map(|thread| {
                thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }),
            second,
        )
    });
    (threaded.unwrap_or_else(first), second)
}
