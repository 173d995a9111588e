//! Cuts rows at their empty columns, where those part tables or notes that
//! stand side by side.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::blocks;
use super::header::{self, Header, LEAD, LOOKAHEAD};
use super::label::Label;
use crate::formats::import::{Row, is_text, key, limits};

/// How many empty columns are looked at.
const MOST_GAPS: usize = 16;

/// The rows of each strip. An empty column may part one table from its notes,
/// and run through another.
pub fn strips(rows: Vec<Row<'_>>) -> Vec<Vec<Row<'_>>> {
    let mut strips = Vec::new();
    for strip in cut(rows) {
        let mut blocks = Vec::new();
        blocks::find(&strip, &mut blocks);
        let heights = blocks.iter().map(|it| it.titles.len() + it.rows.len());
        let mut rows = strip.iter().copied();
        let bands = heights
            .filter(|_| blocks.len() > 1)
            .map(|height| rows.by_ref().take(height).collect());
        let parts: Vec<_> = bands.flat_map(cut).collect();
        let is_cut = parts.len() > blocks.len();
        strips.extend(if is_cut { parts } else { vec![strip] });
    }
    strips
}

/// The parts of the rows that stand side by side.
fn cut(rows: Vec<Row<'_>>) -> Vec<Vec<Row<'_>>> {
    let mut is_used = vec![false; 2 * limits::NODES];
    for row in rows.iter().filter(|row| !row.is_lone()) {
        for (is_used, cell) in is_used.iter_mut().zip(row.cells_from(0)) {
            *is_used |= !cell.is_empty();
        }
    }

    // Each gap but the last, which is the right edge, may begin a part.
    let gaps = (1..is_used.len()).filter(|&at| is_used[at - 1] && !is_used[at]);
    let gaps: Vec<usize> = gaps.take(MOST_GAPS).collect();
    let mut starts = vec![0];
    for gap in gaps.windows(2) {
        if are_apart(&rows, starts[starts.len() - 1]..gap[0], gap[0]..gap[1]) {
            starts.push(gap[0]);
        }
    }
    if starts.len() == 1 {
        return vec![rows];
    }
    starts.push(usize::MAX);
    let part = |span: &[usize]| within(&rows, span[0]..span[1]).collect();
    starts.windows(2).map(part).collect()
}

/// The rows that have something in these columns.
pub fn within<'a>(rows: &[Row<'a>], columns: Range<usize>) -> impl Iterator<Item = Row<'a>> {
    let parts = rows.iter().map(move |row| row.within(columns.clone()));
    parts.filter(|row| row.len() > 0)
}

/// A spacer inside a table has the same rows on both sides, or a header that
/// the left side explains.
fn are_apart(rows: &[Row], left: Range<usize>, right: Range<usize>) -> bool {
    let sample = |columns| -> Vec<Row> {
        let rows = within(rows, columns).filter(|row| !row.whole().is_lone());
        rows.take(5 * LOOKAHEAD).collect()
    };
    let (left, right) = (sample(left), sample(right));
    let is_table = |rows: &[Row]| {
        (0..rows.len().min(LEAD)).any(|top| header::of(&rows[top..]) != Header::Unknown)
    };
    let right_stands = is_table(&right);
    if right_stands && is_table(&left) {
        return true;
    }

    let beside: HashMap<u32, Row> = left.iter().map(|&row| (row.number(), row)).collect();
    let shared = right
        .iter()
        .filter(|row| beside.contains_key(&row.number()));
    let is_level = 5 * shared.count() >= 4 * left.len().max(right.len());

    let labels: HashSet<String> = left.iter().map(|row| key(row.first())).collect();
    let is_label = |cell: &str| labels.contains(&key(cell));
    let continues_header = |row: &Row| {
        let is_explained = row
            .filled()
            .any(|it| is_label(it) || Label::of(it).names_value());
        let is_beside_header = beside.get(&row.number()).is_some_and(|it| !it.has_figure());
        row.filled().all(is_label) || is_beside_header && !row.has_figure() && is_explained
    };
    let is_continued = !right_stands && right.first().is_some_and(continues_header);

    let has_words = right.iter().any(|row| row.filled().any(is_text));
    has_words
        && !is_continued
        && !is_level
        && (right_stands || left.iter().any(|row| row.has_figure()))
}
