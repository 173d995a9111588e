//! Units of traffic, as people write them.

/// Units that count something, and convert to no other.
const COUNTS: [&str; 14] = [
    "erl",
    "erlang",
    "unit",
    "channel",
    "slot",
    "wavelength",
    "lambda",
    "circuit",
    "e1",
    "t1",
    "vc-4",
    "vc-12",
    "stm-1",
    "pps",
];

#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// Its usual spelling.
    pub label: String,
    /// What it measures. Units convert only within one measure.
    measure: &'static str,
    /// Its size in bits, or bits a second.
    size: f64,
}

impl Unit {
    /// Reads `Gb/s`, `mbps`, `MBITPERSEC`, `MB/s`, the `G` of `10G`, `TB`, `Erl` and the like.
    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > 24 {
            return None;
        }
        let lower = text.to_lowercase().replace(' ', "");
        if let Some(&word) =
            COUNTS.iter().find(|&&word| word == lower || Some(word) == lower.strip_suffix('s'))
        {
            return Some(Self { label: text.to_owned(), measure: word, size: 1.0 });
        }
        let power = "kmgt".find(lower.chars().next()?).map_or(0, |index| index + 1);
        let rest = &lower[usize::from(power > 0)..];
        let amount = ["/s", "/sec", "persec", "ps"].iter().find_map(|ending| rest.strip_suffix(ending));
        // In `MB/s` the capital means bytes; in `MBPS` and `MB/S` it means nothing.
        let says_bytes = text.contains('B') && (amount.is_none() || text.ends_with(char::is_lowercase));
        let is_bytes = match amount.unwrap_or(rest) {
            "b" if power > 0 || amount.is_some() => says_bytes,
            "bit" | "bits" => false,
            "byte" | "bytes" => true,
            "" if power > 1 && amount.is_none() && text.starts_with(char::is_uppercase) => false,
            _ => return None,
        };
        let (prefix, size) = (["", "k", "M", "G", "T"][power], 1000f64.powi(power as i32));
        Some(match (is_bytes, amount) {
            (false, _) => Self { label: format!("{prefix}b/s"), measure: "rate", size },
            (true, Some(_)) => Self { label: format!("{prefix}B/s"), measure: "rate", size: 8.0 * size },
            (true, None) => Self { label: format!("{prefix}B"), measure: "volume", size: 8.0 * size },
        })
    }

    /// The unit that a header names, in brackets or as a word: `Traffic (Gb/s)`, `rate_mbps`.
    pub fn named_in(header: &str) -> Option<Self> {
        let words = header.split(|letter: char| letter.is_whitespace() || "()[]_,:".contains(letter));
        words.filter(|word| word.len() > 1 && !word.starts_with(['u', 'U'])).rev().find_map(Self::parse)
    }

    /// A value in this unit, in the other one.
    pub fn convert(&self, value: f64, other: &Self) -> Option<f64> {
        match (self.measure == other.measure, self.size == other.size) {
            (false, _) => None,
            (true, true) => Some(value),
            // Fifteen digits make 1.1 Gb/s exactly 1100 Mb/s.
            (true, false) => format!("{:.14e}", value * self.size / other.size).parse().ok(),
        }
    }
}
