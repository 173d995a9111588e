//! What a pivot works in.

use super::columns::Potential;
use super::select::{Break, run_out};

/// The direction in which the prices move, and the columns that it would flip.
#[derive(Debug, Default)]
pub(super) struct Ray {
    /// The rate at which each row's price changes.
    pub rows: Vec<f64>,
    pub potential: Potential,
    /// The columns' places in the list of free ones, each with its break.
    pub places: Vec<u32>,
    pub breaks: Vec<Break>,
    scratch: Vec<Break>,
}

/// It is all scratch space, which a copy of the simplex can do without.
impl Clone for Ray {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Ray {
    /// The key at which the slope runs out or `limit` is met, and the slope
    /// left just before it.
    pub fn run_out(&mut self, slope: f64, limit: f64) -> (f64, f64) {
        self.scratch.clear();
        self.scratch.extend_from_slice(&self.breaks);

        // The limit is a break that takes all of the slope.
        if limit < f64::INFINITY {
            self.scratch.push(Break {
                key: limit,
                weight: slope,
            });
        }
        run_out(&mut self.scratch, slope)
    }
}
