//! Files for other programs: the instance as JSON, tables as CSV, and the model
//! as an LP file.

pub(crate) mod csv;
mod lp;
pub(crate) mod table;

pub use self::lp::lp;
pub use self::table::{
    capacities_csv, demands_csv, design_loads_csv, links_csv, loads_csv, routes_csv,
};
use super::document::Document;

/// The instance file, with a line for each demand.
pub fn json(document: &Document) -> String {
    let mut bytes = Vec::new();
    super::json::write(&document.labelled(true), &mut bytes).expect("memory takes any document");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}
