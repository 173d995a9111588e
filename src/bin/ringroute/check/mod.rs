//! `ringroute check`: holds each claim of a result against its ring.
//!
//! Routes, loads, α, cost, the price certificate and the steps are recomputed, and need no solver.
//! A bound above the LP's has no short certificate, so the search runs again to confirm or refute it.

mod audit;
mod claims;
mod design;
mod order;
mod replay;
mod routing;

use std::io::Write;
use std::path::Path;

use ringroute::formats::settings::Settings;
use ringroute::formats::{import, json};

use self::audit::{Audit, refuted};
use self::claims::Claims;
use crate::fault::Fault;
use crate::input::{self, Input};
use crate::print::safe;

pub fn run(
    input: &Input,
    result: &Path,
    time_limit: Option<f64>,
    robustness: Option<f64>,
    out: &mut impl Write,
) -> Result<(), Fault> {
    if input.file == Path::new("-") && result == "-" {
        return Err(Fault::Input(
            "standard input can hold the ring or the result, not both".to_owned(),
        ));
    }
    let network = input.load()?.network;
    let in_result =
        |error: &dyn std::fmt::Display| Fault::Input(format!("{}: {error}", input::name(result)));
    let text = import::decode_text(&input::read(result)?).map_err(|error| in_result(&error))?;
    let claims: Claims = json::read(&text).map_err(|error| in_result(&error))?;
    if claims.routes.is_none() && claims.paths.is_none() {
        return Err(in_result(
            &"routes: missing; this is no result of solve or design",
        ));
    }
    let mut settings = Settings::default();
    settings.time_limit = time_limit;
    settings.robustness = robustness.or(claims.robustness);
    settings.survive = Some(claims.survive.is_some());
    let mut audit = Audit::new(&network, &claims, settings.options()?)?;
    match claims.is_design() {
        true if audit.is_order() => order::check(&mut audit),
        true => design::check(&mut audit),
        false => routing::check(&mut audit),
    }?;
    if let Some(shares) = &claims.shares {
        replay::check(&audit, shares).map_err(refuted)?;
        let found = claims.steps.as_ref().map(|steps| {
            format!(
                "steps: all {} lead from the shares to the routes",
                steps.len()
            )
        });
        audit.findings.extend(found);
    } else if claims.steps.is_some() {
        return Err(refuted(
            "there are steps, but no shares for them to start from".to_owned(),
        ));
    }
    writeln!(out, "The result checks out.")?;
    Ok(audit
        .findings
        .iter()
        .try_for_each(|finding| writeln!(out, "  {}", safe(finding)))?)
}
