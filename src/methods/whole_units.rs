//! Wilfong and Winkler's test, for the problem in which demands may split into whole units.
//!
//! A fractional routing is *flush* when its forward total is a whole number of units. Every routing
//! of whole units is flush, and rounding a flush one raises no load past the next whole number. So a
//! target is reachable exactly when a flush routing fits its whole capacities. With equal demands that
//! is the problem itself; with unequal ones it is a lower bound, at least as strong as the LP's.

use super::OPTIMAL_GAP;
use super::ladder::{Ladder, Target};
use super::progress::{Progress, Stopped, Watch};
use crate::relax::Simplex;

/// An excess, in units, that can only be rounding error.
const NO_EXCESS: f64 = 1e-7;

/// The LP, solved, of a flush routing that fits `target`, or `None` when prices prove that none does.
///
/// The least excess is convex in the forward total, so the whole totals next to the LP's own suffice.
pub(super) fn flush_routing(lp: &mut Simplex, target: &Target) -> Option<Simplex> {
    let fits = |lp: &mut Simplex| {
        lp.solve(f64::INFINITY);
        lp.proved_bound() <= NO_EXCESS
    };
    lp.set_room(&target.room);
    if !fits(lp) {
        return None;
    }
    let total = lp.forward_total();
    let nearest = total.round();
    let other = ((total - nearest).abs() > NO_EXCESS).then(|| nearest + (total - nearest).signum());
    [nearest].into_iter().chain(other).find_map(|whole| {
        let mut flush = lp.clone();
        flush.hold_forward_total(whole);
        fits(&mut flush).then_some(flush)
    })
}

/// Raises the bound to the least α that whole units reach, by bisection over the ladder's rungs.
pub(super) fn raise_bound(
    ladder: &Ladder,
    lp: &mut Simplex,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    let mut reachable = progress.value;
    for probe in 0.. {
        if reachable - progress.bound <= OPTIMAL_GAP / 4.0 * reachable {
            break;
        }
        // The answer is mostly the first or second rung.
        let target =
            ladder.target(if probe < 3 { progress.bound } else { progress.bound.midpoint(reachable) });
        match flush_routing(lp, &target) {
            Some(_) => reachable = ladder.at_or_below(&target),
            None => progress.bound = ladder.above(&target),
        }
        watch.check(progress)?;
    }
    Ok(())
}
