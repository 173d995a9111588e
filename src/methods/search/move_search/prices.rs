//! The LP of the fewest moves, in which part of a demand may move and counts as that part of a move.
//!
//! Move `z ∈ [0, d]` of each demand; minimise `Σ z/d` so that each edge sheds its excess. Moving nothing
//! is dual feasible, so the dual simplex starts there. Few edges bind, so the basis is solved afresh at
//! each pivot. The search takes only the *prices* from here and proves its own bound from them, so
//! rounding error or an early stop can weaken a bound, and never falsify one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::mover::{Mover, Savings};

/// With more binding edges than this, solving the basis afresh costs more than its prices save.
const MOST_BINDING: usize = 32;
const MOST_PIVOTS: usize = 6 * MOST_BINDING;
/// The basis holds 1, 0 and −1, so a smaller rate or pivot is rounding error.
const LEAST_RATE: f64 = 1e-9;
/// A constraint counts as kept when it is missed by less than this part of the largest excess.
const KEPT: f64 = 1e-9;
/// A bound this many moves past the limit is past it in the search's own arithmetic too.
const CLEARLY: f64 = 1e-4;

pub(super) struct Relaxation {
    /// The binding edges with their prices.
    pub prices: Vec<(usize, f64)>,
    /// For each mover, whether the LP moves all of it.
    pub moves_whole: Vec<bool>,
    pub pivots: usize,
}

/// Solves the LP, but stops once its prices show that more than `most` moves are needed.
pub(super) fn relax(movers: &[Mover], excess: &[f64], most: usize) -> Relaxation {
    let mut lp = Lp {
        movers,
        excess,
        left: excess.to_vec(),
        prices: Vec::new(),
        basic: Vec::new(),
        moves_whole: vec![false; movers.len()],
        reduced_cost: movers.iter().map(|mover| 1.0 / mover.value).collect(),
        bound: 0.0,
    };
    let mut pivots = 1;
    while lp.pivot().is_some() && lp.bound <= most as f64 + CLEARLY && pivots < MOST_PIVOTS {
        pivots += 1;
    }
    Relaxation {
        prices: lp.prices,
        moves_whole: lp.moves_whole,
        pivots,
    }
}

struct Lp<'a> {
    movers: &'a [Mover],
    excess: &'a [f64],
    /// Each edge's excess after the whole moves.
    left: Vec<f64>,
    prices: Vec<(usize, f64)>,
    /// The movers that move in part: one for each binding edge.
    basic: Vec<usize>,
    moves_whole: Vec<bool>,
    reduced_cost: Vec<f64>,
    bound: f64,
}

/// What a pivot mends.
#[derive(Clone, Copy)]
enum Breach {
    /// This edge keeps some excess.
    Edge(usize),
    /// The basic mover at this place moves more than all of itself (1), or less than nothing (−1).
    Mover(usize, f64),
}

/// What ends a pivot's step.
enum Stop {
    /// The price at this place reaches 0.
    Price(usize),
    Mover(usize),
}

