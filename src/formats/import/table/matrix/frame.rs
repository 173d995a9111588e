//! Where a matrix's labels and figures stand, and what only stands beside it.

use std::collections::HashSet;

use crate::formats::figure::Unit;
use crate::formats::import::cells::grid::{Row, Source, is_amount, is_text};
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, ImportOptions, Role};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::table::account::chosen_roles;
use crate::formats::import::table::figures::is_nothing;
use crate::formats::import::table::square::Labels;
use crate::formats::import::table::words;
use crate::ring::limits;

/// How many rows and columns a matrix may have beyond its nodes'.
const SPARE: usize = 16;

pub struct Frame<'a> {
    pub head: Option<Row<'a>>,
    /// A row under the head that names each column's unit.
    pub units: Option<Row<'a>>,
    /// The column of the rows' labels.
    pub stub: Option<usize>,
    /// A column before it that parts the rows into periods.
    pub period: Option<usize>,
    pub body: Vec<Row<'a>>,
    /// The columns of figures.
    pub columns: Vec<usize>,
    /// 1 where the head has no corner cell, so that each label stands left of its column.
    pub shift: usize,
    /// What the user says that the rows' labels are.
    pub stub_role: Option<Role>,
    /// Whether a caption above the head calls the columns the sources.
    pub is_under_sources: bool,
}

impl<'a> Frame<'a> {
    pub fn new(
        titles: &[Row],
        mut body: Vec<Row<'a>>,
        margin: usize,
        labels: Labels,
        options: &ImportOptions,
    ) -> Result<Self> {
        let head = labels.columns.then(|| body.remove(0));
        let is_units = |row: &Row| {
            head.is_some()
                && row.cells_from(margin + 1).count() > 1
                && row.cells_from(margin + 1).all(|cell| {
                    let says_none = labels.rows && row.cell(margin).is_empty() && cell == "-";
                    says_none
                        || Unit::named_in(cell).is_some_and(|unit| !unit.is_line_rate)
                            && !is_amount(cell)
                })
        };
        let units = body.first().is_some_and(is_units).then(|| body.remove(0));
        let longest = body.iter().map(|row| row.len()).max().unwrap_or(0);
        if longest.max(head.map_or(0, Row::len)) > margin + limits::NODES + SPARE {
            return Err(limits::too_many_nodes("").into());
        }
        let shift = usize::from(
            labels.rows && head.is_some_and(|head| lacks_corner(head, &body, margin, longest)),
        );
        let end = longest.max(head.map_or(
            margin + usize::from(labels.rows) + body.len().min(limits::NODES + SPARE),
            |head| head.len() + shift,
        ));
        let headings: Vec<&str> = (0..end)
            .map(|column| head.map_or("", |head| head.cell(column.wrapping_sub(shift))))
            .collect();
        let chosen = chosen_roles(&headings, options)?;
        if let Some((column, _)) = chosen.iter().find(|(_, role)| {
            !matches!(
                role,
                Role::From | Role::To | Role::Value | Role::Period | Role::Ignore
            )
        }) {
            let cause = format!(
                "column {} has a role that only a list's columns have",
                column + 1
            );
            return Err(ImportError::new("role", cause).settled_by(ImportOption::Layout));
        }
        let given =
            |is_meant: fn(Role) -> bool| chosen.iter().copied().find(|&(_, role)| is_meant(role));
        let chosen_stub = given(|role| matches!(role, Role::From | Role::To));
        let stub = chosen_stub
            .map(|(column, _)| column)
            .or(labels.rows.then_some(margin));
        let is_under_sources = titles.last().is_some_and(|above| {
            above
                .cells_from(margin + 1)
                .any(|cell| words::says_only(cell, words::FROM))
        });
        let stub_role = chosen_stub.map(|(_, role)| role);
        let mut frame = Self {
            head,
            units,
            stub,
            period: None,
            body,
            columns: Vec::new(),
            shift,
            stub_role,
            is_under_sources,
        };
        let is_free = |column: usize| chosen.iter().all(|given| given.0 != column);
        frame.period = given(|role| role == Role::Period)
            .map(|(column, _)| column)
            .or_else(|| frame.find_period().filter(|&column| is_free(column)));
        let sides = frame.row_keys();
        let first = stub.map_or(margin, |stub| stub + 1);
        let edge = frame.edge(end, &sides);
        let is_read = |&column: &usize| match column {
            _ if !is_free(column) => chosen.contains(&(column, Role::Value)),
            // The labels may stand to the right of the figures.
            _ if column < first => {
                let label = frame.column_label(column);
                column + 1 < first && is_text(label) && sides.contains(&key(label))
            }
            _ => column < edge && !frame.is_aside(column, &sides),
        };
        frame.columns = (0..end).filter(is_read).collect();
        frame.drop_notes();
        Ok(frame)
    }

