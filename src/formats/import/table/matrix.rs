//! A traffic matrix: a row for each source, and a column for each target.

use std::collections::HashSet;

use super::figures::{Figures, is_sum};
use super::grid::{Row, Source};
use super::labels::{self, Axis};
use super::words;
use crate::formats::figure::Unit;
use crate::formats::figure::{is_figure, is_text};
use crate::formats::import::names::key;
use crate::formats::import::traffic::Traffic;
use crate::formats::import::{Context, ImportError, Result};
use crate::formats::json::excerpt;
use crate::ring::{Demand, limits};

/// Where a matrix's labels and figures stand.
pub struct Frame<'a> {
    head: Option<Row<'a>>,
    /// The column of the rows' labels.
    stub: Option<usize>,
    body: Vec<Row<'a>>,
    /// The columns of figures.
    columns: Vec<usize>,
    /// 1 where the head has no corner cell, so that each label stands left of its column.
    shift: usize,
    unit: Option<Unit>,
}

/// A figure above 0, with its row's and its column's place in the frame.
type Entry = (usize, usize, f64);

impl<'a> Frame<'a> {
    pub fn new(
        titles: &[Row],
        mut body: Vec<Row<'a>>,
        margin: usize,
        has_head: bool,
        has_stub: bool,
    ) -> Self {
        let head = has_head.then(|| body.remove(0));
        let stubs: HashSet<String> =
            body.iter().take(2 * limits::NODES).map(|row| key(row.cell(margin))).collect();
        let longest = body.iter().map(|row| row.len()).max().unwrap_or(0);
        let lacks_corner = |head: Row| {
            let corner = head.cell(margin);
            let is_short = head.len() < longest && head.grid.source == Source::Spaced;
            is_short
                || !corner.is_empty()
                    && stubs.contains(&key(corner))
                    && head.filled().filter(|&cell| cell == corner).count() == 1
        };
        let shift = usize::from(has_stub && head.is_some_and(lacks_corner));
        let first = margin + usize::from(has_stub);
        let end = longest.max(head.map_or(first + body.len(), |head| head.len() + shift));
        let corner = head.filter(|_| has_stub && shift == 0).map(|head| head.cell(margin));
        let captions = corner.into_iter().chain(titles.iter().flat_map(|row| row.filled()));
        let unit = captions.into_iter().find_map(Unit::named_in);
        let mut frame =
            Self { head, stub: has_stub.then_some(margin), body, columns: Vec::new(), shift, unit };
        let holds =
            |column: usize, test: fn(&str) -> bool| frame.body.iter().any(|row| test(row.cell(column)));
        let is_aside = |column: usize| {
            let label = frame.column_label(column);
            let is_node = !label.is_empty() && (!has_stub || stubs.contains(&key(label)));
            has_head && !is_node && !holds(column, is_figure) && (label.is_empty() || holds(column, is_text))
        };
        frame.columns = (first..end).filter(|&column| !is_aside(column)).collect();
        frame
    }

