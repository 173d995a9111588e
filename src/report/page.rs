//! The report as HTML. All text goes through maud, which escapes it, so a
//! user's names stay text.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::tables::{Cell, Table};
use super::{channels, picture};
use crate::explain;
use crate::formats::link;
use crate::study::dossier::{Dossier, Moves, Upgrade};
use crate::study::{Reading, Verdict};
use crate::words::{count, figure, name, percent};

/// A list that only illustrates ends after this many rows.
const FEW_ROWS: usize = 30;
/// One that a planner works from, after this many. The workbook has them all.
const MANY_ROWS: usize = 2000;

pub fn write(dossier: &Dossier, date: Option<&str>, page: Option<&str>) -> String {
    let title = name(dossier.study.document().name.as_deref().unwrap_or("Ring"));
    let report = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) ": ringroute report" }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body { main {
                h1 { (title) }
                (scope(dossier, date))
                @if dossier.is_of_channels() {
                    (channel_plan(dossier))
                    (changes(dossier))
                } @else {
                    (routing(dossier))
                }
                h2 { "Assumptions" }
                ul { @for assumption in &dossier.assumptions { li { (assumption) } } }
                @if let Some(page) = page { (share(dossier, page)) }
            } }
        }
    };
    report.into_string() + "\n"
}

fn routing(dossier: &Dossier) -> Markup {
    html! {
        (verdict(dossier))
        (state(dossier))
        (bottleneck(dossier))
        @if let Some(moves) = &dossier.moves { (advice(dossier, moves)) }
        @if let Some(upgrade) = &dossier.upgrade { (purchases(dossier, upgrade)) }
        (instances(dossier))
        (channel_plan(dossier))
        (changes(dossier))
        h2 { "Loads" }
        (table(&dossier.load_table(), usize::MAX))
        (failures(dossier))
    }
}

fn scope(dossier: &Dossier, date: Option<&str>) -> Markup {
    let study = dossier.study;
    let document = study.document();
    let demands = document.demands.len();
    let total = (0..demands).fold(0.0, |total, demand| total + study.traffic(demand));
    let what_ifs = document.what_ifs();
    html! {
        @for line in document.description.iter().flat_map(|text| text.lines()) { p { (name(line)) } }
        p.quiet {
            @if let Some(date) = date { time { (name(date)) } ". " }
            (count(study.network().names().len(), "node")) ", " (count(demands, "demand")) ", "
            (study.amount(total)) " in all."
        }
        @if !what_ifs.is_empty() {
            p.what-if { "What if: " (what_ifs.join("; ")) ". Every figure here includes that." }
        }
    }
}

fn verdict(dossier: &Dossier) -> Markup {
    let verdict = &dossier.verdict;
    let reading = |id: &str, reading: &Reading| {
        html! {
            div.over[reading.over] {
                dt { (reading.name) }
                dd data-testid=(id) data-value=(reading.alpha) { (reading) }
            }
        }
    };
    html! {
        p.verdict.over[verdict.alarming] data-verdict=(verdict.kind.name()) { (sentence(verdict)) }
        dl.readings {
            (reading("alpha-today", &verdict.today))
            (reading("alpha-best", &verdict.best))
            @if let Some(worst) = &verdict.worst_cut { (reading("alpha-worst-cut", worst)) }
        }
        p { (verdict.best.name) ": " (verdict.standing) }
    }
}

fn sentence(verdict: &Verdict) -> Markup {
    html! {
        strong { (verdict.lead) } " " (verdict.detail)
        @if let Some(loss) = &verdict.loss { " " (loss) }
    }
}

/// The state on show, and what it takes to get there.
fn state(dossier: &Dossier) -> Markup {
    let state = &dossier.state;
    let route = |demand| state.route(demand);
    html! {
        h2 { "On show: " span data-testid="state" { (state.title) } }
        p {
            "Its busiest edge is "
            span data-testid="alpha" data-value=(state.alpha) { (percent(state.alpha)) } " full."
            @if !state.moves.is_empty() { " It moves " (count(state.moves.len(), "demand")) " from today's routes." }
            @if !state.switched.is_empty() { " The failure switches " (count(state.switched.len(), "demand")) "." }
            @if !state.lost.is_empty() { " It loses " (count(state.lost.len(), "demand")) "." }
        }
        (picture::figure(dossier))
        (table(&dossier.move_table(&state.moves), MANY_ROWS))
        (table(&dossier.demand_table(&state.lost, "Goes", route), MANY_ROWS))
    }
}

fn bottleneck(dossier: &Dossier) -> Markup {
    let Dossier { study, state, .. } = dossier;
    let Some(edge) = state.busiest else {
        return html! {};
    };
    let carried = explain::carried(&state.network, &state.routes, edge);
    let base = state.network.own_base_load(edge);
    html! {
        h2 { "On the busiest edge" }
        p {
            (state.network.shown_label(edge)) " carries " (figure(state.loads[edge])) " of "
            (study.amount(state.capacity(edge))) ": " (count(carried.len(), "demand"))
            @if base > 0.0 { " and a base load of " (study.amount(base)) } "."
        }
        (table(&dossier.demand_table(&carried, "Way", |demand| state.route(demand)), FEW_ROWS))
        @if let Some(cause) = dossier.cause.as_ref().filter(|_| dossier.shows_the_finding()) {
            h2 { "Why not lower?" }
            p { (cause) }
        }
    }
}

