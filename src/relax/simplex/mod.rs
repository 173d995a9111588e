//! The ring simplex: a dual simplex with long steps that never stores the
//! matrix.
//!
//! **The LP.** There is a column for each demand that has a choice, and a row
//! for each edge: its load is at most its room plus some [`Relief`]. Routing
//! minimises a factor `z` that relieves all edges at once. Design minimises the
//! cost of room bought edge by edge.
//!
//! **Notation.** Each column rests whole on one side; a basic column also sends
//! `away` the other way. A row is *loose* (price 0), *tight* (in the basis) or,
//! in design, *bought* (price at its cost). Prices are dual feasible when every
//! free column rests on its cheaper path, which flips can always bring about.
//! So any basis is a warm start after any change of figures or of fixed
//! columns.
//!
//! **Why it is right.** For any admissible prices, the traffic pays at least
//! what it does on the cheaper paths, so the objective at the prices is a lower
//! bound. A pivot takes a constraint that the flow violates and moves the
//! prices in the one direction that keeps the rest of the basis: the bound
//! rises at the rate of the violation, and that rate falls as each column finds
//! its other path cheaper and flips. The step ends where the rate is used up.
//! When nothing is violated, only tight rows have prices and only columns whose
//! paths cost the same are split, so the flow attains the bound and both are
//! optimal.
//!
//! **Scaling.** The basis holds a column of ones in place of the capacities.
//! Its prices are then a multiple of the true ones, and are small fractions
//! whatever the figures. Capacities enter only where a step's length is chosen,
//! and where the flow is solved for, row by row to its own scale.
//!
//! **Cycling.** Every price has a second, infinitesimal part, from a distinct
//! cost on each column's path length. No step is then of length zero, and no
//! perturbation has to be removed at the end.
//!
//! **Cost.** A pivot takes `O(m + k·n + k²)` for `k` tight rows, and may flip
//! thousands of columns.

mod basis;
mod columns;
mod inverse;
mod pivot;
mod prices;
mod primal;
mod ray;
mod select;

use basis::Basis;
pub(crate) use columns::Column;
use columns::Columns;
use prices::Prices;
use primal::Primal;
use ray::Ray;

use super::{Program, Relief, Rows};
use crate::ring::{Demand, Direction, Instance};

/// Sifting pays from this many columns on.
const SIFT_FROM: usize = 200;

/// It first frees the columns whose two paths differ by at most this part of
/// the ring.
const NEARLY_EVEN: f32 = 0.13;

/// The pivots that a solve may take at each leniency: this many, and this many
/// more for each node.
const LEAST_PATIENCE: usize = 200;
const PATIENCE_PER_NODE: usize = 20;

/// Only rounding errors can cycle. Each time that patience runs out, the
/// tolerance is the next of these times its own.
const LENIENCY: [f64; 4] = [1.0, 1e1, 1e2, 1e3];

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
    primal: Primal,
    ray: Ray,
    /// The pivots that a solve may take at each leniency.
    patience: usize,
    pub pivots: u64,
}

impl Simplex {
    /// Starts with every demand on its short path.
    pub fn new(program: &Program, rows: Rows) -> Self {
        let demands = program.demands().map(|demand| (demand, demand.value));
        Self::with_values(program.instance, demands, rows)
    }

    /// The same, for these demands with other values, such as whole units.
    pub fn with_values<'a>(
        ring: &Instance,
        demands: impl Iterator<Item = (&'a Demand, f64)>,
        rows: Rows,
    ) -> Self {
        let n = ring.n();
        let columns = Columns::new(ring, demands);
        let primal = Primal::new(rows, &columns);
        let basis = Basis::new(n, primal.fullest_row(), &columns);

        Self {
            n,
            columns,
            basis,
            prices: Prices::new(n),
            primal,
            ray: Ray::default(),
            patience: LEAST_PATIENCE + PATIENCE_PER_NODE * n,
            pivots: 0,
        }
    }

    /// The same LP, which stalls after a few pivots.
    #[cfg(test)]
    pub fn impatient(self) -> Self {
        Self {
            patience: 1,
            ..self
        }
    }

    /// Pivots until the flow fits, or until the bound on the objective is above
    /// `cutoff`.
    pub fn solve(&mut self, cutoff: f64) -> Outcome {
        // Whatever has changed, this makes the prices dual feasible again.
        self.reprice();
        self.rest_on_cheaper_paths();

        for pivot in 0..LENIENCY.len() * self.patience {
            let bound = self.primal.measure(&self.columns, &self.prices);
            if bound > cutoff {
                return Outcome::CutOff;
            }

            // Find the basis's flow, and what it gets most wrong.
            let leniency = LENIENCY[pivot / self.patience];
            self.primal
                .settle(&mut self.columns, &mut self.basis, &self.prices, leniency);
            let Some(violation) = self.primal.worst_violation(&self.columns, &self.basis) else {
                return Outcome::Optimal;
            };

            if !self.pivot(violation) {
                break;
            }
            self.pivots += 1;
            self.reprice();
        }

        // The last pivot has flipped columns and moved the prices. The prunes
        // read both together with the loads, so those must be of the same state.
        self.primal.measure(&self.columns, &self.prices);
        Outcome::Stalled
    }

    /// Solves from the start. On a large ring, only the demands whose two paths
    /// are of much the same length tend to move, so it first pivots with just
    /// those free, which is several times cheaper.
    pub fn solve_by_sifting(&mut self) -> Outcome {
        let all = self.free().len();
        if all >= SIFT_FROM {
            self.columns
                .fix_all(|column| column.tie_cost.abs() > NEARLY_EVEN);
            self.solve(f64::INFINITY);
            self.release(all);
        }

        self.solve(f64::INFINITY)
    }

