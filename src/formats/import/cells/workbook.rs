//! A workbook to a grid for each visible sheet.

use super::grid::Grid;
use super::package::Package;
use super::{ods, xls, xlsx};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::json::check_size;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Other zip archives, by a part that each has.
const OTHERS: [(&str, &str); 3] = [
    ("workbook.bin", "an xlsb workbook"),
    ("word/document.xml", "a Word document"),
    ("index/document.iwa", "an Apple Numbers file"),
];

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn sheets(bytes: &[u8]) -> Result<Vec<Grid>> {
    check_size(bytes.len())?;
    if bytes.starts_with(COMPOUND_FILE) {
        return xls::sheets(bytes);
    }
    let mut package = Package::open(bytes)?;
    if package.find("workbook.xml").is_some() {
        return xlsx::sheets(&mut package);
    } else if package.find("content.xml").is_some() {
        return ods::sheets(&mut package);
    }
    let cause = match OTHERS.iter().find(|(part, _)| package.find(part).is_some()) {
        Some((_, name)) => format!("this is {name}; save the table as xlsx or CSV"),
        None => "this archive is no xlsx workbook; unpack it, or save the table as xlsx or CSV"
            .to_owned(),
    };
    Err(ImportError::new("", cause))
}
