//! An exact solver that shares nothing with the search: no LP, no prices, no
//! units and no symmetry.
//!
//! It tries both ways for each demand, and gives up a branch only when the
//! demands placed so far are no better than the best routing already. Loads
//! only grow, so that loses nothing.

use crate::ring::{Direction, Instance};

pub struct Oracle {
    /// Each demand's value and the edges of its two paths, the largest first.
    demands: Vec<(f64, [Vec<usize>; 2])>,
    capacity: Vec<f64>,
    /// In design, each edge's cost.
    costs: Option<Vec<f64>>,
    loads: Vec<f64>,
    least: f64,
}

impl Oracle {
    /// The least α, or in design the least cost, if that is below `known`. Else
    /// `known`.
    pub fn least(ring: &Instance, is_design: bool, known: f64) -> f64 {
        let n = ring.n();
        let path = |from: usize, to: usize, way: Direction| -> Vec<usize> {
            let links = (from..from + (to + n - from) % n).map(|link| link % n);
            let sides = [Direction::Forward, Direction::Backward]
                .map(|side| ring.is_duplex() || side == way);
            links
                .flat_map(|link| {
                    (0..2)
                        .filter(move |&side| sides[side])
                        .map(move |side| side * n + link)
                })
                .collect()
        };
        let mut demands = Vec::new();
        for demand in ring.demands() {
            let from = demand.from.index();
            let to = demand.to.index();
            demands.push((
                demand.value,
                [
                    path(from, to, Direction::Forward),
                    path(to, from, Direction::Backward),
                ],
            ));
        }
        demands.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut oracle = Self {
            demands,
            capacity: ring.capacity().all().to_vec(),
            costs: is_design.then(|| ring.widening_cost().all().to_vec()),
            loads: ring.base_load().all().to_vec(),
            least: known,
        };
        oracle.place(0);
        oracle.least
    }

    fn value(&self) -> f64 {
        let edges = self.loads.iter().zip(&self.capacity);
        match &self.costs {
            None => edges
                .map(|(load, capacity)| load / capacity)
                .fold(0.0, f64::max),
            Some(costs) => edges
                .zip(costs)
                .map(|((load, capacity), cost)| cost * (load - capacity).max(0.0))
                .sum(),
        }
    }

    /// The figures are whole, so taking a demand off again restores the loads
    /// exactly.
    fn place(&mut self, next: usize) {
        let value = self.value();
        if value >= self.least {
            return;
        }
        if next == self.demands.len() {
            self.least = value;
            return;
        }
        for way in 0..2 {
            self.add(next, way, 1.0);
            self.place(next + 1);
            self.add(next, way, -1.0);
        }
    }

    fn add(&mut self, demand: usize, way: usize, sign: f64) {
        let (value, paths) = &self.demands[demand];
        paths[way]
            .iter()
            .for_each(|&edge| self.loads[edge] += sign * value);
    }
}
