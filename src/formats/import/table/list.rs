//! A list with a row for each demand.

use super::columns::{Columns, Table};
use super::figures::{Figures, is_sum};
use super::grid::{Row, Source};
use super::{report_skipped, words};
use crate::formats::figure::Unit;
use crate::formats::figure::{is_blank, is_figure};
use crate::formats::import::names::unguard;
use crate::formats::import::traffic::Traffic;
use crate::formats::import::{Context, ImportError, Result};
use crate::formats::json::excerpt;
use crate::ring::{Demand, Direction, limits};

/// What a row of a list is.
#[derive(PartialEq, Eq)]
pub enum Role {
    Record,
    Total,
    Remark,
    Furniture,
}

pub fn read(table: &Table, traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let columns = table.columns(context)?;
    let heading = columns.value.map_or("", |column| table.heading(column));
    let records = table.body.iter().filter(|row| role(table, **row, columns) == Role::Record);
    let records: Vec<Row> = records.copied().collect();
    if let Some(row) = records.get(limits::DEMANDS + limits::NODES) {
        return Err(limits::too_many_demands(row.place()).into());
    }
    let cells = records.iter().filter_map(|&row| Some((row, columns.value?)));
    let figures = Figures::of(cells, Unit::named_in(heading), context)?;
    let own_unit = heading.strip_prefix("value (").and_then(|rest| rest.strip_suffix(')'));
    traffic.unit = own_unit.map(str::to_owned).or(figures.unit.clone().map(|unit| unit.label));
    let list = List { table, columns, figures, extras: Extras::of(table, columns) };
    list.read_rows(&records, traffic, context)
}

pub fn role(table: &Table, row: Row, Columns { from, to, value }: Columns) -> Role {
    let (source, target, first) = (row.cell(from), row.cell(to), row.cell(row.margin()));
    let is_open = |end: &str| {
        end.is_empty() || end.len() <= 3 && is_blank(end) && !end.starts_with(char::is_alphabetic)
    };
    let has_figure = || value.is_some_and(|value| is_figure(row.cell(value)));
    let is_short = row.grid.source == Source::Spaced && row.len() == 2 && value.is_some();
    // `#1,#2,5` is a demand between numbered nodes, and `#7,A,B,5` one with a number of its own.
    let is_numbered = first.starts_with('#')
        && !first.starts_with("# ")
        && (target.starts_with('#') || row.margin() < from)
        && has_figure();
    let is_comment = first.starts_with('#') && !is_numbered || first.starts_with("//");
    let has_no_ends = source.is_empty() && target.is_empty();
    let is_total = (is_open(source) || is_open(target) || is_short)
        && [first, source, target].into_iter().any(words::mentions_total)
        || source.eq_ignore_ascii_case(target) && words::is_total(source)
        || has_no_ends && has_figure();
    match () {
        () if table.is_furniture(row) => Role::Furniture,
        () if is_comment || row.is_lone() && !is_figure(first) => Role::Remark,
        () if is_total => Role::Total,
        () if has_no_ends => Role::Remark,
        () => Role::Record,
    }
}

struct List<'a> {
    table: &'a Table<'a>,
    columns: Columns,
    figures: Figures,
    extras: Extras,
}

/// The columns that only the product's own lists are likely to have.
struct Extras {
    pin: Option<usize>,
    share: Option<usize>,
    name: Option<usize>,
    unit: Option<usize>,
}

impl Extras {
    fn of(table: &Table, Columns { from, to, value }: Columns) -> Self {
        let find = |name: &str| {
            let mut others = table.all_columns().filter(|&at| at != from && at != to && Some(at) != value);
            others.find(|&column| table.heading(column).eq_ignore_ascii_case(name))
        };
        Self {
            pin: find("pin"),
            share: find("share"),
            name: find("name"),
            unit: find("unit").or(find("units")),
        }
    }
}

