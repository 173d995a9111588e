//! `ringroute failures`.

use std::io::Write;

use ringroute::formats::json;
use ringroute::ring::fits;
use ringroute::whatif::{self, Failure};
use serde::Serialize;

use super::routing;
use crate::arguments::Survey;
use crate::fault::Fault;
use crate::print::{self, count, ratio};

#[derive(Serialize)]
struct Report {
    failures: Vec<CutRecord>,
}

#[derive(Serialize)]
struct CutRecord {
    cut: String,
    /// Null when some traffic is left without a path.
    alpha: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bottleneck: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unroutable: Option<String>,
}

pub fn failures(survey: &Survey, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = survey.input.load()?;
    let options = loaded.settings(survey.tuning.settings()).options()?;
    let cut = |Failure { name, outcome, .. }| CutRecord {
        cut: name,
        alpha: outcome.as_ref().ok().map(|survival| survival.alpha),
        bottleneck: outcome
            .as_ref()
            .ok()
            .and_then(|survival| survival.bottleneck)
            .map(|edge| loaded.network.edge_name(edge)),
        unroutable: outcome.err().map(|fault| fault.message),
    };
    let failures: Vec<CutRecord> = whatif::failures(&loaded.network, &options)?
        .into_iter()
        .map(cut)
        .collect();
    if survey.json {
        return Ok(json::write(&Report { failures }, out)?);
    }
    routing::write_what_ifs(&loaded, out)?;
    let fitting = failures
        .iter()
        .filter(|cut| cut.alpha.is_some_and(fits))
        .count();
    writeln!(
        out,
        "The traffic fits after {fitting} of {}.\n",
        count(failures.len(), "single cut")
    )?;
    let row = |CutRecord {
                   cut,
                   alpha,
                   bottleneck,
                   unroutable,
               }| {
        let verdict = alpha.map_or("unroutable", |alpha| {
            if fits(alpha) { "fits" } else { "overloaded" }
        });
        [
            cut,
            alpha.map(ratio).unwrap_or_default(),
            verdict.to_owned(),
            bottleneck.or(unroutable).unwrap_or_default(),
        ]
    };
    Ok(print::table(
        ["cut", ">α", "verdict", "bottleneck"],
        failures.into_iter().map(row),
        out,
    )?)
}
