//! A traffic matrix: a row for each source, and a column for each target.

pub mod frame;
mod labels;
mod totals;

use self::frame::Frame;
use self::labels::{Axis, Entry};
use self::totals::drop_totals;
use super::account::Account;
use super::figures::{FigureReader, any_unit, rough};
use super::periods::Periods;
use super::words;
use crate::formats::figure::Unit;
use crate::formats::import::cells::grid::Row;
use crate::formats::import::context::Context;
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, Role};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::traffic::{Extras, Traffic};
use crate::formats::json::excerpt;
use crate::ring::{Demand, limits};

/// `title` is the unit that the table's title names.
pub fn read(
    mut frame: Frame,
    title: Option<Unit>,
    account: &mut Account,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<()> {
    account.claim(frame.head.iter().chain(&frame.units), &frame.body);
    frame
        .columns
        .iter()
        .for_each(|&column| account.assign(column, Role::Value));
    frame
        .stub
        .into_iter()
        .for_each(|stub| account.assign(stub, Role::From));
    account.headings = (0..frame
        .columns
        .last()
        .map_or(0, |last| last + 1)
        .max(frame.head.map_or(0, |head| head.len() + frame.shift)))
        .map(|column| frame.column_label(column).to_owned())
        .collect();
    if let Some(column) = frame.period {
        account.assign(column, Role::Period);
        keep_one_period(&mut frame, column, account, context)?;
    }
    let is_transposed = is_transposed(&frame, context)?;
    frame
        .stub
        .filter(|_| is_transposed)
        .into_iter()
        .for_each(|stub| account.assign(stub, Role::To));
    let entries = entries(&frame, title, traffic, context)?;
    let place = |column: usize| {
        frame.head.map_or(format!("column {}", column + 1), |head| {
            head.cell_place(column.saturating_sub(frame.shift))
        })
    };
    let mut rows = Axis::new(
        "row",
        frame.stub.is_some(),
        frame
            .body
            .iter()
            .map(|&row| (frame.row_label(row), row.place())),
    );
    let mut columns = Axis::new(
        "column",
        frame.head.is_some(),
        frame
            .columns
            .iter()
            .map(|&column| (frame.column_label(column), place(column))),
    );
    drop_totals(&mut rows, &columns, entries.iter().copied(), context);
    drop_totals(
        &mut columns,
        &rows,
        entries.iter().map(|&(i, j, value)| (j, i, value)),
        context,
    );
    account.release(
        &rows
            .totals()
            .map(|line| frame.body[line])
            .collect::<Vec<_>>(),
    );
    columns
        .totals()
        .for_each(|line| account.release_column(frame.columns[line]));
    let (sources, targets) =
        labels::nodes(&rows, &columns, frame.corner(), &entries, traffic, context)?;
    for (i, j, value) in entries {
        if let Some((from, to)) = sources[i].zip(targets[j]) {
            let demand = if is_transposed {
                Demand::new(to, from, value)
            } else {
                Demand::new(from, to, value)
            };
            traffic.add(demand, Extras::default(), || {
                frame.body[i].cell_place(frame.columns[j])
            })?;
        }
    }
    Ok(())
}

/// Of matrices that stand one below another, keeps the one that is read. A period may be named once.
fn keep_one_period(
    frame: &mut Frame,
    column: usize,
    account: &mut Account,
    context: &mut Context,
) -> Result<()> {
    let mut periods = Periods::default();
    let mut label = "";
    let mut of_row = Vec::new();
    let mut by_label = std::collections::HashMap::new();
    let nodes: Vec<usize> = frame
        .columns
        .iter()
        .copied()
        .filter(|&at| !words::is_total(frame.column_label(at)))
        .collect();
    for &row in &frame.body {
        label = Some(row.cell(column))
            .filter(|cell| !cell.is_empty())
            .unwrap_or(label);
        let period = *by_label.entry(label).or_insert_with(|| periods.push(label));
        let is_traffic = |&&at: &&usize| {
            frame.column_label(at) != frame.row_label(row) && !words::is_total(frame.row_label(row))
        };
        periods.add(
            period,
            nodes
                .iter()
                .filter(is_traffic)
                .filter_map(|&at| rough(row.cell(at)))
                .sum(),
        );
        of_row.push(period);
    }
    let chosen = periods.choose(context)?;
    let mut of_row = of_row.into_iter();
    let others: Vec<Row>;
    (frame.body, others) = frame
        .body
        .iter()
        .partition(|_| of_row.next() == Some(chosen));
    account.release(&others);
    Ok(())
}

/// Whether the rows are the targets, as a corner such as `To \ From` says.
fn is_transposed(frame: &Frame, context: &mut Context) -> Result<bool> {
    let (Some(head), None) = (frame.head, frame.stub_role) else {
        return Ok(frame.stub_role == Some(Role::To));
    };
    let corner = frame.corner();
    let said = words::words(frame.corner());
    let place = |vocabulary| {
        said.iter()
            .position(|word| words::is_among(word, vocabulary))
    };
    // A caption for the rows may have a row of its own, under the corner.
    let has_caption = || {
        head.grid
            .rows()
            .find(|row| row.number() > head.number())
            .is_some_and(|row| {
                row.is_lone() && row.filled().all(|cell| words::says_only(cell, words::FROM))
            })
    };
    let is_transposed = match (place(words::TO), place(words::FROM)) {
        (Some(to), Some(from))
            if to < from && corner.contains(['\\', '/']) && !corner.contains(['→', '↓', '>']) =>
        {
            true
        }
        (Some(_), None)
            if words::says_only(corner, words::TO)
                && !corner.contains(['→', '>'])
                && !has_caption() =>
        {
            let cause = format!(
                "the corner {} may head the rows' labels or the columns'; the role from or to says whether the rows are sources or targets",
                excerpt(corner)
            );
            if !frame.is_under_sources {
                return Err(
                    ImportError::new(head.cell_place(frame.stub.unwrap_or(0)), cause)
                        .settled_by(ImportOption::Roles),
                );
            }
            true
        }
        (_, None) => frame.is_under_sources,
        _ => false,
    };
    if is_transposed {
        context.assume(
            ImportOption::Roles,
            "the rows are the targets and the columns the sources, as their captions say",
        );
    }
    Ok(is_transposed)
}

fn entries(
    frame: &Frame,
    title: Option<Unit>,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<Vec<Entry>> {
    if frame.body.len().max(frame.columns.len()) > limits::NODES + 2 {
        return Err(limits::too_many_nodes("").into());
    }
    frame.check_widths()?;
    let own: Vec<Option<Unit>> = frame
        .columns
        .iter()
        .map(|&column| frame.unit(column))
        .collect();
    let chosen = context.options.unit.as_deref().map(any_unit);
    let common = chosen
        .or_else(|| words::unit_in_title(frame.corner()))
        .or(title)
        .or_else(|| own.iter().flatten().next().cloned());
    let unit = |j: usize| own[j].as_ref().or(common.as_ref());
    let cells = || {
        frame.body.iter().flat_map(|&row| {
            frame
                .columns
                .iter()
                .enumerate()
                .map(move |(j, &column)| ((row, column), j))
        })
    };
    // A glance at the digits refuses a huge matrix before any figure is parsed.
    let mut filled = cells().filter(|((row, column), _)| {
        row.cell(*column)
            .bytes()
            .any(|byte| matches!(byte, b'1'..=b'9'))
    });
    if let Some(((row, _), _)) = filled.nth(limits::DEMANDS + 3 * limits::NODES) {
        return Err(limits::too_many_demands(row.place()).into());
    }
    let figures = FigureReader::of(cells().map(|(cell, j)| (cell, unit(j))), None, context)?;
    let mut entries = Vec::new();
    for (index, ((row, column), j)) in cells().enumerate() {
        let i = index / frame.columns.len();
        let is_diagonal = || match frame.stub.and(frame.head) {
            Some(_) => key(frame.row_label(row)) == key(frame.column_label(column)),
            None => i == j,
        };
        match figures.read((row, column), unit(j)) {
            Ok(Some(value)) if value > 0.0 => entries.push((i, j, value)),
            // People cross the diagonal out, with an X or the like.
            Err(error) if !(row.cell(column).chars().count() <= 3 && is_diagonal()) => {
                return Err(error);
            }
            _ => {}
        }
    }
    if let Some(((row, _), _)) =
        cells().find(|((row, column), _)| row.cell(*column).starts_with(['n', 'N']))
    {
        context.assume(
            None,
            format!(
                "cells such as n/a and NaN count as no traffic; the first is in {}",
                row.place()
            ),
        );
    }
    traffic.unit = figures.unit.map(|unit| unit.label);
    Ok(entries)
}
