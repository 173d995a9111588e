//! `ringroute solve`.

use std::io::{self, Write};

use ringroute::formats::link::Mode;
use ringroute::ring::fits;
use ringroute::study::{Finding, State, Study, Verdict, VerdictKind};
use ringroute::words::percent;
use ringroute::{Edge, Solution};

use super::finding;
use crate::arguments::Request;
use crate::fault::Fault;
use crate::print::{self, amount, ratio, ratio_at_least};

pub fn solve(request: &Request, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = request.input.load()?.asking(Mode::Route);
    let loaded = loaded.with_settings(request.method.settings());
    let study = loaded.study(request.allow_lost)?;

    finding::answer(&study, request, out, |finding, verdict, state, out| {
        if let Finding::Routing(solution) = finding {
            write_figures(&study, solution, verdict, state, out)?;
        }
        write_loads(&study, state, out)
    })
}

fn write_figures(
    study: &Study,
    solution: &Solution,
    verdict: &Verdict,
    state: &State,
    out: &mut impl Write,
) -> io::Result<()> {
    let readings = [&verdict.today, &verdict.best]
        .into_iter()
        .chain(&verdict.worst_cut);
    let readings: Vec<String> = readings.map(|it| format!("{} {it}", it.name)).collect();
    writeln!(out, "{}\n", readings.join(" · "))?;

    let alpha = ratio(solution.alpha);
    writeln!(
        out,
        "{}: α = {alpha}, the largest ratio of load to capacity.",
        state.title
    )?;
    if let Some(edge) = state.busiest {
        let name = study.edge_label(edge);
        let load = amount(state.loads[edge]);
        let capacity = amount(state.capacity(edge));
        let unit = finding::unit(study);
        print::line(
            &format!("Bottleneck: {name} carries {load} of {capacity}{unit}."),
            out,
        )?;
    }

    write!(out, "Bound: {}", print::uncapitalised(&verdict.standing))?;
    if !solution.run.optimal {
        write!(
            out,
            " No routing is below α = {}.",
            ratio_at_least(solution.lower_bound)
        )?;
    }
    let split = ratio_at_least(solution.alpha_lp);
    let shortest = ratio(solution.alpha_shortest);
    writeln!(
        out,
        "\nIf demands could split, α would be {split}; shortest paths give {shortest}."
    )?;

    match verdict.kind {
        VerdictKind::DoesNotFit => writeln!(
            out,
            "`ringroute design` finds the cheapest capacity to add.\n"
        ),
        VerdictKind::FitsAfterMoves => writeln!(
            out,
            "`ringroute moves --target 1` finds the fewest moves that fit.\n"
        ),
        _ => writeln!(out),
    }
}

fn write_loads(study: &Study, state: &State, out: &mut impl Write) -> io::Result<()> {
    let edges = study.shown_edges();
    let is_by_link = edges.len() < study.network().edges().len();
    let row = |edge: Edge| {
        let capacity = state.capacity(edge);
        let remark = match state.usage(edge) {
            _ if study.network().ring().is_cut(edge) => "cut",
            _ if capacity == 0.0 => "closed",
            usage if usage > 0.0 && usage >= state.alpha => "bottleneck",
            usage if !fits(usage) => "overloaded",
            _ => "",
        };
        let usage = (capacity > 0.0).then(|| percent(state.usage(edge)));
        let way = if is_by_link {
            "both"
        } else {
            edge.direction.name()
        };
        [
            study.edge_label(edge),
            way.to_owned(),
            amount(state.loads[edge]),
            amount(capacity),
            usage.unwrap_or_default(),
            remark.to_owned(),
        ]
    };
    let headings = ["edge", "way", ">load", ">capacity", ">usage", ""];
    print::table(headings, edges.into_iter().map(row), out)
}
