//! The two curves that the course plots: α against the forward total, and the tight family's error.

use serde::Serialize;
use tsify::Tsify;

use super::desk::Desk;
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
    /// For each forward total from nothing to all, in steps of `step`.
    pub fn held_totals(&self, step: f64) -> Vec<HeldTotal> {
        let Ok(program) = Program::routing(self.ring()) else { return Vec::new() };
        let all: f64 = program.demands().map(|demand| demand.value).sum();
        let at = |total: f64| {
            let mut lp = Simplex::new(&program, program.congestion(self.ring().capacity()));
            lp.hold_forward_total(total);
            lp.solve(f64::INFINITY);
            HeldTotal { total, alpha: lp.objective(), shares: program.shares(&lp.shares()) }
        };
        (0..=(all / step).min(1000.0) as u32).map(|steps| at(f64::from(steps) * step)).collect()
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
        let (rounded, optimum) =
            (solve(&ring, &Options::method(Method::Round))?, solve(&ring, &Options::default())?.alpha);
        let (load, allowed) = (rounded.run.loads.forward()[0], optimum * ring.capacity().forward()[0]);
        Ok(TightPoint { k, optimum, load, allowed, error: (load - allowed) / ring.largest_demand() })
    };
    (2..=most).map(point).collect()
}
