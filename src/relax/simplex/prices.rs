//! The dual side: a price on each row, and its infinitesimal part that breaks ties.

use super::basis::{Basis, RowState};
use super::columns::{Column, Columns, Potential};
use crate::relax::Relief;

/// A difference of prices below this part of their total is rounding error.
const PRICE_ERROR: f64 = 1e-13;

/// The infinitesimal parts are near 1 in size, so a smaller one is rounding error.
const LEAST_TIE: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(super) struct Prices {
    n: usize,
    rows: Vec<f64>,
    tie_rows: Vec<f64>,
    potential: Potential,
    tie_potential: Potential,
    total: f64,
    scratch: Vec<f64>,
}

impl Prices {
    pub fn new(n: usize) -> Self {
        let rows = vec![0.0; 2 * n + 1];
        let tie_rows = vec![0.0; 2 * n + 1];
        let potential = Potential::default();
        let tie_potential = Potential::default();
        Self {
            n,
            rows,
            tie_rows,
            potential,
            tie_potential,
            total: 0.0,
            scratch: Vec::new(),
        }
    }

    /// Solves for the prices at which both paths of every basic column cost the same.
    pub fn update(&mut self, basis: &Basis, columns: &Columns, relief: &Relief) {
        let basics = || {
            basis
                .variables()
                .iter()
                .map(|basic| basic.map(|basic| columns.get(basic.id)))
        };
        self.rows.fill(0.0);
        match relief {
            Relief::Scale(_) => {
                basis
                    .inverse
                    .combine(std::iter::once(1.0), &mut self.scratch);
                self.total = 0.0;
            }
            Relief::Buy(costs) => {
                for ((price, state), cost) in self.rows.iter_mut().zip(basis.states()).zip(costs) {
                    *price = if *state == RowState::Bought {
                        *cost
                    } else {
                        0.0
                    };
                }
                self.total = self.rows.iter().sum();
                self.potential.set(&self.rows, columns);
                basis.inverse.combine(
                    basics().flatten().map(|column| -self.potential.of(column)),
                    &mut self.scratch,
                );
            }
        }
        self.total += self.scratch.iter().map(|price| price.abs()).sum::<f64>();
        for (&row, &price) in basis.tight().iter().zip(&self.scratch) {
            self.rows[row] = match relief {
                _ if row == 2 * self.n => price,
                Relief::Scale(_) => self.denoise(price).max(0.0),
                Relief::Buy(costs) => self.denoise(price).clamp(0.0, costs[row]),
            };
        }
        self.potential.set(&self.rows, columns);

        let tie_costs =
            basics().map(|column| column.map_or(0.0, |column| -f64::from(column.tie_cost)));
        basis.inverse.combine(tie_costs, &mut self.scratch);
        self.tie_rows.fill(0.0);
        basis
            .tight()
            .iter()
            .zip(&self.scratch)
            .for_each(|(&row, &price)| self.tie_rows[row] = price);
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

    /// How much dearer a column's other path is than the one that it rests on: its reduced cost for each
    /// unit of traffic.
    #[inline]
    pub fn margin(&self, column: &Column) -> f64 {
        self.denoise(-f64::from(column.sign) * self.potential.of(column))
    }

    /// The infinitesimal part of the margin.
    #[inline]
    pub fn tie_margin(&self, column: &Column) -> f64 {
        -f64::from(column.sign) * (self.tie_potential.of(column) + f64::from(column.tie_cost))
    }

    #[inline]
    pub fn prefers_other_side(&self, column: &Column) -> bool {
        let margin = self.margin(column);
        (margin < 0.0) | ((margin == 0.0) & (self.tie_margin(column) < -LEAST_TIE))
    }
}
