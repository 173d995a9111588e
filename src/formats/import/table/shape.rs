//! Tells a list from a matrix, and finds a matrix's labels, where the header's words do not.

use std::collections::HashSet;

use super::columns::Table;
use super::grid::{Row, Source};
use super::matrix::Frame;
use super::section::{Header, LOOKAHEAD, Section};
use super::{report_skipped, words};
use crate::formats::figure::{Figure, is_blank, is_figure, is_text};
use crate::formats::import::names::key;
use crate::formats::import::{Context, ImportError, ImportOption, Layout, Result};
use crate::ring::limits;

pub enum Shape<'a> {
    List(Table<'a>),
    Matrix(Frame<'a>),
}

/// Which sides of a matrix have labels.
#[derive(Clone, Copy)]
struct Labels {
    columns: bool,
    rows: bool,
}

const BOTH: Labels = Labels { columns: true, rows: true };
const NEITHER: Labels = Labels { columns: false, rows: false };

pub fn no_table() -> ImportError {
    let cause = "no traffic found: expected an instance file, a share link, an SNDlib network, a traffic matrix, \
        or a list with the columns from, to and value";
    ImportError::new("", cause)
}

pub fn of<'a>(section: &Section<'a>, context: &mut Context) -> Result<Shape<'a>> {
    let layout = context.options.layout.or(context.options.columns.as_ref().map(|_| Layout::List));
    if section.header != Header::Unknown && matches!(layout, None | Some(Layout::List)) {
        return Ok(Shape::List(Table::of(section)));
    }
    let start = start(section.rows).ok_or_else(no_table)?;
    let (titles, rows) = section.rows.split_at(start);
    let margin = margin(rows);
    let heads: HashSet<String> = rows[0].filled().map(key).collect();
    // A node that sends nothing has a row with its label alone.
    let is_remark =
        |row: &Row| row.is_lone() && row.filled().all(|cell| is_text(cell) && !heads.contains(&key(cell)));
    let (remarks, table): (Vec<Row>, Vec<Row>) =
        rows.iter().partition(|row| is_remark(row) || is_rule(**row) || is_comment(**row));
    let labels = match layout {
        _ if table.is_empty() => return Err(no_table()),
        Some(Layout::List) => None,
        Some(Layout::BareMatrix) => Some(NEITHER),
        Some(_) => Some(
            Square { rows: &table, margin }
                .labels()
                .ok()
                .flatten()
                .filter(|l| l.rows || l.columns)
                .unwrap_or(BOTH),
        ),
        None => Square { rows: &table, margin }.labels()?,
    };
    let Some(labels) = labels else {
        report_skipped(titles, "as titles", context);
        return Ok(Shape::List(Table::without_known_header(rows)));
    };
    report_skipped(&[titles, &remarks].concat(), "as titles or remarks", context);
    Ok(Shape::Matrix(Frame::new(titles, table, margin, labels.columns, labels.rows)))
}

/// Whether the row is a line drawn with dashes, as under the header of a table in plain text.
pub fn is_rule(row: Row) -> bool {
    row.filled().all(|cell| cell.len() >= 3 && cell.bytes().all(|byte| b"-=:+_ ".contains(&byte)))
}

/// The table's first column. One that holds just a caption for the rows, such as `Source`, is not part of it.
fn margin(rows: &[Row]) -> usize {
    let sample = rows.iter().take(LOOKAHEAD).filter(|row| !row.is_lone() || row.filled().all(is_figure));
    let first = sample.clone().map(|row| row.margin()).min().unwrap_or(0);
    let texts = |column: usize| sample.clone().filter(|row| is_text(row.cell(column))).count();
    let is_caption = sample.clone().filter(|row| row.margin() == first).count() == 1 && texts(first) == 1;
    first + usize::from(is_caption && texts(first + 1) >= 2)
}

fn is_comment(row: Row) -> bool {
    let first = row.cell(row.margin());
    first.starts_with("# ") || first.starts_with('#') && row.grid.source == Source::Spaced
}

/// The first row of the table itself, below any titles: its header if it has one.
pub fn start(rows: &[Row]) -> Option<usize> {
    let sample = &rows[..rows.len().min(2 * LOOKAHEAD)];
    let is_data = |row: &&Row| !row.is_lone() && row.filled().any(is_figure);
    let texts = |row: &Row| row.filled().filter(|cell| is_text(cell)).count();
    let mut typical: Vec<(usize, usize)> =
        sample.iter().filter(is_data).map(|row| (row.width(), texts(row))).collect();
    typical.sort_unstable();
    let (width, usual_texts) = *typical.get(typical.len() / 2)?;
    let is_spaced = rows[0].grid.source == Source::Spaced;
    // Such as `Year,2026`.
    let is_pair = |row: &Row| {
        let is_short = row.len() == 2 || row.len() == row.margin() + 2 && is_data(&row);
        width > 2 && is_short && is_text(row.cell(row.margin()))
    };
    let is_prose = |row: &Row| is_spaced && (row.len() > width || texts(row) > usual_texts + 1);
    let top = sample.iter().take_while(|row| row.is_lone() || is_comment(**row) || is_pair(row)).count();
    let first =
        top + sample[top..].iter().position(|row| is_data(&row) && !is_comment(*row) && !is_prose(row))?;
    let above = (top..first)
        .rfind(|&above| !sample[above].is_lone() && !is_rule(sample[above]) && !is_comment(sample[above]));
    let is_head = |&above: &usize| {
        sample[above].len() >= sample[first].len().saturating_sub(1).max(2)
            && (!is_spaced || sample[above].len() <= width)
    };
    Some(above.filter(is_head).unwrap_or(first))
}

