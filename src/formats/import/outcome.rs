//! What an import gives: a document with what was assumed, or the reason why
//! there is none.

use serde::Serialize;

use super::options::{Correction, ImportOption, Layout, Role};
use crate::formats::document::Document;
use crate::formats::link::View;
use crate::ring::InputError;

pub type Result<T> = std::result::Result<T, ImportError>;

/// A file, read.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Imported {
    /// The ring or the cycle of circuits.
    pub document: Document,
    /// What the file was.
    pub kind: Kind,
    /// The view, when the file was a share link.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub view: Option<View>,
    /// Its size, to hold against what the user expects.
    pub summary: Summary,
    /// What the file left open, and what was made of it.
    pub assumptions: Vec<Assumption>,
    /// What looks like a mistake in the file.
    pub warnings: Vec<String>,
    /// What the options can choose from.
    pub choices: Choices,
}

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase", rename = "ImportKind")]
#[non_exhaustive]
pub enum Kind {
    /// An instance file.
    Instance,
    /// A share link.
    Link,
    /// An SNDlib network or measured matrix.
    Sndlib,
    /// A table with a row for each demand.
    List,
    /// A traffic matrix.
    Matrix,
    /// A Net2Plan design or traffic matrix.
    Net2plan,
    /// REPETITA's demands.
    Repetita,
}

/// The size of what was read.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename = "ImportSummary")]
#[non_exhaustive]
pub struct Summary {
    /// The number of nodes.
    pub nodes: usize,
    /// The number of demands.
    pub demands: usize,
    /// The number of ordered pairs of nodes that have traffic.
    pub pairs: usize,
    /// The sum of the demands.
    pub total: f64,
}

/// Something that a reader decided.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Assumption {
    /// The decision, in words.
    pub text: String,
    /// The option that changes it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub option: Option<ImportOption>,
}

/// The values that make sense for the options of this file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename = "ImportChoices")]
#[non_exhaustive]
pub struct Choices {
    /// The sheets or tables that may hold the traffic. The one that was read
    /// comes first.
    pub sheets: Vec<String>,
    /// A list's columns.
    pub columns: Vec<String>,
    /// Those of them that were read as source, target and value.
    pub columns_read: Vec<String>,
    /// Whether every node has coordinates, so that a tour can order them.
    pub tour: bool,
    /// How many pairs of nodes the file lists in one direction only.
    pub one_way_pairs: usize,
    /// The labels of a series' periods.
    pub periods: Vec<String>,
    /// The links' columns that may hold the capacities.
    pub link_columns: Vec<String>,
    /// The sheets or tables that may hold the links.
    pub link_sheets: Vec<String>,
    /// Where the layout is in question, those under which the table can be
    /// read.
    pub layouts: Vec<Layout>,
    /// The row or cell that an error names, where correcting it or leaving it
    /// out is a way on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub faulty: Option<Faulty>,
    /// The table's cells, as far as it was read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cells: Option<Cells>,
}

/// A row that could not be read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Faulty {
    /// Its place, for
    /// [`ImportOptions::leave_out`](super::ImportOptions::leave_out).
    pub row: String,
    /// The cell at fault as it stands, if one is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cell: Option<Correction>,
}

/// The first and last rows of a table and its surroundings, with what was made
/// of them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename = "ImportCells")]
#[non_exhaustive]
pub struct Cells {
    /// The shape that it was read as, if one was found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    /// The role of each column that is shown, from the first.
    pub roles: Vec<Role>,
    /// The rows that are shown.
    pub rows: Vec<CellRow>,
    /// How many columns there are beyond those shown.
    pub more_columns: usize,
    /// How many of the table's rows are hidden in its workbook.
    pub hidden_rows: usize,
    /// The number of the row that an error names.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fault_row: Option<u32>,
    /// The column that it names, from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fault_column: Option<usize>,
}

/// A row of [`Cells`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CellRow {
    /// Its line or row in the file, from 1.
    pub number: u32,
    /// How many filled rows just above it are not shown.
    pub omitted: usize,
    /// What was made of it.
    pub role: RowRole,
    /// Its cells. Long ones are cut short.
    pub cells: Vec<String>,
}

/// What was made of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum RowRole {
    /// It names the columns.
    Header,
    /// It holds traffic.
    Data,
    /// It is a title, a total, or part of another table or period.
    Skipped,
}

/// Why a file was refused.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[error("{}", InputError::new(place, cause))]
#[non_exhaustive]
pub struct ImportError {
    /// A line, a cell or a field. Empty when the whole file is at fault.
    pub place: String,
    /// What is wrong there.
    pub cause: String,
    /// The option that settles it, if one does.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub option: Option<ImportOption>,
    /// What the options can choose from, as far as the file was read.
    pub choices: Box<Choices>,
}

impl ImportError {
    pub(super) fn new(place: impl Into<String>, cause: impl Into<String>) -> Self {
        Self {
            place: place.into(),
            cause: cause.into(),
            option: None,
            choices: Box::default(),
        }
    }

    pub(super) fn settled_by(self, option: ImportOption) -> Self {
        Self {
            option: Some(option),
            ..self
        }
    }

    /// A question, which that option answers.
    pub(super) fn ask(
        option: ImportOption,
        place: impl Into<String>,
        cause: impl Into<String>,
    ) -> Self {
        Self::new(place, cause).settled_by(option)
    }

    /// The same error, its place being a part of `outer`.
    pub(super) fn inside(self, outer: &str) -> Self {
        Self {
            place: format!("{outer}, {}", self.place)
                .trim_end_matches(", ")
                .to_owned(),
            ..self
        }
    }
}

impl From<InputError> for ImportError {
    fn from(error: InputError) -> Self {
        Self::new(error.place, error.cause)
    }
}
