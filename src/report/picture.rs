//! The ring as inline SVG: a band for each edge, tinted by how full it is, and a legend.

use std::f64::consts::TAU;

use maud::{Markup, html};

use super::study::Study;
use crate::explain::words::{figure as digits, percent};
use crate::formats::document::Route;
use crate::geometry::ShapeNode;
use crate::ring::fits;

const RADIUS: f64 = 172.0;
/// The width of an edge's band, and the distance from the ring's circle to the middle of each.
const BAND: f64 = 17.0;
const LANE: f64 = 10.5;
/// The length of band that a label such as `100.1%` needs.
const LABEL_ROOM: f64 = 44.0;
/// With more nodes than this their names stand like spokes, and with more than the second only some do.
const MOST_LEVEL: usize = 14;
const MOST_NAMED: usize = 96;
/// The letters in a line of a name.
const LINE: usize = 22;

/// The class of each tint, with its meaning.
const TIERS: [(&str, &str); 5] = [
    ("idle", "below 70%"),
    ("busy", "70 to 90%"),
    ("tight", "90 to 100%"),
    ("full", "overloaded"),
    ("down", "cut or closed"),
];

pub fn figure(study: &Study) -> Markup {
    let spokes = study.nodes.len() > MOST_LEVEL;
    let letters = study
        .nodes
        .iter()
        .map(|node| node.name.chars().count().min(LINE))
        .max()
        .unwrap_or(0);
    let (side, reach) = if spokes {
        (210 + 8 * letters, 210 + 8 * letters)
    } else {
        (230 + 7 * letters, 245)
    };
    let every = study.nodes.len().div_ceil(MOST_NAMED);
    html! {
        figure {
            svg viewBox={ "-" (side) " -" (reach) " " (2 * side) " " (2 * reach) } role="img" aria-label="The ring, with how full each edge is" {
                @for edge in 0..study.edges.len() { (band(study, edge)) }
                @for node in study.nodes.iter().step_by(every) { (site(node, spokes)) }
                @if let Some(edge) = study.busiest() {
                    text.headline y="4" { (percent(study.usage(edge))) }
                    text.centre y="26" { (digits(study.load(edge))) " of " (study.amount(study.capacity(edge))) }
                    text.centre y="43" { "on the busiest edge" }
                }
            }
            figcaption {
                "Load as a part of capacity. The outer band runs forward (clockwise), the inner one backward. "
                @for (class, meaning) in TIERS { span.key { i class=(class) {} (meaning) } " " }
            }
        }
    }
}

fn tier(study: &Study, edge: usize) -> &'static str {
    let usage = study.usage(edge);
    let place = match study.capacity(edge) {
        0.0 => 4,
        _ if !fits(usage) => 3,
        _ => usize::from(usage >= 0.7) + usize::from(usage >= 0.9),
    };
    TIERS[place].0
}

fn point(turn: f64, radius: f64) -> String {
    format!(
        "{:.1} {:.1}",
        radius * (TAU * turn).sin(),
        -radius * (TAU * turn).cos()
    )
}

fn lane(route: Route) -> f64 {
    if route == Route::Forward {
        RADIUS + LANE
    } else {
        RADIUS - LANE
    }
}

/// An arc with a tip at the end that its traffic reaches.
fn band(study: &Study, index: usize) -> Markup {
    let edge = &study.edges[index];
    let radius = lane(edge.route);
    let span = edge.end - edge.start;
    let (tail, head, sweep) = if edge.route == Route::Forward {
        (edge.start, edge.end, 1)
    } else {
        (edge.end, edge.start, 0)
    };
    let step = (6.0 / (TAU * radius)).min(span / 8.0).copysign(head - tail);
    let tail = tail + step;
    let neck = head - 2.0 * step;
    let head = head - step;
    let outer = radius + BAND / 2.0;
    let inner = radius - BAND / 2.0;
    let outline = format!(
        "M{}A{outer} {outer} 0 0 {sweep} {}L{}L{}A{inner} {inner} 0 0 {} {}Z",
        point(tail, outer),
        point(neck, outer),
        point(head, radius),
        point(neck, inner),
        1 - sweep,
        point(tail, inner)
    );
    let middle = (edge.start + edge.end) / 2.0;
    let upright = 360.0 * middle
        + if (0.25..0.75).contains(&middle) {
            180.0
        } else {
            0.0
        };
    let use_text = if edge.cut {
        "cut".to_owned()
    } else {
        percent(study.usage(index))
    };
    html! {
        g class=(tier(study, index)) {
            title { (study.edge_name(index)) ": " (use_text) }
            path d=(outline) {}
            @if span * TAU * radius >= LABEL_ROOM {
                text transform={ "translate(" (point(middle, radius)) ") rotate(" (format!("{upright:.1}")) ")" } y="3.8" { (use_text) }
            }
        }
    }
}

fn site(node: &ShapeNode, spokes: bool) -> Markup {
    let inside = node.arc == Some(Route::Backward);
    let place = point(
        node.turn,
        if inside { RADIUS - 28.0 } else { RADIUS + 28.0 },
    );
    let east = (TAU * node.turn).sin();
    let south = -(TAU * node.turn).cos();
    let (east, south) = if inside {
        (-east, -south)
    } else {
        (east, south)
    };
    let lines = if spokes {
        vec![shortened(&node.name, LINE)]
    } else {
        wrapped(&node.name)
    };
    let anchor = match east {
        _ if spokes => {
            if (node.turn <= 0.5) != inside {
                "start"
            } else {
                "end"
            }
        }
        ..-0.1 => "end",
        0.1.. => "start",
        _ => "middle",
    };
    let angle = if spokes {
        360.0 * node.turn + if node.turn <= 0.5 { -90.0 } else { 90.0 }
    } else {
        0.0
    };
    let top = if spokes {
        4.0
    } else {
        4.0 + 5.0 * south - 7.0 * (lines.len() - 1) as f64 * (1.0 - south)
    };
    html! {
        g.site {
            title { (node.name) }
            circle transform={ "translate(" (point(node.turn, node.arc.map_or(RADIUS, lane))) ")" } r=(if spokes { 2.5 } else { 4.5 }) {}
            text transform={ "translate(" (place) ") rotate(" (format!("{angle:.1}")) ")" } text-anchor=(anchor) {
                @for (row, line) in lines.iter().enumerate() {
                    tspan x="0" y=(format!("{:.1}", top + 14.0 * row as f64)) { (line) }
                }
            }
        }
    }
}

/// On one line, or on two that break at a space.
fn wrapped(name: &str) -> Vec<String> {
    let breaks = name
        .char_indices()
        .take(LINE + 1)
        .filter(|&(_, letter)| letter == ' ');
    match breaks.last() {
        Some((at, _)) if name.chars().count() > LINE => {
            vec![name[..at].to_owned(), shortened(&name[at + 1..], LINE)]
        }
        _ => vec![shortened(name, LINE)],
    }
}

fn shortened(name: &str, most: usize) -> String {
    if name.chars().count() <= most {
        name.to_owned()
    } else {
        name.chars().take(most - 1).chain(['…']).collect()
    }
}
