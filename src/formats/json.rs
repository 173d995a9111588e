//! The instance file.

use super::document::Document;
use crate::ring::InputError;

/// A document, and what its reader wants the user to know.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// What was read.
    pub document: Document,
    /// Such as unknown keys.
    pub warnings: Vec<String>,
}

/// Reads an instance file.
pub fn parse(text: &str) -> Result<Parsed, InputError> {
    let document = serde_json::from_str(text).map_err(|error| InputError::new("", error.to_string()))?;
    Ok(Parsed { document, warnings: Vec::new() })
}
