//! Text for people: figures, tables and messages. Users' names never reach the
//! terminal raw.

use std::io::{self, IsTerminal, Write};

use comfy_table::{CellAlignment, Table, presets};
use ringroute::ring::fits;
use ringroute::words::{self, ISOLATES};

/// Writes a line to standard error. If that is closed, there is nobody left to
/// tell.
pub fn tell(kind: &str, message: &str) {
    writeln!(io::stderr(), "{kind}: {}", safe(message)).ok();
}

/// The text with escapes in place of characters that move the cursor or turn
/// the text round. The marks that isolate a name are dropped, since few
/// terminals know them.
pub fn safe(text: &str) -> String {
    escape(&text.replace(ISOLATES, ""), |_| false)
}

/// Writes a line that may hold users' names.
pub fn line(text: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{}", safe(text.trim_end()))
}

/// A sentence as it reads after a label and a colon.
pub fn uncapitalised(sentence: &str) -> String {
    let (first, rest) = sentence.split_at_checked(1).unwrap_or(("", sentence));
    first.to_lowercase() + rest
}

/// Writes a file's text exactly, unless a terminal is to show it.
pub fn file(text: &str, out: &mut impl Write) -> io::Result<()> {
    if io::stdout().is_terminal() {
        out.write_all(escape(text, |letter| letter == '\n').as_bytes())
    } else {
        out.write_all(text.as_bytes())
    }
}

fn escape(text: &str, is_kept: impl Fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for letter in text.chars() {
        if words::steers(letter) && !is_kept(letter) {
            shown.extend(letter.escape_default())
        } else {
            shown.push(letter)
        }
    }
    shown
}

/// A figure to so many significant digits. A whole part keeps all of its own.
pub fn figure(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".to_owned(),
        size if !(1e-5..1e16).contains(&size) => format!("{rounded:e}"),
        size if size >= 10f64.powi(digits as i32) => format!("{value:.0}"),
        _ => rounded.to_string(),
    }
}

/// A load, a capacity or a cost.
pub fn amount(value: f64) -> String {
    figure(value, 7)
}

/// An α, with enough digits to show on which side of 1 it lies.
pub fn ratio(alpha: f64) -> String {
    let shown = (5..if fits(alpha) { 12 } else { 17 })
        .map(|digits| figure(alpha, digits))
        .find(|shown| shown != "1");
    shown.unwrap_or("1".to_owned())
}

/// A lower bound on α, rounded down so that it stays one, and still on its own
/// side of 1.
pub fn ratio_at_least(bound: f64) -> String {
    let mut shown = (5..15).map(|digits| words::rounded_down(bound, digits));
    let shown = shown.find(|&shown| fits(shown) == fits(bound));
    figure(shown.unwrap_or(bound), 17)
}

/// A lower bound on a cost, likewise.
pub fn amount_at_least(bound: f64) -> String {
    amount(words::rounded_down(bound, 7))
}

pub fn count(number: usize, thing: &str) -> String {
    format!("{number} {thing}{}", if number == 1 { "" } else { "s" })
}

/// Writes a table. A heading that begins with `>` is that of a column set flush
/// right.
pub fn table<const N: usize>(
    headings: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
    out: &mut impl Write,
) -> io::Result<()> {
    let mut table = Table::new();
    table
        .load_preset(presets::NOTHING)
        .set_header(headings.map(|heading| heading.trim_start_matches('>')));
    table.add_rows(rows.into_iter().map(|row| row.map(|cell| safe(&cell))));
    for (column, heading) in table.column_iter_mut().zip(headings) {
        column.set_padding((0, 2));
        column.set_cell_alignment(if heading.starts_with('>') {
            CellAlignment::Right
        } else {
            CellAlignment::Left
        });
    }
    writeln!(out, "{}", table.trim_fmt())
}
