//! What a row heads, as far as its words and the labels below it tell.

use std::collections::HashSet;
use std::ops::Range;

use super::figures::is_name;
use super::label::{Label, is_year, split_unit};
use super::vocabulary::*;
use crate::formats::figure::Figure;
use crate::formats::import::{Row, is_amount, is_figure, is_text, key};

/// How far down a table may begin, and how many rows are sampled to tell what
/// it is.
pub const LOOKAHEAD: usize = 40;
/// How many columns may stand before a matrix's labels, or after them where
/// they are on the right.
pub const LEAD: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Header {
    /// A list of demands or links, with these source and target columns.
    Ends([usize; 2]),
    /// A matrix, whose labels come again in this column.
    Matrix(usize),
    /// A table of nodes, with these name, longitude and latitude columns.
    Places([usize; 3]),
    Unknown,
}

/// What the first of these rows heads.
pub fn of(rows: &[Row]) -> Header {
    let (row, below) = (rows[0], &rows[1..rows.len().min(LOOKAHEAD)]);
    if let Some(stub) = matrix_stub(row, below) {
        return Header::Matrix(stub);
    }

    let labels: Vec<Label> = row
        .cells_from(0)
        .take(4 * LOOKAHEAD)
        .map(Label::of)
        .collect();
    let ends = named_ends(&labels).or_else(|| paired_ends(&labels, row, below));
    match ends.filter(|&[from, to]| from != to && !has_number(row, from.max(to))) {
        Some(ends) if !are_nodes(row, ends, below) => Header::Ends(ends),
        _ => places(&labels).map_or(Header::Unknown, Header::Places),
    }
}

/// The column that repeats the names along the row, with figures where the two
/// cross.
fn matrix_stub(head: Row, below: &[Row]) -> Option<usize> {
    head.filled().filter(|cell| is_text(cell)).nth(1)?;
    let top: Vec<String> = head.cells_from(0).map(|it| key(split_unit(it).0)).collect();
    let margin = below
        .iter()
        .map(|row| row.margin())
        .min()?
        .min(head.margin());

    let is_matrix = |(stub, across): &(usize, Range<usize>)| {
        // Rows past the last label may be those of a later table.
        let labels = below
            .iter()
            .take(across.len() + 1)
            .map(|row| row.cell(*stub));
        let side: HashSet<String> = labels.filter(|cell| is_text(cell)).map(key).collect();
        let columns: Vec<usize> = across
            .clone()
            .filter(|&at| side.contains(&top[at]))
            .collect();

        let is_mostly_matched =
            columns.len() >= 2 && 2 * columns.len() >= side.len().min(across.len());

        let rows = &below[..below.len().min(columns.len())];
        let holds_names =
            |&at: &usize| 2 * rows.iter().filter(|row| is_name(row.cell(at))).count() > rows.len();
        is_mostly_matched && !columns.iter().any(holds_names)
    };
    let on_the_left = (margin..margin + LEAD).map(|stub| (stub, stub + 1..top.len()));
    let on_the_right = top.len().saturating_sub(LEAD).max(margin + 2)..=top.len();
    let mut places = on_the_left.chain(on_the_right.map(|stub| (stub, margin..stub)));
    places.find(is_matrix).map(|(stub, _)| stub)
}

/// Whether the first row has a corner and numbers, with which the rows below it
/// begin in turn.
pub fn is_numbered_matrix(rows: &[Row]) -> bool {
    let [head, first, second, ..] = *rows else {
        return false;
    };
    let stub = first.margin();
    let follows =
        |row: Row, step: usize| is_figure(row.first()) && row.cell(stub) == head.cell(stub + step);
    !is_figure(head.cell(stub)) && follows(first, 1) && follows(second, 2)
}

fn named_ends(labels: &[Label]) -> Option<[usize; 2]> {
    let end = |meaning| labels.iter().position(|label| label.names_end(meaning));

    // `Node` is the source beside `Remote node`.
    let to = end(TO)?;
    Some([end(FROM).or_else(|| end(NODE))?, to])
}

/// Nodes may be named `A` and `B`, or `Node 1` and `Node 2`, so these need
/// more: a word for a figure beside them, or names below them.
fn paired_ends(labels: &[Label], row: Row, below: &[Row]) -> Option<[usize; 2]> {
    let end = |word: &str| {
        labels.iter().position(|label| {
            let mut words = label.said().iter();
            let is_end = label.says_word(word) && words.all(|it| it.0 == word || it.1 & PLACE != 0);
            is_end && label.unit().is_none()
        })
    };

    let mut pairs = END_PAIRS
        .split_whitespace()
        .filter_map(|pair| pair.split_once('/'));
    let [from, to] = pairs.find_map(|(from, to)| Some([end(from)?, end(to)?]))?;

    let heads_figures = |(at, label): (usize, &Label)| {
        at > row.margin()
            && at != from
            && at != to
            && (label.says(CAPACITY | SPEED | LENGTH) || label.names_value())
    };
    let has_names = |next: &Row| is_text(next.cell(from)) && is_text(next.cell(to));
    let has_more =
        labels.iter().enumerate().any(heads_figures) || below.iter().take(2).any(has_names);
    (has_more || labels[from].says_word("end")).then_some([from, to])
}

/// Whether a word that would head an end, such as `source` or `A`, is a node of
/// the rows below.
fn are_nodes(row: Row, ends: [usize; 2], below: &[Row]) -> bool {
    let heads = ends.map(|end| key(row.cell(end)));
    let has_node = |other: &Row| {
        ends.iter()
            .any(|&end| heads.contains(&key(other.cell(end))))
    };
    let is_head = |other: &Row| {
        ends.iter()
            .all(|&end| other.cell(end).eq_ignore_ascii_case(row.cell(end)))
    };
    let has_figure = |other: &&Row| other.filled().any(is_amount);
    below
        .iter()
        .take_while(|other| !is_head(other) || has_figure(other))
        .filter(has_figure)
        .any(has_node)
}

/// Whether the row has a figure that heads no column, as a year or a line rate
/// may. Notes past a gap do not count.
fn has_number(row: Row, last_end: usize) -> bool {
    let cells = row.cells_from(0).enumerate();
    let mut cells = cells.take_while(|(column, cell)| *column <= last_end || !cell.is_empty());
    cells.any(|(_, cell)| {
        let is_number = |figure: Figure| figure.unit.is_none() || cell.contains(' ');
        let is_date = cell.starts_with("20") && cell.len() >= 4 || is_year(cell);
        Figure::parse(cell).is_some_and(is_number) && !is_date
    })
}

fn places(labels: &[Label]) -> Option<[usize; 3]> {
    let only = |meaning| labels.iter().position(|it| it.says_only(meaning, PLACE));
    Some([
        only(NAME).or(only(PLACE))?,
        only(LONGITUDE)?,
        only(LATITUDE)?,
    ])
}
