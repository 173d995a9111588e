//! Tells a matrix from a list by its proportions and its diagonal, where no
//! matching names do.

use std::collections::HashSet;

use super::figures::{is_name, is_nothing};
use super::header::LOOKAHEAD;
use super::label::{Label, are_default, is_total, says};
use super::vocabulary::{FROM, INDEX, PART, TO};
use crate::formats::import::{
    ImportError, ImportOption, Result, Row, is_amount, is_text, key, limits, whole_number,
};

/// Where a matrix has labels: along its top, and in which column.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sides {
    pub top: bool,
    pub stub: Option<usize>,
}

impl Sides {
    pub const NONE: Self = Self {
        top: false,
        stub: None,
    };
    const TOP: Self = Self {
        top: true,
        stub: None,
    };

    pub fn both(stub: usize) -> Self {
        Self {
            top: true,
            stub: Some(stub),
        }
    }
}

/// A table without its titles and remarks, which may be a matrix.
pub struct Square<'r, 'a> {
    pub rows: &'r [Row<'a>],
    pub margin: usize,
}

impl Square<'_, '_> {
    /// The matrix's labels, or `None` for a list.
    pub fn sides(&self) -> Result<Option<Sides>> {
        let (head, body) = (self.rows[0], &self.rows[1..]);
        let (margin, corner) = (self.margin, head.cell(self.margin));
        if body.is_empty() || body.len() > 2 * limits::NODES {
            return Ok(None);
        }

        // Names in the second column are targets, unless the first just numbers
        // them as the top does.
        if self.holds_names(margin + 1) {
            let is_numbered =
                are_default(head.cells_from(margin + 2)) && head.len() == margin + 2 + body.len();
            let is_matrix = is_numbered && !self.holds_names(margin + 2) && self.is_hollow(body, 2);
            return Ok(is_matrix.then_some(Sides::both(margin + 1)));
        }

        let is_word = |cell: &str| is_text(cell) && !is_total(cell);
        let has_words_on_top = head.cells_from(margin + 1).any(is_word);
        if body.iter().any(|row| is_word(row.cell(margin))) {
            let top = has_words_on_top || corner.is_empty() || says(corner, FROM | TO);
            return Ok(Some(Sides {
                top,
                stub: Some(margin),
            }));
        }
        if has_words_on_top && self.is_headed_list() {
            return Ok(None);
        }
        let is_headed = has_words_on_top || is_text(corner);
        match self.numbered_rows(has_words_on_top)? {
            Some(sides) => Ok(Some(sides)),
            None if has_words_on_top && self.width() == body.len() && !corner.is_empty() => {
                self.unless_list(body, Sides::TOP)
            }
            None if is_headed || corner.is_empty() && self.is_indexed_list() => Ok(None),
            None => self.among_figures(),
        }
    }

    /// The labels, if the first row is a header and the numbers down the side
    /// are nodes.
    fn numbered_rows(&self, has_words_on_top: bool) -> Result<Option<Sides>> {
        let (head, body) = (self.rows[0], &self.rows[1..]);
        let corner = head.cell(self.margin);
        let (top, side) = (self.top(), self.side());
        let is_square = top.len() == side.len();
        let is_shown =
            is_square && self.is_hollow(&body[..side.len()], 1) || self.is_hollow_by_label();

        // A data frame of three or four columns beside its index is a small
        // matrix, or a list.
        let is_index = corner.is_empty() || !has_words_on_top && says(corner, INDEX);
        let has_totals = top.len() + 1 < self.width() || side.len() < body.len();
        if is_index && self.is_indexed_list() && !is_shown && !has_totals {
            let is_matrix = is_square && top.len() > 3 && self.repeats_labels();
            return if is_square && !is_matrix {
                Err(self.small())
            } else {
                Ok(is_matrix.then_some(Sides::both(self.margin)))
            };
        }

        let is_counted = are_default(top.iter().map(String::as_str))
            || are_default(head.cells_from(self.margin + 1));
        let are_on_top = side.len() > 1 && side.iter().all(|label| top.contains(label));
        let is_matrix = match (has_words_on_top, corner) {
            (true, "") => are_on_top || is_shown || is_square && is_counted,
            (true, _) => {
                are_on_top
                    || is_square
                        && top.len() > 2
                        && (is_shown || top.len() > 4 || !self.has_ends(1))
            }
            (false, "") => {
                is_counted || self.repeats_labels() && (is_shown || !self.is_hollow(self.rows, 0))
            }
            (false, _) if is_text(corner) => body.len() <= self.width() || !self.has_ends(1),
            // A printed data frame has no corner.
            (false, _) => {
                body.iter().all(|it| it.len() == head.len() + 1)
                    && head.filled().eq(body.iter().map(|it| it.first()))
            }
        };
        Ok(is_matrix.then_some(Sides::both(self.margin)))
    }

