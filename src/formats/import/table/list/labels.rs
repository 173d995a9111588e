//! The columns of a list that label its rows: period, name, unit and directions.

use std::collections::HashSet;

use super::ends::Ends;
use super::roles::Roles;
use super::table::Table;
use super::ways::{self, Sense};
use crate::formats::figure::Unit;
use crate::formats::import::cells::grid::{Row, is_text};
use crate::formats::import::context::Context;
use crate::formats::import::options::{ImportOption, Role};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::table::header::LOOKAHEAD;
use crate::formats::import::table::words;

/// How many rows show whether a list is a series.
const ROWS_WEIGHED: usize = 200_000;
/// Headings of the dates in a service's life, which part no series.
const EVENTS: &str = "start end order ordered install installed installation rfs due created updated modified delivery \
    activation activated expiry contract since until service live";
/// Headings of what tells apart traffic that flows at the same time.
const KINDS: &str = "class cos qos type kind service services product customer client owner operator tenant priority \
    protocol application app vlan vpn vrf port interface layer category name id ref circuit demand flow no nr note comment";

/// The columns that are known before the traffic's are: by their very heading, or by their cells.
pub fn find_plain(table: &Table, roles: &mut Roles, context: &mut Context) -> Result<()> {
    let is_headed = |column: usize, name: &str| table.heading(column).eq_ignore_ascii_case(name);
    for (name, role) in [
        ("pin", Role::Pin),
        ("share", Role::Share),
        ("name", Role::Name),
    ] {
        roles.offer(role, |column| is_headed(column, name));
    }
    roles.offer(Role::Unit, |column| {
        let is_unit = |cell: &str| {
            Unit::parse(cell)
                .is_some_and(|unit| unit.is_rate() && !unit.is_line_rate && cell.len() > 2)
        };
        table.mostly(column, is_unit)
            || ["unit", "units"].iter().any(|name| is_headed(column, name))
                && table.mostly(column, is_text)
    });
    let is_way = |column: usize| table.mostly(column, |cell| ways::direction(cell).is_some());
    let is_flow = |column: usize| {
        let is_answer =
            |cell: &str| cell.parse::<u8>().is_ok() || words::says(cell, "yes no y n true false");
        let asks = table.says(column, "bidirectional bidir bidi duplex symmetric")
            || table.says(column, "two both") && table.says(column, "way ways");
        let is_telling = |cell: &str| {
            !is_answer(cell)
                && ways::direction(cell).is_none()
                && (cell.len() > 2 || table.says(column, "direction dir"))
        };
        table.mostly(column, |cell| ways::flow(cell).is_some())
            && (asks
                || table
                    .cells(column)
                    .any(|cell| is_telling(cell) && ways::flow(cell).is_some()))
    };
    if let Some(column) = roles.offer(Role::Flow, is_flow).filter(|&column| {
        table
            .cells(column)
            .any(|cell| ways::flow(cell) != Some(Sense::AsListed))
    }) {
        context.assume(
            ImportOption::Roles,
            format!(
                "column {} says which rows flow both ways or in reverse",
                table.labels(&[column])
            ),
        );
    }
    roles.offer(Role::Pin, |column| {
        table.says(column, "pin pinned forced") && is_way(column)
    });
    let is_route = |column: usize| {
        let is_compass = table.mostly(column, |cell| words::says(cell, "east west"));
        is_way(column)
            && (!is_compass || table.says(column, "route routing direction dir way side path"))
    };
    let Some(column) = roles.offer(Role::Route, is_route) else {
        return Ok(());
    };
    let label = table.labels(&[column]);
    if table.cells(column).any(|cell| words::says(cell, "reverse"))
        && !table.says(column, "route routing path side service")
    {
        let cause = format!(
            "\"reverse\" in column {label} may be a way round the ring, or traffic from target to source"
        );
        return Err(table.ask_role(column, cause));
    } else if !is_headed(column, "route")
        || !table.mostly(column, |cell| words::says(cell, "forward backward"))
    {
        context.assume(
            ImportOption::Roles,
            format!(
                "column {label} gives the directions in service; clockwise and east are forward"
            ),
        );
    }
    Ok(())
}

/// Columns of times, if the same pairs come again at each.
pub fn find_periods(table: &Table, ends: &Ends, roles: &mut Roles) -> Result<()> {
    let is_timed = |column: usize| {
        let heading = table.heading(column);
        let has_moments =
            table.cells(column).next().is_some() && table.cells(column).all(words::is_moment);
        let is_headed = table.says(column, words::TIME)
            && !table.says(column, words::TRAFFIC)
            && table.unit(column).is_none()
            && !words::names_period(heading);
        let is_measured = table.holds_figures(column)
            && !has_moments
            && !table.holds_whole_numbers(column)
            && column > ends.to;
        is_headed && !is_measured
            || has_moments
                && !words::names_value(heading)
                && (column < ends.from || !table.holds_figures(column))
    };
    let timed = roles.find(is_timed);
    let (events, times): (Vec<usize>, Vec<usize>) = timed
        .iter()
        .partition(|&&column| table.says(column, EVENTS));
    let columns = if times.is_empty() { &events } else { &times };
    if roles.has(Role::Period) || columns.is_empty() {
        return Ok(());
    }
    let spread = Spread::of(table, ends, columns);
    let may_be_traffic = |&column: &usize| {
        column > ends.to && table.holds_figures(column) && !table.cells(column).all(words::is_year)
    };
    // Where every row has a reference of its own, and pairs come and go, a year may only date the row.
    let is_reference = |column: usize| {
        table.says(column, "circuit service ref reference order")
            && table.mostly(column, is_text)
            && table.names(column).len() == table.sample.len()
    };
    let recurs_in_part = spread.labels > 1 && (0.5..0.9).contains(&spread.recurrence());
    if recurs_in_part && !times.is_empty() && !roles.find(is_reference).is_empty() {
        return Err(series_or_sum(table, columns));
    } else if spread.labels == 1 && !times.is_empty() && !times.iter().any(may_be_traffic)
        || spread.recurrence() >= 0.5
            && spread.labels > 1
            && (!times.is_empty() || spread.pairs > 2 && spread.recurrence() > 0.9)
    {
        columns
            .iter()
            .for_each(|&column| roles.give(column, Role::Period));
    } else if spread.recurrence() > 0.0 && !times.is_empty() && 2 * spread.labels <= spread.rows {
        return Err(series_or_sum(table, columns));
    }
    Ok(())
}

