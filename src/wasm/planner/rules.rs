//! Room for more demands, and the blocks of an Ethernet ring.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::link::write_routing;
use crate::wasm::held::ask;
use crate::wasm::wire::{Fault, send};

/// The blocks that the product would choose.
#[derive(Debug, Serialize, Tsify)]
pub struct ChosenBlocks {
    pub blocked: Vec<(String, String)>,
    pub routing: String,
    pub summary: String,
}

/// How many more demands of this size fit from one site to another.
#[wasm_bindgen(js_name = surveyRoom, unchecked_return_type = "RoomAdvice")]
pub fn survey_room(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    from: &str,
    to: &str,
    size: f64,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        Ok(send(&study.room_advice(&study.room(from, to, size)?)))
    })
}

/// The best blocks for so many instances.
#[wasm_bindgen(js_name = chooseBlocks, unchecked_return_type = "ChosenBlocks")]
pub fn choose_blocks(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    count: usize,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let blocks = study.blocks(count)?;
        Ok(send(&ChosenBlocks {
            routing: write_routing(&blocks.blocking.solution.run.routes),
            blocked: blocks.blocked,
            summary: blocks.summary,
        }))
    })
}
