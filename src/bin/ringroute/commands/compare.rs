//! `ringroute compare`.

use std::io::Write;

use clap::ValueEnum;
use ringroute::SolveError;
use ringroute::formats::json;
use ringroute::formats::link::Mode;
use ringroute::formats::settings::MethodName;
use ringroute::methods::Comparison;
use serde::Serialize;

use super::finding;
use crate::arguments::Survey;
use crate::fault::Fault;
use crate::print::{self, figure, ratio, ratio_at_least};

#[derive(Serialize)]
struct Report {
    alpha_lp: f64,
    alpha_shortest: f64,
    methods: Vec<Entry>,
    not_applicable: Vec<Refusal>,
}

#[derive(Serialize)]
struct Entry {
    method: MethodName,
    alpha: f64,
    lower_bound: f64,
    optimal: bool,
    complete: bool,
    guarantee: &'static str,
    solve_ms: f64,
}

#[derive(Serialize)]
struct Refusal {
    method: MethodName,
    reason: String,
}

pub fn compare(survey: &Survey, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = survey.input.load()?.asking(Mode::Route);
    let loaded = loaded.with_settings(survey.tuning.settings());
    let study = loaded.study(false)?;
    let report = report(study.comparison())?;
    if survey.json {
        return Ok(json::write(&report, out)?);
    }

    finding::write_what_ifs(&study, out)?;
    let split = ratio_at_least(report.alpha_lp);
    let shortest = ratio(report.alpha_shortest);
    writeln!(
        out,
        "If demands could split, α would be α* = {split}; shortest paths give {shortest}.\n"
    )?;
    print::table(
        ["method", ">α", ">ms", "guarantee", ""],
        report.methods.iter().map(row),
        out,
    )?;

    for Refusal { method, reason } in &report.not_applicable {
        writeln!(
            out,
            "\n{} does not apply: {}",
            name(*method),
            print::safe(reason)
        )?;
    }
    Ok(())
}

/// Fails as the first method did, when none has an answer.
fn report(comparisons: Vec<Comparison>) -> Result<Report, SolveError> {
    // Every method starts from the same LP, so any that answered has its
    // figures.
    let mut answers = comparisons.iter().flat_map(|it| &it.outcome);
    let Some(answer) = answers.next() else {
        let first = comparisons.into_iter().find_map(|it| it.outcome.err());
        return Err(first.unwrap_or(SolveError::Uncertified));
    };
    let mut report = Report {
        alpha_lp: answer.alpha_lp,
        alpha_shortest: answer.alpha_shortest,
        methods: Vec::new(),
        not_applicable: Vec::new(),
    };

    for comparison in comparisons {
        let method = comparison.method.into();
        match comparison.outcome {
            Ok(solution) => report.methods.push(Entry {
                method,
                alpha: solution.alpha,
                lower_bound: solution.lower_bound,
                optimal: solution.run.optimal,
                complete: solution.run.complete,
                guarantee: comparison.guarantee,
                solve_ms: solution.run.effort.solve_time.as_secs_f64() * 1e3,
            }),
            Err(SolveError::Input(error)) => report.not_applicable.push(Refusal {
                method,
                reason: error.cause,
            }),
            Err(error) => return Err(error),
        }
    }
    Ok(report)
}

fn row(entry: &Entry) -> [String; 5] {
    let standing = match (entry.optimal, entry.complete) {
        (true, _) => "optimal, proved".to_owned(),
        (false, true) => String::new(),
        (false, false) => format!(
            "stopped: guarantee not established, bound {}",
            ratio_at_least(entry.lower_bound)
        ),
    };
    [
        name(entry.method),
        ratio(entry.alpha),
        figure(entry.solve_ms, 3),
        entry.guarantee.to_owned(),
        standing,
    ]
}

fn name(method: MethodName) -> String {
    method
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}
