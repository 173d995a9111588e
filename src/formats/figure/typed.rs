//! A figure as it is typed in a field.

use super::number::{Figure, parse_unit};
use crate::formats::json::excerpt;
use crate::ring::limits;

/// Reads a typed figure, and gives it in the ring's `unit`. The error is a
/// sentence for the user.
pub fn read_typed(text: &str, unit: Option<&str>) -> Result<f64, String> {
    let text = text.trim();
    let unit = unit.map(str::trim).filter(|unit| !unit.is_empty());
    let figure = typed_figure(text, unit)?;
    let value = only_value(&figure, text)?;

    let value = match (&figure.unit, unit) {
        (None, _) => value,
        (Some(_), None) => {
            return Err(
                "This ring has no unit to convert to. Set its unit, or type a bare number."
                    .to_owned(),
            );
        }
        (Some(own), Some(unit)) => {
            let converted = parse_unit(unit).and_then(|unit| own.convert(value, &unit));
            converted.ok_or_else(|| {
                let text = excerpt(text);
                let unit = excerpt(unit);
                format!(
                    "{text} does not convert to {unit}. Set the ring's unit, or type a bare number."
                )
            })?
        }
    };

    match value {
        ..0.0 => Err("A figure cannot be negative.".to_owned()),
        ..=limits::FIGURE => Ok(value),
        _ => Err("That is above the limit of 1e15.".to_owned()),
    }
}

fn typed_figure(text: &str, unit: Option<&str>) -> Result<Figure, String> {
    if text.is_empty() {
        return Err("Type a number.".to_owned());
    }

    // The ring's own unit needs no conversion, whatever it is.
    let bare = unit.and_then(|unit| Figure::parse(text.strip_suffix(unit)?));
    if let Some(bare) = bare.filter(|bare| bare.unit.is_none()) {
        return Ok(bare);
    }

    let figure =
        Figure::parse_amount(text).ok_or_else(|| format!("{} is not a number.", excerpt(text)))?;
    let counts_circuits = unit
        .and_then(parse_unit)
        .is_some_and(|unit| unit.is_line_rate);

    // `4E1` is both 40 and four E1 circuits, unless the ring counts circuits.
    match Figure::as_circuits(text) {
        Some(circuits) if counts_circuits => Ok(circuits),
        Some(Figure {
            by_point: Some(count),
            ..
        }) if text.ends_with("E1") => Err(format!(
            "{} may be {} or {count}xE1. Type one of those.",
            excerpt(text),
            10.0 * count
        )),
        _ => Ok(figure),
    }
}

/// The figure's value, unless its comma may be a decimal mark or part
/// thousands. A field shows its own figures with a point, so a point is never
/// in doubt.
fn only_value(figure: &Figure, text: &str) -> Result<f64, String> {
    match (figure.by_point, figure.by_comma) {
        (Some(one), Some(other)) if one != other && text.contains(',') => {
            let large = one.max(other);
            let small = one.min(other);
            Err(format!(
                "{} may be {large} or {small}. Type one of those.",
                excerpt(text)
            ))
        }
        (one, other) => one
            .or(other)
            .ok_or_else(|| format!("{} is not a number.", excerpt(text))),
    }
}

#[cfg(test)]
mod tests {
    use super::read_typed;

    #[test]
    fn a_field_takes_what_a_cell_takes() {
        for (text, unit, value) in [
            ("1 000", None, 1000.0),
            ("2,5", None, 2.5),
            ("1,234.5", None, 1234.5),
            ("0.125", None, 0.125),
            ("1.234", None, 1.234),
            ("１２", None, 12.0),
            ("1E3", None, 1000.0),
            ("10G", Some("Mb/s"), 10000.0),
            ("500 Mb/s", Some("Gb/s"), 0.5),
            ("10GE", Some("Gb/s"), 10.0),
            ("4x10G", Some("Gb/s"), 40.0),
            ("100GbE × 2", Some("Gb/s"), 200.0),
            ("STM-16", Some("Mb/s"), 2488.32),
            ("OC-48", Some("STM-1"), 16.0),
            ("2 x ODU2", Some("Gb/s"), 20.0),
            ("STM-1", Some("E1"), 63.0),
            ("4E1", Some("VC-12"), 4.0),
            ("100G", Some("10GE"), 10.0),
            ("7 trucks", Some("trucks"), 7.0),
        ] {
            assert_eq!(read_typed(text, unit), Ok(value), "{text}");
        }
    }

    #[test]
    fn a_field_says_what_is_wrong() {
        for (text, unit, words) in [
            ("1,000", None, "may be 1000 or 1."),
            ("1,234", None, "may be 1234 or 1.234."),
            ("4E1", Some("Mb/s"), "may be 40 or 4xE1"),
            ("10G", None, "Set its unit, or type a bare number"),
            ("10G", Some("Erl"), "does not convert"),
            ("-1", None, "negative"),
            (" ", None, "Type a number"),
            ("ten", None, "not a number"),
            ("2e15", None, "limit of 1e15"),
            ("1e999", None, "limit of 1e15"),
        ] {
            assert!(
                read_typed(text, unit).unwrap_err().contains(words),
                "{text}"
            );
        }
    }
}
