//! What the inspector says of a demand or a node that is selected.

use wasm_bindgen::prelude::*;

use crate::ring::Node;
use crate::study::inspection;
use crate::wasm::held::ask;
use crate::wasm::wire::{Fault, missing, send};

#[wasm_bindgen(js_name = inspectDemand, unchecked_return_type = "DemandFacts")]
pub fn inspect_demand(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    demand: usize,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let state = study.state_in_view(false)?;
        state.routes.get(demand).ok_or_else(|| missing("demand"))?;
        Ok(send(&study.demand_facts(&state, demand)))
    })
}

#[wasm_bindgen(js_name = inspectNode, unchecked_return_type = "NodeFacts")]
pub fn inspect_node(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    node: u32,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let state = study.state_in_view(false)?;
        Ok(send(&inspection::node(
            &state.network,
            &state.routes,
            Node(node),
        )))
    })
}
