//! One pivot: move the prices along a ray for as long as the bound rises,
//! flipping columns on the way.
//!
//! Along the ray the bound is concave and piecewise linear. Its slope starts as
//! the violation. At a *break* a free column's two paths cost the same; past it
//! the column flips, and takes its traffic off the slope. The column at which
//! the slope runs out enters the basis, unless a price meets a *wall* first: 0,
//! or in design its edge's cost. Breaks at the same distance are ordered by the
//! prices' infinitesimal parts.

use super::Simplex;
use super::basis::RowState;
use super::primal::{Culprit, Violation};
use super::select::Break;
use crate::relax::Relief;

/// Rates come from the inverse, whose entries are small fractions. One below
/// this is rounding error.
const LEAST_RATE: f64 = 1e-9;

/// A distance along the ray, then its infinitesimal part.
type Distance = (f64, f64);

/// A tight row whose price reaches a bound and ends the ray.
#[derive(Clone, Copy, Debug)]
struct Wall {
    distance: Distance,
    /// The row's place among the tight ones.
    place: usize,
    /// What the row becomes there.
    state: RowState,
}

impl Simplex {
    /// Removes the violation. Fails when nothing ends the ray, which a feasible
    /// LP rules out.
    pub(super) fn pivot(&mut self, violation: Violation) -> bool {
        let leaving = match violation.culprit {
            Culprit::Row(row) => self.basis.admit(row, &self.columns),
            Culprit::Variable(variable) => variable,
        };

        self.aim(leaving, violation.sense);
        let wall = self.nearest_wall();
        let entering = self.long_step(violation.amount, wall);

        if let Some(id) = entering {
            self.basis.enter(leaving, id, &self.columns);
            return true;
        }
        if let Some(wall) = wall {
            self.basis.dismiss(leaving, wall.place, wall.state);
            return true;
        }

        // Take back the admitted row, which like its slack stands last.
        if matches!(violation.culprit, Culprit::Row(_)) {
            let row_place = leaving;
            self.basis.dismiss(leaving, row_place, RowState::Loose);
        }
        false
    }

    /// Points the ray along the leaving variable's line of the inverse. That
    /// keeps the two paths of every other basic column at equal prices.
    fn aim(&mut self, leaving: usize, sense: f64) {
        self.ray.rows.clear();
        self.ray.rows.resize(2 * self.n + 1, 0.0);

        let line = self.basis.inverse.line(leaving);
        for (&row, entry) in self.basis.tight().iter().zip(line) {
            self.ray.rows[row] = sense * entry;
        }
        self.ray.potential.set(&self.ray.rows, &self.columns);
    }

    fn nearest_wall(&self) -> Option<Wall> {
        let mut nearest: Option<Wall> = None;
        for (place, &row) in self.basis.tight().iter().enumerate() {
            let Some(wall) = self.wall_of(place, row) else {
                continue;
            };
            if nearest.is_none_or(|nearest| wall.distance < nearest.distance) {
                nearest = Some(wall);
            }
        }
        nearest
    }

    /// Where the price of a tight row would leave its range, if it ever does.
    fn wall_of(&self, place: usize, row: usize) -> Option<Wall> {
        // The forward total is an equation, so its price may be anything.
        if row == 2 * self.n {
            return None;
        }

        let rate = self.ray.rows[row];
        let price = self.prices.rows()[row];
        let (headroom, state) = match self.primal.relief() {
            _ if rate < -LEAST_RATE => (price, RowState::Loose),
            Relief::Buy(costs) if rate > LEAST_RATE => {
                (self.prices.denoise(costs[row] - price), RowState::Bought)
            }
            _ => return None,
        };

        let tie = self.prices.tie_rows()[row];
        Some(Wall {
            distance: (quantise(headroom / rate.abs()), -tie / rate),
            place,
            state,
        })
    }

