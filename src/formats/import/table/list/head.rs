//! Parts a list's header from its body, and gives each column its heading and
//! its profile.

use std::collections::HashSet;

use super::Table;
use crate::formats::import::table::blocks::Block;
use crate::formats::import::table::figures::{amount, is_name};
use crate::formats::import::table::header::LOOKAHEAD;
use crate::formats::import::table::label::{Label, are_default, is_total, is_year, says};
use crate::formats::import::table::profile::Column;
use crate::formats::import::table::shape::is_unit;
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::{
    ImportError, ImportOption, Result, Role, Row, Source, is_amount, is_figure, is_text, limits,
    whole_number,
};

/// How many rows are sampled to tell what a column holds.
const SAMPLE: usize = 5 * LOOKAHEAD;
/// A longer text above a header is a note, and no part of a column's name.
const GROUP_LETTERS: usize = 32;

impl<'a> Table<'a> {
    /// A block whose first row names these ends.
    pub fn with_ends(block: &Block<'a>, ends: [usize; 2], header_rows: Option<u8>) -> Result<Self> {
        let rows = block.rows;
        let is_group = |above: &Row| {
            let is_words = above.filled().all(|cell| is_text(cell) || is_year(cell));
            !rows[0].is_apart_from(*above) && above.margin() > ends[0].max(ends[1]) && is_words
        };
        let above = block
            .titles
            .last()
            .copied()
            .filter(|it| header_rows.is_none() && is_group(it));
        let own = header_rows.map_or(1 + usize::from(has_second_line(rows, ends)), usize::from);
        let (mut table, shift) = Self::new(above, rows, own)?;

        // `A end` may stand over both `Port` and `Site`.
        let site = |end: usize| {
            let mut group = (end..table.columns.len())
                .take_while(|&at| at == end || rows[0].cell(at).is_empty());
            group
                .find(|&at| own > 1 && Label::of(rows[1].cell(at)).names_end(PLACE))
                .unwrap_or(end)
                + shift
        };
        table.named_ends = (own > 0).then(|| ends.map(site));
        Ok(table)
    }

    pub fn without_ends(rows: &'a [Row<'a>], header_rows: Option<u8>) -> Result<Self> {
        let own = header_rows.map_or_else(|| count_heads(rows), |rows| Ok(rows.into()))?;
        Ok(Self::new(None, rows, own)?.0)
    }

    /// The table, and how far its header is shifted to stand over its columns.
    fn new(above: Option<Row<'a>>, rows: &'a [Row<'a>], own: usize) -> Result<(Self, usize)> {
        let Some((own, body)) = rows.split_at_checked(own) else {
            let (option, cause) = (
                ImportOption::HeaderRows,
                "the table has fewer rows than that",
            );
            return Err(ImportError::ask(option, "header rows", cause));
        };
        let heads = [above.as_slice(), own].concat();
        let mut table = Self {
            heads,
            body,
            ..Self::default()
        };
        let is_record = |row: &Row| {
            let is_remark = row.is_lone() || row.first().starts_with("# ");
            !(is_remark || table.is_furniture(*row) || is_total(row.first()))
        };
        let records = body.iter().copied().filter(is_record);
        table.sample = records.take(SAMPLE).collect();

        // The header says how many cells a row is written with, or else the
        // median row does.
        let mut widths: Vec<usize> = table.sample.iter().map(|row| row.width()).collect();
        widths.sort_unstable();
        let median = widths.get(widths.len().saturating_sub(1) / 2).copied();
        let headed = own.iter().map(|row| row.width()).max();
        let lacks_heading = |&head: &Row| lacks_index_heading(head, &table.sample);
        let shift = usize::from(own.last().is_some_and(lacks_heading));
        table.width = headed.or(median).unwrap_or(rows[0].width()) + shift;

        table.columns = table.profiles(rows[0], shift)?;
        Ok((table, shift))
    }

    fn profiles(&self, top: Row, shift: usize) -> Result<Vec<Column<'a>>> {
        // Cells under no heading count too, where the header leaves room for
        // them.
        let room = top.grid.name().map_or(self.width, |_| usize::MAX);
        let lengths = self.sample.iter().map(|row| row.len().min(room));
        let headed = self.heads.iter().map(|row| row.len() + shift);
        let count = lengths.chain(headed).max().unwrap_or(0);
        if count > limits::NODES {
            let cause = "more columns than the limit of 4,096 in a list";
            return Err(ImportError::ask(ImportOption::Layout, top.place(), cause));
        }

        let rows = self.sample.iter().chain(&self.heads);
        let margin = rows.map(|row| row.margin()).min().unwrap_or(0);
        let profile = |(index, heading): (usize, String)| {
            let is_index = index == margin && heading.is_empty() && !self.heads.is_empty();
            let mut column = Column::of(index, &heading, &self.sample, is_index);
            column.role = (index < margin).then_some(Role::Ignore);
            column
        };
        let mut headings = headings(&self.heads, count - shift);
        headings.splice(0..0, vec![String::new(); shift]);
        Ok(headings.into_iter().enumerate().map(profile).collect())
    }
}

