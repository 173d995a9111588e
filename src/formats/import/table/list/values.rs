//! The rule for which of a list's columns hold the traffic, and how they make
//! up a demand.
//!
//! Traffic needs evidence: a word in its heading, a unit, or rates in its
//! cells. And a reading must explain all the columns that could be traffic.
//! Otherwise the user is asked.

use std::collections::{HashMap, HashSet};

use super::ways::{self, Sense};
use super::{Ends, Finding, Table};
use crate::formats::import::table::figures::{amount, is_nothing, rough};
use crate::formats::import::table::label::Label;
use crate::formats::import::table::profile::{Column, Test, listed, such};
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::{ImportOption, Result, Role, Row, Unit, key, whole_number};

/// The Gb/s of the ports and wavelengths that are sold.
const PORT_RATES: [f64; 10] = [1.0, 2.5, 10.0, 25.0, 40.0, 50.0, 100.0, 200.0, 400.0, 800.0];
/// How far a figure that was worked out from others may be off, since sheets
/// show figures rounded.
const ROUNDING: f64 = 0.011;

type Columns<'c, 'a> = [&'c Column<'a>];

/// The free columns that could be traffic: those of figures that are not known
/// to be something else.
pub fn candidates<'c, 'a>(table: &'c Table<'a>, ends: &Ends) -> Vec<&'c Column<'a>> {
    let free = table.free();
    let has_later = free
        .iter()
        .any(|it| it.index > ends.to && it.holds_figures() && it.label.names_value());
    let numbers_rows = |it: &Column| {
        let is_reference =
            it.says(ITEM) && it.holds_whole_numbers() && it.is_distinct() && it.rate().is_none();
        it.index < ends.from && (it.is_counter || is_reference && has_later)
    };
    let is_other = |it: &Column| {
        let is_count = it.index > ends.to && it.label.names_count() && !it.is_counter;
        it.label.names_other() && !it.holds_rates() && !is_count
    };
    let has_some_traffic = |it: &Column| it.figures > 0 && (it.says(PART) || it.is_named());
    such(&free, |it| {
        (it.holds_figures() || has_some_traffic(it)) && !is_other(it) && !numbers_rows(it)
    })
}

pub fn traffic(table: &Table, ends: &Ends) -> Result<Finding> {
    let mut all = candidates(table, ends);
    let given = table.all(Role::Value);
    if !given.is_empty()
        || table.has(Role::PeriodValue)
        || table.has(Role::Return) && all.is_empty()
    {
        let evidence =
            (given.len() > 1).then(|| format!("the value is the sum of {}", listed(&given)));
        return Ok(Finding {
            evidence,
            ..Finding::default()
        });
    }

    // A column that should give the size of the traffic is read even if its
    // cells are not understood, so that the first of them is refused.
    if !all.iter().any(|it| it.is_named() || it.holds_rates()) {
        let has_rates = |it: &Column| it.rates > 0 && (it.says(SERVICE) || !it.label.names_other());
        let gives_size = |it: &Column| it.is_named() && it.index > ends.from || has_rates(it);
        all.extend(such(&table.free(), gives_size).first());
    }
    let mut finding = match all[..] {
        [] => return without_figures(table, ends),
        [only] => alone(table, ends, only)?,
        _ => several(table, ends, &all)?,
    };
    check_rates(table, &finding)?;

    let is_plain = table.named_ends.is_some() && all.len() == 1 && all[0].label.names_value();
    let [source, target] = [ends.from, ends.to].map(|end| table.columns[end].quoted());
    finding.evidence = finding
        .evidence
        .filter(|_| !is_plain)
        .map(|value| match ends.splitter {
            Some(_) => format!("both ends are in column {source} and the value {value}"),
            None => {
                format!("the source is column {source}, the target {target} and the value {value}")
            }
        });
    Ok(finding)
}

fn single(column: &Column) -> Finding {
    Finding::of(&[column], Role::Value).because(column.quoted())
}

