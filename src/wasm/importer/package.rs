//! The calls of the npm package. They answer as the command line's `--json` does.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use crate::formats::import::{self, ImportOptions};
use crate::formats::json;
use crate::formats::report::{CurveReport, DesignReport, PlanReport, SolveReport};
use crate::formats::settings::Settings;
use crate::methods;
use crate::ring::InputError;
use crate::wasm::wire::{Fault, send_as_json};

#[derive(Serialize)]
struct Warned<T> {
    #[serde(flatten)]
    report: T,
    warnings: Vec<String>,
}

#[wasm_bindgen(js_name = reportRouting, unchecked_return_type = "SolveReport & { warnings: string[] }")]
pub fn report_routing(document: &str, settings: &str, trace: bool) -> Result<JsValue, Fault> {
    let json::Parsed { document, warnings } = json::parse(document)?;
    let network = document.network()?;
    let options = strictly::<Settings>(settings)?.options()?;
    network.check_routable()?;
    let solution = methods::solve(network.ring(), &options)?;
    Ok(send_as_json(&Warned {
        report: SolveReport::new(&network, &solution, options.method, trace),
        warnings,
    }))
}

#[wasm_bindgen(js_name = reportDesign, unchecked_return_type = "DesignReport & { warnings: string[] }")]
pub fn report_design(document: &str, settings: &str, trace: bool) -> Result<JsValue, Fault> {
    let json::Parsed { document, warnings } = json::parse(document)?;
    let network = document.network()?;
    let options = strictly::<Settings>(settings)?.options()?;
    network.check_designable()?;
    let design = methods::design(network.ring(), &options)?;
    let report = DesignReport::new(&network, &design, options.method, options.robustness, trace);
    Ok(send_as_json(&Warned { report, warnings }))
}

#[wasm_bindgen(js_name = reportCurve, unchecked_return_type = "CurveReport & { warnings: string[] }")]
pub fn report_curve(document: &str, settings: &str, most: f64) -> Result<JsValue, Fault> {
    let json::Parsed { document, warnings } = json::parse(document)?;
    let network = document.network()?;
    let options = strictly::<Settings>(settings)?.options()?;
    if !(most >= 0.0 && most.fract() == 0.0) {
        return Err(
            InputError::new("most", format!("{most} is not a whole number of moves")).into(),
        );
    }
    network.check_routable()?;
    let curve = methods::move_curve(network.ring(), most as usize, &options)?;
    Ok(send_as_json(&Warned {
        report: CurveReport::from(&curve),
        warnings,
    }))
}

#[wasm_bindgen(js_name = reportPlan, unchecked_return_type = "PlanReport & { warnings: string[] }")]
pub fn report_plan(document: &str, settings: &str, target: f64) -> Result<JsValue, Fault> {
    let json::Parsed { document, warnings } = json::parse(document)?;
    let network = document.network()?;
    let options = strictly::<Settings>(settings)?.options()?;
    network.check_routable()?;
    let plan = methods::fewest_moves(network.ring(), target, &options)?;
    Ok(send_as_json(&Warned {
        report: PlanReport::from(&plan),
        warnings,
    }))
}

/// A file that is refused is an answer here, since its error holds more than a `Fault` does.
#[wasm_bindgen(js_name = reportImport, unchecked_return_type = "{ Ok: Imported } | { Err: ImportError }")]
pub fn report_import(
    bytes: &[u8],
    links: Option<Vec<u8>>,
    options: &str,
) -> Result<JsValue, Fault> {
    Ok(send_as_json(&import::read_with_links(
        bytes,
        links.as_deref(),
        &strictly::<ImportOptions>(options)?,
    )))
}

/// Reads options, and refuses a key that they do not have: `timeLimit` must not pass for nothing.
fn strictly<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    let mut unknown = None;
    let mut input = serde_json::Deserializer::from_str(text);
    match (
        serde_ignored::deserialize(&mut input, |path| unknown = Some(path.to_string())),
        unknown,
    ) {
        (_, Some(key)) => Err(InputError::new(key, "there is no such option")),
        (Ok(options), None) => Ok(options),
        (Err(_), None) => json::read(text),
    }
}
