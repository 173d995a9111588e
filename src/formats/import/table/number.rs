//! One figure as people write it: `1 234,5`, `1,234.5`, `2e3`, `10 Gb/s`.

use unicode_normalization::UnicodeNormalization;

use crate::formats::import::Decimal;
use crate::formats::import::unit::Unit;

/// Marks that only ever part thousands.
const GROUPERS: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

/// What people put in a cell to say that it is empty.
const BLANKS: [&str; 11] = ["", "-", "--", "–", "—", ".", "n/a", "na", "nan", "null", "none"];

/// What a cell may mean.
pub struct Figure {
    /// Its value if the decimal mark is a point, where it can be.
    pub by_point: Option<f64>,
    /// Its value if the decimal mark is a comma, where it can be.
    pub by_comma: Option<f64>,
    pub unit: Option<Unit>,
}

impl Figure {
    pub fn parse(cell: &str) -> Option<Self> {
        if (1..16).contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit()) {
            let value = cell.parse::<u64>().ok().map(|whole| whole as f64);
            return Some(Self { by_point: value, by_comma: value, unit: None });
        }
        if cell.starts_with(|first| ('０'..='９').contains(&first)) {
            return Self::parse(&cell.nfkc().collect::<String>());
        }
        let cell = cell.trim_matches(['€', '$', '£', '¥', ' ', '\u{a0}']).trim_start_matches('\'');
        let (sign, cell) = match cell.strip_prefix(['-', '−']) {
            Some(rest) => (-1.0, rest),
            None => (1.0, cell.strip_prefix('+').unwrap_or(cell)),
        };
        if !cell.starts_with(|first: char| first.is_ascii_digit() || first == '.' || first == ',')
            || cell.len() > 400
        {
            return None;
        }
        let is_digits =
            |letter: char| letter.is_ascii_digit() || ".,".contains(letter) || GROUPERS.contains(&letter);
        let digits = cell[..cell.find(|letter| !is_digits(letter)).unwrap_or(cell.len())].trim_end();
        let (exponent, unit) = split_exponent(&cell[digits.len()..]);
        let unit = if unit.is_empty() { None } else { Some(Unit::parse(unit)?) };
        let value = |mark, other| Some(sign * value(digits, exponent, mark, other)? + 0.0);
        let figure = Self { by_point: value('.', ','), by_comma: value(',', '.'), unit };
        figure.by_point.or(figure.by_comma).map(|_| figure)
    }

    pub fn value(&self, mark: Decimal) -> Option<f64> {
        match mark {
            Decimal::Point => self.by_point,
            Decimal::Comma => self.by_comma,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.by_point.or(self.by_comma) == Some(0.0)
    }

    /// The decimal mark, if only one fits.
    pub fn shows(&self) -> Option<Decimal> {
        match (self.by_point, self.by_comma) {
            (Some(_), None) => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }

    /// Whether it has a value under each mark, and they differ, as with `1,234`.
    pub fn is_ambiguous(&self) -> bool {
        self.shows().is_none() && self.by_point != self.by_comma
    }
}

pub fn is_figure(cell: &str) -> bool {
    Figure::parse(cell).is_some()
}

pub fn is_blank(cell: &str) -> bool {
    cell.len() <= 4 && BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

/// Whether the cell is neither a figure nor a way to leave it empty.
pub fn is_text(cell: &str) -> bool {
    !is_figure(cell) && !is_blank(cell)
}

/// Parts what follows the digits into an exponent such as `e-3`, and the rest.
fn split_exponent(tail: &str) -> (&str, &str) {
    let signed = tail.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    let rest =
        signed.map_or(tail, |digits| digits.trim_start_matches(|letter: char| letter.is_ascii_digit()));
    let rest = if signed == Some(rest) { tail } else { rest };
    (&tail[..tail.len() - rest.len()], rest.trim())
}

/// The value with this decimal mark, the `other` mark parting thousands.
fn value(digits: &str, exponent: &str, mark: char, other: char) -> Option<f64> {
    let (whole, decimals) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups = || whole.split(|letter| letter == other || GROUPERS.contains(&letter));
    if let Some((first, last)) = groups().next().zip(groups().skip(1).last()) {
        // Indian figures have groups of two before the last.
        let is_group = |group: &str| group.len() == 3 || group.len() == 2 && whole.contains(',');
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        if !(leads && last.len() == 3 && groups().skip(1).all(is_group) && exponent.is_empty()) {
            return None;
        }
    }
    groups().chain([".", decimals, exponent]).collect::<String>().parse().ok()
}
