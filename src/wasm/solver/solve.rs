//! Solving: a first answer at once, and a search that reports as it goes.

use std::ops::ControlFlow;
use std::time::Duration;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::answer::{Answer, shape_of};
use crate::methods::{Method, Options, SolveError};
use crate::playback::Shape;
use crate::study::{Finding, Study};
use crate::wasm::held::ask;
use crate::wasm::wire::{Fault, send, tell};

/// With this many demands or fewer, the method itself mostly ends within
/// [`FIRST_ANSWER_TIME`].
const FEW_DEMANDS: usize = 60;
const FIRST_ANSWER_TIME: Duration = Duration::from_millis(4);

/// A valid network with its first answer, or with the reason why it has none.
#[derive(Debug, Serialize, Tsify)]
pub struct FirstAnswer {
    pub shape: Shape,
    pub answer: Option<Answer>,
    pub fault: Option<Fault>,
}

/// The method's answer if it comes within a few milliseconds, and else the
/// rounded one, marked incomplete.
#[wasm_bindgen(js_name = firstAnswer, unchecked_return_type = "FirstAnswer")]
pub fn first_answer(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let (answer, fault) = match answer_quickly(study) {
            Ok(answer) => (Some(answer), None),
            Err(error) => (None, Some(error.into())),
        };
        Ok(send(&FirstAnswer {
            shape: shape_of(study, study.network(), study.lost()),
            answer,
            fault,
        }))
    })
}

/// Runs the method to its end or its time limit, and shows `watch` the best so
/// far on the way.
#[wasm_bindgen(js_name = searchOn, unchecked_return_type = "Answer")]
pub fn search_on(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    watch: Option<js_sys::Function>,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let mut show = |so_far: &Finding| match Answer::of(study, study.options(), so_far) {
            Ok(answer) => tell(watch.as_ref(), &answer),
            Err(_) => ControlFlow::Break(()),
        };
        let finding = study.find_watched(&mut show)?;
        Ok(send(&Answer::of(study, study.options(), &finding)?))
    })
}

fn answer_quickly(study: &Study) -> Result<Answer, SolveError> {
    let options = *study.options();
    let run = |options: Options| Answer::of(study, &options, &study.find_with(&options, None)?);
    let within = |time: Duration| Options {
        time_limit: options.time_limit.min(time),
        ..options
    };

    if study.network().demands().len() <= FEW_DEMANDS
        && let Ok(answer) = run(within(FIRST_ANSWER_TIME))
    {
        return Ok(answer);
    }
    // Rounding alone would show other routes for a moment, where those to be kept
    // may do as well.
    if options.method == Method::Best && study.has_routes_to_keep() {
        return run(within(Duration::ZERO));
    }

    let rounding = Options {
        method: Method::Round,
        ..within(Duration::ZERO)
    };
    let mut finding = study.find_with(&rounding, None)?;
    if options.method != Method::Round {
        finding.mark_unfinished();
    }
    Answer::of(study, &rounding, &finding)
}
