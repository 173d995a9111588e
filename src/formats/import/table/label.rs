//! A header, a title or a cell as words, and what they mean.

use super::vocabulary::*;
use crate::formats::figure::{narrow, parse_unit};
use crate::formats::import::{Unit, key, whole_number};

/// How many letters of a text are looked at.
const LETTERS: usize = 200;

/// The words that call a column traffic.
pub const FLOW: Meaning = TRAFFIC | VALUE | BANDWIDTH | RATE | AMOUNT;

#[derive(Clone, Default)]
pub struct Label {
    pub text: String,
    /// In lower case, each with its meanings. `srcNode1` has three.
    pub words: Vec<(String, Meaning)>,
    /// How many of them stand before any bracket.
    plain: usize,
}

impl Label {
    pub fn of(text: &str) -> Self {
        let text: String = text.chars().take(LETTERS).map(narrow).collect();
        let bracket = text.find(['(', '[']).filter(|&at| at > 0);
        let (before, inside) = text.split_at(bracket.unwrap_or(text.len()));

        let mut words = words_of(before);
        let plain = words.len();
        words.extend(words_of(inside));
        Self { text, words, plain }
    }

    /// The words before any bracket.
    pub fn said(&self) -> &[(String, Meaning)] {
        &self.words[..self.plain]
    }

    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    pub fn says(&self, meaning: Meaning) -> bool {
        self.word_for(meaning).is_some()
    }

    /// Its first word of that meaning, outside any bracket.
    pub fn word_for(&self, meaning: Meaning) -> Option<&str> {
        let (word, _) = self.said().iter().find(|word| word.1 & meaning != 0)?;
        Some(word)
    }

    pub fn says_word(&self, word: &str) -> bool {
        self.said().iter().any(|own| own.0 == word)
    }

    /// Whether it has a word of that meaning, be it in brackets.
    pub fn mentions(&self, meaning: Meaning) -> bool {
        self.words.iter().any(|word| word.1 & meaning != 0)
    }

    /// Whether it has a word of that meaning, and otherwise only fillers.
    pub fn says_only(&self, meaning: Meaning, fillers: Meaning) -> bool {
        let mut words = self.said().iter();
        self.says(meaning) && words.all(|word| word.1 & (meaning | fillers) != 0)
    }

    /// The meaning of all its words run together, as those of `one-way` or
    /// `A to Z`.
    pub fn joined(&self) -> Meaning {
        meaning(&self.words.iter().map(|word| &*word.0).collect::<String>())
    }

    /// The unit that a header names. It may be a line rate that the column
    /// counts, as in `# 10GE`.
    pub fn unit(&self) -> Option<Unit> {
        let is_gap = |letter: char| letter.is_whitespace() || "()[]_,:#".contains(letter);
        let pieces: Vec<&str> = self
            .text
            .split(is_gap)
            .filter(|it| !it.is_empty())
            .collect();

        let counted = || pieces.iter().find_map(|piece| counted_rate(piece));
        let spaced = || {
            let pairs = pieces.windows(2).filter(|pair| pair[0].len() > 1);
            pairs
                .filter_map(|pair| Unit::parse(&pair.concat()))
                .find(|unit| unit.is_line_rate)
        };
        let glued = || pieces.iter().find_map(|piece| glued_rate(piece));
        // A G or an M alone could be anything, but not after a word for a rate.
        let short = || {
            let (last, _) = self
                .words
                .last()
                .filter(|_| self.says(FLOW | CAPACITY | SPEED))?;
            let prefix = last.strip_suffix('b').unwrap_or(last);
            let is_prefix = matches!(prefix, "g" | "m") || prefix == "t" && self.says(CAPACITY);
            Unit::parse(&format!("{prefix}bps")).filter(|_| is_prefix)
        };

        let named = Unit::named_in(&self.text);
        let rate = named.clone().filter(Unit::is_rate);
        rate.or_else(counted)
            .or_else(spaced)
            .or_else(glued)
            .or(named)
            .or_else(short)
    }