/// Each row counts 1, where all the other columns are known to be words about
/// it.
fn without_figures(table: &Table, ends: &Ends) -> Result<Finding> {
    let later = such(&table.free(), |it| it.index > ends.from);
    let is_remark = |it: &&Column| it.figures == 0 && it.says(NAME | REFERENCE | NOTE | STATUS);
    let is_sure = table.named_ends.is_some()
        || table
            .columns
            .iter()
            .any(|it| it.role == Some(Role::Ignore) && !it.cells.is_empty());
    match later[..] {
        [only] if table.heads.is_empty() || only.label.names_value() => Ok(single(only)),
        _ if later.iter().all(is_remark) && is_sure => Ok(Finding::default()
            .because("there is no column of values, so each row is a demand of 1".into())),
        _ => Err(table.unclear("it is not clear which column holds the traffic, if any")),
    }
}

/// Being the only column of figures is evidence only under a heading that is
/// absent or says nothing.
fn alone(table: &Table, ends: &Ends, column: &Column) -> Result<Finding> {
    let label = &column.label;
    let has_word =
        label.says(CAPACITY | SPEED | PART | PEAK | MEAN | TOTAL | ONWARD) || label.names_count();
    let has_evidence = has_word || column.rates > 0 || label.names_value() || label.names_period();

    // A word that is not known says nothing only in a header of which no word
    // is.
    let is_made_up = label.text.chars().count() <= 1
        || DEFAULT_STEMS.contains(&label.text.trim_end_matches(char::is_numeric));
    let knows_ends = [ends.from, ends.to]
        .iter()
        .any(|&end| table.columns[end].says(FROM | TO | PLACE | PAIR));
    let is_foreign = !knows_ends && !column.all(is_date_number);
    if has_evidence || is_made_up || is_foreign {
        return Ok(single(column));
    }
    let advice = "give it the role value if it is, or ignore to count each row as 1";
    Err(table.ask_role(
        column,
        format!(
            "nothing shows column {} to be traffic; {advice}",
            column.quoted()
        ),
    ))
}

/// A day of this century as a spreadsheet counts it, or as `20310302`.
fn is_date_number(cell: &str) -> bool {
    matches!(
        whole_number(cell),
        Some(36_526..55_000 | 20_000_101..21_000_000)
    )
}

fn several(table: &Table, ends: &Ends, all: &Columns) -> Result<Finding> {
    let explained = periods(all).or_else(|| directions(table, ends, all));
    let explained = explained.or_else(|| match (total(table, all), sum(all)) {
        // A column that happens to be the others' sum may be headed as one more
        // kind of traffic.
        (Some((column, _)), Some(_)) if column.says(PART) && !column.is_total() => None,
        (total, sum) => total.map(|(_, finding)| finding).or(sum),
    });
    if let Some(finding) = explained {
        return Ok(finding);
    }

    let cause = format!(
        "it is not clear which column holds the traffic: {}",
        listed(all)
    );
    let finding = product(table, all)?.or_else(|| best_named(table, all).map(single));
    finding.ok_or_else(|| table.ask(ImportOption::Columns, cause))
}

/// A column for each year, month or hour.
fn periods(all: &Columns) -> Option<Finding> {
    let is_period = |it: &Column| it.label.names_period() && !it.is_total();
    let periods = such(all, is_period);
    let is_explained = |it: &&Column| {
        let may_be_traffic = it.is_named() || it.holds_rates() || it.label.names_count();
        is_period(it) || it.is_total() || it.says(STATISTIC | PEAK | MEAN) || !may_be_traffic
    };

    // `Voice 2030` and `Data 2030` are not two periods.
    let stem = |column: &Column| -> Vec<String> {
        let words = column
            .label
            .said()
            .iter()
            .filter(|it| it.1 & (MONTH | PERIOD | OUTLOOK) == 0);
        words
            .map(|it| it.0.clone())
            .filter(|it| !it.starts_with(char::is_numeric))
            .collect()
    };
    let are_alike = periods.len() > 1 && periods.iter().all(|it| stem(it) == stem(periods[0]));
    let evidence = format!("that of one period: {}", listed(&periods));
    (are_alike && all.iter().all(is_explained))
        .then(|| Finding::of(&periods, Role::PeriodValue).because(evidence))
}

