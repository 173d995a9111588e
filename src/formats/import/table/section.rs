//! Cuts a grid into the tables that stand in it, one below another.

use super::grid::{Row, Source};
use super::words;
use crate::formats::figure::{is_figure, is_text};
use crate::formats::import::names::key;

/// How far down a table may begin, and how many rows are sampled to tell what it is.
pub const LOOKAHEAD: usize = 40;

/// Past this many tables, the rest of a grid belongs to the last.
const MOST_TABLES: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Header {
    /// A list of demands or links, with these source and target columns.
    Ends(usize, usize),
    /// A table of nodes, with these name, longitude and latitude columns.
    Places([usize; 3]),
    /// No header that is known by its words.
    Unknown,
}

pub struct Section<'a> {
    pub header: Header,
    /// A known header is the first.
    pub rows: &'a [Row<'a>],
    /// The lone cell above it.
    title: &'a str,
    is_first: bool,
}

pub fn sections<'a>(rows: &'a [Row<'a>]) -> Vec<Section<'a>> {
    let mut starts = vec![(0, Header::Unknown)];
    for index in 0..rows.len() {
        let (start, open) = starts[starts.len() - 1];
        if let Some(header) = begins_section(&rows[start..], index - start, open) {
            starts.push((index, header));
        }
        if starts.len() > MOST_TABLES {
            break;
        }
    }
    // A title belongs to the table below it, so the one above ends before it.
    let titled = |start: usize| usize::from(start > 0 && rows[start - 1].is_lone());
    let ends = starts.iter().skip(1).map(|&(start, _)| start - titled(start)).chain([rows.len()]);
    let mut sections: Vec<Section> = Vec::new();
    for (&(start, header), end) in starts.iter().zip(ends) {
        let above = start.checked_sub(1).map_or(rows.first(), |above| rows.get(above));
        let title = above.filter(|row| row.is_lone()).and_then(|row| row.filled().next()).unwrap_or_default();
        if rows[start..end].iter().any(|row| !row.is_lone()) {
            let is_first = sections.iter().all(|section| !section.has_content());
            sections.push(Section { header, rows: &rows[start..end], title, is_first });
        }
    }
    sections
}

/// The header of the table that begins at `index` of `rows`, which begin with the `open` table.
fn begins_section(rows: &[Row], index: usize, open: Header) -> Option<Header> {
    let row = rows[index];
    let is_near_top = open == Header::Unknown && index < LOOKAHEAD;
    if row.is_lone() || !is_near_top && row.filled().any(is_figure) {
        return None;
    }
    let above = index.checked_sub(1).map(|above| rows[above]);
    let has_title = above.is_some_and(Row::is_lone);
    let is_apart = has_title || above.is_none_or(|above| above.number() + 1 < row.number());
    let is_repeat = open != Header::Unknown && repeats(row, rows[0]);
    if is_repeat && !has_title || !is_near_top && !is_apart && index > LOOKAHEAD {
        return None;
    }
    let known =
        words::ends(row).map(|(from, to)| Header::Ends(from, to)).or(words::places(row).map(Header::Places));
    match known {
        Some(header) if !is_data(&rows[index..], header) => Some(header),
        _ if open != Header::Unknown && is_apart && is_foreign(&rows[..index], row) => Some(Header::Unknown),
        _ => None,
    }
}

/// Whether words such as `source` and `sink` are here the names of nodes, in a matrix or a list.
fn is_data(rows: &[Row], header: Header) -> bool {
    let Header::Ends(from, to) = header else { return false };
    let (row, below) = (rows[0], &rows[1..rows.len().min(LOOKAHEAD)]);
    let is_row_label =
        |column| below.iter().any(|other| key(other.cell(other.margin())) == key(row.cell(column)));
    let has_figure = || row.filled().any(|cell| is_figure(cell) && !cell.starts_with("20"));
    is_row_label(from) && is_row_label(to) && !below.iter().any(|other| repeats(*other, row)) || has_figure()
}

/// Whether a row of words is the head of another table, and not a faulty row of this one.
fn is_foreign(table: &[Row], row: Row) -> bool {
    let recent = &table[table.len().saturating_sub(LOOKAHEAD)..];
    let is_known = |cell: &str| recent.iter().any(|other| other.filled().any(|known| known == cell));
    let is_shifted = row.len() > table[0].len() || row.margin() > table[0].margin();
    let has_title = table.len() > 1 && table[table.len() - 1].is_lone();
    row.filled().all(is_text)
        && (is_shifted && row.filled().count() > 2
            || has_title && row.len() != table[0].len()
            || !row.filled().any(is_known))
}

/// Whether a row says the same as the header.
pub fn repeats(row: Row, header: Row) -> bool {
    row.len() == header.len()
        && row.cells_from(0).zip(header.cells_from(0)).all(|(a, b)| a.eq_ignore_ascii_case(b))
}

impl Section<'_> {
    fn sheet(&self) -> Option<&str> {
        if let Source::Sheet(name) = &self.rows[0].grid.source { Some(name) } else { None }
    }

    /// What the `sheet` option calls it.
    pub fn label(&self) -> String {
        match self.sheet() {
            Some(name) if self.is_first => name.to_owned(),
            Some(name) => format!("{name}, row {}", self.rows[0].number()),
            None => self.rows[0].place(),
        }
    }

    /// Whether its title or its sheet's name has one of these words.
    pub fn is_titled(&self, vocabulary: &str) -> bool {
        words::says(self.title, vocabulary) || self.sheet().is_some_and(|name| words::says(name, vocabulary))
    }

    /// Whether it is more than a title block.
    pub fn has_content(&self) -> bool {
        self.header != Header::Unknown || self.figure_rows() >= 2
    }

    pub fn figure_rows(&self) -> usize {
        self.rows
            .iter()
            .take(100 * LOOKAHEAD)
            .filter(|row| !row.is_lone() && row.filled().any(is_figure))
            .count()
    }

    pub fn header_says(&self, is_meant: impl Fn(&str) -> bool) -> bool {
        matches!(self.header, Header::Ends(..)) && self.rows[0].filled().any(is_meant)
    }

    pub fn is_links(&self) -> bool {
        let has_capacity = self.header_says(|cell| words::says(cell, words::CAPACITY));
        let has_value = self.header_says(words::names_value);
        let names_links = words::says(self.title, "link links interfaces")
            || self.sheet().is_some_and(|name| self.is_first && words::says(name, words::LINKS_TITLE));
        let is_traffic = self.is_titled(words::TRAFFIC_TITLE) && !has_capacity;
        has_capacity && !has_value || names_links && !is_traffic && !matches!(self.header, Header::Places(_))
    }
}
