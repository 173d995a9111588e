//! The second opinion: minilp, on the LP as the paper writes it, scaled to unit
//! size.

use std::panic::{AssertUnwindSafe, catch_unwind};

use minilp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};

use super::{Program, Relief, Rows};
use crate::ring::{Demand, Direction, Edge};

/// A share this close to 0 or 1 is whole.
const WHOLE: f64 = 1e-14;

/// A second solve may pass the optimum by this part, or rounding error could
/// leave it no solution.
const LEEWAY: f64 = 1e-12;

/// minilp takes time and memory for each entry of the matrix; past this many it
/// is not tried.
const MOST_ENTRIES: usize = 20_000_000;

/// The LP with each row divided by its own size and the objective near 1.
pub(super) struct General<'a> {
    program: &'a Program<'a>,
    rows: &'a Rows,
    /// The rows that constrain anything, each with its divisor.
    sized: Vec<(usize, f64)>,
    objective_size: f64,
}

impl<'a> General<'a> {
    pub fn new(program: &'a Program<'a>, rows: &'a Rows) -> Option<Self> {
        let instance = program.instance;
        let figures = rows.relief.figures();
        if program.free.len().saturating_mul(instance.n()) > MOST_ENTRIES {
            return None;
        }

        // A size is a divisor, so it is kept well clear of 0.
        let largest = instance.largest_demand().max(f64::MIN_POSITIVE.sqrt());
        let open = (0..figures.len()).filter(|&row| figures[row] > 0.0);
        let (objective_size, sized) = match &rows.relief {
            Relief::Scale(weights) => {
                let size = typical_scale(program, rows).max(f64::MIN_POSITIVE.sqrt());
                (size, open.map(|row| (row, size * weights[row])).collect())
            }
            Relief::Buy(costs) => (
                largest * costs.iter().copied().fold(0.0, f64::max),
                open.map(|row| (row, largest)).collect(),
            ),
        };
        Some(Self {
            program,
            rows,
            sized,
            objective_size,
        })
    }

    /// Each column's share in an optimum.
    pub fn shares(&self) -> Option<Vec<f64>> {
        let (problem, shares, _) = self.primal(|_| 0.0, 1.0);
        Some(read_shares(&solve(&problem)?, &shares))
    }

    /// The optimum of value `optimum` that is cheapest at these costs per unit
    /// of forward traffic.
    pub fn preferred_shares(
        &self,
        optimum: f64,
        mut cost: impl FnMut() -> f64,
    ) -> Option<Vec<f64>> {
        let largest = self.program.instance.largest_demand();
        let (mut problem, shares, objective) =
            self.primal(|demand| cost() * demand.value / largest, 0.0);
        if !objective.is_empty() {
            problem.add_constraint(
                objective,
                ComparisonOp::Le,
                optimum / self.objective_size * (1.0 + LEEWAY),
            );
        }
        Some(read_shares(&solve(&problem)?, &shares))
    }

    /// Gives the problem, its shares and the terms of its objective, which
    /// counts `emphasis` times.
    fn primal(
        &self,
        mut cost: impl FnMut(&Demand) -> f64,
        emphasis: f64,
    ) -> (Problem, Vec<Variable>, Vec<(Variable, f64)>) {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let mut shares = Vec::new();
        for demand in self.program.demands() {
            shares.push(problem.add_var(cost(demand), (0.0, 1.0)));
        }

        let mut objective: Vec<(Variable, f64)> = Vec::new();
        for &(row, size) in &self.sized {
            // In routing one variable relieves all rows. In design each has its
            // own.
            let is_design = matches!(self.rows.relief, Relief::Buy(_));
            if is_design || objective.is_empty() {
                let factor = self.relief_cost(row, size);
                let relief = problem.add_var(factor * emphasis, (0.0, f64::INFINITY));
                objective.push((relief, factor));
            }

            let (mut terms, room) = self.constraint(row, size, &shares);
            let (relief, _) = objective[objective.len() - 1];
            terms.push((relief, -1.0));
            problem.add_constraint(terms, ComparisonOp::Le, room);
        }

        (problem, shares, objective)
    }

