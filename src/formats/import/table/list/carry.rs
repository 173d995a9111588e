//! A source, a target or a period that is written once for several rows.

use std::collections::HashSet;

use super::ends::RowKind;
use crate::formats::import::cells::grid::Row;
use crate::formats::import::context::Context;
use crate::formats::import::options::ImportOption;
use crate::formats::import::outcome::{ImportError, Result};

const DITTOS: [&str; 6] = ["\"", "''", "〃", "”", "ditto", "-do-"];

/// Each record's text in the column, with that from above where it has none.
///
/// An empty cell is filled if it is merged with the one above, or if the column names each of its
/// values once, as a pivot table does. Otherwise the name may just be missing.
pub fn column<'a>(
    rows: &[(Row<'a>, RowKind)],
    column: usize,
    what: &str,
    may_recur: bool,
    context: &mut Context,
) -> Result<Vec<&'a str>> {
    let records = || {
        rows.iter()
            .filter(|(_, kind)| *kind == RowKind::Record)
            .map(|(row, _)| *row)
    };
    let is_open = |row: Row| row.cell(column).is_empty() || DITTOS.contains(&row.cell(column));
    let Some(first) = records().find(|&row| is_open(row)) else {
        return Ok(records().map(|row| row.cell(column)).collect());
    };
    // In an outline, each name has a row of its own.
    let is_outline = records().all(is_open);
    let gives = |&(row, kind): &(Row, RowKind)| {
        !is_open(row)
            && kind
                == if is_outline {
                    RowKind::Remark
                } else {
                    RowKind::Record
                }
    };
    let named: Vec<&str> = rows
        .iter()
        .filter(|row| gives(row))
        .map(|(row, _)| row.cell(column))
        .collect();
    let is_once = match may_recur {
        true => named.windows(2).all(|pair| pair[0] != pair[1]),
        false => named.iter().collect::<HashSet<_>>().len() == named.len(),
    };
    let is_grouped =
        is_once && named.len() > 1 && records().filter(|&row| is_open(row)).count() > 1;
    let mut above = None;
    let mut cells = Vec::new();
    for entry @ &(row, kind) in rows {
        above = if gives(entry) {
            Some(row.cell(column))
        } else {
            above
        };
        if kind == RowKind::Record {
            let is_sure = context.options.fill_down
                || is_grouped
                || !row.cell(column).is_empty()
                || row.is_merged(column);
            let error = || ImportError::new(row.cell_place(column), format!("the {what} is empty"));
            let cell = above.ok_or_else(error)?;
            cells.push(
                is_sure
                    .then_some(cell)
                    .ok_or_else(|| error().settled_by(ImportOption::FillDown))?,
            );
        }
    }
    context.assume(
        None,
        format!(
            "a row without a {what} has that of the row above; the first is {}",
            first.place()
        ),
    );
    Ok(cells)
}
