//! The ring as inline SVG: a band for each edge in the page's colours, and a
//! legend.

use std::f64::consts::TAU;

use maud::{Markup, html};

use crate::formats::document::Route;
use crate::geometry::{self, ShapeEdge, ShapeNode};
use crate::ring::{Edge, fits};
use crate::study::State;
use crate::study::dossier::Dossier;
use crate::words::{figure as digits, name, percent};

const RADIUS: f64 = 172.0;
/// The width of an edge's band, and the distance from the ring's circle to the
/// middle of each.
const BAND: f64 = 17.0;
const LANE: f64 = 10.5;
/// The length of band that a label such as `100.1%` needs.
const LABEL_ROOM: f64 = 44.0;
/// With more nodes than this their names stand like spokes, and with more than
/// the second only some do.
const MOST_LEVEL: usize = 14;
const MOST_NAMED: usize = 96;
/// The letters in a line of a name.
const LINE: usize = 22;

/// An edge that is less full than this is drawn pale, and one at least as full
/// as that gets a red rim.
const EASY: f64 = 0.7;
const TIGHT: f64 = 0.9;

pub fn figure(dossier: &Dossier) -> Markup {
    let state = &dossier.state;
    let (nodes, edges) = geometry::lay_out(&state.network);
    let is_paired = state.network.is_paired();

    let spokes = nodes.len() > MOST_LEVEL;
    let longest = nodes.iter().map(|node| node.name.chars().count()).max();
    let letters = longest.unwrap_or(0).min(LINE);
    let (side, reach) = if spokes {
        (210 + 8 * letters, 210 + 8 * letters)
    } else {
        (230 + 7 * letters, 245)
    };
    let every = nodes.len().div_ceil(MOST_NAMED);

    let mut keys = match is_paired {
        true => vec![("forward", "both directions")],
        false => vec![("forward", "forward (clockwise)"), ("backward", "backward")],
    };
    keys.extend([
        ("forward easy", "pale: below 70%"),
        ("tight", "90% or more"),
        ("full", "overloaded"),
        ("down", "cut or closed"),
    ]);
    html! {
        figure {
            svg viewBox={ "-" (side) " -" (reach) " " (2 * side) " " (2 * reach) } role="img" aria-label="The ring, with how full each edge is" {
                @for (edge, shape) in state.network.shown_edges().into_iter().zip(&edges) { (band(state, edge, shape, is_paired)) }
                @for node in nodes.iter().step_by(every) { (site(node, spokes)) }
                @if let Some(edge) = state.busiest {
                    text.headline y="4" { (percent(state.alpha)) }
                    text.centre y="26" { (digits(state.loads[edge])) " of " (dossier.study.amount(state.capacity(edge))) }
                    text.centre y="43" { "on the busiest edge" }
                }
            }
            figcaption {
                "Load as a part of capacity. "
                @for (class, meaning) in keys { span.key { i class=(class) {} (meaning) } " " }
            }
        }
    }
}

/// The classes that give a band its colour.
fn look(state: &State, edge: Edge) -> String {
    let direction = edge.direction.name();
    match state.usage(edge) {
        _ if state.capacity(edge) == 0.0 => "down".to_owned(),
        usage if !fits(usage) => "full".to_owned(),
        usage if fits(TIGHT / usage) => format!("{direction} tight"),
        usage if usage < EASY => format!("{direction} easy"),
        _ => direction.to_owned(),
    }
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

/// An arc with a tip at the end that its traffic reaches. That of a link
/// `is_paired`, and has none.
fn band(state: &State, loaded: Edge, edge: &ShapeEdge, is_paired: bool) -> Markup {
    let radius = if is_paired { RADIUS } else { lane(edge.route) };
    let span = edge.end - edge.start;
    let (tail, head, sweep) = if edge.route == Route::Forward {
        (edge.start, edge.end, 1)
    } else {
        (edge.end, edge.start, 0)
    };

    // Bands stop 6 pixels short of their nodes. A one-way band ends in a point.
    let step = (6.0 / (TAU * radius)).min(span / 8.0).copysign(head - tail);
    let tail = tail + step;
    let neck = head - if is_paired { step } else { 2.0 * step };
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

    // Text on the lower half is turned over, to stay upright.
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
        percent(state.usage(loaded))
    };

    html! {
        g class=(look(state, loaded)) {
            title { (state.network.shown_label(loaded)) ": " (use_text) }
            path d=(outline) {}
            @if span * TAU * radius >= LABEL_ROOM {
                text transform={ "translate(" (point(middle, radius)) ") rotate(" (format!("{upright:.1}")) ")" } y="3.8" { (use_text) }
            }
        }
    }
}

/// Where a node's name stands, from its point beside the ring.
struct Lettering {
    lines: Vec<String>,
    anchor: &'static str,
    /// In degrees, clockwise.
    angle: f64,
    /// The first line's baseline.
    top: f64,
}

impl Lettering {
    /// One line that points away from the ring, and is never upside down.
    fn spoke(node: &ShapeNode, is_inside: bool) -> Self {
        let is_east = node.turn <= 0.5;
        Self {
            lines: vec![shortened(&node.name, LINE)],
            anchor: if is_east != is_inside { "start" } else { "end" },
            angle: 360.0 * node.turn + if is_east { -90.0 } else { 90.0 },
            top: 4.0,
        }
    }

    /// Level lines, which grow away from the ring.
    fn level(node: &ShapeNode, is_inside: bool) -> Self {
        let outward = if is_inside { -1.0 } else { 1.0 };
        let east = outward * (TAU * node.turn).sin();
        let south = -outward * (TAU * node.turn).cos();

        let lines = wrapped(&node.name);
        let further_lines = (lines.len() - 1) as f64;
        Self {
            lines,
            anchor: match east {
                ..-0.1 => "end",
                0.1.. => "start",
                _ => "middle",
            },
            angle: 0.0,
            top: 4.0 + 5.0 * south - 7.0 * further_lines * (1.0 - south),
        }
    }
}

fn site(node: &ShapeNode, spokes: bool) -> Markup {
    // A node on a circuit's backward arc is named inside the ring.
    let is_inside = node.arc == Some(Route::Backward);
    let offset = if is_inside { -28.0 } else { 28.0 };
    let place = point(node.turn, RADIUS + offset);

    let text = match spokes {
        true => Lettering::spoke(node, is_inside),
        false => Lettering::level(node, is_inside),
    };
    html! {
        g.site {
            title { (name(&node.name)) }
            circle transform={ "translate(" (point(node.turn, node.arc.map_or(RADIUS, lane))) ")" } r=(if spokes { 2.5 } else { 4.5 }) {}
            text transform={ "translate(" (place) ") rotate(" (format!("{:.1}", text.angle)) ")" } text-anchor=(text.anchor) {
                @for (row, line) in text.lines.iter().enumerate() {
                    tspan x="0" y=(format!("{:.1}", text.top + 14.0 * row as f64)) { (name(line)) }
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