    /// Flips the columns that the prices pass, and gives the one at which the
    /// slope runs out, if that comes before the wall.
    fn long_step(&mut self, slope: f64, wall: Option<Wall>) -> Option<u32> {
        let (wall_distance, wall_tie) = match wall {
            Some(wall) => wall.distance,
            None => (f64::INFINITY, f64::INFINITY),
        };

        // First by distance.
        self.gather_breaks();
        let (distance, slope) = self.ray.run_out(slope, wall_distance);
        self.flip_before(distance);

        // Then, among the breaks at that distance, by its infinitesimal part.
        self.key_breaks_by_ties();
        let tie_limit = if distance == wall_distance {
            wall_tie
        } else {
            f64::INFINITY
        };
        let (mut tie, mut slope) = self.ray.run_out(slope, tie_limit);
        if tie == f64::INFINITY {
            // The slope outlasted the last of them by a rounding error.
            let keys = self.ray.breaks.iter().map(|point| point.key);
            tie = keys.reduce(f64::max)?;
            slope = 0.0;
        }
        self.flip_before(tie);
        if tie == tie_limit {
            return None;
        }

        // Last, among those that tie in both, in the order of the list.
        self.flip_while_slope_lasts(slope)
    }

    /// Lists the free columns whose margin falls along the ray, with where it
    /// reaches 0.
    fn gather_breaks(&mut self) {
        let growth = self.price_weight_growth();
        let ray = &mut self.ray;
        let free = self.columns.free();

        // Writing every place spares a branch that is hard to predict.
        ray.places.resize(free.len(), 0);
        let mut count = 0;
        for (place, column) in free.iter().enumerate() {
            let rate = f64::from(column.sign) * ray.potential.of(column);
            ray.places[count] = place as u32;
            count += usize::from(rate > LEAST_RATE);
        }
        ray.places.truncate(count);

        ray.breaks.clear();
        ray.breaks.extend(ray.places.iter().map(|&place| {
            let column = &free[place as usize];
            let rate = f64::from(column.sign) * ray.potential.of(column);
            let distance = self.prices.margin(column).max(0.0) / rate;

            // The bound is the priced load `N` over the priced capacity `W`. It
            // rises while `N′W − NW′` is positive, which is constant between
            // breaks. At one, `N′` falls by `value · rate`, so that falls by as
            // much times the `W` of that point.
            let denominator = (1.0 + distance * growth).max(0.0);
            Break {
                key: quantise(distance),
                weight: column.value * rate * denominator,
            }
        }));
    }

    /// In routing the objective is a ratio. Its denominator changes by this
    /// part for each unit of distance along the ray.
    fn price_weight_growth(&self) -> f64 {
        let tight = self.basis.tight().iter();
        let weighted: f64 = tight
            .map(|&row| self.ray.rows[row] * self.primal.weight(row))
            .sum();
        weighted / self.primal.price_weight()
    }

    /// Gives each listed break the infinitesimal part of its distance as key.
    fn key_breaks_by_ties(&mut self) {
        let ray = &mut self.ray;
        for (point, &place) in ray.breaks.iter_mut().zip(&ray.places) {
            let column = &self.columns.free()[place as usize];
            let rate = f64::from(column.sign) * ray.potential.of(column);
            point.key = self.prices.tie_margin(column) / rate;
        }
    }

    /// Flips the listed columns whose key is below `key`, and keeps listed
    /// those that are at it.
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

    /// Flips the listed columns in turn, and gives the one at which the slope
    /// runs out, or else the last.
    fn flip_while_slope_lasts(&mut self, mut slope: f64) -> Option<u32> {
        let (&first, others) = self.ray.places.split_first()?;

        let mut entering = first as usize;
        for (point, &next) in self.ray.breaks.iter().zip(others) {
            slope -= point.weight;
            if slope <= 0.0 {
                break;
            }
            self.columns.flip(entering);
            entering = next as usize;
        }
        Some(self.columns.free()[entering].id)
    }
}

/// Drops the last bits, so that distances which are equal fractions compare
/// equal.
#[inline]
fn quantise(distance: f64) -> f64 {
    /// 18 of the 52 bits, which leaves about ten digits.
    const DROPPED: u64 = (1 << 18) - 1;

    f64::from_bits((distance.abs().to_bits() + DROPPED / 2) & !DROPPED)
}
