//! Answers that take many solves: every single cut, and every method.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::settings::{MethodName, Settings};
use crate::methods::{self, Comparison};
use crate::wasm::wire::{self, Fault, receive, send};
use crate::whatif::{self, Failure};

/// A cut, with α after it or the traffic that it strands.
#[derive(Debug, Serialize, Tsify)]
pub struct CutRow {
    pub name: String,
    pub edges: Vec<usize>,
    pub alpha: Option<f64>,
    pub stranded: Option<String>,
}

/// A method, with its result or the reason why it has none.
#[derive(Debug, Serialize, Tsify)]
pub struct MethodRow {
    pub method: MethodName,
    pub guarantee: String,
    pub result: Option<MethodResult>,
    pub refusal: Option<String>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct MethodResult {
    pub alpha: f64,
    pub optimal: bool,
    pub complete: bool,
    pub seconds: f64,
}

/// α after each single cut, worst first.
#[wasm_bindgen(js_name = surveyCuts, unchecked_return_type = "CutRow[]")]
pub fn survey_cuts(
    document: &str,
    #[wasm_bindgen(unchecked_param_type = "Settings")] settings: JsValue,
) -> Result<JsValue, Fault> {
    let network = wire::network(document)?;
    let options = receive::<Settings>(settings)?.options()?;
    let row = |failure: Failure| CutRow {
        name: failure.name,
        edges: failure
            .edges
            .iter()
            .map(|&edge| network.place(edge))
            .collect(),
        alpha: failure.outcome.as_ref().ok().map(|survival| survival.alpha),
        stranded: failure.outcome.err().map(|fault| fault.message),
    };
    Ok(send(
        &whatif::failures(&network, &options)?
            .into_iter()
            .map(row)
            .collect::<Vec<_>>(),
    ))
}

/// Every method on one ring.
#[wasm_bindgen(js_name = surveyMethods, unchecked_return_type = "MethodRow[]")]
pub fn survey_methods(
    document: &str,
    #[wasm_bindgen(unchecked_param_type = "Settings")] settings: JsValue,
) -> Result<JsValue, Fault> {
    let network = wire::network(document)?;
    let options = receive::<Settings>(settings)?.options()?;
    network.check_routable()?;
    let row = |Comparison {
                   method,
                   guarantee,
                   outcome,
               }| MethodRow {
        method: method.into(),
        guarantee: guarantee.to_owned(),
        result: outcome.as_ref().ok().map(|solution| MethodResult {
            alpha: solution.alpha,
            optimal: solution.run.optimal,
            complete: solution.run.complete,
            seconds: solution.run.effort.solve_time.as_secs_f64(),
        }),
        refusal: outcome.err().map(|error| error.to_string()),
    };
    Ok(send(
        &methods::compare(network.ring(), &options)
            .into_iter()
            .map(row)
            .collect::<Vec<_>>(),
    ))
}