/// A column for each direction.
fn directions(table: &Table, ends: &Ends, all: &Columns) -> Option<Finding> {
    let going = |sense| such(all, |it| ways::of_heading(it, table, ends) == sense);
    let rest = such(&going(None), |it| !it.is_total());
    let rivals = such(&rest, |it| it.is_named() || it.label.names_count());
    let (onward, back) = match (
        &going(Some(Sense::AsListed))[..],
        &going(Some(Sense::Reverse))[..],
        &rivals[..],
    ) {
        (&[onward], &[back], []) | ([], &[back], &[onward]) => (onward, back),
        ([], &[back], []) if rest.len() == 1 => (rest[0], back),
        _ => return None,
    };
    let evidence = format!("{}, with {} flowing back", onward.quoted(), back.quoted());
    Some(single(onward).and(back, Role::Return).because(evidence))
}

/// The sampled rows in which the column is not what `work` makes of the others.
fn misfits<'a>(
    table: &Table<'a>,
    column: &Column,
    others: &Columns,
    work: fn(f64, f64) -> f64,
) -> Vec<Row<'a>> {
    let unit = column
        .rate()
        .or(others.iter().find_map(|it| it.unit.as_ref()));
    let unit = unit.cloned().unwrap_or_else(Unit::gigabits);
    let size = |row: &Row, column: &Column| {
        let cell = row.cell(column.index);
        let value = rough(cell).unwrap_or(0.0);
        let own = amount(cell).and_then(|it| it.unit).or(column.unit.clone());
        own.and_then(|own| own.convert(value, &unit))
            .unwrap_or(value)
    };
    let is_off = |row: &Row| {
        let worked_out = others.iter().map(|other| size(row, other)).reduce(work);
        (size(row, column) - worked_out.unwrap_or(0.0)).abs() > ROUNDING * size(row, column)
    };
    table.sample.iter().copied().filter(is_off).collect()
}

/// A column that is the sum or the product of the others, by its figures or by
/// its heading.
fn total<'c, 'a>(table: &Table, all: &Columns<'c, 'a>) -> Option<(&'c Column<'a>, Finding)> {
    // `Total ports` beside a column for each rate is no traffic.
    let has_services = such(all, |it| it.service().is_some()).len() > 1;
    let may_be_total = |it: &Column| !has_services || it.rate().is_some();
    let others = |column: &Column| such(all, |other| other.index != column.index);
    let off_sum = |it: &Column| misfits(table, it, &others(it), |a, b| a + b);
    let is_product = |it: &Column| {
        !has_services && all.len() == 3 && misfits(table, it, &others(it), |a, b| a * b).is_empty()
    };

    let is_evident = |it: &&Column| {
        let has_enough =
            all.len() > 2 && it.cells.iter().filter(|cell| !is_nothing(cell)).count() > 2;
        has_enough && may_be_total(it) && (off_sum(it).is_empty() || is_product(it))
    };
    let column = match such(all, |it| it.is_total() && may_be_total(it))[..] {
        [column] => column,
        _ => [all[all.len() - 1], all[0]].into_iter().find(is_evident)?,
    };

    // Where the parts are circuits they say more than their total does.
    let (parts, off) = (others(column), off_sum(column));
    let (name, listed, mut finding) = (column.quoted(), listed(&parts), single(column));
    if off.is_empty() {
        let circuits = sum(all).filter(|_| has_services);
        finding = circuits.unwrap_or(finding.because(format!("{name}, the sum of {listed}")));
    } else if is_product(column) {
        let has_unit = parts
            .iter()
            .any(|it| it.holds_rates() || it.rate().is_some())
            || column.unit.is_none();
        let circuits = product(table, &parts)
            .ok()
            .flatten()
            .filter(|it| it.roles.len() == 2 && has_unit);
        finding = circuits.unwrap_or(finding.because(format!("{name}, the product of {listed}")));
    } else if 2 * off.len() < table.sample.len() {
        finding.warning = Some(format!(
            "{}: {name} is not the sum of {listed}",
            off[0].place()
        ));
    } else if !column.is_named() || such(all, |it| it.label.names_period()).len() > 1 {
        return None;
    }
    Some((column, finding))
}

