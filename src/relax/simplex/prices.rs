//! The dual side: a price on each row, and its infinitesimal part that breaks
//! ties.

use super::basis::{Basis, RowState};
use super::columns::{Column, Columns, Potential};
use crate::relax::Relief;

/// A difference of prices below this part of their total is rounding error.
const PRICE_ERROR: f64 = 1e-13;

/// The infinitesimal parts are near 1 in size, so a smaller one is rounding
/// error.
const LEAST_TIE: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(super) struct Prices {
    n: usize,
    rows: Vec<f64>,
    tie_rows: Vec<f64>,
    potential: Potential,
    tie_potential: Potential,
    /// The size of all prices together, which sets that of rounding errors.
    total: f64,
    scratch: Vec<f64>,
}

impl Prices {
    pub fn new(n: usize) -> Self {
        Self {
            n,
            rows: vec![0.0; 2 * n + 1],
            tie_rows: vec![0.0; 2 * n + 1],
            potential: Potential::default(),
            tie_potential: Potential::default(),
            total: 0.0,
            scratch: Vec::new(),
        }
    }

    /// Solves for the prices at which both paths of every basic column cost the
    /// same.
    pub fn update(&mut self, basis: &Basis, columns: &Columns, relief: &Relief) {
        self.rows.fill(0.0);
        self.total = 0.0;

        // The tight rows' prices go to `scratch` first.
        match relief {
            Relief::Scale(_) => {
                // Only `z` has a cost, so they are its line of the inverse.
                let costs = std::iter::once(1.0);
                basis.inverse.combine(costs, &mut self.scratch);
            }
            Relief::Buy(costs) => {
                // They make up for what the bought rows charge a basic column.
                self.price_bought_rows(basis, columns, costs);
                let charges = basis
                    .basics()
                    .map(|(_, basic)| -self.potential.of(columns.get(basic.id)));
                basis.inverse.combine(charges, &mut self.scratch);
            }
        }
        self.total += self.scratch.iter().map(|price| price.abs()).sum::<f64>();

        // A bound holds only for prices in range, so force them into it.
        for (&row, &price) in basis.tight().iter().zip(&self.scratch) {
            self.rows[row] = match relief {
                _ if row == 2 * self.n => price,
                Relief::Scale(_) => self.denoise(price).max(0.0),
                Relief::Buy(costs) => self.denoise(price).clamp(0.0, costs[row]),
            };
        }
        self.potential.set(&self.rows, columns);

        self.update_ties(basis, columns);
    }

    fn price_bought_rows(&mut self, basis: &Basis, columns: &Columns, costs: &[f64]) {
        for (row, &cost) in costs.iter().enumerate() {
            if basis.states()[row] == RowState::Bought {
                self.rows[row] = cost;
            }
        }

        self.total = self.rows.iter().sum();
        self.potential.set(&self.rows, columns);
    }

    /// The infinitesimal parts make up for the basic columns' tie costs.
    fn update_ties(&mut self, basis: &Basis, columns: &Columns) {
        let tie_costs = basis.variables().iter().map(|variable| match variable {
            Some(basic) => -f64::from(columns.get(basic.id).tie_cost),
            None => 0.0,
        });
        basis.inverse.combine(tie_costs, &mut self.scratch);

        self.tie_rows.fill(0.0);
        for (&row, &price) in basis.tight().iter().zip(&self.scratch) {
            self.tie_rows[row] = price;
        }
        self.tie_potential.set(&self.tie_rows, columns);
    }

    pub fn rows(&self) -> &[f64] {
        &self.rows
    }

    pub fn tie_rows(&self) -> &[f64] {
        &self.tie_rows
    }

    /// 0 for a difference of prices that is only rounding error.
    #[inline]
    pub fn denoise(&self, difference: f64) -> f64 {
        if difference.abs() > PRICE_ERROR * self.total {
            difference
        } else {
            0.0
        }
    }

    /// How much dearer a column's other path is than the one that it rests on:
    /// its reduced cost for each unit of traffic.
    #[inline]
    pub fn margin(&self, column: &Column) -> f64 {
        self.denoise(-f64::from(column.sign) * self.potential.of(column))
    }

    /// The infinitesimal part of the margin.
    #[inline]
    pub fn tie_margin(&self, column: &Column) -> f64 {
        let forward = self.tie_potential.of(column) + f64::from(column.tie_cost);
        -f64::from(column.sign) * forward
    }

    #[inline]
    pub fn prefers_other_side(&self, column: &Column) -> bool {
        let margin = self.margin(column);
        let loses_tie = self.tie_margin(column) < -LEAST_TIE;

        // `|` and `&` spare branches that are hard to predict.
        (margin < 0.0) | ((margin == 0.0) & loses_tie)
    }
}
