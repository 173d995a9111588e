//! Cuts a strip of a grid into the tables that stand in it, one below another. Every row is in one block.

use std::ops::Range;

use super::header::{self, Header, LOOKAHEAD};
use super::words;
use crate::formats::figure::{Figure, is_blank};
use crate::formats::import::cells::grid::{Row, is_amount, is_text};

/// Past this many tables, the rest of a strip belongs to the last.
const MOST_TABLES: usize = 256;

#[derive(Clone)]
pub struct Block<'a> {
    pub header: Header,
    /// What stands above it, and is no table.
    pub titles: &'a [Row<'a>],
    /// A known header is the first.
    pub rows: &'a [Row<'a>],
    /// What the `sheet` option calls it.
    pub label: String,
    /// Whether it is the first table of its grid.
    pub is_first: bool,
}

/// The rows of each block of a strip, with its titles.
pub fn spans<'a>(rows: &'a [Row<'a>]) -> Vec<Range<usize>> {
    let mut blocks = Vec::new();
    let mut end = 0;
    find(rows, &mut blocks);
    let span = |block: &Block| {
        let start = end;
        end += block.titles.len() + block.rows.len();
        start..end
    };
    blocks.iter().map(span).collect()
}

/// Adds the blocks of a strip to those that were found before.
pub fn find<'a>(rows: &'a [Row<'a>], blocks: &mut Vec<Block<'a>>) {
    let mut starts = vec![(0, Header::Unknown)];
    for index in 0..rows.len() {
        let (start, open) = starts[starts.len() - 1];
        starts.extend(
            begins_block(&rows[start..], index - start, open).map(|header| (index, header)),
        );
        if starts.len() > MOST_TABLES {
            break;
        }
    }
    // A title belongs to the table below it, so the one above ends before it.
    let titled = |start: usize| usize::from(start > 0 && rows[start - 1].is_lone());
    let ends = starts
        .iter()
        .skip(1)
        .map(|&(start, _)| start - titled(start))
        .chain([rows.len()]);
    let mut top = 0;
    for (&(start, header), end) in starts
        .iter()
        .zip(ends)
        .filter(|((start, _), end)| start < end)
    {
        let is_first = !blocks
            .iter()
            .any(|block| block.has_content() && block.shares_grid(rows[0]));
        let block = Block::new(header, &rows[top..start], &rows[start..end], is_first);
        if block.has_content() || end == rows.len() {
            blocks.push(block);
            top = end;
        }
    }
}

/// The header of the table that begins at `index` of `rows`, which begin with the `open` table.
fn begins_block(rows: &[Row], index: usize, open: Header) -> Option<Header> {
    let table = &rows[..index];
    let row = rows[index];
    let has_title = table.last().is_some_and(|above| above.is_lone());
    let is_apart = has_title
        || table
            .last()
            .is_none_or(|above| above.number() + 1 < row.number());
    if row.is_lone() || !is_apart && index > LOOKAHEAD {
        return None;
    }
    // In a long table with an empty line after each row, standing apart means nothing.
    if index > 5 * LOOKAHEAD
        && !has_title
        && table[index - 2].number() + 1 < table[index - 1].number()
        && row.has_figure()
    {
        return None;
    }
    let is_repeat = open != Header::Unknown && row.repeats(rows[0]);
    if is_repeat && !has_title || !is_apart && open != Header::Unknown && row.has_figure() {
        return None;
    }
    let header = if index < LOOKAHEAD || !row.filled().any(is_plain) {
        header::of(&rows[index..])
    } else {
        Header::Unknown
    };
    if header == Header::Unknown
        && is_apart
        && (begins_matrix(table, &rows[index..]) || has_title && ends_matrix(table))
    {
        return Some(header);
    }
    if header == Header::Unknown
        && !row.has_figure()
        && open_matrix(table).is_some()
        && begins_matrix(table, &rows[index..])
    {
        return Some(header);
    }
    let is_second_line = open != Header::Unknown && index == 1 && !is_apart;
    match (header, open) {
        (Header::Unknown, Header::Unknown) => {
            follows_matrix(table, row, is_apart).then_some(header)
        }
        (Header::Unknown, _) => (is_apart && is_foreign(table, &rows[index..])).then_some(header),
        _ => (!is_second_line).then_some(header),
    }
}

/// Whether a labelled matrix begins below figures that belong to something else.
fn begins_matrix(table: &[Row], rest: &[Row]) -> bool {
    let is_numbering = |row: &Row| words::are_default(row.filled());
    let has_figures =
        table.iter().rev().take(LOOKAHEAD).any(|row| {
            row.filled().count() > 1 && row.filled().any(is_amount) && !is_numbering(row)
        });
    has_figures && header::matrix_labels(rest) > 0
}