/// A column for each line rate, or for each kind of traffic.
fn sum(all: &Columns) -> Option<Finding> {
    let parts = such(all, |it| !it.is_total());
    let services: HashSet<_> = parts
        .iter()
        .filter_map(|it| Some(&it.service()?.label))
        .collect();
    let kind = |it: &&Column| {
        Some(
            it.label
                .said()
                .iter()
                .find(|word| word.1 & PART != 0)?
                .0
                .clone(),
        )
    };
    let kinds: HashSet<String> = such(&parts, |it| !it.label.names_count())
        .iter()
        .filter_map(kind)
        .collect();

    let are_parts = parts.len() > 1 && (services.len() == parts.len() || kinds.len() == all.len());
    are_parts
        .then(|| Finding::of(&parts, Role::Value).because(format!("the sum of {}", listed(&parts))))
}

/// A rate and a quantity.
fn product(table: &Table, all: &Columns) -> Result<Option<Finding>> {
    let is_count = |it: &Column| it.label.names_count() && !it.is_named() && it.rates == 0;
    let is_rate =
        |it: &Column| !is_count(it) && (it.is_named() || it.rates > 0 || it.says(CAPACITY | SPEED));
    let (&[count], &[rate]) = (&such(all, is_count)[..], &such(all, is_rate)[..]) else {
        return Ok(None);
    };

    // Whether the figure is that of each circuit, or of the whole row.
    let is_each = rate.says(RATE | SPEED | EACH)
        || rate.label.says_word("unit")
        || rate.rates > 0 && !rate.says(TRAFFIC | VALUE);
    let is_whole = rate.says(TRAFFIC | VALUE | AMOUNT);
    let is_quantity = count.says(QUANTITY) || count.says(COUNT) && !is_whole;

    let (each, quantity) = (rate.quoted(), count.quoted());
    if is_each || is_quantity && (!is_whole || rate.holds_rates()) {
        let evidence = format!("{each} times {quantity}");
        Ok(Some(single(rate).and(count, Role::Count).because(evidence)))
    } else if is_whole && !is_quantity || count.all(|cell| cell == "1") {
        Ok(Some(single(rate)))
    } else {
        let cause = format!(
            "{quantity} may multiply {each}, or only describe it; give it the role count or ignore"
        );
        Err(table.ask_role(count, cause))
    }
}

/// The one column that is headed as traffic more plainly than all the others.
fn best_named<'c, 'a>(table: &Table, all: &Columns<'c, 'a>) -> Option<&'c Column<'a>> {
    let named = such(all, |it| it.is_named());
    let stands_out = |is_best: Test, is_lesser: Test| {
        let best = *such(&named, is_best).first()?;
        named
            .iter()
            .all(|it| it.index == best.index || is_lesser(it))
            .then_some(best)
    };
    let best = match (
        &named[..],
        &such(all, |it| it.holds_rates() || it.label.names_value())[..],
    ) {
        // A quantity is one of something, which another column may give.
        (&[only], _) | ([], &[only]) => Some(only).filter(|it| !it.says(QUANTITY)),
        ([], _) => None,
        (&[first, ..], _) => {
            let is_converted = |it: &Column| {
                it.unit != first.unit && misfits(table, it, &[first], |a, _| a).is_empty()
            };
            stands_out(&|it| it.says(PEAK), &|it| it.says(MEAN))
                .or_else(|| {
                    stands_out(&|it| it.label.says_only(TRAFFIC | VALUE, 0), &|it| {
                        it.says(RATE | BANDWIDTH) && !it.says(TRAFFIC)
                    })
                })
                .or_else(|| stands_out(&|_| true, &is_converted))
        }
    }?;

    // Figures for a direction, a period or a kind that no reading explained
    // leave a doubt. So do whole numbers beside a line rate, which may be its
    // quantity.
    let may_have_quantity = named.len() <= 1 && is_rate_of_one(best);
    let leaves_doubt = |it: &Column| {
        it.says(STREAM | COMPASS | RETURN | ONWARD | PART)
            || it.label.names_period()
            || may_have_quantity && it.holds_whole_numbers()
    };
    all.iter()
        .all(|it| it.index == best.index || !leaves_doubt(it))
        .then_some(best)
}

