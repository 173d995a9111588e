//! Makes demands of a list's rows, once its columns have their roles.

use std::collections::HashMap;

use super::carry;
use super::ends::{Ends, RowKind};
use super::roles::Roles;
use super::table::Table;
use super::ways::{self, Sense};
use crate::formats::figure::{Unit, is_blank, tidy};
use crate::formats::import::cells::grid::Row;
use crate::formats::import::context::Context;
use crate::formats::import::names::unguard;
use crate::formats::import::options::{ImportOption, Role};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::table::account::Account;
use crate::formats::import::table::figures::{FigureReader, any_unit, cells, is_sum};
use crate::formats::import::table::periods::Periods;
use crate::formats::import::table::{pairs, words};
use crate::formats::import::traffic::{Extras, Traffic, reversed};
use crate::formats::json::excerpt;
use crate::ring::{Demand, Node, limits};

pub struct List<'a> {
    table: &'a Table<'a>,
    ends: &'a Ends,
    roles: &'a Roles,
    rows: Vec<(Row<'a>, RowKind)>,
    records: Vec<Row<'a>>,
    /// The columns of traffic from source to target. Where each is a period, one is read.
    onward: Vec<usize>,
    back: Vec<usize>,
    counts: Vec<usize>,
    units: Units<'a>,
    figures: FigureReader,
    quantities: FigureReader,
}

/// The units that are named for the cells.
struct Units<'a> {
    by_column: HashMap<usize, Unit>,
    /// The column of units, and what its cells say.
    column: Option<usize>,
    by_cell: HashMap<&'a str, Unit>,
}

impl<'a> Units<'a> {
    /// A row's own unit comes first, then the user's, the header's and the title's.
    fn of(
        table: &Table,
        roles: &Roles,
        records: &[Row<'a>],
        columns: &[usize],
        title: Option<Unit>,
        context: &Context,
    ) -> Self {
        let headed: Vec<Option<Unit>> = columns
            .iter()
            .map(|&column| {
                own_unit(table, column)
                    .map(any_unit)
                    .or_else(|| table.unit(column))
            })
            .collect();
        let differ = headed
            .iter()
            .flatten()
            .any(|unit| Some(unit) != headed.iter().flatten().next());
        let chosen = context.options.unit.as_deref().map(any_unit);
        // `Traffic (Gb/s)` gives its unit to `Return` too.
        let shared = headed
            .iter()
            .flatten()
            .next()
            .filter(|unit| !differ && !unit.is_line_rate)
            .cloned();
        let unit = |own: &Option<Unit>| {
            own.clone()
                .filter(|_| differ)
                .or(chosen.clone())
                .or(own.clone())
                .or(shared.clone())
                .or(title.clone())
        };
        let by_column = columns
            .iter()
            .zip(&headed)
            .filter_map(|(&column, own)| Some((column, unit(own)?)))
            .collect();
        let column = roles.first(Role::Unit);
        let mut by_cell = HashMap::new();
        for cell in records
            .iter()
            .filter_map(|row| Some(row.cell(column?)))
            .filter(|cell| !is_blank(cell))
        {
            by_cell.entry(cell).or_insert_with(|| any_unit(cell));
        }
        Self {
            by_column,
            column,
            by_cell,
        }
    }

    fn named(&self, row: Row, column: usize) -> Option<&Unit> {
        self.column
            .and_then(|column| self.by_cell.get(row.cell(column)))
            .or_else(|| self.by_column.get(&column))
    }
}

/// The unit in the header that the product's own export writes, which may be any text.
fn own_unit<'a>(table: &'a Table, column: usize) -> Option<&'a str> {
    table
        .heading(column)
        .strip_prefix("value (")?
        .strip_suffix(')')
}

