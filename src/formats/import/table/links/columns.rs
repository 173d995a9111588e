//! Which column of a links table is the capacity, and what the others are.

use super::Standing;
use crate::formats::import::table::account::find_column;
use crate::formats::import::table::list::ways::{self, Sense};
use crate::formats::import::table::list::{Ends, Table};
use crate::formats::import::table::profile::{Column, Test, listed, such};
use crate::formats::import::table::rules;
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::{Context, ImportOption, Result, excerpt};

#[derive(Default)]
pub struct LinkColumns<'c, 'a> {
    pub capacity: Option<&'c Column<'a>>,
    /// The capacity from target to source, where it has a column of its own.
    pub backward: Option<&'c Column<'a>>,
    /// How many systems of that capacity the link has.
    pub count: Option<&'c Column<'a>>,
    pub base_load: Option<&'c Column<'a>>,
    pub cost: Option<&'c Column<'a>>,
    pub length: Option<&'c Column<'a>>,
}

impl<'c, 'a> LinkColumns<'c, 'a> {
    pub fn of(
        table: &'c Table<'a>,
        ends: &Ends,
        standing: Standing,
        context: &mut Context,
    ) -> Result<Self> {
        let free = table.free();
        let choices = such(&free, |it| it.holds_figures());
        context.choices.link_columns = choices.into_iter().map(Column::name).collect();

        // Without a header, the order of the columns tells.
        let wanted = context.options.capacity_column.as_deref();
        if table.heads.is_empty() && wanted.is_none() {
            return Ok(Self {
                capacity: free.first().copied(),
                cost: free.get(1).copied(),
                ..Self::default()
            });
        }

        let is_back = |it: &Column| ways::of_heading(it, table, ends) == Some(Sense::Reverse);
        let open = such(&free, |it| !it.label.names_other() || it.holds_rates());
        let capacity = match wanted {
            Some(wanted) => chosen(table, wanted)?,
            None => likeliest(table, ends, &such(&open, |it| !is_back(it)), standing)?,
        };

        let mut columns = Self {
            capacity,
            ..Self::default()
        };
        let first = |columns: &[&'c Column<'a>], test: Test| such(columns, test).first().copied();

        // A capacity back, and a number of systems, make sense only beside it.
        if let Some(capacity) = capacity {
            let beside = such(&open, |it| it.index != capacity.index && !it.says(USED));
            columns.backward = first(&beside, &|it| is_back(it) && it.holds_figures());
            if is_of_one_system(capacity) {
                let is_count = |it: &Column| it.label.names_count() && it.holds_whole_numbers();
                columns.count = first(&beside, &|it| !is_back(it) && is_count(it));
            }
        }

        let is_capacity = |it: &Column| capacity.is_some_and(|own| own.index == it.index);
        columns.base_load = first(&free, &|it| it.says(BASE));
        columns.cost = first(&free, &prices_widening);
        columns.length = first(&free, &|it| rules::holds_lengths(it) && !is_capacity(it));
        Ok(columns)
    }

    /// Says what was made of each column, unless its heading says just that.
    pub fn report(&self, table: &Table, context: &mut Context) {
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

        self.report_capacity(&ignored, context);
        self.report_cost(&ignored, context);
    }

    fn report_capacity(&self, ignored: &[&Column], context: &mut Context) {
        let is_plain = self.count.is_none() && self.capacity.is_none_or(|it| it.says(CAPACITY));
        if is_plain && ignored.is_empty() {
            return;
        }

        let mut text = match (self.capacity.map(Column::quoted), self.count) {
            (Some(capacity), Some(count)) => {
                format!("the links' capacity is {capacity} times {}", count.quoted())
            }
            (Some(capacity), None) => format!("the links' capacity is column {capacity}"),
            (None, _) => "no column of the links is their capacity".to_owned(),
        };
        if !ignored.is_empty() {
            text += &format!("; ignored: {}", listed(ignored));
        }
        context.assume(ImportOption::CapacityColumn, text);
    }

    fn report_cost(&self, ignored: &[&Column], context: &mut Context) {
        // A cost of 1 throughout is the default, and changes nothing.
        let read = self.cost.filter(|it| !it.all(|cell| cell == "1"));
        let unread = ignored.iter().find(|it| it.says(COST));

        let text = match (read, unread) {
            (Some(cost), _) => format!(
                "the links' column {} is the cost of widening each, and multiplies the price of its modules",
                cost.quoted()
            ),
            (None, Some(cost)) => format!(
                "{} is not taken as the cost of widening a link; head it \"widening cost\" if it is",
                cost.quoted()
            ),
            (None, None) => return,
        };
        context.assume(None, text);
    }
}

/// Whether a column of capacities gives the rate of one system, of which a link
/// may have several.
fn is_of_one_system(capacity: &Column) -> bool {
    capacity.says(RATE | SPEED | EACH) || capacity.holds_rates() && !capacity.says(CAPACITY | TOTAL)
}

/// What a link costs today says nothing of what more capacity costs.
fn prices_widening(column: &Column) -> bool {
    column.label.is("cost") || column.says(COST) && column.says(WIDENING)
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
