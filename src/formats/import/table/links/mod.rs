//! The tables that may stand beside the traffic: links, and nodes with their
//! coordinates.

mod columns;

use self::columns::LinkColumns;
use super::account::places;
use super::blocks::Block;
use super::figures::{Figures, Scale};
use super::header::Header;
use super::list::{Ends, RowKind, Table};
use super::profile::Column;
use super::{rules, shape};
use crate::formats::import::links::{LinkRow, Links};
use crate::formats::import::{
    Amount, Context, ImportError, ImportOption, Result, Role, Row, Traffic, excerpt, is_blank,
    limits,
};

/// Reads the nodes. One whose coordinates are no numbers simply has none, which
/// rules out a tour.
pub fn read_places(blocks: &[&Block], traffic: &mut Traffic) -> Result<()> {
    for block in blocks {
        let Header::Places([name, x, y]) = block.header else {
            continue;
        };

        for row in &block.rows[1..] {
            if row.is_lone() || row.is_rule() || row.cell(name).is_empty() {
                continue;
            }

            let place = || row.cell_place(name);
            let node = traffic.names.node(row.cell(name), place)?;
            if let Some(point) = coordinate(row.cell(x)).zip(coordinate(row.cell(y))) {
                traffic.coordinates.insert(node, point);
            }
        }
    }
    Ok(())
}

fn coordinate(cell: &str) -> Option<f64> {
    let figure: f64 = cell.replace(',', ".").parse().ok()?;
    figure.is_finite().then_some(figure)
}

/// How surely a table of links is meant as the ring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// The user gave it as that.
    Given,
    OwnSheet,
    BesideTraffic,
}

