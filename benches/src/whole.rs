//! Time to a proved optimum, against the fastest of HiGHS, CP-SAT and SCIP on
//! each ring.

use anyhow::{Result, ensure};
use ringroute::methods::Run;
use ringroute::{Instance, Method, Options};

use crate::model::Model;
use crate::peers::{self, GENERAL, LIMIT, Outcome, RACERS, Tools};
use crate::rings::Named;
use crate::table::{self, times};

/// The peers work to a tolerance of 1e-6.
const TOLERANCE: f64 = 2e-6;

/// Rings with modules race on the cheapest design, and the others on the least
/// α.
pub fn run(tools: &Tools, title: &str, rings: &[Named]) -> Result<()> {
    table::start(
        title,
        &[&["ring", "nodes", "demands"][..], &RACERS].concat(),
    );
    let mut logs = 0.0;
    let mut worse = 0;
    let mut refuted = Vec::new();
    for (name, ring) in rings {
        let (value, bound, run) = own(ring)?;
        let model = if ring.modules().is_empty() {
            Model::of(ring)
        } else {
            Model::for_modules(ring)
        }?;
        let mut others = GENERAL
            .iter()
            .map(|script| tools.general(script, "whole", &model))
            .collect::<Result<Vec<_>>>()?;
        if ring.modules().is_empty() {
            let checked = model.alpha_of(ring, &run.routes)?;
            ensure!(
                (checked - value).abs() <= TOLERANCE * value,
                "{name}: our {value} is really {checked}"
            );
            // A peer's proof is false if our routing beats it in the peer's own model.
            let beaten = |other: &&mut Outcome| {
                other.proved && other.alpha > Some(value * (1.0 + TOLERANCE))
            };
            for other in others.iter_mut().flatten().filter(beaten) {
                other.proved = false;
                refuted.push(name.as_str());
            }
        }
        let reached = || {
            others
                .iter()
                .flatten()
                .filter_map(|other| Some((other.alpha?, other.proved)))
        };
        for (theirs, proved) in reached() {
            ensure!(
                theirs >= bound * (1.0 - TOLERANCE),
                "{name}: a peer reaches {theirs}, below our bound {bound}"
            );
            ensure!(
                !proved || theirs <= value * (1.0 + TOLERANCE),
                "{name}: a peer calls {theirs} optimal, above our {value}"
            );
        }
        worse += usize::from(reached().any(|(theirs, _)| theirs < value * (1.0 - TOLERANCE)));
        let own = Outcome {
            alpha: Some(value),
            proved: run.optimal,
            seconds: run.effort.solve_time.as_secs_f64(),
        };
        logs += own.lead_over(&others).ln();
        table::row(
            &[
                vec![
                    name.clone(),
                    ring.n().to_string(),
                    ring.demands().len().to_string(),
                ],
                own.cells(&others),
            ]
            .concat(),
        );
    }
    println!(
        "\nGeometric mean: {}. Rings where a peer found a better answer: {worse}.",
        times((logs / rings.len() as f64).exp())
    );
    if !refuted.is_empty() {
        println!(
            "A peer's proof was false, and counts as none, on: {}.",
            refuted.join(", ")
        );
    }
    Ok(())
}

/// ringroute's result, its bound and its run.
fn own(ring: &Instance) -> Result<(f64, f64, Run)> {
    if ring.modules().is_empty() {
        let solution = peers::own(ring, Method::Best, 3)?;
        return Ok((solution.alpha, solution.lower_bound, solution.run));
    }
    let mut options = Options::default();
    options.time_limit = LIMIT;
    let design = ringroute::design(ring, &options)?;
    Ok((design.cost, design.lower_bound, design.run))
}
