//! Cuts a strip of a grid into the tables that stand in it, one below another.
//! Every row is in one block.

use super::figures::{is_name, is_nothing};
use super::header::{self, Header, LOOKAHEAD, is_numbered_matrix};
use super::label::{Label, are_default, is_year};
use super::vocabulary::*;
use crate::formats::figure::Figure;
use crate::formats::import::{Row, is_text};

/// Past this many tables, the rest of a strip belongs to the last.
const MOST_TABLES: usize = 256;

#[derive(Clone)]
pub struct Block<'a> {
    pub header: Header,
    /// What stands above it, and is no table.
    pub titles: &'a [Row<'a>],
    /// A known header is the first.
    pub rows: &'a [Row<'a>],
    /// Whether it is the first table of its grid.
    pub is_first: bool,
}

/// Adds the blocks of a strip to those that were found before.
pub fn find<'a>(rows: &'a [Row<'a>], blocks: &mut Vec<Block<'a>>) {
    let mut starts = vec![(0, Header::Unknown)];
    for index in 0..rows.len() {
        let (start, open) = starts[starts.len() - 1];
        if starts.len() <= MOST_TABLES {
            let header = begins(&rows[start..index], &rows[index..], open);
            starts.extend(header.map(|header| (index, header)));
        }
    }

    // A title belongs to the table below it, so the one above ends before it.
    let titled = |start: usize| start - usize::from(start > 0 && rows[start - 1].is_lone());
    let ends = starts.iter().skip(1).map(|&(start, _)| titled(start));
    let spans = starts.iter().zip(ends.chain([rows.len()]));
    let mut top = 0;
    for (&(start, header), end) in spans.filter(|((start, _), end)| start < end) {
        let is_first = !blocks
            .iter()
            .any(|it| it.has_content() && it.shares_grid(rows[0]));
        let (titles, own) = (&rows[top..start], &rows[start..end]);
        let block = Block {
            header,
            titles,
            rows: own,
            is_first,
        };
        if block.has_content() || end == rows.len() {
            blocks.push(block);
            top = end;
        }
    }
}

/// The header of the table that begins with the `rest`, if one does. `table` is
/// the `open` one so far.
fn begins(table: &[Row], rest: &[Row], open: Header) -> Option<Header> {
    let row = rest[0];
    let has_title = table.last().is_some_and(|above| above.is_lone());
    let is_apart = has_title || table.last().is_none_or(|&above| row.is_apart_from(above));
    if row.is_lone() || !is_apart && table.len() > LOOKAHEAD {
        return None;
    }

    // In a long table with an empty line after each row, standing apart means
    // nothing.
    let is_double_spaced =
        matches!(table, [.., one, other] if table.len() > LOOKAHEAD && other.is_apart_from(*one));
    let is_list = matches!(open, Header::Ends(_) | Header::Places(_));
    let is_repeat = is_list && !has_title && row.repeats(table[0]);
    let is_plain_row = !is_apart && open != Header::Unknown || is_double_spaced && !has_title;
    if is_repeat || is_plain_row && row.has_figure() || is_list && !is_apart && table.len() == 1 {
        return None;
    }

    match header::of(rest) {
        Header::Unknown if is_numbered_matrix(rest) => {
            let follows_its_like =
                !row.has_figure() || table.first().is_some_and(|&head| row.repeats(head));
            (is_apart || follows_its_like).then_some(Header::Unknown)
        }
        Header::Unknown if is_list => {
            (is_apart && is_foreign(table, row)).then_some(Header::Unknown)
        }
        Header::Unknown => {
            (is_apart && follows_matrix(table, row, open)).then_some(Header::Unknown)
        }
        Header::Matrix(_) if !is_apart && row.has_figure() => None,
        known => Some(known),
    }
}

/// Whether a row of words is the head of another table, and not a faulty row of
/// this list.
fn is_foreign(table: &[Row], row: Row) -> bool {
    let recent = || {
        table
            .iter()
            .rev()
            .take(LOOKAHEAD)
            .flat_map(|other| other.filled())
    };
    let is_known = row.filled().any(|cell| recent().any(|known| known == cell));
    let is_shifted = row.len() > table[0].len() || row.margin() > table[0].margin();
    let has_title = table.len() > 1 && table[table.len() - 1].is_lone();
    let is_reshaped =
        is_shifted && row.filled().count() > 2 || has_title && row.len() != table[0].len();
    row.filled().all(is_name) && (is_reshaped || !is_known)
}

