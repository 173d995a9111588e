//! Other tools' formats that are not read, so that each is refused by its name and never taken for a table.

use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::text::opening;

/// A format's name, and what its files all hold, in lower case.
type Marks = (&'static str, &'static [&'static str]);

const XML: [Marks; 8] = [
    ("GraphML", &["<graphml"]),
    ("GEXF", &["<gexf"]),
    ("a TOTEM traffic matrix", &["<intratm"]),
    ("a TOTEM domain", &["<domain", "<topology"]),
    (
        "an Excel 2003 XML workbook",
        &["<workbook", "office:spreadsheet"],
    ),
    ("a flat OpenDocument file", &["<office:document"]),
    ("HTML", &["<html"]),
    ("HTML", &["<table", "<td"]),
];

/// Each mark begins a line.
const TEXT: [Marks; 11] = [
    ("GML", &["graph [", "node ["]),
    ("GML", &["graph", "[", "node", "id "]),
    ("Graphviz DOT", &["digraph ", "}"]),
    ("Graphviz DOT", &["graph ", "}"]),
    ("Pajek", &["*vertices"]),
    ("Matrix Market", &["%%matrixmarket"]),
    ("TSPLIB", &["dimension", "edge_weight_type"]),
    ("TNTP", &["<number of zones>"]),
    ("AMPL or GMPL data", &["param ", "set "]),
    ("DIMACS", &["p min ", "a "]),
    ("a BRITE topology", &["topology: (", "nodes: ("]),
];

const JSON: [Marks; 6] = [
    ("NetworkX node-link JSON", &["\"multigraph\""]),
    ("a GNPy topology", &["\"elements\"", "\"uid\""]),
    ("a GNPy service file", &["\"path-request\""]),
    ("GeoJSON", &["\"featurecollection\""]),
    ("node-link JSON", &["\"nodes\"", "\"links\"", "\"source\""]),
    ("node-link JSON", &["\"nodes\"", "\"edges\"", "\"source\""]),
];

pub fn check(text: &str) -> Result<()> {
    let start = opening(text.trim_start()).to_lowercase();
    if start.starts_with('<') {
        refuse(&XML, ", and no SNDlib network or Net2Plan design", |mark| {
            start.contains(mark)
        })?;
    }
    refuse(&TEXT, ", which is not read", |mark| {
        start
            .lines()
            .any(|line| line.trim_start().starts_with(mark))
    })
}

/// Checks JSON that is no instance file.
pub fn check_json(text: &str) -> Result<()> {
    let start = opening(text).to_lowercase();
    refuse(&JSON, ", which is not read", |mark| start.contains(mark))
}

fn refuse(formats: &[Marks], remark: &str, holds: impl Fn(&str) -> bool) -> Result<()> {
    match formats
        .iter()
        .find(|(_, marks)| marks.iter().all(|mark| holds(mark)))
    {
        Some((name, _)) => {
            let advice = "write its traffic as a table with the columns from, to and value";
            Err(ImportError::new(
                "",
                format!("this is {name}{remark}; {advice}"),
            ))
        }
        None => Ok(()),
    }
}
