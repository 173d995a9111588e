//! Makes demands of a list's rows, once its columns have their roles.

use std::collections::HashMap;
use std::rc::Rc;

use super::rows::{Carried, RowKind, of_kind};
use super::ways::{self, Sense};
use super::{Ends, Table};
use crate::formats::document::ProtectionName;
use crate::formats::import::lit::Lit;
use crate::formats::import::names::unguard;
use crate::formats::import::table::Reader;
use crate::formats::import::table::account::places;
use crate::formats::import::table::figures::{Figures, Scale, any_unit, fault, is_sum};
use crate::formats::import::table::label::{is_total, mentions_total};
use crate::formats::import::table::pairs::is_both_ways;
use crate::formats::import::table::periods::Periods;
use crate::formats::import::table::profile::{Column, listed};
use crate::formats::import::table::{channels, rules};
use crate::formats::import::{
    Amount, Entry, ImportError, ImportOption, Node, Result, Role, Row, RowRole, is_blank, limits,
    tidy,
};

type Rows<'a> = [(Row<'a>, RowKind)];

/// The columns that make up a demand, and how their cells are read.
struct Recipe<'t, 'a> {
    table: &'t Table<'a>,
    ends: &'t Ends,
    /// The columns of traffic from source to target. Where each is a period,
    /// one is read at a time.
    onward: Vec<usize>,
    back: Vec<usize>,
    counts: Vec<usize>,
    scales: Scales<'a>,
    figures: Figures,
    quantities: Figures,
    lengths: Figures,
    keeps_bundles: bool,
}

struct Scales<'a> {
    by_column: Vec<Scale>,
    /// The column of units, and what its cells say.
    units: Option<usize>,
    by_cell: HashMap<&'a str, Scale>,
}

impl Scales<'_> {
    fn of(&self, row: Row, column: usize) -> &Scale {
        let own = self.units.and_then(|at| self.by_cell.get(row.cell(at)));
        own.unwrap_or(&self.by_column[column])
    }
}

fn indices(table: &Table, roles: &[Role]) -> Vec<usize> {
    let columns = roles.iter().flat_map(|&role| table.all(role));
    columns.map(|column| column.index).collect()
}

impl Reader<'_, '_> {
    pub(super) fn add_demands(&mut self, table: &Table, ends: &Ends) -> Result<()> {
        let rows = self.sort_rows(table, ends)?;
        let records = of_kind(&rows, RowKind::Record);
        let nodes = self.nodes(table, ends, &rows)?;
        let recipe = self.recipe(table, ends, &records)?;
        self.traffic.unit = recipe.figures.unit.as_deref().cloned();
        self.check_totals(&recipe, &rows)?;

        let is_series = table.has(Role::Period) || table.has(Role::PeriodValue);
        if is_series {
            self.add_periods(&recipe, &rows, &nodes)?;
        }
        for (&row, &ends) in records.iter().zip(&nodes).filter(|_| !is_series) {
            for entry in recipe.entries(row, ends, &recipe.onward)? {
                self.traffic.add(entry, || row.place())?;
            }
        }

        let values = [&recipe.onward[..], &recipe.back].concat();
        let lacks_value =
            |row: &Row| !values.is_empty() && values.iter().all(|&at| is_blank(row.cell(at)));
        self.skip(
            &records
                .iter()
                .copied()
                .filter(lacks_value)
                .collect::<Vec<_>>(),
            "for want of a value",
        );
        if ends.splitter.is_some() && records.iter().any(|row| is_both_ways(row.cell(ends.from))) {
            self.context.assume(
                None,
                "a pair with an arrow to both sides has its traffic in each direction",
            );
        }
        let names = &self.traffic.names;
        if let Some(name) = names
            .nodes()
            .find(|&it| is_total(names.name(it)))
            .map(|it| names.quoted(it))
        {
            self.context.warnings.push(format!(
                "{name} is read as a node; if its rows are subtotals, remove them"
            ));
        }
        Ok(())
    }

