//! The layout of the report's workbook, as far as its writer and its reader
//! must agree on it.
//!
//! Three sheets hold the ring: its demands, its edges, and all other keys of
//! the instance file. Their first columns are the ring's own figures. The
//! columns after them are results, and are not read.

use serde_json::Value;

use crate::words::steers;

pub const DEMANDS: &str = "Demands";
pub const LINKS: &str = "Links";
pub const RING: &str = "Ring";

/// The first row under the heading of the sheet [`RING`]. It tells this
/// workbook from any other.
pub const MARK: [&str; 2] = ["workbook", "ringroute/1"];

/// A column of the ring's own figures: its key in the instance file, and its
/// title. A title that ends in `*` is followed by the unit.
pub type Column = (&'static str, &'static str);

pub const DEMAND_COLUMNS: [Column; 10] = [
    ("from", "From"),
    ("to", "To"),
    ("value", "Traffic*"),
    ("name", "Name"),
    ("pin", "Pin"),
    ("route", "Route in service"),
    ("protection", "Protection"),
    ("max_length", "Limit in km"),
    ("channels", "Lit channels"),
    ("share", "Share"),
];

/// They follow the columns `From`, `To` and `Direction`.
pub const EDGE_COLUMNS: [Column; 3] = [
    ("capacity", "Capacity*"),
    ("base_load", "Base load*"),
    ("widening_cost", "Unit cost"),
];

/// Follows those, on a ring with lengths.
pub const LENGTH_COLUMN: Column = ("length", "Length in km");

/// The keys of a demand that hold a figure. The others hold text.
pub const FIGURE_KEYS: [&str; 3] = ["value", "max_length", "share"];

/// The keys on the sheet [`RING`] that hold a list, with one entry in each
/// cell.
pub const LIST_KEYS: [&str; 6] = ["nodes", "circuits", "modules", "cut", "blocked", "down"];

/// A name as a cell holds it. One that a spreadsheet would trim or damage is
/// written as a JSON string.
pub fn encode(text: &str) -> String {
    let is_plain = !text.is_empty()
        && text.trim() == text
        && !text.starts_with(['"', '\''])
        && !text.contains("_x")
        && !text
            .chars()
            .any(|letter| steers(letter) || (letter.is_whitespace() && letter != ' '));
    if is_plain {
        text.to_owned()
    } else {
        quote(text)
    }
}

/// A JSON string in ASCII, without the `_x` that begins an escape in xlsx.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for unit in text.encode_utf16() {
        match char::from_u32(unit.into()) {
            Some(letter @ ' '..='~') if !matches!(letter, '"' | '\\' | '_') => quoted.push(letter),
            _ => quoted += &format!("\\u{unit:04x}"),
        }
    }
    quoted + "\""
}

/// The name that a cell holds.
pub fn decode(cell: &str) -> String {
    serde_json::from_str(cell).unwrap_or_else(|_| cell.to_owned())
}

/// A list or an object as JSON that a cell keeps as it is.
pub fn nested(value: &Value) -> String {
    let joined = |parts: Vec<String>| parts.join(", ");
    match value {
        Value::String(text) if encode(text) == *text => value.to_string(),
        Value::String(text) => quote(text),
        Value::Array(entries) => format!("[{}]", joined(entries.iter().map(nested).collect())),
        Value::Object(entries) => {
            let entry = |(key, value): (&String, &Value)| {
                format!("{}: {}", nested(&Value::from(key.as_str())), nested(value))
            };
            format!("{{{}}}", joined(entries.iter().map(entry).collect()))
        }
        other => other.to_string(),
    }
}
