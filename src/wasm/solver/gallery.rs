//! Rings to start from.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::settings::Settings;
use crate::gallery::{self, Example};
use crate::ring::InputError;
use crate::wasm::wire::{Fault, send, send_as_json};

#[derive(Debug, Serialize, Tsify)]
pub struct ExampleEntry {
    pub name: String,
    pub title: String,
    pub settings: Settings,
    pub design: bool,
}

/// The bundled examples. The page opens with the first.
#[wasm_bindgen(js_name = listExamples, unchecked_return_type = "ExampleEntry[]")]
pub fn list_examples() -> JsValue {
    let entry = |example: &Example| ExampleEntry {
        name: example.name.to_owned(),
        title: example.title.to_owned(),
        settings: example.settings,
        design: example.design,
    };
    send(&gallery::EXAMPLES.iter().map(entry).collect::<Vec<_>>())
}

/// A bundled example's document.
#[wasm_bindgen(js_name = exampleRing, unchecked_return_type = "Document")]
pub fn example_ring(name: &str) -> Result<JsValue, Fault> {
    let example = gallery::example(name)
        .ok_or_else(|| InputError::new("example", format!("there is none named {name:?}")))?;
    Ok(send_as_json(&example.document()))
}
