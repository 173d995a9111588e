//! The two curves that the course plots: α against the forward total, and the
//! tight family's error.

use serde::Serialize;
use tsify::Tsify;

use super::desk::{DUST, Desk, Reading};
use super::exercises::is_whole;
use crate::gallery::tight_family;
use crate::methods::{Method, Options, SolveError, solve};
use crate::relax::{Program, Simplex};
use crate::ring::{InputError, Instance};

/// The best fractional routing with a given forward total.
#[derive(Debug, Serialize, Tsify)]
pub struct HeldTotal {
    pub total: f64,
    pub alpha: f64,
    pub shares: Vec<f64>,
}

impl Desk {
    /// The LP's optimum with its forward total held. Given shares with that
    /// total stand for it, if they are as good.
    pub(super) fn held(&self, total: f64) -> Option<HeldTotal> {
        let program = Program::routing(self.ring()).ok()?;
        let mut lp = Simplex::new(&program, program.congestion(self.ring().capacity()));
        lp.hold_forward_total(total);
        lp.solve(f64::INFINITY);
        let alpha = lp.objective();
        let given: Option<Vec<f64>> = self
            .ring()
            .demands()
            .iter()
            .map(|demand| demand.share)
            .collect();
        let is_as_good = |shares: &Vec<f64>| {
            self.forward_total(shares) == total && self.read(shares).alpha <= alpha + DUST
        };
        let shares = given
            .filter(is_as_good)
            .unwrap_or_else(|| program.shares(&lp.shares()));
        Some(HeldTotal {
            total,
            alpha,
            shares,
        })
    }

    /// For each forward total from nothing to all, in steps of `step`. The LP's
    /// optimum `own` takes the nearest place, though never that of a whole
    /// total which is not its own.
    pub fn held_totals(&self, own: &[f64], step: f64) -> Vec<HeldTotal> {
        let places = 0..=(self.ring().total_demand() / step).min(1000.0) as u32;
        let mut all: Vec<HeldTotal> = places
            .filter_map(|place| self.held(f64::from(place) * step))
            .collect();
        let Reading { total, alpha, .. } = self.read(own);
        let distance = |held: &HeldTotal| (held.total - total).abs();
        let open = all
            .iter_mut()
            .filter(|held| is_whole(held.total) == is_whole(total));
        if let Some(nearest) = open.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            *nearest = HeldTotal {
                total,
                alpha,
                shares: own.to_vec(),
            };
        }
        all
    }
}

/// How far rounding overshoots on the first edge of a tight ring.
#[derive(Debug, Serialize, Tsify)]
pub struct TightPoint {
    pub k: usize,
    pub optimum: f64,
    pub load: f64,
    /// `α_opt·c`, which an optimal routing keeps to.
    pub allowed: f64,
    /// `load − allowed`, in units of `D`.
    pub error: f64,
}

pub fn tight_ring(k: usize) -> Result<Instance, InputError> {
    tight_family(k, 100 * k as u64)
}

/// For each `k` from 2 to `most`.
pub fn tight_points(most: usize) -> Result<Vec<TightPoint>, SolveError> {
    let point = |k| {
        let ring = tight_ring(k)?;
        let rounded = solve(&ring, &Options::method(Method::Round))?;
        let optimum = solve(&ring, &Options::default())?.alpha;
        let load = rounded.run.loads.forward()[0];
        let allowed = optimum * ring.capacity().forward()[0];
        Ok(TightPoint {
            k,
            optimum,
            load,
            allowed,
            error: (load - allowed) / ring.largest_demand(),
        })
    };
    (2..=most).map(point).collect()
}
