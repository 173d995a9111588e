//! Branch and bound over sets of moves.
//!
//! **Branching.** While an edge is overloaded, some further move must relieve
//! it. Each such move is a branch, and is barred from the branches after it, so
//! no set is met twice and none is missed.
//!
//! **Bound.** For any prices `y ≥ 0`, the moves must save `Σ y·excess`, and `k`
//! moves save at most the `k` largest savings. A move that falls short even
//! with the best `k − 1` others leaves the subtree.

use super::excess;
use super::mover::{Mover, Savings};
use super::prices::relax;
use crate::ring::{Footprint, rank};

/// A prune leaves this part of the priced traffic as an allowance for rounding
/// error.
const ALLOWANCE: f64 = 1e-12;
/// The caller hears from the search after this much work, about a millisecond.
const TICK: u64 = 300_000;

/// Each scan for the last move looks at this many times as many movers as the
/// one before.
const SAMPLE: usize = 16;

/// Where a tree starts.
#[derive(Clone)]
pub(super) struct Root {
    /// The demands that have moved already.
    pub moves: Vec<usize>,
    /// Those that still may, in ascending order of value.
    pub movers: Vec<Mover>,
    pub loads: Vec<f64>,
    pub footprint: Footprint,
}

impl Root {
    /// For a mover that is not, or no longer, among its own.
    pub fn make_move(&mut self, mover: &Mover) {
        self.moves.push(mover.demand);
        self.loads = mover.applied_to(&self.loads);
    }
}

/// What is sought: at most `most` moves that leave each edge within its `room`.
pub(super) struct Aim {
    pub room: Vec<f64>,
    pub most: usize,
}

/// Is shown each set of demands that meets the aim, and `None` now and again.
/// It may make the aim stricter, which keeps all that was pruned so far pruned.
/// It returns whether to go on.
pub(super) type Judge<'a> = &'a mut dyn FnMut(Option<&[usize]>, &mut Aim) -> bool;

/// The work ran out, or the judge ended the search.
pub(super) struct Unfinished;

pub(super) struct MoveTree<'a> {
    aim: Aim,
    judge: Judge<'a>,
    /// The demands moved on the way to the node in hand.
    chosen: Vec<usize>,
    footprint: Footprint,
    work_left: u64,
    /// The sum of all values, which sets the size of rounding errors.
    traffic: f64,
}

impl<'a> MoveTree<'a> {
    /// Shows `judge` the sets that add to the root's moves and meet the aim.
    /// `Ok` says that none is left.
    pub fn search(root: &Root, aim: Aim, work: u64, judge: Judge<'a>) -> Result<(), Unfinished> {
        let mut tree = Self {
            aim,
            judge,
            chosen: root.moves.clone(),
            footprint: root.footprint,
            work_left: work,
            traffic: root.movers.iter().map(|mover| mover.value).sum(),
        };
        tree.explore(&root.movers, &root.loads)
    }

    fn explore(&mut self, movers: &[Mover], loads: &[f64]) -> Result<(), Unfinished> {
        self.spend(loads.len())?;

        let meets_aim = self.worst_edge(loads).is_none();
        if meets_aim && !(self.judge)(Some(&self.chosen), &mut self.aim) {
            return Err(Unfinished);
        }

        // The judge may have made the aim stricter, so look again.
        match (self.worst_edge(loads), self.moves_left()) {
            (None, _) | (_, 0) => Ok(()),
            (Some(edge), 1) => self.last_move(movers, loads, edge),
            (Some(edge), _) => self.branch(movers, loads, edge),
        }
    }

    fn moves_left(&self) -> usize {
        self.aim.most.saturating_sub(self.chosen.len())
    }

    /// The edge that is furthest above its room, if any is.
    fn worst_edge(&self, loads: &[f64]) -> Option<usize> {
        let mut worst = None;
        let mut largest = 0.0;
        for (edge, (load, room)) in loads.iter().zip(&self.aim.room).enumerate() {
            let excess = load - room;
            if excess > 0.0 && excess >= largest {
                worst = Some(edge);
                largest = excess;
            }
        }
        worst
    }

    /// Counts work, and at each tick lets the judge stop the search.
    fn spend(&mut self, work: usize) -> Result<(), Unfinished> {
        let before = self.work_left;
        self.work_left = before.checked_sub(work as u64).ok_or(Unfinished)?;

        let has_ticked = before / TICK != self.work_left / TICK;
        if has_ticked && !(self.judge)(None, &mut self.aim) {
            return Err(Unfinished);
        }
        Ok(())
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

        // The movers come in ascending order, so each that is tried may be a
        // little better than the last, and each that is better costs the judge
        // a pass over all demands. A sample first finds one that is nearly the
        // best, which leaves few to improve on it.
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
        for mover in movers {
            if mover.relief(worst, n) <= 0.0 {
                continue;
            }

            let blocks = |&edge: &usize| {
                let load = loads[edge] - mover.value * mover.relief(edge, n);
                load > self.aim.room[edge]
            };
            match std::iter::once(blocker).chain(0..2 * n).find(blocks) {
                Some(edge) => blocker = edge,
                None => self.descend(mover, &[], loads)?,
            }
        }
        Ok(())
    }

