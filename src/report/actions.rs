//! What to move or buy, and what a failure would do.

use std::time::Duration;

use maud::{Markup, html};

use super::Bill;
use super::loads::demands;
use super::study::{Finding, Study};
use crate::explain::words::{count, figure, percent};
use crate::formats::link::{Mode, View};
use crate::methods::{self, Options, SolveError};
use crate::ring::fits;
use crate::whatif;

/// The time for each search beside the main one, unless the time limit is shorter.
const SIDE_SEARCH: Duration = Duration::from_secs(2);
/// How far the curve of moves goes.
const MOST_MOVES: usize = 5;

pub fn advice(study: &Study) -> Result<Markup, SolveError> {
    match &study.finding {
        Finding::Routing(_) => moves(study),
        Finding::Design(_) => Ok(purchases(study)),
    }
}

fn side_options(study: &Study) -> Options {
    Options { time_limit: study.options.time_limit.min(SIDE_SEARCH), ..study.options }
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
    let given = study.document.demands.iter().any(|demand| demand.route.is_some());
    let upgrade = if to_fit.unreachable { Some(cheapest_upgrade(study)?) } else { None };
    let label = |&demand: &usize| {
        let record = &study.document.demands[demand];
        record.name.clone().unwrap_or_else(|| format!("{} → {}", record.from, record.to))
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
    let mut view = View { mode: Some(Mode::Design), ..View::default() };
    view.settings.time_limit = Some(side_options(study).time_limit.as_secs_f64());
    Ok(purchases(&Study::of(study.document, &view, None)?))
}

fn purchases(study: &Study) -> Markup {
    let Finding::Design(design) = &study.finding else { return html! {} };
    let Bill { lines, notes } = Bill::of(study.document, &study.network, design);
    let by_link = design.purchases.is_some();
    html! {
        @if !lines.is_empty() {
            h2 { "Purchases" }
            p {
                "With this capacity added, and the demands routed to suit it, the traffic fits. "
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
                            td { (line.modules.as_deref().unwrap_or(study.on_ring[line.edge].direction.name())) }
                            @for value in [line.capacity, line.added, line.cost] { td.figure { (figure(value)) } }
                            @if design.protection.is_some() { td { (line.sized_by.as_deref().unwrap_or("no link")) } }
                        }
                    }
                }
            }
        }
        @for note in notes { p { (note) } }
    }
}

pub fn failures(study: &Study) -> Result<Markup, SolveError> {
    let is_design = matches!(study.finding, Finding::Design(_));
    if is_design && study.network.check_routable().is_err() {
        return Ok(html! {});
    }
    let mut failures = whatif::failures(&study.network, &side_options(study))?;
    failures.retain(|failure| !failure.edges.iter().all(|&edge| study.network.ring().is_cut(edge)));
    let survived = failures
        .iter()
        .filter(|failure| failure.outcome.as_ref().is_ok_and(|after| fits(after.alpha)))
        .count();
    Ok(html! {
        h2 { "Failures" }
        p {
            @if is_design { "Before the upgrade, the" } @else { "The" }
            " traffic fits after " (survived) " of " (count(failures.len(), "single cut")) "."
        }
        table {
            thead { tr { th { "Cut" } th.figure { "Use" } th { "Busiest edge" } } }
            tbody {
                @for failure in &failures {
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