    /// Gives each row its kind, and names those that are left out.
    fn sort_rows<'a>(&mut self, table: &Table<'a>, ends: &Ends) -> Result<Vec<(Row<'a>, RowKind)>> {
        let figures = indices(
            table,
            &[Role::Value, Role::PeriodValue, Role::Return, Role::Count],
        );
        let kind = |&row: &Row<'a>| (row, table.kind(row, ends, figures.first().copied()));
        let mut rows: Vec<_> = table.body.iter().map(kind).collect();

        let (inactive, skips) = (table.inactive(), self.context.options.skip_inactive);
        if !inactive.is_empty() {
            let fate = if skips {
                "left out"
            } else {
                "read like the others"
            };
            let text = format!(
                "rows that are marked as out of service are {fate}: {}",
                places(&inactive)
            );
            self.context.assume(ImportOption::SkipInactive, text);
        }
        if skips {
            self.account.mark(&inactive, RowRole::Skipped);
            rows.retain(|(row, _)| {
                inactive
                    .binary_search_by_key(&row.index(), |it| it.index())
                    .is_err()
            });
        }
        self.account
            .mark(&of_kind(&rows, RowKind::Furniture), RowRole::Skipped);
        self.skip(&of_kind(&rows, RowKind::Remark), "as titles or remarks");
        self.skip(&of_kind(&rows, RowKind::Total), "as totals");

        let records = of_kind(&rows, RowKind::Record);
        if let Some(row) = records.get(limits::DEMANDS + limits::NODES) {
            return Err(limits::too_many_demands(row.place()).into());
        } else if records.is_empty() {
            return Err(ImportError::new(
                "",
                "the table has a header, but no demands",
            ));
        }
        let last = figures.into_iter().max().unwrap_or(ends.to);
        records
            .into_iter()
            .try_for_each(|row| table.check_width(row, last))?;
        Ok(rows)
    }

    /// The ends of each record.
    fn nodes(&mut self, table: &Table, ends: &Ends, rows: &Rows) -> Result<Vec<[Node; 2]>> {
        let may_recur = table.has(Role::Period);
        let mut cells = |column: usize, what| {
            let is_outer = column == ends.from.min(ends.to);
            Carried {
                column,
                what,
                is_outer,
                may_recur,
            }
            .cells(rows, self.context)
        };
        let sources = cells(ends.from, "source")?;
        let targets = if ends.from == ends.to {
            sources.clone()
        } else {
            cells(ends.to, "target")?
        };

        let mut nodes = Vec::new();
        for (row, cells) in of_kind(rows, RowKind::Record)
            .into_iter()
            .zip(sources.into_iter().zip(targets))
        {
            let [source, target] = ends.names(row, cells.into())?;
            let from = self
                .traffic
                .names
                .node(source, || row.cell_place(ends.from))?;
            let to = self
                .traffic
                .names
                .node(target, || row.cell_place(ends.to))?;
            nodes.push([from, to]);
        }
        Ok(nodes)
    }

    fn recipe<'t, 'a>(
        &mut self,
        table: &'t Table<'a>,
        ends: &'t Ends,
        records: &[Row<'a>],
    ) -> Result<Recipe<'t, 'a>> {
        let onward = indices(table, &[Role::Value, Role::PeriodValue]);
        let (back, counts) = (
            indices(table, &[Role::Return]),
            indices(table, &[Role::Count]),
        );
        let values = [&onward[..], &back].concat();

        let scales = self.scales(table, records, &values);
        let figures = Figures::of(records, &values, |row, at| scales.of(row, at), self.context)?;
        let quantities = Figures::plain(records, &counts, self.context)?;
        if quantities
            .unit
            .as_ref()
            .is_some_and(|unit| !unit.is_count())
        {
            let cause = format!(
                "the quantities in {} have units",
                listed(&table.all(Role::Count))
            );
            return Err(table.ask(ImportOption::Roles, cause));
        }
        let lengths = Figures::plain(records, &indices(table, &[Role::MaxLength]), self.context)?;
        let keeps_bundles = self.context.options.keep_bundles;
        Ok(Recipe {
            table,
            ends,
            onward,
            back,
            counts,
            scales,
            figures,
            quantities,
            lengths,
            keeps_bundles,
        })
    }

    /// A row's own unit comes first, then the user's, the header's and the
    /// title's.
    fn scales<'a>(&self, table: &Table, records: &[Row<'a>], values: &[usize]) -> Scales<'a> {
        let headed = |column: &Column| {
            // The product's own export may have any text as its unit, and keeps its
            // spelling.
            let own = column
                .label
                .text
                .strip_prefix("value (")
                .and_then(|it| it.strip_suffix(')'));
            let own = own.map(|label| any_unit(label).spelt(label));
            Scale::of(&column.label, own.or(column.unit.clone()))
        };
        let mut by_column: Vec<Scale> = table.columns.iter().map(headed).collect();
        let units: Vec<_> = values
            .iter()
            .filter_map(|&at| by_column[at].unit.clone())
            .collect();
        let differ = units.iter().any(|unit| *unit != units[0]);

        // `Traffic (Gb/s)` gives its unit to `Return` too.
        let shared = units.first().filter(|unit| !differ && !unit.is_line_rate);
        for scale in by_column
            .iter_mut()
            .filter(|it| !differ || it.unit.is_none())
        {
            let chosen = self.chosen_scale().and_then(|it| it.unit);
            scale.unit = chosen
                .or(scale.unit.take())
                .or(shared.cloned())
                .or(self.scale.unit.clone());
            // A count that has been given a bit rate as its unit counts no circuits.
            scale.counts &= scale
                .unit
                .as_ref()
                .is_none_or(|it| it.is_line_rate || it.is_count());
        }

        let units = table.first(Role::Unit).map(|column| column.index);
        let mut by_cell = HashMap::new();
        for cell in records
            .iter()
            .filter_map(|row| Some(row.cell(units?)))
            .filter(|it| !is_blank(it))
        {
            by_cell
                .entry(cell)
                .or_insert_with(|| Scale::of(&Default::default(), Some(any_unit(cell))));
        }
        Scales {
            by_column,
            units,
            by_cell,
        }
    }

    /// Adds a series whose periods are labelled in the rows, in the header, or
    /// in both.
    fn add_periods(&mut self, recipe: &Recipe, rows: &Rows, nodes: &[[Node; 2]]) -> Result<()> {
        let (table, records) = (recipe.table, of_kind(rows, RowKind::Record));
        let (periods, groups) = self.group_by_period(table, rows)?;

        // Each group of rows has a period for each slice of the columns.
        let mut slices = vec![(String::new(), &recipe.onward[..])];
        if table.has(Role::PeriodValue) {
            let name = |slice: &[usize]| table.columns[slice[0]].name();
            slices = recipe.onward.chunks(1).map(|it| (name(it), it)).collect();
        }
        let mut labels = Vec::new();
        for label in periods {
            let joined = slices.iter().map(|(name, _)| format!("{label} {name}"));
            labels.extend(joined.map(|label| label.trim().to_owned()));
        }

        let chosen = self.add_series(labels, |period| {
            let columns = slices[period % slices.len()].1;
            let mut entries = Vec::new();
            for &at in &groups[period / slices.len()] {
                entries.extend(recipe.entries(records[at], nodes[at], columns)?);
            }
            Ok(entries)
        })?;
        if let Some(period) = chosen {
            let read: Vec<Row> = groups[period / slices.len()]
                .iter()
                .map(|&at| records[at])
                .collect();
            self.account.mark(&records, RowRole::Skipped);
            self.account.mark(&read, RowRole::Data);
        }
        Ok(())
    }

    /// The labels in the columns of periods, and the records that have each.
    fn group_by_period(
        &mut self,
        table: &Table,
        rows: &Rows,
    ) -> Result<(Vec<String>, Vec<Vec<usize>>)> {
        let mut columns = Vec::new();
        for column in indices(table, &[Role::Period]) {
            let carried = Carried {
                column,
                what: "period",
                is_outer: true,
                may_recur: true,
            };
            columns.push(carried.cells(rows, self.context)?);
        }

        let mut periods = Periods::default();
        let mut groups = Vec::new();
        for record in 0..of_kind(rows, RowKind::Record).len() {
            let label: Vec<&str> = columns.iter().map(|cells| cells[record]).collect();
            let group = periods.number(label.join(" "));
            groups.resize(periods.labels.len(), Vec::new());
            groups[group].push(record);
        }
        Ok((periods.labels, groups))
    }

    /// Holds each total against the rows above it.
    fn check_totals(&mut self, recipe: &Recipe, rows: &Rows) -> Result<()> {
        let has_totals = rows.iter().any(|it| it.1 == RowKind::Total);
        let Some(&column) = recipe.onward.first().filter(|_| has_totals) else {
            return Ok(());
        };
        let written = |row| {
            Ok::<_, ImportError>(
                recipe
                    .cell(row, column)?
                    .map(|it| it.total(recipe.figures.unit.as_deref())),
            )
        };

        // Of all the rows above and of those since the last total, as written and times
        // the quantities.
        let mut sums = [0.0; 4];
        for &(row, kind) in rows {
            if kind == RowKind::Record
                && let Some(value) = written(row)?
            {
                let terms = [value, value * recipe.quantity(row)?];
                sums.iter_mut()
                    .zip(terms.iter().cycle())
                    .for_each(|(sum, term)| *sum += term);
            } else if kind == RowKind::Total {
                let stated = written(row)
                    .unwrap_or(None)
                    .filter(|&it| !sums.iter().any(|&sum| is_sum(it, sum)));
                let is_labelled = row.filled().any(mentions_total);
                if !is_labelled && (stated.is_some() || written(row).is_err()) {
                    let cause =
                        "a value without a source and a target, and not the total of those above";
                    return Err(ImportError::ask(ImportOption::LeaveOut, row.place(), cause));
                } else if let Some(stated) = stated.filter(|_| self.context.warnings.len() < 10) {
                    let (place, sum) = (row.place(), tidy(sums[1]));
                    self.context.warnings.push(format!(
                        "{place}: the total is {stated}, but the rows above add up to {sum}"
                    ));
                }
                sums[2..].fill(0.0);
            }
        }
        Ok(())
    }
}

