//! What to move or buy, and what a failure would do.

use std::time::Duration;

use maud::{Markup, html};

use super::Bill;
use super::loads::demands;
use super::study::{Finding, Study};
use crate::circuits::Network;
use crate::explain::words::{count, figure, percent};
use crate::formats::link::{Mode, View};
use crate::methods::{self, Options, SolveError};
use crate::relax::Program;
use crate::ring::fits;
use crate::whatif::{self, Failure};

/// The time for each search beside the main one, unless the time limit is shorter.
const SIDE_SEARCH: Duration = Duration::from_secs(2);
/// How far the curve of moves goes.
const MOST_MOVES: usize = 5;

pub fn advice(study: &Study) -> Result<Markup, SolveError> {
    match &study.finding {
        Finding::Routing(_) => moves(study),
        Finding::Design(_) => purchases(study),
    }
}

fn side_options(study: &Study) -> Options {
    Options {
        time_limit: study.options.time_limit.min(SIDE_SEARCH),
        ..study.options
    }
}

fn moves(study: &Study) -> Result<Markup, SolveError> {
    // The study's network holds the routing that was preferred, which need not be in service.
    let network = study.document.network()?;
    let today = network.ring().routes_in_service()?;
    let options = side_options(study);
    let curve = methods::move_curve(network.ring(), MOST_MOVES, &options)?.plans;
    let to_fit = methods::fewest_moves(network.ring(), 1.0, &options)?;
    let gains: Vec<_> = curve
        .iter()
        .enumerate()
        .filter(|&(most, plan)| most == 0 || plan.alpha < curve[most - 1].alpha)
        .collect();
    let given = study
        .document
        .demands
        .iter()
        .any(|demand| demand.route.is_some());
    let upgrade = if to_fit.unreachable {
        Some(cheapest_upgrade(study)?)
    } else {
        None
    };
    let label = |&demand: &usize| {
        let record = &study.document.demands[demand];
        record
            .name
            .clone()
            .unwrap_or_else(|| format!("{} → {}", record.from, record.to))
    };
    Ok(html! {
        h2 { "Moves" }
        p {
            "On today's routes" @if !given { ", taken to be the shortest paths," }
            " the busiest edge is " (percent(curve[0].alpha)) " full. "
            @match &to_fit.plan {
                Some(plan) if plan.moves.is_empty() => "Nothing has to move.",
                Some(plan) => {
                    strong { "To fit, move " (count(plan.moves.len(), "demand")) }
                    ", which gives " (percent(plan.alpha)) ". "
                    @if plan.optimal { "No fewer will do: that is proved." }
                    @else { "It takes at least " (to_fit.least_moves) "." }
                }
                None if to_fit.unreachable => "No moves make the traffic fit: it needs more capacity.",
                None => "No moves were found in time that make the traffic fit.",
            }
        }
        @if let Some(plan) = &to_fit.plan {
            (demands(study, &plan.moves, usize::MAX, "Moves to", &|demand| today[demand].opposite()))
        }
        @if gains.len() > 1 {
            table {
                thead { tr { th.figure { "Moves" } th.figure { "Busiest edge" } th { "Least?" } th { "Demands to move" } } }
                tbody {
                    @for (_, plan) in gains {
                        tr {
                            td.figure { (plan.moves.len()) }
                            td.figure { (percent(plan.alpha)) }
                            td { @if plan.optimal { "proved" } @else { "best found" } }
                            td { (plan.moves.iter().map(label).collect::<Vec<_>>().join("; ")) }
                        }
                    }
                }
            }
        }
        @if let Some(upgrade) = upgrade { (upgrade) }
    })
}

/// For traffic that no moves make fit.
fn cheapest_upgrade(study: &Study) -> Result<Markup, SolveError> {
    let mut view = View {
        mode: Some(Mode::Design),
        ..View::default()
    };
    view.settings.time_limit = Some(side_options(study).time_limit.as_secs_f64());
    purchases(&Study::of(study.document, &view, None)?)
}

