//! Two rules that the page's fields and colours share with the rest of the crate.

use wasm_bindgen::prelude::*;

use crate::formats::figure::read_typed;
use crate::ring;

/// A typed figure in the ring's unit, or a sentence that says what is wrong with it.
#[wasm_bindgen(js_name = readFigure, unchecked_return_type = "number | string")]
pub fn read_figure(text: &str, unit: Option<String>) -> JsValue {
    read_typed(text, unit.as_deref()).map_or_else(JsValue::from, JsValue::from)
}

/// Whether a ratio of load to capacity is at most 1.
#[wasm_bindgen]
pub fn fits(ratio: f64) -> bool {
    ring::fits(ratio)
}
