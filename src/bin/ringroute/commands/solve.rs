//! `ringroute solve`.

use std::io::{self, Write};

use ringroute::formats::json;
use ringroute::formats::report::SolveReport;
use ringroute::ring::fits;
use ringroute::{Edge, Solution, charts, methods};

use super::routing;
use crate::arguments::Request;
use crate::fault::Fault;
use crate::input::Loaded;
use crate::print::{self, amount, percent, ratio, safe};
use crate::watch::Watch;

pub fn solve(request: &Request, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = request.input.load()?.with_sent_routing()?;
    let network = &loaded.network;
    let options = loaded.settings(request.method.settings()).options()?;
    network.check_routable()?;
    let watch = Watch::start("α");
    let solution = methods::solve_watched(network.ring(), &options, move |best| {
        watch.show(best.alpha, best.lower_bound)
    })?;
    routing::note_early_stop(&solution.run, options.method);
    let chart = routing::write_chart(request.chart.as_deref(), || {
        charts::routing(network, &solution)
    });
    if let Some(table) = request.csv {
        routing::write_csv(table, &loaded, &solution.run, None, out)?;
    } else if request.json {
        json::write(
            &SolveReport::new(network, &solution, options.method, request.trace),
            out,
        )?;
    } else {
        write_verdict(&loaded, &solution, out)?;
        write_loads(&loaded, &solution, out)?;
        routing::write_routes(network, &solution.run, request.trace, out)?;
    }
    chart
}

fn write_verdict(loaded: &Loaded, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
    let ring = loaded.network.ring();
    let &Solution {
        alpha, lower_bound, ..
    } = solution;
    let verdict = match (fits(alpha), fits(lower_bound)) {
        (true, _) => "Fits",
        (false, true) => "This routing does not fit, though another may",
        (false, false) => "Does not fit, whatever the routing",
    };
    routing::write_what_ifs(loaded, out)?;
    writeln!(
        out,
        "{verdict}: α = {}, the largest ratio of load to capacity.",
        ratio(alpha)
    )?;
    if let Some(edge) = ring.bottleneck(&solution.run.loads) {
        let load = amount(solution.run.loads[edge]);
        let capacity = amount(ring.capacity()[edge]);
        let name = safe(&loaded.network.edge_name(edge));
        writeln!(
            out,
            "Bottleneck: {name} carries {load} of {capacity}{}.",
            routing::unit(loaded)
        )?;
    }
    if solution.run.optimal {
        writeln!(out, "Bound: this routing is optimal, proved.")?;
    } else {
        let gap = percent((alpha - lower_bound) / alpha);
        writeln!(
            out,
            "Bound: no routing is below α = {}, a gap of {gap}.",
            ratio(lower_bound)
        )?;
    }
    let split = ratio(solution.alpha_lp);
    let shortest = ratio(solution.alpha_shortest);
    writeln!(
        out,
        "If demands could split, α would be {split}; shortest paths give {shortest}."
    )?;
    if !fits(lower_bound) {
        writeln!(
            out,
            "`ringroute design` finds the cheapest capacity to add."
        )?;
    }
    writeln!(out)
}

fn write_loads(loaded: &Loaded, solution: &Solution, out: &mut impl Write) -> io::Result<()> {
    let row = |edge: Edge| {
        let load = solution.run.loads[edge];
        let capacity = loaded.network.ring().capacity()[edge];
        let remark = match load / capacity {
            _ if loaded.network.ring().is_cut(edge) => "cut",
            _ if capacity == 0.0 => "closed",
            usage if usage > 0.0 && usage >= solution.alpha => "bottleneck",
            usage if !fits(usage) => "overloaded",
            _ => "",
        };
        let usage = if capacity > 0.0 {
            format!("{:.1}%", 100.0 * load / capacity)
        } else {
            String::new()
        };
        let name = loaded.network.edge_name(edge);
        let way = edge.direction.name().to_owned();
        [
            name,
            way,
            amount(load),
            amount(capacity),
            usage,
            remark.to_owned(),
        ]
    };
    print::table(
        ["edge", "way", ">load", ">capacity", ">usage", ""],
        loaded.network.edges().into_iter().map(row),
        out,
    )
}
