//! The primal side: the flow that holds the tight rows tight, and what it still violates.

use super::basis::{Basis, RowState};
use super::columns::{Column, Columns};
use super::inverse::dot;
use super::prices::Prices;
use crate::relax::{Relief, Rows};
use crate::ring::Direction;

/// More than the part of its terms' size by which a priced sum can be off.
const SUM_ERROR: f64 = 1e-13;

/// A row may be off by this part of its own size.
const TOLERANCE: f64 = 1e-12;

/// Something that the flow gets wrong, by `amount` of traffic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Violation {
    pub culprit: Culprit,
    /// +1 when the row's price, or the price of the basic column's forward path, must rise; else −1.
    pub sense: f64,
    pub amount: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Culprit {
    Row(usize),
    Variable(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Primal {
    n: usize,
    relief: Relief,
    /// Each row's room, negated. Row `2n` is the forward total.
    start: Vec<f64>,
    holds_total: bool,
    /// Each row's load less its room, with every column resting whole.
    resting: Vec<f64>,
    /// The same with the basic columns split and `z` applied.
    excess: Vec<f64>,
    objective: f64,
    z: f64,
    /// The prices times the weights: what turns a priced excess into `z`.
    price_weight: f64,
    /// The size of a row that has no size of its own.
    least_size: f64,
    tolerance: f64,
    scratch: Vec<f64>,
}

impl Primal {
    pub fn new(rows: Rows, columns: &Columns) -> Self {
        let n = rows.room.len() / 2;
        let zeros = vec![0.0; 2 * n + 1];
        let values = columns.all().iter().map(|column| column.value);
        let is_congestion =
            matches!(rows.relief, Relief::Scale(_)) && rows.room.iter().all(|&room| room <= 0.0);
        let mut primal = Self {
            n,
            relief: rows.relief,
            start: zeros.clone(),
            holds_total: false,
            resting: zeros.clone(),
            excess: zeros,
            objective: 0.0,
            z: 0.0,
            price_weight: 1.0,
            least_size: if is_congestion {
                0.0
            } else {
                values.reduce(f64::min).unwrap_or(0.0)
            },
            tolerance: TOLERANCE,
            scratch: Vec::new(),
        };
        primal.set_room(&rows.room);
        columns.write_loads(&primal.start, &mut primal.resting);
        primal
    }

    pub fn relief(&self) -> &Relief {
        &self.relief
    }

    pub fn resting(&self) -> &[f64] {
        &self.resting
    }

    pub fn objective(&self) -> f64 {
        self.objective
    }

    pub fn price_weight(&self) -> f64 {
        self.price_weight
    }

    pub fn set_room(&mut self, room: &[f64]) {
        self.start
            .iter_mut()
            .zip(room)
            .for_each(|(start, room)| *start = -room);
    }

    pub fn set_weights(&mut self, weights: Vec<f64>) {
        self.relief = Relief::Scale(weights);
    }

    pub fn hold_forward_total(&mut self, total: f64) {
        self.start[2 * self.n] = -total;
        self.holds_total = true;
    }

    pub fn forward_total(&self) -> f64 {
        self.excess[2 * self.n] - self.start[2 * self.n]
    }

    /// The weights by which `z` relieves the edges; none in design.
    pub fn weights(&self) -> &[f64] {
        match &self.relief {
            Relief::Scale(weights) => weights,
            Relief::Buy(_) => &[],
        }
    }

    /// The row that needs the largest `z`.
    pub fn fullest_row(&self) -> Option<usize> {
        let need = |row: usize| self.resting[row] / self.weights()[row];
        let open = (0..self.weights().len()).filter(|&row| self.weights()[row] > 0.0);
        open.rev().max_by(|&a, &b| need(a).total_cmp(&need(b)))
    }

    /// Reads the resting loads, and gives the objective that the prices put on them.
    pub fn measure(&mut self, columns: &Columns, prices: &Prices) -> f64 {
        columns.write_loads(&self.start, &mut self.resting);
        if let Relief::Scale(weights) = &self.relief {
            self.price_weight = dot(&prices.rows()[..2 * self.n], weights).max(f64::MIN_POSITIVE);
        }
        self.objective = dot(prices.rows(), &self.resting) / self.price_weight;
        self.objective
    }

    /// More than the rounding error of the priced excess.
    pub fn rounding_error(&self, prices: &Prices) -> f64 {
        let rows = prices.rows().iter().zip(&self.resting).zip(&self.start);
        SUM_ERROR
            * rows
                .map(|((price, resting), start)| price.abs() * (resting.abs() + start.abs()))
                .sum::<f64>()
    }

    /// Splits the basic columns so that the tight rows hold, refining until each does to its own size.
    pub fn settle(
        &mut self,
        columns: &mut Columns,
        basis: &mut Basis,
        prices: &Prices,
        leniency: f64,
    ) {
        self.tolerance = TOLERANCE * leniency;
        self.z = 0.0;
        self.excess.copy_from_slice(&self.resting);
        basis.lines_mut().for_each(|(basic, _)| basic.away = 0.0);
        for _ in 0..4 {
            self.correct(columns, basis, prices);
            self.add_up(columns, basis);
            if basis
                .tight()
                .iter()
                .all(|&row| self.excess[row].abs() <= 0.01 * TOLERANCE * self.size(row))
            {
                break;
            }
        }
    }

    /// Solves for the change of `z` and of the splits that removes the tight rows' excess.
    fn correct(&mut self, columns: &mut Columns, basis: &mut Basis, prices: &Prices) {
        self.scratch.clear();
        self.scratch
            .extend(basis.tight().iter().map(|&row| self.excess[row]));
        if let Relief::Scale(weights) = &self.relief {
            let priced: f64 = basis
                .tight()
                .iter()
                .map(|&row| prices.rows()[row] * self.excess[row])
                .sum();
            let rise = priced / self.price_weight;
            self.z += rise;
            for (excess, &row) in self.scratch.iter_mut().zip(basis.tight()) {
                *excess -= rise * weights.get(row).unwrap_or(&0.0);
            }
        }
        let mut moved = false;
        for (basic, line) in basis.lines_mut() {
            let column = *columns.get(basic.id);
            basic.away += f64::from(column.sign) * dot(line, &self.scratch);
            // Resting where most of it goes keeps the digits of the smaller part.
            if basic.away > 0.5 * column.value && columns.is_free(basic.id) {
                basic.away = column.value - basic.away;
                columns.flip(columns.place(basic.id));
                moved = true;
            }
        }
        if moved {
            columns.write_loads(&self.start, &mut self.resting);
        }
    }

    fn add_up(&mut self, columns: &Columns, basis: &Basis) {
        self.excess.copy_from_slice(&self.resting);
        if let Relief::Scale(weights) = &self.relief {
            self.excess
                .iter_mut()
                .zip(weights)
                .for_each(|(excess, weight)| *excess -= self.z * weight);
        }
        for (_, basic) in basis.basics() {
            let column = columns.get(basic.id);
            let forward = -f64::from(column.sign) * basic.away;
            column.spread(forward, &mut self.excess, self.n);
            self.excess[2 * self.n] += forward;
        }
    }

    fn size(&self, row: usize) -> f64 {
        self.z.abs() * self.weights().get(row).unwrap_or(&0.0)
            + self.start[row].abs()
            + self.least_size
    }

    /// Whether some edge of a column's path would notice `amount` more traffic.
    pub fn matters(&self, column: &Column, route: Direction, amount: f64) -> bool {
        let gain = 2.0 * route.share() - 1.0;
        let notices = |row: usize| {
            column.entry(row, self.n) == gain && amount > self.tolerance * self.size(row)
        };
        column.rows_of(route, self.n).any(notices)
    }

    /// The violation to remove next, if the flow has any.
    pub fn worst_violation(&self, columns: &Columns, basis: &Basis) -> Option<Violation> {
        let mut worst = (0.0, None);
        let figures = self.relief.figures();
        for (row, (&excess, state)) in self.excess.iter().zip(basis.states()).enumerate() {
            let amount = match state {
                RowState::Loose if row < 2 * self.n => excess,
                RowState::Loose if self.holds_total => excess.abs(),
                RowState::Bought => -excess,
                _ => continue,
            };
            if amount > worst.0
                && figures.get(row) != Some(&0.0)
                && amount > self.tolerance * self.size(row)
            {
                worst = (
                    amount,
                    Some(Violation {
                        culprit: Culprit::Row(row),
                        sense: excess.signum(),
                        amount,
                    }),
                );
            }
        }
        for (variable, basic) in basis.basics() {
            let column = columns.get(basic.id);
            if basic.away == 0.0 || (basic.away > 0.0 && columns.is_free(basic.id)) {
                continue;
            }
            let amount = basic.away.abs();
            let line = basis.inverse.line(variable);
            let steepness = amount / dot(line, line).sqrt();
            let gaining = if basic.away > 0.0 {
                column.route()
            } else {
                column.route().opposite()
            };
            if steepness > worst.0 && self.matters(column, gaining, amount) {
                let sense = f64::from(column.sign) * basic.away.signum();
                worst = (
                    steepness,
                    Some(Violation {
                        culprit: Culprit::Variable(variable),
                        sense,
                        amount,
                    }),
                );
            }
        }
        worst.1
    }
}
