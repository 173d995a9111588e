//! Links, and the files that the page exports.

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::wire::{Fault, receive, send_as_json};
use crate::formats::{export, json, link};
use crate::ring::Direction;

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

/// The part of a share link after the `#`, for a document and a `View`, both as JSON.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(document: &str, view: &str) -> Result<String, Fault> {
    Ok(link::encode(&json::parse(document)?.document, Some(&json::read(view)?))?)
}

/// What a share link holds.
#[wasm_bindgen(js_name = readLink, unchecked_return_type = "Shared")]
pub fn read_link(text: &str) -> Result<JsValue, Fault> {
    let shared = link::decode(text)?;
    shared.document.network()?;
    Ok(send_as_json(&shared))
}

/// A file's text. Routes and loads are those of the `shares` of an `Answer`.
#[wasm_bindgen(js_name = writeFile)]
pub fn write_file(
    #[wasm_bindgen(unchecked_param_type = "ExportKind")] kind: JsValue,
    document: &str,
    shares: &[f64],
) -> Result<String, Fault> {
    let document = json::parse(document)?.document;
    let route = |&share: &f64| if share == 1.0 { Direction::Forward } else { Direction::Backward };
    let (network, routes): (_, Vec<Direction>) = (document.network()?, shares.iter().map(route).collect());
    Ok(match receive(kind)? {
        ExportKind::Json => export::json(&document),
        ExportKind::Demands => export::demands_csv(&document),
        ExportKind::Links => export::links_csv(&network),
        ExportKind::Routes => export::routes_csv(&document, &network, &routes),
        ExportKind::Loads => export::loads_csv(&network, &network.ring().loads(&routes)),
        ExportKind::Lp => export::lp(&network)?,
    })
}