pub fn read(
    block: &Block,
    standing: Standing,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<()> {
    let mut table = match block.header {
        Header::Ends(ends) => Table::with_ends(block, ends, None)?,
        _ => Table::without_ends(&block.rows[shape::start(block.rows).unwrap_or(0)..], None)?,
    };
    // Without a header the ends come first, unless one cell holds both.
    if let [from, to, ..] = table.free()[..]
        && table.heads.is_empty()
        && !to.holds_rates()
    {
        let (from, to) = (from.index, to.index);
        (table.columns[from].role, table.columns[to].role) = (Some(Role::From), Some(Role::To));
    }
    let ends = match table.find_ends(&traffic.names) {
        Ok(ends) => ends,
        Err(error) if standing == Standing::Given => {
            return Err(ImportError::new("", error.to_string()));
        }
        Err(_) => {
            let name = excerpt(&block.name());
            context.assume(
                None,
                format!("ignored what stands at {name}: it is no list of links"),
            );
            return Ok(());
        }
    };

    let columns = LinkColumns::of(&table, &ends, standing, context)?;
    columns.report(&table, context);
    let binding =
        standing == Standing::Given || standing == Standing::OwnSheet && columns.capacity.is_some();
    let mut links = Links {
        binding,
        ..Links::default()
    };
    columns.fill(&mut links, &table, &ends, traffic, context)?;
    traffic.links = Some(links);
    super::report_workbook(block, context);
    Ok(())
}

impl LinkColumns<'_, '_> {
    fn fill(
        &self,
        links: &mut Links,
        table: &Table,
        ends: &Ends,
        traffic: &mut Traffic,
        context: &mut Context,
    ) -> Result<()> {
        let capacity = self.capacity.map(|column| column.index);
        let rows = table.body.iter().filter(|&&row| !table.is_furniture(row));
        let (records, rest): (Vec<Row>, Vec<Row>) =
            rows.partition(|&&row| table.kind(row, ends, capacity) == RowKind::Record);
        if !rest.is_empty() {
            context.assume(None, format!("skipped among the links: {}", places(&rest)));
        }

        let cells = LinkCells::of(self, table, &records, context)?;
        links.unit = cells.sizes.unit.as_deref().cloned();
        if let Some(column) = self.capacity {
            check_units(column, &cells.sizes, traffic, context)?;
        }

        let mut lengths = self.lengths(&records, context).into_iter();
        for row in records {
            table.check_width(row, capacity.unwrap_or(ends.to))?;
            let [from, to] = ends.names(row, [row.cell(ends.from), row.cell(ends.to)])?;
            let from = traffic.names.node(from, || row.cell_place(ends.from))?;
            let to = traffic.names.node(to, || row.cell_place(ends.to))?;
            let link = LinkRow {
                length: lengths.next(),
                ..LinkRow::new(from, to)
            };
            self.add(row, link, &cells, links)?;
        }
        Ok(())
    }

    /// The length of every row in km, or of none. A ring can be routed without
    /// them, so a gap in this column is a warning and no error.
    fn lengths(&self, rows: &[Row], context: &mut Context) -> Vec<f64> {
        let Some(column) = self.length else {
            return Vec::new();
        };
        let read = Figures::plain(rows, &[column.index], context).and_then(|figures| {
            let length = |&row: &Row| match rules::length(&figures, row, column)? {
                Some(km) => Ok(km),
                None => Err(ImportError::new(
                    row.cell_place(column.index),
                    "it is empty",
                )),
            };
            rows.iter().map(length).collect::<Result<Vec<f64>>>()
        });

        match &read {
            Err(error) => {
                let text = format!("the links' lengths are not read: {error}");
                context.warnings.push(text);
            }
            Ok(_) if column.label.text.to_lowercase().contains("km") => {}
            Ok(_) if column.all(|cell| rules::with_own_unit(cell).is_some()) => {}
            Ok(_) => {
                let (name, unit) = (column.quoted(), rules::length_unit(column).0);
                context.assume(
                    None,
                    format!("the links' column {name} is their length in {unit}"),
                );
            }
        }
        read.unwrap_or_default()
    }

    /// Adds the link with the row's figures, and its reverse if that has a
    /// capacity of its own.
    fn add(&self, row: Row, mut link: LinkRow, cells: &LinkCells, links: &mut Links) -> Result<()> {
        let mut needed = [self.capacity, self.count].into_iter().flatten();
        if let Some(column) = needed.find(|it| links.binding && is_blank(row.cell(it.index))) {
            let cause = "the capacity is empty; write 0 for a link that is cut";
            return Err(ImportError::new(row.cell_place(column.index), cause));
        }

        let count = cells.number(row, self.count)?.unwrap_or(1.0);
        link.capacity = cells.size(row, self.capacity)?.map(|it| it.times(count));
        link.base_load = cells.size(row, self.base_load)?;
        link.cost = cells.number(row, self.cost)?;
        let total = link.capacity.as_ref().map_or(0.0, |it| it.total(None));
        limits::check_capacity(total, || row.place())?;
        links.rows.push(link.clone());

        if let Some(back) = cells.size(row, self.backward)? {
            (link.from, link.to) = (link.to, link.from);
            link.capacity = Some(back.times(count));
            links.rows.push(link);
        }
        Ok(())
    }
}

/// Reads the links' figures: sizes, which share a measure, and plain numbers.
struct LinkCells {
    scales: Vec<Scale>,
    sizes: Figures,
    numbers: Figures,
}

impl LinkCells {
    fn of(of: &LinkColumns, table: &Table, rows: &[Row], context: &mut Context) -> Result<Self> {
        let scale = |it: &Column| Scale::measuring(it.unit.clone());
        let scales: Vec<Scale> = table.columns.iter().map(scale).collect();
        let indices = |columns: &[Option<&Column>]| -> Vec<usize> {
            columns.iter().flatten().map(|it| it.index).collect()
        };

        let sizes = indices(&[of.capacity, of.backward, of.base_load]);
        let sizes = Figures::of(rows, &sizes, |_, at| &scales[at], context)?;
        let numbers = Figures::plain(rows, &indices(&[of.count, of.cost]), context)?;
        Ok(Self {
            scales,
            sizes,
            numbers,
        })
    }

    fn size(&self, row: Row, column: Option<&Column>) -> Result<Option<Amount>> {
        let read = |it: &Column| self.sizes.read(row, it.index, &self.scales[it.index]);
        column.map_or(Ok(None), read)
    }

    fn number(&self, row: Row, column: Option<&Column>) -> Result<Option<f64>> {
        column.map_or(Ok(None), |it| self.numbers.number(row, it.index))
    }
}

/// Says so where only the traffic or only the links have a unit, and refuses
/// units that do not meet.
fn check_units(
    column: &Column,
    figures: &Figures,
    traffic: &Traffic,
    context: &mut Context,
) -> Result<()> {
    let name = format!("the links' column {}", column.quoted());
    match (figures.unit.as_deref(), &traffic.unit) {
        (Some(own), Some(unit)) if own.convert(1.0, unit).is_none() => {
            let cause = format!(
                "{name} is in {}, which does not convert to the traffic's {}",
                own.label, unit.label
            );
            return Err(ImportError::ask(ImportOption::Unit, "", cause));
        }
        (Some(_), None) if figures.has_circuits && column.unit.is_none() => {
            let cause = format!("{name} has line rates, but the traffic has no unit");
            return Err(ImportError::ask(ImportOption::Unit, "", cause));
        }
        (Some(own), None) => context.assume(
            ImportOption::Unit,
            format!("the traffic is taken to be in {}, like {name}", own.label),
        ),
        (None, Some(unit)) => context.assume(
            None,
            format!("{name} is taken to be in {}, like the traffic", unit.label),
        ),
        _ => {}
    }
    Ok(())
}
