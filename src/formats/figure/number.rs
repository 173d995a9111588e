//! One figure as people write it: `1 234,5`, `1,234.5`, `2e3`, `10 Gb/s`,
//! `4x10G`, `STM-16`.

use serde::{Deserialize, Serialize};

use super::unit::Unit;

/// Marks that only ever part thousands.
const GROUPERS: [char; 7] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’', '_'];

/// What people put in a cell to say that it is empty.
const BLANKS: [&str; 11] = [
    "", "-", "--", "–", "—", ".", "n/a", "na", "nan", "null", "none",
];

/// What stands between a count and a rate.
const TIMES: [char; 4] = ['x', 'X', '×', '*'];

/// A decimal mark. The other mark then parts thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Decimal {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// What a cell may mean.
pub struct Figure {
    /// Its value if the decimal mark is a point, where it can be.
    pub by_point: Option<f64>,
    /// Its value if the decimal mark is a comma, where it can be.
    pub by_comma: Option<f64>,
    pub unit: Option<Unit>,
    /// How many circuits make up the value: 4 in `4x10G`.
    pub count: f64,
}

impl Figure {
    /// Reads what begins with a number. `T1` and `GE` are no figures here,
    /// since nodes have such names.
    pub fn parse(cell: &str) -> Option<Self> {
        Self::number(cell).or_else(|| Self::product(cell))
    }

    /// Reads a cell that is known to hold an amount, which may be a line rate
    /// alone.
    pub fn parse_amount(cell: &str) -> Option<Self> {
        let reversed = || {
            let (rate, count) = cell.rsplit_once(TIMES)?;
            Self::line_rate(rate.trim())?.times(count)
        };
        Self::parse(cell)
            .or_else(|| Self::line_rate(cell))
            .or_else(reversed)
    }

    /// The other reading of `4E1` and `2E3`: a count of circuits, not a power
    /// of ten.
    pub fn as_circuits(cell: &str) -> Option<Self> {
        let count = cell.strip_suffix("E1").or(cell.strip_suffix("E3"))?;
        Self::line_rate(&cell[count.len()..])?.times(count)
    }

    fn line_rate(name: &str) -> Option<Self> {
        let (value, unit) = Unit::line_rate(name)?;
        Some(Self {
            by_point: Some(value),
            by_comma: Some(value),
            unit: Some(unit),
            count: 1.0,
        })
    }

    /// Reads `4x10G`, `2 × STM-16` and `10GE x 4`.
    fn product(cell: &str) -> Option<Self> {
        if !cell.starts_with(|first: char| first.is_ascii_digit()) {
            return None;
        }
        let (left, right) = cell.split_once(TIMES)?;
        let rate = |text: &str| {
            let figure = Self::number(text.trim()).or_else(|| Self::line_rate(text.trim()));
            figure.filter(|figure| figure.unit.is_some())
        };
        rate(right)
            .and_then(|rate| rate.times(left))
            .or_else(|| rate(left)?.times(right))
    }

    fn times(self, count: &str) -> Option<Self> {
        let count = f64::from(count.trim().parse::<u32>().ok()?);
        let scaled = |value: Option<f64>| value.map(|value| super::unit::tidy(value * count));
        Some(Self {
            by_point: scaled(self.by_point),
            by_comma: scaled(self.by_comma),
            unit: self.unit,
            count: self.count * count,
        })
    }

    fn number(cell: &str) -> Option<Self> {
        // Most cells are short whole numbers, which read alike under both
        // decimal marks.
        if (1..16).contains(&cell.len()) && cell.bytes().all(|byte| byte.is_ascii_digit()) {
            let value = cell.parse::<u64>().ok().map(|whole| whole as f64);
            return Some(Self {
                by_point: value,
                by_comma: value,
                unit: None,
                count: 1.0,
            });
        }
        if cell.starts_with(|first| ('０'..='９').contains(&first)) {
            return Self::number(&cell.chars().map(narrow).collect::<String>());
        }

        let cell = cell
            .trim_matches(['€', '$', '£', '¥', ' ', '\u{a0}'])
            .trim_start_matches('\'');
        let (sign, cell) = match cell.strip_prefix(['-', '−']) {
            Some(rest) => (-1.0, rest),
            None => (1.0, cell.strip_prefix('+').unwrap_or(cell)),
        };
        if !cell.starts_with(|first: char| first.is_ascii_digit() || first == '.' || first == ',')
            || cell.len() > 400
        {
            return None;
        }

        let is_digits = |letter: char| {
            letter.is_ascii_digit() || ".,".contains(letter) || GROUPERS.contains(&letter)
        };
        let digits =
            cell[..cell.find(|letter| !is_digits(letter)).unwrap_or(cell.len())].trim_end();
        let (exponent, unit) = split_exponent(&cell[digits.len()..]);
        let unit = if unit.is_empty() {
            None
        } else {
            Some(Unit::parse(unit).or_else(|| Unit::of_port(unit))?)
        };

        let value = |mark, other| Some(sign * value(digits, exponent, mark, other)? + 0.0);
        let figure = Self {
            by_point: value('.', ','),
            by_comma: value(',', '.'),
            unit,
            count: 1.0,
        };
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

    /// Whether it has a value under each mark, and they differ, as with
    /// `1,234`.
    pub fn is_ambiguous(&self) -> bool {
        self.shows().is_none() && self.by_point != self.by_comma
    }
}

/// Reads a unit, which may be a rate that is counted, such as `10GE`.
pub fn parse_unit(text: &str) -> Option<Unit> {
    Unit::parse(text).or_else(|| {
        let figure = Figure::parse_amount(text)?;
        figure
            .unit?
            .multiple(figure.by_point.or(figure.by_comma)?, text)
    })
}

pub fn is_figure(cell: &str) -> bool {
    Figure::parse(cell).is_some()
}

pub fn is_blank(cell: &str) -> bool {
    cell.len() <= 4 && BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

/// The ASCII form of a full-width letter, as East Asian keyboards type it.
pub fn narrow(letter: char) -> char {
    match letter {
        '！'..='～' => char::from((letter as u32 - 0xfee0) as u8),
        '\u{3000}' => ' ',
        other => other,
    }
}

/// Parts what follows the digits into an exponent such as `e-3`, and the rest.
fn split_exponent(tail: &str) -> (&str, &str) {
    let signed = tail
        .strip_prefix(['e', 'E'])
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    let rest = signed.map_or(tail, |digits| {
        digits.trim_start_matches(|letter: char| letter.is_ascii_digit())
    });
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
    crate::formats::decimal::parse(&groups().collect::<String>(), decimals, exponent)
}