fn advice(dossier: &Dossier, moves: &Moves) -> Markup {
    let advice = &moves.advice;
    html! {
        h2 { "The fewest moves" }
        p {
            (advice.today) " "
            @if let Some(action) = &advice.action { strong { (action) } }
            (advice.outcome)
        }
        (table(&dossier.move_table(&advice.moves), MANY_ROWS))
        @if moves.gains.len() > 1 { (table(&dossier.curve_table(moves), FEW_ROWS)) }
    }
}

fn purchases(dossier: &Dossier, upgrade: &Upgrade) -> Markup {
    html! {
        @if !upgrade.bill.lines.is_empty() {
            h2 { "Purchases" }
            // A design's own verdict stands at the top.
            @if !dossier.study.is_design() { p { (sentence(&upgrade.verdict)) " " (upgrade.verdict.standing) } }
            (table(&dossier.purchase_table(upgrade), usize::MAX))
        }
        @for note in &upgrade.bill.notes { p { (note) } }
    }
}

fn instances(dossier: &Dossier) -> Markup {
    let instances = dossier.instance_table();
    html! {
        @if instances.length > 0 {
            h2 { "Ethernet ring instances" }
            (table(&instances, MANY_ROWS))
        }
    }
}

fn channel_plan(dossier: &Dossier) -> Markup {
    let plan = match &dossier.channels {
        None => return html! {},
        Some(Err(error)) => {
            return html! { h2 { "Channels" } p { "There is no plan: " (name(&error.to_string())) "." } };
        }
        Some(Ok(plan)) => plan,
    };
    let verdict = dossier.study.channel_verdict(plan);
    html! {
        h2 { "Channels" }
        @if !dossier.is_of_channels() {
            p { "This plan stands by itself: it counts channels and not capacity, and chooses its own sides." }
        }
        p.verdict.over[verdict.alarming] {
            strong data-testid="channels" data-value=(plan.plan.count) { (verdict.lead) }
            " " (verdict.shortage.join(" "))
        }
        p { (verdict.standing) " " (verdict.notes.join(" ")) }
        (channels::charts(dossier.study, plan))
        (table(&dossier.service_table(plan), MANY_ROWS))
    }
}

fn changes(dossier: &Dossier) -> Markup {
    html! {
        @if let Some(changes) = &dossier.changes {
            h2 { "Changes from the baseline" }
            @match changes {
                Ok(changes) => {
                    p { (changes.summary) }
                    (table(&dossier.change_table(changes), MANY_ROWS))
                }
                Err(error) => p { "The baseline has no answer: " (name(&error.to_string())) "." },
            }
        }
    }
}

fn failures(dossier: &Dossier) -> Markup {
    html! {
        h2 { "Failures and growth" }
        p { (dossier.failures.basis) ": " (dossier.failures.summary) " " (dossier.headroom) }
        (table(&dossier.failure_table(), usize::MAX))
    }
}

fn share(dossier: &Dossier, page: &str) -> Markup {
    let page = page.split('#').next().unwrap_or_default();
    html! {
        p.link {
            @match link::encode(dossier.study.document(), Some(&dossier.view)) {
                Ok(fragment) => {
                    a href={ (page) "#" (fragment) } { "Open this ring in ringroute" } " to try other figures."
                }
                Err(error) => { "There is no link: " (error.cause) "." }
            }
        }
    }
}

/// The first `most` rows, and the number of the rest. An empty table is left
/// out.
fn table(table: &Table, most: usize) -> Markup {
    let rows: Vec<_> = (0..table.length.min(most)).map(&table.row).collect();
    let has_figures = |column: usize| {
        let mut cells = rows.iter().filter_map(|row| row.cells.get(column));
        cells.any(|cell| matches!(cell, Cell::Figure(_) | Cell::Part(_)))
    };
    let are_figures: Vec<bool> = (0..table.headings.len()).map(has_figures).collect();
    html! {
        @if !rows.is_empty() {
            table {
                thead { tr {
                    @for (heading, &is_figure) in table.headings.iter().zip(&are_figures) {
                        th.figure[is_figure] { (heading) }
                    }
                } }
                tbody {
                    @for row in &rows {
                        tr.over[row.over] {
                            @for (column, &is_figure) in are_figures.iter().enumerate() {
                                td.figure[is_figure] { (row.cells.get(column).map(written).unwrap_or_default()) }
                            }
                        }
                    }
                    @if table.length > most {
                        tr { td colspan=(table.headings.len()) { "and " (figure((table.length - most) as f64)) " more" } }
                    }
                }
            }
        }
    }
}

fn written(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => text.clone(),
        Cell::Figure(value) => figure(*value),
        Cell::Part(part) => percent(*part),
        Cell::Empty => String::new(),
    }
}