    fn row_keys(&self) -> HashSet<String> {
        self.body
            .iter()
            .take(2 * limits::NODES)
            .map(|&row| key(self.row_label(row)))
            .collect()
    }

    fn column_keys(&self) -> HashSet<String> {
        self.columns
            .iter()
            .map(|&column| key(self.column_label(column)))
            .collect()
    }

    /// Whether the labels down the side and along the top are mostly the same.
    fn is_matched(&self, rows: &HashSet<String>, columns: &HashSet<String>) -> bool {
        let shared = rows.intersection(columns).count();
        self.head.is_some()
            && self.stub.is_some()
            && shared >= 2
            && 2 * shared >= rows.len().min(columns.len())
    }

    /// Whether its labels match, or else it is square with an empty diagonal.
    pub fn is_evident(&self) -> bool {
        let is_square = self.body.len() == self.columns.len() && self.body.len() > 1;
        self.is_matched(&self.row_keys(), &self.column_keys())
            || is_square
                && self
                    .body
                    .iter()
                    .zip(&self.columns)
                    .all(|(row, &column)| is_nothing(row.cell(column)))
    }

    /// A column of times before the labels, where the labels come again.
    fn find_period(&self) -> Option<usize> {
        let is_timed = |&column: &usize| {
            let mut cells = self
                .body
                .iter()
                .map(|row| row.cell(column))
                .filter(|cell| !cell.is_empty())
                .peekable();
            words::says(self.column_label(column), words::TIME)
                || cells.peek().is_some() && cells.all(words::is_moment)
        };
        (0..self.stub?)
            .find(is_timed)
            .filter(|_| 2 * self.row_keys().len() <= self.body.len() + 1)
    }

    /// The first empty column before which each of the rows' nodes has had its own, or else `end`.
    fn edge(&self, end: usize, sides: &HashSet<String>) -> usize {
        let mut missing: HashSet<&String> =
            sides.iter().filter(|side| !words::is_total(side)).collect();
        let is_edge = |&column: &usize| {
            missing.remove(&key(self.column_label(column)));
            missing.is_empty()
                && self
                    .head
                    .iter()
                    .chain(&self.body)
                    .all(|row| row.cell(column).is_empty())
        };
        self.stub
            .and_then(|stub| (stub + 1..end).find(is_edge))
            .unwrap_or(end)
    }

    /// Whether the column is no node's: it holds notes, or is headed as a statistic.
    fn is_aside(&self, column: usize, sides: &HashSet<String>) -> bool {
        let label = self.column_label(column);
        let holds = |test: fn(&str) -> bool| self.body.iter().any(|row| test(row.cell(column)));
        let is_node = !label.is_empty() && (self.stub.is_none() || sides.contains(&key(label)));
        let is_note = || !holds(is_amount) && (label.is_empty() || holds(is_text));
        self.head.is_some() && !is_node && (is_note() || words::names_statistic(label))
    }

