//! Tells a matrix from a list by its proportions and its diagonal, where no words or labels do.

use std::collections::HashSet;

use super::figures::is_nothing;
use super::header::LOOKAHEAD;
use super::words;
use crate::formats::import::cells::grid::{Row, is_amount, is_text};
use crate::formats::import::names::{key, whole_number};
use crate::formats::import::options::ImportOption;
use crate::formats::import::outcome::{ImportError, Result};
use crate::ring::limits;

/// Which sides of a matrix have labels.
#[derive(Clone, Copy)]
pub struct Labels {
    pub columns: bool,
    pub rows: bool,
}

pub const BOTH: Labels = Labels {
    columns: true,
    rows: true,
};
pub const NEITHER: Labels = Labels {
    columns: false,
    rows: false,
};
const TOP: Labels = Labels {
    columns: true,
    rows: false,
};

/// A table without its titles and remarks, which may be a matrix.
pub struct Square<'a> {
    pub rows: &'a [Row<'a>],
    pub margin: usize,
}

impl Square<'_> {
    /// The matrix's labels, or `None` for a list.
    pub fn labels(&self) -> Result<Option<Labels>> {
        let head = self.rows[0];
        let body = &self.rows[1..];
        let sample = &body[..body.len().min(LOOKAHEAD)];
        let mostly_text = |column| {
            let count =
                |test: fn(&str) -> bool| sample.iter().filter(|row| test(row.cell(column))).count();
            2 * count(is_text) > sample.len()
                || count(is_text) > count(is_amount).max(1) && count(is_amount) == 0
        };
        let has_words = head
            .cells_from(self.margin + 1)
            .any(|cell| is_text(cell) && !words::is_total(cell));
        let width = head.len().saturating_sub(self.margin);
        let height = self.rows.len();
        if body.is_empty() || mostly_text(self.margin + 1) || height > 2 * limits::NODES {
            return Ok(None);
        }
        let corner = head.cell(self.margin);
        let named_rows = body
            .iter()
            .any(|row| is_text(row.cell(self.margin)) && !words::is_total(row.cell(self.margin)));
        if !named_rows
            && (corner.is_empty() || !has_words && words::says(corner, "unnamed index idx row"))
            && (4..=5).contains(&width)
            && self.may_be_list(1)
        {
            return self.indexed(width - 1);
        }
        match (has_words, named_rows) {
            (true, true) => Ok(Some(BOTH)),
            (true, false) if self.has_rows_on_top() => Ok(Some(BOTH)),
            (true, false) if corner.is_empty() => {
                Ok(self.fits_numbered_rows(width - 1).then_some(BOTH))
            }
            (true, false) if width == body.len() => self.unless_list(body, TOP),
            (true, false) => Ok((width == height && width > 3 && self.is_no_list()
                || self.repeats_labels())
            .then_some(BOTH)),
            (false, true) if corner.is_empty() || words::says(corner, "from to source") => {
                Ok(Some(BOTH))
            }
            (false, true) => Ok(Some(Labels {
                columns: false,
                rows: true,
            })),
            (false, false) if is_text(corner) => {
                Ok((body.len() <= width || !self.may_be_list(1)).then_some(BOTH))
            }
            (false, false) if self.lacks_corner() => Ok(Some(BOTH)),
            (false, false)
                if width == body.len() && words::are_default(head.cells_from(self.margin)) =>
            {
                self.under_numbers()
            }
            (false, false) => self.labels_among_figures(),
        }
    }

    /// Whether two columns from this one on could be different numbered nodes in nearly every row.
    fn may_be_list(&self, offset: usize) -> bool {
        let node = |row: &Row, end: usize| whole_number(row.cell(self.margin + offset + end));
        let mut rows = self.rows[1..]
            .iter()
            .take(LOOKAHEAD)
            .filter(|row| !words::is_total(row.cell(self.margin)));
        rows.all(|row| node(row, 0).is_some() && node(row, 1).is_some())
    }

    /// Whether each row's number is the label of a column.
    fn has_rows_on_top(&self) -> bool {
        let top: HashSet<String> = self.rows[0].cells_from(self.margin + 1).map(key).collect();
        let side = self.rows[1..]
            .iter()
            .map(|row| row.cell(self.margin))
            .filter(|label| !words::is_total(label));
        side.clone().count() > 1
            && side
                .map(key)
                .all(|label| !label.is_empty() && top.contains(&label))
    }

    /// Whether rows that are only numbered can be the nodes of this many columns, and are no list with its index.
    fn fits_numbered_rows(&self, columns: usize) -> bool {
        let body = &self.rows[1..];
        let is_default = words::are_default(self.rows[0].cells_from(self.margin + 1));
        body.len().abs_diff(columns) <= 1
            && self.has_empty_diagonal(&body[..body.len().min(columns)], 1)
            || body.len() == columns && is_default
    }

    fn is_no_list(&self) -> bool {
        self.rows.len() > 5 || !self.may_be_list(1) || self.has_empty_diagonal(&self.rows[1..], 1)
    }

    /// A data frame of three or four columns beside its index: a small matrix, or a list of numbered nodes.
    fn indexed(&self, columns: usize) -> Result<Option<Labels>> {
        let head = self.rows[0];
        let body = &self.rows[1..];
        let own_cell = |row: &Row| {
            head.cells_from(0)
                .position(|label| key(label) == key(row.cell(self.margin)))
        };
        let crossings: Vec<&str> = body
            .iter()
            .take(LOOKAHEAD)
            .filter_map(|row| Some(row.cell(own_cell(row)?)))
            .collect();
        let has_totals = head
            .filled()
            .chain(body.iter().map(|row| row.cell(self.margin)))
            .any(words::is_total);
        let is_empty = crossings.len() >= 2
            && crossings.into_iter().all(is_nothing)
            && body.len() <= columns + 1;
        match () {
            () if is_empty || has_totals && body.len() <= columns + 1 => Ok(Some(BOTH)),
            () if body.len() != columns => Ok(None),
            () if self.has_empty_diagonal(body, 1) || columns > 3 && self.repeats_labels() => {
                Ok(Some(BOTH))
            }
            () => Err(small(body[0])),
        }
    }

    /// A square of figures under the row 0, 1, 2, and so on.
    fn under_numbers(&self) -> Result<Option<Labels>> {
        let body = &self.rows[1..];
        if body.len() == 3
            && self.rows[0].cell(self.margin) == "1"
            && !self.has_empty_diagonal(body, 0)
        {
            return Ok(None);
        }
        self.unless_list(body, TOP)
    }

    /// With figures everywhere, labels show only by standing the same down the side as along the top.
    fn labels_among_figures(&self) -> Result<Option<Labels>> {
        let head = self.rows[0];
        let corner = self.rows[0].cell(self.margin);
        let width = self
            .rows
            .iter()
            .map(|row| row.width().min(row.len() + 1))
            .max()
            .unwrap_or(0)
            .saturating_sub(self.margin);
        let top = head
            .cells_from(self.margin + 1)
            .filter(|cell| !words::is_total(cell));
        let is_counted = words::are_default(top.clone());

        if corner.is_empty()
            && (is_counted || self.repeats_labels() && !self.has_empty_diagonal(&self.rows[1..], 1))
        {
            return Ok(Some(BOTH));
        }
        if self.repeats_labels() && (corner.is_empty() || is_counted && top.count() > 2) {
            let cause = "the first row and column may be the nodes' numbers, or traffic";
            return Err(ImportError::new(head.place(), cause).settled_by(ImportOption::Layout));
        }
        let longest = self
            .rows
            .iter()
            .map(|row| row.len().saturating_sub(self.margin))
            .max()
            .unwrap_or(0);
        match self.rows.len() {
            height if height == longest || height == width => self.unless_list(self.rows, NEITHER),
            _ if longest > 4 => Ok(Some(NEITHER)),
            _ => Ok(None),
        }
    }

    /// Whether the first row is just the labels down the side, as in a printed data frame.
    fn lacks_corner(&self) -> bool {
        let head = self.rows[0];
        let body = &self.rows[1..];
        body.iter().all(|row| row.len() == head.len() + 1)
            && head
                .cells_from(self.margin)
                .eq(body.iter().map(|row| row.cell(self.margin)))
    }

    /// Whether the labels along the top all differ, and stand down the side too.
    fn repeats_labels(&self) -> bool {
        let labels = |cells: &mut dyn Iterator<Item = &str>| -> Vec<String> {
            cells
                .filter(|cell| !words::is_total(cell))
                .map(key)
                .collect()
        };
        let top = labels(&mut self.rows[0].cells_from(self.margin + 1));
        let side = labels(&mut self.rows[1..].iter().map(|row| row.cell(self.margin)));
        let distinct: HashSet<&String> = top.iter().collect();
        distinct.len() == top.len() && top.len() == side.len() && distinct == side.iter().collect()
    }

    /// Three or four rows of as many figures are also a list of demands between numbered nodes.
    fn unless_list(&self, body: &[Row], labels: Labels) -> Result<Option<Labels>> {
        if matches!(body.len(), 3 | 4) && !self.has_empty_diagonal(body, 0) {
            Err(small(body[0]))
        } else {
            Ok(Some(labels))
        }
    }

    fn has_empty_diagonal(&self, body: &[Row], offset: usize) -> bool {
        body.iter()
            .zip(self.margin + offset..)
            .all(|(row, column)| is_nothing(row.cell(column)))
    }
}

fn small(row: Row) -> ImportError {
    let cause = "this may be a small matrix, or a list of demands between numbered nodes";
    ImportError::new(row.place(), cause).settled_by(ImportOption::Layout)
}
