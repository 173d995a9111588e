//! A list with a row for each demand. Rules give its columns their roles, after
//! those that the user gave, and then its rows become demands.
//!
//! A rule is a pure function from the columns' profiles to a [`Finding`], or to
//! a question.

mod carried;
mod demands;
mod doubts;
mod ends;
mod head;
mod labels;
mod recipe;
mod rows;
mod scales;
mod times;
mod totals;
mod values;
pub mod ways;

pub use self::ends::Ends;
pub use self::rows::RowKind;
use super::Reader;
use super::account::{chosen_roles, find_column};
use super::profile::{Column, listed};
use super::vocabulary::TOTAL;
use crate::formats::import::names::Names;
use crate::formats::import::{
    ImportError, ImportOption, ImportOptions, Result, Role, Row, RowRole, excerpt,
};

/// A table with a row for each demand or link.
#[derive(Default)]
pub struct Table<'a> {
    pub heads: Vec<Row<'a>>,
    pub body: &'a [Row<'a>],
    /// The first rows that may be records.
    pub sample: Vec<Row<'a>>,
    pub columns: Vec<Column<'a>>,
    /// The source and target columns, where the header's words tell.
    named_ends: Option<[usize; 2]>,
    /// Whether neither those words nor the user gave the ends.
    has_guessed_ends: bool,
    /// The number of cells that a row is written with.
    width: usize,
}

/// Roles for some columns, and what the user should be told of them.
#[derive(Default)]
pub struct Finding {
    roles: Vec<(usize, Role)>,
    evidence: Option<String>,
    warning: Option<String>,
}

impl Finding {
    fn of(columns: &[&Column], role: Role) -> Self {
        let roles = columns.iter().map(|it| (it.index, role)).collect();
        Self {
            roles,
            ..Self::default()
        }
    }

    fn and(mut self, column: &Column, role: Role) -> Self {
        self.roles.push((column.index, role));
        self
    }

    fn warning(warning: String) -> Self {
        Self {
            warning: Some(warning),
            ..Self::default()
        }
    }

    fn because(mut self, evidence: String) -> Self {
        self.evidence = Some(evidence);
        self
    }
}

type Rule = fn(&Table, &Ends) -> Result<Finding>;

/// In this order: each sees the roles that those before it gave.
const RULES: [Rule; 11] = [
    labels::plain,
    labels::protection,
    labels::limits,
    labels::lit_channels,
    labels::flow,
    labels::route,
    times::periods,
    values::traffic,
    values::sharing,
    times::repeats,
    labels::names,
];

impl Reader<'_, '_> {
    pub fn read_list(&mut self, mut table: Table, is_titled_links: bool) -> Result<()> {
        self.account.mark(&table.heads, RowRole::Header);
        self.account.mark(table.body, RowRole::Data);
        self.context.choices.columns = table.free().iter().map(|it| it.name()).collect();

        // The roles are shown as far as they got, also beside a question.
        let ends = self.give_roles(&mut table, is_titled_links);
        let role = |column: &Column| column.role.filter(|&role| role != Role::Ignore);
        self.account.columns = table
            .columns
            .iter()
            .map(|it| (it.label.text.clone(), role(it)))
            .collect();
        let ends = ends?;

        let read = [ends.from, ends.to].map(|end| &table.columns[end]);
        let read = read.into_iter().chain(table.first(Role::Value));
        self.context.choices.columns_read = read.map(Column::name).collect();
        self.add_demands(&table, &ends)
    }

    fn give_roles(&mut self, table: &mut Table, is_titled_links: bool) -> Result<Ends> {
        table.choose(self.context.options)?;
        let is_chosen = table.has(Role::Value);
        let ends = table.find_ends(&self.traffic.names)?;
        for rule in RULES {
            let finding = rule(table, &ends)?;
            table.give(&finding.roles);
            self.context.warnings.extend(finding.warning);
            if let Some(evidence) = finding.evidence {
                self.context.assume(ImportOption::Roles, evidence);
            }
        }
        if !is_chosen && !self.context.has_links_file {
            doubts::check_no_links(table, &ends, is_titled_links)?;
        }
        Ok(ends)
    }
}

impl<'a> Table<'a> {
    /// Whether it plainly has two ends and a figure for them.
    pub fn is_evident(&mut self) -> bool {
        self.find_ends(&Names::default()).is_ok_and(|ends| {
            let names_recur = !self.columns[ends.from]
                .names
                .is_disjoint(&self.columns[ends.to].names);
            (self.named_ends.is_some() || names_recur)
                && !values::candidates(self, &ends).is_empty()
        })
    }

