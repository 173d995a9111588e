//! What the user may say about a file.

use serde::{Deserialize, Serialize};

use super::{ImportError, Result};
use crate::formats::figure::Decimal;
use crate::ring::limits;

/// Settles what a file leaves open. Start from [`ImportOptions::default`], which detects everything.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The ring's order.
    pub order: Option<Order>,
    /// One capacity for every edge.
    pub capacity: Option<f64>,
    /// Whether traffic that is listed one way only also flows the other way.
    pub mirror: bool,
    /// The sheet or table that holds the traffic: one of [`Choices::sheets`](super::Choices::sheets).
    pub sheet: Option<String>,
    /// A list's source, target and value columns, each by its header or by its number from 1.
    pub columns: Option<[String; 3]>,
    /// The table's shape.
    pub layout: Option<Layout>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// What parts the cells of a line. A space stands for any run of spaces and tabs.
    pub delimiter: Option<char>,
    /// The text's encoding, such as `windows-1250`.
    pub encoding: Option<String>,
    /// Whether names that differ only in letter case or inner spaces are different nodes.
    pub exact_names: bool,
}

/// The order of the nodes round the ring.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase", rename = "ImportOrder")]
#[non_exhaustive]
pub enum Order {
    /// As they first appear in the file.
    File,
    /// A short tour by their coordinates.
    Tour,
    /// These nodes, in this order. One that the file lacks has no traffic of its own.
    Names(Vec<String>),
}

/// The shape of a table of traffic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case", rename = "ImportLayout")]
#[non_exhaustive]
pub enum Layout {
    /// A row for each demand
    List,
    /// A matrix whose labels name the sources (rows) and the targets (columns)
    Matrix,
    /// A matrix in which the nth column is the node of the nth row, whatever its label
    MatrixByPosition,
    /// A matrix of figures alone
    BareMatrix,
}

/// The name of a field of [`ImportOptions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is documented as a field")]
pub enum ImportOption {
    Order,
    Capacity,
    Mirror,
    Sheet,
    Columns,
    Layout,
    Decimal,
    Delimiter,
    Encoding,
    ExactNames,
}

impl ImportOptions {
    pub(super) fn check(&self) -> Result<()> {
        if self.delimiter.is_some_and(|mark| !mark.is_ascii() || matches!(mark, '"' | '\r' | '\n')) {
            let error =
                ImportError::new("delimiter", "it must be an ASCII character, but no quote or line end");
            return Err(error.settled_by(ImportOption::Delimiter));
        }
        limits::check_capacity(self.capacity.unwrap_or(0.0), || "capacity".to_owned())
            .map_err(|error| ImportError::from(error).settled_by(ImportOption::Capacity))
    }
}
