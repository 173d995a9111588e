//! Share links.

use wasm_bindgen::prelude::*;

use crate::formats::{json, link};
use crate::wasm::wire::{Fault, send_as_json};

/// The part of a share link after the `#`, for a document and a `View`, both as JSON.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(document: &str, view: &str) -> Result<String, Fault> {
    Ok(link::encode(
        &json::parse(document)?.document,
        Some(&json::read(view)?),
    )?)
}

/// What a share link holds.
#[wasm_bindgen(js_name = readLink, unchecked_return_type = "Shared")]
pub fn read_link(text: &str) -> Result<JsValue, Fault> {
    let shared = link::decode(text)?;
    shared.document.network()?;
    Ok(send_as_json(&shared))
}