impl Recipe<'_, '_> {
    fn cell(&self, row: Row, column: usize) -> Result<Option<Amount>> {
        self.figures.read(row, column, self.scales.of(row, column))
    }

    fn quantity(&self, row: Row) -> Result<f64> {
        let factor = |&column: &usize| {
            let cause = "the quantity is empty; write 0 or 1";
            let quantity = self.quantities.number(row, column)?;
            quantity.ok_or_else(|| ImportError::new(row.cell_place(column), cause))
        };
        self.counts.iter().map(factor).product()
    }

    /// What these columns of the row hold, times its quantity: one amount, or
    /// one for each service.
    fn amounts(&self, row: Row, columns: &[usize]) -> Result<Vec<(usize, Amount)>> {
        let mut amounts = Vec::new();
        for (service, &column) in columns.iter().enumerate() {
            amounts.extend(self.cell(row, column)?.map(|amount| (service, amount)));
        }

        let are_services =
            !self.keeps_bundles && columns.iter().any(|&at| self.scales.of(row, at).counts);
        if are_services && amounts.iter().any(|it| it.1.each > 0.0) {
            amounts.retain(|it| it.1.each > 0.0);
        } else if columns.len() > 1 && !amounts.is_empty() {
            let unit = self.figures.unit.clone();
            let sum = tidy(amounts.iter().map(|it| it.1.total(unit.as_deref())).sum());
            amounts = vec![(
                0,
                Amount {
                    unit,
                    ..Amount::plain(sum)
                },
            )];
        }
        let times =
            |(service, amount): (usize, Amount)| Ok((service, amount.times(self.quantity(row)?)));
        amounts.into_iter().map(times).collect()
    }

