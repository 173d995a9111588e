//! What became of each row and column of a table. Whatever no reader claims is
//! named as left out.

use std::ops::Range;

use super::Reader;
use super::blocks::Block;
use super::label::are_default;
use crate::formats::import::{
    CellRow, Cells, ImportError, ImportOption, ImportOptions, Layout, Result, Role, Row, RowRole,
    excerpt, is_error, is_figure, key, quoted, some_of,
};

/// How much of a table is shown: columns, rows from its top, rows round any
/// other place, and letters.
const SHOWN_COLUMNS: usize = 64;
const SHOWN_ROWS: usize = 60;
const NEARBY: usize = 5;
const SHOWN_LETTERS: usize = 60;

#[derive(Default)]
pub struct Account {
    pub layout: Option<Layout>,
    /// Each column's header and its role. One without a role has yet to be
    /// named as ignored.
    pub columns: Vec<(String, Option<Role>)>,
    /// By the row's place in its grid. One that is skipped has been explained.
    rows: Vec<Option<RowRole>>,
}

impl Account {
    pub fn mark(&mut self, rows: &[Row], role: RowRole) {
        for row in rows {
            self.rows.resize(self.rows.len().max(row.index() + 1), None);
            self.rows[row.index()] = Some(role);
        }
    }

    fn row(&self, row: Row) -> Option<RowRole> {
        self.rows.get(row.index()).copied().flatten()
    }

    fn role(&self, column: usize) -> Option<Role> {
        self.columns.get(column)?.1
    }

    /// The columns as a message lists them, each by its number and its header.
    fn list(&self, columns: &[usize]) -> String {
        let name = |&column: &usize| match self.columns.get(column) {
            Some((heading, _)) if !heading.is_empty() => {
                format!("{} {}", column + 1, excerpt(heading))
            }
            _ => (column + 1).to_string(),
        };
        let names: Vec<String> = columns.iter().take(SHOWN_COLUMNS).map(name).collect();
        let plural = if columns.len() == 1 { "" } else { "s" };
        let more = if columns.len() > names.len() {
            " and more"
        } else {
            ""
        };
        format!("column{plural} {}{more}", names.join(", "))
    }

    /// The cells for the dialog, with their roles.
    pub fn cells(&self, block: &Block, error: Option<&ImportError>) -> Cells {
        let grid = block.rows[0].grid;
        let fault = error.and_then(|error| grid.locate(&error.place));
        let fault_row = fault.map(|(number, _)| number);
        let shown = self.rows_to_show(block, fault_row);

        let mut rows = Vec::new();
        let mut next = 0;
        for row in &shown {
            let cells = row.cells_from(0).take(SHOWN_COLUMNS);
            rows.push(CellRow {
                number: row.number(),
                omitted: row.index() - next,
                role: self.row(*row).unwrap_or(RowRole::Skipped),
                cells: cells.map(shortened).collect(),
            });
            next = row.index() + 1;
        }

        let width = shown.iter().map(|row| row.len()).max().unwrap_or(0);
        let role = |column| self.role(column).unwrap_or(Role::Ignore);
        Cells {
            layout: self.layout,
            roles: (0..width.min(SHOWN_COLUMNS)).map(role).collect(),
            rows,
            more_columns: width.saturating_sub(SHOWN_COLUMNS),
            hidden_rows: grid.rows().filter(|row| row.is_hidden()).count(),
            fault_row,
            fault_column: fault.and_then(|(_, column)| column),
        }
    }

    /// The table's top, and the rows near its end, near the top of its data and
    /// near a fault.
    fn rows_to_show<'a>(&self, block: &Block<'a>, fault_row: Option<u32>) -> Vec<Row<'a>> {
        let mut rows: Vec<Row> = block.rows[0].grid.rows().collect();

        let top = block.rows[0].index();
        let mut places = vec![top, block.rows[block.rows.len() - 1].index()];
        places.extend(self.rows.iter().position(|&it| it == Some(RowRole::Data)));
        if let Some(number) = fault_row {
            places.push(rows.partition_point(|row| row.number() < number));
        }

        rows.retain(|row| {
            let is_near = |place: &usize| place.abs_diff(row.index()) <= NEARBY;
            (top..top + SHOWN_ROWS).contains(&row.index()) || places.iter().any(is_near)
        });
        rows
    }
}

fn shortened(cell: &str) -> String {
    cell.chars().take(SHOWN_LETTERS).collect()
}