    /// Takes the roles that the user gave.
    fn choose(&mut self, options: &ImportOptions) -> Result<()> {
        let headings: Vec<&str> = self.columns.iter().map(|it| &*it.label.text).collect();

        // `columns` is short for three roles.
        let mut roles = Vec::new();
        let names = options.columns.iter().flatten();
        for (name, role) in names.zip([Role::From, Role::To, Role::Value]) {
            let [by_number, by_name] = find_column(&headings, name);
            let Some(column) = by_name.or(by_number) else {
                return Err(self.unclear(&format!("there is no column {}", excerpt(name))));
            };
            if roles.iter().any(|&(given, _)| given == column) {
                let cause = "source, target and value must be three different columns";
                return Err(self.unclear(cause));
            }
            roles.push((column, role));
        }
        roles.extend(chosen_roles(&headings, options)?);
        self.give(&roles);

        match self.conflict() {
            Some(cause) => Err(ImportError::ask(ImportOption::Roles, "role", cause)),
            None => Ok(()),
        }
    }

    /// Why the roles cannot all hold, if they cannot.
    fn conflict(&self) -> Option<String> {
        use Role::*;
        let single = [
            From, To, Pair, Unit, Name, Route, Pin, Share, Flow, Protection, MaxLength, Channel,
        ];
        for role in single {
            if let columns @ [_, _, ..] = &self.all(role)[..] {
                let columns = listed(columns);
                return Some(format!(
                    "only one of the columns {columns} can have their role"
                ));
            }
        }

        if self.has(Pair) && (self.has(From) || self.has(To)) {
            Some("a column with both ends leaves no role for a source or a target".to_owned())
        } else if self.has(PeriodValue) && (self.has(Value) || self.has(Return)) {
            Some("where each period has a column, no other column can hold traffic".to_owned())
        } else {
            None
        }
    }

    fn give(&mut self, roles: &[(usize, Role)]) {
        for &(column, role) in roles {
            self.columns[column].role = Some(role);
        }
    }

    /// The columns that have no role yet.
    pub fn free(&self) -> Vec<&Column<'a>> {
        self.columns.iter().filter(|it| it.role.is_none()).collect()
    }

    fn all(&self, role: Role) -> Vec<&Column<'a>> {
        self.columns
            .iter()
            .filter(|it| it.role == Some(role))
            .collect()
    }

    /// The numbers of the columns with these roles, in the roles' order.
    fn indices(&self, roles: &[Role]) -> Vec<usize> {
        let columns = roles.iter().flat_map(|&role| self.all(role));
        columns.map(|column| column.index).collect()
    }

    fn first(&self, role: Role) -> Option<&Column<'a>> {
        self.columns.iter().find(|it| it.role == Some(role))
    }

    /// The one column of traffic, if it is headed as a total and a quantity
    /// stands beside it.
    fn shared_total(&self) -> Option<&Column<'a>> {
        match self.all(Role::Value)[..] {
            [value] if value.says(TOTAL) && self.has(Role::Count) => Some(value),
            _ => None,
        }
    }

    fn has(&self, role: Role) -> bool {
        self.first(role).is_some()
    }

    /// The first free column that passes the test, unless a column has the role
    /// already.
    fn vacant(&self, role: Role, test: impl Fn(&Column) -> bool) -> Option<&Column<'a>> {
        let mut free = self.free().into_iter().filter(|_| !self.has(role));
        free.find(|column| test(column))
    }

    fn top(&self) -> Option<&Row<'a>> {
        self.heads.last().or(self.body.first())
    }

    /// A question about the columns.
    pub fn ask(&self, option: ImportOption, cause: impl Into<String>) -> ImportError {
        let place = self.top().map(|row| row.place());
        ImportError::ask(option, place.unwrap_or_default(), cause)
    }

    /// A question about the role of one column.
    fn ask_role(&self, column: &Column, cause: String) -> ImportError {
        let place = self.top().map(|row| row.cell_place(column.index));
        ImportError::ask(ImportOption::Roles, place.unwrap_or_default(), cause)
    }

    fn unclear(&self, cause: &str) -> ImportError {
        let columns = self
            .columns
            .iter()
            .skip_while(|it| it.role == Some(Role::Ignore) && it.cells.is_empty());
        let known = listed(&columns.collect::<Vec<_>>());
        self.ask(
            ImportOption::Columns,
            format!("{cause}; the columns are {known}"),
        )
    }
}
