//! Why an input is refused, and why a ring has no routing.

use super::Edge;

/// Bad input: where it is, and what is wrong there.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}{}{cause}", if place.is_empty() { "" } else { ": " })]
#[non_exhaustive]
pub struct InputError {
    /// A field such as `demands[3].value`, or a line of a file. Empty when the
    /// whole input is at fault.
    pub place: String,
    /// What is wrong, and where possible how to mend it.
    pub cause: String,
}

impl InputError {
    /// An error at `place`.
    pub fn new(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self {
            place: place.into(),
            cause: cause.into(),
        }
    }
}

/// Traffic that closed edges leave no way for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Unroutable {
    /// The first demand without a path, or `None` when base load stands on a
    /// closed edge.
    pub demand: Option<usize>,
    /// The closed edges in its way.
    pub closed: Vec<Edge>,
    /// The same in words, with the nodes' names.
    pub message: String,
}
