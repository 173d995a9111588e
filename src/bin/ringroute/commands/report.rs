//! `ringroute report`.

use std::io::Write;

use ringroute::formats::json;
use ringroute::formats::link::Mode;
use ringroute::report;

use crate::arguments::Reporting;
use crate::fault::Fault;
use crate::input::{self, Loaded};
use crate::print;

pub fn report(request: &Reporting, out: &mut impl Write) -> Result<(), Fault> {
    let Loaded {
        document, mut view, ..
    } = request.input.load()?;
    let mut flags = request.method.settings();
    flags.robustness = request.robustness;
    flags.survive = request.survive.then_some(true);
    view.settings = flags.or(view.settings);
    if request.design {
        view.mode = Some(Mode::Design);
    }
    if let Some(path) = &request.baseline {
        let fault =
            |cause: &dyn std::fmt::Display| Fault::Input(format!("{}: {cause}", input::name(path)));
        let text = String::from_utf8(input::read(path)?).map_err(|error| fault(&error))?;
        let baseline = json::parse(&text).map_err(|error| fault(&error))?;
        baseline.document.network().map_err(|error| fault(&error))?;
        baseline
            .warnings
            .iter()
            .for_each(|warning| print::tell("warning", warning));
        view.baseline = Some(baseline.document);
        view.baseline_routing = None;
    }
    Ok(print::file(
        &report::html(&document, &view, Some(&request.base_url))?,
        out,
    )?)
}