/// Asks about a column without a role, under each of whose values the same pairs come again.
pub fn check_repeats(table: &Table, ends: &Ends, roles: &Roles) -> Result<()> {
    let is_unknown = |column: usize| {
        !table.says(column, KINDS)
            && !table.holds_rates(column)
            && table.cells(column).next().is_some()
    };
    for column in roles
        .find(is_unknown)
        .into_iter()
        .take(LOOKAHEAD)
        .filter(|_| !roles.has(Role::Period))
    {
        let spread = Spread::of(table, ends, &[column]);
        if spread.labels > 1
            && spread.pairs > 2
            && spread.distinct == spread.rows
            && spread.recurrence() >= 0.75
        {
            return Err(series_or_sum(table, &[column]));
        } else if spread.pairs == spread.rows {
            break;
        }
    }
    Ok(())
}

fn series_or_sum(table: &Table, columns: &[usize]) -> ImportError {
    let labels = table.labels(columns);
    let cause = format!(
        "pairs come again under other values of {labels}; give it the role period to read one of them, or ignore to add them up"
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
    fn of(table: &Table, ends: &Ends, columns: &[usize]) -> Self {
        let mut labels = HashSet::new();
        let mut pairs = HashSet::new();
        let mut distinct = HashSet::new();
        let is_record = |row: &&Row| {
            !row.cell(ends.to).is_empty() && !row.is_lone() && !table.is_furniture(**row)
        };
        let mut rows = 0;
        let mut label = vec![""; columns.len()];
        let mut source = "";
        for row in table.body.iter().filter(is_record).take(ROWS_WEIGHED) {
            // A label may be written once, above the rows that share it.
            let carried = label
                .iter_mut()
                .zip(columns)
                .chain([(&mut source, &ends.from)]);
            carried
                .filter(|(_, column)| !row.cell(**column).is_empty())
                .for_each(|(cell, &column)| *cell = row.cell(column));
            labels.insert(label.clone());
            pairs.insert((source, row.cell(ends.to)));
            distinct.insert((label.clone(), source, row.cell(ends.to)));
            rows += 1;
        }
        Self {
            rows,
            labels: labels.len(),
            pairs: pairs.len(),
            distinct: distinct.len(),
        }
    }

    /// From 0, where each pair has one label, to 1, where each has all.
    fn recurrence(&self) -> f64 {
        (self.distinct - self.pairs) as f64
            / (self.labels.saturating_sub(1) * self.pairs).max(1) as f64
    }
}

/// A column of references, which name the demands.
pub fn find_names(table: &Table, ends: &Ends, roles: &mut Roles, context: &mut Context) {
    let is_series = roles.has(Role::Period);
    let is_reference = |column: usize| {
        let is_of_other = [
            words::FROM,
            words::TO,
            words::TIME,
            "a z b site node port vlan type class cable",
        ]
        .iter()
        .any(|words| table.says(column, words));
        let filled = table.cells(column).count();
        let is_distinct = is_series || 2 * table.names(column).len() > filled;
        !is_of_other
            && filled > 0
            && is_distinct
            && !table.counts_rows(column)
            && !table.holds_rates(column)
    };
    let is_headed = |column: usize| {
        table.says(column, "id ref reference cid identifier")
            || table.says(column, "service circuit order")
                && table.says(column, "no nr number")
                && !table.says(column, "of")
    };
    let is_text = |column: usize| table.mostly(column, is_text);
    let found = roles
        .offer(Role::Name, |column| {
            is_headed(column) && is_reference(column)
        })
        .or_else(|| {
            roles.offer(Role::Name, |column| {
                table.says(
                    column,
                    "service circuit demand order name label flow lsp tunnel",
                ) && is_text(column)
                    && is_reference(column)
            })
        })
        .or_else(|| {
            roles.offer(Role::Name, |column| {
                column < ends.from
                    && is_text(column)
                    && is_reference(column)
                    && table.names(column).len() == table.sample.len()
                    && !table.mostly(column, words::is_moment)
            })
        });
    if let Some(column) = found {
        context.assume(
            ImportOption::Roles,
            format!("column {} names the demands", table.labels(&[column])),
        );
    }
}