impl Reader<'_, '_> {
    /// Leaves rows out, and tells the user why.
    pub fn skip(&mut self, rows: &[Row], why: &str) {
        self.account.mark(rows, RowRole::Skipped);
        if !rows.is_empty() {
            self.context
                .assume(None, format!("skipped {why}: {}", places(rows)));
        }
    }

    /// Names the rows that have no role.
    pub fn close_rows(&mut self, block: &Block) {
        let rows = block.titles.iter().chain(block.rows).copied();
        let mut left: Vec<Row> = rows
            .filter(|&row| self.account.row(row).is_none() && !row.is_rule())
            .collect();
        self.skip(&left, "as titles or remarks");

        let figures = |row: &Row| row.filled().filter(|cell| is_figure(cell)).count();
        left.retain(|row| {
            figures(row) > 2 && !are_default(row.filled().skip(1)) || row.filled().any(is_error)
        });
        if !left.is_empty() {
            self.context
                .warnings
                .push(format!("{}: these figures are not read", places(&left)));
        }
    }

    /// Names the columns that have no role, and those that are read though they
    /// are hidden.
    pub fn close_columns(&mut self, block: &Block) {
        let mut data = block.rows.to_vec();

        // A row that was skipped for want of a value may have it in one of them.
        data.retain(|&row| match self.account.row(row) {
            Some(RowRole::Data) => true,
            Some(RowRole::Skipped) => row.has_figure() && !row.is_lone(),
            _ => false,
        });
        let width = data.iter().map(|row| row.len()).max().unwrap_or(0);

        self.name_ignored_columns(&data, width);
        self.name_hidden_columns(&block.rows[0].grid.hidden_columns, width);
    }

    fn name_ignored_columns(&mut self, data: &[Row], width: usize) {
        let mut is_filled = vec![false; width];
        let mut first_error = None;
        for row in data {
            for (column, cell) in row.cells_from(0).enumerate() {
                if self.account.role(column).is_none() {
                    is_filled[column] |= !cell.is_empty();
                    first_error = first_error.or(is_error(cell).then_some((row, column)));
                }
            }
        }

        let ignored: Vec<usize> = (0..width).filter(|&at| is_filled[at]).collect();
        if !ignored.is_empty() {
            let text = format!("ignored {}", self.account.list(&ignored));
            self.context.assume(ImportOption::Roles, text);
        }

        // An error may be why the column did not look like traffic.
        if let Some((row, column)) = first_error {
            let place = row.cell_place(column);
            let error = excerpt(row.cell(column));
            let text = format!("{place}: {error} stands in a column that is not read");
            self.context.warnings.push(text);
        }
    }

    fn name_hidden_columns(&mut self, hidden: &[Range<usize>], width: usize) {
        let mut columns = Vec::new();
        for column in 0..width {
            let is_read = !matches!(self.account.role(column), None | Some(Role::Ignore));
            if is_read && hidden.iter().any(|span| span.contains(&column)) {
                columns.push(column);
            }
        }

        if !columns.is_empty() {
            let columns = self.account.list(&columns);
            let text = format!("hidden columns are read like the others: {columns}");
            self.context.assume(ImportOption::Roles, text);
        }
    }
}

/// `line 4, 7, 9`.
pub fn places(rows: &[Row]) -> String {
    let place = |(at, row): (usize, &Row)| {
        if at == 0 {
            row.place()
        } else {
            row.number().to_string()
        }
    };
    some_of(rows.iter().enumerate().map(place))
}

/// The column with this number from 1, and the one with this header.
pub fn find_column(headings: &[&str], name: &str) -> [Option<usize>; 2] {
    let number = name
        .trim()
        .parse::<usize>()
        .ok()
        .and_then(|it| it.checked_sub(1));
    let by_name = headings.iter().position(|it| key(it) == key(name));
    [number.filter(|&column| column < headings.len()), by_name]
}

/// The roles that the user gave, with their columns. `headings` has an entry
/// for every column.
pub fn chosen_roles(headings: &[&str], options: &ImportOptions) -> Result<Vec<(usize, Role)>> {
    let mut chosen = Vec::new();
    for choice in &options.roles {
        let [by_number, by_name] = find_column(headings, &choice.column);
        let Some(column) = by_number.or(by_name) else {
            let (name, count) = (excerpt(&choice.column), headings.len());
            let known = quoted(headings.iter().filter(|it| !it.is_empty()));
            let cause = format!("there is no column {name}; the table has {count} columns {known}");
            return Err(ImportError::ask(
                ImportOption::Roles,
                "role",
                cause.trim_end(),
            ));
        };
        chosen.push((column, choice.role));
    }
    Ok(chosen)
}