    /// The row's cell of this role, if it is filled, as `parse` reads it.
    fn label<T>(
        &self,
        row: Row,
        role: Role,
        expected: &str,
        parse: fn(&str) -> Option<T>,
    ) -> Result<Option<T>> {
        let column = self.table.first(role).map(|column| column.index);
        let Some(column) = column.filter(|&at| !is_blank(row.cell(at))) else {
            return Ok(None);
        };
        let wrong =
            || fault((row, column), &format!("is not {expected}")).settled_by(ImportOption::Roles);
        parse(row.cell(column)).map(Some).ok_or_else(wrong)
    }

    /// The row's protection, unless it is the default.
    fn protection(&self, row: Row) -> Result<Option<ProtectionName>> {
        // `None` says nothing in other columns, but here it is an answer.
        let cell = self
            .table
            .first(Role::Protection)
            .map(|it| row.cell(it.index));
        let found = match cell.and_then(rules::protection) {
            Some(found) => Some(found),
            None => {
                let expected = "a protection: reroute, none or 1+1";
                self.label(row, Role::Protection, expected, rules::protection)?
            }
        };
        Ok(found.filter(|&it| it != ProtectionName::Reroute))
    }

    fn max_length(&self, row: Row) -> Result<Option<f64>> {
        let Some(column) = self.table.first(Role::MaxLength) else {
            return Ok(None);
        };
        rules::length(&self.lengths, row, column)
    }

