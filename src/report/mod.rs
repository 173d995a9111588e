//! The report: one self-contained HTML file that prints well.
//!
//! All text goes through maud, which escapes it, so a user's names stay text.

mod actions;
mod changes;
mod loads;
mod picture;
mod study;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use self::study::{Finding, Study};
pub use crate::explain::bill::{Bill, BillLine};
use crate::explain::words::{count, figure, percent, percent_at_least};
use crate::formats::document::Document;
use crate::formats::link::{self, View};
use crate::methods::SolveError;
use crate::ring::fits;

/// Solves the ring as `view` asks, and writes the verdict, the ring, its loads, the cause of the bottleneck,
/// the moves or purchases, the failures and the changes from the view's baseline.
///
/// With the address of a `page`, the report has a link that opens the same routing there.
///
/// ```
/// use ringroute::formats::{json, link::View};
///
/// let ring = r#"{"nodes": ["A", "B"], "capacity": 4, "demands": [{"from": "A", "to": "B", "value": 5}]}"#;
/// let report = ringroute::report::html(&json::parse(ring)?.document, &View::default(), None)?;
/// assert!(report.contains("Does not fit"));
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When the ring is invalid or unroutable, or the view's method does not suit it.
pub fn html(document: &Document, view: &View, page: Option<&str>) -> Result<String, SolveError> {
    let study = Study::of(document, view, view.routing.as_deref())?;
    let title = document.name.as_deref().unwrap_or("Ring");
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
                (scope(&study))
                (verdict(&study))
                (picture::figure(&study))
                (loads::bottleneck(&study)?)
                (actions::advice(&study)?)
                @if let Some(baseline) = &view.baseline { (changes::since(baseline, view, &study)) }
                (loads::table(&study))
                (actions::failures(&study)?)
                @if let Some(page) = page { (share(&study, view, page)) }
            } }
        }
    };
    Ok(report.into_string() + "\n")
}

fn scope(study: &Study) -> Markup {
    let what_ifs = study.document.what_ifs();
    html! {
        @if let Some(description) = &study.document.description { p { (description) } }
        p.quiet {
            (count(study.nodes.len(), "node")) ", " (count(study.network.demands().len(), "demand")) ", "
            (study.amount(study.network.demands().iter().fold(0.0, |sum, demand| sum + demand.value))) " in all."
            @if study.network.ring().is_duplex() { " Each demand is a two-way circuit." }
        }
        @if !what_ifs.is_empty() { p.what-if { "What if: " (what_ifs.join("; ")) ". Every figure here includes that." } }
    }
}

fn verdict(study: &Study) -> Markup {
    let optimal = study.run().optimal;
    match &study.finding {
        Finding::Routing(solution) => html! {
            p.verdict.over[!fits(solution.alpha)] {
                strong { @if fits(solution.alpha) { "Fits." } @else { "Does not fit." } }
                @if let Some(edge) = study.busiest() {
                    " The busiest edge, " (study.edge_name(edge)) ", is " (percent(solution.alpha)) " full."
                }
            }
            p {
                @if optimal { "No routing does better: that is proved. " }
                @else { "This is the best routing found. None is below " (percent_at_least(solution.lower_bound)) ". " }
                "On shortest paths the busiest edge would be " (percent(solution.alpha_shortest)) " full."
            }
        },
        Finding::Design(design) => html! {
            p.verdict {
                @if design.widening.all().iter().any(|&added| added > 0.0) {
                    strong { "Fits after an upgrade" } " that costs " (figure(design.cost)) "."
                } @else { strong { "Fits." } " There is nothing to buy." }
            }
            p {
                @if optimal { "No design is cheaper: that is proved." }
                @else { "This is the cheapest design found. None costs less than " (figure(design.lower_bound)) "." }
                @if design.protection.is_some() { " It fits after any single cut." }
                @if study.options.robustness > 0.0 { " It keeps " (percent(study.options.robustness)) " of each edge free." }
            }
        },
    }
}

fn share(study: &Study, view: &View, page: &str) -> Markup {
    let letters = study
        .run()
        .routes
        .iter()
        .map(|route| &route.name()[..1])
        .collect();
    let view = View {
        routing: Some(letters),
        step: None,
        lesson: None,
        ..view.clone()
    };
    let page = page.split('#').next().unwrap_or_default();
    html! {
        p.link {
            @match link::encode(study.document, Some(&view)) {
                Ok(fragment) => { a href={ (page) "#" (fragment) } { "Open this ring in ringroute" } " to try other figures." }
                Err(error) => { "There is no link: " (error.cause) "." }
            }
        }
    }
}
