//! What the page's own thread calls for every frame. Nothing here solves.

use wasm_bindgen::prelude::*;

use crate::charts::gap::GapChart;
use crate::charts::loads::LoadChart;
use crate::charts::sum::SumChart;
use crate::playback::Tape;
use crate::wasm::wire::{Fault, receive, send};

/// A trace's tape, held in the module so that a frame costs no copy of it.
#[wasm_bindgen]
pub struct Playback(Tape);

#[wasm_bindgen]
impl Playback {
    /// Takes the tape of an `Answer`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Tape")] tape: JsValue,
    ) -> Result<Self, Fault> {
        receive(tape).map(Self)
    }

    /// The state when the part `moved` of a scene's traffic has moved.
    #[wasm_bindgen(unchecked_return_type = "Frame")]
    pub fn frame(&self, scene: usize, moved: f64) -> JsValue {
        send(&self.0.frame(scene, moved))
    }

    /// What unsplitting the demands of `order` has done since the scene
    /// `first`, and the run over `edge`.
    #[wasm_bindgen(unchecked_return_type = "Stairs")]
    pub fn stairs(
        &self,
        first: usize,
        scene: usize,
        moved: f64,
        order: &[u32],
        edge: Option<usize>,
    ) -> JsValue {
        send(&self.0.stairs(first, scene, moved, order, edge))
    }
}

/// The load chart as SVG, with the place of each bar.
#[wasm_bindgen(js_name = drawLoads, unchecked_return_type = "DrawnLoads")]
pub fn draw_loads(
    #[wasm_bindgen(unchecked_param_type = "LoadChart")] chart: JsValue,
) -> Result<JsValue, Fault> {
    Ok(send(&receive::<LoadChart>(chart)?.draw()))
}

/// The running-sum chart as SVG.
#[wasm_bindgen(js_name = drawSum)]
pub fn draw_sum(
    #[wasm_bindgen(unchecked_param_type = "SumChart")] chart: JsValue,
) -> Result<String, Fault> {
    Ok(receive::<SumChart>(chart)?.draw())
}

/// The gap chart as SVG.
#[wasm_bindgen(js_name = drawGap)]
pub fn draw_gap(
    #[wasm_bindgen(unchecked_param_type = "GapChart")] chart: JsValue,
) -> Result<String, Fault> {
    Ok(receive::<GapChart>(chart)?.draw())
}
