//! Rings to start from.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::document::Document;
use crate::formats::settings::Settings;
use crate::gallery::{self, Example, Traffic};
use crate::ring::InputError;
use crate::wasm::wire::{Fault, receive, send, send_as_json};

#[derive(Debug, Serialize, Tsify)]
pub struct ExampleEntry {
    pub name: String,
    pub title: String,
    pub settings: Settings,
    pub design: bool,
}

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum TrafficName {
    Uniform,
    Gravity,
    Hub,
    Equal,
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

/// A ring with seeded traffic: so many demands, or one for every pair.
#[wasm_bindgen(js_name = generateRing, unchecked_return_type = "Document")]
pub fn generate_ring(
    #[wasm_bindgen(unchecked_param_type = "TrafficName")] traffic: JsValue,
    nodes: usize,
    demands: Option<usize>,
    seed: u32,
) -> Result<JsValue, Fault> {
    let traffic = match receive(traffic)? {
        TrafficName::Uniform => Traffic::Uniform,
        TrafficName::Gravity => Traffic::Gravity,
        TrafficName::Hub => Traffic::Hub,
        TrafficName::Equal => Traffic::Equal,
    };
    Ok(send_as_json(&Document::from(&gallery::generate(
        traffic,
        nodes,
        demands,
        seed.into(),
    )?)))
}
