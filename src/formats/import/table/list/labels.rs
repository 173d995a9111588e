//! The rules for the columns that label a list's rows: unit, rules, directions,
//! period and name.

use std::collections::HashSet;
use std::ops::Range;

use super::ways::{self, Sense, Way};
use super::{Ends, Finding, Table};
use crate::formats::import::table::header::LOOKAHEAD;
use crate::formats::import::table::label::{Label, is_moment, is_year, says};
use crate::formats::import::table::profile::{Column, Test, listed, such};
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::table::{channels, rules};
use crate::formats::import::{ImportError, Result, Role, Row, Unit, excerpt, is_text};

/// How many rows show whether a list is a series.
const ROWS_WEIGHED: usize = 200_000;

fn holds_ways(column: &Column) -> bool {
    column.mostly(|cell| ways::direction(cell).is_some())
}

/// Whether it holds directions, and perhaps the words for demands that have no
/// single one.
fn holds_routes(column: &Column) -> bool {
    holds_ways(column) || column.says(ROUTE) && column.all(|cell| ways::route(cell).is_some())
}

/// The columns that the product's own export has, and one of units.
pub fn plain(table: &Table, _: &Ends) -> Result<Finding> {
    let is_unit = |cell: &str| {
        cell.len() > 2 && Unit::parse(cell).is_some_and(|it| it.is_rate() && !it.is_line_rate)
    };
    let tests: [(Role, Test); 4] = [
        (Role::Pin, &|it| {
            it.label.is("pin") || it.says(PIN) && holds_ways(it)
        }),
        (Role::Share, &|it| it.label.is("share")),
        (Role::Name, &|it| it.label.is("name")),
        (Role::Unit, &|it| {
            it.mostly(is_unit)
                || (it.label.is("unit") || it.label.is("units")) && it.mostly(is_text)
        }),
    ];
    let found = tests
        .into_iter()
        .filter_map(|(role, test)| Some((table.vacant(role, test)?, role)));
    Ok(found.fold(Finding::default(), |finding, (column, role)| {
        finding.and(column, role)
    }))
}

/// A column that says how each row is protected.
pub fn protection(table: &Table, _: &Ends) -> Result<Finding> {
    let Some(column) = table.vacant(Role::Protection, rules::holds_protections) else {
        return Ok(Finding::default());
    };

    let finding = Finding::of(&[column], Role::Protection);
    let is_own_word = |cell: &&str| matches!(*cell, "reroute" | "none" | "1+1");
    if column.label.is("protection") && column.cells.iter().all(is_own_word) {
        return Ok(finding);
    }
    Ok(finding.because(format!(
        "column {} gives the protection: 1+1 and SNCP load both sides, what is unprotected is lost \
         with its path, and the rest is rerouted",
        column.quoted()
    )))
}

/// A column of limits on the length of a path.
pub fn limits(table: &Table, _: &Ends) -> Result<Finding> {
    let Some(column) = table.vacant(Role::MaxLength, rules::holds_limits) else {
        return Ok(Finding::default());
    };

    let finding = Finding::of(&[column], Role::MaxLength);
    if column.label.is("max_length (km)") {
        return Ok(finding);
    }
    Ok(finding.because(format!(
        "column {} is the longest path of each demand, in {}",
        column.quoted(),
        rules::length_unit(column).0
    )))
}

/// A column of the channels that are lit. A cell that names none leaves all of
/// it unread.
pub fn lit_channels(table: &Table, _: &Ends) -> Result<Finding> {
    let is_channel = |cell: &str| channels::lit(cell).is_some();
    let holds_channels = |column: &Column| {
        let may_be_traffic = |it: &Column| {
            it.role == Some(Role::Value)
                || it.role.is_none() && (it.holds_figures() || it.holds_rates())
        };
        let mut others = table.columns.iter().filter(|it| it.index != column.index);
        channels::holds_channels(column, others.any(may_be_traffic))
    };
    let Some(column) = table.vacant(Role::Channel, holds_channels) else {
        return Ok(Finding::default());
    };

    let name = column.quoted();
    Ok(match column.cells.iter().find(|cell| !is_channel(cell)) {
        Some(cell) => Finding::warning(format!(
            "column {name} is not read as lit channels, since {} is no channel number, and not on the ITU 100 GHz grid",
            excerpt(cell)
        )),
        None => Finding::of(&[column], Role::Channel)
            .because(format!("column {name} gives the channels that are lit")),
    })
}

