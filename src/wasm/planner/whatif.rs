//! Answers that take many solves: every single cut, the changes from a
//! baseline, and every method.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::link::Show;
use crate::formats::settings::MethodName;
use crate::methods::Comparison;
use crate::study::Reading;
use crate::wasm::held::ask;
use crate::wasm::wire::{Fault, send};
use crate::whatif::Failure;

/// What each single failure does to the routing on show.
#[derive(Debug, Serialize, Tsify)]
pub struct FailureSurvey {
    pub summary: String,
    /// The worst first.
    pub rows: Vec<FailureRow>,
    /// The moves of that routing, for a row's `show`.
    pub moves: Vec<usize>,
    /// Whether more capacity would help with some cut.
    pub overloads: bool,
    /// The factor by which the traffic can grow, unless there is no limit, and
    /// that in words.
    pub growth: Option<f64>,
    pub headroom: String,
}

#[derive(Debug, Serialize, Tsify)]
pub struct FailureRow {
    pub label: String,
    /// Shows it on today's routes.
    pub show: Show,
    /// The site that is down, unless it is a cut.
    pub site: Option<usize>,
    /// One of the edges that it closes.
    pub edge: usize,
    pub reading: Reading,
    pub switched: usize,
    pub lost: usize,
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

/// Each single failure of the routing on show, and its room to grow.
#[wasm_bindgen(js_name = surveyFailures, unchecked_return_type = "FailureSurvey")]
pub fn survey_failures(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let state = study.state_in_view(true)?;
        let failures = study.failures_of(&state, study.options())?;
        let (growth, headroom) = study.headroom(&state, &failures);

        let network = study.network();
        let row = |failure: &Failure| {
            let edge = failure.edges[0];
            let (near, _, far) = network.link_ends(edge);
            let name = |node| network.name(node).to_owned();
            let moves = Vec::new();
            FailureRow {
                label: study.failure_label(failure),
                show: match failure.site {
                    Some(site) => Show::SiteDown {
                        down: name(site),
                        moves,
                    },
                    None => Show::Failure {
                        cut: (name(near), name(far)),
                        moves,
                    },
                },
                site: failure.site.map(|site| site.index()),
                edge: network.place(edge),
                reading: failure.reading(),
                switched: failure.switched,
                lost: failure.lost,
            }
        };
        Ok(send(&FailureSurvey {
            rows: study.further(&failures).into_iter().map(row).collect(),
            overloads: failures.overloads,
            summary: failures.summary,
            moves: state.moves,
            growth,
            headroom,
        }))
    })
}

/// How the state on show differs from the view's baseline. The view's routing
/// must be kept exactly.
#[wasm_bindgen(js_name = compareWithBaseline, unchecked_return_type = "Changes | undefined")]
pub fn compare_with_baseline(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let finding = study.find()?;
        Ok(send(&study.changes(
            &finding,
            &study.state(&finding)?,
            study.options(),
        )?))
    })
}

/// Every method on one ring.
#[wasm_bindgen(js_name = surveyMethods, unchecked_return_type = "MethodRow[]")]
pub fn survey_methods(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<JsValue, Fault> {
    let row = |compared: Comparison| MethodRow {
        method: compared.method.into(),
        guarantee: compared.guarantee.to_owned(),
        result: compared.outcome.as_ref().ok().map(|solution| MethodResult {
            alpha: solution.alpha,
            optimal: solution.run.optimal,
            complete: solution.run.complete,
            seconds: solution.run.effort.solve_time.as_secs_f64(),
        }),
        refusal: compared.outcome.err().map(|error| Fault::from(error).cause),
    };
    ask(document, &view, &mut |study| {
        let rows: Vec<MethodRow> = study.comparison().into_iter().map(row).collect();
        Ok(send(&rows))
    })
}
