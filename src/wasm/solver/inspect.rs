//! The inspector's questions, about the routing that has these `shares`.

use wasm_bindgen::prelude::*;

use crate::explain::{self, Proof, subjects};
use crate::formats::json;
use crate::ring::{InputError, Node, PerEdge};
use crate::wasm::wire::{self, Fault, send};

fn missing(subject: &str) -> Fault {
    InputError::new(subject, "the ring has none with this number").into()
}

/// The demands on an edge, the largest first.
#[wasm_bindgen(js_name = inspectEdge, unchecked_return_type = "number[]")]
pub fn inspect_edge(document: &str, shares: &[f64], edge: usize) -> Result<JsValue, Fault> {
    let network = wire::network(document)?;
    let edge = *network.edges().get(edge).ok_or_else(|| missing("edge"))?;
    Ok(send(&explain::carried(
        &network,
        &wire::routes(&network, shares)?,
        edge,
    )))
}

#[wasm_bindgen(js_name = inspectDemand, unchecked_return_type = "DemandFacts")]
pub fn inspect_demand(document: &str, shares: &[f64], demand: usize) -> Result<JsValue, Fault> {
    let network = wire::network(document)?;
    let routes = wire::routes(&network, shares)?;
    routes.get(demand).ok_or_else(|| missing("demand"))?;
    Ok(send(&subjects::demand(&network, &routes, demand)))
}

#[wasm_bindgen(js_name = inspectNode, unchecked_return_type = "NodeFacts")]
pub fn inspect_node(document: &str, shares: &[f64], node: u32) -> Result<JsValue, Fault> {
    let network = wire::network(document)?;
    Ok(send(&subjects::node(
        &network,
        &wire::routes(&network, shares)?,
        Node(node),
    )))
}

/// Why α is no lower, from the `prices` of an `Answer`.
#[wasm_bindgen(js_name = explainBound, unchecked_return_type = "Proof | undefined")]
pub fn explain_bound(document: &str, prices: &[f64]) -> Result<JsValue, Fault> {
    let document = json::parse(document)?.document;
    let network = document.network()?;
    let mut on_ring = PerEdge::uniform(network.ring().n(), 0.0);
    network
        .edges()
        .into_iter()
        .zip(prices)
        .for_each(|(edge, &price)| on_ring[edge] = price);
    Ok(send(&Proof::of(
        &network,
        &on_ring,
        document.unit.as_deref(),
    )?))
}
