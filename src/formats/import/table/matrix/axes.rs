//! Gives each row and each column of a matrix its node, or finds it to be a
//! total.

use std::collections::{HashMap, HashSet};

use crate::formats::import::table::figures::is_sum;
use crate::formats::import::table::label::{Label, is_total};
use crate::formats::import::table::vocabulary::FROM;
use crate::formats::import::{
    Context, ImportError, ImportOption, Layout, Node, Result, Traffic, excerpt, key,
};

/// The rows, or the columns.
pub struct Axis<'a> {
    pub name: &'static str,
    pub has_labels: bool,
    pub lines: Vec<Line<'a>>,
}

#[derive(Default)]
pub struct Line<'a> {
    pub label: &'a str,
    pub place: String,
    pub period: usize,
    /// Its figures above 0, each with the number of the line that crosses it
    /// there.
    pub figures: Vec<(usize, f64)>,
    pub is_total: bool,
    pub node: Option<Node>,
}

impl<'a> Axis<'a> {
    fn kept(&self) -> impl Iterator<Item = &Line<'a>> {
        self.lines.iter().filter(|line| !line.is_total)
    }

    fn keys(&self) -> Vec<String> {
        self.kept().map(|line| key(line.label)).collect()
    }

    /// Whether the labels are made alike, as `N1` and `N2` are, or `AMS` and
    /// `LON`.
    fn are_alike(&self) -> bool {
        let pattern = |line: &Line| match line.label.trim_end_matches(char::is_numeric) {
            stem if stem.len() < line.label.len() => stem.to_owned(),
            code if code.len() <= 4 && !code.contains(char::is_lowercase) => "A".repeat(code.len()),
            name => format!("{name}."),
        };
        self.kept().map(pattern).collect::<HashSet<_>>().len() == 1
    }

    /// The first line whose label the other axis lacks.
    fn stray(&self, other: &Self) -> Option<&Line<'a>> {
        let known: HashSet<String> = other.keys().into_iter().collect();
        self.kept().find(|line| !known.contains(&key(line.label)))
    }

    /// Finds the lines that are totals, by their label or, for the last, by its
    /// figures.
    pub fn find_totals(&mut self, across: &Self, context: &mut Context) {
        let labelled = self.lines.iter().position(|line| is_total(line.label));
        let Some(total) = labelled.or(self.lines.len().checked_sub(1)) else {
            return;
        };
        let is_totalling = |at: usize| at == total || is_total(self.lines[at].label);

        // For each line across: what is stated, the sum, and how many terms
        // that has.
        let sums = across.lines.iter().map(|line| {
            line.figures
                .iter()
                .fold(
                    (0.0, 0.0, 0),
                    |(stated, sum, terms), &(at, value)| match is_totalling(at) {
                        true => (stated + value, sum, terms),
                        false => (stated, sum + value, terms + 1),
                    },
                )
        });
        let sums: Vec<(f64, f64, usize)> = sums.collect();
        let mut checked = sums.iter().zip(&across.lines);
        let wrong = checked
            .find(|((stated, sum, _), line)| !is_sum(*stated, *sum) && !is_total(line.label));

        let is_unlabelled = self.has_labels && self.lines[total].label.is_empty();
        let is_evident = is_unlabelled || sums.iter().filter(|it| it.2 >= 2).count() >= 2;
        let is_node = self.lines.len() == sums.len() && sums.last().is_some_and(|it| it.0 == 0.0);
        if labelled.is_none() && (wrong.is_some() || !is_evident || is_node) {
            return;
        }
        if let Some(((stated, sum, _), Line { place, label, .. })) = wrong {
            let label = excerpt(label);
            context.warnings.push(format!(
                "{place}: the total of {label} is {stated}, but its figures add up to {sum}"
            ));
        }
        let (name, place) = (self.name, &self.lines[total].place);
        context.assume(None, format!("skipped the {name} of totals: {place}"));
        for (at, line) in self.lines.iter_mut().enumerate() {
            line.is_total = at == total || is_total(line.label);
        }
    }

    /// Gives the lines the nodes that their labels name. Without labels they
    /// are numbered from 1.
    fn name_nodes(&mut self, traffic: &mut Traffic) -> Result<()> {
        let mut seen = HashSet::new();
        for (line, number) in self.lines.iter_mut().filter(|it| !it.is_total).zip(1..) {
            let name = if self.has_labels {
                line.label
            } else {
                &format!("{number}")
            };
            let fault = |cause| Err(ImportError::new(&line.place, cause));
            if name.is_empty() {
                return fault(format!("this {} has figures, but no label", self.name));
            }
            let node = traffic.names.node(name, || line.place.clone())?;
            if !seen.insert((line.period, node)) {
                return fault(format!(
                    "a second {} is labelled {}",
                    self.name,
                    excerpt(name)
                ));
            }
            line.node = Some(node);
        }
        Ok(())
    }
}

