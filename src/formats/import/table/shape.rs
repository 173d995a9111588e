//! Proposes what a block is: a list, a matrix or a series. The reading with the best evidence comes first.

use std::collections::HashSet;
use std::ops::Range;

use super::blocks::Block;
use super::header::{Header, LOOKAHEAD};
use super::list::table::Table;
use super::matrix::frame::Frame;
use super::pairs::Splitter;
use super::series::Series;
use super::square::{BOTH, NEITHER, Square};
use super::words;
use crate::formats::figure::Unit;
use crate::formats::import::cells::grid::{Row, Source, is_amount, is_figure, is_text};
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, ImportOptions, Layout, Role};
use crate::formats::import::outcome::{ImportError, Result};

/// How many rows may stand above a matrix's labels, and how many columns before them, inside its table.
const LEAD: usize = 4;

pub enum Shape<'a> {
    List(Table<'a>),
    Matrix(Frame<'a>),
    Series(Series<'a>),
}

impl Shape<'_> {
    pub fn layout(&self) -> Layout {
        match self {
            Self::List(_) => Layout::List,
            Self::Matrix(frame) if frame.head.is_none() && frame.stub.is_none() => {
                Layout::BareMatrix
            }
            Self::Matrix(_) => Layout::Matrix,
            Self::Series(_) => Layout::Series,
        }
    }

    /// Whether the cells themselves show it to be figures for pairs of nodes.
    pub fn is_evident(&self) -> bool {
        match self {
            Self::List(table) => super::list::is_evident(table),
            Self::Matrix(frame) => frame.is_evident(),
            Self::Series(_) => true,
        }
    }
}

pub fn no_table() -> ImportError {
    let cause = "no traffic found: expected an instance file, a share link, an SNDlib network, a traffic matrix, \
        or a list with the columns from, to and value";
    ImportError::new("", cause)
}

/// The layout that the options give or imply.
fn chosen_layout(options: &ImportOptions) -> Option<Layout> {
    let is_of_lists = |role| {
        !matches!(
            role,
            Role::From | Role::To | Role::Value | Role::Period | Role::Ignore
        )
    };
    let has = |role| options.roles.iter().any(|choice| choice.role == role);
    let implies_list = options.columns.is_some()
        || options.header_rows.is_some()
        || has(Role::From) && has(Role::To)
        || options.roles.iter().any(|choice| is_of_lists(choice.role));
    options.layout.or(implies_list.then_some(Layout::List))
}

pub fn of<'a>(block: &Block<'a>, options: &ImportOptions) -> Result<Shape<'a>> {
    let layout = chosen_layout(options);
    if matches!(block.header, Header::Ends(..)) && matches!(layout, None | Some(Layout::List)) {
        return Ok(Shape::List(Table::of(block, options.header_rows)?));
    }
    let counts = counts(block.rows);
    let rows = &block.rows[counts.map_or(0, |counts| {
        block
            .rows
            .partition_point(|row| row.number() <= counts.number())
    })..];
    let is_exact = options.rows.is_some() || options.header_rows.is_some_and(|rows| rows > 1);
    let first = rows.iter().position(|row| !row.is_lone());
    let top = if is_exact {
        first
    } else {
        start(rows).or(first.filter(|_| layout.is_some()))
    };
    let (titles, rows) = rows.split_at(top.ok_or_else(no_table)?);
    let heads: HashSet<String> = rows[0].filled().map(key).collect();
    // A node that sends nothing has a row with its label alone.
    let is_remark = |row: &Row| {
        row.is_lone()
            && row
                .filled()
                .all(|cell| is_text(cell) && !heads.contains(&key(cell)))
    };
    let table: Vec<Row> = rows
        .iter()
        .copied()
        .filter(|row| !(is_remark(row) || row.is_rule() || is_comment(*row)))
        .collect();
    if table.is_empty() {
        return Err(no_table());
    }
    counts.map_or(Ok(()), |counts| check_counts(counts, table.len()))?;
    let list = || Table::without_known_header(rows, options.header_rows).map(Shape::List);
    let titles: Vec<Row> = block.titles.iter().chain(titles).copied().collect();
    let matrix = |table: &[Row<'a>], margin, labels| {
        Frame::new(&titles, table.to_vec(), margin, labels, options).map(Shape::Matrix)
    };
    let square = Square {
        rows: &table,
        margin: margin(rows),
    };
    match (layout, matched_labels(&table)) {
        (Some(Layout::List), _) => list(),
        (Some(Layout::Series), _) => Series::propose(&table, true).map(Shape::Series).ok_or_else(|| {
            let cause = "a series needs headers that name pairs of nodes, or a whole matrix in each row";
            ImportError::new(table[0].place(), cause).settled_by(ImportOption::Layout)
        }),
        (Some(Layout::BareMatrix), _) => matrix(&table, square.margin, NEITHER),
        (_, Some((head, stub))) => matrix(&table[head..], stub, BOTH),
        (Some(_), None) => {
            let labels = square.labels().ok().flatten().filter(|labels| labels.rows || labels.columns);
            matrix(&table, square.margin, labels.unwrap_or(BOTH))
        }
        (None, None) => match Series::propose(&table, false) {
            Some(series) => Ok(Shape::Series(series)),
            None if has_pairs(&table, square.margin) => list(),
            None => square.labels()?.map_or_else(list, |labels| matrix(&table, square.margin, labels)),
        },
    }
}