impl<'a> List<'a> {
    pub fn new(
        table: &'a Table<'a>,
        body: &[Row<'a>],
        ends: &'a Ends,
        roles: &'a Roles,
        title: Option<Unit>,
        context: &mut Context,
    ) -> Result<Self> {
        let onward = [roles.all(Role::Value), roles.all(Role::PeriodValue)].concat();
        let back = roles.all(Role::Return);
        let counts = roles.all(Role::Count);
        let columns = [&onward[..], &back].concat();
        let rows: Vec<_> = body
            .iter()
            .map(|&row| (row, ends.kind(table, row, columns.first().copied())))
            .collect();
        let records: Vec<Row> = rows
            .iter()
            .filter(|(_, kind)| *kind == RowKind::Record)
            .map(|(row, _)| *row)
            .collect();
        if let Some(row) = records.get(limits::DEMANDS + limits::NODES) {
            return Err(limits::too_many_demands(row.place()).into());
        } else if records.is_empty() {
            return Err(ImportError::new(
                "",
                "the table has a header, but no demands",
            ));
        }
        let last = columns
            .iter()
            .chain(&counts)
            .max()
            .copied()
            .unwrap_or(ends.to);
        records
            .iter()
            .try_for_each(|&row| table.check_width(row, last))?;
        let units = Units::of(table, roles, &records, &columns, title, context);
        let figures = FigureReader::of(
            cells(&records, &columns)
                .map(|(row, column)| ((row, column), units.named(row, column))),
            None,
            context,
        )?;
        let quantities = FigureReader::of(
            cells(&records, &counts).map(|cell| (cell, None)),
            None,
            context,
        )?;
        if quantities
            .unit
            .as_ref()
            .is_some_and(|unit| !unit.is_count())
        {
            return Err(table.ask(
                ImportOption::Roles,
                format!("the quantities in {} have units", table.labels(&counts)),
            ));
        }
        Ok(Self {
            table,
            ends,
            roles,
            rows,
            records,
            onward,
            back,
            counts,
            units,
            figures,
            quantities,
        })
    }

    pub fn read(
        mut self,
        account: &mut Account,
        traffic: &mut Traffic,
        context: &mut Context,
    ) -> Result<()> {
        self.skip_others(account, context)?;
        let ends = self.nodes(traffic, context)?;
        let is_chosen = self.choose_period(&ends, context)?;
        let own = self
            .onward
            .first()
            .and_then(|&column| own_unit(self.table, column))
            .filter(|_| context.options.unit.is_none());
        let unit = self.figures.unit.as_ref();
        traffic.unit = own
            .filter(|own| unit == Some(&any_unit(own)))
            .map(str::to_owned)
            .or(unit.map(|unit| unit.label.clone()));
        let mut blanks = Vec::new();
        let mut others = Vec::new();
        for ((&row, ends), is_chosen) in self.records.iter().zip(ends).zip(is_chosen) {
            if !is_chosen {
                others.push(row);
            } else if !self.add(row, ends, traffic)? {
                blanks.push(row);
            }
        }
        account.release(&others);
        account.skip(&blanks, "for want of a value", context);
        if self.ends.from == self.ends.to
            && self
                .records
                .iter()
                .any(|row| pairs::is_both_ways(row.cell(self.ends.from)))
        {
            context.assume(
                None,
                "a pair with an arrow to both sides has its traffic in each direction",
            );
        }
        if let Some(node) = traffic
            .names
            .nodes()
            .find(|&node| words::is_total(traffic.names.name(node)))
        {
            let name = traffic.names.quoted(node);
            context.warnings.push(format!(
                "{name} is read as a node; if its rows are subtotals, remove them"
            ));
        }
        Ok(())
    }

    fn nodes(&self, traffic: &mut Traffic, context: &mut Context) -> Result<Vec<[Node; 2]>> {
        let Ends { from, to, .. } = self.ends;
        let is_series = self.roles.has(Role::Period);
        let sources = carry::column(&self.rows, *from, "source", is_series, context)?;
        let targets = if from == to {
            sources.clone()
        } else {
            carry::column(&self.rows, *to, "target", is_series, context)?
        };
        let ends = |(&row, cells): (&Row, (&str, &str))| {
            let [source, target] = self.ends.names(row, cells.into())?;
            Ok([
                traffic.names.node(source, || row.cell_place(*from))?,
                traffic.names.node(target, || row.cell_place(*to))?,
            ])
        };
        self.records
            .iter()
            .zip(sources.into_iter().zip(targets))
            .map(ends)
            .collect()
    }

    fn figure(&self, row: Row, column: usize) -> Result<Option<f64>> {
        self.figures
            .read((row, column), self.units.named(row, column))
    }

    /// The sum of these columns times the row's quantities, unless all are blank.
    fn amount(&self, row: Row, columns: &[usize]) -> Result<Option<f64>> {
        let mut total = None;
        for &column in columns {
            total = self
                .figure(row, column)?
                .map(|value| total.map_or(value, |total| tidy(total + value)))
                .or(total);
        }
        let Some(mut total) = total else {
            return Ok(None);
        };
        for &column in &self.counts {
            let empty = || {
                ImportError::new(
                    row.cell_place(column),
                    "the quantity is empty; write 0 or 1",
                )
            };
            total = tidy(
                total
                    * self
                        .quantities
                        .read((row, column), None)?
                        .ok_or_else(empty)?,
            );
        }
        Ok(Some(total))
    }

    /// Says of each record whether it is of the period that is read, and keeps that period's column.
    fn choose_period(&mut self, ends: &[[Node; 2]], context: &mut Context) -> Result<Vec<bool>> {
        let columns = self.roles.all(Role::Period);
        let by_header = self.roles.has(Role::PeriodValue);
        if columns.is_empty() && !by_header {
            return Ok(vec![true; self.records.len()]);
        }
        let labels = columns
            .iter()
            .map(|&column| carry::column(&self.rows, column, "period", true, context));
        let labels: Vec<Vec<&str>> = labels.collect::<Result<_>>()?;
        let slices: Vec<&[usize]> = if by_header {
            self.onward.chunks(1).collect()
        } else {
            vec![&self.onward]
        };
        // A label's periods, one for each slice, are numbered from its `first`.
        let mut periods = Periods::default();
        let mut by_label = HashMap::new();
        let mut firsts = Vec::new();
        for (index, (&row, [from, to])) in self.records.iter().zip(ends).enumerate() {
            let label: Vec<&str> = labels.iter().map(|column| column[index]).collect();
            let next = by_label.len() * slices.len();
            let first = *by_label.entry(label).or_insert_with_key(|label| {
                let heading = |slice: &[usize]| by_header.then(|| self.table.label(slice[0]));
                slices.iter().for_each(|slice| {
                    _ = periods.push(
                        format!("{} {}", label.join(" "), heading(slice).unwrap_or_default())
                            .trim(),
                    )
                });
                next
            });
            for (period, slice) in (first..).zip(&slices) {
                let both = [self.amount(row, slice)?, self.amount(row, &self.back)?];
                periods.add(
                    period,
                    both.into_iter().flatten().filter(|_| from != to).sum(),
                );
            }
            firsts.push(first);
        }
        let chosen = periods.choose(context)?;
        let slice = chosen % slices.len();
        self.onward = slices[slice].to_vec();
        Ok(firsts
            .into_iter()
            .map(|first| first + slice == chosen)
            .collect())
    }

    /// What the row's cell of this role says, if it is filled.
    fn label<T>(
        &self,
        row: Row,
        role: Role,
        expected: &str,
        parse: fn(&str) -> Option<T>,
    ) -> Result<Option<T>> {
        let Some(column) = self
            .roles
            .first(role)
            .filter(|&column| !is_blank(row.cell(column)))
        else {
            return Ok(None);
        };
        let fault = || {
            ImportError::new(
                row.cell_place(column),
                format!("{} is not {expected}", excerpt(row.cell(column))),
            )
        };
        parse(row.cell(column))
            .map(Some)
            .ok_or_else(|| fault().settled_by(ImportOption::Roles))
    }

    /// Adds the row's demands, and says whether it has a value.
    fn add(&self, row: Row, [from, to]: [Node; 2], traffic: &mut Traffic) -> Result<bool> {
        let has_no_values = self.onward.is_empty() && self.back.is_empty();
        let onward = if has_no_values {
            Some(self.count(row)?)
        } else {
            self.amount(row, &self.onward)?
        };
        let back = self.amount(row, &self.back)?;
        let mut demand = Demand::new(from, to, onward.unwrap_or(0.0));
        demand.pin = self.label(
            row,
            Role::Pin,
            "a pin: forward or backward",
            ways::direction,
        )?;
        let share = self
            .roles
            .first(Role::Share)
            .and_then(|column| row.cell(column).replace(',', ".").parse().ok());
        demand.share = share.filter(|share| (0.0..=1.0).contains(share));
        let name = self
            .roles
            .first(Role::Name)
            .map(|column| row.cell(column))
            .filter(|name| !matches!(*name, "" | "''"));
        let route = self.label(
            row,
            Role::Route,
            "a direction: forward or backward",
            ways::direction,
        )?;
        let extras = Extras {
            name: name.map(|name| unguard(name).into()),
            route,
        };
        let is_both =
            self.ends.from == self.ends.to && pairs::is_both_ways(row.cell(self.ends.from));
        let flow = self.label(
            row,
            Role::Flow,
            "one of one-way, reverse and both",
            ways::flow,
        )?;
        let (onward, back) = match flow.unwrap_or(if is_both {
            Sense::Both
        } else {
            Sense::AsListed
        }) {
            Sense::AsListed => (onward, back),
            Sense::Reverse => (back, onward),
            Sense::Both => (onward, back.or(onward)),
        };
        let returning = back.map(|value| reversed(&Demand { value, ..demand }, &extras));
        for (demand, extras) in onward
            .map(|value| (Demand { value, ..demand }, extras))
            .into_iter()
            .chain(returning)
        {
            traffic.add(demand, extras, || row.place())?;
        }
        Ok(onward.or(back).is_some())
    }

    /// The demand of a row in a list without values: its quantity, or 1.
    fn count(&self, row: Row) -> Result<f64> {
        self.counts
            .iter()
            .map(|&column| Ok(self.quantities.read((row, column), None)?.unwrap_or(0.0)))
            .product()
    }

    /// Leaves out the remarks and the totals, and holds each total against the rows above it.
    fn skip_others(&self, account: &mut Account, context: &mut Context) -> Result<()> {
        let of_kind = |wanted| {
            self.rows
                .iter()
                .filter(|(_, kind)| *kind == wanted)
                .map(|(row, _)| *row)
                .collect::<Vec<_>>()
        };
        let totals = of_kind(RowKind::Total);
        account.release(&of_kind(RowKind::Furniture));
        account.skip(&of_kind(RowKind::Remark), "as titles or remarks", context);
        account.skip(&totals, "as totals", context);
        let Some(&column) = self.onward.first().filter(|_| !totals.is_empty()) else {
            return Ok(());
        };
        // Of all the rows above and of those since the last total, as written and times the quantities.
        let mut sums = [0.0; 4];
        for &(row, kind) in &self.rows {
            if kind == RowKind::Record {
                let terms = [self.figure(row, column)?, self.amount(row, &[column])?];
                sums.iter_mut()
                    .zip(terms.iter().cycle())
                    .for_each(|(sum, term)| *sum += term.unwrap_or(0.0));
            } else if kind == RowKind::Total {
                if let Some(stated) = self
                    .figure(row, column)
                    .ok()
                    .flatten()
                    .filter(|&stated| !sums.iter().any(|&sum| is_sum(stated, sum)))
                {
                    wrong_total(row, stated, sums[1], context)?;
                }
                sums[2..].fill(0.0);
            }
        }
        Ok(())
    }
}

fn wrong_total(row: Row, stated: f64, sum: f64, context: &mut Context) -> Result<()> {
    if !row.filled().any(words::mentions_total) {
        return Err(ImportError::new(
            row.place(),
            "a value without a source and a target, and not the total of those above",
        )
        .settled_by(ImportOption::Rows));
    } else if context.warnings.len() < 10 {
        context.warnings.push(format!(
            "{}: the total is {stated}, but the rows above add up to {}",
            row.place(),
            tidy(sum)
        ));
    }
    Ok(())
}
