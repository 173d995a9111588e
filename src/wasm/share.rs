//! Writes a share link, for the desk and for the course.

use wasm_bindgen::prelude::*;

use crate::formats::{json, link};
use crate::wasm::wire::Fault;

/// The part of a share link after the `#`, for a document and a `View`, both as
/// JSON.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(document: &str, view: &str) -> Result<String, Fault> {
    Ok(link::encode(
        &json::parse(document)?.document,
        Some(&json::read(view)?),
    )?)
}