    fn reprice(&mut self) {
        self.basis.refresh(&self.columns);
        self.prices
            .update(&self.basis, &self.columns, self.primal.relief());
    }

    fn rest_on_cheaper_paths(&mut self) {
        for place in 0..self.columns.free().len() {
            if self.prices.prefers_other_side(&self.columns.free()[place]) {
                self.columns.flip(place);
            }
        }
    }

    /// The number of nodes.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The objective's value at the current prices: `z`, or the cost.
    pub fn objective(&self) -> f64 {
        self.primal.objective()
    }

    /// The edges' prices, up to a common factor when the objective is `z`.
    pub fn prices(&self) -> &[f64] {
        &self.prices.rows()[..2 * self.n]
    }

    /// By how much the objective rises for each unit of room that an edge
    /// loses.
    pub fn scaled_price(&self, edge: usize) -> f64 {
        self.prices.rows()[edge] / self.primal.price_weight()
    }

    /// Each column's share, by id.
    pub fn shares(&self) -> Vec<f64> {
        let mut shares = vec![0.0; self.columns.all().len()];
        for column in self.columns.all() {
            shares[column.id as usize] = column.route().share();
        }

        for (column, away) in self.split() {
            let part = (away / column.value).min(1.0);
            shares[column.id as usize] = match column.route() {
                Direction::Backward => part,
                // Near 1 a share is coarse. Err toward less traffic on the path
                // that has little.
                Direction::Forward if 1.0 - (1.0 - part) > part => (1.0 - part).next_up(),
                Direction::Forward => 1.0 - part,
            };
        }
        shares
    }

    /// The free columns that the flow splits, each with the traffic that it
    /// sends the other way.
    pub fn split(&self) -> impl Iterator<Item = (&Column, f64)> {
        self.basis.basics().filter_map(|(_, basic)| {
            let column = self.columns.get(basic.id);
            let is_split = self.columns.is_free(basic.id)
                && basic.away > 0.0
                && self.primal.matters(column, column.route(), basic.away);
            is_split.then_some((column, basic.away))
        })
    }

    /// Among equal optima, prefers the one that is cheapest at these costs per
    /// unit of forward traffic.
    pub fn prefer(&mut self, cost: impl FnMut(&Column) -> f32) {
        self.columns.set_tie_costs(cost);
        self.basis = Basis::new(self.n, self.primal.fullest_row(), &self.columns);
    }

    /// Changes what each edge may carry.
    pub fn set_room(&mut self, room: &[f64]) {
        self.primal.set_room(room);
    }

    /// Changes how much room `z` gives each edge.
    pub fn set_weights(&mut self, weights: Vec<f64>) {
        self.primal.set_weights(weights);
    }

    /// Changes the room, and takes the bound and the resting excess anew at the
    /// same prices.
    pub fn read_against(&mut self, room: &[f64]) {
        self.primal.set_room(room);
        self.primal.measure(&self.columns, &self.prices);
    }

    /// Holds the columns' forward traffic at this total from now on.
    pub fn hold_forward_total(&mut self, total: f64) {
        self.primal.hold_forward_total(total);
    }

    /// The sum of the columns' forward traffic.
    pub fn forward_total(&self) -> f64 {
        self.primal.forward_total()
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

    /// The side that each column rests on, by id. A split column rests where
    /// most of it goes.
    pub fn routes(&self) -> Vec<Direction> {
        (0..self.columns.all().len() as u32)
            .map(|id| self.column(id).route())
            .collect()
    }

    /// Each edge's load less its room, when every column rests whole.
    pub fn resting_excess(&self) -> &[f64] {
        &self.primal.resting()[..2 * self.n]
    }

    /// Fixes a free column to one side.
    pub fn fix(&mut self, id: u32, route: Direction) {
        debug_assert!(self.columns.is_free(id));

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

    /// A bound on the objective that rests on the prices alone, less an
    /// allowance for rounding errors.
    ///
    /// It holds for every routing that agrees with the fixed columns, however
    /// the pivots ended.
    pub fn proved_bound(&self) -> f64 {
        // The objective charges each column for the side that it rests on. A
        // free one owes only its cheaper side, so take back the difference.
        let refund: f64 = self
            .free()
            .iter()
            .map(|column| column.value * self.prices.margin(column).min(0.0))
            .sum();
        let error = self.primal.rounding_error(&self.prices);

        self.primal.objective() + (refund - error) / self.primal.price_weight()
    }

    /// By how much the bound rises when a column leaves the side that it rests
    /// on.
    pub fn reduced_cost(&self, column: &Column) -> f64 {
        column.value * self.prices.margin(column) / self.primal.price_weight()
    }

    /// Fixes every free column whose [`reduced_cost`](Self::reduced_cost) is
    /// above `gap`.
    pub fn fix_by_reduced_cost(&mut self, gap: f64) {
        let gap = gap * self.primal.price_weight();
        self.columns
            .fix_all(|column| column.value * self.prices.margin(column) > gap);
    }

    /// The edges that the basis holds tight at a positive price.
    pub fn binding_edges(&self) -> impl Iterator<Item = usize> {
        self.basis
            .tight()
            .iter()
            .copied()
            .filter(|&row| row < 2 * self.n && self.prices.rows()[row] > 0.0)
    }

    /// What the LP minimises.
    pub fn relief(&self) -> &Relief {
        self.primal.relief()
    }
}
