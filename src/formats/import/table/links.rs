//! The tables that may stand beside the traffic: links, and nodes with their
//! coordinates.

use super::account::{find_column, places};
use super::blocks::Block;
use super::figures::{Figures, Scale};
use super::header::Header;
use super::list::ways::{self, Sense};
use super::list::{Ends, RowKind, Table};
use super::profile::{Column, Test, listed, such};
use super::vocabulary::*;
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
        let is_node = |row: &&Row| !row.is_lone() && !row.is_rule() && !row.cell(name).is_empty();
        for row in block.rows[1..].iter().filter(is_node) {
            let node = traffic
                .names
                .node(row.cell(name), || row.cell_place(name))?;
            let parse = |at| row.cell(at).replace(',', ".").parse::<f64>().ok();
            let [x, y] = [x, y].map(|at| parse(at).filter(|it| it.is_finite()));
            traffic
                .coordinates
                .extend(x.zip(y).map(|point| (node, point)));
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

#[derive(Default)]
struct LinkColumns<'c, 'a> {
    capacity: Option<&'c Column<'a>>,
    /// The capacity from target to source, where it has a column of its own.
    backward: Option<&'c Column<'a>>,
    /// How many systems of that capacity the link has.
    count: Option<&'c Column<'a>>,
    base_load: Option<&'c Column<'a>>,
    cost: Option<&'c Column<'a>>,
    length: Option<&'c Column<'a>>,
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

impl<'c, 'a> LinkColumns<'c, 'a> {
    fn of(
        table: &'c Table<'a>,
        ends: &Ends,
        standing: Standing,
        context: &mut Context,
    ) -> Result<Self> {
        let free = table.free();
        context.choices.link_columns = such(&free, |it| it.holds_figures())
            .iter()
            .map(|it| it.name())
            .collect();
        let wanted = context.options.capacity_column.as_deref();
        if table.heads.is_empty() && wanted.is_none() {
            let (capacity, cost) = (free.first().copied(), free.get(1).copied());
            return Ok(Self {
                capacity,
                cost,
                ..Self::default()
            });
        }

        let first = |columns: &[&'c Column<'a>], test: Test| such(columns, test).first().copied();
        let is_back = |it: &Column| ways::of_heading(it, table, ends) == Some(Sense::Reverse);
        let open = such(&free, |it| !it.label.names_other() || it.holds_rates());
        let capacity = match wanted {
            Some(wanted) => chosen(table, wanted)?,
            None => likeliest(table, ends, &such(&open, |it| !is_back(it)), standing)?,
        };

        let beside = such(&open, |it| {
            capacity.is_some_and(|own| own.index != it.index) && !it.says(USED)
        });
        let is_each = |it: &&Column| {
            it.says(RATE | SPEED | EACH) || it.holds_rates() && !it.says(CAPACITY | TOTAL)
        };
        let is_count =
            |it: &Column| !is_back(it) && it.label.names_count() && it.holds_whole_numbers();
        let is_capacity = |it: &Column| capacity.is_some_and(|own| own.index == it.index);
        // What a link costs today says nothing of what more capacity costs.
        let prices_widening =
            |it: &Column| it.label.is("cost") || it.says(COST) && it.says(WIDENING);
        Ok(Self {
            capacity,
            backward: first(&beside, &|it| is_back(it) && it.holds_figures()),
            count: capacity.filter(is_each).and(first(&beside, &is_count)),
            base_load: first(&free, &|it| it.says(BASE)),
            cost: first(&free, &prices_widening),
            length: first(&free, &|it| rules::holds_lengths(it) && !is_capacity(it)),
        })
    }

    /// Says what was made of each column, unless its heading says just that.
    fn report(&self, table: &Table, context: &mut Context) {
        let read = [
            self.capacity,
            self.backward,
            self.count,
            self.base_load,
            self.cost,
            self.length,
        ];
        let is_read = |column: &Column| read.iter().flatten().any(|it| it.index == column.index);
        let ignored = such(&table.free(), |it| !is_read(it) && !it.cells.is_empty());

        let mut text = match (self.capacity.map(Column::quoted), self.count) {
            (Some(capacity), Some(count)) => {
                format!("the links' capacity is {capacity} times {}", count.quoted())
            }
            (Some(capacity), None) => format!("the links' capacity is column {capacity}"),
            (None, _) => "no column of the links is their capacity".to_owned(),
        };
        if !ignored.is_empty() {
            text += &format!("; ignored: {}", listed(&ignored));
        }
        if !ignored.is_empty()
            || self.count.is_some()
            || self.capacity.is_some_and(|it| !it.says(CAPACITY))
        {
            context.assume(ImportOption::CapacityColumn, text);
        }

        if let Some(cost) = self
            .cost
            .filter(|it| !it.all(|cell| cell == "1"))
            .map(Column::quoted)
        {
            let text = format!(
                "the links' column {cost} is the cost of widening each, and multiplies the price of its modules"
            );
            context.assume(None, text);
        } else if let Some(cost) = such(&ignored, |it| it.says(COST))
            .first()
            .map(|it| it.quoted())
        {
            let text = format!(
                "{cost} is not taken as the cost of widening a link; head it \"widening cost\" if it is"
            );
            context.assume(None, text);
        }
    }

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

fn chosen<'c, 'a>(table: &'c Table<'a>, wanted: &str) -> Result<Option<&'c Column<'a>>> {
    let headings: Vec<&str> = table.columns.iter().map(|it| &*it.label.text).collect();
    let [by_number, by_name] = find_column(&headings, wanted);
    let found = by_name
        .or(by_number)
        .map(|at| &table.columns[at])
        .filter(|it| it.role.is_none());
    if found.is_some() || wanted == "none" {
        return Ok(found);
    }
    let cause = format!(
        "the links have no column {}; they have {}",
        excerpt(wanted),
        listed(&table.free())
    );
    Err(table.ask(ImportOption::CapacityColumn, cause))
}

/// The column with the best claim to be the capacity.
fn likeliest<'c, 'a>(
    table: &Table,
    ends: &Ends,
    open: &[&'c Column<'a>],
    standing: Standing,
) -> Result<Option<&'c Column<'a>>> {
    let is_whole = |it: &Column| !it.says(USED);

    // From the strongest claim to the weakest. The first that any column makes
    // decides.
    let claims: [Test; 7] = [
        &|it| is_whole(it) && it.says(CAPACITY) && !it.cells.is_empty(),
        &|it| is_whole(it) && it.says(CAPACITY | SPEED),
        &|it| {
            is_whole(it) && it.holds_figures() && (it.says(BANDWIDTH | RATE) || it.rate().is_some())
        },
        &|it| is_whole(it) && it.holds_rates(),
        &|it| it.says(CAPACITY | SPEED),
        &|it| {
            is_whole(it)
                && it.holds_figures()
                && (it.says(VALUE) || it.label.says_word("size") || it.unit.is_some())
        },
        // Being the only column of figures is a claim only in a table that the
        // user gave for its capacities.
        &|it| {
            standing == Standing::Given
                && it.holds_figures()
                && !(it.index < ends.from && it.is_counter)
        },
    ];

    let mut claimants = claims.iter().map(|claim| such(open, claim));
    match claimants.find(|found| !found.is_empty()).as_deref() {
        None => Ok(None),
        Some(&[column]) if !column.says(WEIGHT) => Ok(Some(column)),
        Some(rivals) => {
            let cause = format!(
                "it is not clear which column of the links is the capacity, if any: {}",
                listed(rivals)
            );
            Err(table.ask(ImportOption::CapacityColumn, cause))
        }
    }
}