impl List<'_> {
    fn read_rows(&self, records: &[Row], traffic: &mut Traffic, context: &mut Context) -> Result<()> {
        let (mut remarks, mut totals, mut blanks) = (Vec::new(), Vec::new(), Vec::new());
        let (mut records, mut sums) = (records.iter().peekable(), [0.0; 2]);
        for &row in self.table.body {
            if records.next_if(|record| record.number() == row.number()).is_some() {
                match self.record(row, traffic)? {
                    Some(value) => sums = sums.map(|sum| sum + value),
                    None => blanks.push(row),
                }
                continue;
            }
            match role(self.table, row, self.columns) {
                Role::Total => {
                    self.check_total(row, sums, context)?;
                    totals.push(row);
                    sums[1] = 0.0;
                }
                Role::Remark => remarks.push(row),
                Role::Record | Role::Furniture => {}
            }
        }
        report_skipped(&remarks, "as titles or remarks", context);
        report_skipped(&totals, "as totals", context);
        report_skipped(&blanks, "for want of a value", context);
        if let Some(node) = traffic.names.nodes().find(|&node| words::is_total(traffic.names.name(node))) {
            let name = traffic.names.quoted(node);
            context
                .warnings
                .push(format!("{name} is read as a node; if its rows are subtotals, remove them"));
        }
        if traffic.names.nodes().len() == 0 {
            return Err(ImportError::new("", "the table has a header, but no demands"));
        }
        Ok(())
    }

    /// Adds the row's demand, and gives its value unless that is blank.
    fn record(&self, row: Row, traffic: &mut Traffic) -> Result<Option<f64>> {
        let Columns { from, to, value } = self.columns;
        self.table.check_width(row, value.unwrap_or(to))?;
        let (from, to) = (node(row, from, "source", traffic)?, node(row, to, "target", traffic)?);
        let Some(value) = value.map_or(Ok(Some(1.0)), |column| self.figures.read((row, column)))? else {
            return Ok(None);
        };
        let cell =
            |column: Option<usize>| column.map(|at| (row.cell(at), at)).filter(|(text, _)| !text.is_empty());
        let fault = |(text, at), expected: &str| {
            ImportError::new(row.cell_place(at), format!("{} is not {expected}", excerpt(text)))
        };
        let mut demand = Demand::new(from, to, value);
        if let Some(pin) = cell(self.extras.pin) {
            let way = [Direction::Forward, Direction::Backward]
                .into_iter()
                .find(|way| way.name().eq_ignore_ascii_case(pin.0));
            demand.pin = Some(way.ok_or_else(|| fault(pin, "a pin: forward or backward"))?);
        }
        if let Some(share) = cell(self.extras.share) {
            demand.share = share.0.replace(',', ".").parse().ok().filter(|share| (0.0..=1.0).contains(share));
        }
        if let Some(unit) = cell(self.extras.unit) {
            let common = traffic
                .unit
                .get_or_insert_with(|| Unit::parse(unit.0).map_or(unit.0.to_owned(), |unit| unit.label));
            let converted = || Unit::parse(unit.0)?.convert(value, &Unit::parse(common)?);
            let same = unit.0.eq_ignore_ascii_case(common).then_some(value);
            demand.value = converted()
                .or(same)
                .ok_or_else(|| fault(unit, &format!("a unit that converts to {}", excerpt(common))))?;
        }
        let name = cell(self.extras.name).map(|(name, _)| name).filter(|&name| name != "''");
        traffic.add(demand, name.map(|name| unguard(name).to_owned()), || row.place())?;
        Ok(Some(value))
    }

    /// `sums` are those of all the rows above, and of those since the last total.
    fn check_total(&self, row: Row, sums: [f64; 2], context: &mut Context) -> Result<()> {
        let stated = self.columns.value.and_then(|column| self.figures.read((row, column)).ok().flatten());
        let Some(stated) = stated.filter(|&stated| !sums.iter().any(|&sum| is_sum(stated, sum))) else {
            return Ok(());
        };
        if !row.filled().any(words::mentions_total) {
            return Err(ImportError::new(
                row.place(),
                "a value without a source and a target, and not the total of those above",
            ));
        }
        if context.warnings.len() < 10 {
            context.warnings.push(format!(
                "{}: the total is {stated}, but the rows above add up to {}",
                row.place(),
                sums[0]
            ));
        }
        Ok(())
    }
}

pub fn node(row: Row, column: usize, what: &str, traffic: &mut Traffic) -> Result<crate::ring::Node> {
    match row.cell(column) {
        "" => Err(ImportError::new(
            row.cell_place(column),
            format!("the {what} is empty; every row must name its own"),
        )),
        name => traffic.names.node(name, || row.cell_place(column)),
    }
}
