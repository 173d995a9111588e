//! The files that the page exports.

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::export::csv::{Entry, table_csv};
use crate::formats::{export, json};
use crate::report::{self, Report};
use crate::ring::InputError;
use crate::study::{Proved, Study};
use crate::wasm::wire::{self, Fault, receive};

/// A file that holds the ring itself.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum RingExport {
    Json,
    Demands,
    Links,
    Lp,
}

/// A file that holds the state on show.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum StateExport {
    Report,
    Workbook,
    Routes,
    Loads,
}

/// What the page knows beyond its view.
#[derive(Debug, Deserialize, Tsify)]
pub struct Occasion {
    proved: Proved,
    date: String,
    /// The address that the report's link opens.
    page: String,
}

#[wasm_bindgen(js_name = writeRing)]
pub fn write_ring(
    #[wasm_bindgen(unchecked_param_type = "RingExport")] kind: JsValue,
    document: &str,
) -> Result<String, Fault> {
    let document = json::parse(document)?.document;
    Ok(match receive(kind)? {
        RingExport::Json => export::json(&document),
        RingExport::Demands => export::demands_csv(&document),
        RingExport::Links => export::capacities_csv(&document)?,
        RingExport::Lp => export::lp(&document.network()?)?,
    })
}

/// The view keeps the routing of the page's answer exactly, so nothing is
/// searched for again.
#[wasm_bindgen(js_name = writeState)]
pub fn write_state(
    #[wasm_bindgen(unchecked_param_type = "StateExport")] kind: JsValue,
    document: &str,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Occasion")] occasion: JsValue,
) -> Result<Vec<u8>, Fault> {
    let document = json::parse(document)?.document;
    let view = wire::view(&view)?;
    let Occasion { proved, date, page } = receive(occasion)?;
    let study = Study::new(&document, &view)?;
    let finding = study.find()?.with(proved);

    let report = || Report::new(&study, &finding).map(|report| report.dated(&date));
    Ok(match receive(kind)? {
        StateExport::Report => report()?.html(Some(&page)).into(),
        StateExport::Workbook => report()?.workbook()?,
        StateExport::Routes => report::routes_csv(&study, &study.state(&finding)?).into(),
        StateExport::Loads => report::loads_csv(&study, &study.state(&finding)?).into(),
    })
}

/// CSV for a header and rows of figures and text, the rows as JSON.
#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(head: Vec<String>, rows: &str) -> Result<String, Fault> {
    let rows: Vec<Vec<Entry>> =
        serde_json::from_str(rows).map_err(|error| InputError::new("rows", error.to_string()))?;
    Ok(table_csv(&head, rows))
}
