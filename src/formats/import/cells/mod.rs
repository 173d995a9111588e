//! Bytes to grids of cells. Nothing here knows what a cell means.

pub mod bracketed;
pub mod corrections;
pub mod delimited;
pub mod edge_list;
mod format;
pub mod grid;
mod ods;
mod package;
pub mod workbook;
mod xls;
mod xlsx;
