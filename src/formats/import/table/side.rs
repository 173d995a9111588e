//! The tables that may stand beside the traffic: links, and nodes with their coordinates.

use super::columns::{Columns, Table};
use super::figures::Figures;
use super::grid::Row;
use super::list::{Role, node, role};
use super::section::Section;
use super::{report_skipped, words};
use crate::formats::figure::Unit;
use crate::formats::import::links::{Link, Links};
use crate::formats::import::traffic::Traffic;
use crate::formats::import::{Context, ImportError, Result};
use crate::formats::json::excerpt;

/// Reads the nodes. One whose coordinates are no numbers simply has none, which rules out a tour.
pub fn read_places(rows: &[Row], [name, x, y]: [usize; 3], traffic: &mut Traffic) -> Result<()> {
    for &row in rows[1..].iter().filter(|row| !row.is_lone() && !row.cell(name).is_empty()) {
        let node = node(row, name, "name", traffic)?;
        let coordinate =
            |column| row.cell(column).replace(',', ".").parse::<f64>().ok().filter(|x| x.is_finite());
        traffic.coordinates.extend(coordinate(x).zip(coordinate(y)).map(|point| (node, point)));
    }
    Ok(())
}

pub fn read_links(
    section: &Section,
    binding: bool,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<()> {
    let table = Table::of(section);
    let LinkColumns { ends, backward, base_load, cost } = LinkColumns::of(&table)?;
    let (records, rest): (Vec<Row>, Vec<Row>) =
        table.body.iter().partition(|row| role(&table, **row, ends) == Role::Record);
    records.iter().try_for_each(|&row| table.check_width(row, ends.value.unwrap_or(ends.to)))?;
    let mut read = |column, unit| figures(&table, &records, column, unit, context);
    let unit = traffic.unit.as_deref().and_then(Unit::parse);
    let (capacity, backward) = (read(ends.value, unit.as_ref())?, read(backward, unit.as_ref())?);
    let (base_load, cost) = (read(base_load, unit.as_ref())?, read(cost, None)?);
    let mut rows = Vec::new();
    for (index, &row) in records.iter().enumerate() {
        let (from, to) = (node(row, ends.from, "source", traffic)?, node(row, ends.to, "target", traffic)?);
        if let Some(column) = ends.value.filter(|_| binding && capacity[index].is_none()) {
            return Err(ImportError::new(
                row.cell_place(column),
                "the capacity is empty; write 0 for a link that is cut",
            ));
        }
        let link =
            Link { from, to, capacity: capacity[index], base_load: base_load[index], cost: cost[index] };
        rows.push(link);
        rows.extend(backward[index].map(|back| Link { from: to, to: from, capacity: Some(back), ..link }));
    }
    report_skipped(&rest, "among the links", context);
    traffic.links = Some(Links { rows, binding });
    Ok(())
}

struct LinkColumns {
    /// The value is the capacity.
    ends: Columns,
    /// The capacity from target to source, where it has a column of its own.
    backward: Option<usize>,
    base_load: Option<usize>,
    cost: Option<usize>,
}

impl LinkColumns {
    fn of(table: &Table) -> Result<Self> {
        let (from, to) = match table.header {
            Some(_) => table.ends()?,
            None => (table.all_columns().start, table.all_columns().start + 1),
        };
        let others = || table.all_columns().filter(|&column| column != from && column != to);
        let ends = |value| Columns { from, to, value };
        if table.header.is_none() {
            return Ok(Self {
                ends: ends(others().next()),
                backward: None,
                base_load: None,
                cost: others().nth(1),
            });
        }
        let says = |column: usize, vocabulary| words::says(table.heading(column), vocabulary);
        let find = |vocabulary| others().find(|&column| says(column, vocabulary));
        let (base_load, cost) = (find(words::BASE), find(words::COST));
        let backward =
            find(words::BACKWARD).filter(|&column| Some(column) != base_load && Some(column) != cost);
        let free = || others().filter(|&column| !says(column, words::NOT_VALUE) && Some(column) != backward);
        let named = free().find(|&column| says(column, words::CAPACITY));
        let named = named.or_else(|| free().find(|&column| words::names_value(table.heading(column))));
        match (named, &free().filter(|&column| table.holds_figures(column)).collect::<Vec<_>>()[..]) {
            (Some(column), _) | (None, &[column]) => {
                Ok(Self { ends: ends(Some(column)), backward, base_load, cost })
            }
            (None, []) => Ok(Self { ends: ends(None), backward: None, base_load, cost }),
            _ => Err(ImportError::new(
                "",
                "it is not clear which column of the links is the capacity; head it \"capacity\"",
            )),
        }
    }
}

/// A column's figure in each row, in the traffic's `unit` where both have one.
fn figures(
    table: &Table,
    rows: &[Row],
    column: Option<usize>,
    unit: Option<&Unit>,
    context: &mut Context,
) -> Result<Vec<Option<f64>>> {
    let Some(column) = column else { return Ok(vec![None; rows.len()]) };
    let cells = || rows.iter().map(|&row| (row, column));
    let figures = Figures::of(cells(), Unit::named_in(table.heading(column)), context)?;
    let values: Vec<Option<f64>> = cells().map(|cell| figures.read(cell)).collect::<Result<_>>()?;
    let name = excerpt(&table.label(column));
    match (&figures.unit, unit) {
        (Some(own), Some(unit)) if own != unit => {
            let place = rows.first().map(|row| row.cell_place(column)).unwrap_or_default();
            let fault = || {
                ImportError::new(
                    &place,
                    format!("{} does not convert to the traffic's {}", own.label, unit.label),
                )
            };
            context.assume(
                None,
                format!("the links' column {name} is converted from {} to {}", own.label, unit.label),
            );
            values
                .into_iter()
                .map(|value| value.map(|value| own.convert(value, unit).ok_or_else(fault)).transpose())
                .collect()
        }
        (Some(own), None) if !words::says(table.heading(column), words::COST) => {
            context.assume(
                None,
                format!("the traffic is taken to be in {}, like the links' column {name}", own.label),
            );
            Ok(values)
        }
        _ => Ok(values),
    }
}
