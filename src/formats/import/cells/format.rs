//! What a number format adds to a number: a unit, leading zeros, or that it is a date.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use crate::formats::figure::{Unit, tidy};

/// The serial number of the last day of the year 9999.
const LAST_DAY: f64 = 2_958_465.0;

#[derive(Clone, Default)]
pub enum Format {
    #[default]
    Plain,
    Date,
    /// `000` shows the site code 1 as 001.
    Padded(usize),
    /// `0.0, "Gb/s"` shows thousands, in that unit.
    Unit {
        label: String,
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

    /// Reads a format's code. Of several sections the first counts; any would give the same amount.
    pub fn parse(code: &str) -> Self {
        let mut pattern = String::new();
        let mut literal = String::new();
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
                _ => pattern.push(letter.to_ascii_lowercase()),
            }
        }
        let label = literal.trim();
        let thousands = pattern.len() - pattern.trim_end_matches(',').len();
        // The M of `0,,"M"` says millions, of anything.
        if Unit::parse(label).is_some() && (thousands == 0 || label.len() > 1) {
            Self::Unit {
                label: label.to_owned(),
                divisor: 1000f64.powi(thousands as i32),
            }
        } else if pattern.contains(['d', 'm', 'y', 'h', 's']) && !pattern.contains(['#', '?']) {
            Self::Date
        } else if pattern.len() > 1 && pattern.bytes().all(|byte| byte == b'0') {
            Self::Padded(pattern.len())
        } else {
            Self::Plain
        }
    }

    pub fn show(&self, number: f64, is_1904: bool) -> String {
        match self {
            Self::Date => date(number, is_1904),
            Self::Padded(width) if number.fract() == 0.0 => format!("{number:0width$}"),
            Self::Unit { label, divisor } if *divisor == 1.0 => {
                format!("{} {label}", plain(number))
            }
            Self::Unit { label, divisor } => format!("{} {label}", plain(tidy(number / divisor))),
            Self::Plain | Self::Padded(_) => plain(number),
        }
    }
}

/// The number as text. A fourth decimal keeps 1.234 from looking like a typed thousand.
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
