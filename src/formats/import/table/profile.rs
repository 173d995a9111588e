//! What is known of each column of a list. It is worked out once, and every
//! rule reads it from here.

use std::collections::HashSet;

use super::figures::{amount, is_unsized};
use super::label::{FLOW, Label, is_generation, is_moment, mentions_total};
use super::vocabulary::*;
use crate::formats::figure::Figure;
use crate::formats::import::{
    Role, Row, Unit, is_blank, is_error, is_text, key, quoted, whole_number,
};

pub type Test<'t> = &'t dyn Fn(&Column) -> bool;

pub struct Column<'a> {
    pub index: usize,
    pub label: Label,
    pub unit: Option<Unit>,
    /// `None` while it is free.
    pub role: Option<Role>,
    /// The sampled cells that say something, and how many differ as names.
    pub cells: Vec<&'a str>,
    pub names: HashSet<String>,
    /// How many of the cells are figures of any kind, and how many are rates
    /// with their unit. An error counts as a figure, so that it cannot hide a
    /// column of traffic.
    pub figures: usize,
    pub rates: usize,
    /// Whether it just numbers the rows.
    pub is_counter: bool,
}

impl<'a> Column<'a> {
    /// `is_index` says that it stands first and has no header, where a data
    /// frame has its index.
    pub fn of(index: usize, heading: &str, sample: &[Row<'a>], is_index: bool) -> Self {
        let cells = sample.iter().map(|row| row.cell(index));
        let cells: Vec<&str> = cells.filter(|cell| !is_blank(cell)).collect();
        let count = |test: fn(&str) -> bool| cells.iter().filter(|cell| test(cell)).count();
        let are_generations = cells.iter().all(|cell| is_generation(cell));

        // An index may have gaps.
        let numbers: Option<Vec<u64>> = cells.iter().map(|cell| whole_number(cell)).collect();
        let is_index = is_index || heading.starts_with("Unnamed: 0");
        let counts_up = |numbers: Vec<u64>| {
            numbers.len() == sample.len()
                && matches!(numbers.first(), Some(0 | 1))
                && numbers.is_sorted_by(|a, b| a.checked_add(1) == Some(*b))
        };

        let label = Label::of(heading);
        Self {
            index,
            unit: label.unit(),
            label,
            role: None,
            names: cells.iter().map(|cell| key(cell)).collect(),
            figures: count(|cell| amount(cell).is_some() || is_error(cell)),
            rates: if are_generations { 0 } else { count(is_rate) },
            is_counter: numbers.is_some_and(|numbers| is_index || counts_up(numbers)),
            cells,
        }
    }

    /// Its header, or else its number.
    pub fn name(&self) -> String {
        match &*self.label.text {
            "" => (self.index + 1).to_string(),
            text => text.to_owned(),
        }
    }

    /// That name as a message shows it.
    pub fn quoted(&self) -> String {
        listed(&[self])
    }

    pub fn says(&self, meaning: Meaning) -> bool {
        self.label.says(meaning)
    }

    /// Whether it has cells, and most pass the test.
    pub fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells.iter().filter(|cell| test(cell)).count() > self.cells.len()
    }

    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.cells.is_empty() && self.cells.iter().all(|cell| test(cell))
    }

    pub fn holds_figures(&self) -> bool {
        2 * self.figures > self.cells.len()
    }

    pub fn holds_rates(&self) -> bool {
        2 * self.rates > self.cells.len()
    }

    pub fn holds_whole_numbers(&self) -> bool {
        self.mostly(|cell| whole_number(cell).is_some())
    }

    pub fn holds_names(&self) -> bool {
        let is_date = |cell: &str| is_moment(cell) && cell.starts_with(char::is_numeric);
        self.mostly(is_text) && !self.holds_rates() && !self.mostly(is_date)
    }

    pub fn is_distinct(&self) -> bool {
        self.names.len() == self.cells.len()
    }

    /// The unit in its header, if that is a rate.
    pub fn rate(&self) -> Option<&Unit> {
        self.unit.as_ref().filter(|unit| unit.is_rate())
    }

    /// The line rate whose circuits its header says that it counts.
    pub fn service(&self) -> Option<&Unit> {
        self.unit.as_ref().filter(|unit| unit.is_line_rate)
    }

    /// Whether its header has a word for traffic, or a unit that is more than a
    /// count.
    pub fn is_named(&self) -> bool {
        let has_unit = self.unit.as_ref().is_some_and(|unit| !unit.is_count());
        (self.says(FLOW) || has_unit) && self.label.names_value()
    }

    pub fn is_total(&self) -> bool {
        mentions_total(&self.label.text) || self.says(EQUIVALENT)
    }
}

fn is_rate(cell: &str) -> bool {
    let own = amount(cell).and_then(|figure| figure.unit);
    let is_sized = own.is_some_and(|unit| unit.is_rate());
    is_sized || Figure::as_circuits(cell).is_some() || is_unsized(cell)
}

/// The columns' names, as a message shows them.
pub fn listed(columns: &[&Column]) -> String {
    quoted(columns.iter().map(|column| column.name()))
}

/// The columns that pass the test.
pub fn such<'c, 'a>(
    columns: &[&'c Column<'a>],
    test: impl Fn(&Column) -> bool,
) -> Vec<&'c Column<'a>> {
    columns.iter().copied().filter(|it| test(it)).collect()
}
