//! The rules that tell a series from a list whose rows merely have a date.
//!
//! To add up a series would multiply the traffic, and to pick one period of a
//! plain list would drop most of it. The evidence is whether the same pairs
//! come again under each label.

use std::collections::HashSet;

use super::{Ends, Finding, Table};
use crate::formats::import::table::header::LOOKAHEAD;
use crate::formats::import::table::label::{is_moment, is_year};
use crate::formats::import::table::profile::{Column, listed, such};
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::{ImportError, Result, Role};

/// How many rows show whether a list is a series.
const ROWS_WEIGHED: usize = 200_000;

/// The [recurrence](Spread::recurrence) that makes a series of a column headed
/// as time, and of one that may only date its rows.
const RECURS: f64 = 0.5;
const RECURS_THROUGHOUT: f64 = 0.9;
/// The recurrence at which a column that is not headed as time raises a
/// question.
const RECURS_SUSPICIOUSLY: f64 = 0.75;

/// Columns of times, if the same pairs come again at each.
pub fn periods(table: &Table, ends: &Ends) -> Result<Finding> {
    let timed = such(&table.free(), |column| is_timed(column, ends));
    if table.has(Role::Period) || timed.is_empty() {
        return Ok(Finding::default());
    }

    let times = such(&timed, |column| !column.says(EVENT));
    let (columns, is_series) = if times.is_empty() {
        // The dates in a service's life part a series only if nearly every pair
        // has each.
        let spread = Spread::of(table, ends, &timed);
        let recurs = spread.pairs > 2 && spread.recurrence() > RECURS_THROUGHOUT;
        (&timed, recurs)
    } else {
        (&times, part_a_series(table, ends, &times)?)
    };

    if is_series {
        Ok(Finding::of(columns, Role::Period))
    } else {
        Ok(Finding::default())
    }
}

fn part_a_series(table: &Table, ends: &Ends, times: &[&Column]) -> Result<bool> {
    let spread = Spread::of(table, ends, times);

    // One label throughout is a series of one period, unless it may be traffic.
    if spread.labels == 1 {
        let may_be_traffic =
            |it: &&Column| it.index > ends.to && it.holds_figures() && !it.all(is_year);
        return Ok(!times.iter().any(may_be_traffic));
    }

    // Where every row has a reference of its own, and pairs come and go, a year
    // may only date the row.
    let is_reference =
        |it: &&Column| it.says(ITEM | REFERENCE) && it.holds_names() && it.is_distinct();
    let needed = if table.free().iter().any(is_reference) {
        RECURS_THROUGHOUT
    } else {
        RECURS
    };

    let recurrence = spread.recurrence();
    let are_labels_shared = 2 * spread.labels <= spread.rows;
    if recurrence >= needed {
        Ok(true)
    } else if recurrence >= RECURS || recurrence > 0.0 && are_labels_shared {
        Err(series_or_sum(table, times))
    } else {
        Ok(false)
    }
}

fn is_timed(column: &Column, ends: &Ends) -> bool {
    let label = &column.label;
    let has_moments = column.all(is_moment);
    let is_headed = label.says(TIME)
        && !label.says(TRAFFIC | VALUE)
        && column.unit.is_none()
        && !label.names_period();

    // `Time` may head a delay, and 2031 may be traffic.
    let is_measured = column.holds_figures()
        && !has_moments
        && !column.holds_whole_numbers()
        && column.index > ends.to;
    let may_be_traffic =
        label.names_value() && !is_headed || column.index > ends.from && column.holds_figures();

    is_headed && !is_measured || has_moments && !may_be_traffic
}

/// Asks about a column without a role, under each of whose values the same
/// pairs come again.
pub fn repeats(table: &Table, ends: &Ends) -> Result<Finding> {
    if table.has(Role::Period) {
        return Ok(Finding::default());
    }

    let known = KIND | ITEM | NAME | REFERENCE | NUMBER | NOTE;
    let is_unknown = |it: &Column| !it.says(known) && !it.holds_rates() && !it.cells.is_empty();
    for &column in such(&table.free(), is_unknown).iter().take(LOOKAHEAD) {
        let spread = Spread::of(table, ends, &[column]);
        let tells_rows_apart = spread.distinct == spread.rows;
        if spread.pairs > 2 && tells_rows_apart && spread.recurrence() >= RECURS_SUSPICIOUSLY {
            return Err(series_or_sum(table, &[column]));
        }

        // No pair comes twice, so no other column can repeat one either.
        if spread.pairs == spread.rows {
            break;
        }
    }
    Ok(Finding::default())
}

fn series_or_sum(table: &Table, columns: &[&Column]) -> ImportError {
    let advice = "give it the role period to read one of them, or ignore to add them up";
    let names = listed(columns);
    let cause = format!("pairs come again under other values of {names}; {advice}");
    table.ask_role(columns[0], cause)
}

/// How a list's pairs spread over the labels in some columns.
struct Spread {
    rows: usize,
    labels: usize,
    pairs: usize,
    /// Different combinations of label and pair.
    distinct: usize,
}

impl Spread {
    fn of(table: &Table, ends: &Ends, columns: &[&Column]) -> Self {
        let mut indices = vec![ends.from, ends.to];
        indices.extend(columns.iter().map(|column| column.index));

        let rows = table.body.iter().filter(|&&row| {
            !row.cell(ends.to).is_empty() && !row.is_lone() && !table.is_furniture(row)
        });

        // A source or a label may be written once, above the rows that share it.
        let mut cells = vec![""; indices.len()];
        let mut records = Vec::new();
        for row in rows.take(ROWS_WEIGHED) {
            for (cell, &column) in cells.iter_mut().zip(&indices) {
                if !row.cell(column).is_empty() {
                    *cell = row.cell(column);
                }
            }
            records.push(cells.clone());
        }

        let pairs: HashSet<_> = records.iter().map(|record| &record[..2]).collect();
        let labels: HashSet<_> = records.iter().map(|record| &record[2..]).collect();
        let distinct: HashSet<_> = records.iter().collect();
        Self {
            rows: records.len(),
            labels: labels.len(),
            pairs: pairs.len(),
            distinct: distinct.len(),
        }
    }

    /// From 0, where each pair has one label, to 1, where each has all.
    fn recurrence(&self) -> f64 {
        let possible = self.labels.saturating_sub(1) * self.pairs;
        (self.distinct - self.pairs) as f64 / possible.max(1) as f64
    }
}
