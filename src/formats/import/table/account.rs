//! What became of each row and column of a table. Whatever no reader claims is named as left out.

use super::blocks::Block;
use super::words;
use crate::formats::import::cells::grid::{Row, is_figure};
use crate::formats::import::context::{Context, quoted, some_of};
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, ImportOptions, Layout, Role};
use crate::formats::import::outcome::{CellRow, Cells, ImportError, Result, RowRole};
use crate::formats::json::excerpt;

/// How much of a table is shown: columns, rows from its top, rows round any other place, and letters.
const SHOWN_COLUMNS: usize = 64;
const SHOWN_ROWS: usize = 60;
const NEARBY: usize = 5;
const SHOWN_LETTERS: usize = 60;

#[derive(Default)]
pub struct Account {
    pub layout: Option<Layout>,
    /// What the columns are called.
    pub headings: Vec<String>,
    roles: Vec<Role>,
    /// Columns that are left out for a reason that the user was told.
    explained_columns: Vec<usize>,
    /// Row numbers, each list in order.
    headers: Vec<u32>,
    data: Vec<u32>,
    /// Rows that are left out for a reason that the user was told.
    explained: Vec<u32>,
}

fn numbers<'a, 'b: 'a>(rows: impl IntoIterator<Item = &'a Row<'b>>) -> Vec<u32> {
    rows.into_iter().map(|row| row.number()).collect()
}

impl Account {
    pub fn claim<'a, 'b: 'a>(
        &mut self,
        headers: impl IntoIterator<Item = &'a Row<'b>>,
        data: &[Row],
    ) {
        self.headers = numbers(headers);
        self.data = numbers(data);
    }

    pub fn assign(&mut self, column: usize, role: Role) {
        self.roles
            .resize(self.roles.len().max(column + 1), Role::Ignore);
        self.roles[column] = role;
    }

    /// Leaves rows out. The caller tells the user why.
    pub fn release(&mut self, rows: &[Row]) {
        self.explained.extend(numbers(rows));
        self.explained.sort_unstable();
    }

    pub fn release_column(&mut self, column: usize) {
        self.assign(column, Role::Ignore);
        self.explained_columns.push(column);
    }

    pub fn skip(&mut self, rows: &[Row], why: &str, context: &mut Context) {
        report_skipped(rows, why, context);
        self.release(rows);
    }

    fn role(&self, row: Row) -> Option<RowRole> {
        let lists = [
            (&self.explained, RowRole::Skipped),
            (&self.headers, RowRole::Header),
            (&self.data, RowRole::Data),
        ];
        lists
            .into_iter()
            .find(|(list, _)| list.binary_search(&row.number()).is_ok())
            .map(|(_, role)| role)
    }

    /// Names the rows and the columns that have no role.
    pub fn close(&self, block: &Block, context: &mut Context) {
        let rows = || block.titles.iter().chain(block.rows).copied();
        let left: Vec<Row> = rows()
            .filter(|&row| self.role(row).is_none() && !row.is_rule())
            .collect();
        report_skipped(&left, "as titles or remarks", context);
        let is_loose = |row: &Row| {
            row.filled().filter(|cell| is_figure(cell)).count() > 2
                && !words::are_default(row.filled().skip(1))
        };
        let loose: Vec<Row> = left.into_iter().filter(is_loose).collect();
        if !loose.is_empty() {
            context
                .warnings
                .push(format!("{}: these figures are not read", places(&loose)));
        }
        let mut is_filled = Vec::new();
        for row in rows().filter(|&row| self.role(row) == Some(RowRole::Data)) {
            is_filled.resize(is_filled.len().max(row.len()), false);
            is_filled
                .iter_mut()
                .zip(row.cells_from(0))
                .for_each(|(is_filled, cell)| *is_filled |= !cell.is_empty());
        }
        let is_ignored = |&column: &usize| {
            is_filled[column]
                && !self.explained_columns.contains(&column)
                && self
                    .roles
                    .get(column)
                    .is_none_or(|&role| role == Role::Ignore)
        };
        let name = |column: usize| {
            let heading = self
                .headings
                .get(column)
                .filter(|heading| !heading.is_empty());
            heading.map_or((column + 1).to_string(), |heading| {
                format!("{} {}", column + 1, excerpt(heading))
            })
        };
        let ignored: Vec<usize> = (0..is_filled.len()).filter(is_ignored).collect();
        if !ignored.is_empty() {
            let columns = if ignored.len() == 1 {
                "column"
            } else {
                "columns"
            };
            let names: Vec<String> = ignored
                .iter()
                .take(SHOWN_COLUMNS)
                .map(|&column| name(column))
                .collect();
            let more = if ignored.len() > names.len() {
                " and more"
            } else {
                ""
            };
            context.assume(
                ImportOption::Roles,
                format!("ignored {columns} {}{more}", names.join(", ")),
            );
        }
    }

    /// The cells to show: the table's top and its end, the top of its data, and the place of a fault.
    pub fn cells(&self, block: &Block, error: Option<&ImportError>) -> Cells {
        let all: Vec<Row> = block.rows[0].grid.rows().collect();
        let index = |number: u32| all.partition_point(|row| row.number() < number);
        let fault = error.and_then(|error| block.rows[0].grid.locate(&error.place));
        let top = index(block.rows[0].number());
        let end = index(block.rows[block.rows.len() - 1].number());
        let first_read = self
            .data
            .iter()
            .find(|number| self.explained.binary_search(number).is_err());
        let places = [
            Some(top),
            Some(end),
            fault.map(|(row, _)| index(row)),
            first_read.map(|&row| index(row)),
        ];
        let is_shown = |at: &usize| {
            (top..top + SHOWN_ROWS).contains(at)
                || places
                    .iter()
                    .flatten()
                    .any(|place| place.abs_diff(*at) <= NEARBY)
        };
        let shown: Vec<usize> = (0..all.len()).filter(is_shown).collect();
        let width = shown.iter().map(|&at| all[at].len()).max().unwrap_or(0);
        let row = |(place, &at): (usize, &usize)| CellRow {
            number: all[at].number(),
            omitted: at - place.checked_sub(1).map_or(0, |before| shown[before] + 1),
            role: self.role(all[at]).unwrap_or(RowRole::Skipped),
            cells: all[at]
                .cells_from(0)
                .take(SHOWN_COLUMNS)
                .map(|cell| cell.chars().take(SHOWN_LETTERS).collect())
                .collect(),
        };
        Cells {
            layout: self.layout,
            roles: (0..width.min(SHOWN_COLUMNS))
                .map(|column| self.roles.get(column).copied().unwrap_or(Role::Ignore))
                .collect(),
            rows: shown.iter().enumerate().map(row).collect(),
            more_columns: width.saturating_sub(SHOWN_COLUMNS),
            hidden_rows: all.iter().filter(|row| row.is_hidden()).count(),
            fault_row: fault.map(|(row, _)| row),
            fault_column: fault.and_then(|(_, column)| column),
        }
    }
}

