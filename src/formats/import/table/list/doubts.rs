//! Questions about a list whose columns all have a plausible role, and whose
//! ring could still be wrong.

use std::collections::{HashMap, HashSet};

use super::{Ends, Finding, Table};
use crate::formats::import::table::label::Label;
use crate::formats::import::table::profile::Column;
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::{Result, Role, key};

/// Refuses to add up plain numbers as if they were equal, where another column
/// may give them different rates.
pub fn check_rates(table: &Table, finding: &Finding) -> Result<()> {
    let [(value, Role::Value)] = finding.roles[..] else {
        return Ok(());
    };
    let value = &table.columns[value];
    let has_unit = table.has(Role::Count)
        || table.has(Role::Unit)
        || value.unit.as_ref().is_some_and(|it| !it.is_count());
    if has_unit || !value.holds_whole_numbers() || value.is_total() {
        return Ok(());
    }

    let is_count = value.label.names_count();
    let free = table.free();
    let Some(rates) = free.iter().find(|it| may_give_rates(it, is_count)) else {
        return Ok(());
    };
    let cause = format!(
        "{} may be the traffic, or count services of the different rates in {}",
        value.quoted(),
        rates.quoted()
    );
    Err(table.ask_role(value, cause))
}

/// Whether the column tells services of several rates apart. Beside figures
/// that are not headed as a count, a port's rate says nothing of its traffic.
fn may_give_rates(column: &Column, is_beside_count: bool) -> bool {
    if is_beside_count && column.label.says_only(SERVICE, 0) && column.names.len() > 1 {
        return true;
    }
    if !is_beside_count && column.says(LINK | CAPACITY | NAME | REFERENCE | PORT) {
        return false;
    }

    let rate = |cell: &str| Some(Label::of(cell).unit().filter(|it| it.is_line_rate)?.label);
    let rates: HashSet<_> = column.cells.iter().map(|cell| rate(cell)).collect();
    rates.len() > 1 && column.mostly(|cell| rate(cell).is_some())
}

/// Asks about a table that is headed as links are, and joins its nodes as
/// sparsely as links do.
pub fn check_no_links(table: &Table, ends: &Ends, is_titled_links: bool) -> Result<()> {
    let Some(value) = table.first(Role::Value).filter(|_| ends.splitter.is_none()) else {
        return Ok(());
    };
    let says = |meaning| table.columns.iter().any(|it| it.says(meaning));
    if says(TRAFFIC | ITEM | QUANTITY) {
        return Ok(());
    }

    // A title settles it. Of the three weaker signs it takes two.
    let has_capacities = value.says(CAPACITY | SPEED) || says(CAPACITY) && !value.is_named();
    let has_link_word = says(LINK) && !value.label.names_count() || value.label.says_word("line");
    let looks_like_links = is_titled_links
        || has_capacities && has_link_word
        || (has_capacities || has_link_word) && is_sparse(table, ends);
    if !looks_like_links {
        return Ok(());
    }

    let cause = format!(
        "this looks like a table of links; give it as the links, beside a file of traffic, or give {} the role value if it is the traffic",
        value.quoted()
    );
    Err(table.ask_role(value, cause))
}

/// Whether the rows join their nodes as a network's links do: each site has a
/// way round a failure, and few have more than two links.
fn is_sparse(table: &Table, ends: &Ends) -> bool {
    let mut neighbours: HashMap<String, HashSet<String>> = HashMap::new();
    for row in &table.sample {
        let from = key(row.cell(ends.from));
        let to = key(row.cell(ends.to));
        for (near, far) in [(&from, &to), (&to, &from)] {
            let known = neighbours.entry(near.clone()).or_default();
            known.insert(far.clone());
        }
    }

    let degrees: Vec<usize> = neighbours.values().map(HashSet::len).collect();
    let dead_ends = degrees.iter().filter(|&&degree| degree < 2).count();
    degrees.iter().sum::<usize>() < 3 * degrees.len() && dead_ends <= 1
}
