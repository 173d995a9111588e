//! Other tools' formats that are not read, so that each is refused by its name
//! and never taken for a table.

use std::collections::HashSet;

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
    if is_model_data(&start) {
        return Err(refusal("a data file of OPL or MATLAB, which is not read"));
    } else if is_adjacency_list(&start) {
        return Err(refusal(
            "an adjacency list, which has no figures of traffic",
        ));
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
    if start
        .strip_prefix('[')
        .is_some_and(|rest| rest.trim_start().starts_with('{'))
    {
        return Err(refusal("a list of JSON records, which is not read"));
    }
    refuse(&JSON, ", which is not read", |mark| start.contains(mark))
}

fn refuse(formats: &[Marks], remark: &str, holds: impl Fn(&str) -> bool) -> Result<()> {
    match formats
        .iter()
        .find(|(_, marks)| marks.iter().all(|mark| holds(mark)))
    {
        Some((name, _)) => Err(refusal(&format!("{name}{remark}"))),
        None => Ok(()),
    }
}

fn refusal(what: &str) -> ImportError {
    let advice = "write its traffic as a table with the columns from, to and value";
    ImportError::new("", format!("this is {what}; {advice}"))
}

/// Whether a name is given a list or a set, in a statement that ends with a
/// semicolon.
fn is_model_data(text: &str) -> bool {
    let assigns = |(name, value): (&str, &str)| {
        let is_name = name
            .trim()
            .chars()
            .all(|it| it.is_alphanumeric() || it == '_');
        is_name && value.trim_start().starts_with(['[', '{'])
    };
    let mut statements = text.lines().filter_map(|line| line.split_once('='));
    statements.any(assigns) && (text.contains("];") || text.contains("};"))
}

/// Whether each line has another node, and then its neighbours, which all have
/// lines too.
fn is_adjacency_list(text: &str) -> bool {
    let lines = text
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let lines: Vec<Vec<&str>> = lines
        .map(|line| line.split_whitespace().collect())
        .collect();
    let nodes: HashSet<&str> = lines.iter().map(|words| words[0]).collect();
    let lengths: HashSet<usize> = lines.iter().map(Vec::len).collect();
    let are_nodes = lines.iter().flatten().all(|word| nodes.contains(word));
    nodes.len() == lines.len() && lengths.len() > 2 && are_nodes
}
