//! The calls of the npm package. They answer as the command line's `--json`
//! does.

use std::ops::ControlFlow;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::formats::import::{self, ImportOptions};
use crate::formats::json;
use crate::formats::link::{Mode, View};
use crate::formats::settings::Settings;
use crate::report::Report;
use crate::report::json::{
    BlocksReport, ChannelsReport, CurveReport, FailuresReport, Handed, PlanReport, RoomReport,
    of_finding,
};
use crate::ring::InputError;
use crate::study::Study;
use crate::wasm::wire::{Fault, send_as_json};

#[derive(Serialize)]
struct Warned<T> {
    #[serde(flatten)]
    report: T,
    warnings: Vec<String>,
}

/// What a call is asked beside its settings.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Flags {
    design: bool,
    trace: bool,
    allow_lost: bool,
}

/// Answers a question of a study, with the warnings of the document's reader.
fn answer<T: Serialize>(
    document: &str,
    settings: &str,
    flags: &Flags,
    question: impl FnOnce(&Study) -> Result<T, Fault>,
) -> Result<JsValue, Fault> {
    let json::Parsed { document, warnings } = json::parse(document)?;
    let view = View {
        settings: strictly::<Settings>(settings)?,
        mode: flags.design.then_some(Mode::Design),
        ..View::default()
    };
    let study = Study::new(&document, &view)?;
    let study = if flags.allow_lost {
        study
    } else {
        study.whole()?
    };
    let report = question(&study)?;
    Ok(send_as_json(&Warned { report, warnings }))
}

/// A `SolveReport`, or with the flag `design` a `DesignReport`.
#[wasm_bindgen(js_name = reportFinding, unchecked_return_type = "unknown")]
pub fn report_finding(document: &str, settings: &str, flags: &str) -> Result<JsValue, Fault> {
    let flags: Flags = strictly(flags)?;
    answer(document, settings, &flags, |study| {
        Ok(of_finding(
            study,
            &study.find()?,
            flags.trace,
            flags.allow_lost,
        ))
    })
}

#[wasm_bindgen(js_name = reportCurve, unchecked_return_type = "CurveReport & { warnings: string[] }")]
pub fn report_curve(document: &str, settings: &str, most: f64) -> Result<JsValue, Fault> {
    if !(most >= 0.0 && most.fract() == 0.0) {
        let cause = format!("{most} is not a whole number of moves");
        return Err(InputError::new("most", cause).into());
    }
    answer(document, settings, &Flags::default(), |study| {
        let curve = study.move_curve(most as usize, &mut |_| ControlFlow::Continue(()))?;
        Ok(CurveReport::new(study, &curve))
    })
}

#[wasm_bindgen(js_name = reportPlan, unchecked_return_type = "PlanReport & { warnings: string[] }")]
pub fn report_plan(document: &str, settings: &str, target: f64) -> Result<JsValue, Fault> {
    answer(document, settings, &Flags::default(), |study| {
        let found = study.fewest_moves(target, &mut |_| ControlFlow::Continue(()))?;
        Ok(PlanReport::new(study, &found))
    })
}

#[wasm_bindgen(js_name = reportFailures, unchecked_return_type = "FailuresReport & { warnings: string[] }")]
pub fn report_failures(document: &str, settings: &str) -> Result<JsValue, Fault> {
    answer(document, settings, &Flags::default(), |study| {
        Ok(FailuresReport::new(study, &study.failures()?))
    })
}

#[wasm_bindgen(js_name = reportRoom, unchecked_return_type = "RoomReport & { warnings: string[] }")]
pub fn report_room(
    document: &str,
    settings: &str,
    from: &str,
    to: &str,
    size: f64,
) -> Result<JsValue, Fault> {
    answer(document, settings, &Flags::default(), |study| {
        Ok(RoomReport::new(study, &study.room(from, to, size)?))
    })
}

/// The document comes without its own blocks, which do not bind the answer.
#[wasm_bindgen(js_name = reportBlocks, unchecked_return_type = "BlocksReport & { warnings: string[] }")]
pub fn report_blocks(document: &str, settings: &str, count: f64) -> Result<JsValue, Fault> {
    if count != 1.0 && count != 2.0 {
        return Err(InputError::new("count", format!("{count} is neither 1 nor 2")).into());
    }
    answer(document, settings, &Flags::default(), |study| {
        Ok(BlocksReport::new(study, &study.blocks(count as usize)?))
    })
}

#[wasm_bindgen(js_name = reportChannels, unchecked_return_type = "ChannelsReport & { warnings: string[] }")]
pub fn report_channels(document: &str, settings: &str, flags: &str) -> Result<JsValue, Fault> {
    answer(document, settings, &strictly(flags)?, |study| {
        Ok(ChannelsReport::new(study, &study.channels()?))
    })
}

/// The report on a document under a `View`, as HTML or as a workbook. A
/// `result` is reported as it is.
#[wasm_bindgen(js_name = reportFile)]
pub fn report_file(
    document: &str,
    view: &str,
    result: Option<String>,
    date: &str,
    page: Option<String>,
    is_workbook: bool,
) -> Result<Vec<u8>, Fault> {
    let mut document = json::parse(document)?.document;
    let mut view: View = json::read(view)?;
    let handed: Option<Handed> = result.as_deref().map(json::read).transpose()?;
    if let Some(handed) = &handed {
        handed.fill_in(&mut document, &mut view);
    }

    let study = Study::new(&document, &view)?;
    let is_whole = handed.as_ref().is_none_or(|handed| !handed.has_losses());
    let study = if is_whole { study.whole()? } else { study };
    let finding = match &handed {
        Some(handed) => handed.finding(&study)?,
        None => study.find()?,
    };
    let report = Report::new(&study, &finding)?.dated(date);
    Ok(match is_workbook {
        true => report.workbook()?,
        false => report.html(page.as_deref()).into(),
    })
}

/// A file that is refused is an answer here, since its error holds more than a
/// `Fault` does.
#[wasm_bindgen(js_name = reportImport, unchecked_return_type = "{ Ok: Imported } | { Err: ImportError }")]
pub fn report_import(
    bytes: &[u8],
    links: Option<Vec<u8>>,
    options: &str,
) -> Result<JsValue, Fault> {
    Ok(send_as_json(&import::read_with_links(
        bytes,
        links.as_deref(),
        &strictly::<ImportOptions>(options)?,
    )))
}

/// Reads options, and refuses a key that they do not have: `timeLimit` must not
/// pass for nothing.
fn strictly<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    let mut unknown = None;
    let mut input = serde_json::Deserializer::from_str(text);
    match (
        serde_ignored::deserialize(&mut input, |path| unknown = Some(path.to_string())),
        unknown,
    ) {
        (_, Some(key)) => Err(InputError::new(key, "there is no such option")),
        (Ok(options), None) => Ok(options),
        (Err(_), None) => json::read(text),
    }
}
