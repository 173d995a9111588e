//! Which of a list's columns hold the traffic, and how they make up a demand.
//!
//! Each reading must explain all the columns that look like traffic. If none does, the user is asked.

use super::ends::Ends;
use super::roles::Roles;
use super::table::Table;
use super::ways::{self, Sense};
use crate::formats::figure::Unit;
use crate::formats::import::cells::grid::{Row, is_figure};
use crate::formats::import::context::Context;
use crate::formats::import::options::{ImportOption, Role};
use crate::formats::import::outcome::Result;
use crate::formats::import::table::figures::{amount, is_nothing, rough};
use crate::formats::import::table::words;

/// Kinds of traffic, which add up.
const PARTS: &str = "voice data video internet mobile fixed business residential enterprise wholesale broadband iptv \
    vpn tv backhaul gold silver bronze";
const QUANTITY: &str =
    "qty quantity pcs anzahl menge quantité cantidad aantal antal ilość quantità quantidade 数量";
/// The Gb/s of the ports and wavelengths that are sold.
const PORT_RATES: [f64; 10] = [1.0, 2.5, 10.0, 25.0, 40.0, 50.0, 100.0, 200.0, 400.0, 800.0];
/// How far a figure that was worked out from others may be off, since sheets show figures rounded.
const ROUNDING: f64 = 0.011;

/// Roles for some columns, and what they mean in words.
type Proposal = (Vec<(usize, Role)>, String);

/// The columns that may hold traffic.
struct Candidates<'a> {
    table: &'a Table<'a>,
    ends: &'a Ends,
    all: Vec<usize>,
}

/// The free columns of figures that are not known to be something else.
pub fn candidates(table: &Table, ends: &Ends, roles: &Roles) -> Vec<usize> {
    let is_label = |column: usize| {
        let is_reference = table.says(column, "demand circuit service flow order")
            && table.holds_whole_numbers(column)
            && table.names(column).len() == table.cells(column).count()
            && table.unit(column).is_none_or(|unit| !unit.is_rate());
        let has_other = || {
            table.columns().any(|other| {
                other > ends.to
                    && table.holds_figures(other)
                    && words::names_value(table.heading(other))
            })
        };
        column < ends.from && (table.counts_rows(column) || is_reference && has_other())
    };
    let is_count = |column: usize| {
        column > ends.to && words::names_count(table.heading(column)) && !table.counts_rows(column)
    };
    let is_other = |column: usize| {
        words::names_other(table.heading(column)) && !table.holds_rates(column) && !is_count(column)
    };
    roles.find(|column| table.holds_figures(column) && !is_other(column) && !is_label(column))
}

pub fn find(table: &Table, ends: &Ends, roles: &mut Roles, context: &mut Context) -> Result<()> {
    if let added @ [_, _, ..] = &roles.all(Role::Value)[..] {
        context.assume(
            None,
            format!("the value is the sum of {}", table.labels(added)),
        );
    }
    if context.options.columns.is_some()
        || roles.has(Role::PeriodValue)
        || roles.has(Role::Value)
        || roles.has(Role::Return) && candidates(table, ends, roles).is_empty()
    {
        return Ok(());
    }
    let found = Candidates {
        table,
        ends,
        all: candidates(table, ends, roles),
    };
    let Some((reading, meaning)) = found.weigh(roles, context)? else {
        context.assume(
            None,
            "there is no column of values, so each row is a demand of 1",
        );
        return Ok(());
    };
    reading
        .iter()
        .for_each(|&(column, role)| roles.give(column, role));
    let is_plain = table.named_ends.is_some()
        && found.all.len() <= 1
        && words::names_value(table.heading(reading[0].0));
    if !is_plain {
        let [source, target] = [ends.from, ends.to].map(|column| table.labels(&[column]));
        let ends = if ends.from == ends.to {
            format!("both ends are in column {source}")
        } else {
            format!("the source is column {source}, the target {target}")
        };
        context.assume(
            if reading.len() == 1 {
                ImportOption::Columns
            } else {
                ImportOption::Roles
            },
            format!("{ends} and the value {meaning}"),
        );
    }
    let sources = table.names(ends.from);
    let is_ring = sources.len() == table.sample.len() && sources == table.names(ends.to);
    if is_ring && ends.from != ends.to && table.says(reading[0].0, words::CAPACITY) {
        let label = table.labels(&[reading[0].0]);
        let advice = "if this is the table of links, give it as such, beside a file of traffic";
        context.warnings.push(format!(
            "{label} is read as traffic, but the rows form a ring; {advice}"
        ));
    }
    found.check_rates(roles)
}

