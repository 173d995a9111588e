//! The tables that may stand beside the traffic: links, and nodes with their coordinates.

use super::account::report_skipped;
use super::blocks::Block;
use super::figures::{FigureReader, any_unit, cells};
use super::header::Header;
use super::list::ends::{Ends, RowKind};
use super::list::roles::Roles;
use super::list::table::Table;
use super::list::ways::{self, Sense};
use super::{shape, words};
use crate::formats::figure::{Unit, tidy};
use crate::formats::import::cells::grid::Row;
use crate::formats::import::context::Context;
use crate::formats::import::links::{LinkRow, Links};
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, Role};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::traffic::Traffic;
use crate::formats::json::excerpt;
use crate::ring::limits;

/// Words for a part of a link's capacity, or for what it carries.
const PARTIAL: &str =
    "used free spare available remaining residual reserved traffic load demand peak";

/// Reads the nodes. One whose coordinates are no numbers simply has none, which rules out a tour.
pub fn read_places(blocks: &[Block], chosen: &Block, traffic: &mut Traffic) -> Result<()> {
    for block in blocks.iter().filter(|block| !std::ptr::eq(*block, chosen)) {
        let Header::Places([name, x, y]) = block.header else {
            continue;
        };
        for &row in block.rows[1..]
            .iter()
            .filter(|row| !row.is_lone() && !row.is_rule() && !row.cell(name).is_empty())
        {
            let node = traffic
                .names
                .node(row.cell(name), || row.cell_place(name))?;
            let coordinate = |column| {
                row.cell(column)
                    .replace(',', ".")
                    .parse::<f64>()
                    .ok()
                    .filter(|x| x.is_finite())
            };
            traffic
                .coordinates
                .extend(coordinate(x).zip(coordinate(y)).map(|point| (node, point)));
        }
    }
    Ok(())
}

/// How surely a table of links is meant as the ring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// The user gave it as that.
    Given,
    OwnSheet,
    BesideTraffic,
}

impl Standing {
    pub fn of(links: &Block, traffic: &Block) -> Self {
        if links.shares_grid(traffic.rows[0]) {
            Self::BesideTraffic
        } else {
            Self::OwnSheet
        }
    }
}

