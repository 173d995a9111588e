//! The roles that a list's columns have been given so far.

use super::table::Table;
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, ImportOptions, Role};
use crate::formats::import::outcome::Result;
use crate::formats::import::table::account::chosen_roles;
use crate::formats::json::excerpt;

/// `None` for a column that is still free.
pub struct Roles(Vec<Option<Role>>);

impl Roles {
    pub fn free(table: &Table) -> Self {
        Self(
            (0..table.headings.len())
                .map(|column| (column < table.columns().start).then_some(Role::Ignore))
                .collect(),
        )
    }

    /// Takes the roles that the user gave.
    pub fn choose(&mut self, table: &Table, options: &ImportOptions) -> Result<()> {
        for (name, role) in
            options
                .columns
                .iter()
                .flatten()
                .zip([Role::From, Role::To, Role::Value])
        {
            let by_number = name
                .trim()
                .parse::<usize>()
                .ok()
                .filter(|number| (1..=self.0.len()).contains(number));
            let by_name = table
                .columns()
                .find(|&column| key(table.heading(column)) == key(name));
            let column = by_name.or(by_number.map(|number| number - 1));
            let column = column
                .ok_or_else(|| table.unclear(&format!("there is no column {}", excerpt(name))))?;
            if self.0[column]
                .replace(role)
                .is_some_and(|role| role != Role::Ignore)
            {
                return Err(
                    table.unclear("source, target and value must be three different columns")
                );
            }
        }
        chosen_roles(&table.headings, options)?
            .into_iter()
            .for_each(|(column, role)| self.give(column, role));
        let may_repeat = |role| {
            matches!(
                role,
                Role::Value
                    | Role::Return
                    | Role::Count
                    | Role::Period
                    | Role::PeriodValue
                    | Role::Ignore
            )
        };
        let cause = match self
            .given()
            .find(|&(column, role)| !may_repeat(role) && self.first(role) != Some(column))
        {
            Some((_, role)) => {
                format!(
                    "only one of the columns {} can have their role",
                    table.labels(&self.all(role))
                )
            }
            None if self.has(Role::Pair) && (self.has(Role::From) || self.has(Role::To)) => {
                "a column with both ends leaves no role for a source or a target".to_owned()
            }
            None if self.has(Role::PeriodValue)
                && (self.has(Role::Value) || self.has(Role::Return)) =>
            {
                "where each period has a column, no other column can hold traffic".to_owned()
            }
            None => return Ok(()),
        };
        Err(table.ask(ImportOption::Roles, cause))
    }

    pub fn give(&mut self, column: usize, role: Role) {
        self.0[column] = Some(role);
    }

    pub fn given(&self) -> impl Iterator<Item = (usize, Role)> {
        self.0
            .iter()
            .enumerate()
            .filter_map(|(column, role)| Some((column, (*role)?)))
    }

    pub fn is_free(&self, column: usize) -> bool {
        self.0.get(column) == Some(&None)
    }

    /// The free columns that pass the test.
    pub fn find(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.0.len())
            .filter(|&column| self.is_free(column) && test(column))
            .collect()
    }

    pub fn all(&self, role: Role) -> Vec<usize> {
        self.given()
            .filter(|given| given.1 == role)
            .map(|(column, _)| column)
            .collect()
    }

    pub fn first(&self, role: Role) -> Option<usize> {
        self.0.iter().position(|&given| given == Some(role))
    }

    pub fn has(&self, role: Role) -> bool {
        self.first(role).is_some()
    }

    /// Gives the role to the first free column that passes the test, unless a column has it.
    pub fn offer(&mut self, role: Role, test: impl Fn(usize) -> bool) -> Option<usize> {
        let column = (0..self.0.len())
            .find(|&column| self.is_free(column) && test(column))
            .filter(|_| !self.has(role))?;
        self.give(column, role);
        Some(column)
    }
}
