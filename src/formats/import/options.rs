//! What the user may say about a file.

use serde::{Deserialize, Serialize};

use crate::formats::figure::Decimal;

/// Settles what a file leaves open. Start from [`ImportOptions::default`],
/// which detects everything.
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
    /// Whether each demand is a two-way circuit. A pair that is listed both
    /// ways is then one circuit.
    pub duplex: bool,
    /// The sheet or table that holds the traffic: one of
    /// [`Choices::sheets`](super::Choices::sheets).
    pub sheet: Option<String>,
    /// A list's source, target and value columns, each by its header or by its
    /// number from 1.
    pub columns: Option<[String; 3]>,
    /// The table's shape.
    pub layout: Option<Layout>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// What parts the cells of a line. A space stands for any run of spaces and
    /// tabs.
    pub delimiter: Option<char>,
    /// The text's encoding, such as `windows-1250`.
    pub encoding: Option<String>,
    /// Whether names that differ only in letter case or inner spaces are
    /// different nodes.
    pub exact_names: bool,
    /// What columns hold. The roles of the others are detected.
    pub roles: Vec<ColumnChoice>,
    /// The matrix to take from a series: its number from 1, its label, or
    /// `peak`, which is the default. `each-peak` gives each demand its own
    /// largest value.
    pub period: Option<String>,
    /// The first and the last row of the table, with its header, as the file
    /// numbers them.
    pub rows: Option<[u32; 2]>,
    /// How many rows a list's header has.
    pub header_rows: Option<u8>,
    /// The unit of the traffic's figures that have none of their own.
    pub unit: Option<String>,
    /// Whether an empty source, target or period is that of the row above.
    pub fill_down: bool,
    /// Whether a workbook's hidden rows are left out.
    pub skip_hidden: bool,
    /// Whether a list's rows are left out where they are struck through, or a
    /// status calls them out of service.
    pub skip_inactive: bool,
    /// The links' column of capacities, by its header or by its number from 1.
    pub capacity_column: Option<String>,
    /// Whether a quantity of circuits is one demand, and not a demand for each
    /// circuit.
    pub keep_bundles: bool,
    /// The sheet or table that holds the links: one of
    /// [`Choices::link_sheets`](super::Choices::link_sheets), or `none`.
    pub links_sheet: Option<String>,
    /// Cells that are read with another text than the file has.
    pub correct: Vec<Correction>,
    /// Rows that are not read, each as a message names it: `line 4`.
    pub leave_out: Vec<String>,
}

/// A cell, and what it should say.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Correction {
    /// The cell, as a message names it: `line 4, column 3`.
    pub place: String,
    /// Its text.
    pub text: String,
}

/// A column, and what it holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ColumnChoice {
    /// Its number from 1, or else its header.
    pub column: String,
    /// What it holds.
    pub role: Role,
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case", rename = "ColumnRole")]
#[non_exhaustive]
pub enum Role {
    /// The source; in a matrix, the rows' labels
    From,
    /// The target
    To,
    /// Both ends in one cell
    Pair,
    /// Traffic from source to target. Several such columns are added
    Value,
    /// Traffic from target to source
    Return,
    /// A quantity that multiplies the traffic
    Count,
    /// The unit of the row's traffic
    Unit,
    /// The time or scenario that the row belongs to
    Period,
    /// The traffic of the period that the header names
    PeriodValue,
    /// The demand's name
    Name,
    /// The direction in service
    Route,
    /// The direction that the demand must take
    Pin,
    /// The part that a given start sends forward
    Share,
    /// Whether the traffic flows as listed, in reverse or both ways
    Flow,
    /// Nothing that is read
    Ignore,
    /// What a failure does to the demand: rerouted, none or 1+1
    Protection,
    /// The longest path that the demand may take
    MaxLength,
    /// The channels on which the demand is lit today
    Channel,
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
    /// These nodes, in this order. One that the file lacks has no traffic of
    /// its own.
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
    /// A matrix in which the nth column is the node of the nth row, whatever
    /// its label
    MatrixByPosition,
    /// A matrix of figures alone
    BareMatrix,
    /// A flattened matrix in each row
    Series,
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
    Roles,
    Period,
    Rows,
    HeaderRows,
    Unit,
    FillDown,
    SkipHidden,
    CapacityColumn,
    Duplex,
    SkipInactive,
    KeepBundles,
    LinksSheet,
    LeaveOut,
}
