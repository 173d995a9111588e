//! REPETITA's `.demands`, whose nodes are numbers from 0, and the `.graph` that
//! names them.

use super::network::{Network, Place, number};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::traffic::Traffic;
use crate::formats::json::excerpt;
use crate::ring::Node;

pub fn is_demands(text: &str) -> bool {
    begins(text, "DEMANDS", "label src dest bw")
}

pub fn is_graph(text: &str) -> bool {
    begins(text, "NODES", "label x y")
}

pub fn no_traffic() -> ImportError {
    ImportError::new(
        "",
        "this is a REPETITA graph, which has no traffic; give it as the links of its .demands file",
    )
}

fn begins(text: &str, section: &str, header: &str) -> bool {
    let mut lines = records(text).map(|(_, words)| words);
    lines
        .next()
        .is_some_and(|words| matches!(words[..], [name, _] if name == section))
        && lines.next().is_some_and(|words| words.join(" ") == header)
}

pub fn read_demands(text: &str, network: &mut Network) -> Result<()> {
    let mut lines = records(text);
    section(&mut lines, "DEMANDS", |words, place| {
        let [_, from, to, value] = *words else {
            return Err(misshapen("LABEL SRC DEST BW", place));
        };
        for end in [from, to] {
            network.traffic.names.node(end, place)?;
        }
        network.demand([from, to], "1", value, place)
    })?;
    check_end(lines)
}

pub fn read_graph(text: &str, traffic: &mut Traffic) -> Result<()> {
    let mut lines = records(text);
    let mut names = Vec::new();
    section(&mut lines, "NODES", |words, place| {
        let [label, x, y] = *words else {
            return Err(misshapen("LABEL X Y", place));
        };
        let node = labelled_node(names.len(), label, traffic, place)?;
        names.push(traffic.names.name(node).to_owned());

        let x = number(x, "coordinate", place)?;
        let y = number(y, "coordinate", place)?;
        traffic.coordinates.insert(node, (x, y));
        Ok(())
    })?;

    for node in traffic.names.nodes() {
        if !traffic.coordinates.contains_key(&node) {
            let cause = format!("the graph has no node {}", traffic.names.quoted(node));
            return Err(ImportError::new("", cause));
        }
    }

    let mut network = Network::new(traffic);
    section(&mut lines, "EDGES", |words, place| {
        let [_, from, to, _, capacity, ..] = *words else {
            return Err(misshapen("LABEL SRC DEST WEIGHT BW DELAY", place));
        };
        let name = |index: &str| {
            let name = index.parse().ok().and_then(|index: usize| names.get(index));
            name.ok_or_else(|| {
                ImportError::new(place(), format!("there is no node {}", excerpt(index)))
            })
        };
        network.link([name(from)?, name(to)?], Some(capacity), place)
    })?;

    network.keep_links();
    check_end(lines)
}

/// The graph's node of this index. It takes the label as its name, unless that
/// is just another number.
fn labelled_node(index: usize, label: &str, traffic: &mut Traffic, place: Place) -> Result<Node> {
    let names = &mut traffic.names;
    let index = index.to_string();
    if label.parse::<u64>().is_ok() {
        return names.node(&index, place);
    }

    // The traffic may be a table that has the labels.
    let node = match names.find(&index).or(names.find(label)) {
        Some(known) => known,
        None => names.node(&index, place)?,
    };
    names.rename(node, label);
    Ok(node)
}

/// The lines that are not empty, each with its number and its first words.
fn records(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let lines = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty());
    lines.map(|(number, line)| (number, line.split_whitespace().take(8).collect()))
}

/// Reads a line such as `NODES 7`, a header, and that many records.
fn section<'a>(
    lines: &mut impl Iterator<Item = (usize, Vec<&'a str>)>,
    name: &str,
    mut read: impl FnMut(&[&str], Place) -> Result<()>,
) -> Result<()> {
    let cut_short = || {
        ImportError::new(
            "",
            format!("there are fewer {name} than the file says; is it cut short?"),
        )
    };

    let (start, words) = lines.next().ok_or_else(cut_short)?;
    let count = words
        .get(1)
        .filter(|_| words[0] == name)
        .and_then(|count| count.parse::<usize>().ok());
    let count = count.ok_or_else(|| {
        misshapen(&format!("{name} and their number"), &|| {
            format!("line {start}")
        })
    })?;

    // The next line only names the columns.
    lines.next();
    (0..count).try_for_each(|_| {
        let (number, words) = lines.next().ok_or_else(cut_short)?;
        read(&words, &|| format!("line {number}"))
    })
}

fn check_end<T>(mut lines: impl Iterator<Item = (usize, T)>) -> Result<()> {
    let surplus = |(number, _)| {
        ImportError::new(
            format!("line {number}"),
            "there are more records than the file says",
        )
    };
    lines.next().map(surplus).map_or(Ok(()), Err)
}

fn misshapen(shape: &str, place: Place) -> ImportError {
    ImportError::new(place(), format!("expected {shape}"))
}
