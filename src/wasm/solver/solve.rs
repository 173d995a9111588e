//! Solving: a first answer at once, and a search that reports as it goes.

use std::ops::ControlFlow;
use std::time::Duration;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::answer::Answer;
use crate::circuits::Network;
use crate::formats::document::Document;
use crate::formats::json;
use crate::formats::settings::Settings;
use crate::methods::{self, Method, Options};
use crate::playback::Shape;
use crate::wasm::wire::{Fault, receive, send};

/// With this many demands or fewer, the method itself mostly ends within [`FIRST_ANSWER_TIME`].
const FEW_DEMANDS: usize = 60;
const FIRST_ANSWER_TIME: Duration = Duration::from_millis(4);

/// A valid network with its first answer, or with the reason why it has none.
#[derive(Debug, Serialize, Tsify)]
pub struct FirstAnswer {
    pub shape: Shape,
    pub answer: Option<Answer>,
    pub fault: Option<Fault>,
}

/// The method's answer if it comes within a few milliseconds, and else the rounded one, marked incomplete.
#[wasm_bindgen(js_name = firstAnswer, unchecked_return_type = "FirstAnswer")]
pub fn first_answer(
    document: &str,
    #[wasm_bindgen(unchecked_param_type = "Settings & { routing?: string }")] settings: JsValue,
    design: bool,
) -> Result<JsValue, Fault> {
    let (problem, options) = problem(document, settings)?;
    let (answer, fault) = match answer_quickly(&problem, &options, design) {
        Ok(answer) => (Some(answer), None),
        Err(fault) => (None, Some(fault)),
    };
    Ok(send(&FirstAnswer {
        shape: Shape::of(&problem.network),
        answer,
        fault,
    }))
}

/// Runs the method to its end or its time limit, and shows `watch` the best so far on the way.
#[wasm_bindgen(js_name = searchOn, unchecked_return_type = "Answer")]
pub fn search_on(
    document: &str,
    #[wasm_bindgen(unchecked_param_type = "Settings & { routing?: string }")] settings: JsValue,
    design: bool,
    watch: Option<js_sys::Function>,
) -> Result<JsValue, Fault> {
    let (problem, options) = problem(document, settings)?;
    let show = |answer: &dyn Fn() -> Answer| match watch
        .as_ref()
        .map(|watch| watch.call1(&JsValue::NULL, &send(&answer())))
    {
        Some(Err(_)) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    Ok(send(&run(&problem, &options, design, &show)?))
}

struct Problem {
    document: Document,
    network: Network,
}

/// Beside the settings may stand a `routing` to prefer, in the letters of a link's view.
fn problem(document: &str, settings: JsValue) -> Result<(Problem, Options), Fault> {
    let routing = js_sys::Reflect::get(&settings, &"routing".into())
        .ok()
        .and_then(|letters| letters.as_string());
    let document = json::parse(document)?.document;
    let network = document.network_preferring(&routing.unwrap_or_default())?;
    Ok((
        Problem { document, network },
        receive::<Settings>(settings)?.options()?,
    ))
}

fn answer_quickly(problem: &Problem, options: &Options, design: bool) -> Result<Answer, Fault> {
    let network = &problem.network;
    let unwatched = |_: &dyn Fn() -> Answer| ControlFlow::Continue(());
    if network.demands().len() <= FEW_DEMANDS {
        let brief = Options {
            time_limit: options.time_limit.min(FIRST_ANSWER_TIME),
            ..*options
        };
        if let Ok(answer) = run(problem, &brief, design, &unwatched) {
            return Ok(answer);
        }
    }
    // Rounding alone would show other routes for a moment, where those to be kept may do as well.
    if options.method == Method::Best
        && network
            .demands()
            .iter()
            .any(|demand| demand.route.is_some())
    {
        return run(
            problem,
            &Options {
                time_limit: Duration::ZERO,
                ..*options
            },
            design,
            &unwatched,
        );
    }
    let rounded = run(
        problem,
        &Options {
            method: Method::Round,
            ..*options
        },
        design,
        &unwatched,
    )?;
    Ok(Answer {
        complete: options.method == Method::Round,
        ..rounded
    })
}

/// Is offered each answer on the way, which is only put together if it asks.
type Watcher<'a> = &'a dyn Fn(&dyn Fn() -> Answer) -> ControlFlow<()>;

fn run(
    Problem { document, network }: &Problem,
    options: &Options,
    design: bool,
    watch: Watcher,
) -> Result<Answer, Fault> {
    if design {
        network.check_designable()?;
        let answer =
            |design: &methods::Design| Answer::of_design(document, network, options, design);
        return Ok(answer(&methods::design_watched(
            network.ring(),
            options,
            |so_far| watch(&|| answer(so_far)),
        )?));
    }
    network.check_routable()?;
    let answer = |solution: &methods::Solution| Answer::of_routing(network, options, solution);
    Ok(answer(&methods::solve_watched(
        network.ring(),
        options,
        |so_far| watch(&|| answer(so_far)),
    )?))
}