    /// The column's label, without a unit in brackets.
    fn column_label(&self, column: usize) -> &'a str {
        let label = self.head.map_or("", |head| head.cell(column - self.shift));
        let unit = label.rsplit_once(['(', '[']).filter(|(_, unit)| Unit::named_in(unit).is_some());
        unit.map_or(label, |(name, _)| name.trim_end())
    }

    fn row_label(&self, row: Row<'a>) -> &'a str {
        self.stub.map_or("", |stub| row.cell(stub))
    }

    /// Refuses rows whose figures cannot be put under their columns for sure.
    fn check_widths(&self) -> Result<()> {
        let end = self.columns.last().map_or(0, |last| last + 1);
        let widest = self.head.map_or(end, |head| head.width() + self.shift);
        let is_triangle = self.body.windows(2).all(|pair| pair[0].width() + 1 == pair[1].width());
        for &row in &self.body {
            let is_uneven = match row.grid.source {
                Source::Sheet(_) => false,
                Source::Spaced => row.width() != end && !is_triangle,
                Source::Delimited(_) => {
                    row.width() < end && !is_triangle || row.len() > widest && self.head.is_some()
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

    fn entries(&self, figures: &Figures) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for (i, &row) in self.body.iter().enumerate() {
            for (j, &column) in self.columns.iter().enumerate() {
                let is_diagonal = || {
                    key(self.row_label(row)) == key(self.column_label(column))
                        && (self.stub.is_some() || i == j)
                };
                match figures.read((row, column)) {
                    Ok(Some(value)) if value > 0.0 => entries.push((i, j, value)),
                    // People cross the diagonal out, with an X or the like.
                    Err(error) if !(row.cell(column).chars().count() <= 3 && is_diagonal()) => {
                        return Err(error);
                    }
                    _ => {}
                }
            }
        }
        Ok(entries)
    }
}

pub fn read(frame: Frame, traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    if frame.body.len().max(frame.columns.len()) > limits::NODES + 2 {
        return Err(limits::too_many_nodes("").into());
    }
    frame.check_widths()?;
    let cells = frame.body.iter().flat_map(|&row| frame.columns.iter().map(move |&column| (row, column)));
    // A glance at the digits refuses a huge matrix before any figure is parsed.
    let mut filled = cells
        .clone()
        .filter(|(row, column)| row.cell(*column).bytes().any(|byte| matches!(byte, b'1'..=b'9')));
    if let Some((row, _)) = filled.nth(limits::DEMANDS + 3 * limits::NODES) {
        return Err(limits::too_many_demands(row.place()).into());
    }
    let in_labels = || {
        frame
            .head?
            .filled()
            .filter_map(|label| label.rsplit_once(['(', '[']))
            .find_map(|(_, unit)| Unit::named_in(unit))
    };
    let figures = Figures::of(cells, frame.unit.clone().or_else(in_labels), context)?;
    let entries = frame.entries(&figures)?;
    let is_unknown =
        |row: &&Row| frame.columns.iter().map(|&at| row.cell(at)).any(|cell| cell.starts_with(['n', 'N']));
    if let Some(row) = frame.body.iter().find(is_unknown) {
        context.assume(
            None,
            format!("cells such as n/a and NaN count as no traffic; the first is in {}", row.place()),
        );
    }
    traffic.unit = figures.unit.map(|unit| unit.label);

    let row_labels = frame.body.iter().map(|&row| (frame.row_label(row), row.place()));
    let place = |column: usize| {
        frame.head.map_or(format!("column {}", column + 1), |head| head.cell_place(column - frame.shift))
    };
    let column_labels = frame.columns.iter().map(|&column| (frame.column_label(column), place(column)));
    let mut rows = Axis::new("row", frame.stub.is_some(), row_labels);
    let mut columns = Axis::new("column", frame.head.is_some(), column_labels);
    drop_totals(&mut rows, &columns, entries.iter().copied(), context);
    drop_totals(&mut columns, &rows, entries.iter().map(|&(i, j, value)| (j, i, value)), context);
    let (sources, targets) = labels::nodes(&rows, &columns, &entries, traffic, context)?;
    for (i, j, value) in entries {
        if let Some((from, to)) = sources[i].zip(targets[j]) {
            traffic.add(Demand::new(from, to, value), None, || frame.body[i].cell_place(frame.columns[j]))?;
        }
    }
    Ok(())
}

/// Leaves out the lines of an axis that are totals, by their label or, for the last, by its figures.
fn drop_totals(axis: &mut Axis, across: &Axis, entries: impl Iterator<Item = Entry>, context: &mut Context) {
    let labelled = axis.lines.iter().position(|line| words::is_total(line.label));
    let Some(total) = labelled.or(axis.lines.len().checked_sub(1)) else { return };
    let mut sums = vec![(0.0, 0.0, 0); across.lines.len()];
    for (line, other, value) in entries {
        let (stated, sum, terms) = &mut sums[other];
        if line == total { *stated = value } else { (*sum, *terms) = (*sum + value, *terms + 1) }
    }
    let wrong = sums
        .iter()
        .zip(&across.lines)
        .find(|((stated, sum, _), line)| !is_sum(*stated, *sum) && !words::is_total(line.label));
    let is_evident = sums.iter().filter(|(_, _, terms)| *terms >= 2).count() >= 2
        || axis.has_labels && axis.lines[total].label.is_empty();
    let is_node = sums.last().is_some_and(|(stated, ..)| *stated == 0.0)
        && axis.lines.len() == across.lines.len()
        && labelled.is_none();
    if labelled.is_none() && (wrong.is_some() || !is_evident || is_node) {
        return;
    }
    if let Some(((stated, sum, _), line)) = wrong {
        context.warnings.push(format!(
            "{}: the total of {} is {stated}, but its figures add up to {sum}",
            line.place,
            excerpt(line.label)
        ));
    }
    context.assume(None, format!("skipped the {} of totals: {}", axis.name, axis.lines[total].place));
    for (index, line) in axis.lines.iter_mut().enumerate() {
        line.is_total = index == total || words::is_total(line.label);
    }
}