    fn lit(&self, row: Row) -> Result<Option<Rc<Lit>>> {
        let expected = "a channel, such as 7, C21 or 192.1 THz";
        let lit = self.label(row, Role::Channel, expected, channels::lit)?;
        let Some(mut lit) = lit.filter(|lit| !lit.lightpaths.is_empty()) else {
            return Ok(None);
        };
        let column = self.table.first(Role::Channel);
        lit.is_on_grid |= column.is_some_and(channels::is_of_grid);
        Ok(Some(Rc::new(lit)))
    }

    /// The row's demands, with the traffic in the `onward` columns.
    fn entries(&self, row: Row, ends: [Node; 2], onward: &[usize]) -> Result<Vec<Entry>> {
        let text = |role| self.table.first(role).map(|it| row.cell(it.index));
        let mut model = Entry::new(ends, Amount::plain(1.0));
        model.name = text(Role::Name)
            .filter(|it| !matches!(*it, "" | "''"))
            .map(|it| unguard(it).into());
        model.demand.pin = self.label(
            row,
            Role::Pin,
            "a pin: forward or backward",
            ways::direction,
        )?;
        model.protection = self.protection(row)?;
        match self.label(
            row,
            Role::Route,
            "a direction: forward or backward",
            ways::route,
        )? {
            Some(ways::Way::One(direction)) => model.demand.route = Some(direction),
            Some(ways::Way::Both) => model.protection = Some(ProtectionName::OnePlusOne),
            Some(ways::Way::Lost) | None => {}
        }
        model.max_length = self.max_length(row)?;
        model.lit = self.lit(row)?;
        let share = text(Role::Share).and_then(|it| it.replace(',', ".").parse().ok());
        model.demand.share = share.filter(|share| (0.0..=1.0).contains(share));

        let back = self.amounts(row, &self.back)?;
        let onward = match onward.is_empty() && self.back.is_empty() {
            true => vec![(0, Amount::plain(1.0).times(self.quantity(row)?))],
            false => self.amounts(row, onward)?,
        };
        let flow = self.label(
            row,
            Role::Flow,
            "one of one-way, reverse and both",
            ways::flow,
        )?;
        let has_two_heads = self.ends.splitter.is_some() && is_both_ways(row.cell(self.ends.from));
        let (onward, back) = match flow.or(has_two_heads.then_some(Sense::Both)) {
            Some(Sense::Reverse) => (back, onward),
            Some(Sense::Both) if back.is_empty() => (onward.clone(), onward),
            _ => (onward, back),
        };

        let entry = |(service, amount)| Entry {
            service,
            amount,
            ..model.clone()
        };
        let back = back.into_iter().map(entry).map(Entry::reversed);
        Ok(onward.into_iter().map(entry).chain(back).collect())
    }
}
