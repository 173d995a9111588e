//! One pivot: move the prices along a ray for as long as the bound rises, flipping columns on the way.
//!
//! Along the ray the bound is concave and piecewise linear. Its slope starts as the violation. At a *break*
//! a free column's two paths cost the same; past it the column flips, and takes its traffic off the slope.
//! The column at which the slope runs out enters the basis, unless a price meets a *wall* first: 0, or in
//! design its edge's cost. Breaks at the same distance are ordered by the prices' infinitesimal parts.

use super::Simplex;
use super::basis::RowState;
use super::primal::{Culprit, Violation};
use super::select::Break;
use crate::relax::Relief;

/// A rate of change below this is a zero.
const LEAST_RATE: f64 = 1e-9;

/// A distance along the ray, then its infinitesimal part.
type Distance = (f64, f64);

/// A tight row whose price reaches a bound and ends the ray.
#[derive(Clone, Copy, Debug)]
struct Wall {
    distance: Distance,
    place: usize,
    state: RowState,
}

impl Simplex {
    /// Removes the violation. Fails when nothing ends the ray, which a feasible LP rules out.
    pub(super) fn pivot(&mut self, violation: Violation) -> bool {
        let variable = match violation.culprit {
            Culprit::Row(row) => self.basis.admit(row, &self.columns),
            Culprit::Variable(variable) => variable,
        };
        self.aim(variable, violation.sense);
        let wall = self.nearest_wall();
        match (self.long_step(violation.amount, wall), wall) {
            (Some(id), _) => self.basis.enter(variable, id, &self.columns),
            (None, Some(wall)) => self.basis.dismiss(variable, wall.place, wall.state),
            (None, None) => {
                if matches!(violation.culprit, Culprit::Row(_)) {
                    self.basis.dismiss(variable, variable, RowState::Loose);
                }
                return false;
            }
        }
        true
    }

    fn aim(&mut self, variable: usize, sense: f64) {
        self.ray.rows.clear();
        self.ray.rows.resize(2 * self.n + 1, 0.0);
        for (&row, entry) in self
            .basis
            .tight()
            .iter()
            .zip(self.basis.inverse.line(variable))
        {
            self.ray.rows[row] = sense * entry;
        }
        self.ray.potential.set(&self.ray.rows, &self.columns);
    }

    fn nearest_wall(&self) -> Option<Wall> {
        let edges = self
            .basis
            .tight()
            .iter()
            .enumerate()
            .filter(|&(_, &row)| row < 2 * self.n);
        let walls = edges.filter_map(|(place, &row)| {
            let rate = self.ray.rows[row];
            let price = self.prices.rows()[row];
            let tie = self.prices.tie_rows()[row];
            let (gap, state) = match self.primal.relief() {
                _ if rate < -LEAST_RATE => (price, RowState::Loose),
                Relief::Buy(costs) if rate > LEAST_RATE => {
                    (self.prices.denoise(costs[row] - price), RowState::Bought)
                }
                _ => return None,
            };
            Some(Wall {
                distance: (quantise(gap / rate.abs()), -tie / rate),
                place,
                state,
            })
        });
        walls.reduce(|nearest, wall| {
            if wall.distance < nearest.distance {
                wall
            } else {
                nearest
            }
        })
    }

    /// Flips the columns that the prices pass, and gives the one at which the slope runs out, if that
    /// comes before the wall.
    fn long_step(&mut self, slope: f64, wall: Option<Wall>) -> Option<u32> {
        let limit = wall.map_or((f64::INFINITY, f64::INFINITY), |wall| wall.distance);
        self.gather_breaks();
        let (distance, slope) = self.ray.run_out(slope, limit.0);
        self.flip_before(distance);
        let ray = &mut self.ray;
        for (point, &place) in ray.breaks.iter_mut().zip(&ray.places) {
            let column = &self.columns.free()[place as usize];
            point.key = self.prices.tie_margin(column)
                / (f64::from(column.sign) * ray.potential.of(column));
        }
        let tie_limit = if distance == limit.0 {
            limit.1
        } else {
            f64::INFINITY
        };
        let (mut tie, mut slope) = self.ray.run_out(slope, tie_limit);
        if tie == f64::INFINITY {
            // The slope outlasted the last of them by a rounding error.
            tie = self
                .ray
                .breaks
                .iter()
                .map(|point| point.key)
                .reduce(f64::max)?;
            slope = 0.0;
        }
        self.flip_before(tie);
        if tie == tie_limit {
            return None;
        }
        let mut entering = *self.ray.places.first()? as usize;
        for (point, &next) in self.ray.breaks.iter().zip(&self.ray.places[1..]) {
            slope -= point.weight;
            if slope <= 0.0 {
                break;
            }
            self.columns
                .flip(std::mem::replace(&mut entering, next as usize));
        }
        Some(self.columns.free()[entering].id)
    }

    /// Lists the free columns whose margin falls along the ray, with where it reaches 0.
    fn gather_breaks(&mut self) {
        let ray = &mut self.ray;
        let free = self.columns.free();
        ray.places.resize(free.len(), 0);
        let mut count = 0;
        for (place, column) in free.iter().enumerate() {
            ray.places[count] = place as u32;
            count += usize::from(f64::from(column.sign) * ray.potential.of(column) > LEAST_RATE);
        }
        ray.places.truncate(count);

        // The objective is a ratio whose denominator changes along the ray by this part per unit.
        let weights = self.primal.weights();
        let weighted: f64 = self
            .basis
            .tight()
            .iter()
            .map(|&row| ray.rows[row] * weights.get(row).unwrap_or(&0.0))
            .sum();
        let growth = weighted / self.primal.price_weight();
        ray.breaks.clear();
        ray.breaks.extend(ray.places.iter().map(|&place| {
            let column = &free[place as usize];
            let rate = f64::from(column.sign) * ray.potential.of(column);
            let distance = self.prices.margin(column).max(0.0) / rate;
            Break {
                key: quantise(distance),
                weight: column.value * rate * (1.0 + distance * growth).max(0.0),
            }
        }));
    }

    /// Flips the listed columns whose key is below `key`, and keeps listed those that are at it.
    fn flip_before(&mut self, key: f64) {
        let ray = &mut self.ray;
        let mut kept = 0;
        for index in 0..ray.breaks.len() {
            let point = ray.breaks[index];
            let place = ray.places[index];
            if point.key < key {
                self.columns.flip(place as usize);
            }
            ray.breaks[kept] = point;
            ray.places[kept] = place;
            kept += usize::from(point.key == key);
        }
        ray.breaks.truncate(kept);
        ray.places.truncate(kept);
    }
}

/// Drops the last bits, so that distances which are equal fractions compare equal.
#[inline]
fn quantise(distance: f64) -> f64 {
    const DROPPED: u64 = (1 << 18) - 1;
    f64::from_bits((distance.abs().to_bits() + DROPPED / 2) & !DROPPED)
}
