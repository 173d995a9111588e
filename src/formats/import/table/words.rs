//! The words that people put in headers, titles and totals.

use crate::formats::figure::{Unit, parse_unit};
use crate::formats::import::names::{key, whole_number};

pub const FROM: &str =
    "from source src origin orig ingress sender von quelle de origine origen desde da";
pub const TO: &str = "to target tgt destination dest dst egress sink receiver remote nach ziel senke vers à destino hasta";
/// What may stand beside the word for an end.
pub const FILLERS: &str =
    "node id name site city pop router object code station location no index label knoten";

pub const TRAFFIC: &str =
    "value demand demands traffic wert bedarf verkehr valeur trafic valor tráfico";
pub const BANDWIDTH: &str = "bandwidth bw bitrate rate throughput débit bandbreite 带宽";
pub const AMOUNT: &str = "volume amount flow load";
/// Words for traffic only where no column has a better one.
pub const VAGUE: &str = "size width weight";
const COUNT: &str = "quantity qty count units n nb num pcs circuits channels wavelengths lambdas services \
    ports links interfaces multiplier stück anzahl menge nombre quantité cantidad waves aantal antal \
    ilość liczba quantità quantidade 数量";
pub const CAPACITY: &str = "capacity cap speed kapazität capacité capacidad capacità capacidade capaciteit \
    kapacita kapacitet przepustowość";
pub const COST: &str = "cost costs price kosten coût coste";
pub const BASE: &str = "base background";
pub const TIME: &str = "time timestamp datetime date year month week day hour quarter period interval epoch \
    snapshot scenario case forecast season timestep step t ts zeit datum jahr année heure fecha año";
/// Words that make a column a label, unless it names a unit of traffic too.
const LABEL: &str =
    "id ref name no nr number index type class unit date time timestamp year priority vlan port";
/// What is measured in a network, and is neither traffic nor capacity.
pub const MEASURE: &str = "length lengths distance distances dist km miles delay delays latency rtt ms hops \
    loss attenuation db dbm osnr power spacing system metric igp ospf utilisation utilization availability \
    percent population latitude longitude entfernung länge longueur distancia";
/// What is worked out from a row of figures.
pub const STATISTIC: &str =
    "average avg mean median max maximum min minimum peak stdev std growth cagr share ratio rank";
const MONTHS: &str = "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july \
    august september october november december mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday";
/// What stands before the number of a period.
const PERIODS: &str = "y yr year fy q quarter m month w wk week day h hour t period";
const TOTAL: &str = "total totals subtotal sum summe gesamt gesamtergebnis somme totale totaal suma razem σ 合計 合计 итого";

/// A cell's words, in lower case, without what stands in brackets. `srcNode1` has three.
pub fn words(cell: &str) -> Vec<String> {
    all_words(before_brackets(cell))
}

fn before_brackets(cell: &str) -> &str {
    cell.split(['(', '[']).next().unwrap_or_default()
}

pub fn all_words(cell: &str) -> Vec<String> {
    spaced(cell).split_whitespace().map(str::to_owned).collect()
}

fn spaced(cell: &str) -> String {
    let mut spaced = String::with_capacity(32);
    let mut before = ' ';
    for letter in cell.chars().take(100) {
        let starts_word = before.is_lowercase() && letter.is_uppercase()
            || before.is_alphabetic() && letter.is_numeric();
        spaced.extend(starts_word.then_some(' '));
        spaced.extend(
            (if letter.is_alphanumeric() {
                letter
            } else {
                ' '
            })
            .to_lowercase(),
        );
        before = letter;
    }
    spaced
}

pub fn is_among(word: &str, vocabulary: &str) -> bool {
    vocabulary
        .as_bytes()
        .split(|&byte| byte == b' ')
        .any(|known| known == word.as_bytes())
}

fn lower(cell: &str) -> String {
    cell.chars()
        .take(100)
        .flat_map(char::to_lowercase)
        .collect()
}

/// Whether the cell has a word of the vocabulary, however its capitals fall.
pub fn says(cell: &str, vocabulary: &str) -> bool {
    let has_word = |cell: &str| {
        spaced(before_brackets(cell))
            .split(' ')
            .any(|word| !word.is_empty() && is_among(word, vocabulary))
    };
    let has_inner_capital = || cell.chars().take(100).skip(1).any(char::is_uppercase);
    cell.chars().take(100).any(char::is_alphabetic)
        && (has_word(cell) || has_inner_capital() && has_word(&lower(cell)))
}

