//! Where a matrix's labels and figures stand, and what only stands beside it.

use std::collections::HashSet;

use crate::formats::import::table::account::chosen_roles;
use crate::formats::import::table::figures::is_nothing;
use crate::formats::import::table::label::{
    Label, is_moment, is_total, mentions_total, says, split_unit,
};
use crate::formats::import::table::shape::is_unit;
use crate::formats::import::table::square::{Sides, Square};
use crate::formats::import::table::vocabulary::TIME;
use crate::formats::import::{
    ImportError, ImportOptions, Result, Role, Row, Source, is_amount, is_text, key, limits,
};

/// How many columns a matrix may have beyond its nodes'.
const SPARE: usize = 16;

#[derive(Default)]
pub struct Frame<'a> {
    pub head: Option<Row<'a>>,
    /// A row under the head that names each column's unit.
    pub units: Option<Row<'a>>,
    pub body: Vec<Row<'a>>,
    /// What stands over each column.
    pub headings: Vec<&'a str>,
    /// The column of the rows' labels, and what the user says that they are.
    pub stub: Option<usize>,
    pub stub_role: Option<Role>,
    /// A column before it that parts the rows into periods.
    pub period: Option<usize>,
    /// The columns of figures.
    pub columns: Vec<usize>,
    /// 1 where the head has no corner cell, so that each label stands left of
    /// its column.
    pub shift: usize,
}

impl<'a> Frame<'a> {
    /// Whether a column of a matrix can have the role.
    pub fn takes(role: Role) -> bool {
        use Role::{From, Ignore, Period, To, Value};
        matches!(role, From | To | Value | Period | Ignore)
    }

    pub fn new(square: &Square<'_, 'a>, sides: Sides, options: &ImportOptions) -> Result<Self> {
        let mut frame = Self::cut(square, sides)?;
        let chosen = chosen_roles(&frame.headings, options)?;
        if let Some((column, _)) = chosen.iter().find(|(_, role)| !Self::takes(*role)) {
            let cause = format!(
                "column {} has a role that only a list's columns have",
                column + 1
            );
            return Err(ImportError::new("role", cause));
        }
        let role = |column: usize| chosen.iter().rfind(|it| it.0 == column).map(|it| it.1);
        let having = |roles: &[Role]| {
            chosen
                .iter()
                .find(|it| roles.contains(&it.1))
                .map(|it| it.0)
        };

        frame.stub = having(&[Role::From, Role::To]).or(sides.stub);
        frame.stub_role = frame
            .stub
            .and_then(role)
            .filter(|it| matches!(it, Role::From | Role::To));
        frame.period =
            having(&[Role::Period]).or(frame.find_period().filter(|&it| role(it).is_none()));

        let side = frame.side();
        let first = frame.stub.map_or(square.margin, |stub| stub + 1);
        let edge = frame.edge(&side);
        let is_read = |&column: &usize| match (role(column), frame.top_label(column)) {
            (Some(role), _) => role == Role::Value,
            // The labels may stand to the right of the figures.
            (None, label) if column < first => {
                column + 1 < first && is_text(label) && side.contains(&key(label))
            }
            (None, _) => column < edge && !frame.is_aside(column, &side),
        };
        frame.columns = (0..frame.headings.len()).filter(is_read).collect();
        frame.drop_notes();
        Ok(frame)
    }

    /// Parts the head from the body.
    fn cut(square: &Square<'_, 'a>, sides: Sides) -> Result<Self> {
        let margin = sides.stub.unwrap_or(square.margin);
        let mut body = square.rows.to_vec();
        let head = sides.top.then(|| body.remove(0));
        let is_units = |row: &Row| {
            let cells = row.cells_from(margin + 1);
            let is_unlabelled = sides.stub.is_some() && row.cell(margin).is_empty();
            let units = cells
                .clone()
                .filter(|&it| is_unit(it) && (it != "-" || is_unlabelled));
            units.count() > 1 && !cells.clone().any(is_amount)
        };
        let units = (sides.top && body.first().is_some_and(is_units)).then(|| body.remove(0));

        let longest = body.iter().map(|row| row.len()).max().unwrap_or(0);
        let shift = usize::from(
            sides.stub.is_some()
                && head.is_some_and(|head| lacks_corner(head, &body, margin, longest)),
        );
        let as_square =
            square.margin + usize::from(sides.stub.is_some()) + body.len().min(limits::NODES);
        let end = longest.max(head.map_or(as_square, |head| head.len() + shift));
        if end > square.margin + limits::NODES + SPARE {
            return Err(limits::too_many_nodes("").into());
        }

        let heading = |column: usize| head.map_or("", |head| head.cell(column.wrapping_sub(shift)));
        let headings = (0..end).map(heading).collect();
        Ok(Self {
            head,
            units,
            body,
            headings,
            shift,
            ..Self::default()
        })
    }

