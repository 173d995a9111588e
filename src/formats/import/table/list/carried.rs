//! The cells that a row takes from the one above it.
//!
//! An empty cell is filled if it is merged with the one above, or if the column
//! names each of its values once, as a pivot table does. Otherwise the name may
//! just be missing, and the user is asked.

use std::collections::HashSet;

use super::rows::{RowKind, Rows, of_kind};
use crate::formats::import::table::vocabulary::DITTOS;
use crate::formats::import::{Context, ImportError, ImportOption, Result, Row};

/// A column in which a name may be written once for several rows.
pub struct Carried {
    pub column: usize,
    /// What a message calls its cells.
    pub what: &'static str,
    /// Whether the rows may be grouped by it, as they are by the first of two
    /// ends and not by the second.
    pub is_outer: bool,
    /// Whether a name may head several groups, as in a series.
    pub may_recur: bool,
}

/// What the column shows of its empty cells.
struct Gaps {
    /// The kind of row that gives a name to those below it.
    giver: RowKind,
    may_fill: bool,
    /// What to offer for an empty cell that may not be filled.
    remedy: ImportOption,
}

impl Carried {
    /// Each record's text in the column, with that from above where it has
    /// none.
    pub fn cells<'a>(&self, rows: &Rows<'a>, context: &mut Context) -> Result<Vec<&'a str>> {
        let Self { column, what, .. } = *self;
        let records = of_kind(rows, RowKind::Record);
        let Some(first_open) = records.iter().find(|row| self.is_open(row)) else {
            return Ok(records.iter().map(|row| row.cell(column)).collect());
        };
        let gaps = self.gaps(rows, &records, context.options.fill_down);

        let mut above = None;
        let mut cells = Vec::new();
        for &(row, kind) in rows {
            if kind == gaps.giver && !self.is_open(&row) {
                above = Some(row.cell(column));
            }
            if kind != RowKind::Record {
                continue;
            }

            // A ditto mark or a merged cell says so itself.
            let is_meant = gaps.may_fill || !row.cell(column).is_empty() || row.is_merged(column);
            let Some(text) = above.filter(|_| is_meant) else {
                let cause = format!("the {what} is empty");
                return Err(ImportError::ask(gaps.remedy, row.cell_place(column), cause));
            };
            cells.push(text);
        }

        let place = first_open.place();
        let text =
            format!("a row without a {what} has that of the row above; the first is {place}");
        context.assume(None, text);
        Ok(cells)
    }

    fn is_open(&self, row: &Row) -> bool {
        DITTOS.contains(&row.cell(self.column))
    }

    fn gaps(&self, rows: &Rows, records: &[Row], is_asked_to_fill: bool) -> Gaps {
        let open = records.iter().filter(|row| self.is_open(row)).count();

        // In an outline, each name has a row of its own.
        let giver = if open == records.len() {
            RowKind::Remark
        } else {
            RowKind::Record
        };
        let mut givers = of_kind(rows, giver);
        givers.retain(|row| !self.is_open(row));

        let names: Vec<&str> = givers.iter().map(|row| row.cell(self.column)).collect();
        let names_each_once = if self.may_recur {
            names.windows(2).all(|pair| pair[0] != pair[1])
        } else {
            names.iter().collect::<HashSet<_>>().len() == names.len()
        };
        let is_pivot = names_each_once && names.len() > 1 && open > 1 && self.is_outer;

        // One empty target is a row that lacks an end. To fill it would invent
        // a demand.
        let could_be_grouped = self.is_outer || open > 1;
        let remedy = if names_each_once && could_be_grouped {
            ImportOption::FillDown
        } else {
            ImportOption::LeaveOut
        };
        Gaps {
            giver,
            may_fill: is_pivot || is_asked_to_fill && could_be_grouped,
            remedy,
        }
    }
}
