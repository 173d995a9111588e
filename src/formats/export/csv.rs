//! Rows as CSV that a spreadsheet takes as they are meant: text stays text, and
//! figures have no noise.

use crate::words::{ISOLATES, rounded};

/// A sum of figures is right to about this many digits.
const SURE_DIGITS: usize = 12;
/// Rounding to those digits may change a figure by this part, and no more, to
/// count as dropping noise.
const NOISE: f64 = 1e-14;

/// The lines of a file. Cells are written as they come, so text needs [`guard`]
/// first.
pub(crate) fn csv(header: &[String], rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut file = String::new();
    for row in std::iter::once(header.to_vec()).chain(rows) {
        let cells: Vec<String> = row.into_iter().map(quoted).collect();
        file += &cells.join(",");
        file.push('\n');
    }
    file
}

/// Spreadsheets also split at semicolons and tabs, and the part after one could
/// be taken for a formula. The `csv` crate quotes for one delimiter alone.
fn quoted(cell: String) -> String {
    if cell.contains([',', ';', '\t', '"', '\r', '\n']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell
    }
}

/// Whether, past any apostrophes, the text begins as a formula or a comment
/// does. Counting those that are there already is what lets the reader take
/// exactly one away.
pub fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@', '#', '\t', '\r', '\n', ' '])
}

/// The text, after an apostrophe if a spreadsheet would run it as a formula.
pub(crate) fn guard(text: &str) -> String {
    if needs_guard(text) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// A heading, with the unit if there is one.
pub(crate) fn heading(title: &str, unit: Option<&str>) -> String {
    match unit {
        Some(unit) => format!("{title} ({unit})"),
        None => title.to_owned(),
    }
}

/// A figure that was worked out, without the noise of floating point: 99.4 for
/// 99.39999999999999. One that really has many digits keeps them all.
pub(crate) fn tidy(value: f64) -> f64 {
    let short = rounded(value, SURE_DIGITS);
    if (short - value).abs() <= NOISE * value.abs() {
        short
    } else {
        value
    }
}

/// `after − before`, without the noise that the two larger figures leave in it.
pub(crate) fn tidy_difference(after: f64, before: f64) -> f64 {
    let difference = after - before;
    let noise = NOISE * after.abs().max(before.abs());
    if difference.abs() <= noise {
        return 0.0;
    }
    let mut shorter = (1..=SURE_DIGITS).map(|digits| rounded(difference, digits));
    shorter
        .find(|short| (short - difference).abs() <= noise)
        .unwrap_or(difference)
}

/// A cell of a table: a figure that was worked out, or text for people.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub(crate) enum Entry {
    Figure(f64),
    Text(String),
}

/// Any table. A short row is filled up with empty cells.
#[cfg_attr(
    not(all(feature = "wasm", feature = "import")),
    allow(dead_code, reason = "the page's tables")
)]
pub(crate) fn table_csv(head: &[String], rows: Vec<Vec<Entry>>) -> String {
    let text = |text: &str| guard(&text.replace(ISOLATES, ""));
    let head: Vec<String> = head.iter().map(|title| text(title)).collect();
    let row = |entries: Vec<Entry>| {
        let cells = entries.into_iter().map(|entry| match entry {
            Entry::Figure(figure) => tidy(figure).to_string(),
            Entry::Text(words) => text(&words),
        });
        let mut cells: Vec<String> = cells.collect();
        cells.resize(head.len(), String::new());
        cells
    };
    csv(&head, rows.into_iter().map(row))
}
