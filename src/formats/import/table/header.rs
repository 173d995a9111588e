//! The headers that are known by their words.

use super::words::{self, FILLERS, says, says_only};
use crate::formats::figure::Figure;
use crate::formats::import::cells::grid::{Row, is_figure, is_text};
use crate::formats::import::names::key;

/// How far down a table may begin, and how many rows are sampled to tell what it is.
pub const LOOKAHEAD: usize = 40;

/// Pairs that name the ends only when both are there: `A end` and `Z end`, `node1` and `node2`.
const PAIRS: [(&str, &str); 7] = [
    ("start", "end"),
    ("a", "z"),
    ("a", "b"),
    ("1", "2"),
    ("in", "out"),
    ("local", "peer"),
    ("head", "tail"),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Header {
    /// A list of demands or links, with these source and target columns.
    Ends(usize, usize),
    /// A table of nodes, with these name, longitude and latitude columns.
    Places([usize; 3]),
    /// No header that is known by its words.
    Unknown,
}

/// What the first of these rows heads.
pub fn of(rows: &[Row]) -> Header {
    let row = rows[0];
    let below = &rows[1..rows.len().min(LOOKAHEAD)];
    let ends = named_ends(row, below).or_else(|| paired_ends(row, below));
    match ends.filter(|&(from, to)| from != to && !has_number(row, from.max(to))) {
        Some((from, to)) => Header::Ends(from, to),
        None => places(row).map_or(Header::Unknown, Header::Places),
    }
}

/// How many labels of the first row stand down the side below it, in the same order, as in a matrix.
pub fn matrix_labels(rows: &[Row]) -> usize {
    let head = rows[0];
    let body = &rows[1..];
    let count = |stub: usize| {
        let top = head
            .cells_from(stub + 1)
            .take_while(|label| !label.is_empty());
        top.zip(body)
            .take_while(|(label, row)| row.cell(stub) == *label)
            .count()
    };
    let margin = body.first().map_or(0, |row| row.margin());
    let stubs = (margin..margin + 2).filter(|&stub| !is_figure(head.cell(stub)));
    stubs
        .map(count)
        .find(|&count| count >= 2 && body[..2].iter().any(|row| row.has_figure()))
        .unwrap_or(0)
}

fn column(row: Row, is_meant: impl Fn(&str) -> bool) -> Option<usize> {
    row.cells_from(0)
        .take(4 * LOOKAHEAD)
        .position(|cell| !cell.is_empty() && is_meant(cell))
}

fn only(row: Row, vocabulary: &str) -> Option<usize> {
    column(row, |cell| says_only(cell, vocabulary))
}

/// Whether a word of the row, such as `source` or `A`, is the name of a node in these columns below.
fn is_node(row: Row, at: usize, below: &[Row], columns: [usize; 2]) -> bool {
    let name = key(row.cell(at));
    !below.iter().any(|other| other.repeats(row))
        && below.iter().any(|other| {
            columns
                .iter()
                .any(|&column| key(other.cell(column)) == name)
        })
}

fn named_ends(row: Row, below: &[Row]) -> Option<(usize, usize)> {
    // `Node` beside `Remote node`.
    let plain = || {
        column(row, |cell| {
            says(cell, "node site router") && says_only(cell, FILLERS)
        })
    };
    let to = only(row, words::TO)?;
    let from = only(row, words::FROM).or_else(plain)?;
    let margin = below.first().map_or(0, |row| row.margin());
    (![from, to]
        .iter()
        .all(|&end| is_node(row, end, below, [margin; 2])))
    .then_some((from, to))
}

/// Nodes may be named `A` and `B`, or `Node 1` and `Node 2`, so these need more: a word for a figure
/// beside them, or names below them.
fn paired_ends(row: Row, below: &[Row]) -> Option<(usize, usize)> {
    let (from, to) = PAIRS
        .iter()
        .find_map(|(from, to)| only(row, from).zip(only(row, to)))?;
    let figure = column(row, |cell| {
        says(cell, words::CAPACITY) || words::names_value(cell)
    });
    let has_figure = figure.is_some_and(|at| at > row.margin() && at != from && at != to);
    let has_names = below
        .iter()
        .take(2)
        .any(|next| is_text(next.cell(from)) && is_text(next.cell(to)));
    let margin = below.first().map_or(0, |row| row.margin());
    let recurs =
        |end| is_node(row, end, below, [from, to]) || is_node(row, end, below, [margin; 2]);
    ((has_figure || has_names || says(row.cell(from), "end")) && !recurs(from) && !recurs(to))
        .then_some((from, to))
}

/// Whether the row has a figure that heads no column, as a year or a line rate may. Notes past a gap do not count.
fn has_number(row: Row, last_end: usize) -> bool {
    let cells = row
        .cells_from(0)
        .enumerate()
        .take_while(|(column, cell)| *column <= last_end || !cell.is_empty());
    cells.into_iter().any(|(_, cell)| {
        let is_number = |figure: Figure| figure.unit.is_none() || cell.contains(' ');
        Figure::parse(cell).is_some_and(is_number)
            && !cell.starts_with("20")
            && !words::is_year(cell)
    })
}

fn places(row: Row) -> Option<[usize; 3]> {
    let x = only(row, "lon long lng longitude x")?;
    let y = only(row, "lat latitude y")?;
    let name = column(row, |cell| says(cell, "name") && says_only(cell, FILLERS));
    Some([name.or_else(|| only(row, FILLERS))?, x, y])
}
