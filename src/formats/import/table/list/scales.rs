//! What a bare figure in a list stands for. Its row's own unit comes first,
//! then the user's, the header's and the title's.

use std::collections::HashMap;

use super::Table;
use crate::formats::import::table::Reader;
use crate::formats::import::table::figures::{Scale, any_unit};
use crate::formats::import::table::label::Label;
use crate::formats::import::table::profile::Column;
use crate::formats::import::{Role, Row, is_blank};

pub struct Scales<'a> {
    by_column: Vec<Scale>,
    /// The column of units, and what its cells say.
    units: Option<usize>,
    by_cell: HashMap<&'a str, Scale>,
}

impl<'a> Scales<'a> {
    /// `values` are the columns of traffic.
    pub fn new(table: &Table, records: &[Row<'a>], values: &[usize], reader: &Reader) -> Self {
        let units = table.first(Role::Unit).map(|column| column.index);

        let mut by_cell = HashMap::new();
        if let Some(column) = units {
            for row in records {
                let cell = row.cell(column);
                if !is_blank(cell) && !by_cell.contains_key(cell) {
                    by_cell.insert(cell, Scale::of(&Label::default(), Some(any_unit(cell))));
                }
            }
        }

        Self {
            by_column: by_column(table, values, reader),
            units,
            by_cell,
        }
    }

    pub fn of(&self, row: Row, column: usize) -> &Scale {
        let own = self.units.and_then(|at| self.by_cell.get(row.cell(at)));
        own.unwrap_or(&self.by_column[column])
    }
}

fn by_column(table: &Table, values: &[usize], reader: &Reader) -> Vec<Scale> {
    let mut scales: Vec<Scale> = table.columns.iter().map(headed).collect();

    let named = values.iter().filter_map(|&at| scales[at].unit.clone());
    let named: Vec<_> = named.collect();
    let differ = named.iter().any(|unit| *unit != named[0]);

    // `Traffic (Gb/s)` gives its unit to `Return` too.
    let shared = named.first().filter(|unit| !differ && !unit.is_line_rate);
    let chosen = reader.chosen_scale().and_then(|scale| scale.unit);

    for scale in &mut scales {
        // One unit from the user cannot be meant for columns that differ.
        if differ && scale.unit.is_some() {
            continue;
        }

        let titled = reader.scale.unit.as_ref();
        let unit = chosen.as_ref().or(scale.unit.as_ref());
        scale.unit = unit.or(shared).or(titled).cloned();

        // A count that has been given a bit rate as its unit counts no circuits.
        if let Some(unit) = &scale.unit {
            scale.counts &= unit.is_line_rate || unit.is_count();
        }
    }
    scales
}

/// What a column's own header says.
fn headed(column: &Column) -> Scale {
    // The product's own export may have any text as its unit, and keeps its
    // spelling.
    let exported = column.label.text.strip_prefix("value (");
    let unit = match exported.and_then(|rest| rest.strip_suffix(')')) {
        Some(label) => Some(any_unit(label).spelt(label)),
        None => column.unit.clone(),
    };
    Scale::of(&column.label, unit)
}