/// A first row of two whole numbers above longer rows: the counts of nodes and demands, or of rows and columns.
pub fn counts<'a>(rows: &[Row<'a>]) -> Option<Row<'a>> {
    let mut rows = rows
        .iter()
        .take(LOOKAHEAD)
        .filter(|row| !row.is_lone() && !is_comment(**row));
    let first = *rows.next()?;
    let is_counts = first.len() == 2
        && first
            .cells_from(0)
            .all(|cell| cell.parse::<u32>().is_ok_and(|count| count > 0));
    let width = rows.clone().next()?.len();
    (is_counts
        && width > 2
        && rows.all(|row| row.len() == width)
        && (first.width() == 2 || width == 3))
        .then_some(first)
}

fn check_counts(counts: Row, rows: usize) -> Result<()> {
    // One of the rows may be a header.
    if counts
        .filled()
        .filter_map(|cell| cell.parse::<usize>().ok())
        .any(|count| count == rows || count + 1 == rows)
    {
        return Ok(());
    }
    let cause = format!(
        "these two figures are no demand, and neither counts the {rows} rows below; is the file cut short?"
    );
    Err(ImportError::new(counts.place(), cause).settled_by(ImportOption::Rows))
}

/// The row and the column whose labels name the same nodes, with figures where they cross.
fn matched_labels(table: &[Row]) -> Option<(usize, usize)> {
    let margin = table.iter().take(LOOKAHEAD).map(|row| row.margin()).min()?;
    let corners = (0..table.len().min(LEAD))
        .flat_map(|head| (margin..margin + LEAD).map(move |stub| (head, stub)));
    let on_the_right = (table[0].len().saturating_sub(LEAD).max(margin + 2)..=table[0].len())
        .map(|stub| (0, stub));
    let places = corners.map(|(head, stub)| (head, stub, stub + 1..table[head].len()));
    let places = places.chain(on_the_right.map(|(head, stub)| (head, stub, margin..stub)));
    let is_matrix = |&(head, stub, ref across): &(usize, usize, Range<usize>)| {
        let body = &table[head + 1..table.len().min(head + 1 + LOOKAHEAD)];
        let side: HashSet<String> = body
            .iter()
            .map(|row| row.cell(stub))
            .filter(|cell| is_text(cell))
            .map(key)
            .collect();
        let top = || {
            across
                .clone()
                .map(|column| (column, table[head].cell(column)))
        };
        let matched: Vec<usize> = top()
            .filter(|(_, label)| side.contains(&key(label)))
            .map(|(column, _)| column)
            .collect();
        let holds_names = |&column: &usize| {
            2 * body.iter().filter(|row| is_text(row.cell(column))).count() > body.len()
        };
        // A running number before the names, and the same numbers along the top.
        let is_numbered = stub > margin
            && across.start > stub
            && side.len() == body.len()
            && top().count() + head + 1 == table.len()
            && words::are_default(top().map(|(_, label)| label))
            && !top().any(|(column, _)| holds_names(&column))
            && head + 2 < table.len()
            && (0..body.len()).all(|at| super::figures::is_nothing(body[at].cell(stub + 1 + at)));
        is_numbered
            || matched.len() >= 2
                && 2 * matched.len() >= side.len().min(top().count())
                && !matched.iter().any(holds_names)
    };
    places
        .into_iter()
        .find(is_matrix)
        .map(|(head, stub, _)| (head, stub))
}

