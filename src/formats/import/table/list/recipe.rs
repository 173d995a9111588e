//! How one row of a list becomes demands: which cells make them up, and how
//! each is read.

use std::rc::Rc;

use super::scales::Scales;
use super::ways::{self, Sense, Way};
use super::{Ends, Table};
use crate::formats::document::ProtectionName;
use crate::formats::import::lit::Lit;
use crate::formats::import::names::unguard;
use crate::formats::import::table::figures::{Figures, fault};
use crate::formats::import::table::pairs::is_both_ways;
use crate::formats::import::table::profile::listed;
use crate::formats::import::table::{Reader, channels, rules};
use crate::formats::import::{
    Amount, Entry, ImportError, ImportOption, Node, Result, Role, Row, Unit, is_blank, tidy,
};

/// A row's amounts in one direction, each with the number of its service.
type Amounts = Vec<(usize, Amount)>;

pub struct Recipe<'t, 'a> {
    table: &'t Table<'a>,
    ends: &'t Ends,
    /// The columns of traffic from source to target. Where each is a period,
    /// one is read at a time.
    pub onward: Vec<usize>,
    back: Vec<usize>,
    counts: Vec<usize>,
    /// Whether the traffic is that of a whole row, so that its quantity divides
    /// it and does not multiply it.
    is_total: bool,
    scales: Scales<'a>,
    figures: Figures,
    quantities: Figures,
    lengths: Figures,
    keeps_bundles: bool,
}

