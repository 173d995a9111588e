//! Bytes to a network, and results to bytes. The wire types live here, apart
//! from the solver's own.

mod bounded;
mod convert;
pub(crate) mod decimal;
pub mod document;
mod edge_figures;
pub mod export;
#[cfg(any(feature = "import", feature = "wasm"))]
#[cfg_attr(
    not(feature = "import"),
    allow(dead_code, unused_imports, reason = "fields need less than tables")
)]
pub(crate) mod figure;
pub(crate) mod grid;
#[cfg(feature = "import")]
pub mod import;
pub mod json;
pub(crate) mod lightpaths;
pub mod link;
mod optical;
mod rules;
pub mod settings;
mod view;
mod what_ifs;
#[cfg(feature = "import")]
pub(crate) mod workbook;

// The JSON of results renders a study, as the HTML report does, and lives
// beside it.
pub use crate::report::json as report;
