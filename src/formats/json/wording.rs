//! Turns the JSON parser's messages into plain words.

use crate::ring::InputError;

/// The most characters of a user's text that a message repeats.
const EXCERPT: usize = 40;

/// The parser's words for what it found, and ours.
const FOUND: [(&str, &str); 7] = [
    ("string ", "the text "),
    ("integer ", "the number "),
    ("floating point ", "the number "),
    ("boolean ", ""),
    ("sequence", "a list"),
    ("map", "an object"),
    ("null", "null"),
];

/// The parser's words for a fault of syntax, and ours.
const SYNTAX: [(&str, &str); 7] = [
    (
        "EOF while",
        "it ends too early; the file may be cut short, or lack a closing bracket",
    ),
    ("trailing comma", "a comma stands before a closing bracket"),
    (
        "trailing characters",
        "more text follows the closing bracket",
    ),
    (
        "key must be a string",
        "a key needs straight double quotes, and comments are not allowed",
    ),
    (
        "expected value",
        "expected a number, a list, an object or text in straight double quotes",
    ),
    ("expected ident", "text needs straight double quotes"),
    (
        "control character",
        "a text holds a line break or a tab; is a closing quote missing?",
    ),
];

/// A user's text in quotes, with control characters escaped, and cut short if
/// it is long.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(EXCERPT) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// The error at `path`, in plain words.
pub fn explain(path: &str, error: &serde_json::Error) -> InputError {
    let path = path.trim_matches(['.', '?']);
    let line = error.line();

    // serde_json ends its message with the place, which we word ourselves.
    let whole = error.to_string();
    let (message, _) = whole.rsplit_once(" at line ").unwrap_or((&whole, ""));
    let inside = |key: &str| {
        let place = format!("{path}.{}", key.trim_matches('`'));
        place.trim_start_matches('.').to_owned()
    };

    if let Some(key) = message.strip_prefix("missing field ") {
        InputError::new(inside(key), "missing")
    } else if let Some(key) = message.strip_prefix("duplicate field ") {
        InputError::new(inside(key), format!("given twice (line {line})"))
    } else if message.starts_with("number out of range") {
        InputError::new(path, "the number is above the limit of 1e15 for figures")
    } else if error.is_data() {
        InputError::new(path, format!("{} (line {line})", mismatch(message)))
    } else {
        bad_syntax(path, error, message)
    }
}

fn bad_syntax(path: &str, error: &serde_json::Error, message: &str) -> InputError {
    let mut place = format!("line {}, column {}", error.line(), error.column());
    if !path.is_empty() {
        place += &format!(", in {path}");
    }

    let known = SYNTAX
        .iter()
        .find(|(theirs, _)| message.starts_with(theirs));
    let cause = known.map_or(message, |(_, ours)| ours);
    InputError::new(place, format!("not valid JSON: {cause}"))
}

/// serde's "invalid type: …, expected …", without the names of Rust's types.
fn mismatch(message: &str) -> String {
    let Some((found, expected)) = message.rsplit_once(", expected ") else {
        return message.to_owned();
    };

    let expected = match expected {
        "f64" => "a number",
        "usize" | "u32" | "u64" => "a whole number, 0 or more",
        "a string" => "text in quotes",
        "a boolean" => "true or false",
        "a sequence" => "a list",
        other if other.starts_with("struct ") || other == "a map" => "an object",
        other => other,
    };
    let expected = expected.replace('`', "\"");

    let found = found.trim_start_matches("invalid type: ");
    let found = found.trim_start_matches("invalid value: ");
    format!("expected {expected}, but found {}", found_in_words(found))
}

fn found_in_words(found: &str) -> String {
    for (theirs, ours) in FOUND {
        if let Some(value) = found.strip_prefix(theirs) {
            let letters = value.chars().filter(|&letter| letter != '`');
            let shown: String = letters.take(EXCERPT).collect();
            return format!("{ours}{shown}");
        }
    }

    match found.strip_prefix("unknown variant ") {
        Some(word) => excerpt(word.trim_matches('`')),
        None => "a list".to_owned(),
    }
}