impl<'t, 'a> Recipe<'t, 'a> {
    /// Looks at all the records first, since one cell's decimal mark or unit
    /// may settle another's.
    pub fn new(
        table: &'t Table<'a>,
        ends: &'t Ends,
        records: &[Row<'a>],
        reader: &mut Reader,
    ) -> Result<Self> {
        let values = table.indices(&[Role::Value, Role::PeriodValue, Role::Return]);
        let scales = Scales::new(table, records, &values, reader);
        let context = &mut *reader.context;
        let figures = Figures::of(records, &values, |row, at| scales.of(row, at), context)?;

        let counts = table.indices(&[Role::Count]);
        let quantities = Figures::plain(records, &counts, context)?;
        if quantities.unit.as_ref().is_some_and(|it| !it.is_count()) {
            let columns = listed(&table.all(Role::Count));
            let cause = format!("the quantities in {columns} have units");
            return Err(table.ask(ImportOption::Roles, cause));
        }

        Ok(Self {
            table,
            ends,
            onward: table.indices(&[Role::Value, Role::PeriodValue]),
            back: table.indices(&[Role::Return]),
            counts,
            is_total: table.shared_total().is_some(),
            scales,
            figures,
            quantities,
            lengths: Figures::plain(records, &table.indices(&[Role::MaxLength]), context)?,
            keeps_bundles: context.options.keep_bundles,
        })
    }

    /// The unit that all the traffic converts to.
    pub fn unit(&self) -> Option<&Unit> {
        self.figures.unit.as_deref()
    }

    /// Whether there are columns of traffic, and the row leaves them all blank.
    pub fn lacks_value(&self, row: Row) -> bool {
        let mut values = self.onward.iter().chain(&self.back);
        self.has_values() && values.all(|&column| is_blank(row.cell(column)))
    }

    fn has_values(&self) -> bool {
        !self.onward.is_empty() || !self.back.is_empty()
    }

    /// Whether one cell holds both ends, with an arrow to each.
    pub fn has_two_heads(&self, row: Row) -> bool {
        self.ends.splitter.is_some() && is_both_ways(row.cell(self.ends.from))
    }

    /// The row's demands, with the traffic in the `onward` columns.
    pub fn entries(&self, row: Row, ends: [Node; 2], onward: &[usize]) -> Result<Vec<Entry>> {
        let model = self.model(row, ends)?;
        let (onward, back) = self.flows(row, onward)?;

        let entry = |(service, amount)| Entry {
            service,
            amount,
            ..model.clone()
        };
        let back = back.into_iter().map(entry).map(Entry::reversed);
        Ok(onward.into_iter().map(entry).chain(back).collect())
    }

    /// All that the row's demands have in common.
    fn model(&self, row: Row, ends: [Node; 2]) -> Result<Entry> {
        let mut model = Entry::new(ends, Amount::plain(1.0));
        let name = self.text(row, Role::Name);
        model.name = (!matches!(name, "" | "''")).then(|| unguard(name).into());

        let expected = "a pin: forward or backward";
        model.demand.pin = self.label(row, Role::Pin, expected, ways::direction)?;
        model.protection = self.protection(row)?;

        let expected = "a direction: forward or backward";
        match self.label(row, Role::Route, expected, ways::route)? {
            Some(Way::One(direction)) => model.demand.route = Some(direction),
            Some(Way::Both) => model.protection = Some(ProtectionName::OnePlusOne),
            Some(Way::Nowhere) | None => {}
        }

        if let Some(column) = self.table.first(Role::MaxLength) {
            model.max_length = rules::length(&self.lengths, row, column)?;
        }
        model.lit = self.lit(row)?;

        let share = self.text(row, Role::Share).replace(',', ".").parse().ok();
        model.demand.share = share.filter(|share| (0.0..=1.0).contains(share));
        Ok(model)
    }

    /// What flows from the row's source to its target, and what flows back.
    fn flows(&self, row: Row, onward: &[usize]) -> Result<(Amounts, Amounts)> {
        let back = self.amounts(row, &self.back)?;
        let onward = if self.has_values() {
            self.amounts(row, onward)?
        } else {
            vec![(0, Amount::plain(1.0).times(self.quantity(row)?))]
        };

        let expected = "one of one-way, reverse and both";
        let stated = self.label(row, Role::Flow, expected, ways::flow)?;
        let drawn = self.has_two_heads(row).then_some(Sense::Both);
        Ok(match stated.or(drawn) {
            Some(Sense::Reverse) => (back, onward),
            Some(Sense::Both) if back.is_empty() => (onward.clone(), onward),
            _ => (onward, back),
        })
    }

    /// What these columns of the row hold, times its quantity: one amount, or
    /// one for each service.
    fn amounts(&self, row: Row, columns: &[usize]) -> Result<Amounts> {
        let mut amounts = Vec::new();
        for (service, &column) in columns.iter().enumerate() {
            if let Some(amount) = self.amount(row, column)? {
                amounts.push((service, amount));
            }
        }

        // Columns that count circuits stay apart, since each circuit is a
        // demand. Any others are parts of one demand.
        let counts = |&column: &usize| self.scales.of(row, column).counts;
        let is_used = |(_, amount): &(usize, Amount)| amount.each > 0.0;
        if !self.keeps_bundles && columns.iter().any(counts) && amounts.iter().any(is_used) {
            amounts.retain(is_used);
        } else if columns.len() > 1 && !amounts.is_empty() {
            let parts = amounts.iter().map(|(_, part)| part.total(self.unit()));
            let mut sum = Amount::plain(tidy(parts.sum()));
            sum.unit = self.figures.unit.clone();
            amounts = vec![(0, sum)];
        }

        for (_, amount) in &mut amounts {
            let quantity = self.quantity(row)?;
            *amount = match self.is_total {
                true => amount.clone().shared_among(quantity),
                false => amount.clone().times(quantity),
            };
        }
        Ok(amounts)
    }

    pub fn amount(&self, row: Row, column: usize) -> Result<Option<Amount>> {
        self.figures.read(row, column, self.scales.of(row, column))
    }

    /// The product of the row's quantities, which is 1 if it has none.
    pub fn quantity(&self, row: Row) -> Result<f64> {
        let mut product = 1.0;
        for &column in &self.counts {
            let Some(quantity) = self.quantities.number(row, column)? else {
                let cause = "the quantity is empty; write 0 or 1";
                return Err(ImportError::new(row.cell_place(column), cause));
            };
            product *= quantity;
        }
        Ok(product)
    }

    /// The row's cell of this role. It is empty if no column has the role.
    fn text<'r>(&self, row: Row<'r>, role: Role) -> &'r str {
        let column = self.table.first(role);
        column.map_or("", |column| row.cell(column.index))
    }

    /// That cell, if it is filled, as `parse` reads it.
    fn label<T>(
        &self,
        row: Row,
        role: Role,
        expected: &str,
        parse: fn(&str) -> Option<T>,
    ) -> Result<Option<T>> {
        let text = self.text(row, role);
        let Some(column) = self.table.first(role).filter(|_| !is_blank(text)) else {
            return Ok(None);
        };

        match parse(text) {
            Some(found) => Ok(Some(found)),
            None => {
                let error = fault((row, column.index), &format!("is not {expected}"));
                Err(error.settled_by(ImportOption::Roles))
            }
        }
    }

    /// The row's protection, unless it is the default.
    fn protection(&self, row: Row) -> Result<Option<ProtectionName>> {
        if !self.table.has(Role::Protection) {
            return Ok(None);
        }

        // `None` counts as blank in other columns, but here it is an answer.
        let mut found = rules::protection(self.text(row, Role::Protection));
        if found.is_none() {
            let expected = "a protection: reroute, none or 1+1";
            found = self.label(row, Role::Protection, expected, rules::protection)?;
        }
        Ok(found.filter(|&it| it != ProtectionName::Reroute))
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
}