    /// The column's label, without a unit in brackets.
    pub fn top_label(&self, column: usize) -> &'a str {
        split_unit(self.headings.get(column).unwrap_or(&"")).0
    }

    pub fn side_label(&self, row: Row<'a>) -> &'a str {
        self.stub.map_or("", |stub| row.cell(stub))
    }

    pub fn corner(&self) -> Label {
        Label::of(
            self.stub
                .and_then(|stub| self.headings.get(stub))
                .unwrap_or(&""),
        )
    }

    fn side(&self) -> HashSet<String> {
        let rows = self.body.iter().take(2 * limits::NODES);
        rows.map(|&row| key(self.side_label(row))).collect()
    }

    fn top(&self) -> HashSet<String> {
        let labels = self.columns.iter().map(|&at| self.top_label(at));
        labels.map(key).collect()
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.body.iter().map(move |row| row.cell(column))
    }

    /// Whether the labels down the side and along the top are mostly the same.
    fn is_matched(&self) -> bool {
        let (side, top) = (self.side(), self.top());
        let shared = side.intersection(&top).count();
        shared >= 2 && 2 * shared >= side.len().min(top.len())
    }

    /// Whether its labels match, or else it is square with an empty diagonal.
    pub fn is_evident(&self) -> bool {
        let is_square = self.body.len() == self.columns.len() && self.body.len() > 1;
        let mut diagonal = self.body.iter().zip(&self.columns);
        self.is_matched() || is_square && diagonal.all(|(row, &at)| is_nothing(row.cell(at)))
    }

    /// A column of times before the labels, where the labels come again.
    fn find_period(&self) -> Option<usize> {
        let is_timed = |&column: &usize| {
            let has_moments = self.cells(column).any(is_moment)
                && self.cells(column).all(|it| it.is_empty() || is_moment(it));
            has_moments || says(self.top_label(column), TIME)
        };
        let labels_recur = 2 * self.side().len() <= self.body.len() + 1;
        (0..self.stub?).find(is_timed).filter(|_| labels_recur)
    }

    /// The first empty column before which each of the rows' nodes has had its
    /// own.
    fn edge(&self, side: &HashSet<String>) -> usize {
        let mut missing: HashSet<&String> = side.iter().filter(|it| !is_total(it)).collect();
        let is_edge = |&column: &usize| {
            missing.remove(&key(self.top_label(column)));
            missing.is_empty()
                && self.headings[column].is_empty()
                && self.cells(column).all(str::is_empty)
        };
        let end = self.headings.len();
        let mut columns = self.stub.map_or(end, |stub| stub + 1)..end;
        columns.find(is_edge).unwrap_or(end)
    }

    /// Whether the column is no node's: it holds notes, or is headed as a
    /// statistic.
    fn is_aside(&self, column: usize, side: &HashSet<String>) -> bool {
        let label = self.top_label(column);
        let is_node = !label.is_empty() && (self.stub.is_none() || side.contains(&key(label)));
        let is_note = || {
            !self.cells(column).any(is_amount)
                && (label.is_empty() || self.cells(column).any(is_text))
        };
        self.head.is_some() && !is_node && (is_note() || Label::of(label).names_statistic())
    }

    /// Leaves out the rows at the foot that are no node's: statistics, and
    /// notes that stand apart or have no figures.
    fn drop_notes(&mut self) {
        let top = self.top();
        let last = self.body.iter().rposition(|&row| {
            top.contains(&key(self.side_label(row))) && !is_total(self.side_label(row))
        });
        let Some(last) = last.filter(|_| self.is_matched()) else {
            return;
        };
        let foot = self.body.split_off(last + 1);
        let is_complete = top.iter().filter(|it| !mentions_total(it)).count() <= self.body.len();
        let is_double_spaced = self.body.windows(2).all(|it| it[1].is_apart_from(it[0]));

        let (mut above, mut is_apart) = (self.body[last], false);
        for row in foot {
            is_apart |=
                row.is_apart_from(above) && !is_double_spaced || is_total(self.side_label(above));
            above = row;

            let cells = self.columns.iter().map(|&column| row.cell(column));
            let is_sparse =
                2 * cells.clone().filter(|it| !it.is_empty()).count() <= self.columns.len() + 1;
            let is_words = !cells.clone().any(is_amount) && row.filled().skip(1).any(is_text);
            let label = self.side_label(row);
            let is_note = is_complete && (is_apart && is_sparse || is_words)
                || Label::of(label).names_statistic();
            if !is_note || is_total(label) {
                self.body.push(row);
            }
        }
    }

    /// Refuses rows whose figures cannot be put under their columns for sure.
    pub fn check_widths(&self) -> Result<()> {
        let end = self.columns.last().map_or(0, |last| last + 1);
        let widest = self.head.map_or(end, |head| head.width() + self.shift);
        let is_triangle = self
            .body
            .windows(2)
            .all(|it| it[0].width() + 1 == it[1].width());
        let is_uneven = |row: Row| match row.grid.source {
            Source::Sheet(_) => false,
            _ if row.width() < end => !is_triangle,
            Source::Spaced => row.width() > widest.max(end) && !is_triangle,
            Source::Delimited(_) => self.head.is_some() && !row.cell(widest).is_empty(),
        };

        let mut rows = self
            .body
            .iter()
            .filter(|&&row| is_uneven(row) && !row.is_lone());
        let Some(row) = rows.find(|&&row| !is_total(self.side_label(row))) else {
            return Ok(());
        };
        let advice = "write 0 for no traffic, and put quotes round a cell that holds the delimiter";
        let cause = format!(
            "{} cells, where the matrix has {widest}; {advice}",
            row.width()
        );
        Err(ImportError::new(row.place(), cause))
    }
}

fn lacks_corner(head: Row, body: &[Row], margin: usize, longest: usize) -> bool {
    let corner = head.cell(margin);
    let is_short = head.len() < longest && head.grid.source == Source::Spaced;
    let is_once = head.filled().filter(|&cell| cell == corner).count() == 1;
    let mut rows = body.iter().take(2 * limits::NODES);
    is_short || is_once && rows.any(|row| key(row.cell(margin)) == key(corner))
}
