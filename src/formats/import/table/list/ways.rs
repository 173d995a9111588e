//! Directions: round the ring, and between a row's two ends.

use super::{Ends, Table};
use crate::formats::import::table::label::Label;
use crate::formats::import::table::pairs::is_both_ways;
use crate::formats::import::table::profile::Column;
use crate::formats::import::table::vocabulary::*;
use crate::ring::Direction;

/// Which way a row's traffic flows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    AsListed,
    Reverse,
    Both,
}

/// A direction round the ring.
pub fn direction(cell: &str) -> Option<Direction> {
    let meaning = Label::of(cell).joined();
    let backward = (meaning & ANTICLOCKWISE != 0).then_some(Direction::Backward);
    backward.or((meaning & CLOCKWISE != 0).then_some(Direction::Forward))
}

/// What a column of routes says of a demand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    One(Direction),
    Both,
    /// It is lost, or needs no path.
    Nowhere,
}

/// A cell of a column of routes, in the words that the product's own table of
/// routes has too.
pub fn route(cell: &str) -> Option<Way> {
    match cell.to_ascii_lowercase().as_str() {
        "both" | "both ways" | "both sides" => Some(Way::Both),
        "lost" | "local" => Some(Way::Nowhere),
        _ => direction(cell).map(Way::One),
    }
}

/// A cell of a column that says how the traffic flows. `yes` answers a heading
/// such as `Bidirectional`.
pub fn flow(cell: &str) -> Option<Sense> {
    let label = Label::of(cell);
    let means = |meaning| label.joined() & meaning != 0;

    // An arrow counts between the ends' letters, and not in prose or in markup.
    let is_sign = cell == "0"
        || label
            .words
            .iter()
            .all(|word| word.1 & (SIDE_A | SIDE_Z | FROM | TO) != 0);
    let cell = if is_sign { cell } else { "" };
    if is_both_ways(cell) || cell == "1" || means(TWO_WAY | YES) {
        Some(Sense::Both)
    } else if cell.contains(['<', '←']) || means(RETURN) {
        Some(Sense::Reverse)
    } else {
        let points_on = cell.contains(['>', '→']) || cell == "0";
        (points_on || means(ONE_WAY | ONWARD | NO)).then_some(Sense::AsListed)
    }
}

/// The way of the figures under a heading such as `B→A` or `Return`.
pub fn of_heading(column: &Column, table: &Table, ends: &Ends) -> Option<Sense> {
    let label = &column.label;
    let points_back = label.text.contains(['<', '←']);

    // An end is known by its usual words, and by those that only its own
    // heading has.
    let [source, target] = [ends.from, ends.to].map(|end| &table.columns[end].label);
    let place = |own: &Label, other: &Label, usual: Meaning| {
        let is_own = |word| own.words.contains(word) && !other.words.contains(word);
        label
            .words
            .iter()
            .position(|word| word.0 != "to" && (word.1 & usual != 0 || is_own(word)))
    };
    let places = place(source, target, FROM | SIDE_A).zip(place(target, source, TO | SIDE_Z));

    // The `in` of `in Mb/s` is no direction.
    let is_inward = label.says_word("in") && !label.text.contains(" in ");
    match places.filter(|(from, to)| from != to) {
        Some((from, to)) if (from < to) != points_back => Some(Sense::AsListed),
        Some(_) => Some(Sense::Reverse),
        None if label.mentions(RETURN) => Some(Sense::Reverse),
        None if label.mentions(ONWARD) => Some(Sense::AsListed),
        None => (points_back || is_inward).then_some(Sense::Reverse),
    }
}
