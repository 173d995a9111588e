//! Units of traffic and the names of line rates, as people write them.

use super::rates::{
    COUNTS, GIGABIT_ETHERNET, INTENSITIES, MULTIPLES, OTN, PDH, PORTS, SCALES, SDH,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// Its usual spelling.
    pub label: String,
    /// What it measures. Units convert only within one measure.
    measure: &'static str,
    /// Its size in bits, or bits a second.
    size: f64,
    /// For a circuit, its VC-12 slots. Circuits convert by these: an STM-1
    /// holds 63 E1, not 75.9.
    pub slots: Option<f64>,
    /// For a circuit of PDH, its size in E1, by which it converts to others of
    /// PDH.
    in_e1: Option<f64>,
    /// Whether it is a circuit, a container or a port: something that is
    /// counted, and has a rate.
    pub is_line_rate: bool,
}

impl Unit {
    /// Reads `Gb/s`, `mbps`, `MBITPERSEC`, `MB/s`, the `G` of `10G`, `TB`,
    /// `Erl`, `STM-16` and the like.
    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > 24 {
            return None;
        }
        let lower = text.to_ascii_lowercase().replace(' ', "");
        let singular = lower.strip_suffix('s').unwrap_or(&lower);
        if let Some(&word) = COUNTS
            .iter()
            .chain(&INTENSITIES)
            .find(|&&word| word == lower || word == singular)
        {
            return Some(Self {
                measure: word,
                ..Self::unknown(text)
            });
        } else if GIGABIT_ETHERNET.contains(&&*lower) {
            return Some(Self::gigabits());
        }
        Self::of_bits(text, &lower).or_else(|| Self::named(singular))
    }

    /// The unit of the figure that begins the name of a port, from the rest of
    /// that name.
    pub(super) fn of_port(rest: &str) -> Option<Self> {
        let rest = rest.to_ascii_lowercase().replace(['-', ' '], "");
        let is_among = |names: &str| names.split(' ').any(|name| rest.starts_with(name));
        let (_, unit) = PORTS.iter().find(|(names, _)| is_among(names))?;

        // A longer rest is a remark, which may change the meaning.
        Self::parse(unit).filter(|_| rest.len() <= 10)
    }

    pub fn megabits() -> Self {
        Self::rate("Mb/s".to_owned(), 1e6, None)
    }

    pub fn gigabits() -> Self {
        Self::rate("Gb/s".to_owned(), 1e9, None)
    }

    fn rate(label: String, size: f64, slots: Option<f64>) -> Self {
        Self {
            label,
            measure: "rate",
            size,
            slots,
            in_e1: None,
            is_line_rate: slots.is_some(),
        }
    }

    /// A unit of the user's own, which converts to itself alone.
    pub fn unknown(label: &str) -> Self {
        Self {
            label: label.to_owned(),
            measure: "",
            size: 1.0,
            slots: None,
            in_e1: None,
            is_line_rate: false,
        }
    }

    /// So many of this rate, as a unit of its own.
    pub(super) fn multiple(&self, times: f64, label: &str) -> Option<Self> {
        let unit = Self::rate(
            label.to_owned(),
            self.size * times,
            self.slots.map(|slots| slots * times),
        );
        (self.is_rate() && times > 0.0).then_some(Self {
            is_line_rate: true,
            in_e1: self.in_e1.map(|size| size * times),
            ..unit
        })
    }

    fn of_bits(text: &str, lower: &str) -> Option<Self> {
        let power = "kmgt"
            .find(lower.chars().next()?)
            .map_or(0, |index| index + 1);
        let rest = &lower[usize::from(power > 0)..];
        let amount = ["/s", "/sec", "persec", "ps"]
            .iter()
            .find_map(|ending| rest.strip_suffix(ending));

        // In `MB/s` the capital means bytes; in `MBPS` and `MB/S` it means
        // nothing.
        let says_bytes = text.contains('B')
            && (amount.is_none() || text.ends_with(|end: char| end.is_ascii_lowercase()));
        let is_bytes = match amount.unwrap_or(rest) {
            "b" if power > 0 || amount.is_some() => says_bytes,
            "bit" | "bits" => false,
            "byte" | "bytes" => true,
            "" if power > 1
                && amount.is_none()
                && text.starts_with(|first: char| first.is_ascii_uppercase()) =>
            {
                false
            }
            _ => return None,
        };

        let prefix = ["", "k", "M", "G", "T"][power];
        let size = 1000f64.powi(power as i32);
        Some(match (is_bytes, amount) {
            (false, _) => Self::rate(format!("{prefix}b/s"), size, None),
            (true, Some(_)) => Self::rate(format!("{prefix}B/s"), 8.0 * size, None),
            (true, None) => Self {
                measure: "volume",
                ..Self::rate(format!("{prefix}B"), 8.0 * size, None)
            },
        })
    }

    /// A circuit or a container, by its name in lower case.
    fn named(lower: &str) -> Option<Self> {
        if !lower.contains(|letter: char| letter.is_ascii_digit()) {
            return None;
        }
        // `VC-4-7v` is seven VC-4, virtually concatenated.
        if let Some((member, count)) = lower
            .strip_suffix('v')
            .and_then(|rest| rest.rsplit_once('-'))
        {
            let member = Self::named(member).filter(Self::is_sdh)?;
            let count: u8 = count.parse().ok()?;
            return member.multiple(count.into(), &format!("{}-{count}v", member.label));
        }

        let name = plain(lower);
        Self::of_otn(&name).or_else(|| Self::circuit(&name))
    }

    fn of_otn(name: &str) -> Option<Self> {
        let order = name.strip_prefix("odu").or(name.strip_prefix("otu"))?;
        let rate = match order.strip_prefix('c') {
            Some(hundreds) => 100.0 * f64::from(hundreds.parse::<u8>().ok()?),
            None => OTN.iter().find(|(known, _)| *known == order)?.1,
        };
        let label = name[..3].to_ascii_uppercase() + &order.replace('c', "C");
        Self::gigabits().multiple(rate, &label)
    }

    fn circuit(name: &str) -> Option<Self> {
        let unit = |label: &str, rate: f64, slots| {
            Self::rate(label.to_owned(), tidy(rate * 1e6), Some(slots))
        };
        if let Some(&(label, rate, slots, size)) = PDH.iter().find(|row| plain(row.0) == name) {
            return Some(Self {
                in_e1: Some(size),
                ..unit(label, rate, slots)
            });
        }
        if let Some(&(label, rate, slots)) = SDH.iter().find(|row| plain(row.0) == name) {
            return Some(unit(label, rate, slots));
        }

        MULTIPLES.iter().find_map(|&(stem, rate, slots, factors)| {
            let factor = name.strip_prefix(&plain(stem))?.trim_end_matches('c');
            let factor = factor
                .parse()
                .ok()
                .filter(|factor| factors.contains(factor))?;
            let times = f64::from(factor);
            Some(unit(
                &format!("{stem}{factor}"),
                rate * times,
                slots * times,
            ))
        })
    }

    /// What the name of a line rate stands for: `STM-16`, `ODU2`, `GE`, `FE`.
    pub fn line_rate(name: &str) -> Option<(f64, Self)> {
        match &*Some(name)
            .filter(|name| name.len() <= 14)?
            .to_ascii_lowercase()
        {
            "fe" => Some((0.1, Self::gigabits())),
            lower if GIGABIT_ETHERNET.contains(&lower) => Some((1.0, Self::gigabits())),
            lower if lower.starts_with("fc") => {
                // FC-800 is named for its MB/s, and is the same as FC8.
                let figure = lower[2..]
                    .trim_matches(['-', ' ', 'g'])
                    .parse::<u16>()
                    .ok()?;
                let rate = if figure % 100 == 0 {
                    figure / 100
                } else {
                    figure
                };
                let is_known = rate.is_power_of_two() && figure >= 8;
                is_known.then(|| (rate.into(), Self::gigabits()))
            }
            lower => Some((1.0, Self::named(lower)?)),
        }
    }

    /// The unit that a header names, in brackets or as a word:
    /// `Traffic (Gb/s)`, `rate_mbps`.
    pub fn named_in(header: &str) -> Option<Self> {
        let words =
            header.split(|letter: char| letter.is_whitespace() || "()[]_,:".contains(letter));
        let may_be_unit = |word: &&str| {
            word.len() > 1 && !word.starts_with(['u', 'U']) && !word.eq_ignore_ascii_case("ge")
        };
        let unit = words
            .clone()
            .filter(may_be_unit)
            .rev()
            .find_map(Self::parse)?;
        let scale = |word: &str| {
            SCALES
                .iter()
                .find(|(known, _)| known.eq_ignore_ascii_case(word))
        };
        Some(
            words
                .filter_map(scale)
                .next()
                .map_or(unit.clone(), |&(_, times)| unit.times(times)),
        )
    }

    /// So many of a plain unit: a thousand Mb/s are a Gb/s.
    fn times(self, times: f64) -> Self {
        let size = self.size * times;
        let mut usual = ["kb/s", "Mb/s", "Gb/s", "Tb/s"]
            .into_iter()
            .filter_map(Self::parse);
        let usual = usual.find(|unit| unit.measure == self.measure && unit.size == size);
        match usual {
            _ if self.is_line_rate => self,
            Some(unit) => unit,
            None => Self::unknown(&format!("{times} {}", self.label)),
        }
    }

    /// Whether it counts things whose rate it does not give, such as channels.
    pub fn is_count(&self) -> bool {
        COUNTS.contains(&self.measure)
    }

    /// Whether it is a container or a frame of SDH or SONET.
    pub fn is_sdh(&self) -> bool {
        self.slots.is_some() && self.in_e1.is_none()
    }

    /// The unit as SDH carries it, so that all circuits convert to it by their
    /// slots.
    pub fn in_sdh(&self) -> Self {
        Self {
            in_e1: None,
            ..self.clone()
        }
    }

    /// The same unit, under another name.
    pub fn spelt(mut self, label: &str) -> Self {
        label.clone_into(&mut self.label);
        self
    }

    pub fn is_rate(&self) -> bool {
        self.measure == "rate"
    }

    /// The unit in which to add up figures in these units. Circuits of an STM-1
    /// or less are counted, in the smallest; other line rates are taken in the
    /// first plain unit, or else in Gb/s.
    pub fn common(units: &[Self]) -> Option<Self> {
        let slots = |unit: &Self| unit.slots.unwrap_or(0.0);
        let smallest = units.iter().min_by(|a, b| slots(a).total_cmp(&slots(b)))?;
        let is_counted = |slots: f64| slots < 63.0 || slots == 63.0 && units.len() == 1;
        if smallest.slots.is_some_and(is_counted) {
            let has_sdh = units.iter().any(Self::is_sdh);
            return Some(if has_sdh {
                smallest.in_sdh()
            } else {
                smallest.clone()
            });
        }
        Some(
            units
                .iter()
                .find(|unit| !unit.is_line_rate)
                .cloned()
                .unwrap_or_else(Self::gigabits),
        )
    }

    /// A value in this unit, in the other one.
    pub fn convert(&self, value: f64, other: &Self) -> Option<f64> {
        let as_circuits = self.in_e1.zip(other.in_e1).or(self.slots.zip(other.slots));
        let (own, others) = as_circuits.unwrap_or((self.size, other.size));
        let is_comparable = match self.measure {
            "" => self.label.eq_ignore_ascii_case(&other.label),
            measure => measure == other.measure,
        };
        is_comparable.then(|| {
            if own == others {
                value
            } else {
                tidy(value * own / others)
            }
        })
    }
}

/// A name as all its spellings have it.
fn plain(name: &str) -> String {
    name.to_ascii_lowercase().replace(['-', '_', ' '], "")
}

/// The value to fifteen digits, which make 1.1 Gb/s exactly 1100 Mb/s.
pub fn tidy(value: f64) -> f64 {
    if value.fract() == 0.0 {
        value
    } else {
        crate::words::rounded(value, 15)
    }
}
