//! A list with a row for each demand. Its columns get their roles, those that the user gave first, and
//! then its rows become demands.

mod build;
mod carry;
pub mod ends;
mod labels;
pub mod roles;
mod status;
pub mod table;
mod values;
pub mod ways;

use self::build::List;
use self::ends::Ends;
use self::roles::Roles;
use self::table::Table;
use super::account::Account;
use crate::formats::figure::Unit;
use crate::formats::import::context::Context;
use crate::formats::import::options::Role;
use crate::formats::import::outcome::Result;
use crate::formats::import::traffic::Traffic;

/// `title` is the unit that the table's title names.
pub fn read(
    table: &Table,
    title: Option<Unit>,
    account: &mut Account,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<()> {
    account.claim(&table.heads, table.body);
    account.headings.clone_from(&table.headings);
    context.choices.columns = table.columns().map(|column| table.label(column)).collect();
    let mut roles = Roles::free(table);
    let ends = give_roles(table, &mut roles, context);
    roles
        .given()
        .for_each(|(column, role)| account.assign(column, role));
    let ends = ends?;
    let read = [ends.from, ends.to]
        .into_iter()
        .chain(roles.first(Role::Value));
    context.choices.columns_read = read.map(|column| table.label(column)).collect();
    let body = status::in_service(table, &roles, account, context);
    List::new(table, &body, &ends, &roles, title, context)?.read(account, traffic, context)
}

fn give_roles(table: &Table, roles: &mut Roles, context: &mut Context) -> Result<Ends> {
    roles.choose(table, context.options)?;
    let ends = Ends::find(table, roles)?;
    labels::find_plain(table, roles, context)?;
    labels::find_periods(table, &ends, roles)?;
    values::find(table, &ends, roles, context)?;
    labels::check_repeats(table, &ends, roles)?;
    labels::find_names(table, &ends, roles, context);
    Ok(ends)
}

/// Whether it plainly has two ends and a figure for them.
pub fn is_evident(table: &Table) -> bool {
    let mut roles = Roles::free(table);
    Ends::find(table, &mut roles).is_ok_and(|ends| {
        let names_recur = !table.names(ends.from).is_disjoint(&table.names(ends.to));
        (table.named_ends.is_some() || names_recur)
            && !values::candidates(table, &ends, &roles).is_empty()
    })
}