/// Whether the rows begin with their numbers, and the header has no cell for
/// those, as R writes it.
fn lacks_index_heading(head: Row, sample: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = sample.iter().map(|it| whole_number(it.cell(0))).collect();
    let are_longer = sample.len() > 1 && sample.iter().all(|row| row.len() == head.width() + 1);
    let is_no_decimal_comma = match head.grid.source {
        Source::Sheet(_) => false,
        Source::Delimited(b',') => sample.iter().all(|row| is_text(row.cell(2))),
        _ => true,
    };
    are_longer && is_no_decimal_comma && numbers.is_some_and(|it| it.is_sorted_by(|a, b| a < b))
}

/// Whether the row under a known header goes on with it: no node stands in it,
/// and no figure.
fn has_second_line(rows: &[Row], ends: [usize; 2]) -> bool {
    let [_, second, _, ..] = *rows else {
        return false;
    };
    let is_heading = |cell: &str| {
        let recurs = rows[2..]
            .iter()
            .take(SAMPLE)
            .any(|row| ends.iter().any(|&end| row.cell(end) == cell));
        let label = Label::of(cell);
        let is_word =
            label.names_end(PLACE | EQUIPMENT) || label.says_word("text") || is_unit(cell);
        cell.is_empty() || is_word && !recurs
    };
    let has_no_ends = ends.iter().all(|&end| second.cell(end).is_empty());
    let is_word = |cell: &str| {
        let heads_figures = has_no_ends && (is_year(cell) || Label::of(cell).unit().is_some());
        cell.len() <= GROUP_LETTERS && (!is_figure(cell) || heads_figures)
    };
    !second.is_rule()
        && ends.iter().all(|&end| is_heading(second.cell(end)))
        && second.filled().all(is_word)
}

/// How many rows head a list whose header has no known words. A first row that
/// is like the others in any way is one of them.
fn count_heads(rows: &[Row]) -> Result<usize> {
    let (first, rest) = (rows[0], &rows[1..rows.len().min(SAMPLE)]);
    if says(first.first(), INDEX) && are_default(first.filled().skip(1)) {
        return Ok(1);
    } else if are_default(first.filled()) && first.filled().count() > 2 && first.has_figure() {
        return has_default_header(first, rest).map(usize::from);
    }

    let others = || {
        rest.iter()
            .filter(|row| !row.repeats(first) && !row.is_lone())
    };
    let recurs =
        |cell: &str| is_name(cell) && others().any(|row| row.filled().any(|other| other == cell));
    // A rate may head a column of counts, but not one of rates.
    let is_rate = |cell: &str| amount(cell).is_some_and(|figure| figure.unit.is_some());
    let is_datum = |(column, cell): (usize, &str)| match is_rate(cell) {
        true => others().any(|row| is_rate(row.cell(column))),
        false => is_figure(cell),
    };
    let figures: Vec<&str> = first.filled().filter(|cell| is_figure(cell)).collect();
    let are_years =
        figures.len() > 1 && figures.iter().all(|it| is_year(it)) && figures.is_sorted();

    let is_record =
        first.filled().any(recurs) || !are_years && first.cells_from(0).enumerate().any(is_datum);
    let is_head = !is_record && others().any(|row| row.filled().any(is_amount));
    let has_units =
        rest.len() > 1 && rest[0].margin() > first.margin() && rest[0].filled().all(is_unit);
    Ok(usize::from(is_head) + usize::from(is_head && has_units))
}

/// Whether a first row such as `0,1,2` is the header that pandas makes up, and
/// no demand from 0 to 1.
fn has_default_header(first: Row, rest: &[Row]) -> Result<bool> {
    let start = first.margin();
    let holds_names = |at| 2 * rest.iter().filter(|row| is_text(row.cell(at))).count() > rest.len();
    if (start..first.len()).any(holds_names) || rest.iter().any(|row| row.margin() < start) {
        return Ok(true);
    } else if first.first() != "0" || first.grid.source == Source::Spaced || rest.is_empty() {
        return Ok(false);
    }

    // Where no other pair comes twice, neither does that one.
    let ends = rest
        .iter()
        .map(|row| (row.cell(start), row.cell(start + 1)));
    let pairs: HashSet<(&str, &str)> = ends.collect();
    if pairs.len() == rest.len() && pairs.len() > 3 && pairs.contains(&("0", "1")) {
        return Ok(true);
    }
    let cause =
        "this row may be the header that pandas makes up, or a demand from node 0 to node 1";
    Err(ImportError::ask(
        ImportOption::HeaderRows,
        first.place(),
        cause,
    ))
}

/// Each column's heading. A cell of an upper row also heads the columns up to
/// the next one.
fn headings(heads: &[Row], columns: usize) -> Vec<String> {
    let mut groups = vec![""; heads.len().saturating_sub(1)];
    let heading = |column: usize| {
        let own = heads.last().map_or("", |row| row.cell(column));
        if groups.is_empty() {
            return own.to_owned();
        }
        for (group, row) in groups.iter_mut().zip(heads) {
            let cell = row.cell(column);
            if !cell.is_empty() || own.is_empty() || says(own, MEASURE | COST) {
                *group = if cell.len() <= GROUP_LETTERS || own.is_empty() {
                    cell
                } else {
                    ""
                };
            }
        }

        // What stands in brackets goes last, since a heading's own words end
        // there.
        let parts = groups
            .iter()
            .chain([&own])
            .map(|it| it.split_at(it.find(['(', '[']).unwrap_or(it.len())));
        let (plain, bracketed): (Vec<&str>, Vec<&str>) = parts.unzip();
        let all = [plain, bracketed].concat().join(" ");
        all.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    (0..columns).map(heading).collect()
}
