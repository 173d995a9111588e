//! Rings of made-up traffic.

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::document::Document;
use crate::gallery::{self, Traffic};
use crate::wasm::wire::{Fault, receive, send_as_json};

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum TrafficName {
    Uniform,
    Gravity,
    Hub,
    Equal,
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
