//! The module that the course loads: it draws exercises, and checks a student's
//! moves.

use wasm_bindgen::prelude::*;

use super::wire::{self, Fault, receive, send, send_as_json};
use crate::charts::curve::CurveChart;
use crate::coach::{self, Desk};
use crate::formats::document::Document;
use crate::ring::Node;

/// A network held in the module, to be routed by hand. Shares are one for each
/// demand.
#[wasm_bindgen]
pub struct Coach(Desk);

#[wasm_bindgen]
impl Coach {
    /// Takes a document's text.
    #[wasm_bindgen(constructor)]
    pub fn new(document: &str) -> Result<Self, Fault> {
        Ok(Self(Desk::new(wire::network(document)?)))
    }

    /// The demands that have a choice to make.
    #[wasm_bindgen(js_name = freeDemands)]
    pub fn free_demands(&self) -> Vec<usize> {
        self.0.free()
    }

    /// The loads of these shares, and what follows from them.
    #[wasm_bindgen(unchecked_return_type = "Reading")]
    pub fn read(&self, shares: &[f64]) -> JsValue {
        send(&self.0.read(shares))
    }

    /// What uncrossing these two split demands would do.
    #[wasm_bindgen(js_name = tryPair, unchecked_return_type = "PairMove")]
    pub fn try_pair(&self, shares: &[f64], first: usize, second: usize) -> JsValue {
        send(&self.0.try_pair(shares, first, second))
    }

    /// Some parallel pair of split demands, the inner one first.
    #[wasm_bindgen(js_name = parallelPair, unchecked_return_type = "[number, number] | undefined")]
    pub fn parallel_pair(&self, shares: &[f64]) -> JsValue {
        send(&self.0.parallel_pair(shares))
    }

    /// A student's moves from these shares, as scenes.
    #[wasm_bindgen(unchecked_return_type = "Handiwork")]
    pub fn replay(
        &self,
        start: &[f64],
        #[wasm_bindgen(unchecked_param_type = "Moves")] moves: JsValue,
    ) -> Result<JsValue, Fault> {
        Ok(send(&self.0.replay(start, &receive(moves)?)))
    }

    /// The solver's own moves, from these shares to a whole routing.
    #[wasm_bindgen(unchecked_return_type = "Moves")]
    pub fn worked(&self, start: &[f64]) -> JsValue {
        send(&self.0.worked(start))
    }

    /// What the traffic pays at these prices, one for each edge.
    #[wasm_bindgen(unchecked_return_type = "Payment")]
    pub fn bill(&self, prices: &[f64]) -> JsValue {
        send(&self.0.bill(prices))
    }

    /// The prices of the cut that proves most. For small rings: it tries every
    /// cut.
    #[wasm_bindgen(js_name = bestCut)]
    pub fn best_cut(&self) -> Vec<f64> {
        self.0.best_cut()
    }

    /// The cuts that these whole prices, one for each link of a duplex ring,
    /// are the sum of.
    #[wasm_bindgen(unchecked_return_type = "Diameter[]")]
    pub fn diameters(&self, prices: &[u32]) -> JsValue {
        send(&self.0.diameters(prices))
    }

    /// The LP's optimum for each forward total, in steps of `step`, with its
    /// free optimum `own` among them.
    #[wasm_bindgen(js_name = heldTotals, unchecked_return_type = "HeldTotal[]")]
    pub fn held_totals(&self, own: &[f64], step: f64) -> JsValue {
        send(&self.0.held_totals(own, step))
    }

    /// The pieces that want a channel each, with a translator at this node or
    /// with none.
    #[wasm_bindgen(unchecked_return_type = "Puzzle")]
    pub fn puzzle(&self, translator: Option<u32>) -> Result<JsValue, Fault> {
        Ok(send(&coach::puzzle(self.0.ring(), translator.map(Node))?))
    }
}

/// A seeded exercise's document.
#[wasm_bindgen(js_name = exerciseRing, unchecked_return_type = "Document")]
pub fn exercise_ring(
    #[wasm_bindgen(unchecked_param_type = "Exercise")] kind: JsValue,
    seed: u32,
) -> Result<JsValue, Fault> {
    Ok(send_as_json(&coach::exercise(receive(kind)?, seed)))
}

/// The course's tight ring for this `k`.
#[wasm_bindgen(js_name = tightRing, unchecked_return_type = "Document")]
pub fn tight_ring(k: usize) -> Result<JsValue, Fault> {
    Ok(send_as_json(&Document::from(&coach::tight_ring(k)?)))
}

/// Rounding's error on the tight rings, for each `k` from 2 to `most`.
#[wasm_bindgen(js_name = tightPoints, unchecked_return_type = "TightPoint[]")]
pub fn tight_points(most: usize) -> Result<JsValue, Fault> {
    Ok(send(&coach::tight_points(most)?))
}

/// A curve as SVG.
#[wasm_bindgen(js_name = drawCurve)]
pub fn draw_curve(
    #[wasm_bindgen(unchecked_param_type = "CurveChart")] chart: JsValue,
) -> Result<String, Fault> {
    Ok(receive::<CurveChart>(chart)?.draw())
}
