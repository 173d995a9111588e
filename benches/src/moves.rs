//! Time to the proved curve of α against the number of moves, beside HiGHS,
//! CP-SAT and SCIP.

use std::time::Instant;

use anyhow::{Result, ensure};
use ringroute::methods::{MoveCurve, move_curve};
use ringroute::{Instance, Options};

use crate::model::Model;
use crate::peers::{GENERAL, LIMIT, Outcome, RACERS, Tools};
use crate::rings::Named;
use crate::table::{self, times};

const MOST: usize = 8;

pub fn run(tools: &Tools, rings: &[Named]) -> Result<()> {
    table::start(
        "Time to the proved curve of up to 8 moves",
        &[&["ring", "demands"][..], &RACERS].concat(),
    );
    let mut logs = 0.0;
    for (name, ring) in rings {
        let (curve, own) = own(ring)?;
        let others = GENERAL
            .iter()
            .map(|script| peer(tools, script, ring, &curve))
            .collect::<Result<Vec<_>>>()?;
        logs += own.lead_over(&others).ln();
        table::row(
            &[
                vec![name.clone(), ring.demands().len().to_string()],
                own.cells(&others),
            ]
            .concat(),
        );
    }
    println!(
        "\nGeometric mean: {}.",
        times((logs / rings.len() as f64).exp())
    );
    Ok(())
}

fn own(ring: &Instance) -> Result<(MoveCurve, Outcome)> {
    let mut options = Options::default();
    options.time_limit = LIMIT;
    let started = Instant::now();
    let curve = move_curve(ring, MOST, &options)?;
    let seconds = started.elapsed().as_secs_f64();
    let proved = curve.plans.iter().all(|plan| plan.optimal);
    let alpha = Some(curve.plans[MOST].alpha);
    Ok((
        curve,
        Outcome {
            alpha,
            proved,
            seconds,
        },
    ))
}

/// One model for each number of moves, until they have taken the limit
/// together. The peers work to 1e-6.
fn peer(
    tools: &Tools,
    script: &str,
    ring: &Instance,
    curve: &MoveCurve,
) -> Result<Option<Outcome>> {
    let mut all = Outcome {
        alpha: None,
        proved: true,
        seconds: 0.0,
    };
    for (most, own) in curve.plans.iter().enumerate().skip(1) {
        let Some(one) = tools.general(script, "whole", &Model::with_moves(ring, most)?)? else {
            return Ok(None);
        };
        let alpha = one.alpha.unwrap_or(f64::INFINITY);
        let contradicts = own.optimal && alpha < own.alpha * (1.0 - 2e-6)
            || one.proved && alpha > own.alpha * (1.0 + 2e-6);
        ensure!(
            !contradicts,
            "{script} gives {alpha} for {most} moves, and ringroute {}",
            own.alpha
        );
        let seconds = all.seconds + one.seconds;
        all = Outcome {
            seconds,
            proved: one.proved && seconds <= LIMIT.as_secs_f64(),
            ..one
        };
        if !all.proved {
            break;
        }
    }
    Ok(Some(all))
}