/// Whether one of the first columns has both ends in each cell.
fn has_pairs(table: &[Row], margin: usize) -> bool {
    let is_narrow = table[0].len() <= margin + 2;
    (margin..margin + LEAD).any(|column| {
        let cells = table
            .iter()
            .skip(1)
            .take(LOOKAHEAD)
            .map(|row| row.cell(column));
        let cells =
            cells.filter(|cell| is_text(cell) && !words::is_moment(cell) && !words::is_total(cell));
        let is_headed = words::says(table[0].cell(column), "pair pairs relation od");
        Splitter::of(cells).is_some_and(|pairs| {
            is_narrow && (table.len() > 3 || pairs.recurs)
                || is_headed
                || pairs.is_arrow()
                || pairs.recurs
                    && table
                        .len()
                        .abs_diff(table[0].len() - margin.min(table[0].len()))
                        > 1
        })
    })
}

/// The table's first column. One that holds just a caption for the rows, such as `Source`, is not part of it.
fn margin(rows: &[Row]) -> usize {
    let sample = rows
        .iter()
        .take(LOOKAHEAD)
        .filter(|row| !row.is_lone() || row.filled().all(is_figure));
    let first = sample.clone().map(|row| row.margin()).min().unwrap_or(0);
    let texts = |column: usize| {
        sample
            .clone()
            .filter(|row| is_text(row.cell(column)))
            .count()
    };
    let is_caption =
        sample.clone().filter(|row| row.margin() == first).count() == 1 && texts(first) == 1;
    first + usize::from(is_caption && texts(first + 1) >= 2)
}

fn is_comment(row: Row) -> bool {
    let first = row.cell(row.margin());
    first.starts_with("# ") || first.starts_with('#') && row.grid.source == Source::Spaced
}

/// The first row of the table itself, below any titles: its header if it has one.
pub fn start(rows: &[Row]) -> Option<usize> {
    let sample = &rows[..rows.len().min(2 * LOOKAHEAD)];
    let has_figures = sample.iter().any(|row| !row.is_lone() && row.has_figure());
    let is_data = |row: &&Row| {
        !row.is_lone()
            && row
                .filled()
                .any(if has_figures { is_figure } else { is_amount })
    };
    let texts = |row: &Row| row.filled().filter(|cell| is_text(cell)).count();
    let mut typical: Vec<(usize, usize)> = sample
        .iter()
        .filter(is_data)
        .map(|row| (row.width(), texts(row)))
        .collect();
    typical.sort_unstable();
    let (width, usual_texts) = *typical.get(typical.len() / 2)?;
    let is_spaced = rows[0].grid.source == Source::Spaced;
    // Such as `Year,2026`.
    let is_pair = |row: &Row| {
        let is_short = row.len() == 2 || row.len() == row.margin() + 2 && is_data(&row);
        let widest = sample
            .iter()
            .map(|row| row.len() - row.margin())
            .max()
            .unwrap_or(0);
        width > 2 && widest > 2 && is_short && is_text(row.cell(row.margin()))
    };
    let is_prose = |row: &Row| is_spaced && (row.len() > width || texts(row) > usual_texts + 1);
    let top = sample
        .iter()
        .take_while(|row| row.is_lone() || is_comment(**row) || is_pair(row))
        .count();
    let is_first = |row: &Row| {
        let has_rate = !row.is_lone()
            && row.filled().skip(2).last().is_some_and(is_amount)
            && row.filled().count() <= usual_texts + 1;
        (is_data(&row) || has_rate) && !is_comment(*row) && !is_prose(row)
    };
    let first = top + sample[top..].iter().position(is_first)?;
    let above = (top..first).rfind(|&above| {
        !sample[above].is_lone() && !sample[above].is_rule() && !is_comment(sample[above])
    });
    // Some rows may have notes at their end.
    let shortest = sample[first..]
        .iter()
        .filter(is_data)
        .take(5)
        .map(|row| row.len())
        .min()
        .unwrap_or(sample[first].len());
    let is_head = |&above: &usize| {
        sample[above].len() >= shortest.saturating_sub(1).max(2)
            && (!is_spaced || sample[above].len() <= width)
    };
    let Some(head) = above.filter(is_head) else {
        return Some(first);
    };
    let is_unit = |cell: &str| {
        cell.starts_with(['(', '['])
            || cell == "-"
            || !cell.contains(' ') && Unit::named_in(cell).is_some_and(|unit| !unit.is_line_rate)
    };
    let has_line_above =
        head > top && sample[head - 1].len() >= sample[head].len() && !sample[head - 1].is_lone();
    Some(head - usize::from(has_line_above && sample[head].filled().all(is_unit)))
}