impl Candidates<'_> {
    fn weigh(&self, roles: &Roles, context: &mut Context) -> Result<Option<Proposal>> {
        let table = self.table;
        let reading = match self.all[..] {
            [] => return self.without_figures(roles, !context.options.roles.is_empty()),
            [only] => Some(
                self.unfilled(roles)
                    .filter(|_| {
                        !words::names_value(table.heading(only)) && !table.holds_rates(only)
                    })
                    .map_or(self.single(only), |named| self.single(named)),
            ),
            _ => self
                .periods()
                .or_else(|| self.directions())
                .or_else(|| self.total_or_sum(context)),
        };
        let reading = match reading {
            None => self.product()?.or_else(|| self.best_named()),
            found => found,
        };
        reading.map(Some).ok_or_else(|| {
            let cause = format!(
                "it is not clear which column holds the traffic: {}",
                table.labels(&self.all)
            );
            table.ask(ImportOption::Columns, cause)
        })
    }

    fn such(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        self.all
            .iter()
            .copied()
            .filter(|&column| test(column))
            .collect()
    }

    /// Whether its heading has a word for traffic, or names a rate.
    fn is_named(&self, column: usize) -> bool {
        let table = self.table;
        let has_word = [words::TRAFFIC, words::BANDWIDTH, words::AMOUNT]
            .iter()
            .any(|words| table.says(column, words));
        words::names_value(table.heading(column))
            && (has_word || table.unit(column).is_some_and(|unit| !unit.is_count()))
    }

    fn is_total(&self, column: usize) -> bool {
        words::mentions_total(self.table.heading(column))
            || self
                .table
                .says(column, "eq equiv equivalent equivalents aggregate")
    }

    fn single(&self, column: usize) -> Proposal {
        (vec![(column, Role::Value)], self.table.labels(&[column]))
    }

    /// A column that is headed as traffic and holds no figures. Reading it shows the first faulty cell.
    fn unfilled(&self, roles: &Roles) -> Option<usize> {
        let is_meant = |column: usize| {
            column > self.ends.from && self.is_named(column) && !self.all.contains(&column)
        };
        roles.find(is_meant).first().copied()
    }

    fn without_figures(&self, roles: &Roles, is_chosen: bool) -> Result<Option<Proposal>> {
        let table = self.table;
        let later = roles.find(|column| column > self.ends.from);
        let is_label = |&column: &usize| {
            !table.heading(column).is_empty()
                && !table.cells(column).any(is_figure)
                && table.says(
                    column,
                    "name id ref note notes comment customer owner status",
                )
        };
        match (self.unfilled(roles), &later[..]) {
            (Some(column), _) => Ok(Some(self.single(column))),
            (_, &[column])
                if table.heads.is_empty() || words::names_value(table.heading(column)) =>
            {
                Ok(Some(self.single(column)))
            }
            _ if later.iter().all(is_label) && (table.named_ends.is_some() || is_chosen) => {
                Ok(None)
            }
            _ => Err(table.unclear("it is not clear which column holds the traffic")),
        }
    }

    /// A column for each year, month or hour.
    fn periods(&self) -> Option<Proposal> {
        let periods = self.such(|column| {
            words::names_period(self.table.heading(column)) && !self.is_total(column)
        });
        let is_explained = |column: usize| {
            periods.contains(&column)
                || self.is_total(column)
                || self.table.says(column, words::STATISTIC)
                || !self.is_named(column)
                    && !self.table.holds_rates(column)
                    && !words::names_count(self.table.heading(column))
        };
        // `Voice 2030` and `Data 2030` are not two periods.
        let stem = |column: usize| words::without_period(self.table.heading(column));
        let are_alike = periods
            .iter()
            .all(|&column| stem(column) == stem(periods[0]));
        (periods.len() > 1 && are_alike && self.all.iter().all(|&column| is_explained(column)))
            .then(|| {
                let meaning = format!("that of one period: {}", self.table.labels(&periods));
                (
                    periods
                        .iter()
                        .map(|&column| (column, Role::PeriodValue))
                        .collect(),
                    meaning,
                )
            })
    }

    /// A column for each direction.
    fn directions(&self) -> Option<Proposal> {
        let table = self.table;
        let way = |column: usize| {
            ways::of_heading(
                table.heading(column),
                [self.ends.from, self.ends.to].map(|end| table.heading(end)),
            )
        };
        let [back] = self.such(|column| way(column) == Some(Sense::Reverse))[..] else {
            return None;
        };
        let mut onward = self.such(|column| way(column) == Some(Sense::AsListed));
        let rest = self
            .such(|column| column != back && !onward.contains(&column) && !self.is_total(column));
        let mut rivals: Vec<usize> = rest
            .iter()
            .copied()
            .filter(|&column| self.is_named(column) || words::names_count(table.heading(column)))
            .collect();
        if onward.is_empty() {
            onward = if rivals.is_empty() {
                rest
            } else {
                std::mem::take(&mut rivals)
            };
        }
        let ([onward], []) = (&onward[..], &rivals[..]) else {
            return None;
        };
        let meaning = format!(
            "{}, with {} flowing back",
            table.labels(&[*onward]),
            table.labels(&[back])
        );
        Some((vec![(*onward, Role::Value), (back, Role::Return)], meaning))
    }

    /// The cell's value, in `unit` if it has one that converts.
    fn size(&self, row: Row, column: usize, unit: Option<&Unit>) -> f64 {
        let value = rough(row.cell(column)).unwrap_or(0.0);
        let own = amount(row.cell(column))
            .and_then(|figure| figure.unit)
            .or_else(|| self.table.unit(column));
        own.zip(unit)
            .and_then(|(own, unit)| own.convert(value, unit))
            .unwrap_or(value)
    }

    /// The sampled rows in which the column is not what `work` makes of the others.
    fn misfits(
        &self,
        column: usize,
        others: &[usize],
        work: fn(&mut dyn Iterator<Item = f64>) -> f64,
    ) -> Vec<Row<'_>> {
        let unit = self
            .table
            .unit(column)
            .filter(Unit::is_rate)
            .unwrap_or_else(|| {
                others
                    .iter()
                    .find_map(|&other| self.table.unit(other))
                    .unwrap_or_else(Unit::gigabits)
            });
        let is_off = |row: &&Row| {
            let stated = self.size(**row, column, Some(&unit));
            (stated
                - work(
                    &mut others
                        .iter()
                        .map(|&other| self.size(**row, other, Some(&unit))),
                ))
            .abs()
                > ROUNDING * stated
        };
        self.table.sample.iter().filter(is_off).copied().collect()
    }

    /// Neither, where the column that happens to be the others' sum is headed as one more kind of traffic.
    fn total_or_sum(&self, context: &mut Context) -> Option<Proposal> {
        let is_part = |column: usize| !self.is_total(column) && self.table.says(column, PARTS);
        match (self.total(context), self.sum()) {
            (Some((total, _)), Some(_)) if is_part(total[0].0) => None,
            (total, sum) => total.or(sum),
        }
    }

    /// A column that is the sum or the product of the others, by its figures or by its heading.
    fn total(&self, context: &mut Context) -> Option<Proposal> {
        let table = self.table;
        let has_services = self
            .such(|column| table.unit(column).is_some_and(|unit| unit.is_line_rate))
            .len()
            > 1;
        let may_be_total =
            |column: usize| !has_services || table.unit(column).is_some_and(|unit| unit.is_rate());
        let others = |column: usize| self.such(|other| other != column);
        let is_product = |column: usize| {
            !has_services
                && others(column).len() == 2
                && self
                    .misfits(column, &others(column), |all| all.product())
                    .is_empty()
        };
        let is_sum = |column: usize| {
            self.misfits(column, &others(column), |all| all.sum())
                .is_empty()
        };
        let titled = self.such(|column| self.is_total(column) && may_be_total(column));
        let is_evident = |column: usize| {
            self.all.len() > 2
                && table.cells(column).filter(|cell| !is_nothing(cell)).count() > 2
                && may_be_total(column)
                && (is_sum(column) || is_product(column))
        };
        let ends = [self.all[self.all.len() - 1], self.all[0]];
        let column = match titled[..] {
            [column] => column,
            _ => ends.into_iter().find(|&column| is_evident(column))?,
        };
        let parts = others(column);
        let misfits = self.misfits(column, &parts, |all| all.sum());
        let label = table.labels(&[column]);
        let listed = table.labels(&parts);
        let meaning = match () {
            () if misfits.is_empty() => format!("{label}, the sum of {listed}"),
            () if is_product(column) => format!("{label}, the product of {listed}"),
            () if 2 * misfits.len() < table.sample.len() => {
                context.warnings.push(format!(
                    "{}: {label} is not the sum of {listed}",
                    misfits[0].place()
                ));
                label
            }
            () if self.is_named(column)
                && self
                    .such(|other| words::names_period(table.heading(other)))
                    .len()
                    < 2 =>
            {
                label
            }
            () => return None,
        };
        Some((vec![(column, Role::Value)], meaning))
    }

    /// A column for each line rate, or for each kind of traffic.
    fn sum(&self) -> Option<Proposal> {
        let table = self.table;
        let parts = self.such(|column| !self.is_total(column));
        let rates: Vec<Unit> = parts
            .iter()
            .filter_map(|&column| table.unit(column).filter(|unit| unit.is_line_rate))
            .collect();
        let are_services = rates.len() == parts.len()
            && rates
                .iter()
                .enumerate()
                .all(|(at, rate)| !rates[..at].contains(rate));
        let kind = |column: usize| {
            words::words(table.heading(column))
                .into_iter()
                .find(|word| words::is_among(word, PARTS))
        };
        let kinds: std::collections::HashSet<String> =
            parts.iter().filter_map(|&column| kind(column)).collect();
        let are_kinds = kinds.len() == self.all.len()
            && parts
                .iter()
                .all(|&column| !words::names_count(table.heading(column)));
        (parts.len() > 1 && (are_services || are_kinds)).then(|| {
            (
                parts.iter().map(|&column| (column, Role::Value)).collect(),
                format!("the sum of {}", table.labels(&parts)),
            )
        })
    }

    /// A rate and a quantity.
    fn product(&self) -> Result<Option<Proposal>> {
        let table = self.table;
        let counts = self.such(|column| {
            words::names_count(table.heading(column))
                && !self.is_named(column)
                && !table.holds_rates(column)
        });
        let is_rate = |column: usize| {
            !counts.contains(&column)
                && (self.is_named(column)
                    || table.holds_rates(column)
                    || table.says(column, words::CAPACITY))
        };
        let (&[count], &[rate]) = (&counts[..], &self.such(is_rate)[..]) else {
            return Ok(None);
        };
        let rate_label = table.labels(&[rate]);
        let count_label = table.labels(&[count]);
        let is_each = table.says(rate, "rate bitrate speed each per unit")
            || table.holds_rates(rate) && !table.says(rate, words::TRAFFIC);
        let is_whole = table.says(rate, words::TRAFFIC) || table.says(rate, words::AMOUNT);
        let is_quantity = table.says(count, QUANTITY) || table.says(count, "count") && !is_whole;
        if is_each || is_quantity && (!is_whole || table.holds_rates(rate)) {
            return Ok(Some((
                vec![(rate, Role::Value), (count, Role::Count)],
                format!("{rate_label} times {count_label}"),
            )));
        } else if is_whole && !is_quantity || table.cells(count).all(|cell| cell == "1") {
            return Ok(Some(self.single(rate)));
        }
        Err(table.ask_role(count, format!("{count_label} may multiply {rate_label}, or only describe it; give it the role count or ignore")))
    }

    /// The one column that is headed as traffic more plainly than all the others.
    fn best_named(&self) -> Option<Proposal> {
        let table = self.table;
        let named = self.such(|column| self.is_named(column));
        let stands_out = |is_best: &dyn Fn(usize) -> bool, is_lesser: &dyn Fn(usize) -> bool| {
            let best = named.iter().copied().find(|&column| is_best(column))?;
            named
                .iter()
                .all(|&column| column == best || is_lesser(column))
                .then_some(best)
        };
        let is_just = |column: usize, vocabulary| matches!(&words::words(table.heading(column))[..], [word] if words::is_among(word, vocabulary));
        // Figures for a direction or a period that no reading explained leave a doubt.
        let is_loose = |column: usize| {
            table.says(
                column,
                "up down upstream downstream uplink downlink east west return reverse backward rx tx",
            ) || words::names_period(table.heading(column))
                || table.says(column, PARTS)
        };
        let is_rate = |column: usize| {
            table.holds_rates(column)
                || table.says(column, "rate bitrate")
                || table.unit(column).is_some_and(|unit| unit.is_line_rate)
                || table.says(column, "per each") && !table.says(column, "second sec s")
                || self.repeats_port_rates(column)
        };
        let best = match named[..] {
            // Whole numbers beside a line rate may be its quantity, or count another service.
            [only] => Some(only).filter(|_| {
                !is_rate(only)
                    || self
                        .such(|column| column != only && table.holds_whole_numbers(column))
                        .is_empty()
            }),
            [] => {
                let counted = self.such(|column| {
                    table.holds_rates(column) || words::names_value(table.heading(column))
                });
                let is_alone = counted.len() == 1
                    && (!table.holds_rates(counted[0])
                        || self.all.iter().all(|&column| {
                            column == counted[0] || !table.holds_whole_numbers(column)
                        }));
                // A quantity is one of something, which another column may give.
                counted
                    .first()
                    .copied()
                    .filter(|&column| is_alone && !table.says(column, QUANTITY))
            }
            [first, ..] => stands_out(
                &|column| table.says(column, "peak busy max maximum"),
                &|column| table.says(column, "mean average avg median min minimum"),
            )
            .or_else(|| {
                stands_out(&|column| is_just(column, words::TRAFFIC), &|column| {
                    table.says(column, "rate bitrate bandwidth bw")
                        && !table.says(column, words::TRAFFIC)
                })
            })
            .or_else(|| {
                stands_out(&|_| true, &|column| {
                    table.unit(column) != table.unit(first)
                        && self.misfits(column, &[first], |all| all.sum()).is_empty()
                })
            }),
        };
        best.filter(|&best| {
            self.all
                .iter()
                .all(|&column| column == best || !is_loose(column))
        })
        .map(|best| self.single(best))
    }

    /// Whether a column that is headed by its unit alone holds the same few port rates again and again.
    fn repeats_port_rates(&self, column: usize) -> bool {
        let table = self.table;
        table.unit(column) == Some(Unit::gigabits())
            && words::words(table.heading(column)).len() == 1
            && !table.says(column, words::TRAFFIC)
            && 2 * table.names(column).len() <= table.sample.len()
            && table
                .cells(column)
                .all(|cell| rough(cell).is_some_and(|rate| PORT_RATES.contains(&rate)))
    }

    /// Refuses to add up plain numbers as if they were equal, where another column gives them different rates.
    fn check_rates(&self, roles: &Roles) -> Result<()> {
        let table = self.table;
        let [value] = roles.all(Role::Value)[..] else {
            return Ok(());
        };
        if roles.has(Role::Count)
            || roles.has(Role::Unit)
            || table.unit(value).is_some_and(|unit| !unit.is_count())
            || !table.holds_whole_numbers(value)
            || self.is_total(value)
        {
            return Ok(());
        }
        let differs = |column: usize| {
            let rates: Vec<Unit> = table
                .cells(column)
                .filter_map(|cell| words::unit(cell).filter(|unit| unit.is_line_rate))
                .collect();
            let is_of_ports = table.says(column, "port interface link capacity name id ref")
                && !words::names_count(table.heading(value));
            !is_of_ports
                && 2 * rates.len() > table.sample.len()
                && rates.iter().any(|rate| *rate != rates[0])
        };
        let Some(&column) = roles.find(differs).first() else {
            return Ok(());
        };
        let label = table.labels(&[value]);
        let rates = table.labels(&[column]);
        Err(table.ask_role(
            value,
            format!(
                "{label} may be the traffic, or count services of the different rates in {rates}"
            ),
        ))
    }
}