    /// The unit that a title names. A line rate must stand alone, in brackets
    /// or after `in`: an `STM-16 ring` does not count its traffic in STM-16.
    pub fn unit_as_title(&self) -> Option<Unit> {
        let text = &self.text;
        let tail = text.rsplit_once(['(', '[']).or(text.rsplit_once(" in "));
        let tail = tail.map_or(&**text, |(_, tail)| tail);
        let plain = Unit::named_in(text).filter(|unit| !unit.is_line_rate && !unit.is_count());
        plain.or_else(|| Unit::parse(tail.trim_end_matches([')', ']'])))
    }

    /// Whether it heads an end with that meaning: `Source`, `src_node_id`.
    pub fn names_end(&self, meaning: Meaning) -> bool {
        self.says_only(meaning, PLACE) && Unit::named_in(&self.text).is_none()
    }

    /// Whether it heads labels, or figures that are no traffic.
    pub fn names_other(&self) -> bool {
        let has_rate = || self.unit().is_some_and(|unit| unit.is_rate());
        let is_carrier = self.says(CARRIER) && !self.says(FLOW | CAPACITY | SPEED);
        let is_label = (self.says(LABEL | NOTE) || is_carrier) && !self.says_how_many();
        let is_money_or_part = self.text.contains(['%', '€', '$', '£']) || self.says_word("share");
        is_money_or_part
            || self.says(COST | BASE)
            || self.says(MEASURE) && !(self.says(TRAFFIC) && has_rate())
            || (self.mentions(MEASURE | COST) || is_label) && !has_rate()
    }

    /// `Number of circuits`, `# circuits`, `Channel count`.
    fn says_how_many(&self) -> bool {
        self.says(NUMBER) && self.says(OF)
            || self.text.starts_with("# ")
            || self.says(COUNT | QUANTITY)
    }

    pub fn names_count(&self) -> bool {
        let is_bare = self.is("#") || self.says_only(NUMBER, 0);
        is_bare || (self.says_how_many() || self.says(CIRCUITS | MULTIPLIER)) && !self.names_other()
    }

    /// Whether it may head a column of traffic.
    pub fn names_value(&self) -> bool {
        let has_word = self.says(FLOW | VAGUE | QUANTITY | CIRCUITS | COUNT | MULTIPLIER);
        (has_word || self.unit().is_some()) && !self.names_other() && !self.says(CAPACITY | SPEED)
    }

    /// Whether it heads a period: `2031`, `Traffic Q2`, `March`, `Year 3`.
    pub fn names_period(&self) -> bool {
        let is_numbered = |pair: &[(String, Meaning)]| {
            pair[0].1 & PERIOD != 0 && pair[1].0.parse::<u16>().is_ok()
        };
        let is_rate = || self.unit().is_some_and(|unit| unit.is_line_rate);
        is_moment(&self.text)
            || self.mentions(MONTH)
            || self.words.windows(2).any(is_numbered) && !is_rate()
    }

    /// Whether, beside a matrix, it is the label of something other than a
    /// node.
    pub fn names_statistic(&self) -> bool {
        let known = STATISTIC | PEAK | MEAN | MEASURE | COST | CAPACITY | TIME | SITE_FACT;
        let is_known = self.text.len() > 1 && self.says_only(known, BESIDE_STATISTIC);
        is_known || self.text.contains('%') || self.is("#")
    }
}

fn words_of(text: &str) -> Vec<(String, Meaning)> {
    let runs = text.split(|letter: char| !letter.is_alphanumeric());
    let words = runs.filter(|run| !run.is_empty()).flat_map(split_run);
    words.map(|word| (word.clone(), meaning(&word))).collect()
}

/// The words in a run of letters and digits: `SourceNode2`, `linkcapacity`.
fn split_run(run: &str) -> Vec<String> {
    let lower = run.to_lowercase();
    if meaning(&lower) != 0 {
        return vec![lower];
    }

    let letters = run.chars().zip(run.char_indices().skip(1));
    let mut starts = letters.filter(|&(before, (_, letter))| {
        before.is_lowercase() && letter.is_uppercase()
            || before.is_alphabetic() && letter.is_numeric()
    });
    if let Some((_, (at, _))) = starts.next() {
        return [split_run(&run[..at]), split_run(&run[at..])].concat();
    }

    let is_tail = |tail: &str| {
        meaning(tail) & (PLACE | FLOW | CAPACITY | COST) != 0
            || tail.len() > 2 && Unit::parse(tail).is_some()
    };
    let mut parts = (1..lower.len().min(16)).filter_map(|at| lower.split_at_checked(at));
    match parts.find(|(stem, tail)| {
        meaning(stem) & !(PERIOD | MULTIPLIER | NO) != 0
            && stem.len() + tail.len() > 3
            && is_tail(tail)
    }) {
        Some((stem, tail)) => vec![stem.to_owned(), tail.to_owned()],
        None => vec![lower],
    }
}

