//! The primal side: the flow that holds the tight rows tight, and what it still
//! violates.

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

/// The tight rows are refined to this part of the tolerance, so that what is
/// left of their error does not show as a violation elsewhere.
const REFINED: f64 = 0.01;

/// A row far smaller than the others gains digits with each refinement. After
/// this many it stays as it is.
const MOST_REFINEMENTS: usize = 4;

/// Something that the flow gets wrong, by `amount` of traffic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Violation {
    pub culprit: Culprit,
    /// +1 when the row's price, or the price of the basic column's forward
    /// path, must rise; else −1.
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
    /// Whether the forward total is a constraint.
    holds_total: bool,
    /// Each row's load less its room, with every column resting whole.
    resting: Vec<f64>,
    /// The same with the basic columns split and `z` applied.
    excess: Vec<f64>,
    /// The objective as the prices give it: the bound.
    objective: f64,
    /// The factor that the flow needs to hold the tight rows; 0 in design.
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

        // Where all room comes from `z`, that gives each row its size.
        // Elsewhere a room may be 0, and the smallest demand stands in.
        let has_no_room = rows.room.iter().all(|&room| room <= 0.0);
        let least_size = if has_no_room && matches!(rows.relief, Relief::Scale(_)) {
            0.0
        } else {
            let values = columns.all().iter().map(|column| column.value);
            values.reduce(f64::min).unwrap_or(0.0)
        };

        let mut primal = Self {
            n,
            relief: rows.relief,
            start: vec![0.0; 2 * n + 1],
            holds_total: false,
            resting: vec![0.0; 2 * n + 1],
            excess: vec![0.0; 2 * n + 1],
            objective: 0.0,
            z: 0.0,
            price_weight: 1.0,
            least_size,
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
        for (start, room) in self.start.iter_mut().zip(room) {
            *start = -room;
        }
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
    fn weights(&self) -> &[f64] {
        match &self.relief {
            Relief::Scale(weights) => weights,
            Relief::Buy(_) => &[],
        }
    }

    /// The room that each unit of `z` gives a row.
    pub fn weight(&self, row: usize) -> f64 {
        self.weights().get(row).copied().unwrap_or(0.0)
    }

    /// The first of the rows that need the largest `z`; none in design.
    pub fn fullest_row(&self) -> Option<usize> {
        let weights = self.weights();
        let need = |row: usize| self.resting[row] / weights[row];

        let open = (0..weights.len()).filter(|&row| weights[row] > 0.0);
        open.rev().max_by(|&a, &b| need(a).total_cmp(&need(b)))
    }

    /// Reads the resting loads, and gives the objective that the prices put on
    /// them.
    ///
    /// Both are out of date from the next pivot or change of prices until this
    /// is called again. [`settle`](Self::settle) may flip basic columns, but it
    /// keeps both true: such a column's two paths cost the same.
    pub fn measure(&mut self, columns: &Columns, prices: &Prices) -> f64 {
        columns.write_loads(&self.start, &mut self.resting);

        if let Relief::Scale(weights) = &self.relief {
            let edges = &prices.rows()[..2 * self.n];
            self.price_weight = dot(edges, weights).max(f64::MIN_POSITIVE);
        }

        self.objective = dot(prices.rows(), &self.resting) / self.price_weight;
        self.objective
    }

    /// More than the rounding error of the priced excess.
    pub fn rounding_error(&self, prices: &Prices) -> f64 {
        let figures = self.resting.iter().zip(&self.start);

        let mut size = 0.0;
        for (price, (resting, start)) in prices.rows().iter().zip(figures) {
            size += price.abs() * (resting.abs() + start.abs());
        }
        SUM_ERROR * size
    }

    /// Splits the basic columns so that the tight rows hold, refining until
    /// each does to its own size.
    pub fn settle(
        &mut self,
        columns: &mut Columns,
        basis: &mut Basis,
        prices: &Prices,
        leniency: f64,
    ) {
        self.tolerance = TOLERANCE * leniency;

        // Start with every column whole.
        self.z = 0.0;
        self.excess.copy_from_slice(&self.resting);
        for (basic, _) in basis.lines_mut() {
            basic.away = 0.0;
        }

        for _ in 0..MOST_REFINEMENTS {
            self.correct(columns, basis, prices);
            self.add_up(columns, basis);
            if basis.tight().iter().all(|&row| self.is_refined(row)) {
                break;
            }
        }
    }

    fn is_refined(&self, row: usize) -> bool {
        self.excess[row].abs() <= REFINED * TOLERANCE * self.size(row)
    }

    /// Solves for the change of `z` and of the splits that removes the tight
    /// rows' excess.
    fn correct(&mut self, columns: &mut Columns, basis: &mut Basis, prices: &Prices) {
        let tight = basis.tight();
        self.scratch.clear();
        self.scratch
            .extend(tight.iter().map(|&row| self.excess[row]));

        // Splitting a basic column changes no priced sum, as its two paths cost
        // the same. So `z` alone must remove the priced excess.
        if let Relief::Scale(weights) = &self.relief {
            let priced: f64 = tight
                .iter()
                .map(|&row| prices.rows()[row] * self.excess[row])
                .sum();
            let rise = priced / self.price_weight;

            self.z += rise;
            for (excess, &row) in self.scratch.iter_mut().zip(tight) {
                *excess -= rise * weights.get(row).unwrap_or(&0.0);
            }
        }

        // The splits remove the rest.
        let mut has_flipped = false;
        for (basic, line) in basis.lines_mut() {
            let column = *columns.get(basic.id);
            basic.away += f64::from(column.sign) * dot(line, &self.scratch);

            // Resting where most of it goes keeps the smaller part's digits.
            if basic.away > 0.5 * column.value && columns.is_free(basic.id) {
                basic.away = column.value - basic.away;
                columns.flip(columns.place(basic.id));
                has_flipped = true;
            }
        }

        if has_flipped {
            columns.write_loads(&self.start, &mut self.resting);
        }
    }

    /// Computes each row's excess afresh, from `z` and the splits.
    fn add_up(&mut self, columns: &Columns, basis: &Basis) {
        self.excess.copy_from_slice(&self.resting);

        if let Relief::Scale(weights) = &self.relief {
            for (excess, weight) in self.excess.iter_mut().zip(weights) {
                *excess -= self.z * weight;
            }
        }

        for (_, basic) in basis.basics() {
            let column = columns.get(basic.id);
            let forward = -f64::from(column.sign) * basic.away;
            column.spread(forward, &mut self.excess, self.n);
            self.excess[2 * self.n] += forward;
        }
    }

    /// What a row's errors are measured against.
    fn size(&self, row: usize) -> f64 {
        self.z.abs() * self.weight(row) + self.start[row].abs() + self.least_size
    }

    /// Whether `amount` of traffic is more than rounding error to a row.
    fn notices(&self, row: usize, amount: f64) -> bool {
        amount > self.tolerance * self.size(row)
    }

    /// Whether some edge of a column's path would notice `amount` more traffic.
    pub fn matters(&self, column: &Column, route: Direction, amount: f64) -> bool {
        // The column's entry in the rows that this path loads.
        let loaded = match route {
            Direction::Forward => 1.0,
            Direction::Backward => -1.0,
        };

        column
            .rows_of(route, self.n)
            .any(|row| column.entry(row, self.n) == loaded && self.notices(row, amount))
    }

    /// The violation to remove next, if the flow has any.
    pub fn worst_violation(&self, columns: &Columns, basis: &Basis) -> Option<Violation> {
        let of_row = self.worst_row(basis);
        let to_beat = of_row.map_or(0.0, |violation| violation.amount);
        self.worst_column(columns, basis, to_beat).or(of_row)
    }

    /// The row that is furthest from what its state asks for.
    fn worst_row(&self, basis: &Basis) -> Option<Violation> {
        let figures = self.relief.figures();
        let rows = self.excess.iter().zip(basis.states());

        let mut worst = None;
        let mut largest = 0.0;
        for (row, (&excess, state)) in rows.enumerate() {
            let amount = match state {
                RowState::Loose if row < 2 * self.n => excess,
                RowState::Loose if self.holds_total => excess.abs(),
                // A row that pays for more room must use all that it has.
                RowState::Bought => -excess,
                _ => continue,
            };

            // An edge whose weight or cost is 0 constrains nothing.
            if amount > largest && figures.get(row) != Some(&0.0) && self.notices(row, amount) {
                largest = amount;
                worst = Some(Violation {
                    culprit: Culprit::Row(row),
                    sense: excess.signum(),
                    amount,
                });
            }
        }
        worst
    }

    /// The basic column that is furthest out of its bounds, if that is steeper
    /// than `steepest`.
    fn worst_column(
        &self,
        columns: &Columns,
        basis: &Basis,
        mut steepest: f64,
    ) -> Option<Violation> {
        let mut worst = None;
        for (variable, basic) in basis.basics() {
            // A free column may send traffic away, and a fixed one may not.
            let is_split = basic.away > 0.0 && columns.is_free(basic.id);
            if basic.away == 0.0 || is_split {
                continue;
            }

            // Steepest edge: the bound's rise for a step of unit length.
            let amount = basic.away.abs();
            let line = basis.inverse.line(variable);
            let steepness = amount / dot(line, line).sqrt();

            // The side that gains traffic when the column is made whole.
            let column = columns.get(basic.id);
            let gaining = if basic.away > 0.0 {
                column.route()
            } else {
                column.route().opposite()
            };

            if steepness > steepest && self.matters(column, gaining, amount) {
                steepest = steepness;
                worst = Some(Violation {
                    culprit: Culprit::Variable(variable),
                    sense: f64::from(column.sign) * basic.away.signum(),
                    amount,
                });
            }
        }
        worst
    }
}
