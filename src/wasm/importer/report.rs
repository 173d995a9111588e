//! The report, and the page's tables as CSV.

use wasm_bindgen::prelude::*;

use crate::formats::export::{TableCell, table_csv};
use crate::formats::json;
use crate::report;
use crate::ring::InputError;
use crate::wasm::wire::Fault;

/// The report on a document under a `View`, both as JSON. Its link opens `page`.
#[wasm_bindgen(js_name = writeReport)]
pub fn write_report(document: &str, view: &str, page: Option<String>) -> Result<String, Fault> {
    Ok(report::html(
        &json::parse(document)?.document,
        &json::read(view)?,
        page.as_deref(),
    )?)
}

/// CSV for a header and rows of figures and text, the rows as JSON.
#[wasm_bindgen(js_name = writeTable)]
pub fn write_table(head: Vec<String>, rows: &str) -> Result<String, Fault> {
    let rows: Vec<Vec<TableCell>> =
        serde_json::from_str(rows).map_err(|error| InputError::new("rows", error.to_string()))?;
    Ok(table_csv(&head, rows.into_iter()))
}