pub fn read_links(
    block: &Block,
    standing: Standing,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<()> {
    let table = match block.header {
        Header::Ends(..) => Table::of(block, None)?,
        _ => {
            Table::without_known_header(&block.rows[shape::start(block.rows).unwrap_or(0)..], None)?
        }
    };
    let mut roles = Roles::free(&table);
    if table.heads.is_empty()
        && table.columns().len() > 1
        && !table.holds_rates(table.columns().start + 1)
    {
        table
            .columns()
            .zip([Role::From, Role::To])
            .for_each(|(column, role)| roles.give(column, role));
    }
    let ends = match Ends::find(&table, &mut roles) {
        Ok(ends) => ends,
        Err(error) if standing == Standing::Given => {
            return Err(ImportError {
                option: None,
                ..error
            });
        }
        Err(_) => {
            context.assume(
                None,
                format!(
                    "ignored what stands at {}: it is no list of links",
                    excerpt(&block.label)
                ),
            );
            return Ok(());
        }
    };
    let columns = LinkColumns::of(&table, &ends, &roles, standing, context)?;
    let binding =
        standing == Standing::Given || standing == Standing::OwnSheet && columns.capacity.is_some();
    let rows = table.body.iter().filter(|row| !table.is_furniture(**row));
    let (records, rest): (Vec<Row>, Vec<Row>) =
        rows.partition(|row| ends.kind(&table, **row, columns.capacity) == RowKind::Record);
    records
        .iter()
        .try_for_each(|&row| table.check_width(row, columns.capacity.unwrap_or(ends.to)))?;
    let unit = traffic.unit.as_deref().map(any_unit);
    let mut amounts = |column| amounts(&table, &records, column, unit.as_ref(), context);
    let capacity = amounts(columns.capacity)?;
    let backward = amounts(columns.backward)?;
    let base_load = amounts(columns.base_load)?;
    let cost = plain(&records, columns.cost, context)?;
    let count = plain(&records, columns.count, context)?;
    let mut rows = Vec::new();
    for (index, &row) in records.iter().enumerate() {
        let [from, to] = ends.names(row, [row.cell(ends.from), row.cell(ends.to)])?;
        let from = traffic.names.node(from, || row.cell_place(ends.from))?;
        let to = traffic.names.node(to, || row.cell_place(ends.to))?;
        let empty = [
            (columns.capacity, capacity[index]),
            (columns.count, count[index]),
        ]
        .into_iter()
        .find_map(|(column, figure)| column.filter(|_| figure.is_none()));
        if let Some(column) = empty.filter(|_| binding) {
            return Err(ImportError::new(
                row.cell_place(column),
                "the capacity is empty; write 0 for a link that is cut",
            ));
        }
        let times = |each: Option<f64>| {
            each.map(|each| count[index].map_or(each, |count| tidy(each * count)))
        };
        let link = LinkRow {
            from,
            to,
            capacity: times(capacity[index]),
            base_load: base_load[index],
            cost: cost[index],
        };
        limits::check_capacity(link.capacity.unwrap_or(0.0), || row.place())?;
        rows.push(link);
        rows.extend(times(backward[index]).map(|back| LinkRow {
            from: to,
            to: from,
            capacity: Some(back),
            ..link
        }));
    }
    report_skipped(&rest, "among the links", context);
    traffic.links = Some(Links { rows, binding });
    Ok(())
}

#[derive(Default)]
struct LinkColumns {
    capacity: Option<usize>,
    /// The capacity from target to source, where it has a column of its own.
    backward: Option<usize>,
    /// How many systems of that capacity the link has.
    count: Option<usize>,
    base_load: Option<usize>,
    cost: Option<usize>,
}

impl LinkColumns {
    fn of(
        table: &Table,
        ends: &Ends,
        roles: &Roles,
        standing: Standing,
        context: &mut Context,
    ) -> Result<Self> {
        let figures = roles.find(|column| table.holds_figures(column));
        context.choices.link_columns = figures.iter().map(|&column| table.label(column)).collect();
        let wanted = context.options.capacity_column.as_deref();
        if table.heads.is_empty() && wanted.is_none() {
            let free = roles.find(|_| true);
            return Ok(Self {
                capacity: free.first().copied(),
                cost: free.get(1).copied(),
                ..Self::default()
            });
        }
        let first = |vocabulary| {
            roles
                .find(|column| table.says(column, vocabulary))
                .first()
                .copied()
        };
        let mut columns = Self {
            base_load: first(words::BASE),
            cost: first(words::COST),
            ..Self::default()
        };
        let is_back = |column: usize| {
            ways::of_heading(
                table.heading(column),
                [ends.from, ends.to].map(|end| table.heading(end)),
            ) == Some(Sense::Reverse)
        };
        let open = roles
            .find(|column| !words::names_other(table.heading(column)) || table.holds_rates(column));
        let (back, onward): (Vec<usize>, Vec<usize>) =
            open.into_iter().partition(|&column| is_back(column));
        columns.capacity = match wanted {
            Some(wanted) => chosen(table, roles, wanted)?,
            None => likeliest(table, ends, &onward, standing)?,
        };
        if let Some(capacity) = columns.capacity {
            columns.backward = back.into_iter().find(|&column| {
                column != capacity && table.holds_figures(column) && !table.says(column, PARTIAL)
            });
            let is_each = table.says(capacity, "rate bitrate speed each per")
                || table.holds_rates(capacity) && !table.says(capacity, "capacity total");
            let is_count = |&column: &usize| {
                column != capacity
                    && words::names_count(table.heading(column))
                    && table.holds_whole_numbers(column)
                    && !table.says(column, PARTIAL)
            };
            columns.count = onward.iter().copied().find(is_count).filter(|_| is_each);
        }
        columns.report(table, roles, context);
        Ok(columns)
    }

    fn report(&self, table: &Table, roles: &Roles, context: &mut Context) {
        let read = [
            self.capacity,
            self.backward,
            self.count,
            self.base_load,
            self.cost,
        ];
        let ignored = roles
            .find(|column| !read.contains(&Some(column)) && table.cells(column).next().is_some());
        let capacity = match (self.capacity, self.count) {
            (Some(capacity), Some(count)) => format!(
                "the links' capacity is {} times {}",
                table.labels(&[capacity]),
                table.labels(&[count])
            ),
            (Some(capacity), _) if ignored.is_empty() && table.says(capacity, words::CAPACITY) => {
                return;
            }
            (Some(capacity), _) => format!(
                "the links' capacity is column {}",
                table.labels(&[capacity])
            ),
            (None, _) if ignored.is_empty() => return,
            (None, _) => "no column of the links is their capacity".to_owned(),
        };
        let ignored = if ignored.is_empty() {
            String::new()
        } else {
            format!("; ignored: {}", table.labels(&ignored))
        };
        context.assume(ImportOption::CapacityColumn, capacity + &ignored);
    }
}

fn chosen(table: &Table, roles: &Roles, wanted: &str) -> Result<Option<usize>> {
    let by_name = roles
        .find(|column| key(table.heading(column)) == key(wanted))
        .first()
        .copied();
    let by_number = || {
        roles
            .find(|column| wanted.trim().parse() == Ok(column + 1))
            .first()
            .copied()
    };
    match by_name.or_else(by_number) {
        None if wanted != "none" => {
            let cause = format!(
                "the links have no column {}; they have {}",
                excerpt(wanted),
                table.labels(&roles.find(|_| true))
            );
            Err(table.ask(ImportOption::CapacityColumn, cause))
        }
        found => Ok(found),
    }
}

/// The column with the best claim to be the capacity. Being the only column of figures is a claim only
/// in a table that the user gave for its capacities.
fn likeliest(
    table: &Table,
    ends: &Ends,
    open: &[usize],
    standing: Standing,
) -> Result<Option<usize>> {
    let is_whole = |column: usize| !table.says(column, PARTIAL);
    let is_weight = |column: usize| table.says(column, "weight");
    let is_given = |column: usize| {
        standing == Standing::Given
            && table.holds_figures(column)
            && !(column < ends.from && table.counts_rows(column))
    };
    let claims: [&dyn Fn(usize) -> bool; 7] = [
        &|column| {
            is_whole(column)
                && table.says(column, words::CAPACITY)
                && !table.says(column, "speed")
                && table.cells(column).next().is_some()
        },
        &|column| is_whole(column) && table.says(column, words::CAPACITY),
        &|column| {
            is_whole(column)
                && table.holds_figures(column)
                && (table.says(column, words::BANDWIDTH)
                    || table.unit(column).is_some_and(|unit| unit.is_rate()))
        },
        &|column| is_whole(column) && table.holds_rates(column),
        &|column| table.says(column, words::CAPACITY),
        &|column| {
            is_whole(column)
                && table.holds_figures(column)
                && (table.says(column, "value size") || table.unit(column).is_some())
        },
        &is_given,
    ];
    let best = claims
        .iter()
        .map(|claims| {
            open.iter()
                .copied()
                .filter(|&column| claims(column))
                .collect::<Vec<_>>()
        })
        .find(|found| !found.is_empty());
    match best.as_deref() {
        None => Ok(None),
        Some(&[column]) if !is_weight(column) => Ok(Some(column)),
        Some(rivals) => {
            let cause = format!(
                "it is not clear which column of the links is the capacity, if any: {}",
                table.labels(rivals)
            );
            Err(table.ask(ImportOption::CapacityColumn, cause))
        }
    }
}

fn plain(rows: &[Row], column: Option<usize>, context: &mut Context) -> Result<Vec<Option<f64>>> {
    let Some(column) = column else {
        return Ok(vec![None; rows.len()]);
    };
    let figures = FigureReader::of(
        cells(rows, &[column]).map(|cell| (cell, None)),
        None,
        context,
    )?;
    rows.iter()
        .map(|&row| figures.read((row, column), None))
        .collect()
}

/// A column's figure in each row, in the traffic's `unit` where both have one.
fn amounts(
    table: &Table,
    rows: &[Row],
    column: Option<usize>,
    unit: Option<&Unit>,
    context: &mut Context,
) -> Result<Vec<Option<f64>>> {
    let Some(column) = column else {
        return Ok(vec![None; rows.len()]);
    };
    let named = table.unit(column);
    let figures = FigureReader::of(
        cells(rows, &[column]).map(|cell| (cell, named.as_ref())),
        unit,
        context,
    )?;
    if let (Some(own), None) = (&figures.unit, unit) {
        let name = table.labels(&[column]);
        if figures.has_circuits && named.is_none() {
            let cause =
                format!("the links' column {name} has line rates, but the traffic has no unit");
            return Err(table.ask(ImportOption::Unit, cause));
        }
        context.assume(
            ImportOption::Unit,
            format!(
                "the traffic is taken to be in {}, like the links' column {name}",
                own.label
            ),
        );
    }
    rows.iter()
        .map(|&row| figures.read((row, column), named.as_ref()))
        .collect()
}
