//! What is on the edges, and why the busiest is no emptier.

use maud::{Markup, html};

use super::study::{Finding, Study};
use crate::explain::words::{count, figure, percent};
use crate::explain::{self, Proof};
use crate::methods::SolveError;
use crate::ring::{Direction, fits, rank};

/// A longer table of demands ends with the sum of the rest.
const MOST_DEMANDS: usize = 30;

pub fn bottleneck(study: &Study) -> Result<Markup, SolveError> {
    let (Finding::Routing(solution), Some(edge)) = (&study.finding, study.busiest()) else {
        return Ok(html! {});
    };
    let cause = Proof::of(
        &study.network,
        &solution.run.prices,
        study.document.unit.as_deref(),
    )?;
    let carried = explain::carried(&study.network, &solution.run.routes, study.on_ring[edge]);
    let base = study.edges[edge].base;
    Ok(html! {
        h2 { "Why not lower?" }
        @if let Some(cause) = cause {
            p {
                (cause.text)
                @if solution.run.optimal && !fits(solution.alpha / cause.bound) {
                    " The rest, up to " (percent(solution.alpha)) ", is because each demand travels whole."
                }
            }
        }
        h2 { "On the busiest edge" }
        p {
            (study.edge_name(edge)) " carries " (figure(study.load(edge))) " of " (study.amount(study.capacity(edge)))
            ": " (count(carried.len(), "demand"))
            @if base > 0.0 { " and a base load of " (study.amount(base)) } "."
        }
        (demands(study, &carried, MOST_DEMANDS, "Way", &|demand| solution.run.routes[demand]))
    })
}

/// A table of the `most` first of these demands, each on its `route`.
pub fn demands(
    study: &Study,
    listed: &[usize],
    most: usize,
    way: &str,
    route: &dyn Fn(usize) -> Direction,
) -> Markup {
    let (shown, rest) = listed.split_at(listed.len().min(most));
    let value = |demand: usize| study.network.demands()[demand].value;
    let record = |demand: usize| &study.document.demands[demand];
    let named = shown.iter().any(|&demand| record(demand).name.is_some());
    html! {
        @if !shown.is_empty() {
            table {
                thead { tr { @if named { th { "Name" } } th { "Demand" } th.figure { (study.heading("Traffic")) } th { (way) } } }
                tbody {
                    @for &demand in shown {
                        tr {
                            @if named { td { (record(demand).name.as_deref().unwrap_or_default()) } }
                            td { (record(demand).from) @if study.network.ring().is_duplex() { " ↔ " } @else { " → " } (record(demand).to) }
                            td.figure { (figure(value(demand))) }
                            td { (study.way(demand, route(demand))) }
                        }
                    }
                    @if !rest.is_empty() {
                        tr {
                            td colspan=(1 + u8::from(named)) { (figure(rest.len() as f64)) " more" }
                            td.figure { (figure(rest.iter().map(|&demand| value(demand)).sum())) }
                            td {}
                        }
                    }
                }
            }
        }
    }
}

pub fn table(study: &Study) -> Markup {
    // The two edges of a duplex link share a row where they are alike.
    let twin = |edge: usize| study.network.place(study.on_ring[edge].twin());
    let figures = |edge: usize| [study.load(edge), study.capacity(edge)];
    let is_paired =
        |edge: usize| study.network.ring().is_duplex() && figures(edge) == figures(twin(edge));
    let edges: Vec<usize> = (0..study.edges.len())
        .filter(|&edge| !is_paired(edge) || edge < twin(edge))
        .collect();
    html! {
        h2 { "Loads" }
        table {
            thead { tr {
                th { "Edge" } th { "Way" }
                @for name in ["Load", "Capacity", "Spare"] { th.figure { (study.heading(name)) } }
                th.figure { "Use" }
            } }
            tbody {
                @for edge in rank::ascending(&edges, |&edge| -study.usage(edge)) {
                    @let spare = study.capacity(edge) - study.load(edge);
                    @let over = !fits(study.usage(edge));
                    tr.over[over] {
                        @if is_paired(edge) {
                            @let (near, far) = study.network.ends(study.on_ring[edge]);
                            td { (study.network.name(near)) " – " (study.network.name(far)) } td { "both" }
                        } @else {
                            td { (study.edge_name(edge)) } td { (study.on_ring[edge].direction.name()) }
                        }
                        @if study.edges[edge].cut { td.figure colspan="4" { "cut" } } @else {
                            td.figure { (figure(study.load(edge))) }
                            td.figure { (figure(study.capacity(edge))) }
                            td.figure { (figure(if over { spare } else { spare.max(0.0) })) }
                            td.figure { (percent(study.usage(edge))) }
                        }
                    }
                }
            }
        }
    }
}
