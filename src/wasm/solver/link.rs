//! Opens a share link.

use wasm_bindgen::prelude::*;

use crate::formats::link;
use crate::wasm::wire::{Fault, send_as_json};

/// What a share link holds.
#[wasm_bindgen(js_name = readLink, unchecked_return_type = "Shared")]
pub fn read_link(text: &str) -> Result<JsValue, Fault> {
    let shared = link::decode(text)?;
    shared.document.network()?;
    Ok(send_as_json(&shared))
}
