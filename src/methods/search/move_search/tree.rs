//! Branch and bound over sets of moves.
//!
//! **Branching.** While an edge is overloaded, some further move must relieve it. Each such move is a
//! branch, and is barred from the branches after it, so no set is met twice and none is missed.
//!
//! **Bound.** For any prices `y ≥ 0`, the moves must save `Σ y·excess`, and `k` moves save at most the
//! `k` largest savings. A move that falls short even with the best `k − 1` others leaves the subtree.

use super::mover::{Mover, Savings};
use super::prices::relax;
use crate::ring::rank;

/// A prune leaves this part of the priced traffic as an allowance for rounding error.
const ALLOWANCE: f64 = 1e-12;
/// The caller hears from the search after this much work, about a millisecond.
const TICK: u64 = 300_000;

/// Each scan for the last move looks at this many times as many movers as the one before.
const SAMPLE: usize = 16;

/// What is sought: at most `most` moves that leave each edge within its `room`.
pub(super) struct Aim {
    pub room: Vec<f64>,
    pub most: usize,
}

/// Is shown each set of demands that meets the aim, and `None` now and again. It may make the aim
/// stricter, which keeps all that was pruned so far pruned. It returns whether to go on.
pub(super) type Judge<'a> = &'a mut dyn FnMut(Option<&[usize]>, &mut Aim) -> bool;

/// The work ran out, or the judge ended the search.
pub(super) struct Unfinished;

pub(super) struct MoveTree<'a> {
    aim: Aim,
    judge: Judge<'a>,
    chosen: Vec<usize>,
    work_left: u64,
    /// The sum of all values, which sets the size of rounding errors.
    traffic: f64,
}

impl<'a> MoveTree<'a> {
    /// Searches the `movers`, in ascending order of value, for what may be added to the moves `chosen`.
    pub fn search(
        movers: &[Mover],
        loads: &[f64],
        chosen: Vec<usize>,
        aim: Aim,
        work: u64,
        judge: Judge<'a>,
    ) -> Result<(), Unfinished> {
        let traffic = movers.iter().map(|mover| mover.value).sum();
        Self {
            aim,
            judge,
            chosen,
            work_left: work,
            traffic,
        }
        .explore(movers, loads)
    }

    fn explore(&mut self, movers: &[Mover], loads: &[f64]) -> Result<(), Unfinished> {
        self.spend(loads.len())?;
        if self.worst_edge(loads).is_none() && !(self.judge)(Some(&self.chosen), &mut self.aim) {
            return Err(Unfinished);
        }
        match (self.worst_edge(loads), self.moves_left()) {
            (None, _) | (_, 0) => Ok(()),
            (Some(edge), 1) => self.last_move(movers, loads, edge),
            (Some(edge), _) => self.branch(movers, loads, edge),
        }
    }

    fn moves_left(&self) -> usize {
        self.aim.most.saturating_sub(self.chosen.len())
    }

    fn excess<'b>(&'b self, loads: &'b [f64]) -> impl Iterator<Item = f64> + 'b {
        loads
            .iter()
            .zip(&self.aim.room)
            .map(|(load, room)| load - room)
    }

