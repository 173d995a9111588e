//! The fewest moves, as the page shows them.

use std::ops::ControlFlow;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::answer::shown;
use crate::circuits::Network;
use crate::formats::settings::Settings;
use crate::methods::{self, MoveCurve, MovePlan, Plan};
use crate::playback::typed;
use crate::ring::Direction;
use crate::wasm::wire::{self, Fault, receive, send};

/// A plan with all that the ring needs to show it.
#[derive(Debug, Serialize, Tsify)]
pub struct ShownPlan {
    pub moves: Vec<usize>,
    pub alpha: f64,
    pub optimal: bool,
    pub loads: Vec<f64>,
    pub bottleneck: Option<usize>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct MovePlans {
    /// The share that each demand sends forward today.
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub today: Vec<f64>,
    /// A curve's entries, or for a target its plan, if there is one.
    pub plans: Vec<ShownPlan>,
    /// For a target, whether it is proved to be out of reach.
    pub unreachable: bool,
}

/// The least α for each number of moves up to `most`. `watch` sees the best so far on the way.
#[wasm_bindgen(js_name = surveyMoves, unchecked_return_type = "MovePlans")]
pub fn survey_moves(
    document: &str,
    #[wasm_bindgen(unchecked_param_type = "Settings")] settings: JsValue,
    most: usize,
    watch: Option<js_sys::Function>,
) -> Result<JsValue, Fault> {
    let network = wire::network(document)?;
    let options = receive::<Settings>(settings)?.options()?;
    let today = in_service(&network)?;
    let reply = |curve: &MoveCurve| send(&MovePlans::of(&network, &today, &curve.plans, false));
    let curve = methods::move_curve_watched(network.ring(), most, &options, |so_far| match watch
        .as_ref()
        .map(|watch| watch.call1(&JsValue::NULL, &reply(so_far)))
    {
        Some(Err(_)) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    })?;
    Ok(reply(&curve))
}

/// The fewest moves that make the traffic fit.
#[wasm_bindgen(js_name = movesToFit, unchecked_return_type = "MovePlans")]
pub fn moves_to_fit(
    document: &str,
    #[wasm_bindgen(unchecked_param_type = "Settings")] settings: JsValue,
) -> Result<JsValue, Fault> {
    let network = wire::network(document)?;
    let today = in_service(&network)?;
    let MovePlan {
        plan, unreachable, ..
    } = methods::fewest_moves(
        network.ring(),
        1.0,
        &receive::<Settings>(settings)?.options()?,
    )?;
    Ok(send(&MovePlans::of(
        &network,
        &today,
        plan.as_slice(),
        unreachable,
    )))
}

fn in_service(network: &Network) -> Result<Vec<Direction>, Fault> {
    network.check_routable()?;
    Ok(network.ring().routes_in_service()?)
}

impl MovePlans {
    fn of(network: &Network, today: &[Direction], plans: &[Plan], unreachable: bool) -> Self {
        let ring = network.ring();
        let show = |plan: &Plan| {
            let loads = ring.loads(&plan.routes(today));
            ShownPlan {
                moves: plan.moves.clone(),
                alpha: plan.alpha,
                optimal: plan.optimal,
                bottleneck: ring.bottleneck(&loads).map(|edge| network.place(edge)),
                loads: shown(network, &loads),
            }
        };
        Self {
            today: today.iter().map(|route| route.share()).collect(),
            plans: plans.iter().map(show).collect(),
            unreachable,
        }
    }
}