/// Tells the user of rows that were left out, and why.
pub fn report_skipped(rows: &[Row], why: &str, context: &mut Context) {
    if !rows.is_empty() {
        context.assume(None, format!("skipped {why}: {}", places(rows)));
    }
}

/// `line 4, 7, 9`.
pub fn places(rows: &[Row]) -> String {
    let rest = some_of(rows.iter().skip(1).map(|row| row.number().to_string()));
    [
        rows.first().map(|row| row.place()).unwrap_or_default(),
        rest,
    ]
    .join(", ")
    .trim_end_matches(", ")
    .to_owned()
}

/// The roles that the user gave, with their columns. `headings` has an entry for every column.
pub fn chosen_roles(
    headings: &[impl AsRef<str>],
    options: &ImportOptions,
) -> Result<Vec<(usize, Role)>> {
    let find = |name: &str| {
        let by_number = name
            .trim()
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=headings.len()).contains(number));
        let by_name = || {
            headings
                .iter()
                .position(|heading| key(heading.as_ref()) == key(name))
        };
        by_number
            .map(|number| number - 1)
            .or_else(by_name)
            .ok_or_else(|| {
                let known = quoted(
                    headings
                        .iter()
                        .filter(|heading| !heading.as_ref().is_empty()),
                );
                let cause = format!(
                    "there is no column {}; the table has {} {known}",
                    excerpt(name),
                    format_args!("{} columns", headings.len())
                );
                ImportError::new("role", cause.trim_end()).settled_by(ImportOption::Roles)
            })
    };
    options
        .roles
        .iter()
        .map(|choice| Ok((find(&choice.column)?, choice.role)))
        .collect()
}