    fn worst_edge(&self, loads: &[f64]) -> Option<usize> {
        let overloaded = self
            .excess(loads)
            .enumerate()
            .filter(|&(_, excess)| excess > 0.0);
        overloaded
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(edge, _)| edge)
    }

    fn spend(&mut self, work: usize) -> Result<(), Unfinished> {
        let before = self.work_left;
        self.work_left = before.checked_sub(work as u64).ok_or(Unfinished)?;
        let goes_on = before / TICK == self.work_left / TICK || (self.judge)(None, &mut self.aim);
        if goes_on { Ok(()) } else { Err(Unfinished) }
    }

    fn descend(
        &mut self,
        mover: &Mover,
        others: &[Mover],
        loads: &[f64],
    ) -> Result<(), Unfinished> {
        self.chosen.push(mover.demand);
        self.explore(others, &mover.applied_to(loads))?;
        self.chosen.pop();
        Ok(())
    }

    /// The last move must clear the worst edge alone.
    fn last_move(
        &mut self,
        movers: &[Mover],
        loads: &[f64],
        worst: usize,
    ) -> Result<(), Unfinished> {
        let small =
            movers.partition_point(|mover| loads[worst] - mover.value > self.aim.room[worst]);
        self.spend(movers.len() - small)?;

        // The movers come in ascending order, so each that is tried may be a little better than the last,
        // and each that is better costs the judge a pass over all demands. A sample first finds one that
        // is nearly the best, which leaves few to improve on it.
        let candidates = &movers[small..];
        let mut stride = 1;
        while stride * SAMPLE < candidates.len() / SAMPLE {
            stride *= SAMPLE;
        }
        while stride > 0 {
            self.try_each(candidates.iter().step_by(stride), loads, worst)?;
            stride /= SAMPLE;
        }
        Ok(())
    }

    /// An edge that stops one move mostly stops the next, so it is asked first.
    fn try_each<'m>(
        &mut self,
        movers: impl Iterator<Item = &'m Mover>,
        loads: &[f64],
        worst: usize,
    ) -> Result<(), Unfinished> {
        let n = loads.len() / 2;
        let mut blocker = worst;
        for mover in movers.filter(|mover| mover.relief(worst, n) > 0.0) {
            let blocks = |&edge: &usize| {
                loads[edge] - mover.value * mover.relief(edge, n) > self.aim.room[edge]
            };
            match std::iter::once(blocker).chain(0..2 * n).find(blocks) {
                Some(edge) => blocker = edge,
                None => self.descend(mover, &[], loads)?,
            }
        }
        Ok(())
    }

    fn branch(&mut self, movers: &[Mover], loads: &[f64], worst: usize) -> Result<(), Unfinished> {
        let n = loads.len() / 2;
        let excess: Vec<f64> = self.excess(loads).collect();
        let mut relaxation = relax(movers, &excess, self.moves_left());
        self.spend((relaxation.pivots + 2) * (movers.len() + 2 * n))?;
        relaxation
            .prices
            .retain(|&(_, price)| price > 0.0 && price.is_finite());
        let prices = &relaxation.prices;
        let savings = Savings::new(prices.iter().copied(), n);
        let saving = |mover: &Mover| mover.value * savings.per_unit(mover);

        let need = self.need(prices, loads);
        let largest = rank::lowest(
            movers.iter().map(|mover| -saving(mover)),
            self.moves_left() - 1,
        );
        let others_save: f64 = largest
            .iter()
            .map(|&place| saving(&movers[place]).max(0.0))
            .sum();
        let mut open: Vec<Mover> = movers
            .iter()
            .filter(|mover| saving(mover) + others_save >= need)
            .copied()
            .collect();

        let relievers = |edge: usize| {
            open.iter()
                .filter(|mover| mover.relief(edge, n) > 0.0)
                .count()
        };
        let overloaded = prices
            .iter()
            .map(|price| price.0)
            .filter(|&edge| excess[edge] > 0.0);
        let edge = overloaded
            .chain([worst])
            .min_by_key(|&edge| relievers(edge))
            .unwrap_or(worst);

        let mut ranked = rank::ascending(&open, |mover| -saving(mover));
        let mut previous: Option<Mover> = None;
        let mut place = 0;
        while let Some(skipped) = ranked[place..]
            .iter()
            .position(|mover| mover.relief(edge, n) > 0.0)
        {
            place += skipped;
            let mover = ranked.remove(place);
            let Some(others) = self.moves_left().checked_sub(1) else {
                break;
            };
            let others_save: f64 = ranked
                .iter()
                .take(others)
                .map(|other| saving(other).max(0.0))
                .sum();
            // Later branches save less and have fewer others, so they fall short too.
            if saving(&mover) + others_save < self.need(prices, loads) {
                break;
            }
            // Both lists shrink by a pass over them, which counts as work even if no branch follows.
            open.retain(|other| other.demand != mover.demand);
            self.spend(open.len())?;
            // Whatever a twin could do, the branch before has done.
            if !previous
                .replace(mover)
                .is_some_and(|previous| previous.is_twin_of(&mover))
            {
                self.descend(&mover, &open, loads)?;
            }
        }
        Ok(())
    }

    /// What the moves must save at these prices, less the allowance.
    fn need(&self, prices: &[(usize, f64)], loads: &[f64]) -> f64 {
        let owed = |&(edge, price): &(usize, f64)| {
            let excess = loads[edge] - self.aim.room[edge];
            price * (excess - ALLOWANCE * (self.traffic + excess.abs()))
        };
        prices.iter().map(owed).sum()
    }
}
