//! A series with a flattened matrix in each row, bare or under headers that name the pairs.

use super::account::{Account, chosen_roles};
use super::figures::{FigureReader, any_unit, is_nothing};
use super::header::LOOKAHEAD;
use super::pairs::Splitter;
use super::periods::Periods;
use super::words::{self, without_unit as label};
use crate::formats::figure::Unit;
use crate::formats::import::cells::grid::{Row, Source, is_amount, is_text};
use crate::formats::import::context::Context;
use crate::formats::import::options::{ImportOption, Role};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::traffic::{Extras, Traffic};
use crate::formats::json::excerpt;
use crate::ring::{Demand, Node};

pub struct Series<'a> {
    head: Option<Row<'a>>,
    /// A row under the head, which may name the units.
    units: Option<Row<'a>>,
    body: Vec<Row<'a>>,
    /// The first column of traffic. Those before it label the period.
    first: usize,
    pairs: PairLabels,
}

enum PairLabels {
    /// In the headers, after a prefix of this length that they all have.
    Named(Splitter, usize),
    /// Row by row, of this many nodes.
    Flattened(usize),
}

impl<'a> Series<'a> {
    /// The rows as a series, if they can be one. Unless the user `insists`, they must be nothing else.
    pub fn propose(rows: &[Row<'a>], insists: bool) -> Option<Self> {
        Self::named(rows, insists).or_else(|| Self::flattened(rows, insists))
    }

    fn named(rows: &[Row<'a>], insists: bool) -> Option<Self> {
        let is_units = |row: &&Row| {
            rows.len() > 2
                && !row
                    .filled()
                    .any(|cell| is_amount(cell) || words::is_moment(cell))
        };
        let units = rows.get(1).filter(is_units).copied();
        let &head = rows.first()?;
        let body = &rows[1 + usize::from(units.is_some())..];
        let next = body.first()?;
        let is_lead = |&column: &usize| {
            let heading = head.cell(column);
            heading.is_empty()
                || is_text(next.cell(column))
                || words::says_only(heading, words::TIME)
                || words::says(heading, "time index id")
        };
        let first = (0..head.len()).take_while(is_lead).count();
        let may_be_pair = |column: &usize| !is_lead(column) && !words::is_total(head.cell(*column));
        let pairs: Vec<&str> = (first..head.len())
            .filter(may_be_pair)
            .map(|column| label(head.cell(column)))
            .collect();
        let labels = || pairs.iter().copied();
        let stem = labels().next()?.split_inclusive(['_', ' ', ':']).next()?;
        let prefixes = [
            Some(0),
            labels()
                .all(|label| label.starts_with(stem))
                .then_some(stem.len()),
        ];
        let (splitter, prefix) = prefixes.into_iter().flatten().find_map(|prefix| {
            let splitter = Splitter::of(labels().map(|label| &label[prefix..]))?;
            (splitter.recurs || insists || splitter.is_arrow() && labels().count() > 2)
                .then_some((splitter, prefix))
        })?;
        // `A→B` and `B→A` beside two names are the directions of a list.
        let is_list = labels().count() <= 2
            && next
                .filled()
                .filter(|cell| is_text(cell) && !words::is_moment(cell))
                .count()
                > 0;
        let is_pair = |column: usize| {
            label(head.cell(column))
                .get(prefix..)
                .and_then(|label| splitter.split(label))
                .is_some()
        };
        let first = (first..head.len()).find(|&column| is_pair(column))?;
        (insists || !is_list && is_text(head.cell(first))).then(|| Self {
            head: Some(head),
            units,
            body: body.to_vec(),
            first,
            pairs: PairLabels::Named(splitter, prefix),
        })
    }

    fn flattened(rows: &[Row<'a>], insists: bool) -> Option<Self> {
        let top = *rows.first()?;
        let is_head =
            rows.len() > 1 && (words::are_default(top.filled().skip(1)) || !top.has_figure());
        let body = &rows[usize::from(is_head)..];
        let margin = body[0].margin().min(top.margin());
        let end = body.iter().take(LOOKAHEAD).map(|row| row.len()).max()?;
        let nodes = (end - margin).isqrt();
        let first = end - nodes * nodes;
        let sample = || body.iter().take(LOOKAHEAD);
        let is_flat_empty = sample()
            .all(|row| (0..nodes).all(|node| is_nothing(row.cell(first + node * (nodes + 1)))));
        let is_diagonal_empty = |first: usize| {
            body.len() > 1
                && sample()
                    .zip(first..)
                    .all(|(row, column)| is_nothing(row.cell(column)))
        };
        let is_timed = |column| sample().all(|row| words::is_moment(row.cell(column)));
        let is_square = body.len().abs_diff(end - margin) <= 1;
        let has_lead = first > margin;
        let is_likely = nodes >= 3
            && first - margin <= 2
            && sample().all(|row| !row.cells_from(first).any(is_text))
            && (is_flat_empty && !is_square
                || ![first, margin, margin + 1]
                    .into_iter()
                    .any(is_diagonal_empty))
            && (is_flat_empty || !is_square && (!has_lead && !is_head || is_timed(margin)))
            && (!is_head || is_flat_empty || words::are_default(top.cells_from(first)));
        (is_likely || insists && nodes >= 2).then(|| Self {
            head: is_head.then_some(top),
            units: None,
            body: body.to_vec(),
            first,
            pairs: PairLabels::Flattened(nodes),
        })
    }

    /// Whether the column labels the periods.
    fn is_timed(&self, column: usize) -> bool {
        let is_headed = self
            .head
            .is_some_and(|head| words::says_only(head.cell(column), words::TIME));
        column < self.first || is_headed && matches!(self.pairs, PairLabels::Named(..))
    }

    fn holds_notes(&self, column: usize) -> bool {
        let cells = || self.body.iter().map(|row| row.cell(column));
        !cells().any(is_amount) && cells().any(is_text)
    }

    /// Each column of traffic, with its ends.
    fn columns(
        &self,
        traffic: &mut Traffic,
        context: &mut Context,
    ) -> Result<Vec<(usize, Node, Node)>> {
        let width = self
            .body
            .iter()
            .chain(&self.head)
            .map(|row| row.len())
            .max()
            .unwrap_or(0);
        let headings: Vec<&str> = (0..width)
            .map(|column| self.head.map_or("", |head| head.cell(column)))
            .collect();
        let chosen = chosen_roles(&headings, context.options)?;
        let place = |column: usize| self.head.unwrap_or(self.body[0]).cell_place(column);
        let mut columns = Vec::new();
        for column in
            (self.first..width).filter(|&column| !chosen.contains(&(column, Role::Ignore)))
        {
            let (from, to) = match &self.pairs {
                PairLabels::Flattened(nodes) => {
                    let at = column - self.first;
                    ((at / nodes + 1).to_string(), (at % nodes + 1).to_string())
                }
                PairLabels::Named(..)
                    if words::is_total(headings[column]) || headings[column].is_empty() =>
                {
                    continue;
                }
                PairLabels::Named(..) if self.is_timed(column) || self.holds_notes(column) => {
                    continue;
                }
                PairLabels::Named(splitter, prefix) => {
                    let ends = label(headings[column])
                        .get(*prefix..)
                        .and_then(|label| splitter.split(label));
                    let cause = format!(
                        "the header {} names no pair of nodes",
                        excerpt(headings[column])
                    );
                    let (from, to) = ends.ok_or_else(|| {
                        ImportError::new(place(column), cause).settled_by(ImportOption::Roles)
                    })?;
                    (from.to_owned(), to.to_owned())
                }
            };
            columns.push((
                column,
                traffic.names.node(&from, || place(column))?,
                traffic.names.node(&to, || place(column))?,
            ));
        }
        Ok(columns)
    }

    fn check_widths(&self) -> Result<()> {
        let end = match self.pairs {
            PairLabels::Flattened(nodes) => self.first + nodes * nodes,
            PairLabels::Named(..) => self.head.map_or(0, Row::len),
        };
        let is_short =
            |row: &Row| row.width() < end && !matches!(row.grid.source, Source::Sheet(_));
        match self
            .body
            .iter()
            .find(|row| row.len() > end || is_short(row))
        {
            Some(row) => Err(ImportError::new(
                row.place(),
                format!("{} cells, where the series has {end}", row.width()),
            )),
            None => Ok(()),
        }
    }

    pub fn read(
        mut self,
        title: Option<Unit>,
        account: &mut Account,
        traffic: &mut Traffic,
        context: &mut Context,
    ) -> Result<()> {
        account.claim(self.head.iter().chain(&self.units), &self.body);
        account.headings = self
            .head
            .iter()
            .flat_map(|head| head.cells_from(0))
            .map(str::to_owned)
            .collect();
        let (totals, body): (Vec<Row>, Vec<Row>) = self
            .body
            .iter()
            .partition(|row| words::is_total(row.cell(row.margin())));
        if !body.is_empty() {
            account.skip(&totals, "as totals", context);
            self.body = body;
        }
        let timed: Vec<usize> = (0..self.head.map_or(0, Row::len).max(self.first))
            .filter(|&column| self.is_timed(column))
            .collect();
        timed
            .iter()
            .for_each(|&column| account.assign(column, Role::Period));
        self.check_widths()?;
        let columns = self.columns(traffic, context)?;
        columns
            .iter()
            .for_each(|&(column, ..)| account.assign(column, Role::Value));
        let common = context.options.unit.as_deref().map(any_unit).or(title);
        let own = |column: usize| {
            self.head?
                .cell(column)
                .rsplit_once(['(', '['])
                .and_then(|(_, unit)| Unit::named_in(unit))
        };
        let units: Vec<Option<Unit>> = columns
            .iter()
            .map(|&(column, ..)| {
                own(column)
                    .or_else(|| Unit::named_in(self.units?.cell(column)))
                    .or_else(|| common.clone())
            })
            .collect();
        let cells = |row: Row<'a>| {
            columns
                .iter()
                .zip(&units)
                .map(move |(&(column, ..), unit)| ((row, column), unit.as_ref()))
        };
        let figures =
            FigureReader::of(self.body.iter().flat_map(|&row| cells(row)), None, context)?;
        let mut periods = Periods::default();
        for &row in &self.body {
            let lead: Vec<&str> = timed
                .iter()
                .map(|&column| row.cell(column))
                .filter(|cell| !cell.is_empty())
                .collect();
            let period = periods.push(&if lead.is_empty() {
                row.place()
            } else {
                lead.join(" ")
            });
            for ((cell, unit), (_, from, to)) in cells(row).zip(&columns) {
                periods.add(
                    period,
                    figures
                        .read(cell, unit)?
                        .filter(|_| from != to)
                        .unwrap_or(0.0),
                );
            }
        }
        if let PairLabels::Flattened(nodes) = self.pairs {
            let text = format!(
                "each row is a matrix of {nodes} nodes, source after source; they are named 1 to {nodes}"
            );
            context.assume(ImportOption::Layout, text);
        }
        let mut others = self.body.clone();
        let row = others.remove(periods.choose(context)?);
        account.release(&others);
        for ((cell, unit), &(column, from, to)) in cells(row).zip(&columns) {
            if let Some(value) = figures.read(cell, unit)?.filter(|&value| value > 0.0) {
                traffic.add(Demand::new(from, to, value), Extras::default(), || {
                    row.cell_place(column)
                })?;
            }
        }
        traffic.unit = figures.unit.map(|unit| unit.label);
        Ok(())
    }
}
