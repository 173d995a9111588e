//! Rows that a list keeps, though they are out of service.

use super::roles::Roles;
use super::table::Table;
use crate::formats::import::cells::grid::Row;
use crate::formats::import::context::Context;
use crate::formats::import::options::ImportOption;
use crate::formats::import::table::{account, words};

const STATUS: &str = "status state zustand statut état estado stato";
const GONE: &str = "cancelled canceled ceased decommissioned disconnected terminated inactive deleted retired \
    disabled gekündigt storniert inaktiv abgebaut résilié annulé inactif baja cancelado inactivo cessato";
/// Headings under which "no" means out of service.
const ACTIVE: &str = "active enabled live aktiv actif activo";

/// The rows to read. Those that are struck through, or that a column without a role calls out of service,
/// are named, and left out if the user asks.
pub fn in_service<'a>(
    table: &Table<'a>,
    roles: &Roles,
    account: &mut account::Account,
    context: &mut Context,
) -> Vec<Row<'a>> {
    let statuses = roles.find(|column| table.says(column, STATUS));
    let switches =
        roles.find(|column| table.says(column, ACTIVE) && !table.says(column, words::TIME));
    let is_gone = |cell: &str| cell.len() < 20 && words::says(cell, GONE);
    let is_off = |cell: &str| {
        cell == "0" || cell.len() < 7 && words::says(cell, "false no n nein non falsch")
    };
    let is_inactive = |row: &Row| {
        row.is_struck()
            || statuses.iter().any(|&column| is_gone(row.cell(column)))
            || switches.iter().any(|&column| is_off(row.cell(column)))
    };
    let inactive: Vec<Row> = table.body.iter().copied().filter(is_inactive).collect();
    let skips = context.options.skip_inactive;
    if !inactive.is_empty() {
        let fate = if skips {
            "left out"
        } else {
            "read like the others"
        };
        let text = format!(
            "rows that are marked as out of service are {fate}: {}",
            account::places(&inactive)
        );
        context.assume(ImportOption::SkipInactive, text);
    }
    if skips {
        account.release(&inactive);
    }
    table
        .body
        .iter()
        .copied()
        .filter(|row| !(skips && is_inactive(row)))
        .collect()
}
