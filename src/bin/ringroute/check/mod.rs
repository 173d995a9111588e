//! `ringroute check`: holds each claim of a result against its ring.
//!
//! Routes, loads, α, cost, the price certificate and the steps are recomputed,
//! and need no solver. A bound above the LP's has no short certificate, so the
//! search runs again to confirm or refute it.

mod audit;
mod blocks;
mod channels;
mod claims;
mod design;
mod findings;
mod order;
mod replay;
mod routing;
mod survival;

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use ringroute::formats::link::View;
use ringroute::formats::report::Handed;
use ringroute::formats::{import, json};
use serde_json::value::RawValue;

use self::audit::{Audit, refuted};
use self::channels::ChannelClaims;
use self::claims::Claims;
use crate::fault::Fault;
use crate::input::{self, Input};

pub fn run(
    input: &Input,
    result: &Path,
    time_limit: Option<f64>,
    robustness: Option<f64>,
    out: &mut impl Write,
) -> Result<(), Fault> {
    if input.file == Path::new("-") && result == "-" {
        let cause = "standard input can hold the ring or the result, not both";
        return Err(Fault::Input(cause.to_owned()));
    }
    let mut loaded = input.load()?;

    let in_result =
        |error: &dyn std::fmt::Display| Fault::Input(format!("{}: {error}", input::name(result)));
    let text = import::decode_text(&input::read(result)?).map_err(|error| in_result(&error))?;
    let handed: Handed = json::read(&text).map_err(|error| in_result(&error))?;
    let claims: Claims = json::read(&text).map_err(|error| in_result(&error))?;
    if !handed.has_routing() {
        return Err(in_result(
            &"routes: missing; this is no result of solve or design",
        ));
    }

    loaded.view = View::default();
    loaded.view.settings.time_limit = time_limit;
    loaded.view.settings.robustness = robustness;
    handed.fill_in(&mut loaded.document, &mut loaded.view);
    let study = ringroute::study::Study::new(&loaded.document, &loaded.view)?;
    let study = match handed.has_losses() {
        true => study,
        false => study
            .whole()
            .map_err(|stranded| refuted(stranded.to_string()))?,
    };

    let keys = keys(&text);
    if keys.iter().any(|key| key == "channels") {
        let claims: ChannelClaims = json::read(&text).map_err(|error| in_result(&error))?;
        return Ok(channels::check(&study, &handed, &claims)?.write(&keys, out)?);
    }

    let mut audit = Audit::new(&study, &handed, &claims)?;
    match study.is_design() {
        true if audit.is_order() => order::check(&mut audit),
        true => design::check(&mut audit),
        false if claims.blocked.is_some() => blocks::check(&mut audit),
        false => routing::check(&mut audit),
    }?;
    check_steps(&mut audit)?;
    Ok(audit.findings.write(&keys, out)?)
}

fn check_steps(audit: &mut Audit) -> Result<(), Fault> {
    let claims = audit.claims;
    match (&claims.shares, &claims.steps) {
        (None, None) => {}
        (None, Some(_)) => {
            let cause = "there are steps, but no shares for them to start from";
            return Err(refuted(cause.to_owned()));
        }
        (Some(shares), steps) => {
            replay::check(audit, shares).map_err(refuted)?;
            audit.findings.confirm(
                "shares",
                "one from 0 to 1 for each demand, and every pin is kept",
            );
            if let Some(steps) = steps {
                let found = format!("all {} lead from the shares to the routes", steps.len());
                audit.findings.confirm("steps", &found);
            }
        }
    }
    Ok(())
}

/// The keys of a result, with those of `survive` in its place.
fn keys(text: &str) -> Vec<String> {
    let entries = |text: &'_ str| -> BTreeMap<String, Box<RawValue>> {
        serde_json::from_str(text.trim_start_matches('\u{feff}')).unwrap_or_default()
    };
    let mut keys = Vec::new();
    for (key, value) in entries(text) {
        match key.as_str() {
            "survive" => keys.extend(entries(value.get()).into_keys()),
            _ => keys.push(key),
        }
    }
    keys
}
