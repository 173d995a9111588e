//! The greatest common divisor of figures that need not be whole.

use num_integer::Integer;

/// Sums of whole numbers are exact in floating point up to about here.
const MOST_UNITS: f64 = 1e15;

/// The largest unit of which every value, all positive, is a whole multiple but for rounding error.
///
/// It finds decimal units, such as 0.25, and decimal parts of the smallest value, such as 1/3.
pub(super) fn common_unit(values: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    let (least, total) =
        values.clone().fold((f64::INFINITY, 0.0), |(least, total), value| (value.min(least), total + value));
    let decimal = |base: f64| {
        decimal_unit(values.clone().map(move |value| value / base), total / base).map(|unit| unit * base)
    };
    match decimal(1.0) {
        Some(unit) if unit >= 1e-9 * least => Some(unit),
        fine => decimal(least).or(fine),
    }
    .filter(|unit| unit.is_normal())
}

fn decimal_unit(values: impl Iterator<Item = f64>, total: f64) -> Option<f64> {
    let (mut scale, mut divisor) = (1.0, 0u64);
    for value in values {
        loop {
            if total * scale > MOST_UNITS {
                return None;
            }
            let (scaled, whole) = (value * scale, (value * scale + 0.5) as i64);
            if (scaled - whole as f64).abs() <= 2e-15 * scaled {
                divisor = if divisor == 1 { 1 } else { divisor.gcd(&whole.unsigned_abs()) };
                break;
            }
            (scale, divisor) = (scale * 10.0, divisor * 10);
        }
    }
    Some(divisor as f64 / scale)
}
