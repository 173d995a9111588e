//! Keeps the incumbent, the best routing so far, with the lower bound, and
//! records how the gap closes.

use crate::methods::shared::goal::Goal;
use crate::methods::shared::progress::Progress;
use crate::ring::Routing;
use crate::round::{Reason, Step};

/// A bound that is higher by less than this part is the same bound, computed
/// another way.
const LEAST_RISE: f64 = 1e-12;

/// Takes `routes` if they are better.
pub(super) fn offer(goal: &Goal, progress: &mut Progress, routes: Routing, reason: Reason) {
    if goal.value_of(&routes) < progress.value {
        adopt(goal, progress, routes, reason);
    }
}

/// Makes `routes` the incumbent, whatever their value.
pub(super) fn adopt(goal: &Goal, progress: &mut Progress, routes: Routing, reason: Reason) {
    // The new step starts where the last one that stays in the trace ended.
    let mut before = std::mem::replace(&mut progress.run.routes, routes);
    for demand in take_minor_step(progress, reason) {
        before[demand] = before[demand].opposite();
    }

    progress.run.loads = goal.instance().loads(&progress.run.routes);
    progress.value = goal.value(&progress.run.loads);

    let flips = (0..before.len())
        .filter(|&demand| before[demand] != progress.run.routes[demand])
        .collect();
    record(progress, flips, reason);
}

/// Takes `bound` if it is higher.
pub(super) fn raise(progress: &mut Progress, bound: f64, reason: Reason) {
    if bound > progress.bound * (1.0 + LEAST_RISE) {
        take_minor_step(progress, reason);
        progress.bound = bound.min(progress.value);
        record(progress, Vec::new(), reason);
    }
}

fn record(progress: &mut Progress, flips: Vec<usize>, reason: Reason) {
    progress.run.steps.push(Step::Improve {
        flips,
        value: progress.value,
        bound: progress.bound.min(progress.value),
        reason,
    });
}

/// Removes the last step if it has this reason and did not halve the gap, and
/// gives its flips for the next step to include. That keeps the trace short
/// however long the search crawls.
fn take_minor_step(progress: &mut Progress, reason: Reason) -> Vec<usize> {
    let [.., earlier, last] = &progress.run.steps[..] else {
        return Vec::new();
    };
    let Step::Improve {
        reason: last_reason,
        flips,
        ..
    } = last
    else {
        return Vec::new();
    };

    let is_minor = 2.0 * gap_after(last, progress) > gap_after(earlier, progress);
    if *last_reason != reason || !is_minor {
        return Vec::new();
    }

    let flips = flips.clone();
    progress.run.steps.pop();
    flips
}

fn gap_after(step: &Step, progress: &Progress) -> f64 {
    match step {
        Step::Improve { value, bound, .. } => value - bound,
        // Any other step is one of the rounding that the search starts from.
        _ => progress.rounded_value - progress.lp_value,
    }
}
