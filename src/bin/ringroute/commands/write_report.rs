//! `ringroute report`.

use std::io::Write;
use std::path::Path;
use std::time::SystemTime;

use ringroute::formats::document::Document;
use ringroute::formats::link::{Mode, Show};
use ringroute::formats::report::Handed;
use ringroute::formats::{import, json};
use ringroute::report::Report;
use ringroute::study::{Finding, Study};
use ringroute::words::percent;

use super::finding;
use crate::arguments::{Reporting, RoutingName};
use crate::fault::Fault;
use crate::input;
use crate::loaded::Loaded;
use crate::print;

/// A result's α that differs by more than this part from that of its routes is
/// of another ring.
const SAME_ALPHA: f64 = 1e-6;

pub fn report(request: &Reporting, out: &mut impl Write) -> Result<(), Fault> {
    let mut loaded = load(request)?;
    let handed = request.result.as_deref().map(read_result).transpose()?;
    if let Some(handed) = &handed {
        handed.fill_in(&mut loaded.document, &mut loaded.view);
    }

    // A link shows what its sender saw, with any traffic that was lost.
    let is_seen = loaded.view.routing.is_some() || handed.as_ref().is_some_and(Handed::has_losses);
    let study = loaded.study(request.allow_lost || is_seen)?;
    let finding = match &handed {
        Some(handed) => adopt(handed, &study)?,
        None => finding::find(&study)?,
    };

    let report = Report::new(&study, &finding)?.dated(&today());
    if let Some(path) = &request.xlsx {
        finding::write_file(path, report.workbook()?)?;
    }
    Ok(print::file(&report.html(Some(&request.base_url)), out)?)
}

/// The ring, with the view that the flags ask for.
fn load(request: &Reporting) -> Result<Loaded, Fault> {
    let mut flags = request.method.settings();
    flags.robustness = request.robustness;
    flags.survive = request.survive.then_some(true);
    let mut loaded = request.input.load()?.with_settings(flags);

    if request.design && loaded.view.mode != Some(Mode::Design) {
        loaded = loaded.asking(Mode::Design);
    }
    if let Some(routing) = request.routing {
        loaded = loaded.asking(Mode::Route);
        loaded.view.show = Some(match routing {
            RoutingName::Today => Show::Today,
            RoutingName::Best => Show::Best,
            RoutingName::WorstCut => Show::WorstCut,
        });
    }

    let view = &mut loaded.view;
    if let Some(path) = &request.baseline {
        view.baseline = Some(read_baseline(path)?);
        view.baseline_routing = None;
        view.baseline_design = None;
        view.lineage = None;
    }
    if !loaded.assumptions.is_empty() {
        view.assumptions = Some(loaded.assumptions.clone());
    }
    Ok(loaded)
}

fn in_file(path: &Path, cause: impl std::fmt::Display) -> Fault {
    Fault::Input(format!("{}: {cause}", input::name(path)))
}

fn read_text(path: &Path) -> Result<String, Fault> {
    import::decode_text(&input::read(path)?).map_err(|error| in_file(path, error))
}

fn read_baseline(path: &Path) -> Result<Document, Fault> {
    let baseline = json::parse(&read_text(path)?).map_err(|error| in_file(path, error))?;
    baseline
        .document
        .network()
        .map_err(|error| in_file(path, error))?;
    for warning in &baseline.warnings {
        print::tell("warning", warning);
    }
    Ok(baseline.document)
}

fn read_result(path: &Path) -> Result<Handed, Fault> {
    json::read(&read_text(path)?).map_err(|error| in_file(path, error))
}

fn adopt(handed: &Handed, study: &Study) -> Result<Finding, Fault> {
    let finding = handed.finding(study)?;
    if let (Some(claimed), Finding::Routing(solution)) = (handed.alpha, &finding)
        && (claimed - solution.alpha).abs() > SAME_ALPHA * solution.alpha
    {
        let [claimed, alpha] = [claimed, solution.alpha].map(percent);
        let doubt = format!(
            "the result says {claimed}, but on this ring its routes give {alpha}, which is reported; was it made with other what-ifs?"
        );
        print::tell("warning", &doubt);
    }
    Ok(finding)
}

/// The date in UTC, such as `2027-01-15`.
fn today() -> String {
    let now = humantime::format_rfc3339(SystemTime::now()).to_string();
    now.split('T').next().unwrap_or_default().to_owned()
}
