//! Gives each row and each column of a matrix its node.

use std::collections::{HashMap, HashSet};

use crate::formats::import::context::Context;
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, Layout};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::table::words;
use crate::formats::import::traffic::Traffic;
use crate::formats::json::excerpt;
use crate::ring::Node;

/// A figure above 0, with its row's and its column's place in the matrix.
pub type Entry = (usize, usize, f64);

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
    pub fn new(
        name: &'static str,
        has_labels: bool,
        lines: impl Iterator<Item = (&'a str, String)>,
    ) -> Self {
        Self {
            name,
            has_labels,
            lines: lines
                .map(|(label, place)| Line {
                    label,
                    place,
                    is_total: false,
                })
                .collect(),
        }
    }

    fn kept(&self) -> impl Iterator<Item = &Line<'a>> {
        self.lines.iter().filter(|line| !line.is_total)
    }

    pub fn totals(&self) -> impl Iterator<Item = usize> {
        (0..self.lines.len()).filter(|&line| self.lines[line].is_total)
    }

    /// Whether the labels are made alike, as `N1` and `N2` are, or `AMS` and `LON`.
    fn are_alike(&self) -> bool {
        let pattern = |line: &Line| match line
            .label
            .trim_end_matches(|letter: char| letter.is_ascii_digit())
        {
            stem if stem.len() < line.label.len() => stem.to_owned(),
            code if code.len() <= 4 && !code.contains(char::is_lowercase) => "A".repeat(code.len()),
            name => format!("{name}."),
        };
        self.kept().map(pattern).collect::<HashSet<_>>().len() == 1
    }

    /// Whether each label but the last is the other axis' next, as in a triangle without its diagonal.
    fn is_ahead_of(&self, other: &Self) -> bool {
        self.kept().count() > 2
            && self
                .kept()
                .zip(other.kept().skip(1))
                .all(|(own, next)| key(own.label) == key(next.label))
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
            let name = if self.has_labels {
                line.label.to_owned()
            } else {
                number.to_string()
            };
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
            if seen.insert(node) {
                Ok(node)
            } else {
                Err(twice())
            }
        };
        Ok(self.spread(
            self.kept()
                .zip(1..)
                .map(node)
                .collect::<Result<Vec<Node>>>()?,
        ))
    }

    /// These nodes, one for each line that is kept.
    fn spread(&self, nodes: impl IntoIterator<Item = Node>) -> Nodes {
        let mut nodes = nodes.into_iter();
        self.lines
            .iter()
            .map(|line| if line.is_total { None } else { nodes.next() })
            .collect()
    }
}

/// The sources and the targets. `entries` are the places of the figures above 0.
pub fn nodes(
    rows: &Axis,
    columns: &Axis,
    corner: &str,
    entries: &[Entry],
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<(Nodes, Nodes)> {
    let height = rows.kept().count();
    let width = columns.kept().count();
    if !by_position(rows, columns, corner, entries, context)? {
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
    corner: &str,
    entries: &[Entry],
    context: &mut Context,
) -> Result<bool> {
    match context.options.layout {
        _ if !(rows.has_labels && columns.has_labels) => return Ok(true),
        Some(layout) => return Ok(layout == Layout::MatrixByPosition),
        None => {}
    }
    let (row, column) = match (rows.stray(columns), columns.stray(rows)) {
        (None, None) => return Ok(false),
        (Some(row), Some(column))
            if rows.kept().count() == columns.kept().count()
                && !rows.is_ahead_of(columns)
                && !columns.is_ahead_of(rows) =>
        {
            (row, column)
        }
        (Some(line), _) | (_, Some(line)) => {
            if context.options.roles.is_empty() && context.options.rows.is_none() {
                check_related(rows, columns, corner)?;
                check_edge(columns, rows, entries.iter().map(|&(i, j, _)| (j, i)))?;
                check_edge(rows, columns, entries.iter().map(|&(i, j, _)| (i, j)))?;
            }
            let text = format!(
                "rows and columns differ, and are matched by name: {} only sends or only receives",
                excerpt(line.label)
            );
            context.assume(ImportOption::Layout, text);
            return Ok(false);
        }
    };
    let row_label = excerpt(row.label);
    let column_label = excerpt(column.label);
    let has_diagonal = entries
        .iter()
        .any(|&(i, j, _)| i == j && !rows.lines[i].is_total);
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

/// Asks about a table whose rows and columns have no label in common, unless it shows itself to be a matrix.
fn check_related(rows: &Axis, columns: &Axis, corner: &str) -> Result<()> {
    let tops: HashSet<String> = columns.kept().map(|line| key(line.label)).collect();
    let is_heading =
        |line: &Line| words::names_value(line.label) || words::names_period(line.label);
    let is_shown = corner.is_empty()
        || words::says(corner, words::FROM)
        || columns.are_alike() && tops.len() > 1;
    if rows.kept().any(|line| tops.contains(&key(line.label)))
        || is_shown && !columns.kept().any(is_heading)
    {
        return Ok(());
    }
    let cause = "no row has the label of a column, so this may be no traffic matrix";
    Err(
        ImportError::new(columns.lines.first().map_or("", |line| &line.place), cause)
            .settled_by(ImportOption::Layout),
    )
}

/// Asks about a line at the edge of a matrix that is complete without it: it may be a node, or a statistic.
/// `entries` are the places of the figures, along this axis and across it.
fn check_edge(
    axis: &Axis,
    across: &Axis,
    entries: impl Iterator<Item = (usize, usize)>,
) -> Result<()> {
    let places: HashMap<String, usize> = across
        .lines
        .iter()
        .enumerate()
        .map(|(at, line)| (key(line.label), at))
        .collect();
    let own: Vec<Option<usize>> = axis
        .lines
        .iter()
        .map(|line| places.get(&key(line.label)).copied())
        .collect();
    let kept: Vec<usize> = (0..own.len())
        .filter(|&line| !axis.lines[line].is_total)
        .collect();
    let edge = [kept.last(), kept.first()]
        .into_iter()
        .flatten()
        .copied()
        .find(|&line| own[line].is_none());
    let Some(edge) = edge.filter(|_| across.stray(axis).is_none() && !axis.are_alike()) else {
        return Ok(());
    };
    let mut filled = 0;
    let mut above = 0;
    let mut below = 0;
    for (line, other) in
        entries.filter(|&(line, other)| !axis.lines[line].is_total && !across.lines[other].is_total)
    {
        filled += usize::from(line == edge);
        above += usize::from(own[line].is_some_and(|own| other < own));
        below += usize::from(own[line].is_some_and(|own| other > own));
    }
    // A pivot table has no line for a node that only receives, and gaps everywhere. A triangle has none either.
    let size = across.kept().count();
    let has_gaps = filled < size && above + below < size * size.saturating_sub(1) && filled > 1;
    if filled == 0 || has_gaps || (above == 0 || below == 0) && size > 2 {
        return Ok(());
    }
    let Line { label, place, .. } = &axis.lines[edge];
    let cause = format!(
        "the {} {} has no {}; leave it out, or choose the layout matrix if it is a node",
        axis.name,
        excerpt(label),
        across.name
    );
    Err(
        ImportError::new(place, cause).settled_by(if axis.name == "row" {
            ImportOption::Rows
        } else {
            ImportOption::Roles
        }),
    )
}
