//! Reading files.

use wasm_bindgen::prelude::*;

use crate::formats::import;
use crate::wasm::wire::{Fault, receive, send_as_json};

/// What a file of traffic holds, with a links table or without. A refusal is an
/// answer, since it offers choices.
#[wasm_bindgen(js_name = readFile, unchecked_return_type = "{ Ok: Imported } | { Err: ImportError }")]
pub fn read_file(
    bytes: &[u8],
    links: Option<Vec<u8>>,
    #[wasm_bindgen(unchecked_param_type = "ImportOptions")] options: JsValue,
) -> Result<JsValue, Fault> {
    Ok(send_as_json(&import::read_with_links(
        bytes,
        links.as_deref(),
        &receive(options)?,
    )))
}

/// The demands in pasted rows, if they are between these nodes.
#[wasm_bindgen(js_name = readDemands, unchecked_return_type = "{ Ok: Added | null } | { Err: ImportError }")]
pub fn read_demands(text: &str, nodes: Vec<String>, unit: Option<String>) -> JsValue {
    send_as_json(&import::read_demands(text, &nodes, unit.as_deref()))
}
