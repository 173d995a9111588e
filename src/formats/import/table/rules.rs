//! The columns that hold a ring's rules: protection, limits on length, and the
//! lengths of links.

use super::label::Label;
use super::profile::Column;
use super::vocabulary::*;
use crate::formats::document::ProtectionName;
use crate::formats::import::tidy;

const KM_IN_A_MILE: f64 = 1.609344;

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
    is_limit && label.mentions(LENGTH) && column.holds_figures()
}

/// Whether the column gives each link's length.
pub fn holds_lengths(column: &Column) -> bool {
    let is_rate_per_length = column.says(COST | EACH) || column.label.text.contains('/');
    column.label.mentions(LENGTH) && !column.says(LIMIT) && !is_rate_per_length
}

/// The unit of a column of lengths: its name, and its size in km. It is km
/// unless the heading names another.
pub fn length_unit(column: &Column) -> (&'static str, f64) {
    let names = |words: &[&str]| {
        let mut own = column.label.words.iter();
        own.any(|(word, _)| words.contains(&word.as_str()))
    };
    if names(&["mi", "mile", "miles"]) {
        ("miles", KM_IN_A_MILE)
    } else if names(&["m", "metres", "meters"]) {
        ("metres", 0.001)
    } else {
        ("km", 1.0)
    }
}

/// A figure of a column of lengths, in km.
pub fn in_km(figure: f64, column: &Column) -> f64 {
    tidy(figure * length_unit(column).1)
}