fn purchases(study: &Study) -> Result<Markup, SolveError> {
    let Finding::Design(design) = &study.finding else {
        return Ok(html! {});
    };
    let today = Program::design(study.document.network()?.ring())?.in_service;
    let routes = &design.run.routes;
    let moved: Vec<usize> = (0..routes.len())
        .filter(|&demand| routes[demand] != today[demand])
        .collect();
    let Bill { lines, notes } = Bill::of(study.document, &study.network, design);
    let by_link = design.purchases.is_some();
    Ok(html! {
        @if !lines.is_empty() {
            h2 { "Purchases" }
            p {
                "With this capacity added" @if !moved.is_empty() { ", and the moves below" } ", the traffic fits. "
                @if design.run.optimal { "No upgrade costs less: that is proved." } @else { "It is the cheapest upgrade found." }
            }
            table {
                thead { tr {
                    @if by_link { th { "Link" } th { "Modules" } } @else { th { "Edge" } th { "Way" } }
                    @for name in ["Today", "Add"] { th.figure { (study.heading(name)) } }
                    th.figure { "Cost" }
                    @if design.protection.is_some() { th { "Sized by the cut of" } }
                } }
                tbody {
                    @for line in &lines {
                        tr {
                            td { (line.name) }
                            td {
                                @let what = line.modules.as_deref().unwrap_or(study.on_ring[line.edge].direction.name());
                                @for part in what.split(" + ") { div.part { (part) } }
                            }
                            @for value in [line.capacity, line.added, line.cost] { td.figure { (figure(value)) } }
                            @if design.protection.is_some() { td { (line.sized_by.as_deref().unwrap_or("no link")) } }
                        }
                    }
                    tr.total {
                        td colspan="4" { "In all" }
                        td.figure { (figure(design.cost)) }
                        @if design.protection.is_some() { td {} }
                    }
                }
            }
        }
        @for note in notes { p { (note) } }
        @if !moved.is_empty() {
            h2 { "Moves for this design" }
            p { "It sends " (count(moved.len(), "demand")) " the other way than today." }
            (demands(study, &moved, usize::MAX, "Moves to", &|demand| routes[demand]))
        }
    })
}

fn single_cuts(network: &Network, options: &Options) -> Result<Vec<Failure>, SolveError> {
    let mut failures = whatif::failures(network, options)?;
    failures.retain(|failure| {
        !failure
            .edges
            .iter()
            .all(|&edge| network.ring().is_cut(edge))
    });
    Ok(failures)
}

fn survived(failures: &[Failure]) -> usize {
    failures
        .iter()
        .filter(|failure| {
            failure
                .outcome
                .as_ref()
                .is_ok_and(|after| fits(after.alpha))
        })
        .count()
}

/// For a design of a ring, the table is that of the upgraded ring.
pub fn failures(study: &Study) -> Result<Markup, SolveError> {
    let is_design = matches!(study.finding, Finding::Design(_));
    if is_design && study.network.check_routable().is_err() {
        return Ok(html! {});
    }
    let options = side_options(study);
    let today = single_cuts(&study.network, &options)?;
    let upgraded = match (&study.finding, &study.network) {
        (Finding::Design(design), Network::Ring(ring)) => Some(single_cuts(
            &Network::Ring(Box::new(ring.upgraded(&design.widening, 1.0))),
            &options,
        )?),
        _ => None,
    };
    let failures = upgraded.as_ref().unwrap_or(&today);
    Ok(html! {
        h2 { "Failures" }
        p {
            @if upgraded.is_some() { "With the upgrade, the" } @else if is_design { "Before the upgrade, the" } @else { "The" }
            " traffic fits after " (survived(failures)) " of " (count(failures.len(), "single cut")) "."
            @if upgraded.is_some() { " Without it, after " (survived(&today)) "." }
        }
        table {
            thead { tr { th { "Cut" } th.figure { "Use" } th { "Busiest edge" } } }
            tbody {
                @for failure in failures {
                    @match &failure.outcome {
                        Ok(after) => tr.over[!fits(after.alpha)] {
                            td { (failure.name) }
                            td.figure { (percent(after.alpha)) }
                            td { @if let Some(edge) = after.bottleneck { (study.network.edge_name(edge)) } }
                        },
                        Err(stranded) => tr.over { td { (failure.name) } td.figure { "no path" } td { (stranded.message) } },
                    }
                }
            }
        }
    })
}
