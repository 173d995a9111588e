//! What a number format adds to a number: a unit, leading zeros, or that it is
//! a date.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use crate::formats::figure::{Figure, Unit, tidy};

/// The serial number of the last day of the year 9999.
const LAST_DAY: f64 = 2_958_465.0;

#[derive(Clone, Default)]
pub enum Format {
    #[default]
    Plain,
    Date,
    /// `000` shows the site code 1 as 001.
    Padded(usize),
    /// `"STM-"0` and `0.0, "Gb/s"` show words round the number, and the comma
    /// shows thousands.
    Dressed {
        before: String,
        after: String,
        divisor: f64,
    },
}

impl Format {
    /// One of the formats that a workbook names by number alone.
    pub fn built_in(id: u32) -> Self {
        if matches!(id, 14..=22 | 27..=36 | 45..=47 | 50..=58) {
            Self::Date
        } else {
            Self::Plain
        }
    }

    /// Reads a format's code. Of several sections the first counts; any would
    /// give the same amount.
    pub fn parse(code: &str) -> Self {
        let mut pattern = String::new();
        let mut literal = String::new();
        let mut before = None;
        let mut letters = code.chars().take(256);
        while let Some(letter) = letters.next().filter(|&letter| letter != ';') {
            match letter {
                '"' => literal.extend(letters.by_ref().take_while(|&letter| letter != '"')),
                '\\' => literal.extend(letters.next()),
                '[' => {
                    let inside: String = letters
                        .by_ref()
                        .take_while(|&letter| letter != ']')
                        .collect();
                    let currency = inside
                        .strip_prefix('$')
                        .and_then(|rest| rest.split('-').next());
                    literal += currency.unwrap_or_default();
                }
                '_' | '*' => _ = letters.next(),
                '/' if !literal.is_empty() => literal.push('/'),
                ' ' => {}
                _ => {
                    before.get_or_insert_with(|| std::mem::take(&mut literal));
                    pattern.push(letter.to_ascii_lowercase());
                }
            }
        }

        let thousands = pattern.len() - pattern.trim_end_matches(',').len();
        let is_unit = Unit::parse(literal.trim()).is_some();
        if pattern.contains(['d', 'm', 'y', 'h', 's']) && !pattern.contains(['#', '?']) && !is_unit
        {
            Self::Date
        } else if pattern.len() > 1 && pattern.bytes().all(|byte| byte == b'0') && !is_unit {
            Self::Padded(pattern.len())
        } else {
            Self::dressed(
                &before.unwrap_or_default(),
                &literal,
                1000f64.powi(thousands as i32),
            )
        }
    }

    pub fn dressed(before: &str, after: &str, divisor: f64) -> Self {
        let (before, after) = (before.trim().to_owned(), after.trim().to_owned());

        // The k of `0,"k"` and the M of `0,,"M"` undo the division: 4k is 4000.
        let is_multiplier = divisor > 1.0
            && !after.is_empty()
            && (after.len() == 1 || Unit::parse(&after).is_none());
        if is_multiplier || before.is_empty() && after.is_empty() && divisor == 1.0 {
            return Self::Plain;
        }
        Self::Dressed {
            before,
            after,
            divisor,
        }
    }

    pub fn is_scaled(&self) -> bool {
        matches!(self, Self::Dressed { divisor, .. } if *divisor > 1.0)
    }

    pub fn show(&self, number: f64, is_1904: bool) -> String {
        match self {
            Self::Date => date(number, is_1904),
            Self::Padded(width) if number.fract() == 0.0 => format!("{number:0width$}"),
            Self::Dressed {
                before,
                after,
                divisor,
            } => {
                let figure = plain(if self.is_scaled() {
                    tidy(number / divisor)
                } else {
                    number
                });

                // The words count where they make a rate of the figure, and not
                // if they are a currency.
                let shown = format!("{before}{figure} {after}").trim_end().to_owned();
                let is_rate = Figure::parse_amount(&shown).is_some_and(|it| it.unit.is_some());
                if is_rate { shown } else { figure }
            }
            Self::Plain | Self::Padded(_) => plain(number),
        }
    }
}

/// The number as text. A fourth decimal keeps 1.234 from looking like a typed
/// thousand.
fn plain(number: f64) -> String {
    let text = number.to_string();
    if text
        .split_once('.')
        .is_some_and(|(_, decimals)| decimals.len() == 3)
    {
        text + "0"
    } else {
        text
    }
}

fn date(serial: f64, is_1904: bool) -> String {
    if !(0.0..=LAST_DAY).contains(&serial) {
        return "a date or time".to_owned();
    }
    let (year, month, day, hour, minute, second, _) =
        ExcelDateTime::new(serial, ExcelDateTimeType::DateTime, is_1904).to_ymd_hms_milli();
    let seconds = if second > 0 {
        format!(":{second:02}")
    } else {
        String::new()
    };
    let day = format!("{year}-{month:02}-{day:02}");
    let time = format!("{hour:02}:{minute:02}{seconds}");
    match (serial < 1.0, serial.fract() == 0.0) {
        (true, _) => time,
        (false, true) => day,
        (false, false) => format!("{day} {time}"),
    }
}
