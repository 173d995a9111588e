//! The rules for the columns that label a list's rows: unit, rules, directions
//! and name.

use super::ways::{self, Sense, Way};
use super::{Ends, Finding, Table};
use crate::formats::import::table::label::{Label, says};
use crate::formats::import::table::profile::{Column, Test};
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::table::{channels, rules};
use crate::formats::import::{Result, Role, Unit, excerpt, is_text};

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

    let mut finding = Finding::default();
    for (role, test) in tests {
        if let Some(column) = table.vacant(role, test) {
            finding = finding.and(column, role);
        }
    }
    Ok(finding)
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
    let Some(column) = table.vacant(Role::Flow, holds_flows) else {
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

fn holds_flows(column: &Column) -> bool {
    // Under `Route`, `forward` and `backward` are the ways round the ring,
    // whatever stands beside them.
    let is_route = column.says(ROUTE) && holds_routes(column);
    if is_route || column.says(NOTE) || !column.mostly(|cell| ways::flow(cell).is_some()) {
        return false;
    }

    // `Yes` and `1` need a heading that asks, and `forward` may as well be a
    // way round the ring.
    let is_asked = column.says(TWO_WAY) || column.label.joined() & TWO_WAY != 0;
    let is_telling = |cell: &&str| {
        let is_answer = cell.parse::<u8>().is_ok() || says(cell, YES | NO);
        let is_word = cell.len() > 2 || column.says(DIRECTION);
        is_word && !is_answer && ways::direction(cell).is_none() && ways::flow(cell).is_some()
    };
    is_asked || column.cells.iter().any(is_telling)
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
    if has(Way::Nowhere) {
        reason += "; what is lost has no direction, nor has what is local";
    }
    Ok(finding.because(reason))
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
