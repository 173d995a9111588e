//! The parts of the output that the commands share.

use std::io::{self, Write};
use std::path::Path;

use ringroute::circuits::Network;
use ringroute::formats::export;
use ringroute::formats::report::StepRecord;
use ringroute::methods::Run;
use ringroute::{Method, PerEdge};

use crate::arguments::CsvTable;
use crate::fault::Fault;
use crate::input::{self, Loaded};
use crate::print::{self, amount, count};
use crate::watch::was_interrupted;

/// The most demands that the plain output lists.
const LISTED: usize = 200;

pub fn write_chart(path: Option<&Path>, draw: impl FnOnce() -> String) -> Result<(), Fault> {
    let Some(path) = path else { return Ok(()) };
    std::fs::write(path, draw())
        .map_err(|error| Fault::Input(format!("cannot write {}: {error}", input::name(path))))
}

/// `added` is the capacity that a design adds.
pub fn write_csv(
    table: CsvTable,
    loaded: &Loaded,
    run: &Run,
    added: Option<&PerEdge>,
    out: &mut impl Write,
) -> io::Result<()> {
    let text = match table {
        CsvTable::Routes => export::routes_csv(&loaded.document, &loaded.network, &run.routes),
        CsvTable::Loads => match added {
            Some(added) => export::design_loads_csv(&loaded.network, &run.loads, added),
            None => export::loads_csv(&loaded.network, &run.loads),
        },
    };
    print::file(&text, out)
}

/// Says on standard error that a method did not run to its end.
pub fn note_early_stop(run: &Run, method: Method) {
    if !run.complete {
        let cause = if was_interrupted() {
            "stopped by Ctrl-C"
        } else {
            "stopped by the time limit (--time-limit)"
        };
        let promise = if method == Method::Best {
            ""
        } else {
            ", and the method's guarantee is not established"
        };
        print::tell(
            "note",
            &format!("{cause}: this is the best routing so far{promise}"),
        );
    }
}

/// Says which what-ifs the figures include.
pub fn write_what_ifs(loaded: &Loaded, out: &mut impl Write) -> io::Result<()> {
    match loaded.document.what_ifs().join("; ") {
        none if none.is_empty() => Ok(()),
        what_ifs => writeln!(out, "What if: {}.", print::safe(&what_ifs)),
    }
}

/// The unit with a space before it, or nothing.
pub fn unit(loaded: &Loaded) -> String {
    loaded
        .document
        .unit
        .as_ref()
        .map(|unit| format!(" {}", print::safe(unit)))
        .unwrap_or_default()
}

/// Writes each demand's route, and with `trace` the steps.
pub fn write_routes(
    network: &Network,
    run: &Run,
    trace: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let row = |(index, demand): (usize, &ringroute::Demand)| {
        let route = match network {
            Network::Ring(_) => run.routes[index].name().to_owned(),
            Network::Circuits(cycle) => cycle
                .path(index, run.routes[index])
                .iter()
                .map(|&node| network.name(node))
                .collect::<Vec<_>>()
                .join(" → "),
        };
        let joint = if network.ring().is_duplex() {
            "↔"
        } else {
            "→"
        };
        let ends = format!(
            "{} {joint} {}",
            network.name(demand.from),
            network.name(demand.to)
        );
        [index.to_string(), ends, amount(demand.value), route]
    };
    writeln!(out)?;
    match network.demands() {
        [] => writeln!(out, "There are no demands.")?,
        many if many.len() > LISTED => {
            writeln!(
                out,
                "For the routes of the {}, add --csv routes or --json.",
                count(many.len(), "demand")
            )?;
        }
        few => print::table(
            [">#", "demand", ">value", "route"],
            few.iter().enumerate().map(row),
            out,
        )?,
    }
    if trace {
        writeln!(out, "\n{}:", count(run.steps.len(), "step"))?;
        run.steps
            .iter()
            .try_for_each(|step| writeln!(out, "  {}", describe(&step.into())))?;
    }
    Ok(())
}

fn describe(step: &StepRecord) -> String {
    match step {
        StepRecord::Uncross {
            inner,
            outer,
            amount: moved,
        } => {
            format!(
                "uncross: #{inner} sends {0} more forward, and #{outer} sends {0} less",
                amount(*moved)
            )
        }
        StepRecord::Separate {
            demands: [one, other],
            routes,
            amount: moved,
        } => {
            let [its, theirs] = routes.map(|route| ringroute::Direction::from(route).name());
            format!(
                "uncross: #{one} sends {0} more {its}, and #{other} sends {0} more {theirs}",
                amount(*moved)
            )
        }
        StepRecord::Unsplit { demand, route, sum } => {
            let route = ringroute::Direction::from(*route).name();
            format!(
                "unsplit: #{demand} goes {route}; the running sum is {}",
                amount(*sum)
            )
        }
        StepRecord::Flush { before, total, .. } => {
            format!(
                "flush: the forward total goes from {} to {total} demands",
                amount(*before)
            )
        }
        StepRecord::Guess { threshold, big, .. } => {
            format!("guess: above {} is big: {big:?}", amount(*threshold))
        }
        StepRecord::TrySet {
            long,
            score,
            outcome,
            ..
        } => {
            format!(
                "try {long:?} on their long paths: {}, {outcome}",
                amount(*score)
            )
        }
        StepRecord::Improve {
            flips,
            value,
            bound,
            reason,
        } => {
            format!(
                "improve ({reason}): {}, giving {}; the bound is {}",
                count(flips.len(), "flip"),
                amount(*value),
                amount(*bound)
            )
        }
        other => format!("{other:?}"),
    }
}
