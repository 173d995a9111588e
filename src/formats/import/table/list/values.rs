//! The rule for which of a list's columns hold the traffic, and how they make
//! up a demand.
//!
//! Traffic needs evidence: a word in its heading, a unit, or rates in its
//! cells. And a reading must explain all the columns that could be traffic.
//! Otherwise the user is asked.

use std::collections::HashSet;
use std::ops::{Add, Mul};

use super::ways::{self, Sense};
use super::{Ends, Finding, Table, doubts};
use crate::formats::import::table::figures::{amount, is_nothing, rough};
use crate::formats::import::table::profile::{Column, Test, listed, such};
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::{ImportOption, Result, Role, Row, Unit, whole_number};

/// The Gb/s of the ports and wavelengths that are sold.
const PORT_RATES: [f64; 10] = [1.0, 2.5, 10.0, 25.0, 40.0, 50.0, 100.0, 200.0, 400.0, 800.0];
/// How far a figure that was worked out from others may be off, since sheets
/// show figures rounded.
const ROUNDING: f64 = 0.011;

type Columns<'c, 'a> = [&'c Column<'a>];

/// The free columns that could be traffic: those of figures that are not known
/// to be something else.
pub fn candidates<'c, 'a>(table: &'c Table<'a>, ends: &Ends) -> Vec<&'c Column<'a>> {
    let mut columns = table.free();
    let is_later_traffic =
        |it: &&Column| it.index > ends.to && it.holds_figures() && it.label.names_value();
    let has_later_traffic = columns.iter().any(is_later_traffic);

    columns.retain(|column| {
        let has_some_traffic = column.figures > 0 && (column.says(PART) || column.is_named());
        let numbers_rows = column.is_counter || has_later_traffic && may_be_reference(column);

        (column.holds_figures() || has_some_traffic)
            && !is_headed_otherwise(column, ends)
            && !(numbers_rows && column.index < ends.from)
    });
    columns
}

/// `Demand` may head each demand's number as well as its size.
fn may_be_reference(column: &Column) -> bool {
    column.says(ITEM)
        && column.holds_whole_numbers()
        && column.is_distinct()
        && column.rate().is_none()
}

/// `No.` before the ends numbers the rows, and after them may be a quantity.
fn is_headed_otherwise(column: &Column, ends: &Ends) -> bool {
    let is_count = column.index > ends.to && column.label.names_count() && !column.is_counter;
    column.label.names_other() && !column.holds_rates() && !is_count
}

pub fn traffic(table: &Table, ends: &Ends) -> Result<Finding> {
    let mut all = candidates(table, ends);

    // The user's choice needs no evidence.
    let given = table.all(Role::Value);
    let has_only_return = table.has(Role::Return) && all.is_empty();
    if given.len() > 1 {
        let evidence = format!("the value is the sum of {}", listed(&given));
        return Ok(Finding::default().because(evidence));
    } else if !given.is_empty() && table.has_guessed_ends {
        return Ok(Finding::default().because(with_ends(table, ends, &listed(&given))));
    } else if !given.is_empty() || table.has(Role::PeriodValue) || has_only_return {
        return Ok(Finding::default());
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
    doubts::check_rates(table, &finding)?;

    // `From, To, Value` needs no word of explanation.
    let is_plain = table.named_ends.is_some() && all.len() == 1 && all[0].label.names_value();
    let value = finding.evidence.filter(|_| !is_plain);
    finding.evidence = value.map(|value| with_ends(table, ends, &value));
    Ok(finding)
}

/// A quantity beside a total, which no other rule has read. Left unread it
/// would make one lump of circuits that may each take their own side.
pub fn sharing(table: &Table, _: &Ends) -> Result<Finding> {
    let [total] = table.all(Role::Value)[..] else {
        return Ok(Finding::default());
    };
    let is_quantity = |it: &Column| it.says(QUANTITY) && it.unit.iter().all(Unit::is_count);
    let unread = such(&table.free(), |it| is_quantity(it) && it.holds_figures());

    let quantity = match (table.first(Role::Count), &unread[..]) {
        (Some(quantity), _) | (None, &[quantity]) if total.says(TOTAL) => quantity,
        _ => return Ok(Finding::default()),
    };
    let evidence = format!(
        "{} is shared equally among as many circuits as {} says",
        total.quoted(),
        quantity.quoted()
    );
    Ok(Finding::of(&[quantity], Role::Count).because(evidence))
}

/// The whole reading in words, given those for the value.
fn with_ends(table: &Table, ends: &Ends, value: &str) -> String {
    let source = table.columns[ends.from].quoted();
    let target = table.columns[ends.to].quoted();
    match ends.splitter {
        Some(_) => format!("both ends are in column {source} and the value {value}"),
        None => format!("the source is column {source}, the target {target} and the value {value}"),
    }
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
    let are_alike = periods.len() > 1 && periods.iter().all(|it| stem(it) == stem(periods[0]));
    let evidence = format!("that of one period: {}", listed(&periods));
    (are_alike && all.iter().all(is_explained))
        .then(|| Finding::of(&periods, Role::PeriodValue).because(evidence))
}

/// The words of a heading, less those that name its period.
fn stem<'c>(column: &'c Column) -> Vec<&'c str> {
    let mut stem = Vec::new();
    for (word, meaning) in column.label.said() {
        if meaning & (MONTH | PERIOD | OUTLOOK) == 0 && !word.starts_with(char::is_numeric) {
            stem.push(word.as_str());
        }
    }
    stem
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
    let off_sum = |it: &Column| misfits(table, it, &others(it), f64::add);
    let is_product = |it: &Column| {
        !has_services && all.len() == 3 && misfits(table, it, &others(it), f64::mul).is_empty()
    };

    // Without a heading, it stands last or first, and more than two rows bear
    // it out.
    let is_evident = |it: &&Column| {
        let filled = it.cells.iter().filter(|cell| !is_nothing(cell)).count();
        let has_enough = all.len() > 2 && filled > 2;
        has_enough && may_be_total(it) && (off_sum(it).is_empty() || is_product(it))
    };
    let column = match such(all, |it| it.is_total() && may_be_total(it))[..] {
        [column] => column,
        _ => [all[all.len() - 1], all[0]].into_iter().find(is_evident)?,
    };

    let parts = others(column);
    let off = off_sum(column);
    let name = column.quoted();
    let listed = listed(&parts);
    let mut finding = single(column);

    // Where the parts are circuits they say more than their total does.
    if off.is_empty() {
        let circuits = sum(all).filter(|_| has_services);
        finding = circuits.unwrap_or(finding.because(format!("{name}, the sum of {listed}")));
    } else if is_product(column) {
        let circuits = circuits_behind(table, column, &parts);
        finding = circuits.unwrap_or(finding.because(format!("{name}, the product of {listed}")));
    } else if 2 * off.len() < table.sample.len() {
        let place = off[0].place();
        finding.warning = Some(format!("{place}: {name} is not the sum of {listed}"));
    } else if !column.is_named() || such(all, |it| it.label.names_period()).len() > 1 {
        return None;
    }
    Some((column, finding))
}

