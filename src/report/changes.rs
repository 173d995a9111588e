//! How the ring differs from its baseline: in its figures, its routes and its loads.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::study::{Finding, Study};
use crate::explain::words::{count, figure, percent};
use crate::formats::document::Document;
use crate::formats::link::View;
use crate::ring::{Direction, fits};

/// A longer list of changed demands is cut short.
const MOST_DEMANDS: usize = 40;

/// What tells a demand or an edge from the others in two versions of a ring: its label, and how many
/// with that label come before it.
type Key = (String, usize);

pub fn since(baseline: &Document, view: &View, now: &Study) -> Markup {
    html! {
        h2 { "Changes from the baseline" }
        @match Study::of(baseline, view, view.baseline_routing.as_deref()) {
            Ok(before) => { (summary(&before, now)) (demands(&before, now)) (edges(&before, now)) }
            Err(error) => p { "The baseline has no answer: " (error) "." },
        }
    }
}

fn summary(before: &Study, now: &Study) -> Markup {
    let headline = |study: &Study| match &study.finding {
        Finding::Routing(solution) => percent(solution.alpha),
        Finding::Design(design) => figure(design.cost),
    };
    let what_ifs = before.document.what_ifs();
    html! {
        p {
            @if matches!(now.finding, Finding::Design(_)) { "The upgrade's cost" } @else { "The busiest edge" }
            " was " (headline(before)) " and is " (headline(now)) "."
            @if !what_ifs.is_empty() { " The baseline has " (what_ifs.join("; ")) "." }
        }
    }
}

fn keyed(labels: impl Iterator<Item = String>) -> Vec<Key> {
    let mut seen: BTreeMap<String, usize> = BTreeMap::new();
    let key = |label: String| {
        let earlier = seen.entry(label.clone()).or_default();
        *earlier += 1;
        (label, *earlier)
    };
    labels.map(key).collect()
}

/// Each label with its place before and now, in today's order, then those that are gone.
fn matched(before: Vec<Key>, now: Vec<Key>) -> Vec<(String, Option<usize>, Option<usize>)> {
    let mut gone: BTreeMap<Key, usize> = before.into_iter().zip(0..).collect();
    let mut pairs: Vec<_> = now
        .into_iter()
        .zip(0..)
        .map(|(key, place)| (key.0.clone(), gone.remove(&key), Some(place)))
        .collect();
    pairs.extend(
        gone.into_iter()
            .map(|(key, place)| (key.0, Some(place), None)),
    );
    pairs
}

fn demands(before: &Study, now: &Study) -> Markup {
    let keys = |study: &Study| {
        keyed(
            study
                .document
                .demands
                .iter()
                .map(|demand| match &demand.name {
                    Some(name) => format!("{name} ({} → {})", demand.from, demand.to),
                    None => format!("{} → {}", demand.from, demand.to),
                }),
        )
    };
    let state = |study: &Study, demand: Option<usize>| -> Option<(f64, Direction)> {
        demand.map(|demand| {
            (
                study.document.demands[demand].value,
                study.run().routes[demand],
            )
        })
    };
    let states = matched(keys(before), keys(now))
        .into_iter()
        .map(|(label, was, is)| (label, state(before, was), state(now, is)));
    let changed: Vec<_> = states.filter(|(_, was, is)| was != is).collect();
    let words = |study: &Study, state: &Option<(f64, Direction)>| {
        state.map_or("–".to_owned(), |(value, route)| {
            format!("{}, {}", study.amount(value), route.name())
        })
    };
    html! {
        @if changed.is_empty() { p { "No demand has another figure of its own, or another route." } } @else {
            table {
                thead { tr { th { "Demand, before any growth" } th { "Was" } th { "Is" } } }
                tbody {
                    @for (label, was, is) in changed.iter().take(MOST_DEMANDS) {
                        tr { td { (label) } td { (words(before, was)) } td { (words(now, is)) } }
                    }
                    @if changed.len() > MOST_DEMANDS {
                        tr { td colspan="3" { "and " (count(changed.len() - MOST_DEMANDS, "more demand")) } }
                    }
                }
            }
        }
    }
}

fn edges(before: &Study, now: &Study) -> Markup {
    let keys = |study: &Study| keyed((0..study.edges.len()).map(|edge| study.edge_name(edge)));
    let same = |was: f64, is: f64| was == is || (fits(was / is) && fits(is / was));
    let mut changed = matched(keys(before), keys(now));
    changed.retain(|&(_, was, is)| {
        was.zip(is).is_none_or(|(was, is)| {
            !same(before.load(was), now.load(is)) || !same(before.capacity(was), now.capacity(is))
        })
    });
    let words = |study: &Study, edge: Option<usize>| match edge {
        None => "–".to_owned(),
        Some(edge) if study.edges[edge].cut => "cut".to_owned(),
        Some(edge) => format!(
            "{} of {}",
            figure(study.load(edge)),
            study.amount(study.capacity(edge))
        ),
    };
    html! {
        @if changed.is_empty() { p { "Every edge has the load and the capacity that it had." } } @else {
            table {
                thead { tr { th { "Edge" } th.figure { "Was" } th.figure { "Is" } } }
                tbody {
                    @for (label, was, is) in changed {
                        tr { td { (label) } td.figure { (words(before, was)) } td.figure { (words(now, is)) } }
                    }
                }
            }
        }
    }
}
