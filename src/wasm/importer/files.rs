//! Reading and writing files.

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::{export, import, json};
use crate::ring::{Direction, PerEdge};
use crate::wasm::wire::{Fault, receive, send_as_json};

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum ExportKind {
    Json,
    Demands,
    Links,
    Routes,
    Loads,
    Lp,
}

/// What a file of traffic holds, with a links table or without. A refusal is an answer, since it offers choices.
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

/// A file's text. Routes and loads are those of the `shares` of an `Answer`, and in design its `widening`.
#[wasm_bindgen(js_name = writeFile)]
pub fn write_file(
    #[wasm_bindgen(unchecked_param_type = "ExportKind")] kind: JsValue,
    document: &str,
    shares: &[f64],
    widening: Option<Vec<f64>>,
) -> Result<String, Fault> {
    let document = json::parse(document)?.document;
    let route = |&share: &f64| {
        if share == 1.0 {
            Direction::Forward
        } else {
            Direction::Backward
        }
    };
    let network = document.network()?;
    let routes: Vec<Direction> = shares.iter().map(route).collect();
    Ok(match receive(kind)? {
        ExportKind::Json => export::json(&document),
        ExportKind::Demands => export::demands_csv(&document),
        ExportKind::Links => export::links_csv(&network),
        ExportKind::Routes => export::routes_csv(&document, &network, &routes),
        ExportKind::Loads => {
            let loads = network.ring().loads(&routes);
            match widening {
                None => export::loads_csv(&network, &loads),
                Some(widening) => {
                    let mut added = PerEdge::uniform(network.ring().n(), 0.0);
                    network
                        .edges()
                        .into_iter()
                        .zip(widening)
                        .for_each(|(edge, figure)| added[edge] = figure);
                    export::design_loads_csv(&network, &loads, &added)
                }
            }
        }
        ExportKind::Lp => export::lp(&network)?,
    })
}