/// Whether a row that stands apart is below a complete matrix, and no part of
/// it.
fn follows_matrix(above: &[Row], row: Row, open: Header) -> bool {
    if above.len() > row.width() + 5 * LOOKAHEAD {
        return false;
    }
    let table: Vec<Row> = above.iter().copied().filter(|row| !row.is_lone()).collect();
    let [head, .., before_last, last] = table[..] else {
        return false;
    };

    let is_bare =
        table.len() == head.width() && (0..table.len()).all(|at| is_nothing(table[at].cell(at)));
    let second = last.margin() + 1;
    let is_list = is_text(last.cell(second)) && is_text(before_last.cell(second));
    let is_labelled = open != Header::Unknown || is_numbered_matrix(&table);
    let is_complete = table.len() + second > head.len() && last.has_figure() && !is_list;

    // A node that sends nothing has a row with its label alone, which is no
    // title.
    let is_label = |row: &Row| head.filled().any(|label| label == row.first());
    let has_title = above.last().is_some_and(|it| it.is_lone() && !is_label(it));
    is_bare
        || is_complete && row.filled().all(is_name)
        || is_labelled && has_title && (is_complete || !is_label(&row))
}

impl<'a> Block<'a> {
    /// What the options call it.
    pub fn name(&self) -> String {
        let top = self.rows[0];
        let margin = self
            .rows
            .iter()
            .take(LOOKAHEAD)
            .map(|row| row.margin())
            .min();
        let margin = margin.filter(|_| top.columns().start > 0);
        let column = margin.map_or(String::new(), |at| format!(", column {}", at + 1));
        match top.grid.name() {
            Some(name) if self.is_first && column.is_empty() => name.to_owned(),
            Some(name) => format!("{name}, row {}{column}", top.number()),
            None => top.place() + &column,
        }
    }

    pub fn shares_grid(&self, row: Row) -> bool {
        std::ptr::eq(self.rows[0].grid, row.grid)
    }

    pub fn sheet(&self) -> Label {
        Label::of(self.rows[0].grid.name().unwrap_or_default())
    }

    /// The lone cells above the table, the nearest first.
    pub fn captions(&self) -> Vec<Label> {
        let own = self
            .rows
            .iter()
            .take(LOOKAHEAD)
            .take_while(|row| row.is_lone());
        let above = self.titles.iter().rev().take(LOOKAHEAD);
        let rows = self.rows[..own.count()].iter().rev().chain(above);
        rows.filter(|row| row.is_lone())
            .map(|row| Label::of(row.first()))
            .collect()
    }

    /// Whether it is more than a title or a note.
    pub fn has_content(&self) -> bool {
        let is_plain =
            |cell: &&str| Figure::parse(cell).is_some_and(|it| it.unit.is_none()) && !is_year(cell);
        let is_flattened = |row: &Row| {
            row.filled().filter(is_plain).nth(8).is_some() && !are_default(row.filled())
        };
        self.header != Header::Unknown
            || self.figure_rows() >= 2
            || self.rows.iter().take(LOOKAHEAD).any(is_flattened)
    }

    pub fn figure_rows(&self) -> usize {
        let rows = self.rows.iter().take(100 * LOOKAHEAD);
        rows.filter(|row| !row.is_lone() && row.has_figure())
            .count()
    }

    /// Whether it is a list with a header that passes the test.
    pub fn is_headed(&self, test: impl Fn(&Label) -> bool) -> bool {
        matches!(self.header, Header::Ends(_))
            && self.rows[0].filled().any(|it| test(&Label::of(it)))
    }

    /// Whether its title or its sheet calls it links, and neither calls it
    /// traffic.
    pub fn is_titled_links(&self) -> bool {
        let title = self.captions().into_iter().next().unwrap_or_default();
        let sheet = self.sheet();
        let names_links = title.says(LINK) || self.is_first && sheet.says(LINK | RING);
        let is_traffic = [title, sheet]
            .iter()
            .any(|it| it.says(TRAFFIC | TRAFFIC_TITLE) || it.says_word("matrix"));
        names_links && !is_traffic
    }

    pub fn is_links(&self) -> bool {
        let has_capacity = self.is_headed(|label| label.says(CAPACITY | SPEED));
        let has_value = self.is_headed(|label| label.names_value() && !label.says(VAGUE));
        let is_called_traffic = self.sheet().says(TRAFFIC | TRAFFIC_TITLE);
        let is_places = matches!(self.header, Header::Places(_));
        has_capacity && !has_value && !(is_called_traffic && self.is_first)
            || self.is_titled_links() && !is_places
    }
}