/// Whether it has one, be it in brackets.
pub fn mentions(cell: &str, vocabulary: &str) -> bool {
    says(cell, vocabulary)
        || all_words(&lower(cell))
            .iter()
            .any(|word| is_among(word, vocabulary))
}

/// Whether the cell has a word of the vocabulary, and otherwise only fillers.
pub fn says_only(cell: &str, vocabulary: &str) -> bool {
    if cell.len() >= 100 || !cell.contains(char::is_alphanumeric) {
        return false;
    }
    let glued = |word: &str| {
        let mut stems = FILLERS
            .split(' ')
            .filter_map(|filler| word.strip_suffix(filler));
        stems.any(|stem| is_among(stem, vocabulary))
    };
    let fits = |words: Vec<String>| {
        let is_key = |word: &String| is_among(word, vocabulary) || glued(word);
        words.iter().any(is_key)
            && words
                .iter()
                .all(|word| is_key(word) || is_among(word, FILLERS) || word == "end")
    };
    (fits(words(cell)) || fits(words(&lower(cell)))) && Unit::named_in(cell).is_none()
}

/// Whether it is one of 2G to 6G, the generations of mobile networks.
pub fn is_generation(word: &str) -> bool {
    matches!(word.as_bytes(), [b'2'..=b'6', b'G'])
}

/// The label without a unit in brackets.
pub fn without_unit(label: &str) -> &str {
    let unit = label
        .rsplit_once(['(', '['])
        .filter(|(_, unit)| Unit::named_in(unit).is_some());
    unit.map_or(label, |(name, _)| name.trim_end())
}

/// The unit that a column's header names. It may be a line rate that the column counts, as in `# 10GE`.
pub fn unit(heading: &str) -> Option<Unit> {
    let counted = || {
        let words =
            heading.split(|letter: char| letter.is_whitespace() || "()[]_,:#".contains(letter));
        let mut rates = words
            .take(20)
            .filter(|word| !is_generation(word))
            .filter_map(|word| match word {
                "GE" | "GbE" | "GigE" => parse_unit("1GE"),
                _ => parse_unit(word.trim_start_matches(['x', '×'])),
            });
        rates.find(|unit| unit.is_line_rate)
    };
    // `STM 16` is two words.
    let spaced_rate = || {
        let words: Vec<&str> = heading.split([' ', '_']).take(20).collect();
        words.windows(2).find_map(|pair| {
            Unit::parse(&pair.concat()).filter(|unit| unit.is_line_rate && pair[0].len() > 1)
        })
    };
    let named = Unit::named_in(heading);
    named
        .clone()
        .filter(Unit::is_rate)
        .or_else(counted)
        .or_else(spaced_rate)
        .or(named)
}

/// The unit that a title names. A line rate must stand alone, in brackets or after `in`: an
/// `STM-16 ring` does not count its traffic in STM-16.
pub fn unit_in_title(title: &str) -> Option<Unit> {
    let apart = || {
        let tail = title
            .rsplit_once(['(', '['])
            .or_else(|| title.rsplit_once(" in "));
        Unit::parse(
            tail.map_or(title, |(_, tail)| tail)
                .trim_end_matches([')', ']']),
        )
    };
    Unit::named_in(title)
        .filter(|unit| !unit.is_line_rate && !unit.is_count())
        .or_else(apart)
}

/// Whether a header is that of labels, or of figures that are no traffic.
pub fn names_other(cell: &str) -> bool {
    let has_rate = || unit(cell).is_some_and(|unit| unit.is_rate());
    [COST, BASE, "share"]
        .iter()
        .any(|vocabulary| says(cell, vocabulary))
        || cell.contains(['%', '€', '$', '£'])
        || says(cell, MEASURE) && !(says(cell, TRAFFIC) && has_rate())
        || (mentions(cell, MEASURE) || says(cell, LABEL) && !counts_of(cell)) && !has_rate()
}

/// `Number of circuits`, `No. of links`, `# circuits`.
fn counts_of(cell: &str) -> bool {
    says(cell, "no nr number") && says(cell, "of") || cell.starts_with("# ")
}

pub fn names_count(cell: &str) -> bool {
    let is_bare = matches!(&*lower(cell), "number" | "no" | "no." | "#");
    is_bare || (counts_of(cell) || says(cell, COUNT)) && !names_other(cell)
}