    /// What the objective charges for relieving a row by its own size.
    fn relief_cost(&self, row: usize, size: f64) -> f64 {
        match &self.rows.relief {
            Relief::Scale(_) => 1.0,
            Relief::Buy(costs) => costs[row] * size / self.objective_size,
        }
    }

    /// What each share adds to a row, and the room that is left with every
    /// demand backward. Both are in units of the row's size.
    fn constraint(
        &self,
        row: usize,
        size: f64,
        shares: &[Variable],
    ) -> (Vec<(Variable, f64)>, f64) {
        let ring = self.program.instance;
        let edge = Edge::at(row, ring.n());

        let mut room = self.rows.room[row];
        let mut terms = Vec::new();
        for (demand, &share) in self.program.demands().zip(shares) {
            let load = |route| demand.value * f64::from(ring.carries(edge, demand, route));
            let change = load(Direction::Forward) - load(Direction::Backward);

            room -= load(Direction::Backward);
            if change != 0.0 {
                terms.push((share, change / size));
            }
        }
        (terms, room / size)
    }

    /// Optimal prices, from the dual LP, since minilp gives no duals.
    pub fn prices(&self) -> Option<Vec<f64>> {
        let ring = self.program.instance;
        let n = ring.n();
        let mut problem = Problem::new(OptimizationDirection::Maximize);

        // No row is priced above the cost of relieving it.
        let mut prices = Vec::new();
        for &(row, size) in &self.sized {
            let range = (0.0, self.relief_cost(row, size));
            prices.push(problem.add_var(-self.rows.room[row] / size, range));
        }

        // In routing all rows share one relief, and so its cost.
        if matches!(self.rows.relief, Relief::Scale(_)) && !prices.is_empty() {
            let terms = prices.iter().map(|&price| (price, 1.0));
            problem.add_constraint(terms, ComparisonOp::Le, 1.0);
        }

        // Each demand pays no more than either of its paths costs.
        for demand in self.program.demands() {
            let paid = problem.add_var(1.0, (0.0, f64::INFINITY));
            for route in [Direction::Forward, Direction::Backward] {
                let mut terms = Vec::new();
                for (&(row, size), &price) in self.sized.iter().zip(&prices) {
                    if ring.carries(Edge::at(row, n), demand, route) {
                        terms.push((price, -demand.value / size));
                    }
                }
                terms.push((paid, 1.0));
                problem.add_constraint(terms, ComparisonOp::Le, 0.0);
            }
        }

        // Undo the scaling.
        let solution = solve(&problem)?;
        let mut all = vec![0.0; 2 * n];
        for (&(row, size), &price) in self.sized.iter().zip(&prices) {
            all[row] = solution[price] * self.objective_size / size;
        }
        Some(all)
    }
}

/// The `z` that each demand needs on its own, or the base load does: a lower
/// bound of the right size.
fn typical_scale(program: &Program, rows: &Rows) -> f64 {
    let n = program.instance.n();
    let weights = rows.relief.figures();
    let narrowest = |demand: &Demand, way| {
        program
            .instance
            .edges_of(demand, way)
            .map(|edge| weights[edge.index(n)])
            .fold(f64::MAX, f64::min)
    };
    let alone = |demand: &Demand| {
        demand.value
            / (narrowest(demand, Direction::Forward) + narrowest(demand, Direction::Backward))
    };
    let base = rows
        .room
        .iter()
        .zip(weights)
        .filter(|(_, weight)| **weight > 0.0)
        .map(|(room, weight)| -room / weight);
    program.demands().map(alone).chain(base).fold(0.0, f64::max)
}

/// minilp can panic on a singular basis. Natively that is one more way to fail;
/// in wasm it aborts.
fn solve(problem: &Problem) -> Option<Solution> {
    catch_unwind(AssertUnwindSafe(|| problem.solve().ok()))
        .ok()
        .flatten()
}

fn read_shares(solution: &Solution, shares: &[Variable]) -> Vec<f64> {
    let tidy = |share: f64| {
        if share < WHOLE {
            0.0
        } else if share > 1.0 - WHOLE {
            1.0
        } else {
            share
        }
    };
    shares.iter().map(|&share| tidy(solution[share])).collect()
}
