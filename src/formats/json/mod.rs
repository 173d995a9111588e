//! The instance file, and JSON in general: read with errors in plain words, and
//! written for people.

mod layout;
mod unknown;
mod wording;

use serde::Deserialize;

pub use self::layout::write;
use self::unknown::UnknownKeys;
pub(super) use self::wording::excerpt;
use super::document::{Document, FORMAT, FORMAT_2, FORMAT_3};
use crate::ring::{InputError, limits};

/// How deep lists and objects, or the elements of an XML file, may nest.
pub(super) const NESTING: usize = 64;

/// A document, and what its reader wants the user to know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// What was read.
    pub document: Document,
    /// Such as unknown keys.
    pub warnings: Vec<String>,
}

/// Reads an instance file. [`Document::network`] then checks what it says.
///
/// ```
/// let text = r#"{"nodes": ["A", "B"], "capacity": {"forward": [1, "2"], "backward": 1}, "demands": []}"#;
/// let error = ringroute::formats::json::parse(text).unwrap_err();
/// assert_eq!(error.place, "capacity.forward[1]");
/// ```
pub fn parse(text: &str) -> Result<Parsed, InputError> {
    let text = screen(text)?;
    let mut unknown = UnknownKeys::default();
    let mut input = serde_json::Deserializer::from_str(text);
    let outcome = serde_ignored::deserialize(&mut input, |path| unknown.note(&path));
    match outcome.and_then(|document: Document| input.end().map(|()| document)) {
        Ok(document) => {
            check_format(document.format.as_deref())?;
            Ok(Parsed {
                document,
                warnings: unknown.warnings(),
            })
        }
        Err(error)
            if error
                .to_string()
                .starts_with(&limits::too_many_demands("").cause) =>
        {
            Err(limits::too_many_demands("demands"))
        }
        Err(error) => Err(diagnose(text, &error, &unknown)),
    }
}

/// Reads any JSON object, with errors that name the field and the cause.
#[doc(hidden)]
pub fn read<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, InputError> {
    let mut input = serde_json::Deserializer::from_str(screen(text)?);
    let value = serde_path_to_error::deserialize(&mut input)
        .map_err(|error| wording::explain(&error.path().to_string(), error.inner()))?;
    input.end().map_err(|error| wording::explain("", &error))?;
    Ok(value)
}

/// Reads the text again, more slowly, to find the place of the fault.
fn diagnose(text: &str, error: &serde_json::Error, unknown: &UnknownKeys) -> InputError {
    #[derive(Deserialize)]
    struct FormatKey {
        format: Option<String>,
    }

    // A later format may have changed any field, so its name is the only true
    // diagnosis.
    if let Ok(Err(later)) =
        serde_json::from_str(text).map(|file: FormatKey| check_format(file.format.as_deref()))
    {
        return later;
    }
    let mut fault = read::<Document>(text)
        .err()
        .unwrap_or_else(|| wording::explain("", error));
    if let Some(key) = unknown.misspelling_of(&fault.place) {
        fault.cause += &format!("; is {key} a misspelling of it?");
    }
    fault
}

fn check_format(format: Option<&str>) -> Result<(), InputError> {
    let Some(format) = format.filter(|format| ![FORMAT, FORMAT_2, FORMAT_3].contains(format))
    else {
        return Ok(());
    };
    let number = format
        .strip_prefix("ringroute/")
        .and_then(|number| serde_json::from_str::<f64>(number).ok());
    let cause = match number {
        Some(number) if number > 3.0 => "is from a later release: update ringroute",
        _ => "is not a known format",
    };
    Err(InputError::new(
        "format",
        format!(
            "{} {cause}; this release reads {FORMAT:?} to {FORMAT_3:?}",
            excerpt(format)
        ),
    ))
}

/// Checks size, nesting and the outermost shape, and drops a byte-order mark.
fn screen(text: &str) -> Result<&str, InputError> {
    check_size(text.len())?;
    let text = text.trim_start_matches('\u{feff}');
    if nests_too_deep(text) {
        return Err(too_deep(""));
    }
    match text.trim_start().chars().next() {
        Some('{') => Ok(text),
        Some(_) => Err(InputError::new(
            "",
            "expected a JSON object, with nothing before its opening {",
        )),
        None => Err(InputError::new("", "the input is empty")),
    }
}

pub(super) fn check_size(bytes: usize) -> Result<(), InputError> {
    if bytes > limits::INPUT_BYTES {
        return Err(InputError::new(
            "",
            "the input is larger than the limit of 256 MB",
        ));
    }
    Ok(())
}

pub(super) fn too_deep(place: impl Into<String>) -> InputError {
    InputError::new(
        place,
        format!("the input nests deeper than the limit of {NESTING} levels"),
    )
}

fn nests_too_deep(text: &str) -> bool {
    let mut depth = 0usize;
    let mut in_text = false;
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => in_text = !in_text,
            b'\\' => _ = bytes.next(),
            b'[' | b'{' if !in_text && depth == NESTING => return true,
            b'[' | b'{' if !in_text => depth += 1,
            b']' | b'}' if !in_text => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    false
}
