//! Figures and names for reading. The page, the report and the command line all
//! write them this way.

use std::borrow::Cow;

use crate::ring::fits;

/// Lets 0.85 through as 85%, though floating point holds it a little short.
const ON_STEP: f64 = 1e-9;
/// After so many names, or once it has about so many letters, a list ends with
/// the number of the rest.
const MOST_LISTED: usize = 6;
const MOST_LETTERS: usize = 100;

/// The value to this many significant digits. The JSON reader stands in for
/// `str::parse`, which would add some 12 KB to the page's first download.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    serde_json::from_str(&format!("{value:.*e}", digits - 1)).unwrap_or(value)
}

/// Four significant digits or all the whole ones, with commas between
/// thousands. A figure in the thousands keeps its tenths, so that a load of
/// 1,500.5 does not seem to fit 1,500.
pub fn figure(value: f64) -> String {
    let size = value.abs();
    let sign = if value < 0.0 { "−" } else { "" };
    if size.is_infinite() {
        return format!("{sign}∞");
    } else if size != 0.0 && !(1e-4..1e18).contains(&size) {
        return format!("{sign}{size:.2e}");
    } else if size < 1e3 {
        return format!("{sign}{}", rounded(size, 4));
    }

    let places = usize::from(size < 1e4);
    let written = format!("{size:.places$}");
    let (digits, tenths) = written.split_once('.').unwrap_or((&written, "0"));
    let mut text = sign.to_owned();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    if tenths != "0" {
        text = format!("{text}.{tenths}");
    }
    text
}

/// A figure with its unit.
pub fn amount(value: f64, unit: Option<&str>) -> String {
    match unit {
        Some(unit) => format!("{} {}", figure(value), name(unit)),
        None => figure(value),
    }
}

/// A lower bound to so many significant digits, rounded down so that it stays
/// one. A whole part keeps all of its digits.
pub fn rounded_down(bound: f64, digits: usize) -> f64 {
    to_digits(bound, digits, |steps| (steps + ON_STEP).floor())
}

/// An upper bound, rounded up in the same way.
pub fn rounded_up(bound: f64, digits: usize) -> f64 {
    to_digits(bound, digits, |steps| (steps - ON_STEP).ceil())
}

fn to_digits(value: f64, digits: usize, round: fn(f64) -> f64) -> f64 {
    if !value.is_normal() || value < 0.0 {
        return value;
    }
    let decimals = (digits as i32 - 1 - value.log10().floor() as i32).max(0);
    let scale = 10f64.powi(decimals);
    rounded(round(value * scale) / scale, 15)
}

/// To a tenth of a percent, but never 100% for what is on either side of it.
pub fn percent(part: f64) -> String {
    let tenths = (1000.0 * part).round();
    match (fits(part), fits(1.0 / part)) {
        (false, _) => format!("{}%", figure(tenths.max(1001.0) / 10.0)),
        (true, true) => "100%".to_owned(),
        (true, false) if tenths < 1.0 => format!("{}%", figure(rounded(100.0 * part, 2))),
        (true, false) => format!("{}%", tenths.min(999.0) / 10.0),
    }
}

/// Rounded down, so that a lower bound stays one. A bound above 100% gets the
/// digits that show it.
pub fn percent_at_least(part: f64) -> String {
    let value = 100.0 * part;
    if fits(part) || value >= 100.1 {
        let digits = if value < 100.0 { 3 } else { 4 };
        return format!("{}%", figure(rounded_down(value, digits)));
    }
    let mut shown = (5..15).map(|digits| rounded_down(value, digits));
    format!("{}%", shown.find(|&shown| shown > 100.0).unwrap_or(value))
}

/// Rounded up, so that an upper bound stays one.
pub fn percent_at_most(part: f64) -> String {
    let digits = if part < 0.1 { 2 } else { 3 };
    format!("{}%", figure(rounded_up(100.0 * part, digits)))
}

/// `A`, `A and B`, or `A, B and C`.
pub fn list(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `3 × A; B`: labels in their order, with neighbours that are the same
/// counted, as the circuits of a bundle are.
pub fn tally(labels: &[String]) -> String {
    let counted = labels.chunk_by(|a, b| a == b).map(|run| match run {
        [label] => label.clone(),
        _ => format!("{} × {}", figure(run.len() as f64), run[0]),
    });
    counted.collect::<Vec<_>>().join("; ")
}

/// A list of the first few, each by its `name`, and the number of the rest.
/// Neighbours of the same name are counted, as the circuits of a bundle are.
pub fn some(items: &[usize], name: &dyn Fn(usize) -> String) -> String {
    let mut names = Vec::new();
    let mut letters = 0;
    let mut rest = items;

    while !rest.is_empty() && names.len() < MOST_LISTED && letters < MOST_LETTERS {
        let own = name(rest[0]);
        let equals = rest.iter().take_while(|&&item| name(item) == own).count();
        rest = &rest[equals..];

        letters += own.len();
        names.push(match equals {
            1 => own,
            _ => format!("{} × {own}", figure(equals as f64)),
        });
    }

    if !rest.is_empty() {
        names.push(format!("{} more", figure(rest.len() as f64)));
    }
    list(&names)
}

/// `1 demand`, `2 demands`.
pub fn count(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", figure(number as f64))
}

/// A user's text, made safe to stand in a sentence or a picture.
///
/// Characters that steer a terminal, turn text round or make XML ill-formed are
/// written as escapes. Text that runs from right to left is isolated, or two
/// such names would reverse the arrow between them.
pub fn name(text: &str) -> Cow<'_, str> {
    if !text
        .chars()
        .any(|letter| steers(letter) || runs_leftward(letter))
    {
        return Cow::Borrowed(text);
    }

    let mut shown = String::new();
    for letter in text.chars() {
        if steers(letter) {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    if text.chars().any(runs_leftward) {
        shown = format!("{}{shown}{}", ISOLATES[0], ISOLATES[1]);
    }
    Cow::Owned(shown)
}

/// The marks that [`name`] puts round a text: first strong isolate, and pop
/// directional isolate.
pub const ISOLATES: [char; 2] = ['\u{2068}', '\u{2069}'];

/// Whether a character does something other than stand in a line of text.
pub fn steers(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        || matches!(letter, '\u{fffe}' | '\u{ffff}')
}

/// Unicode keeps these blocks for Hebrew, Arabic and the other scripts that run
/// from right to left.
fn runs_leftward(letter: char) -> bool {
    matches!(
        letter,
        '\u{590}'..='\u{8ff}'
            | '\u{200f}'
            | '\u{fb1d}'..='\u{fdff}'
            | '\u{fe70}'..='\u{fefe}'
            | '\u{10800}'..='\u{10fff}'
            | '\u{1e800}'..='\u{1efff}'
    )
}
