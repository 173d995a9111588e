//! A proved optimum of the LP, from whichever engine can give one.

use super::certificate::{admissible, bound, reaches};
use super::general::General;
use super::{Program, Rows, Simplex};
use crate::ring::PerEdge;

/// How many optima a spread start averages.
const SPREAD: u64 = 4;

/// Which solver takes the LP first. The other one runs if the answer fails its
/// certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The ring simplex.
    #[default]
    Ring,
    /// The general solver minilp, on the LP as the paper writes it.
    Minilp,
}

/// An optimum that passed its certificate.
#[derive(Clone, Debug)]
pub(crate) struct Optimum {
    /// The bound that the prices prove, and that the shares reach.
    pub value: f64,
    /// One for each demand of the instance.
    pub shares: Vec<f64>,
    pub prices: PerEdge,
    pub engine: Engine,
    pub pivots: u64,
}

/// Solves the LP with `first`, and with the other engine if that answer fails
/// the certificate.
pub(crate) fn optimum(program: &Program, rows: &Rows, first: Engine) -> Option<Optimum> {
    // The ring simplex always runs: minilp has no prices of its own short of a
    // second, larger LP.
    let mut simplex = Simplex::new(program, rows.clone());
    simplex.solve_by_sifting();

    // An engine's answer counts only if its shares reach the bound of the
    // prices.
    let proved = |engine, columns: &[f64], prices: &[f64]| {
        let shares = program.shares(columns);
        let prices = admissible(rows, prices);
        let value = bound(program, rows, &prices);
        reaches(program, rows, &shares, value).then_some(Optimum {
            value,
            shares,
            prices,
            engine,
            pivots: simplex.pivots,
        })
    };

    let ring = || proved(Engine::Ring, &simplex.shares(), simplex.prices());
    let minilp = || {
        let general = General::new(program, rows)?;
        let shares = general.shares()?;
        proved(Engine::Minilp, &shares, simplex.prices())
            .or_else(|| proved(Engine::Minilp, &shares, &general.prices()?))
    };

    match first {
        Engine::Ring => ring().or_else(minilp),
        Engine::Minilp => minilp().or_else(ring),
    }
}

/// The mean of several optima, found with seeded secondary objectives. It is
/// optimal too.
pub(crate) fn spread(program: &Program, rows: &Rows, optimum: &Optimum) -> Vec<f64> {
    let by_minilp = || {
        let general = General::new(program, rows)?;
        mean_of(|cost| general.preferred_shares(optimum.value, || cost().into()))
    };
    let by_ring = || Some(spread_of(&Simplex::new(program, rows.clone())));
    let proved = |columns: Vec<f64>| {
        Some(program.shares(&columns))
            .filter(|shares| reaches(program, rows, shares, optimum.value))
    };
    let first = if optimum.engine == Engine::Minilp {
        by_minilp().and_then(proved)
    } else {
        None
    };
    first
        .or_else(|| by_ring().and_then(proved))
        .unwrap_or_else(|| optimum.shares.clone())
}

/// The columns' shares in the mean of several optima of this LP.
pub(crate) fn spread_of(lp: &Simplex) -> Vec<f64> {
    let optimum = |cost: &mut dyn FnMut() -> f32| {
        let mut lp = lp.clone();
        lp.prefer(|_| cost());
        lp.solve(f64::INFINITY);
        Some(lp.shares())
    };
    mean_of(optimum).unwrap_or_default()
}

/// `optimum` draws a secondary cost for each column.
fn mean_of(optimum: impl Fn(&mut dyn FnMut() -> f32) -> Option<Vec<f64>>) -> Option<Vec<f64>> {
    let mut mean = Vec::new();
    for seed in 0..SPREAD {
        let mut random = fastrand::Rng::with_seed(seed);
        let shares = optimum(&mut || f32::from(random.i16(..)) / 32768.0)?;
        mean.resize(shares.len(), 0.0);
        mean.iter_mut()
            .zip(shares)
            .for_each(|(mean, share)| *mean += share / SPREAD as f64);
    }
    Some(mean)
}
