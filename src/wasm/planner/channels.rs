//! Channel plans, as the page shows them.

use std::ops::ControlFlow;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::formats::link::Lineage;
use crate::formats::{json, lightpaths};
use crate::report::json::ChannelsReport;
use crate::ring::Node;
use crate::study::channels::chart::ChannelChart;
use crate::study::channels::upkeep::upkeep;
use crate::study::{ChannelVerdict, Channels, ServiceChannels, Study};
use crate::wasm::held::ask;
use crate::wasm::wire::{Fault, receive, send, tell};

#[derive(Debug, Serialize, Tsify)]
pub struct ChannelSurvey {
    report: ChannelsReport,
    verdict: ChannelVerdict,
    services: Vec<ServiceChannels>,
    chart: ChannelChart,
    /// The plan as a view holds it.
    plan: String,
}

impl ChannelSurvey {
    fn new(study: &Study, channels: &Channels) -> Self {
        let demands = 0..study.document().demands.len();
        Self {
            report: ChannelsReport::new(study, channels),
            verdict: study.channel_verdict(channels),
            services: demands
                .map(|it| study.service_channels(channels, it))
                .collect(),
            chart: study.channel_chart(channels),
            plan: lightpaths::write_plan(&channels.plan.assignment),
        }
    }
}

/// The plan with the fewest channels. `watch` sees the first plan, and then
/// each that is better or better proved.
#[wasm_bindgen(js_name = surveyChannels, unchecked_return_type = "ChannelSurvey")]
pub fn survey_channels(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    watch: Option<js_sys::Function>,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        let mut told = None;
        let channels = study.channels_watched(&mut |so_far| {
            if told.replace(so_far.plan.clone()).as_ref() == Some(&so_far.plan) {
                return ControlFlow::Continue(());
            }
            tell(watch.as_ref(), &ChannelSurvey::new(study, so_far))
        })?;
        Ok(send(&ChannelSurvey::new(study, &channels)))
    })
}

/// The colouring from left to right, when the ring is cut open at this node.
#[wasm_bindgen(js_name = sweepChannels, unchecked_return_type = "Sweep")]
pub fn sweep_channels(
    #[wasm_bindgen(unchecked_param_type = "SentDocument")] document: JsValue,
    #[wasm_bindgen(unchecked_param_type = "View")] view: JsValue,
    cut: u32,
) -> Result<JsValue, Fault> {
    ask(document, &view, &mut |study| {
        Ok(send(&study.sweep(Node(cut))?))
    })
}

/// What an edit must also change, so that the translators and what is lit stay
/// true.
#[wasm_bindgen(js_name = channelUpkeep, unchecked_return_type = "Upkeep")]
pub fn channel_upkeep(
    before: &str,
    after: &str,
    #[wasm_bindgen(unchecked_param_type = "Lineage")] lineage: JsValue,
) -> Result<JsValue, Fault> {
    let (before, after) = (json::parse(before)?.document, json::parse(after)?.document);
    Ok(send(&upkeep(
        &before,
        &after,
        &receive::<Lineage>(lineage)?,
    )))
}