/// The rate and the quantity whose product is `total`, unless only the total
/// has a unit.
fn circuits_behind(table: &Table, total: &Column, parts: &Columns) -> Option<Finding> {
    let has_rate = parts
        .iter()
        .any(|it| it.holds_rates() || it.rate().is_some());
    if !has_rate && total.unit.is_some() {
        return None;
    }

    let finding = product(table, parts).ok()??;
    (finding.roles.len() == 2).then_some(finding)
}

/// A column for each line rate, or for each kind of traffic.
fn sum(all: &Columns) -> Option<Finding> {
    let parts = such(all, |it| !it.is_total());

    let mut services = HashSet::new();
    let mut kinds = HashSet::new();
    for column in &parts {
        services.extend(column.service().map(|service| &service.label));
        if !column.label.names_count() {
            kinds.extend(column.label.word_for(PART));
        }
    }

    // No two columns may be of the same rate or kind.
    let are_parts = parts.len() > 1 && (services.len() == parts.len() || kinds.len() == all.len());
    let evidence = format!("the sum of {}", listed(&parts));
    are_parts.then(|| Finding::of(&parts, Role::Value).because(evidence))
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
    let hinted = such(all, |it| it.holds_rates() || it.label.names_value());
    let best = match (&named[..], &hinted[..]) {
        // A quantity is one of something, which another column may give.
        (&[only], _) | ([], &[only]) if only.says(QUANTITY) => return None,
        (&[only], _) | ([], &[only]) => only,
        ([], _) => return None,
        _ => foremost(table, &named)?,
    };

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

/// Of several columns that are headed as traffic, the one that stands above all
/// the others: a peak above its mean, the traffic above its port's rate, or the
/// first of the same figures in several units.
fn foremost<'c, 'a>(table: &Table, named: &Columns<'c, 'a>) -> Option<&'c Column<'a>> {
    let first = named[0];
    let is_converted =
        |it: &Column| it.unit != first.unit && misfits(table, it, &[first], f64::add).is_empty();
    let is_traffic = |it: &Column| it.label.says_only(TRAFFIC | VALUE, 0);
    let is_port_rate = |it: &Column| it.says(RATE | BANDWIDTH) && !it.says(TRAFFIC);

    let ranks: [(Test, Test); 3] = [
        (&|it| it.says(PEAK), &|it| it.says(MEAN)),
        (&is_traffic, &is_port_rate),
        (&|_| true, &is_converted),
    ];
    for (is_best, is_lesser) in ranks {
        if let Some(&best) = such(named, is_best).first()
            && named
                .iter()
                .all(|it| it.index == best.index || is_lesser(it))
        {
            return Some(best);
        }
    }
    None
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
