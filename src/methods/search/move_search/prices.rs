//! The LP of the fewest moves, in which part of a demand may move and counts as
//! that part of a move.
//!
//! Move `z ∈ [0, d]` of each demand; minimise `Σ z/d` so that each edge sheds
//! its excess. Moving nothing is dual feasible, so the dual simplex starts
//! there. Few edges bind, so the basis is solved afresh at each pivot. The
//! search takes only the *prices* from here and proves its own bound from them,
//! so rounding error or an early stop can weaken a bound, and never falsify
//! one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::mover::{Mover, Savings};
use crate::ring::Footprint;

/// With more binding edges than this, solving the basis afresh costs more than
/// its prices save.
const MOST_BINDING: usize = 32;

/// An edge may bind and come loose several times. Past this the LP is likely to
/// be cycling.
const MOST_PIVOTS: usize = 6 * MOST_BINDING;
/// The basis holds 1, 0 and −1, so a smaller rate or pivot is rounding error.
const LEAST_RATE: f64 = 1e-9;
/// A constraint counts as kept when it is missed by less than this part of the
/// largest excess.
const KEPT: f64 = 1e-9;
/// A bound this many moves past the limit is past it in the search's own
/// arithmetic too.
const CLEARLY: f64 = 1e-4;

pub(super) struct Relaxation {
    /// The binding edges with their prices.
    pub prices: Vec<(usize, f64)>,
    /// For each mover, whether the LP moves all of it.
    pub moves_whole: Vec<bool>,
    pub pivots: usize,
}

