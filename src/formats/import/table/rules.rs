//! The columns that hold a ring's rules: protection, limits on length, and the
//! lengths of links.

use super::figures::{Figures, amount, fault};
use super::label::Label;
use super::profile::Column;
use super::vocabulary::*;
use crate::formats::document::ProtectionName;
use crate::formats::figure::Figure;
use crate::formats::import::{Result, Row, tidy};

/// Each unit of length: its name, its size in km, and how it is written.
const LENGTH_UNITS: [(&str, f64, &[&str]); 3] = [
    ("miles", 1.609344, &["mi", "mile", "miles"]),
    ("metres", 0.001, &["m", "metres", "meters"]),
    ("km", 1.0, &["km", "kms", "kilometres", "kilometers"]),
];

/// A cell of a column of protections. `1:1` is none of them: whether its spare
/// side carries traffic depends on the equipment.
pub fn protection(cell: &str) -> Option<ProtectionName> {
    let label = Label::of(cell);
    let signs = cell.replace(' ', "");
    let means = |meaning| label.joined() & meaning != 0 || label.mentions(meaning);
    let is_denied =
        label.says_word("not") || label.said().first().is_some_and(|word| word.1 & NO != 0);

    if signs.contains("1+0") || is_denied || means(UNPROTECTED) {
        Some(ProtectionName::None)
    } else if signs.contains("1+1") || means(DOUBLED) {
        Some(ProtectionName::OnePlusOne)
    } else if signs.contains("1:") {
        None
    } else {
        means(REROUTED | YES).then_some(ProtectionName::Reroute)
    }
}

/// Whether the column gives each row's protection. Without a heading that asks,
/// `yes` and `none` could answer anything.
pub fn holds_protections(column: &Column) -> bool {
    let is_known = |cell: &str| protection(cell).is_some();
    let is_telling = |cell: &&str| {
        protection(cell) == Some(ProtectionName::OnePlusOne)
            && !cell.eq_ignore_ascii_case("dedicated")
            || cell.eq_ignore_ascii_case("unprotected")
    };
    if column.says(PROTECTION) {
        return column.label.is("protection") || column.mostly(is_known);
    }
    !column.says(NOTE | NAME) && column.all(is_known) && column.cells.iter().any(is_telling)
}

/// Whether the column gives each row's longest path.
pub fn holds_limits(column: &Column) -> bool {
    let label = &column.label;
    let is_limit = label.says(LIMIT) || label.says_word("reach");
    is_limit
        && label.mentions(LENGTH)
        && (column.holds_figures() || column.mostly(|cell| with_own_unit(cell).is_some()))
}

/// Whether the column gives each link's length.
pub fn holds_lengths(column: &Column) -> bool {
    let is_rate_per_length = column.says(COST | EACH) || column.label.text.contains('/');
    column.label.mentions(LENGTH) && !column.says(LIMIT) && !is_rate_per_length
}

/// The unit of a column of lengths: its name, and its size in km. It is km
/// unless the heading names another.
pub fn length_unit(column: &Column) -> (&'static str, f64) {
    let words = &column.label.words;
    let named = words.iter().find_map(|(word, _)| unit_named(word));
    named.unwrap_or(("km", 1.0))
}

fn unit_named(word: &str) -> Option<(&'static str, f64)> {
    let is_written = |spellings: &[&str]| spellings.iter().any(|it| it.eq_ignore_ascii_case(word));
    let (name, size, _) = LENGTH_UNITS.iter().find(|unit| is_written(unit.2))?;
    Some((name, *size))
}

/// The figure of a cell such as `26 km`, and the size of its unit in km.
pub fn with_own_unit(cell: &str) -> Option<(Figure, f64)> {
    let number = cell.trim_end_matches(char::is_alphabetic);
    let (_, size) = unit_named(&cell[number.len()..])?;
    Some((Figure::parse_amount(number.trim_end())?, size))
}

/// A cell of a column of lengths, in km. Its own unit counts before that of
/// the heading.
pub fn length(figures: &Figures, row: Row, column: &Column) -> Result<Option<f64>> {
    let cell = (row, column.index);
    let text = row.cell(column.index);
    if let Some((figure, size)) = with_own_unit(text) {
        return Ok(Some(tidy(figures.value_of(&figure, cell)? * size)));
    }
    if amount(text).is_some_and(|figure| figure.unit.is_some()) {
        return Err(fault(cell, "is not a length"));
    }

    let figure = figures.number(row, column.index)?;
    Ok(figure.map(|figure| tidy(figure * length_unit(column).1)))
}