/// Gives the rows and the columns their nodes, by name or by position.
pub fn match_nodes<'a>(
    rows: &mut Axis<'a>,
    columns: &mut Axis<'a>,
    corner: &Label,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<()> {
    let (height, width) = (rows.kept().count(), columns.kept().count());
    let by_position = match context.options.layout {
        _ if !(rows.has_labels && columns.has_labels) => true,
        Some(layout) => layout == Layout::MatrixByPosition,
        None => is_by_position(rows, columns, corner, context)?,
    };
    if by_position && height != width {
        let cause = format!(
            "{height} rows and {width} columns: a matrix without labels on both sides must be square"
        );
        return Err(ImportError::ask(ImportOption::Layout, "", cause));
    } else if !rows.has_labels && !columns.has_labels {
        let text =
            format!("the table is a matrix without labels; its nodes are named 1 to {height}");
        context.assume(ImportOption::Layout, text);
    }

    // By name, the longer axis has all the nodes, so it gives their order.
    let rows_lead = if by_position {
        rows.has_labels
    } else {
        height > width
    };
    let (leading, other) = if rows_lead {
        (rows, columns)
    } else {
        (columns, rows)
    };
    leading.name_nodes(traffic)?;
    if !by_position {
        return other.name_nodes(traffic);
    }
    for (line, leader) in other
        .lines
        .iter_mut()
        .filter(|it| !it.is_total)
        .zip(leading.kept())
    {
        line.node = leader.node;
    }
    Ok(())
}

/// Whether the nth column is the node of the nth row, rather than the one that
/// its label names.
fn is_by_position<'a>(
    rows: &Axis<'a>,
    columns: &Axis<'a>,
    corner: &Label,
    context: &mut Context,
) -> Result<bool> {
    let (side, top) = (rows.keys(), columns.keys());
    // In a triangle without its diagonal, one axis is a label ahead of the
    // other.
    let is_ahead = |one: &[String], other: &[String]| one.len() > 2 && one.starts_with(&other[1..]);
    let are_parallel = side.len() == top.len() && !is_ahead(&side, &top) && !is_ahead(&top, &side);

    let (row, column) = match (rows.stray(columns), columns.stray(rows)) {
        (None, None) => return Ok(false),
        (Some(row), Some(column)) if are_parallel => (row, column),
        (Some(line), _) | (_, Some(line)) => {
            if context.options.roles.is_empty() && context.options.rows.is_none() {
                check_related(rows, columns, corner)?;
                check_edge(columns, rows, ImportOption::Roles)?;
                check_edge(rows, columns, ImportOption::LeaveOut)?;
            }
            let label = excerpt(line.label);
            let text = format!(
                "rows and columns differ, and are matched by name: {label} only sends or only receives"
            );
            context.assume(ImportOption::Layout, text);
            return Ok(false);
        }
    };

    let [source, target] = [row.label, column.label].map(excerpt);
    let has_diagonal =
        |(at, line): (usize, &Line)| !line.is_total && line.figures.iter().any(|it| it.0 == at);
    let are_in_step = side
        .iter()
        .zip(&top)
        .all(|(own, over)| own == over || !top.contains(own));
    if rows.lines.iter().enumerate().any(has_diagonal) || !are_in_step {
        let cause = format!(
            "the row {source} has no column, and the column {target} no row; they may match by name or by position"
        );
        return Err(ImportError::ask(ImportOption::Layout, &row.place, cause));
    }
    let text = format!(
        "rows and columns differ, and are matched by position: the column {target} is the node {source}"
    );
    context.assume(ImportOption::Layout, text);
    Ok(true)
}

/// Asks about a table whose rows and columns have no label in common, unless it
/// shows itself to be a matrix.
fn check_related(rows: &Axis, columns: &Axis, corner: &Label) -> Result<()> {
    let top = columns.keys();
    let mut labels = columns.kept().map(|line| Label::of(line.label));
    let has_headings = labels.any(|it| it.names_value() || it.names_period());
    let is_shown =
        corner.text.is_empty() || corner.says(FROM) || columns.are_alike() && top.len() > 1;
    if is_shown && !has_headings || rows.keys().iter().any(|label| top.contains(label)) {
        return Ok(());
    }
    let place = columns.lines.first().map_or("", |line| &line.place);
    let cause = "no row has the label of a column, so this may be no traffic matrix";
    Err(ImportError::ask(ImportOption::Layout, place, cause))
}

/// Asks about a line at the edge of a matrix that is complete without it: it
/// may be a node, or a statistic.
fn check_edge<'a>(axis: &Axis<'a>, across: &Axis<'a>, remedy: ImportOption) -> Result<()> {
    let places: HashMap<String, usize> = across
        .lines
        .iter()
        .map(|it| key(it.label))
        .zip(0..)
        .collect();
    let partner = |line: &Line| places.get(&key(line.label)).copied();
    let mut edges = axis.kept().last().into_iter().chain(axis.kept().next());
    let edge = edges.find(|line| partner(line).is_none());
    let Some(edge) = edge.filter(|_| across.stray(axis).is_none() && !axis.are_alike()) else {
        return Ok(());
    };

    let count = |line: &Line, test: &dyn Fn(usize) -> bool| {
        line.figures
            .iter()
            .filter(|&&(at, _)| !across.lines[at].is_total && test(at))
            .count()
    };
    let (mut before, mut after) = (0, 0);
    for (line, own) in axis.kept().filter_map(|line| Some((line, partner(line)?))) {
        before += count(line, &|at| at < own);
        after += count(line, &|at| at > own);
    }

    // A pivot table has no line for a node that only receives, and gaps
    // everywhere. A triangle has none either.
    let (filled, size) = (count(edge, &|_| true), across.kept().count());
    let has_gaps = (2..size).contains(&filled) && before + after < size * size.saturating_sub(1);
    let is_triangle = (before == 0 || after == 0) && size > 2;
    if filled == 0 || has_gaps || is_triangle {
        return Ok(());
    }
    let (name, label, other) = (axis.name, excerpt(edge.label), across.name);
    let cause = format!(
        "the {name} {label} has no {other}; leave it out, or choose the layout matrix if it is a node"
    );
    Err(ImportError::ask(remedy, &edge.place, cause))
}