/// Whether the column looks like the rate of one circuit. Under `Gb/s` alone,
/// the same few port rates do.
fn is_rate_of_one(column: &Column) -> bool {
    let is_bare = column.unit == Some(Unit::gigabits())
        && column.label.said().len() == 1
        && !column.says(TRAFFIC | VALUE);
    let is_port = |cell: &str| rough(cell).is_some_and(|rate| PORT_RATES.contains(&rate));
    let repeats_ports =
        is_bare && 2 * column.names.len() <= column.cells.len() && column.all(is_port);
    let is_per_circuit = column.says(EACH)
        && !["second", "sec", "s"]
            .iter()
            .any(|it| column.label.says_word(it));
    repeats_ports
        || is_per_circuit
        || column.holds_rates()
        || column.says(RATE)
        || column.service().is_some()
}

/// Refuses to add up plain numbers as if they were equal, where another column
/// may give them different rates.
fn check_rates(table: &Table, finding: &Finding) -> Result<()> {
    let [(value, Role::Value)] = finding.roles[..] else {
        return Ok(());
    };
    let value = &table.columns[value];
    let has_unit = table.has(Role::Count)
        || table.has(Role::Unit)
        || value.unit.as_ref().is_some_and(|it| !it.is_count());
    if has_unit || !value.holds_whole_numbers() || value.is_total() {
        return Ok(());
    }

    let is_count = value.label.names_count();
    let differs = |column: &Column| {
        let rate = |cell: &str| Some(Label::of(cell).unit().filter(|it| it.is_line_rate)?.label);
        let rates: HashSet<_> = column.cells.iter().map(|cell| rate(cell)).collect();
        let is_of_ports = !is_count
            && (column.says(LINK | CAPACITY | NAME | REFERENCE)
                || column.label.says_word("port")
                || column.label.says_word("interface"));
        let has_rates =
            rates.len() > 1 && column.mostly(|cell| rate(cell).is_some()) && !is_of_ports;
        let has_services = is_count && column.label.says_only(SERVICE, 0) && column.names.len() > 1;
        has_rates || has_services
    };
    let Some(column) = such(&table.free(), differs).first().map(|it| it.quoted()) else {
        return Ok(());
    };
    let cause = format!(
        "{} may be the traffic, or count services of the different rates in {column}",
        value.quoted()
    );
    Err(table.ask_role(value, cause))
}

/// Asks about a table that is headed as links are, and joins its nodes as
/// sparsely as links do.
pub fn check_no_links(table: &Table, ends: &Ends, is_titled_links: bool) -> Result<()> {
    let Some(value) = table.first(Role::Value).filter(|_| ends.splitter.is_none()) else {
        return Ok(());
    };
    let says = |meaning| table.columns.iter().any(|it| it.says(meaning));
    let has_capacities = value.says(CAPACITY | SPEED) || says(CAPACITY) && !value.is_named();
    let has_link_word = says(LINK) && !value.label.names_count() || value.label.says_word("line");
    let names_links = is_titled_links || has_link_word;
    if !(has_capacities || names_links) || says(TRAFFIC | ITEM | QUANTITY) {
        return Ok(());
    }

    let mut neighbours: HashMap<String, HashSet<String>> = HashMap::new();
    for row in &table.sample {
        let [from, to] = [ends.from, ends.to].map(|end| key(row.cell(end)));
        neighbours
            .entry(from.clone())
            .or_default()
            .insert(to.clone());
        neighbours.entry(to).or_default().insert(from);
    }
    // Each site has a way round a failure, and few have more than two links.
    let degrees = || neighbours.values().map(HashSet::len);
    let is_sparse = degrees().sum::<usize>() < 3 * neighbours.len()
        && degrees().filter(|&it| it < 2).count() <= 1;
    if !(is_sparse || is_titled_links || has_capacities && names_links) {
        return Ok(());
    }
    let cause = format!(
        "this looks like a table of links; give it as the links, beside a file of traffic, or give {} the role value if it is the traffic",
        value.quoted()
    );
    Err(table.ask_role(value, cause))
}