/// Solves the LP, but stops once its prices show that more than `most` moves
/// are needed.
pub(super) fn relax(
    movers: &[Mover],
    footprint: Footprint,
    excess: &[f64],
    most: usize,
) -> Relaxation {
    let mut lp = Lp {
        movers,
        footprint,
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
    footprint: Footprint,
    excess: &'a [f64],
    /// Each edge's excess after the whole moves.
    left: Vec<f64>,
    /// The binding edges with their prices.
    prices: Vec<(usize, f64)>,
    /// The movers that move in part: one for each binding edge.
    basic: Vec<usize>,
    moves_whole: Vec<bool>,
    /// For each unit of a mover: its part of a move, less what it saves.
    reduced_cost: Vec<f64>,
    /// The number of moves that the prices show to be needed.
    bound: f64,
}

/// What a pivot mends.
#[derive(Clone, Copy)]
enum Breach {
    /// This edge keeps some excess.
    Edge(usize),
    /// The basic mover at this place moves more than all of itself (1), or less
    /// than nothing (−1).
    Mover(usize, f64),
}

/// What ends a pivot's step.
enum Stop {
    /// The price at this place reaches 0.
    Price(usize),
    /// The bound stops rising at this mover, which becomes basic.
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

        // The edge starts to bind, or the mover stops at the bound that it
        // broke.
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

        // Either leaves a price too many, until the step drops one or adds a
        // mover.
        match self.step(&rates, slope)? {
            Stop::Price(place) => _ = self.prices.remove(place),
            Stop::Mover(mover) => self.basic.push(mover),
        }
        (self.prices.len() < MOST_BINDING).then_some(())
    }

    /// What the basis's own moves get most wrong, and by how much traffic.
    fn worst_breach(&self) -> Option<(Breach, f64)> {
        let n = self.n();

        // The basic movers shed just what the binding edges have left.
        let needs = self.prices.iter().map(|&(edge, _)| self.left[edge]);
        let parts = solve(|row, column| self.entry(row, column), needs.collect())?;

        let least = KEPT * self.excess.iter().copied().fold(0.0, f64::max);
        let mut worst = None;
        let mut largest = least;
        let mut consider = |breach: Breach, size: f64| {
            if size > least && size >= largest {
                worst = Some((breach, size));
                largest = size;
            }
        };

        let mut shed = vec![0.0; 2 * n];
        for (&mover, &part) in self.basic.iter().zip(&parts) {
            let mover = &self.movers[mover];
            for (edge, shed) in shed.iter_mut().enumerate() {
                *shed += part * mover.relief(edge, n);
            }
        }
        for (edge, (left, shed)) in self.left.iter().zip(shed).enumerate() {
            consider(Breach::Edge(edge), left - shed);
        }

        for (place, (&mover, part)) in self.basic.iter().zip(&parts).enumerate() {
            consider(Breach::Mover(place, 1.0), part - self.movers[mover].value);
            consider(Breach::Mover(place, -1.0), -part);
        }
        worst
    }

    /// How the prices change so that the other basic movers keep a reduced cost
    /// of 0.
    fn price_rates(&self, breach: Breach) -> Option<Vec<f64>> {
        let mut wanted = Vec::with_capacity(self.basic.len() + 1);
        for (place, &mover) in self.basic.iter().enumerate() {
            wanted.push(match breach {
                Breach::Edge(edge) => -self.movers[mover].relief(edge, self.n()),
                Breach::Mover(leaving, sign) => sign * f64::from(place == leaving),
            });
        }

        // Prices go with rows, so this is the basis transposed.
        let mut rates = solve(|column, row| self.entry(row, column), wanted)?;
        if let Breach::Edge(_) = breach {
            rates.push(1.0);
        }
        Some(rates)
    }

    /// The long step: changes the prices for as long as the bound rises, and
    /// toggles the movers on the way.
    fn step(&mut self, rates: &[f64], slope: f64) -> Option<Stop> {
        let mut direction = self.prices.clone();
        for ((_, figure), &rate) in direction.iter_mut().zip(rates) {
            *figure = rate;
        }

        // How fast each mover's saving grows in that direction.
        let savings = Savings::new(&direction, self.n(), self.footprint);
        let gains: Vec<f64> = self
            .movers
            .iter()
            .map(|mover| savings.per_unit(mover))
            .collect();

        let wall = self.first_price_at_zero(rates);
        let Some((length, stop)) = self.climb(&gains, slope, wall) else {
            // The bound rises without end, so the direction itself proves that
            // no moves will do. It becomes the prices, from which the caller
            // works out the bound, as it does whenever the steps end.
            self.prices = direction;
            return None;
        };

        for ((_, price), rate) in self.prices.iter_mut().zip(rates) {
            *price += length * rate;
        }
        for (cost, gain) in self.reduced_cost.iter_mut().zip(gains) {
            *cost -= length * gain;
        }
        Some(stop)
    }

    /// The length of the step at which a falling price first reaches 0.
    fn first_price_at_zero(&self, rates: &[f64]) -> Option<(f64, Stop)> {
        let mut first = None;
        let mut shortest = f64::INFINITY;
        for (place, &rate) in rates.iter().enumerate() {
            if rate < -LEAST_RATE {
                let length = self.prices[place].1 / -rate;
                if first.is_none() || length < shortest {
                    first = Some((length, Stop::Price(place)));
                    shortest = length;
                }
            }
        }
        first
    }

    /// Raises the bound from break point to break point, until its slope runs
    /// out or the `wall` is met. Gives the length of that step, and what ends
    /// it.
    fn climb(
        &mut self,
        gains: &[f64],
        mut slope: f64,
        wall: Option<(f64, Stop)>,
    ) -> Option<(f64, Stop)> {
        let mut breaks = self.break_points(gains);
        let mut length = 0.0;
        while let Some(Reverse((bits, mover))) = breaks.pop() {
            let at = f64::from_bits(bits);
            if matches!(wall, Some((wall, _)) if wall <= at) {
                break;
            }
            self.bound += slope * (at - length);
            length = at;

            // Past this point the mover is better off the other way, and takes
            // its traffic off the slope.
            slope -= self.movers[mover].value * gains[mover].abs();
            if slope <= 0.0 {
                // A basic mover's part is counted from no move at all.
                if self.moves_whole[mover] {
                    self.toggle(mover);
                }
                return Some((at, Stop::Mover(mover)));
            }
            self.toggle(mover);
        }

        let (at, stop) = wall?;
        self.bound += slope * (at - length);
        Some((at, stop))
    }

    /// Where each mover's reduced cost changes its sign. Figures that are not
    /// negative order as their bits.
    fn break_points(&self, gains: &[f64]) -> BinaryHeap<Reverse<(u64, usize)>> {
        let mut points = Vec::with_capacity(gains.len());
        for (mover, &gain) in gains.iter().enumerate() {
            // One that stays turns as its saving grows, and one that moves as
            // it falls.
            if gain.abs() > LEAST_RATE && (gain < 0.0) == self.moves_whole[mover] {
                let at = (self.reduced_cost[mover] / gain).max(0.0).abs();
                points.push(Reverse((at.to_bits(), mover)));
            }
        }
        BinaryHeap::from(points)
    }

    /// Moves all of a mover that stayed, or takes back one that moved.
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

/// Gauss–Jordan elimination with partial pivoting; `None` for a singular
/// matrix.
fn solve(entry: impl Fn(usize, usize) -> f64, mut right: Vec<f64>) -> Option<Vec<f64>> {
    let size = right.len();
    let mut matrix: Vec<f64> = (0..size * size)
        .map(|at| entry(at / size, at % size))
        .collect();

    for column in 0..size {
        // Bring up the row with the largest entry.
        let height = |row: &usize| matrix[row * size + column].abs();
        let row = (column..size).max_by(|a, b| height(a).total_cmp(&height(b)))?;
        let pivot = matrix[row * size + column];
        if pivot.abs() <= LEAST_RATE {
            return None;
        }
        for at in 0..size {
            matrix.swap(row * size + at, column * size + at);
        }
        right.swap(row, column);

        // Clear the column in every other row.
        for other in 0..size {
            if other == column {
                continue;
            }

            let factor = matrix[other * size + column] / pivot;
            for at in column..size {
                matrix[other * size + at] -= factor * matrix[column * size + at];
            }
            right[other] -= factor * right[column];
        }
    }

    for (row, figure) in right.iter_mut().enumerate() {
        *figure /= matrix[row * size + row];
    }
    Some(right)
}
