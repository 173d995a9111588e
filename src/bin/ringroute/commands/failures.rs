//! `ringroute failures`.

use std::io::Write;

use ringroute::formats::json;
use ringroute::formats::link::Mode;
use ringroute::formats::report::FailuresReport;
use ringroute::whatif::Failure;

use super::finding;
use crate::arguments::Survey;
use crate::fault::Fault;
use crate::print;

pub fn failures(survey: &Survey, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = survey.input.load()?.asking(Mode::Route);
    let loaded = loaded.with_settings(survey.tuning.settings());
    let study = loaded.study(false)?;
    let failures = study.failures()?;
    if survey.json {
        return Ok(json::write(&FailuresReport::new(&study, &failures), out)?);
    }

    let row = |failure: &Failure| {
        let remark = match (&failure.outcome, failure.rest.bottleneck) {
            (Err(stranded), _) => stranded.to_string(),
            (Ok(_), busiest) => busiest
                .map(|edge| study.edge_label(edge))
                .unwrap_or_default(),
        };
        let verdict = match (&failure.outcome, failure.is_survived()) {
            (Err(_), _) => "loses traffic",
            (Ok(_), true) => "fits",
            (Ok(_), false) => "overloaded",
        };
        [
            study.failure_label(failure),
            failure.reading().to_string(),
            failure.switched.to_string(),
            verdict.to_owned(),
            remark,
        ]
    };
    finding::write_what_ifs(&study, out)?;
    writeln!(out, "{}\n", failures.summary)?;
    let further = study.further(&failures).into_iter();
    let headings = ["failure", ">use", ">switched", "verdict", "bottleneck"];
    Ok(print::table(headings, further.map(row), out)?)
}
