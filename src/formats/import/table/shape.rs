//! Tells what a block is: a list, a matrix or a series. The reading with the
//! best evidence comes first.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::blocks::Block;
use super::header::{Header, LEAD, LOOKAHEAD};
use super::label::{is_moment, is_total, says};
use super::list::Table;
use super::matrix::Frame;
use super::pairs::Splitter;
use super::series::Series;
use super::square::{Sides, Square};
use super::vocabulary::PAIR;
use crate::formats::import::{
    ImportError, ImportOption, ImportOptions, Layout, Result, Role, Row, Source, Unit, is_amount,
    is_figure, is_text, key,
};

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
}

/// Whether the cells themselves show the block to be figures for pairs of
/// nodes.
pub fn is_evident(block: &Block) -> bool {
    of(block, &ImportOptions::default()).is_ok_and(|shape| match shape {
        Shape::List(mut table) => table.is_evident(),
        Shape::Matrix(frame) => frame.is_evident(),
        Shape::Series(_) => true,
    })
}

pub fn no_table() -> ImportError {
    let cause = "no traffic found: expected an instance file, a share link, an SNDlib network, a traffic matrix, \
        or a list with the columns from, to and value";
    ImportError::new("", cause)
}

/// The layout that the options give or imply.
fn chosen_layout(options: &ImportOptions) -> Option<Layout> {
    let roles = || options.roles.iter().map(|choice| choice.role);
    let has_both_ends = roles().any(|it| it == Role::From) && roles().any(|it| it == Role::To);
    let has_list_options = options.columns.is_some() || options.header_rows.is_some();
    let implies_list = has_list_options || has_both_ends || !roles().all(Frame::takes);
    options.layout.or(implies_list.then_some(Layout::List))
}

pub fn of<'a>(block: &Block<'a>, options: &ImportOptions) -> Result<Shape<'a>> {
    let layout = chosen_layout(options);
    if let (Header::Ends(ends), None | Some(Layout::List)) = (block.header, layout) {
        return Table::with_ends(block, ends, options.header_rows).map(Shape::List);
    }

    let rows = &block.rows[top(block, layout, options).ok_or_else(no_table)?..];
    let table = without_remarks(rows);
    table.first().ok_or_else(no_table)?;
    if let Some(counts) = counts(block.rows) {
        check_counts(counts, table.len())?;
    }

    let square = Square {
        rows: &table,
        margin: margin(rows),
    };
    let sides = match (layout, block.header) {
        (Some(Layout::List), _) => None,
        (Some(Layout::Series), _) => return Series::insist(&table).map(Shape::Series),
        (Some(Layout::BareMatrix), _) => Some(Sides::NONE),
        (_, Header::Matrix(stub)) => Some(Sides::both(stub)),
        (Some(_), _) => {
            let found = square
                .sides()
                .ok()
                .flatten()
                .filter(|sides| *sides != Sides::NONE);
            found.or(Some(Sides::both(square.margin)))
        }
        (None, _) => match Series::propose(&table, false) {
            Some(series) => return Ok(Shape::Series(series)),
            None if has_pairs(&table, square.margin) => None,
            None => square.sides()?,
        },
    };
    match sides {
        Some(sides) => Frame::new(&square, sides, options).map(Shape::Matrix),
        None => Table::without_ends(rows, options.header_rows).map(Shape::List),
    }
}

/// The place in the block of the table's first row, below any titles and
/// counts.
fn top(block: &Block, layout: Option<Layout>, options: &ImportOptions) -> Option<usize> {
    let counts = counts(block.rows).map(Row::index);
    let below = block
        .rows
        .partition_point(|row| Some(row.index()) <= counts);
    let rows = &block.rows[below..];

    let first = rows.iter().position(|row| !row.is_lone());
    let is_exact =
        options.rows.is_some() || options.header_rows > Some(1) || block.header != Header::Unknown;
    let top = if is_exact {
        first
    } else {
        start(rows).or(first.filter(|_| layout.is_some()))
    };
    Some(below + top?)
}

fn without_remarks<'a>(rows: &[Row<'a>]) -> Vec<Row<'a>> {
    // A node that sends nothing has a row with its label alone.
    let heads: HashSet<String> = rows[0].filled().map(key).collect();
    let is_remark =
        |row: &Row| row.is_lone() && is_text(row.first()) && !heads.contains(&key(row.first()));
    let rows = rows.iter().copied();
    rows.filter(|row| !(is_remark(row) || row.is_rule() || is_comment(row)))
        .collect()
}

/// A first row of two whole numbers above longer rows: the counts of nodes and
/// demands, or of rows and columns.
pub fn counts<'a>(rows: &[Row<'a>]) -> Option<Row<'a>> {
    let mut rows = rows
        .iter()
        .take(LOOKAHEAD)
        .filter(|row| !row.is_lone() && !is_comment(row));
    let first = *rows.next()?;
    let is_count = |cell: &str| matches!(cell.parse(), Ok(1..=u32::MAX));
    let are_counts = first.len() == 2 && first.cells_from(0).all(is_count);

    let width = rows.clone().next()?.len();
    let is_regular = width > 2 && rows.all(|row| row.len() == width);
    (are_counts && is_regular && (first.width() == 2 || width == 3)).then_some(first)
}

fn check_counts(counts: Row, rows: usize) -> Result<()> {
    // One of the rows may be a header.
    let fits = |cell: &str| cell.parse() == Ok(rows) || cell.parse() == Ok(rows - 1);
    if counts.filled().any(fits) {
        return Ok(());
    }
    let cause = format!(
        "these two figures are no demand, and neither counts the {rows} rows below; is the file cut short?"
    );
    Err(ImportError::ask(
        ImportOption::LeaveOut,
        counts.place(),
        cause,
    ))
}