/// A table without its titles and remarks, which may be a matrix.
struct Square<'a> {
    rows: &'a [Row<'a>],
    margin: usize,
}

impl Square<'_> {
    /// The matrix's labels, or `None` for a list.
    fn labels(&self) -> Result<Option<Labels>> {
        let (head, body) = (self.rows[0], &self.rows[1..]);
        let sample = &body[..body.len().min(LOOKAHEAD)];
        let mostly_text =
            |column| 2 * sample.iter().filter(|row| is_text(row.cell(column))).count() > sample.len();
        let has_words = head.cells_from(self.margin + 1).any(|cell| is_text(cell) && !words::is_total(cell));
        let (width, height) = (head.len() - self.margin, self.rows.len());
        if body.is_empty() || mostly_text(self.margin + 1) || height > 2 * limits::NODES {
            return Ok(None);
        }
        let corner = head.cell(self.margin);
        let named_rows =
            body.iter().any(|row| is_text(row.cell(self.margin)) && !words::is_total(row.cell(self.margin)));
        match (has_words, named_rows) {
            (true, true) => Ok(Some(BOTH)),
            (true, false) if corner.is_empty() => Ok(Some(BOTH)),
            (true, false) if width == body.len() => {
                self.unless_list(body, Labels { columns: true, rows: false })
            }
            (true, false) => Ok((width == height && width > 3 || self.repeats_labels()).then_some(BOTH)),
            (false, true) if corner.is_empty() || words::says(corner, "from to source") => Ok(Some(BOTH)),
            (false, true) => Ok(Some(Labels { columns: false, rows: true })),
            (false, false) if is_text(corner) => Ok(Some(BOTH)),
            (false, false) => self.labels_among_figures(),
        }
    }

    /// With figures everywhere, labels show only by standing the same down the side as along the top.
    fn labels_among_figures(&self) -> Result<Option<Labels>> {
        let (head, corner) = (self.rows[0], self.rows[0].cell(self.margin));
        let width =
            self.rows.iter().map(|row| row.width().min(row.len() + 1)).max().unwrap_or(0) - self.margin;
        let top: Vec<&str> = head.cells_from(self.margin + 1).filter(|cell| !words::is_total(cell)).collect();
        let counts_from =
            |first: usize| top.iter().zip(first..).all(|(cell, number)| cell.parse() == Ok(number));
        let is_counted = top.len() >= 2 && (counts_from(0) || counts_from(1));
        if self.lacks_corner() {
            return Ok(Some(BOTH));
        }
        if corner.is_empty()
            && (is_counted || self.repeats_labels() && !self.has_empty_diagonal(&self.rows[1..], 1))
        {
            return Ok(Some(BOTH));
        }
        if self.repeats_labels() && (corner.is_empty() || is_counted && top.len() > 2) {
            return Err(ambiguous(head, "the first row and column may be the nodes' numbers, or traffic"));
        }
        let longest = self.rows.iter().map(|row| row.len() - self.margin.min(row.len())).max().unwrap_or(0);
        match self.rows.len() {
            height if height == longest || height == width => self.unless_list(self.rows, NEITHER),
            _ if longest > 4 => Ok(Some(NEITHER)),
            _ => Ok(None),
        }
    }

    /// Whether the first row is just the labels down the side, as in a printed data frame.
    fn lacks_corner(&self) -> bool {
        let (head, body) = (self.rows[0], &self.rows[1..]);
        body.iter().all(|row| row.len() == head.len() + 1)
            && head.cells_from(self.margin).eq(body.iter().map(|row| row.cell(self.margin)))
    }

    /// Whether the labels along the top all differ, and stand down the side too.
    fn repeats_labels(&self) -> bool {
        let labels = |cells: &mut dyn Iterator<Item = &str>| -> Vec<String> {
            cells.filter(|cell| !words::is_total(cell)).map(key).collect()
        };
        let top = labels(&mut self.rows[0].cells_from(self.margin + 1));
        let side = labels(&mut self.rows[1..].iter().map(|row| row.cell(self.margin)));
        let distinct: HashSet<&String> = top.iter().collect();
        distinct.len() == top.len() && top.len() == side.len() && distinct == side.iter().collect()
    }

    /// Three or four rows of as many figures are also a list of demands between numbered nodes.
    fn unless_list(&self, body: &[Row], labels: Labels) -> Result<Option<Labels>> {
        if matches!(body.len(), 3 | 4) && !self.has_empty_diagonal(body, 0) {
            return Err(ambiguous(
                body[0],
                "this may be a small matrix, or a list of demands between numbered nodes",
            ));
        }
        Ok(Some(labels))
    }

    fn has_empty_diagonal(&self, body: &[Row], offset: usize) -> bool {
        let is_zero = |cell| is_blank(cell) || Figure::parse(cell).is_some_and(|figure| figure.is_zero());
        body.iter().enumerate().all(|(index, row)| is_zero(row.cell(self.margin + offset + index)))
    }
}

fn ambiguous(row: Row, cause: &str) -> ImportError {
    ImportError::new(row.place(), cause).settled_by(ImportOption::Layout)
}