    /// Leaves out the rows at the foot that are no node's: statistics, and notes that stand apart or have no figures.
    fn drop_notes(&mut self) {
        let tops = self.column_keys();
        if !self.is_matched(&self.row_keys(), &tops) {
            return;
        }
        let last = self
            .body
            .iter()
            .rposition(|&row| tops.contains(&key(self.row_label(row))))
            .unwrap_or(0);
        let foot = self.body.split_off(last + 1);
        let mut above = self.body[last];
        let mut is_apart = false;
        let has_gaps = self
            .body
            .windows(2)
            .all(|pair| pair[0].number() + 1 < pair[1].number());
        let is_complete = tops
            .iter()
            .filter(|top| !words::mentions_total(top))
            .count()
            <= self.body.len();
        for row in foot {
            let label = self.row_label(row);
            let cells = self.columns.iter().map(|&column| row.cell(column));
            is_apart |= above.number() + 1 < row.number() && !has_gaps
                || words::is_total(self.row_label(above));
            let is_sparse =
                2 * cells.clone().filter(|cell| !cell.is_empty()).count() <= self.columns.len() + 1;
            let is_words = !cells.clone().any(is_amount) && row.filled().skip(1).any(is_text);
            let is_note =
                is_complete && (is_apart && is_sparse || is_words) || words::names_statistic(label);
            if !is_note || words::is_total(label) {
                self.body.push(row);
            }
            above = row;
        }
    }

    /// The column's label, without a unit in brackets.
    pub fn column_label(&self, column: usize) -> &'a str {
        words::without_unit(self.heading(column))
    }

    fn heading(&self, column: usize) -> &'a str {
        self.head
            .map_or("", |head| head.cell(column.wrapping_sub(self.shift)))
    }

    pub fn row_label(&self, row: Row<'a>) -> &'a str {
        self.stub.map_or("", |stub| row.cell(stub))
    }

    pub fn corner(&self) -> &'a str {
        self.stub
            .filter(|_| self.shift == 0)
            .map_or("", |stub| self.heading(stub))
    }

    /// The unit that the column's label names, or the cell under that.
    pub fn unit(&self, column: usize) -> Option<Unit> {
        let own = &self.heading(column)[self.column_label(column).len()..];
        Unit::named_in(own).or_else(|| Unit::named_in(self.units?.cell(column)))
    }

    /// Refuses rows whose figures cannot be put under their columns for sure.
    pub fn check_widths(&self) -> Result<()> {
        let end = self.columns.last().map_or(0, |last| last + 1);
        let widest = self.head.map_or(end, |head| head.width() + self.shift);
        let is_triangle = self
            .body
            .windows(2)
            .all(|pair| pair[0].width() + 1 == pair[1].width());
        for &row in &self.body {
            let is_uneven = match row.grid.source {
                Source::Sheet(_) => false,
                Source::Spaced => !(end..=widest.max(end)).contains(&row.width()) && !is_triangle,
                Source::Delimited(_) => {
                    row.width() < end && !is_triangle
                        || self.head.is_some() && row.len() > widest && !row.cell(widest).is_empty()
                }
            };
            if is_uneven && !words::is_total(self.row_label(row)) && !row.is_lone() {
                let cause = format!(
                    "{} cells, where the matrix has {widest}; write 0 for no traffic, and put quotes round a cell that holds the delimiter",
                    row.width()
                );
                return Err(ImportError::new(row.place(), cause));
            }
        }
        Ok(())
    }
}

fn lacks_corner(head: Row, body: &[Row], margin: usize, longest: usize) -> bool {
    let corner = head.cell(margin);
    let is_label = || {
        body.iter()
            .take(2 * limits::NODES)
            .any(|row| key(row.cell(margin)) == key(corner))
    };
    head.len() < longest && head.grid.source == Source::Spaced
        || !corner.is_empty()
            && is_label()
            && head.filled().filter(|&cell| cell == corner).count() == 1
}