impl Lp<'_> {
    fn n(&self) -> usize {
        self.excess.len() / 2
    }

    fn entry(&self, row: usize, column: usize) -> f64 {
        self.movers[self.basic[column]].relief(self.prices[row].0, self.n())
    }

    /// Gives `None` when there is nothing more to gain.
    fn pivot(&mut self) -> Option<()> {
        let (breach, slope) = self.worst_breach()?;
        let rates = self.price_rates(breach)?;
        match breach {
            Breach::Edge(edge) => self.prices.push((edge, 0.0)),
            Breach::Mover(place, sign) => {
                let mover = self.basic.remove(place);
                self.reduced_cost[mover] = 0.0;
                if sign > 0.0 {
                    self.toggle(mover);
                }
            }
        }
        match self.step(&rates, slope)? {
            Stop::Price(place) => _ = self.prices.remove(place),
            Stop::Mover(mover) => self.basic.push(mover),
        }
        (self.prices.len() < MOST_BINDING).then_some(())
    }

    fn worst_breach(&self) -> Option<(Breach, f64)> {
        let needs = self
            .prices
            .iter()
            .map(|&(edge, _)| self.left[edge])
            .collect();
        let parts = solve(|row, column| self.entry(row, column), needs)?;
        let movers = || {
            self.basic
                .iter()
                .map(|&mover| &self.movers[mover])
                .zip(&parts)
        };
        let edges = self.left.iter().enumerate().map(|(edge, left)| {
            let shed: f64 = movers()
                .map(|(mover, part)| part * mover.relief(edge, self.n()))
                .sum();
            (Breach::Edge(edge), left - shed)
        });
        let bounds = movers().enumerate().flat_map(|(place, (mover, part))| {
            [
                (Breach::Mover(place, 1.0), part - mover.value),
                (Breach::Mover(place, -1.0), -part),
            ]
        });
        let least = KEPT * self.excess.iter().copied().fold(0.0, f64::max);
        edges
            .chain(bounds)
            .filter(|&(_, size)| size > least)
            .max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// How the prices change so that the other basic movers keep a reduced cost of 0.
    fn price_rates(&self, breach: Breach) -> Option<Vec<f64>> {
        let wanted = |(place, &mover): (usize, &usize)| match breach {
            Breach::Edge(edge) => -self.movers[mover].relief(edge, self.n()),
            Breach::Mover(leaving, sign) => sign * f64::from(place == leaving),
        };
        let wanted = self.basic.iter().enumerate().map(wanted).collect();
        let mut rates = solve(|column, row| self.entry(row, column), wanted)?;
        rates.extend(matches!(breach, Breach::Edge(_)).then_some(1.0));
        Some(rates)
    }

    /// The long step: changes the prices for as long as the bound rises, and toggles the movers on the way.
    fn step(&mut self, rates: &[f64], mut slope: f64) -> Option<Stop> {
        let direction: Vec<(usize, f64)> = self
            .prices
            .iter()
            .map(|price| price.0)
            .zip(rates.to_vec())
            .collect();
        let savings = Savings::new(direction.iter().copied(), self.n());
        let gains: Vec<f64> = self
            .movers
            .iter()
            .map(|mover| savings.per_unit(mover))
            .collect();
        let falling = rates
            .iter()
            .enumerate()
            .filter(|(_, rate)| **rate < -LEAST_RATE);
        let zeros = falling.map(|(place, rate)| (self.prices[place].1 / -rate, Stop::Price(place)));
        let mut end = zeros.min_by(|a, b| a.0.total_cmp(&b.0));
        let mut breaks = self.break_points(&gains);
        let mut length = 0.0;
        while let Some(Reverse((bits, mover))) = breaks.pop() {
            let at = f64::from_bits(bits);
            if end.as_ref().is_some_and(|end| end.0 <= at) {
                break;
            }
            self.bound += slope * (at - std::mem::replace(&mut length, at));
            slope -= self.movers[mover].value * gains[mover].abs();
            if slope <= 0.0 {
                if self.moves_whole[mover] {
                    self.toggle(mover);
                }
                end = Some((at, Stop::Mover(mover)));
                break;
            }
            self.toggle(mover);
        }
        let Some((at, stop)) = end else {
            // The bound rises without end, so the direction itself proves that no moves will do.
            self.prices = direction;
            return None;
        };
        self.bound += slope * (at - length);
        self.prices
            .iter_mut()
            .zip(rates)
            .for_each(|(price, rate)| price.1 += at * rate);
        self.reduced_cost
            .iter_mut()
            .zip(gains)
            .for_each(|(cost, gain)| *cost -= at * gain);
        Some(stop)
    }

    /// Where each mover's reduced cost changes its sign. Figures that are not negative order as their bits.
    fn break_points(&self, gains: &[f64]) -> BinaryHeap<Reverse<(u64, usize)>> {
        let turns = |&(mover, gain): &(usize, &f64)| {
            gain.abs() > LEAST_RATE && (*gain < 0.0) == self.moves_whole[mover]
        };
        let point = |(mover, gain): (usize, &f64)| {
            Reverse((
                (self.reduced_cost[mover] / gain).max(0.0).abs().to_bits(),
                mover,
            ))
        };
        gains.iter().enumerate().filter(turns).map(point).collect()
    }

    fn toggle(&mut self, mover: usize) {
        self.moves_whole[mover] ^= true;
        let sign = if self.moves_whole[mover] { 1.0 } else { -1.0 };
        let moved = Mover {
            value: sign * self.movers[mover].value,
            ..self.movers[mover]
        };
        self.left = moved.applied_to(&self.left);
    }
}

/// Gauss–Jordan elimination with partial pivoting; `None` for a singular matrix.
fn solve(entry: impl Fn(usize, usize) -> f64, mut right: Vec<f64>) -> Option<Vec<f64>> {
    let size = right.len();
    let mut matrix: Vec<f64> = (0..size * size)
        .map(|at| entry(at / size, at % size))
        .collect();
    for column in 0..size {
        let height = |row: &usize| matrix[row * size + column].abs();
        let row = (column..size).max_by(|a, b| height(a).total_cmp(&height(b)))?;
        let pivot = Some(matrix[row * size + column]).filter(|pivot| pivot.abs() > LEAST_RATE)?;
        (0..size).for_each(|at| matrix.swap(row * size + at, column * size + at));
        right.swap(row, column);
        for other in (0..size).filter(|&other| other != column) {
            let factor = matrix[other * size + column] / pivot;
            (column..size)
                .for_each(|at| matrix[other * size + at] -= factor * matrix[column * size + at]);
            right[other] -= factor * right[column];
        }
    }
    Some(
        (0..size)
            .map(|row| right[row] / matrix[row * size + row])
            .collect(),
    )
}