/// A column that says which rows flow both ways or in reverse.
pub fn flow(table: &Table, _: &Ends) -> Result<Finding> {
    let is_flow = |column: &Column| {
        // `Yes` and `1` need a heading that asks, and `forward` may as well be a way
        // round the ring.
        let is_asked = column.says(TWO_WAY) || column.label.joined() & TWO_WAY != 0;
        let is_telling = |cell: &&str| {
            let is_answer = cell.parse::<u8>().is_ok() || says(cell, YES | NO);
            let is_word = cell.len() > 2 || column.says(DIRECTION);
            is_word && !is_answer && ways::direction(cell).is_none() && ways::flow(cell).is_some()
        };
        // Under `Route`, `forward` and `backward` are the ways round the ring, whatever
        // stands beside them.
        let is_route = column.says(ROUTE) && holds_routes(column);
        column.mostly(|cell| ways::flow(cell).is_some())
            && !is_route
            && (is_asked || column.cells.iter().any(is_telling))
    };
    let Some(column) = table.vacant(Role::Flow, |it| !it.says(NOTE) && is_flow(it)) else {
        return Ok(Finding::default());
    };

    let finding = Finding::of(&[column], Role::Flow);
    if column.all(|cell| ways::flow(cell) == Some(Sense::AsListed)) {
        return Ok(finding);
    }
    Ok(finding.because(format!(
        "column {} says which rows flow both ways or in reverse",
        column.quoted()
    )))
}

/// A column of directions in service.
pub fn route(table: &Table, _: &Ends) -> Result<Finding> {
    // East and west may as well be regions.
    let is_route = |it: &Column| {
        holds_routes(it) && (it.says(ROUTE | DIRECTION) || !it.mostly(|cell| says(cell, COMPASS)))
    };
    let Some(column) = table.vacant(Role::Route, |it| !it.says(NOTE) && is_route(it)) else {
        return Ok(Finding::default());
    };

    let (finding, name) = (Finding::of(&[column], Role::Route), column.quoted());
    if column.names.contains("reverse") && !column.says(ROUTE | ITEM) {
        let cause = format!(
            "\"reverse\" in column {name} may be a way round the ring, or traffic from target to source"
        );
        return Err(table.ask_role(column, cause));
    } else if column.label.is("route") && column.all(|it| matches!(it, "forward" | "backward")) {
        return Ok(finding);
    }

    let mut reason =
        format!("column {name} gives the directions in service; clockwise and east are forward");
    let has = |way| {
        column
            .cells
            .iter()
            .any(|cell| ways::route(cell) == Some(way))
    };
    if has(Way::Both) {
        reason += ", and what takes both ways is 1+1";
    }
    if has(Way::Lost) {
        reason += "; what is lost has no direction";
    }
    Ok(finding.because(reason))
}

/// Columns of times, if the same pairs come again at each.
pub fn periods(table: &Table, ends: &Ends) -> Result<Finding> {
    let free = table.free();
    let timed = such(&free, |column| is_timed(column, ends));
    let times = such(&timed, |column| !column.says(EVENT));
    let columns = if times.is_empty() { &timed } else { &times };
    if table.has(Role::Period) || columns.is_empty() {
        return Ok(Finding::default());
    }

    let spread = Spread::of(table, ends, columns);
    let recurrence = spread.recurrence();
    let is_series = if times.is_empty() {
        // The dates in a service's life part a series only if nearly every pair has
        // each.
        spread.pairs > 2 && recurrence > 0.9
    } else if spread.labels == 1 {
        !times
            .iter()
            .any(|it| it.index > ends.to && it.holds_figures() && !it.all(is_year))
    } else {
        // Where every row has a reference of its own, and pairs come and go, a year may
        // only date the row.
        let has_references = free
            .iter()
            .any(|it| it.says(ITEM | REFERENCE) && it.holds_names() && it.is_distinct());
        let is_series = recurrence >= if has_references { 0.9 } else { 0.5 };
        if !is_series && (recurrence >= 0.5 || recurrence > 0.0 && 2 * spread.labels <= spread.rows)
        {
            return Err(series_or_sum(table, columns));
        }
        is_series
    };
    Ok(Finding::of(
        if is_series { columns } else { &[] },
        Role::Period,
    ))
}

