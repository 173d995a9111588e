//! The words that people put in headers, titles and totals.

use super::grid::Row;
use crate::formats::figure::Unit;

const FROM: &str = "from source src origin orig ingress sender von quelle de origine origen desde da";
const TO: &str =
    "to target tgt destination dest dst egress sink receiver remote nach ziel senke vers à destino hasta";
/// Pairs that name the ends only when both are there: `A end` and `Z end`, `node1` and `node2`.
const PAIRS: [(&str, &str); 6] =
    [("start", "end"), ("a", "z"), ("a", "b"), ("1", "2"), ("in", "out"), ("local", "peer")];
/// What may stand beside the word for an end.
const FILLERS: &str = "node id name site city pop router object code station location no index label knoten";

pub const VALUE: &str = "value demand demands traffic volume amount flow load throughput bandwidth bw bitrate rate \
    size width quantity qty weight count units wert bedarf verkehr menge valeur trafic débit valor tráfico";
pub const CAPACITY: &str = "capacity cap speed kapazität capacité capacidad";
pub const COST: &str = "cost price kosten coût coste";
pub const BASE: &str = "base background";
pub const BACKWARD: &str = "backward back reverse return ccw";
/// Words that make a column a label, or a figure that is no traffic.
pub const NOT_VALUE: &str = "id name no nr number index type class unit date time priority length distance km \
    delay latency cost price share base";
pub const LINKS_TITLE: &str = "link links interface interfaces edges topology spans ring";
pub const TRAFFIC_TITLE: &str = "demand demands traffic matrix flows";
const TOTAL: &str =
    "total totals subtotal sum summe gesamt gesamtergebnis somme totale totaal suma razem σ 合計 合计 итого";

/// A cell's words, in lower case, without what stands in brackets. `srcNode1` has three.
pub fn words(cell: &str) -> Vec<String> {
    let cell = cell.split(['(', '[']).next().unwrap_or_default();
    let (mut spaced, mut before) = (String::new(), ' ');
    for letter in cell.chars().take(100) {
        let starts_word =
            before.is_lowercase() && letter.is_uppercase() || before.is_alphabetic() && letter.is_numeric();
        spaced.extend(starts_word.then_some(' '));
        spaced.extend((if letter.is_alphanumeric() { letter } else { ' ' }).to_lowercase());
        before = letter;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

fn is_among(word: &str, vocabulary: &str) -> bool {
    vocabulary.split_whitespace().any(|known| known == word)
}

/// Whether the cell has a word of the vocabulary, however its capitals fall.
pub fn says(cell: &str, vocabulary: &str) -> bool {
    let cell = crate::formats::import::text::opening(cell);
    words(cell).iter().chain(&words(&cell.to_lowercase())).any(|word| is_among(word, vocabulary))
}

/// Whether the cell has a word of the vocabulary, and otherwise only fillers.
fn says_only(cell: &str, vocabulary: &str) -> bool {
    let glued = |word: &str| {
        FILLERS
            .split(' ')
            .filter_map(|filler| word.strip_suffix(filler))
            .any(|stem| is_among(stem, vocabulary))
    };
    let fits = |words: Vec<String>| {
        let is_key = |word: &String| is_among(word, vocabulary) || glued(word);
        words.iter().any(is_key)
            && words.iter().all(|word| is_key(word) || is_among(word, FILLERS) || word == "end")
    };
    cell.len() < 100
        && Unit::named_in(cell).is_none()
        && (fits(words(cell)) || fits(words(&cell.to_lowercase())))
}

/// Whether a header is that of a column of traffic.
pub fn names_value(cell: &str) -> bool {
    !says(cell, NOT_VALUE) && !says(cell, CAPACITY) && (says(cell, VALUE) || Unit::named_in(cell).is_some())
}

/// Whether a label is that of a total: `Total`, `Grand total`, `Sum out`, but not `Total Paris`.
pub fn is_total(label: &str) -> bool {
    let is_filler =
        |word: &String| is_among(word, "grand row column in out sent received traffic demand général");
    label.len() < 30 && {
        let words = words(&label.to_lowercase());
        words.iter().any(|word| is_among(word, TOTAL))
            && words.iter().all(|word| is_among(word, TOTAL) || is_filler(word))
    }
}

/// Whether a label has the word for a total in it, as that of a subtotal does.
pub fn mentions_total(label: &str) -> bool {
    says(label, TOTAL) || label.eq_ignore_ascii_case("all")
}

pub fn column(header: Row, is_meant: impl Fn(&str) -> bool) -> Option<usize> {
    header.cells_from(0).position(is_meant)
}

/// The columns of source and target, if the row is the header of a list.
pub fn ends(row: Row) -> Option<(usize, usize)> {
    let find = |vocabulary| column(row, |cell| says_only(cell, vocabulary));
    // `Node` beside `Remote node`.
    let plain = || column(row, |cell| says(cell, "node site router") && says_only(cell, FILLERS));
    let named = || find(FROM).or_else(plain).zip(find(TO));
    // Nodes may be named `A` and `B`, or `Node 1` and `Node 2`, so these need a word for a figure beside them.
    let paired = || {
        column(row, |cell| says(cell, VALUE) || says(cell, CAPACITY) || names_value(cell))
            .filter(|&at| at > row.margin())?;
        PAIRS.iter().find_map(|(from, to)| find(from).zip(find(to)))
    };
    named().or_else(paired).filter(|(from, to)| from != to)
}

/// The columns of name, longitude and latitude, if the row is the header of a table of nodes.
pub fn places(row: Row) -> Option<[usize; 3]> {
    let find = |vocabulary| column(row, |cell| says_only(cell, vocabulary));
    let name =
        column(row, |cell| says(cell, "name") && says_only(cell, FILLERS)).or_else(|| find(FILLERS))?;
    Some([name, find("lon long lng longitude x")?, find("lat latitude y")?])
}