    /// With figures everywhere, labels show only by counting up, or by standing
    /// down the side too.
    fn among_figures(&self) -> Result<Option<Sides>> {
        let (head, body) = (self.rows[0], &self.rows[1..]);
        if self.width() == body.len() && are_default(head.cells_from(self.margin)) {
            let is_demand = body.len() == 3 && head.first() == "1" && !self.is_hollow(body, 0);
            return if is_demand {
                Ok(None)
            } else {
                self.unless_list(body, Sides::TOP)
            };
        }
        let top = self.top();
        if self.repeats_labels() && top.len() > 2 && are_default(top.iter().map(String::as_str)) {
            let cause = "the first row and column may be the nodes' numbers, or traffic";
            return Err(ImportError::ask(ImportOption::Layout, head.place(), cause));
        }

        // A last cell that is empty on the diagonal still counts.
        let widest = |width: fn(&Row) -> usize| {
            self.rows
                .iter()
                .map(width)
                .max()
                .unwrap_or(0)
                .saturating_sub(self.margin)
        };
        let (filled, written) = (
            widest(|row| row.len()),
            widest(|row| row.width().min(row.len() + 1)),
        );
        if [filled, written].contains(&self.rows.len()) {
            return self.unless_list(self.rows, Sides::NONE);
        }
        Ok((filled > 4).then_some(Sides::NONE))
    }

    fn width(&self) -> usize {
        self.rows[0].len().saturating_sub(self.margin)
    }

    fn top(&self) -> Vec<String> {
        keys(self.rows[0].cells_from(self.margin + 1))
    }

    fn side(&self) -> Vec<String> {
        keys(self.rows[1..].iter().map(|row| row.cell(self.margin)))
    }

    fn holds_names(&self, column: usize) -> bool {
        let cells = self.rows[1..]
            .iter()
            .take(LOOKAHEAD)
            .map(|row| row.cell(column));
        let names = cells.clone().filter(|cell| is_name(cell)).count();
        2 * names > cells.clone().count() || names > 1 && !cells.clone().any(is_amount)
    }

    /// Whether two columns from this one on could be numbered nodes in every
    /// row.
    fn has_ends(&self, offset: usize) -> bool {
        let is_node =
            |row: &Row, end: usize| whole_number(row.cell(self.margin + offset + end)).is_some();
        let mut rows = self.rows[1..].iter().take(LOOKAHEAD);
        rows.all(|row| is_node(row, 0) && is_node(row, 1) || is_total(row.first()))
    }

    /// Whether two columns of numbered nodes are followed by one that is headed
    /// as traffic.
    fn is_headed_list(&self) -> bool {
        let mut labels = self.rows[0].cells_from(self.margin + 2).map(Label::of);
        let has_traffic = labels.any(|it| it.names_value() || it.names_period() || it.says(PART));
        let is_hollow = [0, 1].map(|offset| self.is_hollow(&self.rows[1..], offset));
        has_traffic && self.has_ends(0) && !is_hollow.contains(&true)
    }

    fn is_indexed_list(&self) -> bool {
        (4..=5).contains(&self.width()) && self.has_ends(1)
    }

    /// Whether the labels along the top all differ, and stand down the side
    /// too.
    fn repeats_labels(&self) -> bool {
        let (top, side) = (self.top(), self.side());
        let distinct: HashSet<&String> = top.iter().collect();
        distinct.len() == top.len() && top.len() == side.len() && distinct == side.iter().collect()
    }

    /// Whether these rows have an empty diagonal, which begins `offset` columns
    /// in.
    fn is_hollow(&self, rows: &[Row], offset: usize) -> bool {
        let mut diagonal = rows.iter().zip(self.margin + offset..);
        diagonal.all(|(row, column)| is_nothing(row.cell(column)))
    }

    /// Whether nothing stands where a row meets the column of its own label, as
    /// in a pivot table.
    fn is_hollow_by_label(&self) -> bool {
        let top: Vec<String> = self.rows[0].cells_from(0).map(key).collect();
        let column = |row: &Row| top.iter().position(|it| *it == key(row.cell(self.margin)));
        let rows = self.rows[1..]
            .iter()
            .take(LOOKAHEAD)
            .filter(|it| !is_total(it.first()));
        let crossings: Vec<&str> = rows
            .filter_map(|row| Some(row.cell(column(row)?)))
            .collect();
        crossings.len() >= 2
            && crossings.into_iter().all(is_nothing)
            && self.rows.len() <= self.width() + 1
    }

    /// Three or four rows of as many figures are also a list of demands between
    /// numbered nodes.
    fn unless_list(&self, body: &[Row], sides: Sides) -> Result<Option<Sides>> {
        let may_be_list = matches!(body.len(), 3 | 4) && !self.is_hollow(body, 0);
        if may_be_list {
            Err(self.small())
        } else {
            Ok(Some(sides))
        }
    }

    fn small(&self) -> ImportError {
        let cause = "this may be a small matrix, or a list of demands between numbered nodes";
        ImportError::ask(ImportOption::Layout, self.rows[0].place(), cause)
    }
}

fn keys<'a>(labels: impl Iterator<Item = &'a str>) -> Vec<String> {
    labels.filter(|it| !is_total(it)).map(key).collect()
}
