//! The ring simplex: a dual simplex with long steps that never stores the matrix.
//!
//! **Notation.** Each column rests whole on one side; a basic column also sends `away` the other way.
//! A row is *loose* (price 0), *tight* (in the basis) or, in design, *bought* (price at its cost).
//! Prices are dual feasible when every free column rests on its cheaper path, which flips can always
//! bring about. So any basis is a warm start after any change of figures or of fixed columns.
//!
//! **Scaling.** The basis holds a column of ones in place of the capacities. Its prices are then a
//! multiple of the true ones, and are small fractions whatever the figures. Capacities enter only
//! where a step's length is chosen, and where the flow is solved for, row by row to its own scale.
//!
//! **Cycling.** Every price has a second, infinitesimal part, from a distinct cost on each column's
//! path length. No step is then of length zero, and no perturbation has to be removed at the end.
//!
//! **Cost.** A pivot takes `O(m + k·n + k²)` for `k` tight rows, and may flip thousands of columns.

mod basis;
mod columns;
mod flow;
mod inverse;
mod pivot;
mod prices;
mod select;

use basis::Basis;
pub(crate) use columns::Column;
use columns::Columns;
use flow::Flow;
use pivot::Ray;
use prices::Prices;

use super::{Program, Relief, Rows};
use crate::ring::{Demand, Direction, Instance};

/// Sifting pays from this many columns on, and first frees those whose paths differ by this part of the ring.
const SIFT_FROM: usize = 200;
const NEARLY_EVEN: f32 = 0.13;

/// How a run of pivots ended. The prices give a valid bound in every case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Optimal,
    /// The bound passed the cutoff.
    CutOff,
    /// Rounding errors kept it from finishing.
    Stalled,
}

#[derive(Clone, Debug)]
pub(crate) struct Simplex {
    n: usize,
    columns: Columns,
    basis: Basis,
    prices: Prices,
    flow: Flow,
    ray: Ray,
    pub pivots: u64,
}

impl Simplex {
    /// Starts with every demand on its short path.
    pub fn new(program: &Program, rows: Rows) -> Self {
        Self::with_values(program.instance, program.demands().map(|demand| (demand, demand.value)), rows)
    }

    /// The same, for these demands with other values, such as whole units.
    pub fn with_values<'a>(
        ring: &Instance,
        demands: impl Iterator<Item = (&'a Demand, f64)>,
        rows: Rows,
    ) -> Self {
        let n = ring.n();
        let columns = Columns::new(ring, demands);
        let flow = Flow::new(rows, &columns);
        let basis = Basis::new(n, flow.fullest_row(), ring.is_duplex());
        Self { n, columns, basis, prices: Prices::new(n), flow, ray: Ray::default(), pivots: 0 }
    }

    /// Pivots until the flow fits, or until the bound on the objective is above `cutoff`.
    pub fn solve(&mut self, cutoff: f64) -> Outcome {
        self.reprice();
        self.rest_on_cheaper_paths();
        let patience = 200 + 20 * self.n;
        for pivot in 0..4 * patience {
            if self.flow.measure(&self.columns, &self.prices) > cutoff {
                return Outcome::CutOff;
            }
            // Only rounding errors can cycle. Forgive more of them the longer it takes.
            self.flow.settle(
                &mut self.columns,
                &mut self.basis,
                &self.prices,
                [1.0, 1e1, 1e2, 1e3][pivot / patience],
            );
            let Some(violation) = self.flow.worst_violation(&self.columns, &self.basis) else {
                return Outcome::Optimal;
            };
            if !self.pivot(violation) {
                break;
            }
            self.pivots += 1;
            self.reprice();
        }
        Outcome::Stalled
    }

    /// Solves from the start. On a large ring, only the demands whose two paths are of much the same
    /// length tend to move, so it first pivots with just those free, which is several times cheaper.
    pub fn solve_by_sifting(&mut self) -> Outcome {
        let all = self.free().len();
        if all >= SIFT_FROM {
            self.columns.fix_all(|column| column.tie_cost.abs() > NEARLY_EVEN);
            self.solve(f64::INFINITY);
            self.release(all);
        }
        self.solve(f64::INFINITY)
    }

    fn reprice(&mut self) {
        self.basis.refresh(&self.columns);
        self.prices.update(&self.basis, &self.columns, self.flow.relief());
    }

    fn rest_on_cheaper_paths(&mut self) {
        for place in 0..self.columns.free().len() {
            if self.prices.prefers_other_side(&self.columns.free()[place]) {
                self.columns.flip(place);
            }
        }
    }

    /// The objective's value at the current prices: `z`, or the cost.
    pub fn objective(&self) -> f64 {
        self.flow.objective()
    }

    /// The edges' prices, up to a common factor when the objective is `z`.
    pub fn prices(&self) -> &[f64] {
        &self.prices.rows()[..2 * self.n]
    }

