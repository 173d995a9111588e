//! Wilfong and Winkler's test, for the problem in which demands may split into
//! whole units.
//!
//! A fractional routing is *flush* when its forward total is a whole number of
//! units. Every routing of whole units is flush, and rounding a flush one
//! raises no load past the next whole number. So a target is reachable exactly
//! when a flush routing fits its whole capacities. With equal demands that is
//! the problem itself; with unequal ones it is a lower bound, at least as
//! strong as the LP's.
//!
//! A duplex ring has a test of parity in its place. Moving one unit changes the
//! load of every link by 1, so the loads of any routing differ from those of
//! any other all by even numbers, or all by odd ones. For each of the two cases
//! the rooms can be rounded down to the right parity.

use super::ladder::{Ladder, Target};
use super::progress::{Progress, Stopped, Watch};
use crate::methods::OPTIMAL_GAP;
use crate::relax::{Outcome, Simplex};
use crate::ring::Footprint;

/// An excess, in units, that can only be rounding error.
const NO_EXCESS: f64 = 1e-7;

/// The answer is mostly the first or second rung, so this many are tried in
/// turn before bisecting.
const RUNGS_IN_TURN: usize = 3;

/// Why no routing was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Miss {
    /// Prices prove that there is none.
    Proved,
    /// An LP stalled, so there may be one.
    Stalled,
}

/// The LP, solved, of a flush routing that fits `target`.
///
/// The least excess is convex in the forward total. So if some total fits, and
/// the whole totals on either side of it do not, none beyond them does. That
/// needs a total that does fit, which a stalled LP lacks.
pub(crate) fn flush_routing(lp: &mut Simplex, target: &Target) -> Result<Simplex, Miss> {
    lp.set_room(&target.room);
    remove_excess(lp)?;

    // The whole totals on either side of the LP's own, the nearer one first.
    let total = lp.forward_total();
    let nearest = total.round();
    let other = ((total - nearest).abs() > NO_EXCESS).then(|| nearest + (total - nearest).signum());

    let mut miss = Miss::Proved;
    for whole in [nearest].into_iter().chain(other) {
        let mut flush = lp.clone();
        flush.hold_forward_total(whole);
        match remove_excess(&mut flush) {
            Ok(()) => return Ok(flush),
            Err(Miss::Stalled) => miss = Miss::Stalled,
            Err(Miss::Proved) => {}
        }
    }
    Err(miss)
}

/// Solves for a fractional routing without excess. Prices refute one however
/// the pivots ended.
fn remove_excess(lp: &mut Simplex) -> Result<(), Miss> {
    match lp.solve(f64::INFINITY) {
        _ if lp.proved_bound() > NO_EXCESS => Err(Miss::Proved),
        Outcome::Optimal => Ok(()),
        Outcome::Stalled | Outcome::CutOff => Err(Miss::Stalled),
    }
}

/// False when prices prove that no routing of whole units reaches `target`.
pub(crate) fn may_reach(ladder: &Ladder, lp: &mut Simplex, target: &Target) -> bool {
    debug_assert!(ladder.unit().is_some());

    match ladder.footprint() {
        Footprint::OneWay => flush_routing(lp, target).err() != Some(Miss::Proved),
        Footprint::Duplex => may_reach_with_either_parity(lp, target),
    }
}

fn may_reach_with_either_parity(lp: &mut Simplex, target: &Target) -> bool {
    // The resting routing is the one that the others are compared with.
    lp.read_against(&target.room);
    let excess = lp.resting_excess().to_vec();

    for parity in [0.0, 1.0] {
        let mut rooms = target.room.clone();
        for (room, excess) in rooms.iter_mut().zip(&excess) {
            *room -= (excess + parity).rem_euclid(2.0);
        }

        lp.set_room(&rooms);
        if remove_excess(lp) != Err(Miss::Proved) {
            return true;
        }
    }
    false
}

/// Raises the bound to the least α that whole units reach, by bisection over
/// the ladder's rungs.
pub(crate) fn raise_bound(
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

        let target = ladder.target(if probe < RUNGS_IN_TURN {
            progress.bound
        } else {
            progress.bound.midpoint(reachable)
        });
        if may_reach(ladder, lp, &target) {
            reachable = ladder.at_or_below(&target);
        } else {
            progress.bound = ladder.above(&target);
        }
        watch.check(progress)?;
    }
    Ok(())
}