    /// With two or more moves left: tries each one that relieves some
    /// overloaded edge.
    fn branch(&mut self, movers: &[Mover], loads: &[f64], worst: usize) -> Result<(), Unfinished> {
        let n = loads.len() / 2;
        let excess = excess(loads, &self.aim.room);
        let prices = self.prices(movers, &excess)?;
        let savings = Savings::new(&prices, n, self.footprint);

        let mut open = self.promising(movers, &savings, self.need(&prices, loads));
        let edge = edge_to_relieve(&open, &prices, &excess, worst);

        // The largest saving first. `open` keeps the order of values, which the
        // subtrees rely on.
        let mut ranked = rank::ascending(&open, |mover| -savings.of(mover));
        let mut previous: Option<Mover> = None;
        let mut place = 0;
        while place < ranked.len() {
            if ranked[place].relief(edge, n) <= 0.0 {
                place += 1;
                continue;
            }
            let mover = ranked.remove(place);

            // An earlier branch may have made the aim stricter.
            let Some(others) = self.moves_left().checked_sub(1) else {
                break;
            };
            let others_save = savings.at_most(ranked.iter().take(others));

            // Later branches save less and have fewer others, so they fall
            // short too.
            if savings.of(&mover) + others_save < self.need(&prices, loads) {
                break;
            }

            // Bar it from the later branches. That pass counts as work even if
            // no branch follows.
            open.retain(|other| other.demand != mover.demand);
            self.spend(open.len())?;

            // Whatever a twin could do, the branch before has done.
            let is_twin = previous.is_some_and(|previous| previous.is_twin_of(&mover));
            previous = Some(mover);
            if !is_twin {
                self.descend(&mover, &open, loads)?;
            }
        }
        Ok(())
    }

    /// Some edges with their prices, from the LP of this node.
    fn prices(
        &mut self,
        movers: &[Mover],
        excess: &[f64],
    ) -> Result<Vec<(usize, f64)>, Unfinished> {
        let relaxation = relax(movers, self.footprint, excess, self.moves_left());

        // One pass for each pivot, and two for the bound that follows.
        let passes = relaxation.pivots + 2;
        self.spend(passes * (movers.len() + excess.len()))?;

        // The bound holds for any prices, provided that none is negative.
        let mut prices = relaxation.prices;
        prices.retain(|&(_, price)| price > 0.0 && price.is_finite());
        Ok(prices)
    }

    /// The movers that save what is needed, with the help of the best others.
    fn promising(&self, movers: &[Mover], savings: &Savings, need: f64) -> Vec<Mover> {
        let losses = movers.iter().map(|mover| -savings.of(mover));
        let best = rank::lowest(losses, self.moves_left() - 1);
        let others_save = savings.at_most(best.iter().map(|&place| &movers[place]));

        let mut promising = Vec::new();
        for mover in movers {
            if savings.of(mover) + others_save >= need {
                promising.push(*mover);
            }
        }
        promising
    }

    /// What the moves must save at these prices, less the allowance.
    fn need(&self, prices: &[(usize, f64)], loads: &[f64]) -> f64 {
        let mut need = 0.0;
        for &(edge, price) in prices {
            let excess = loads[edge] - self.aim.room[edge];
            let error = ALLOWANCE * (self.traffic + excess.abs());
            need += price * (excess - error);
        }
        need
    }
}

/// Any overloaded edge will do to branch on. Of the priced ones and the
/// `worst`, the one that the fewest movers relieve makes the fewest branches.
fn edge_to_relieve(
    movers: &[Mover],
    prices: &[(usize, f64)],
    excess: &[f64],
    worst: usize,
) -> usize {
    let n = excess.len() / 2;
    let priced = prices.iter().map(|&(edge, _)| edge);

    let mut best = worst;
    let mut fewest = usize::MAX;
    for edge in priced.filter(|&edge| excess[edge] > 0.0).chain([worst]) {
        let relievers = movers.iter().filter(|mover| mover.relief(edge, n) > 0.0);
        let count = relievers.count();
        if count < fewest {
            best = edge;
            fewest = count;
        }
    }
    best
}
