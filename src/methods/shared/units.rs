//! The greatest common divisor of figures that need not be whole.

use num_integer::Integer;

/// A decimal figure, once parsed and scaled, is off by less than this part: a
/// few of its last bits.
const PARSE_ERROR: f64 = 2e-15;

/// A decimal unit below this part of the smallest value is likely an accident,
/// as with 1/3.
const FINEST_PART: f64 = 1e-9;

/// Sums of whole numbers are exact in floating point up to about here.
const MOST_UNITS: f64 = 1e15;

/// The largest unit of which every value, all positive, is a whole multiple but
/// for rounding error.
///
/// It finds decimal units, such as 0.25, and decimal parts of the smallest
/// value, such as 1/3.
pub(crate) fn common_unit(values: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    let (least, total) = values
        .clone()
        .fold((f64::INFINITY, 0.0), |(least, total), value| {
            (value.min(least), total + value)
        });
    let decimal = |base: f64| {
        decimal_unit(values.clone().map(move |value| value / base), total / base)
            .map(|unit| unit * base)
    };
    match decimal(1.0) {
        Some(unit) if unit >= FINEST_PART * least => Some(unit),
        fine => decimal(least).or(fine),
    }
    .filter(|unit| unit.is_normal())
}

fn decimal_unit(values: impl Iterator<Item = f64>, total: f64) -> Option<f64> {
    let mut scale = 1.0;
    let mut divisor = 0u64;
    for value in values {
        loop {
            if total * scale > MOST_UNITS {
                return None;
            }
            let scaled = value * scale;
            let whole = (value * scale + 0.5) as i64;
            if (scaled - whole as f64).abs() <= PARSE_ERROR * scaled {
                divisor = if divisor == 1 {
                    1
                } else {
                    divisor.gcd(&whole.unsigned_abs())
                };
                break;
            }
            scale *= 10.0;
            divisor *= 10;
        }
    }
    Some(divisor as f64 / scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit_of(values: &[f64]) -> Option<f64> {
        common_unit(values.iter().copied())
    }

    #[test]
    fn it_finds_whole_and_decimal_units_and_parts_of_the_smallest_value() {
        assert_eq!(unit_of(&[12.0, 18.0, 30.0]), Some(6.0));
        assert_eq!(unit_of(&[0.75, 2.5, 10.0]), Some(0.25));
        assert_eq!(unit_of(&[0.1, 0.2, 0.1 + 0.2]), Some(0.1));
        assert_eq!(unit_of(&[1.0 / 3.0, 2.0 / 3.0, 1.0]), Some(1.0 / 3.0));
    }

    #[test]
    fn there_is_none_where_sums_of_units_would_not_be_exact() {
        assert_eq!(unit_of(&[1.0, 1e15, 3.0]), None);
        assert_eq!(unit_of(&[1e-9, 1e9]), None);
        assert_eq!(unit_of(&[5e-324]), None);
        assert_eq!(unit_of(&[]), None);
    }

    #[test]
    fn the_unit_of_decimals_is_their_greatest_common_divisor() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let factor = random.u32(1..50);
            let places = random.u32(..7);
            let counts: Vec<u32> = (0..random.u32(1..9))
                .map(|_| factor * random.u32(1..2000))
                .collect();
            let parsed = |count: &u32| format!("{count}e-{places}").parse::<f64>().unwrap();
            let divides = |divisor: &u32| counts.iter().all(|count| count % divisor == 0);
            let greatest = (1..=counts[0] / factor)
                .rev()
                .map(|part| part * factor)
                .find(divides)
                .unwrap();
            assert_eq!(
                unit_of(&counts.iter().map(parsed).collect::<Vec<_>>()),
                Some(parsed(&greatest))
            );
        }
    }
}