    /// By how much the objective rises for each unit of room that an edge loses.
    pub fn scaled_price(&self, edge: usize) -> f64 {
        self.prices.rows()[edge] / self.flow.price_weight()
    }

    /// Each column's share, by id.
    pub fn shares(&self) -> Vec<f64> {
        let mut shares = vec![0.0; self.columns.all().len()];
        self.columns.all().iter().for_each(|column| shares[column.id as usize] = column.route().share());
        for (column, away) in self.split() {
            let part = (away / column.value).min(1.0);
            shares[column.id as usize] = match column.route() {
                Direction::Backward => part,
                // Near 1 a share is coarse. Err toward less traffic on the path that has little.
                Direction::Forward if 1.0 - (1.0 - part) > part => (1.0 - part).next_up(),
                Direction::Forward => 1.0 - part,
            };
        }
        shares
    }

    /// The free columns that the flow splits, each with the traffic that it sends the other way.
    pub fn split(&self) -> impl Iterator<Item = (&Column, f64)> {
        let basics = self.basis.basics().map(|(_, basic)| (self.columns.get(basic.id), basic.away));
        basics.filter(|&(column, away)| {
            self.columns.is_free(column.id) && away > 0.0 && self.flow.matters(column, column.route(), away)
        })
    }

    /// Among equal optima, prefers the one that is cheapest at these costs per unit of forward traffic.
    pub fn prefer(&mut self, cost: impl FnMut(&Column) -> f32) {
        self.columns.set_tie_costs(cost);
        self.basis = Basis::new(self.n, self.flow.fullest_row(), self.columns.is_duplex);
    }

    /// Changes what each edge may carry.
    pub fn set_room(&mut self, room: &[f64]) {
        self.flow.set_room(room);
    }

    /// Changes how much room `z` gives each edge.
    pub fn set_weights(&mut self, weights: Vec<f64>) {
        self.flow.set_weights(weights);
    }

    /// Changes the room, and takes the bound and the resting excess anew at the same prices.
    pub fn read_against(&mut self, room: &[f64]) {
        self.flow.set_room(room);
        self.flow.measure(&self.columns, &self.prices);
    }

    /// Holds the columns' forward traffic at this total from now on.
    pub fn hold_forward_total(&mut self, total: f64) {
        self.flow.hold_forward_total(total);
    }

    /// The sum of the columns' forward traffic.
    pub fn forward_total(&self) -> f64 {
        self.flow.forward_total()
    }

    /// The columns that are not fixed, in no particular order.
    pub fn free(&self) -> &[Column] {
        self.columns.free()
    }

    /// The free columns, then the fixed ones from the latest to the earliest.
    pub fn columns(&self) -> &[Column] {
        self.columns.all()
    }

    pub fn column(&self, id: u32) -> &Column {
        self.columns.get(id)
    }

    /// The side that each column rests on, by id. A split column rests where most of it goes.
    pub fn routes(&self) -> Vec<Direction> {
        (0..self.columns.all().len() as u32).map(|id| self.column(id).route()).collect()
    }

    /// Each edge's load less its room, when every column rests whole.
    pub fn resting_excess(&self) -> &[f64] {
        &self.flow.resting()[..2 * self.n]
    }

    /// Fixes a free column to one side.
    pub fn fix(&mut self, id: u32, route: Direction) {
        let place = self.columns.place(id);
        if self.columns.get(id).route() != route {
            self.columns.flip(place);
        }
        self.columns.fix(place);
    }

    /// Undoes the latest fixes, until `free` columns are free.
    pub fn release(&mut self, free: usize) {
        self.columns.release(free);
    }

    /// A bound on the objective that rests on the prices alone, less an allowance for rounding errors.
    pub fn proved_bound(&self) -> f64 {
        let unpaid: f64 =
            self.free().iter().map(|column| column.value * self.prices.margin(column).min(0.0)).sum();
        self.flow.objective() + (unpaid - self.flow.rounding_error(&self.prices)) / self.flow.price_weight()
    }

    /// By how much the bound rises when a column leaves the side that it rests on.
    pub fn regret(&self, column: &Column) -> f64 {
        column.value * self.prices.margin(column) / self.flow.price_weight()
    }

    /// Fixes every free column whose [`regret`](Self::regret) is above `gap`.
    pub fn fix_by_regret(&mut self, gap: f64) {
        let gap = gap * self.flow.price_weight();
        self.columns.fix_all(|column| column.value * self.prices.margin(column) > gap);
    }

    /// The edges that the basis holds tight at a positive price.
    pub fn binding_edges(&self) -> impl Iterator<Item = usize> {
        self.basis.tight().iter().copied().filter(|&row| row < 2 * self.n && self.prices.rows()[row] > 0.0)
    }

    /// What the LP minimises.
    pub fn relief(&self) -> &Relief {
        self.flow.relief()
    }
}
