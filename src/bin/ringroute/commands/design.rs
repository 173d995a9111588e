//! `ringroute design`.

use std::io::{self, Write};

use ringroute::formats::json;
use ringroute::formats::report::DesignReport;
use ringroute::{Design, Edge, charts, methods};

use super::routing;
use crate::arguments::Request;
use crate::fault::Fault;
use crate::input::Loaded;
use crate::print::{self, amount, count, percent};
use crate::watch::Watch;

pub fn design(request: &Request, robustness: Option<f64>, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = request.input.load()?.with_sent_routing()?;
    let mut flags = request.method.settings();
    flags.robustness = robustness;
    let (network, options) = (&loaded.network, loaded.settings(flags).options()?);
    network.check_designable()?;
    let watch = Watch::start("cost");
    let design = methods::design_watched(network.ring(), &options, move |best| {
        watch.show(best.cost, best.lower_bound)
    })?;
    routing::note_early_stop(&design.run, options.method);
    let chart = routing::write_chart(request.chart.as_deref(), || charts::design(network, &design));
    if let Some(table) = request.csv {
        routing::write_csv(table, &loaded, &design.run, out)?;
    } else if request.json {
        json::write(
            &DesignReport::new(network, &design, options.method, options.robustness, request.trace),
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
    let (network, ring) = (&loaded.network, loaded.network.ring());
    let widened: Vec<Edge> =
        network.edges().into_iter().filter(|&edge| design.widening[edge] > 0.0).collect();
    let margin = if robustness > 0.0 {
        format!(", with {} of each edge free", percent(robustness))
    } else {
        String::new()
    };
    if widened.is_empty() {
        return writeln!(out, "Nothing to buy: the traffic fits as it is{margin}.");
    }
    writeln!(
        out,
        "Widen {} at a cost of {}, and the traffic fits{margin}.",
        count(widened.len(), "edge"),
        amount(design.cost)
    )?;
    match design.run.optimal {
        true => writeln!(out, "Bound: this design is optimal, proved.")?,
        false => writeln!(out, "Bound: no design costs less than {}.", amount(design.lower_bound))?,
    }
    writeln!(out, "If demands could split, the cost would be {}.", amount(design.cost_lp))?;
    if robustness > 0.0 {
        let verb = if design.fits_lp_capacity { "would absorb" } else { "would not absorb" };
        writeln!(out, "On the capacities bought for split demands, the margin {verb} this routing.")?;
    }
    let row = |edge: Edge| {
        let (capacity, added) = (ring.capacity()[edge], design.widening[edge]);
        let [load, capacity, added, cost] =
            [design.run.loads[edge], capacity, added, added * ring.widening_cost()[edge]].map(amount);
        [
            network.edge_name(edge),
            edge.direction.name().to_owned(),
            load,
            capacity,
            added + &routing::unit(loaded),
            cost,
        ]
    };
    writeln!(out)?;
    print::table(["edge", "way", ">load", ">capacity", ">add", ">cost"], widened.into_iter().map(row), out)
}
