//! The rings on which a student carries out Wilfong and Winkler's method alone.
//!
//! Each has unit demands and a best flush routing in tenths. In whatever order
//! the student uncrosses, that takes two or three trades and leaves a staircase
//! of four or more. An LP's vertex splits too few demands for that, so the
//! routing is found by a random walk toward the best flush routings.

use super::desk::{DUST, Desk};
use super::exercises::{demands, desk, is_whole};
use super::lettered::ring_of;
use crate::gallery::Dice;
use crate::ring::{Direction, Instance, PerEdge};

const NODES: usize = 7;
const DEMANDS: usize = 7;
/// A walk that has not arrived after this many moves is given up, and another
/// ring is drawn.
const MOVES: usize = 300;

pub(super) fn ring(dice: &mut Dice) -> Option<Instance> {
    let demands = demands(dice, NODES, DEMANDS, |_| 1);
    let has_a_real_choice = demands
        .iter()
        .all(|demand| (2..=NODES - 2).contains(&demand.length(Direction::Forward, NODES)));
    if !has_a_real_choice {
        return None;
    }

    // On a capacity of 1, α is the largest load.
    let unit_ring = ring_of(NODES, 1.0, demands.clone())?;
    let desk = desk(&unit_ring);
    let (total, level) = best_flush(&desk)?;
    let optimum = level.ceil();
    let on_shortest_paths = unit_ring.alpha(&unit_ring.loads(&unit_ring.shortest_routes().ok()?));
    if is_whole(level) || !is_whole(10.0 * level) || on_shortest_paths <= optimum {
        return None;
    }

    let shares = walk_down(dice, &unit_ring, total, level)?;
    if !is_enough_work(&desk, &shares, 0) {
        return None;
    }
    let given = demands
        .iter()
        .zip(shares)
        .map(|(demand, share)| demand.with_share(share));
    ring_of(NODES, optimum, given.collect())
}

/// The least whole forward total of a best flush routing, and `L`.
fn best_flush(desk: &Desk) -> Option<(usize, f64)> {
    let mut best = (0, f64::INFINITY);
    for total in 0..=DEMANDS {
        let level = desk.held(total as f64)?.alpha;
        if level < best.1 - DUST {
            best = (total, level);
        }
    }
    Some(best)
}

/// Shares in tenths that add up to `total`, with no load above `level`.
///
/// It starts from shares that are as even as they can be, so that many stay
/// split. A move passes a tenth from one demand to another, and stands unless
/// it adds to the overload.
fn walk_down(dice: &mut Dice, ring: &Instance, total: usize, level: f64) -> Option<Vec<f64>> {
    let shares_of = |tenths: &[usize; DEMANDS]| tenths.map(|tenths| tenths as f64 / 10.0);
    let overload_of =
        |tenths: &[usize; DEMANDS]| overload(&ring.split_loads(&shares_of(tenths)), level);

    let mut tenths: [usize; DEMANDS] = std::array::from_fn(|place| (10 * total + place) / DEMANDS);
    let mut least = overload_of(&tenths);
    for _ in 0..MOVES {
        if least < DUST {
            return Some(shares_of(&tenths).to_vec());
        }
        let giver = dice.below(DEMANDS);
        let taker = dice.below(DEMANDS);
        if tenths[giver] == 0 || tenths[taker] == 10 {
            continue;
        }
        let mut moved = tenths;
        moved[giver] -= 1;
        moved[taker] += 1;
        let after = overload_of(&moved);
        if after < least + DUST {
            (tenths, least) = (moved, after);
        }
    }
    None
}

fn overload(loads: &PerEdge, level: f64) -> f64 {
    loads.all().iter().map(|load| (load - level).max(0.0)).sum()
}

/// Whether every way to go on from `trades` uncrossings ends after two or
/// three, with four or more split.
fn is_enough_work(desk: &Desk, shares: &[f64], trades: usize) -> bool {
    let pairs = desk.parallel_pairs(shares).collect::<Vec<_>>();
    if pairs.is_empty() {
        return (2..=3).contains(&trades) && desk.split(shares).len() >= 4;
    }
    pairs.into_iter().all(|(inner, outer)| {
        is_enough_work(
            desk,
            &desk.try_pair(shares, inner, outer).shares,
            trades + 1,
        )
    })
}
