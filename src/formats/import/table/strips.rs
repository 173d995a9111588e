//! Cuts a grid at its empty columns, where they part tables or notes that stand side by side.

use std::collections::HashSet;
use std::ops::Range;

use super::header::{self, Header, LOOKAHEAD};
use super::words;
use crate::formats::import::cells::grid::{Grid, Row, is_text};
use crate::formats::import::names::key;
use crate::ring::limits;

/// How many empty columns are looked at.
const MOST_GAPS: usize = 16;

/// The columns of each strip.
pub fn strips(grid: &Grid) -> Vec<Range<usize>> {
    let mut is_used = vec![false; 2 * limits::NODES];
    for row in grid.rows().filter(|row| !row.is_lone()) {
        is_used.iter_mut().zip(row.cells_from(0)).for_each(|(is_used, cell)| *is_used |= !cell.is_empty());
    }
    let runs = (1..is_used.len()).filter(|&column| is_used[column] && !is_used[column - 1]);
    let runs: Vec<usize> = runs.skip(usize::from(!is_used[0])).take(MOST_GAPS).collect();
    let mut starts = vec![0];
    for (index, &start) in runs.iter().enumerate() {
        let end = runs.get(index + 1).copied().unwrap_or(usize::MAX);
        if are_apart(grid, starts[starts.len() - 1]..start, start..end) {
            starts.push(start);
        }
    }
    let ends = starts.iter().skip(1).copied().chain([usize::MAX]);
    starts.iter().zip(ends).map(|(&start, end)| start..end).collect()
}

/// The rows that have something in these columns.
pub fn rows(grid: &Grid, columns: Range<usize>) -> impl Iterator<Item = Row<'_>> {
    grid.rows().map(move |row| row.within(columns.clone())).filter(|row| row.len() > 0)
}

/// A spacer inside a table has the same rows on both sides, or a header that the left side explains.
fn are_apart(grid: &Grid, left: Range<usize>, right: Range<usize>) -> bool {
    let sample = |columns| rows(grid, columns).filter(|row| !row.whole().is_lone()).take(5 * LOOKAHEAD);
    let (left, right): (Vec<Row>, Vec<Row>) = (sample(left).collect(), sample(right).collect());
    let (left_stands, right_stands) = (is_table(&left), is_table(&right));
    if left_stands && right_stands {
        return true;
    }
    let numbers: HashSet<u32> = left.iter().map(|row| row.number()).collect();
    let shared = right.iter().filter(|row| numbers.contains(&row.number())).count();
    let labels: HashSet<String> = left.iter().map(|row| key(row.cell(row.margin()))).collect();
    let heads_column = |row: &Row| {
        let is_explained = |cell: &str| labels.contains(&key(cell)) || words::names_value(cell);
        let is_beside_header = left.iter().any(|other| other.number() == row.number() && !other.has_figure());
        row.filled().all(|cell| labels.contains(&key(cell)))
            || is_beside_header && !row.has_figure() && row.filled().any(is_explained)
    };
    let is_continued = !right_stands && right.first().is_some_and(heads_column);
    let has_words = right.iter().any(|row| row.filled().any(is_text));
    let is_level = 5 * shared >= 4 * left.len().max(right.len());
    has_words && !is_continued && !is_level && (right_stands || left.iter().any(|row| row.has_figure()))
}

/// Whether the rows have a known header, or labels that stand both along the top and down the side.
fn is_table(rows: &[Row]) -> bool {
    (0..rows.len().min(4)).any(|top| {
        let side: HashSet<String> = rows[top + 1..].iter().map(|row| key(row.cell(row.margin()))).collect();
        let matched = rows[top].filled().filter(|cell| is_text(cell) && side.contains(&key(cell))).count();
        matched >= 2 || header::of(&rows[top..]) != Header::Unknown
    })
}
