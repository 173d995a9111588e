//! Figures for reading.

use crate::ring::fits;

/// Four significant digits or all the whole ones, with commas between thousands.
pub fn figure(value: f64) -> String {
    let size = value.abs();
    let sign = if value < 0.0 { "−" } else { "" };
    if size != 0.0 && !(1e-4..1e18).contains(&size) {
        return format!("{sign}{size:.2e}");
    } else if size < 1e3 {
        return format!("{sign}{}", crate::formats::decimal::rounded(size, 4));
    }
    let digits = format!("{size:.0}");
    let mut text = sign.to_owned();
    for (place, digit) in digits.chars().enumerate() {
        text.extend((place > 0 && (digits.len() - place) % 3 == 0).then_some(','));
        text.push(digit);
    }
    text
}

pub fn amount(value: f64, unit: Option<&str>) -> String {
    unit.map_or_else(|| figure(value), |unit| format!("{} {unit}", figure(value)))
}

/// To a tenth of a percent, but never 100% for what is on either side of it.
pub fn percent(part: f64) -> String {
    let tenths = (1000.0 * part).round();
    match (fits(part), fits(1.0 / part)) {
        (false, _) => format!("{}%", figure(tenths.max(1001.0) / 10.0)),
        (true, true) => "100%".to_owned(),
        (true, false) if tenths < 1.0 => format!("{}%", figure(100.0 * part)),
        (true, false) => format!("{}%", tenths.min(999.0) / 10.0),
    }
}

/// Rounded down, so that a lower bound stays one.
pub fn percent_at_least(part: f64) -> String {
    /// Lets 0.85 through as 85%, though floating point holds it a little short.
    const NUDGE: f64 = 1e-9;
    let scale = 10f64.powi(2 - (100.0 * part).log10().floor().min(1.0) as i32);
    format!(
        "{}%",
        figure((100.0 * part * scale + NUDGE).floor() / scale)
    )
}

/// `A`, `A and B`, or `A, B and C`.
pub fn list(items: &[String]) -> String {
    match items {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `1 demand`, `2 demands`.
pub fn count(number: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        figure(number as f64),
        if number == 1 { "" } else { "s" }
    )
}
