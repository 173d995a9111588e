//! The state on show, and the inspector's questions about it. The view's
//! `routing` is the method's answer.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::answer::{shape_of, shown};
use crate::explain::{self, Proof};
use crate::playback::{Shape, typed};
use crate::ring::PerEdge;
use crate::study::Reading;
use crate::wasm::held::ask;
use crate::wasm::wire::{Fault, missing, send};

/// A state other than the method's own, with all that the ring needs to show
/// it.
#[derive(Debug, Serialize, Tsify)]
pub struct ShownState {
    pub title: String,
    pub reading: Reading,
    /// With the failure, if there is one.
    pub shape: Shape,
    /// 1 for each demand that goes forward, and 0 for each that goes backward.
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub shares: Vec<f64>,
    pub loads: Vec<f64>,
    pub bottleneck: Option<usize>,
    pub moves: Vec<usize>,
    pub switched: Vec<usize>,
}

/// The state that the view shows.
#[wasm_bindgen(js_name = showState, unchecked_return_type = "ShownState")]
pub fn show_state(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let state = study.state_in_view(false)?;
        let network = &state.network;
        Ok(send(&ShownState {
            reading: Reading::new(&state.title, state.alpha, state.lost.len()),
            shape: shape_of(study, network, &state.lost),
            shares: state.routes.iter().map(|route| route.share()).collect(),
            loads: shown(network, &state.loads),
            bottleneck: state.busiest.map(|edge| network.place(edge)),
            title: state.title,
            moves: state.moves,
            switched: state.switched,
        }))
    })
}

/// The demands on an edge, the largest first.
#[wasm_bindgen(js_name = inspectEdge, unchecked_return_type = "number[]")]
pub fn inspect_edge(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    edge: usize,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let state = study.state_in_view(false)?;
        let edge = *state
            .network
            .edges()
            .get(edge)
            .ok_or_else(|| missing("edge"))?;
        Ok(send(&explain::carried(&state.network, &state.routes, edge)))
    })
}

/// Why α is no lower, from the `prices`, the `value` and the `bound` of an
/// `Answer`.
#[wasm_bindgen(js_name = explainBound, unchecked_return_type = "Proof | undefined")]
pub fn explain_bound(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    prices: &[f64],
    value: f64,
    bound: f64,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let network = study.network();
        let mut on_ring = PerEdge::uniform(network.ring().n(), 0.0);
        for (edge, &price) in network.edges().into_iter().zip(prices) {
            on_ring[edge] = price;
        }

        let proof = Proof::of(network, &on_ring, study.document().unit.as_deref())?;
        Ok(send(&proof.map(|proof| Proof {
            text: proof.with_the_rest(value, bound),
            ..proof
        })))
    })
}
