//! The fewest moves, as the page shows them.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::methods::{MoveCurve, Plan};
use crate::report::json::PlanRecord;
use crate::wasm::held::ask;
use crate::wasm::wire::{Fault, send, tell};

#[derive(Debug, Serialize, Tsify)]
pub struct MovePlans {
    /// Entry `k` has at most `k` moves.
    pub curve: Vec<PlanRecord>,
    /// Today, and each entry that gains on the one before.
    pub gains: Vec<PlanRecord>,
    /// The view's routing as a plan, if it gains on all of those.
    pub solved: Option<PlanRecord>,
}

/// The least α for each number of moves up to `most`. `watch` sees the best so
/// far on the way.
#[wasm_bindgen(js_name = surveyMoves, unchecked_return_type = "MovePlans")]
pub fn survey_moves(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    most: usize,
    watch: Option<js_sys::Function>,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let solved = study.state_in_view(true)?;
        let is_beyond = |plan: &Plan| solved.alpha < plan.alpha && solved.moves.len() > most;
        let plans = |curve: &MoveCurve| MovePlans {
            curve: curve.plans.iter().map(PlanRecord::from).collect(),
            gains: curve.gains().map(PlanRecord::from).collect(),
            solved: curve.plans.iter().all(is_beyond).then(|| PlanRecord {
                moves: solved.moves.clone(),
                alpha: solved.alpha,
                optimal: false,
            }),
        };
        let curve = study.move_curve(most, &mut |so_far| tell(watch.as_ref(), &plans(so_far)))?;
        Ok(send(&plans(&curve)))
    })
}

/// The fewest moves that make the traffic fit.
#[wasm_bindgen(js_name = movesToFit, unchecked_return_type = "Advice")]
pub fn moves_to_fit(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        Ok(send(
            &study.advice(&study.moves_to_fit(study.options())?, 1.0),
        ))
    })
}