/// Whether one of the first columns has both ends in each cell.
fn has_pairs(table: &[Row], margin: usize) -> bool {
    let width = table[0].len().saturating_sub(margin);
    let is_square = table.len().abs_diff(width) <= 1;
    (margin..margin + LEAD).any(|column| {
        let cells = table[1..]
            .iter()
            .take(LOOKAHEAD)
            .map(|row| row.cell(column));
        let cells = cells.filter(|cell| is_text(cell) && !is_moment(cell) && !is_total(cell));
        Splitter::of(cells).is_some_and(|pairs| {
            let is_narrow = width <= 2 && (table.len() > 3 || pairs.recurs);
            is_narrow
                || pairs.is_arrow()
                || pairs.recurs && !is_square
                || says(table[0].cell(column), PAIR)
        })
    })
}

/// The table's first column. One that holds just a caption for the rows, such
/// as `Source`, is not part of it.
fn margin(rows: &[Row]) -> usize {
    let sample = rows
        .iter()
        .take(LOOKAHEAD)
        .filter(|row| !row.is_lone() || is_figure(row.first()));
    let first = sample.clone().map(|row| row.margin()).min().unwrap_or(0);
    let texts = |column| {
        sample
            .clone()
            .filter(|row| is_text(row.cell(column)))
            .count()
    };
    let filled = sample.clone().filter(|row| row.margin() == first).count();
    first + usize::from(filled == 1 && texts(first) == 1 && texts(first + 1) >= 2)
}

fn is_comment(row: &Row) -> bool {
    let first = row.first();
    let is_spaced = row.grid.source == Source::Spaced;
    first.starts_with("# ") || first.starts_with('#') && is_spaced && !is_figure(first)
}

/// The first row of a table without a known header, below any titles: its
/// header if it has one.
pub fn start(rows: &[Row]) -> Option<usize> {
    let sample = &rows[..rows.len().min(2 * LOOKAHEAD)];
    let usual = UsualRow::of(sample)?;

    let is_content = |row: &Row| !is_filler(row) && !usual.is_setting(row);
    let top = sample.iter().position(is_content)?;
    let first = top + sample[top..].iter().position(|row| usual.is_record(row))?;

    // A header is about as long as the first few rows, of which some may have
    // notes at their end.
    let below = sample[first..].iter().filter(|row| usual.is_data(row));
    let shortest = below.take(5).map(|row| row.len()).min();
    let shortest = shortest.unwrap_or(sample[first].len());
    let longest = if usual.is_spaced {
        usual.width
    } else {
        usize::MAX
    };
    let lengths = shortest.saturating_sub(1).max(2)..=longest;

    let head = head_among(&sample[top..first], lengths);
    Some(head.map_or(first, |head| top + head))
}

/// The median row of data, which tells the table from what stands above it.
struct UsualRow {
    width: usize,
    texts: usize,
    /// What makes a row data: a figure, or where no row has one, a line rate.
    is_datum: fn(&str) -> bool,
    is_wide: bool,
    is_spaced: bool,
}

impl UsualRow {
    fn of(sample: &[Row]) -> Option<Self> {
        let has_figures = sample.iter().any(|row| !is_filler(row) && row.has_figure());
        let is_datum = if has_figures { is_figure } else { is_amount };

        let mut shapes = Vec::new();
        for row in sample {
            if !is_filler(row) && row.filled().any(is_datum) {
                shapes.push((row.width(), count_texts(row)));
            }
        }
        shapes.sort_unstable();
        let (width, texts) = *shapes.get(shapes.len() / 2)?;

        Some(Self {
            width,
            texts,
            is_datum,
            is_wide: width > 2 && sample.iter().any(|row| row.len() > row.margin() + 2),
            is_spaced: sample[0].grid.source == Source::Spaced,
        })
    }

    fn is_data(&self, row: &Row) -> bool {
        !is_filler(row) && row.filled().any(self.is_datum)
    }

    /// Settings such as `Year,2026` may stand above a wider table.
    fn is_setting(&self, row: &Row) -> bool {
        let is_short = row.len() == 2 || row.len() == row.margin() + 2 && self.is_data(row);
        self.is_wide && is_short && is_text(row.first())
    }

    fn is_record(&self, row: &Row) -> bool {
        let ends_in_rate = row.filled().skip(2).last().is_some_and(is_amount)
            && row.filled().count() <= self.texts + 1;

        // Prose may stand above a table that is parted by spaces.
        let is_wordy = row.len() > self.width || count_texts(row) > self.texts + 1;
        let is_prose = self.is_spaced && is_wordy;

        (self.is_data(row) || ends_in_rate) && !is_comment(row) && !is_prose
    }
}

fn count_texts(row: &Row) -> usize {
    row.filled().filter(|cell| is_text(cell)).count()
}

/// Where the header begins, if the last of these rows is one. A row of units
/// has it above.
fn head_among(rows: &[Row], lengths: RangeInclusive<usize>) -> Option<usize> {
    let last = rows.iter().rposition(|row| !is_filler(row))?;
    let is_over = |above: &Row| above.len() >= rows[last].len() && !above.is_lone();
    let is_second = rows[last].filled().all(is_unit) && rows[..last].last().is_some_and(is_over);
    lengths
        .contains(&rows[last].len())
        .then(|| last - usize::from(is_second))
}

fn is_filler(row: &Row) -> bool {
    row.is_lone() || row.is_rule() || is_comment(row)
}

/// Whether the cell belongs to a row of units under a header.
pub fn is_unit(cell: &str) -> bool {
    let is_plain = !cell.contains(' ')
        && !is_figure(cell)
        && Unit::named_in(cell).is_some_and(|it| !it.is_line_rate);
    is_plain || cell.starts_with(['(', '[']) || cell == "-"
}
