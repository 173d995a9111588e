//! `ringroute design`.

use std::io::{self, Write};

use ringroute::formats::json;
use ringroute::formats::report::DesignReport;
use ringroute::report::{Bill, BillLine};
use ringroute::{Design, charts, methods};

use super::routing;
use crate::arguments::Request;
use crate::fault::Fault;
use crate::input::Loaded;
use crate::print::{self, amount, count, percent};
use crate::watch::Watch;

pub fn design(
    request: &Request,
    robustness: Option<f64>,
    survive: bool,
    out: &mut impl Write,
) -> Result<(), Fault> {
    let loaded = request.input.load()?.with_sent_routing()?;
    let mut flags = request.method.settings();
    flags.robustness = robustness;
    flags.survive = survive.then_some(true);
    let network = &loaded.network;
    let options = loaded.settings(flags).options()?;
    network.check_designable()?;
    let watch = Watch::start("cost");
    let design = methods::design_watched(network.ring(), &options, move |best| {
        watch.show(best.cost, best.lower_bound)
    })?;
    routing::note_early_stop(&design.run, options.method);
    let chart = routing::write_chart(request.chart.as_deref(), || {
        charts::design(network, &design)
    });
    if let Some(table) = request.csv {
        routing::write_csv(table, &loaded, &design.run, Some(&design.widening), out)?;
    } else if request.json {
        json::write(
            &DesignReport::new(
                network,
                &design,
                options.method,
                options.robustness,
                request.trace,
            ),
            out,
        )?;
    } else {
        routing::write_what_ifs(&loaded, out)?;
        write_shopping_list(&loaded, &design, options.robustness, out)?;
        routing::write_routes(network, &design.run, request.trace, out)?;
    }
    chart
}

fn write_shopping_list(
    loaded: &Loaded,
    design: &Design,
    robustness: f64,
    out: &mut impl Write,
) -> io::Result<()> {
    let Bill { lines, notes, .. } = Bill::of(&loaded.document, &loaded.network, design);
    let margin = if robustness > 0.0 {
        format!(", with {} of each edge free", percent(robustness))
    } else {
        String::new()
    };
    let margin = if design.protection.is_some() {
        format!(" after any single cut{margin}")
    } else {
        margin
    };
    if lines.is_empty() {
        writeln!(out, "Nothing to buy: the traffic fits as it is{margin}.")?;
        return notes
            .iter()
            .skip(1)
            .try_for_each(|note| writeln!(out, "{}", print::safe(note)));
    }
    let place = if design.purchases.is_some() {
        "link"
    } else {
        "edge"
    };
    writeln!(
        out,
        "Widen {} at a cost of {}, and the traffic fits{margin}.",
        count(lines.len(), place),
        amount(design.cost)
    )?;
    match design.run.optimal {
        true => writeln!(out, "Bound: this design is optimal, proved.")?,
        false => writeln!(
            out,
            "Bound: no design costs less than {}.",
            amount(design.lower_bound)
        )?,
    }
    notes
        .iter()
        .try_for_each(|note| writeln!(out, "{}", print::safe(note)))?;
    if design.purchases.is_none() && design.protection.is_none() {
        writeln!(
            out,
            "If demands could split, the cost would be {}.",
            amount(design.cost_lp)
        )?;
        if robustness > 0.0 {
            let verb = if design.fits_lp_capacity {
                "would absorb"
            } else {
                "would not absorb"
            };
            writeln!(
                out,
                "On the capacities bought for split demands, the margin {verb} this routing."
            )?;
        }
    }
    let edges = loaded.network.edges();
    let row = |line: BillLine| {
        let [load, capacity, added, cost] =
            [line.load, line.capacity, line.added, line.cost].map(amount);
        let kind = line
            .modules
            .unwrap_or_else(|| edges[line.edge].direction.name().to_owned());
        [
            line.name,
            kind,
            load,
            capacity,
            added + &routing::unit(loaded),
            cost,
            line.sized_by.unwrap_or_default(),
        ]
    };
    let kind = if design.purchases.is_some() {
        "modules"
    } else {
        "way"
    };
    let sized_by = if design.protection.is_some() {
        "sized by the cut of"
    } else {
        ""
    };
    writeln!(out)?;
    print::table(
        [place, kind, ">load", ">capacity", ">add", ">cost", sized_by],
        lines.into_iter().map(row),
        out,
    )
}
