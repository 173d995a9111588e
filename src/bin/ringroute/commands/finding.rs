//! What `solve` and `design` share: running the method, and writing what it
//! found.

use std::io::{self, Write};
use std::path::Path;

use ringroute::circuits::Network;
use ringroute::formats::json;
use ringroute::study::{Finding, State, Study, Verdict};
use ringroute::{Method, charts, report};

use super::steps;
use crate::arguments::{CsvTable, Request};
use crate::fault::Fault;
use crate::input;
use crate::print::{self, amount, count};
use crate::watch::{Watch, was_interrupted};

/// The most demands that the plain output lists.
const LISTED: usize = 200;

/// Runs the study's method, with its progress on the terminal.
pub fn find(study: &Study) -> Result<Finding, Fault> {
    let watch = Watch::start(if study.is_design() { "cost" } else { "α" });
    let finding = study.find_watched(&mut |best| watch.show(best.value(), best.bound()))?;
    drop(watch);

    if !finding.run().complete {
        let cause = match was_interrupted() {
            true => "stopped by Ctrl-C",
            false => "stopped by the time limit (--time-limit)",
        };
        let promise = match study.options().method {
            Method::Best => "",
            _ => ", and the method's guarantee is not established",
        };
        print::tell(
            "note",
            &format!("{cause}: this is the best routing so far{promise}"),
        );
    }
    Ok(finding)
}

/// Finds the answer, and writes it in the form that is asked for. `explain`
/// writes the plain output between the verdict and the routes.
pub fn answer<W: Write>(
    study: &Study,
    request: &Request,
    out: &mut W,
    explain: impl FnOnce(&Finding, &Verdict, &State, &mut W) -> io::Result<()>,
) -> Result<(), Fault> {
    let finding = find(study)?;
    let chart = request
        .chart
        .as_deref()
        .map(|path| write_file(path, draw(study, &finding)));

    if request.json {
        let result = report::json::of_finding(study, &finding, request.trace, request.allow_lost);
        json::write(&result, out)?;
    } else if let Some(table) = request.csv {
        let state = study.state(&finding)?;
        let text = match table {
            CsvTable::Routes => report::routes_csv(study, &state),
            CsvTable::Loads => report::loads_csv(study, &state),
        };
        print::file(&text, out)?;
    } else {
        let verdict = study.verdict(&finding)?;
        let state = study.state(&finding)?;
        write_what_ifs(study, out)?;
        print::line(&format!("{} {}", verdict.lead, verdict.detail), out)?;
        if let Some(loss) = &verdict.loss {
            print::line(loss, out)?;
        }
        explain(&finding, &verdict, &state, out)?;
        write_routes(study, &state, out)?;
        if request.trace {
            write_steps(study, &finding, out)?;
        }
    }
    // A chart that cannot be written does not cost the user the answer.
    chart.unwrap_or(Ok(()))
}

fn draw(study: &Study, finding: &Finding) -> String {
    match finding {
        Finding::Routing(solution) => charts::routing(study.network(), solution),
        Finding::Design(design) => charts::design(study.network(), design),
    }
}

pub fn write_file(path: &Path, content: impl AsRef<[u8]>) -> Result<(), Fault> {
    std::fs::write(path, content)
        .map_err(|error| Fault::Input(format!("cannot write {}: {error}", input::name(path))))
}

/// Says which what-ifs the figures include.
pub fn write_what_ifs(study: &Study, out: &mut impl Write) -> io::Result<()> {
    match study.document().what_ifs().join("; ") {
        none if none.is_empty() => Ok(()),
        what_ifs => print::line(&format!("What if: {what_ifs}."), out),
    }
}

/// The unit with a space before it, or nothing.
pub fn unit(study: &Study) -> String {
    let unit = study.document().unit.as_ref();
    unit.map(|unit| format!(" {unit}")).unwrap_or_default()
}

fn write_routes(study: &Study, state: &State, out: &mut impl Write) -> io::Result<()> {
    let network = study.network();
    let row = |demand: usize| {
        let route = match (network, state.route(demand)) {
            (_, None) | (Network::Ring(_), _) => state.way(demand).to_owned(),
            (Network::Circuits(cycle), Some(route)) => {
                let stops = cycle.path(demand, route).into_iter();
                stops
                    .map(|node| network.name(node))
                    .collect::<Vec<_>>()
                    .join(" → ")
            }
        };
        let remark = if state.moves.contains(&demand) {
            "moves"
        } else {
            ""
        };
        [
            study.label(demand),
            amount(study.traffic(demand)),
            route,
            remark.to_owned(),
        ]
    };

    writeln!(out)?;
    match state.routes.len() {
        0 => writeln!(out, "There are no demands."),
        many if many > LISTED => {
            let demands = count(many, "demand");
            writeln!(
                out,
                "For the routes of the {demands}, add --csv routes or --json."
            )
        }
        few => print::table(["demand", ">value", "route", ""], (0..few).map(row), out),
    }
}

fn write_steps(study: &Study, finding: &Finding, out: &mut impl Write) -> io::Result<()> {
    let steps = &finding.run().steps;
    writeln!(out, "\n{}:", count(steps.len(), "step"))?;
    for step in steps {
        print::line(&format!("  {}", steps::describe(study, &step.into())), out)?;
    }
    Ok(())
}