/// The table from its head on, and how many labels it has had rows for, if it is a labelled matrix.
fn open_matrix<'a>(table: &'a [Row<'a>]) -> Option<(&'a [Row<'a>], usize)> {
    let rows = &table[table
        .iter()
        .take(LOOKAHEAD)
        .position(|row| !row.is_lone())?..];
    Some((rows, header::matrix_labels(rows))).filter(|(_, labels)| *labels > 0)
}

/// Whether the table is a labelled matrix that has all of its rows.
fn ends_matrix(table: &[Row]) -> bool {
    open_matrix(table).is_some_and(|(rows, labels)| {
        rows[0].cell(rows[0].len() - 1) == rows[labels].cell(rows[1].margin())
    })
}

fn is_plain(cell: &str) -> bool {
    Figure::parse(cell).is_some_and(|figure| figure.unit.is_none()) && !words::is_year(cell)
}

/// Whether a row of words is the head of another table, and not a faulty row of this one.
fn is_foreign(table: &[Row], rest: &[Row]) -> bool {
    let row = rest[0];
    let recent = &table[table.len().saturating_sub(LOOKAHEAD)..];
    let is_known = |cell: &str| {
        recent
            .iter()
            .any(|other| other.filled().any(|known| known == cell))
    };
    let is_shifted = row.len() > table[0].len() || row.margin() > table[0].margin();
    let has_title = table.len() > 1 && table[table.len() - 1].is_lone();
    row.filled()
        .all(|cell| is_text(cell) && Figure::parse_amount(cell).is_none())
        && (is_shifted && row.filled().count() > 2
            || has_title && row.len() != table[0].len()
            || !row.filled().any(is_known))
}

/// Whether the row begins something new below a matrix: the same labels again, a row of words, or
/// anything below a bare matrix that is complete.
fn follows_matrix(table: &[Row], row: Row, is_apart: bool) -> bool {
    if table.len() > 5 * LOOKAHEAD && (!is_apart || table.len() > row.width() + LOOKAHEAD) {
        return false;
    }
    let table: Vec<Row> = table.iter().copied().filter(|row| !row.is_lone()).collect();
    let Some(head) = table
        .first()
        .filter(|_| table.iter().filter(|row| row.has_figure()).count() >= 2)
    else {
        return false;
    };
    let is_nothing =
        |cell| is_blank(cell) || Figure::parse(cell).is_some_and(|figure| figure.is_zero());
    let is_bare =
        table.len() == head.width() && (0..table.len()).all(|at| is_nothing(table[at].cell(at)));
    let after_corner = table[1].margin() + 1;
    let is_square = table.len() + after_corner > head.len();
    let has_same_labels = head.len() > after_corner + 1
        && row
            .cells_from(after_corner)
            .eq(head.cells_from(after_corner));
    let is_words = row
        .filled()
        .all(|cell| is_text(cell) && Figure::parse_amount(cell).is_none());
    let is_list = is_text(table[table.len() - 1].cell(after_corner))
        && is_text(table[table.len() - 2].cell(after_corner));
    !is_list
        && (has_same_labels && is_square && (is_apart || is_words)
            || is_apart && (is_bare || is_words && is_square))
}

impl<'a> Block<'a> {
    pub fn new(header: Header, titles: &'a [Row<'a>], rows: &'a [Row<'a>], is_first: bool) -> Self {
        let column = if rows[0].columns().start > 0 {
            format!(
                ", column {}",
                rows.iter()
                    .take(LOOKAHEAD)
                    .map(|row| row.margin())
                    .min()
                    .unwrap_or(0)
                    + 1
            )
        } else {
            String::new()
        };
        let label = match rows[0].grid.name() {
            Some(name) if is_first && column.is_empty() => name.to_owned(),
            Some(name) => format!("{name}, row {}{column}", rows[0].number()),
            None => rows[0].place() + &column,
        };
        Self {
            header,
            titles,
            rows,
            label,
            is_first,
        }
    }

    pub fn shares_grid(&self, row: Row) -> bool {
        std::ptr::eq(self.rows[0].grid, row.grid)
    }

    /// The lone cells above the table, the nearest first.
    pub fn captions(&self) -> Vec<&'a str> {
        let own = self
            .rows
            .iter()
            .take(LOOKAHEAD)
            .take_while(|row| row.is_lone());
        let above = self
            .titles
            .iter()
            .rev()
            .take(LOOKAHEAD)
            .rev()
            .chain(own)
            .filter(|row| row.is_lone());
        above
            .flat_map(|row| row.filled())
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
            .collect()
    }

    /// Whether it is more than a title or a note.
    pub fn has_content(&self) -> bool {
        let is_flattened = |row: &Row| {
            row.filled().filter(|cell| is_plain(cell)).nth(8).is_some()
                && !words::are_default(row.filled())
        };
        self.header != Header::Unknown
            || self.figure_rows() >= 2
            || self.rows.iter().take(LOOKAHEAD).any(is_flattened)
    }

    pub fn figure_rows(&self) -> usize {
        self.rows
            .iter()
            .take(100 * LOOKAHEAD)
            .filter(|row| !row.is_lone() && row.has_figure())
            .count()
    }

    pub fn header_says(&self, is_meant: impl Fn(&str) -> bool) -> bool {
        matches!(self.header, Header::Ends(..)) && self.rows[0].filled().any(is_meant)
    }

    pub fn is_links(&self) -> bool {
        let title = self.captions().first().copied().unwrap_or_default();
        let sheet = self.rows[0].grid.name().unwrap_or_default();
        let has_capacity = self.header_says(|cell| words::says(cell, words::CAPACITY));
        let has_value =
            self.header_says(|cell| words::names_value(cell) && !words::says(cell, words::VAGUE));
        let names_links = words::says(title, "link links interfaces")
            || self.is_first
                && words::says(
                    sheet,
                    "link links interface interfaces edges topology spans ring",
                );
        let is_traffic = [title, sheet]
            .iter()
            .any(|name| words::says(name, "demand demands traffic matrix flows"));
        has_capacity && !has_value
            || names_links
                && (has_capacity || !is_traffic)
                && !matches!(self.header, Header::Places(_))
    }
}