fn is_timed(column: &Column, ends: &Ends) -> bool {
    let label = &column.label;
    let has_moments = column.all(is_moment);
    let is_headed = label.says(TIME)
        && !label.says(TRAFFIC | VALUE)
        && column.unit.is_none()
        && !label.names_period();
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
    let is_unknown = |it: &Column| {
        !it.says(KIND | ITEM | NAME | REFERENCE | NUMBER | NOTE)
            && !it.holds_rates()
            && !it.cells.is_empty()
    };
    let unknown = such(&table.free(), |it| {
        is_unknown(it) && !table.has(Role::Period)
    });
    for &column in unknown.iter().take(LOOKAHEAD) {
        let spread = Spread::of(table, ends, &[column]);
        if spread.pairs > 2 && spread.distinct == spread.rows && spread.recurrence() >= 0.75 {
            return Err(series_or_sum(table, &[column]));
        } else if spread.pairs == spread.rows {
            break;
        }
    }
    Ok(Finding::default())
}

fn series_or_sum(table: &Table, columns: &[&Column]) -> ImportError {
    let advice = "give it the role period to read one of them, or ignore to add them up";
    let cause = format!(
        "pairs come again under other values of {}; {advice}",
        listed(columns)
    );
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
        let is_record = |row: &&Row| {
            !row.cell(ends.to).is_empty() && !row.is_lone() && !table.is_furniture(**row)
        };
        let indices: Vec<usize> = [ends.from, ends.to]
            .into_iter()
            .chain(columns.iter().map(|it| it.index))
            .collect();

        // A source or a label may be written once, above the rows that share it.
        let mut cells = vec![""; indices.len()];
        let mut records = Vec::new();
        for row in table.body.iter().filter(is_record).take(ROWS_WEIGHED) {
            for (cell, &at) in cells
                .iter_mut()
                .zip(&indices)
                .filter(|it| !row.cell(*it.1).is_empty())
            {
                *cell = row.cell(at);
            }
            records.push(cells.clone());
        }

        let count = |part: Range<usize>| {
            records
                .iter()
                .map(|it| &it[part.clone()])
                .collect::<HashSet<_>>()
                .len()
        };
        Self {
            rows: records.len(),
            labels: count(2..indices.len()),
            pairs: count(0..2),
            distinct: count(0..indices.len()),
        }
    }

    /// From 0, where each pair has one label, to 1, where each has all.
    fn recurrence(&self) -> f64 {
        let possible = self.labels.saturating_sub(1) * self.pairs;
        (self.distinct - self.pairs) as f64 / possible.max(1) as f64
    }
}

/// A column of references, which name the demands.
pub fn names(table: &Table, ends: &Ends) -> Result<Finding> {
    let may_name = |it: &Column| {
        let is_of_other = it.says(FROM | TO | TIME | SIDE_A | SIDE_Z | EQUIPMENT);
        let is_varied = table.has(Role::Period) || 2 * it.names.len() > it.cells.len();
        is_varied && !is_of_other && !it.cells.is_empty() && !it.is_counter && !it.holds_rates()
    };
    let is_reference = |label: &Label| {
        label.says(REFERENCE) || label.says(ITEM) && label.says(NUMBER) && !label.says(OF)
    };
    let stands_out = |it: &Column| {
        it.index < ends.from && it.names.len() == table.sample.len() || table.heads.is_empty()
    };

    // A reference that is text names better than a database's running number.
    let tests: [Test; 4] = [
        &|it| is_reference(&it.label) && it.holds_names(),
        &|it| is_reference(&it.label),
        &|it| it.says(ITEM | NAME) && it.holds_names(),
        &|it| stands_out(it) && it.holds_names(),
    ];
    let found = tests
        .iter()
        .find_map(|test| table.vacant(Role::Name, |it| test(it) && may_name(it)));
    let finding = |it| {
        Finding::of(&[it], Role::Name)
            .because(format!("column {} names the demands", Column::quoted(it)))
    };
    Ok(found.map(finding).unwrap_or_default())
}
