//! The words for directions: round the ring, and between a row's two ends.

use crate::formats::import::table::words::{self, all_words, is_among};
use crate::ring::Direction;

/// Which way a row's traffic flows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    AsListed,
    Reverse,
    Both,
}

fn joined(cell: &str) -> String {
    all_words(cell).concat()
}

/// A direction round the ring. Clockwise and east are forward.
pub fn direction(cell: &str) -> Option<Direction> {
    let word = joined(cell);
    let forward = is_among(&word, "forward forwards fwd fw cw clockwise east eastbound");
    let backward = "backward backwards bwd bw back reverse ccw acw counterclockwise anticlockwise west westbound";
    forward
        .then_some(Direction::Forward)
        .or(is_among(&word, backward).then_some(Direction::Backward))
}

/// A cell of a column that says how the traffic flows. `yes` answers a heading such as `Bidirectional`.
pub fn flow(cell: &str) -> Option<Sense> {
    let both = "both bothways bi bidi bidir bidirectional duplex fullduplex twoway 2way symmetric symmetrical yes y true";
    let listed =
        "uni unidir unidirectional simplex oneway 1way forward fwd ab az atob atoz no n false";
    match (cell, joined(cell)) {
        _ if ["<->", "<>", "<=>", "↔", "⇄"]
            .iter()
            .any(|arrow| cell.contains(arrow)) =>
        {
            Some(Sense::Both)
        }
        ("->" | "→" | ">" | "0", _) => Some(Sense::AsListed),
        ("1", _) => Some(Sense::Both),
        _ if cell.contains(['<', '←']) => Some(Sense::Reverse),
        (_, word) if is_among(&word, both) => Some(Sense::Both),
        (_, word) if is_among(&word, listed) => Some(Sense::AsListed),
        (_, word) => {
            is_among(&word, "reverse rev return backward ba za btoa ztoa").then_some(Sense::Reverse)
        }
    }
}

/// The way of the figures under a heading such as `B→A` or `Return`, given the headings of the ends.
pub fn of_heading(heading: &str, ends: [&str; 2]) -> Option<Sense> {
    let said: Vec<String> = all_words(
        &heading
            .replace("toA", " A")
            .replace("toB", " B")
            .replace("toZ", " Z"),
    )
    .into_iter()
    .filter(|word| word != "to")
    .collect();
    let own = |end: usize| {
        let other = all_words(ends[1 - end]);
        all_words(ends[end])
            .into_iter()
            .filter(|word| !other.contains(word))
            .collect::<Vec<_>>()
    };
    let sides = [
        (own(0), "a 1 src source from origin"),
        (own(1), "b z 2 dst dest destination target"),
    ];
    let place = |(own, usual): &(Vec<String>, &str)| {
        said.iter()
            .position(|word| own.contains(word) || is_among(word, usual))
    };
    let has = |vocabulary| said.iter().any(|word| is_among(word, vocabulary));
    // The `b` of `Mb/s` is part of a longer word, and the `in` of `in Mb/s` is no direction.
    let is_inward = words::words(heading).iter().any(|word| word == "in");
    match place(&sides[0]).zip(place(&sides[1])) {
        Some((from, to)) if from != to => Some(if (from < to) != heading.contains(['<', '←']) {
            Sense::AsListed
        } else {
            Sense::Reverse
        }),
        _ if has(
            "backward backwards back bwd reverse rev return ba za rx inbound incoming received rück retour",
        ) =>
        {
            Some(Sense::Reverse)
        }
        _ if has("forward forwards fwd ab az tx out outbound outgoing sent hin aller") => {
            Some(Sense::AsListed)
        }
        _ if heading.contains('←') || heading.contains("<-") => Some(Sense::Reverse),
        _ => (is_inward && !heading.contains(" in ")).then_some(Sense::Reverse),
    }
}