/// A line rate whose circuits a column counts. 4G and 5G are generations of
/// mobile networks.
fn counted_rate(piece: &str) -> Option<Unit> {
    let rate = match piece {
        "GE" | "GbE" | "GigE" => "1GE",
        _ => piece.trim_start_matches(['x', '×']),
    };
    parse_unit(rate).filter(|unit| unit.is_line_rate && !is_generation(piece))
}

/// The rate that is run into the end of a word: `CommitRateKbps`, but not the
/// `kbps` of `peakbps`.
fn glued_rate(piece: &str) -> Option<Unit> {
    let parts = (2..piece.len().saturating_sub(2)).filter_map(|at| piece.split_at_checked(at));
    let mut parts = parts.filter(|(stem, tail)| {
        let is_camel = stem.ends_with(|last: char| last.is_lowercase() || last == '-')
            && tail.starts_with(char::is_uppercase);
        is_camel || meaning(&stem.trim_end_matches(['-', '.']).to_lowercase()) != 0
    });
    parts.find_map(|(_, tail)| Unit::parse(tail).filter(Unit::is_rate))
}

pub fn says(text: &str, meaning: Meaning) -> bool {
    Label::of(text).says(meaning)
}

/// Whether a label is that of a total: `Total`, `Grand total`, `Sum out`, but
/// not `Total Paris`.
pub fn is_total(text: &str) -> bool {
    text.len() < 30 && Label::of(text).says_only(TOTAL, BESIDE_TOTAL)
}

/// Whether a label has the word for a total in it, as that of a subtotal does.
pub fn mentions_total(text: &str) -> bool {
    says(text, TOTAL) || text.eq_ignore_ascii_case("all")
}

pub fn is_generation(text: &str) -> bool {
    matches!(text.as_bytes(), [b'2'..=b'6', b'G'])
}

/// The label without a unit in brackets, and that unit.
pub fn split_unit(text: &str) -> (&str, Option<Unit>) {
    let parts = text.rsplit_once(['(', '[', '（']);
    let parts =
        parts.map(|(name, unit)| (name.trim_end(), Unit::named_in(&unit.replace('）', ""))));
    parts
        .filter(|(_, unit)| unit.is_some())
        .unwrap_or((text, None))
}

pub fn is_year(cell: &str) -> bool {
    cell.len() == 4 && matches!(cell.parse(), Ok(1990..2100u32))
}

/// Whether the cell is a date or a time of day, or has one in it: `2031-03-02`,
/// `2/3/31`, `20:15`, `Q1 2031`.
pub fn is_moment(cell: &str) -> bool {
    let runs: Vec<&str> = cell.splitn(9, |it: char| !it.is_ascii_digit()).collect();
    let is_time = |run: &[&str]| matches!((run[0].len(), run[1].len()), (1 | 2, 2));
    let is_clock = cell.contains(':') && runs.windows(2).any(is_time);
    let is_short_date =
        runs.len() == 3 && runs.iter().all(|run| run.len() == 2) && !cell.contains(',');
    cell.len() <= 40 && (is_clock || is_short_date || runs.iter().any(|run| is_year(run)))
}

/// Whether these are the headers that a program makes up: 0, 1, 2 from pandas,
/// or V1, V2, V3 from R.
pub fn are_default<'a>(labels: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts = |stem: &str, first: u64| {
        let number = |label: &str| whole_number(&key(label.strip_prefix(stem)?));
        let mut numbered = labels.clone().zip(first..);
        numbered.all(|(label, expected)| number(label) == Some(expected))
    };
    labels.clone().nth(1).is_some()
        && DEFAULT_STEMS
            .iter()
            .any(|stem| counts(stem, 0) || counts(stem, 1))
}
