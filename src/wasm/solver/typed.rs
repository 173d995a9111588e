//! The rules that the page's fields, colours and figures share with the rest of
//! the crate.

use wasm_bindgen::prelude::*;

use crate::formats::figure::read_typed;
use crate::{ring, words};

/// A typed figure in the ring's unit, or a sentence that says what is wrong
/// with it.
#[wasm_bindgen(js_name = readFigure, unchecked_return_type = "number | string")]
pub fn read_figure(text: &str, unit: Option<String>) -> JsValue {
    read_typed(text, unit.as_deref()).map_or_else(JsValue::from, JsValue::from)
}

/// Whether a ratio of load to capacity is at most 1.
#[wasm_bindgen]
pub fn fits(ratio: f64) -> bool {
    ring::fits(ratio)
}

/// A figure, as the report and the command line write it.
#[wasm_bindgen(js_name = writeFigure)]
pub fn write_figure(value: f64) -> String {
    words::figure(value)
}

/// A ratio as a percentage, as the report and the command line write it.
#[wasm_bindgen]
pub fn percent(part: f64) -> String {
    words::percent(part)
}

/// The same for a lower bound, rounded down.
#[wasm_bindgen(js_name = percentAtLeast)]
pub fn percent_at_least(part: f64) -> String {
    words::percent_at_least(part)
}

/// The same for an upper bound, rounded up.
#[wasm_bindgen(js_name = percentAtMost)]
pub fn percent_at_most(part: f64) -> String {
    words::percent_at_most(part)
}

/// A lower bound to so many significant digits.
#[wasm_bindgen(js_name = roundedDown)]
pub fn rounded_down(bound: f64, digits: usize) -> f64 {
    words::rounded_down(bound, digits)
}

/// A user's text, made safe to stand in a sentence or a picture.
#[wasm_bindgen(js_name = safeName)]
pub fn safe_name(text: &str) -> String {
    words::name(text).into_owned()
}
