//! What became of each row and column of a table. Whatever no reader claims is
//! named as left out.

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

    /// The cells to show: the table's top and its end, the top of its data, and
    /// the place of a fault.
    pub fn cells(&self, block: &Block, error: Option<&ImportError>) -> Cells {
        let grid = block.rows[0].grid;
        let all: Vec<Row> = grid.rows().collect();
        let fault = error.and_then(|error| grid.locate(&error.place));

        let top = block.rows[0].index();
        let at_fault = fault.map(|(number, _)| all.partition_point(|row| row.number() < number));
        let first_read = self
            .rows
            .iter()
            .position(|&role| role == Some(RowRole::Data));
        let places = [
            Some(top),
            block.rows.last().map(|row| row.index()),
            at_fault,
            first_read,
        ];
        let is_near = |at: usize| {
            places
                .iter()
                .flatten()
                .any(|place| place.abs_diff(at) <= NEARBY)
        };
        let is_shown =
            |row: &&Row| (top..top + SHOWN_ROWS).contains(&row.index()) || is_near(row.index());

        let mut next = 0;
        let show = |row: &Row| CellRow {
            number: row.number(),
            omitted: row.index() - std::mem::replace(&mut next, row.index() + 1),
            role: self.row(*row).unwrap_or(RowRole::Skipped),
            cells: row
                .cells_from(0)
                .take(SHOWN_COLUMNS)
                .map(|cell| cell.chars().take(SHOWN_LETTERS).collect())
                .collect(),
        };
        let width = all
            .iter()
            .filter(is_shown)
            .map(|row| row.len())
            .max()
            .unwrap_or(0);
        let role = |column| self.role(column).unwrap_or(Role::Ignore);
        Cells {
            layout: self.layout,
            roles: (0..width.min(SHOWN_COLUMNS)).map(role).collect(),
            rows: all.iter().filter(is_shown).map(show).collect(),
            more_columns: width.saturating_sub(SHOWN_COLUMNS),
            hidden_rows: all.iter().filter(|row| row.is_hidden()).count(),
            fault_row: fault.map(|(row, _)| row),
            fault_column: fault.and_then(|(_, column)| column),
        }
    }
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
        let Self {
            account, context, ..
        } = self;
        let data = || {
            block
                .rows
                .iter()
                .filter(|&&row| account.row(row) == Some(RowRole::Data))
        };
        let columns = 0..data().map(|row| row.len()).max().unwrap_or(0);

        let mut is_filled = vec![false; columns.end];
        let mut error = None;
        for row in data() {
            for (column, cell) in row
                .cells_from(0)
                .enumerate()
                .filter(|&(at, _)| account.role(at).is_none())
            {
                is_filled[column] |= !cell.is_empty();
                error = error.or(is_error(cell).then_some((row, column)));
            }
        }
        let ignored: Vec<usize> = columns.clone().filter(|&at| is_filled[at]).collect();
        if !ignored.is_empty() {
            context.assume(
                ImportOption::Roles,
                format!("ignored {}", account.list(&ignored)),
            );
        }
        if let Some((row, column)) = error {
            let (place, text) = (row.cell_place(column), excerpt(row.cell(column)));
            context.warnings.push(format!(
                "{place}: {text} stands in a column that is not read"
            ));
        }

        let hidden = &block.rows[0].grid.hidden_columns;
        let is_read = |at: usize| account.role(at).is_some_and(|role| role != Role::Ignore);
        let hidden: Vec<usize> = columns
            .filter(|at| is_read(*at) && hidden.iter().any(|it| it.contains(at)))
            .collect();
        if !hidden.is_empty() {
            let text = format!(
                "hidden columns are read like the others: {}",
                account.list(&hidden)
            );
            context.assume(ImportOption::Roles, text);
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
