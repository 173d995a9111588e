//! Cuts rows at its empty columns, where they part tables or notes that stand side by side.

use std::collections::HashSet;
use std::ops::Range;

use super::blocks;
use super::header::{self, Header, LOOKAHEAD};
use super::words;
use crate::formats::import::cells::grid::{Row, is_text};
use crate::formats::import::names::key;
use crate::ring::limits;

/// How many empty columns are looked at.
const MOST_GAPS: usize = 16;

/// The rows of each strip. An empty column may part one table from its notes, and run through another.
pub fn strips(rows: Vec<Row<'_>>) -> Vec<Vec<Row<'_>>> {
    let mut strips = Vec::new();
    for strip in cut(&rows).unwrap_or_else(|| vec![rows]) {
        let bands = blocks::spans(&strip);
        let cuts: Vec<_> = bands
            .iter()
            .map(|band| cut(&strip[band.clone()]).filter(|_| bands.len() > 1))
            .collect();
        if cuts.iter().all(Option::is_none) {
            strips.push(strip);
        } else {
            let parts = cuts
                .into_iter()
                .zip(bands)
                .map(|(cut, band)| cut.unwrap_or_else(|| vec![strip[band].to_vec()]));
            strips.extend(parts.flatten());
        }
    }
    strips
}

/// The parts of the rows that stand side by side, if there are several.
fn cut<'a>(rows: &[Row<'a>]) -> Option<Vec<Vec<Row<'a>>>> {
    let mut is_used = vec![false; 2 * limits::NODES];
    for row in rows.iter().filter(|row| !row.is_lone()) {
        is_used
            .iter_mut()
            .zip(row.cells_from(0))
            .for_each(|(is_used, cell)| *is_used |= !cell.is_empty());
    }
    let runs = (1..is_used.len()).filter(|&column| is_used[column] && !is_used[column - 1]);
    let runs: Vec<usize> = runs
        .skip(usize::from(!is_used[0]))
        .take(MOST_GAPS)
        .collect();
    let mut starts = vec![0];
    for (index, &start) in runs.iter().enumerate() {
        let end = runs.get(index + 1).copied().unwrap_or(usize::MAX);
        if are_apart(rows, starts[starts.len() - 1]..start, start..end) {
            starts.push(
                is_used[..start]
                    .iter()
                    .rposition(|&is_used| is_used)
                    .map_or(start, |last| last + 1),
            );
        }
    }
    let ends = starts.iter().skip(1).copied().chain([usize::MAX]);
    (starts.len() > 1).then(|| {
        starts
            .iter()
            .zip(ends)
            .map(|(&start, end)| within(rows, start..end).collect())
            .collect()
    })
}

/// The rows that have something in these columns.
pub fn within<'a>(rows: &[Row<'a>], columns: Range<usize>) -> impl Iterator<Item = Row<'a>> {
    rows.iter()
        .map(move |row| row.within(columns.clone()))
        .filter(|row| row.len() > 0)
}

/// A spacer inside a table has the same rows on both sides, or a header that the left side explains.
fn are_apart(rows: &[Row], left: Range<usize>, right: Range<usize>) -> bool {
    let sample = |columns| {
        within(rows, columns)
            .filter(|row| !row.whole().is_lone())
            .take(5 * LOOKAHEAD)
    };
    let left: Vec<Row> = sample(left).collect();
    let right: Vec<Row> = sample(right).collect();
    let left_stands = is_table(&left);
    let right_stands = is_table(&right);
    if left_stands && right_stands {
        return true;
    }
    let numbers: HashSet<u32> = left.iter().map(|row| row.number()).collect();
    let shared = right
        .iter()
        .filter(|row| numbers.contains(&row.number()))
        .count();
    let labels: HashSet<String> = left.iter().map(|row| key(row.cell(row.margin()))).collect();
    let heads_column = |row: &Row| {
        let is_explained = |cell: &str| labels.contains(&key(cell)) || words::names_value(cell);
        let is_beside_header = left
            .iter()
            .any(|other| other.number() == row.number() && !other.has_figure());
        row.filled().all(|cell| labels.contains(&key(cell)))
            || is_beside_header && !row.has_figure() && row.filled().any(is_explained)
    };
    let is_continued = !right_stands && right.first().is_some_and(heads_column);
    let has_words = right.iter().any(|row| row.filled().any(is_text));
    let is_level = 5 * shared >= 4 * left.len().max(right.len());
    has_words
        && !is_continued
        && !is_level
        && (right_stands || left.iter().any(|row| row.has_figure()))
}

/// Whether the rows have a known header, or labels that stand both along the top and down the side.
fn is_table(rows: &[Row]) -> bool {
    (0..rows.len().min(4)).any(|top| {
        let side: HashSet<String> = rows[top + 1..]
            .iter()
            .map(|row| key(row.cell(row.margin())))
            .collect();
        let matched = rows[top]
            .filled()
            .filter(|cell| is_text(cell) && side.contains(&key(cell)))
            .count();
        matched >= 2 || header::of(&rows[top..]) != Header::Unknown
    })
}