/// Whether a header is that of a column of traffic.
pub fn names_value(cell: &str) -> bool {
    let has_word = || {
        [TRAFFIC, BANDWIDTH, AMOUNT, VAGUE, COUNT]
            .iter()
            .any(|words| says(cell, words))
    };
    (has_word() || unit(cell).is_some()) && !names_other(cell) && !says(cell, CAPACITY)
}

/// Whether a label is that of a total: `Total`, `Grand total`, `Sum out`, but not `Total Paris`.
pub fn is_total(label: &str) -> bool {
    let is_filler = |word: &String| {
        is_among(
            word,
            "grand row column in out sent received traffic demand général",
        )
    };
    label.len() < 30 && {
        let words = words(&lower(label));
        words.iter().any(|word| is_among(word, TOTAL))
            && words
                .iter()
                .all(|word| is_among(word, TOTAL) || is_filler(word))
    }
}

/// Whether a label has the word for a total in it, as that of a subtotal does.
pub fn mentions_total(label: &str) -> bool {
    says(label, TOTAL) || label.eq_ignore_ascii_case("all")
}

/// Whether a label beside a matrix is that of something other than a node.
pub fn names_statistic(label: &str) -> bool {
    let others = "no nr id index code count number subscribers users customers inhabitants households sites ports lat lon";
    let is_known = |word: &String| {
        [STATISTIC, MEASURE, COST, CAPACITY, TIME, others]
            .iter()
            .any(|words| is_among(word, words))
    };
    let is_filler = |word: &String| {
        is_among(
            word,
            "of per in out row column site node traffic factor rate",
        )
    };
    let words = words(&lower(label));
    label.contains('%')
        || label == "#"
        || label.len() > 1
            && words.iter().any(is_known)
            && words.iter().all(|word| is_known(word) || is_filler(word))
}

/// Whether a header names a period: `2031`, `Traffic Q2`, `March`, `Year 3`.
pub fn names_period(heading: &str) -> bool {
    let words = all_words(heading);
    let is_numbered = words
        .windows(2)
        .any(|pair| is_among(&pair[0], PERIODS) && pair[1].parse::<u16>().is_ok());
    is_moment(heading)
        || words.iter().any(|word| is_among(word, MONTHS))
        || is_numbered && unit(heading).is_none_or(|unit| !unit.is_line_rate)
}

/// The words of a header that say something other than its period.
pub fn without_period(heading: &str) -> Vec<String> {
    let is_of_period = |word: &String| {
        word.starts_with(char::is_numeric)
            || [MONTHS, PERIODS, "actual forecast plan"]
                .iter()
                .any(|words| is_among(word, words))
    };
    words(heading)
        .into_iter()
        .filter(|word| !is_of_period(word))
        .collect()
}

pub fn is_year(cell: &str) -> bool {
    cell.len() == 4
        && cell
            .parse()
            .is_ok_and(|year: u32| (1990..2100).contains(&year))
}

/// Whether the cell is a date or a time of day, or has one in it: `2031-03-02`, `2/3/31`, `20:15`, `Q1 2031`.
pub fn is_moment(cell: &str) -> bool {
    let runs: Vec<&str> = cell
        .splitn(9, |letter: char| !letter.is_ascii_digit())
        .collect();
    let is_clock = cell.contains(':')
        && runs
            .windows(2)
            .any(|run| matches!((run[0].len(), run[1].len()), (1 | 2, 2)));
    let is_short_date =
        runs.len() == 3 && runs.iter().all(|run| run.len() == 2) && !cell.contains(',');
    cell.len() <= 40 && (is_clock || is_short_date || runs.iter().any(|run| is_year(run)))
}

/// Whether these are the headers that a program makes up: 0, 1, 2 from pandas, or V1, V2, V3 from R.
pub fn are_default<'a>(labels: impl Iterator<Item = &'a str> + Clone) -> bool {
    let counts = |stem: &str, first: u64| {
        let number = |label: &str| whole_number(&key(label.strip_prefix(stem)?));
        labels
            .clone()
            .zip(first..)
            .all(|(label, expected)| number(label) == Some(expected))
    };
    let stems = ["", "V", "X", "Var", "Column", "Column ", "Unnamed: "];
    labels.clone().nth(1).is_some() && stems.iter().any(|stem| counts(stem, 0) || counts(stem, 1))
}
