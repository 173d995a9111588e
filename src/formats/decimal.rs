//! From decimal digits to the nearest figure, by the JSON reader. `str::parse`
//! would do the same, and add a second set of tables, some 12 KB, to the page's
//! first download.

/// The figure `whole.decimals`, with an exponent such as `e-3` or none. One
/// beyond the range is infinite.
#[cfg(any(test, feature = "import", feature = "wasm"))]
pub(crate) fn parse(whole: &str, decimals: &str, exponent: &str) -> Option<f64> {
    let is_digits = whole
        .bytes()
        .chain(decimals.bytes())
        .all(|byte| byte.is_ascii_digit());
    if !is_digits || whole.len() + decimals.len() == 0 {
        return None;
    }
    let whole = Some(whole.trim_start_matches('0'))
        .filter(|digits| !digits.is_empty())
        .unwrap_or("0");
    let text = [whole, ".", decimals, "0", exponent].concat();
    Some(serde_json::from_str(&text).unwrap_or(f64::INFINITY))
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_library() {
        for whole in ["", "0", "007", "12", "9007199254740993", "1x"] {
            for decimals in ["", "5", "30000000000000004", "1.2"] {
                for exponent in ["", "e3", "E-07", "e+300", "e999", "e-999"] {
                    let text = format!("{whole}.{decimals}{exponent}");
                    assert_eq!(
                        super::parse(whole, decimals, exponent),
                        text.parse().ok(),
                        "{text}"
                    );
                }
            }
        }
        assert_eq!(crate::words::rounded(0.1 + 0.2, 15), 0.3);
    }
}
