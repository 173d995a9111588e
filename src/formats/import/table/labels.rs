//! Gives each row and each column of a matrix its node.

use std::collections::HashSet;

use crate::formats::import::names::key;
use crate::formats::import::traffic::Traffic;
use crate::formats::import::{Context, ImportError, ImportOption, Layout, Result};
use crate::formats::json::excerpt;
use crate::ring::Node;

/// The rows, or the columns.
pub struct Axis<'a> {
    pub name: &'static str,
    pub has_labels: bool,
    pub lines: Vec<Line<'a>>,
}

pub struct Line<'a> {
    pub label: &'a str,
    pub place: String,
    pub is_total: bool,
}

/// A node for each line of an axis, and `None` for a total.
type Nodes = Vec<Option<Node>>;

impl<'a> Axis<'a> {
    pub fn new(name: &'static str, has_labels: bool, lines: impl Iterator<Item = (&'a str, String)>) -> Self {
        Self {
            name,
            has_labels,
            lines: lines.map(|(label, place)| Line { label, place, is_total: false }).collect(),
        }
    }

    fn kept(&self) -> impl Iterator<Item = &Line<'a>> {
        self.lines.iter().filter(|line| !line.is_total)
    }

    /// The first line whose label the other axis lacks.
    fn stray(&self, other: &Self) -> Option<&Line<'a>> {
        let known: HashSet<String> = other.kept().map(|line| key(line.label)).collect();
        self.kept().find(|line| !known.contains(&key(line.label)))
    }

    /// The nodes that the labels name. Without labels they are numbered from 1.
    fn named(&self, traffic: &mut Traffic) -> Result<Nodes> {
        let mut seen = HashSet::new();
        let node = |(line, number): (&Line, usize)| {
            let name = if self.has_labels { line.label.to_owned() } else { number.to_string() };
            if name.is_empty() {
                return Err(ImportError::new(
                    &line.place,
                    format!("this {} has figures, but no label", self.name),
                ));
            }
            let node = traffic.names.node(&name, || line.place.clone())?;
            let twice = || {
                ImportError::new(
                    &line.place,
                    format!("a second {} is labelled {}", self.name, excerpt(&name)),
                )
            };
            if seen.insert(node) { Ok(node) } else { Err(twice()) }
        };
        Ok(self.spread(self.kept().zip(1..).map(node).collect::<Result<Vec<Node>>>()?))
    }

    /// These nodes, one for each line that is kept.
    fn spread(&self, nodes: impl IntoIterator<Item = Node>) -> Nodes {
        let mut nodes = nodes.into_iter();
        self.lines.iter().map(|line| if line.is_total { None } else { nodes.next() }).collect()
    }
}

/// The sources and the targets. `entries` are the places of the figures above 0.
pub fn nodes(
    rows: &Axis,
    columns: &Axis,
    entries: &[(usize, usize, f64)],
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<(Nodes, Nodes)> {
    let (height, width) = (rows.kept().count(), columns.kept().count());
    if !by_position(rows, columns, entries, context)? {
        // The longer axis has all the nodes, so it gives their order.
        if height > width {
            return Ok((rows.named(traffic)?, columns.named(traffic)?));
        }
        let targets = columns.named(traffic)?;
        return Ok((rows.named(traffic)?, targets));
    }
    if height != width {
        let cause = format!(
            "{height} rows and {width} columns: a matrix without labels on both sides must be square"
        );
        return Err(ImportError::new("", cause).settled_by(ImportOption::Layout));
    }
    if !rows.has_labels && !columns.has_labels {
        context.assume(
            ImportOption::Layout,
            format!("the table is a matrix without labels; its nodes are named 1 to {height}"),
        );
    }
    let leading = if rows.has_labels { rows } else { columns };
    let nodes: Vec<Node> = leading.named(traffic)?.into_iter().flatten().collect();
    Ok((rows.spread(nodes.clone()), columns.spread(nodes)))
}

/// Whether the nth column is the node of the nth row, rather than the one that its label names.
fn by_position(
    rows: &Axis,
    columns: &Axis,
    entries: &[(usize, usize, f64)],
    context: &mut Context,
) -> Result<bool> {
    match context.options.layout {
        _ if !(rows.has_labels && columns.has_labels) => return Ok(true),
        Some(layout) => return Ok(layout == Layout::MatrixByPosition),
        None => {}
    }
    let (row, column) = match (rows.stray(columns), columns.stray(rows)) {
        (None, None) => return Ok(false),
        (Some(row), Some(column)) if rows.kept().count() == columns.kept().count() => (row, column),
        (Some(line), _) | (_, Some(line)) => {
            let text = format!(
                "rows and columns differ, and are matched by name: {} only sends or only receives",
                excerpt(line.label)
            );
            context.assume(ImportOption::Layout, text);
            return Ok(false);
        }
    };
    let (row_label, column_label) = (excerpt(row.label), excerpt(column.label));
    let has_diagonal = entries.iter().any(|&(i, j, _)| i == j && !rows.lines[i].is_total);
    let keys: HashSet<String> = columns.kept().map(|line| key(line.label)).collect();
    let in_step = |(row, column): (&Line, &Line)| {
        key(row.label) == key(column.label) || !keys.contains(&key(row.label))
    };
    if has_diagonal || !rows.kept().zip(columns.kept()).all(in_step) {
        let cause = format!(
            "the row {row_label} has no column, and the column {column_label} no row; they may match by name or by position"
        );
        return Err(ImportError::new(&row.place, cause).settled_by(ImportOption::Layout));
    }
    let text = format!(
        "rows and columns differ, and are matched by position: the column {column_label} is the node {row_label}"
    );
    context.assume(ImportOption::Layout, text);
    Ok(true)
}
