//! What each row of a list is: a record, a total, a remark or furniture.

use super::{Ends, Table};
use crate::formats::import::table::label::{is_total, mentions_total, says};
use crate::formats::import::table::profile::such;
use crate::formats::import::table::vocabulary::{ACTIVE, GONE, NO, STATUS, TIME};
use crate::formats::import::{
    ImportError, Result, Row, Source, is_amount, is_blank, is_error, is_figure,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    Record,
    Total,
    Remark,
    /// A drawn line, or the header once more.
    Furniture,
}

pub type Rows<'a> = [(Row<'a>, RowKind)];

/// The rows of one kind.
pub fn of_kind<'a>(rows: &Rows<'a>, kind: RowKind) -> Vec<Row<'a>> {
    rows.iter()
        .filter(|it| it.1 == kind)
        .map(|it| it.0)
        .collect()
}

impl<'a> Table<'a> {
    pub fn is_furniture(&self, row: Row) -> bool {
        row.is_rule() || self.heads.iter().any(|&head| row.repeats(head))
    }

    /// `figure` is the first column of figures that is read. A row with an
    /// error is never a remark.
    pub fn kind(&self, row: Row, ends: &Ends, figure: Option<usize>) -> RowKind {
        let source = row.cell(ends.from);
        let target = row.cell(ends.to);
        let value = figure.map(|column| row.cell(column));
        let has_figure = || value.is_some_and(is_figure);
        let has_no_ends = source.is_empty() && target.is_empty();

        // Such as the name of a source above its own rows.
        let is_heading = || target.is_empty() && value == Some("") && !row.filled().any(is_amount);

        if self.is_furniture(row) {
            RowKind::Furniture
        } else if row.is_merged(ends.from) && row.is_merged(ends.to) && has_figure() {
            RowKind::Record
        } else if is_comment(row, ends, value) || is_title(row, ends) {
            RowKind::Remark
        } else if is_called_total(row, ends, value) || has_no_ends && has_figure() {
            RowKind::Total
        } else if has_no_ends || is_heading() {
            RowKind::Remark
        } else {
            RowKind::Record
        }
    }

    /// The rows that are struck through, or that a column without a role calls
    /// out of service.
    pub fn inactive(&self) -> Vec<Row<'a>> {
        let statuses = such(&self.free(), |it| it.says(STATUS));
        let switches = such(&self.free(), |it| it.says(ACTIVE) && !it.says(TIME));
        let is_gone = |cell: &str| cell.len() < 20 && says(cell, GONE);
        let is_off = |cell: &str| cell == "0" || cell.len() < 7 && says(cell, NO);
        let is_inactive = |row: &Row| {
            let has_gone = statuses.iter().any(|it| is_gone(row.cell(it.index)));
            row.is_struck() || has_gone || switches.iter().any(|it| is_off(row.cell(it.index)))
        };
        self.body.iter().copied().filter(is_inactive).collect()
    }

    /// Refuses a row whose cells have slipped, as those after an unquoted
    /// decimal comma do. `last` is the last column of figures that is read.
    pub fn check_width(&self, row: Row, last: usize) -> Result<()> {
        let (found, count, next) = (row.width(), self.columns.len(), row.cell(last + 1));
        let spills = || row.cells_from(count).any(is_figure);
        let is_stray = || {
            let column = self
                .columns
                .get(last + 1)
                .filter(|it| it.label.text.is_empty());
            let is_patchy = column.is_some_and(|it| it.figures < self.sample.len());
            is_patchy && !self.heads.is_empty() && next.parse::<u64>().is_ok()
        };

        let advice = match row.grid.source {
            Source::Spaced if found != self.width => {
                "put quotes round a name or a figure that holds a space"
            }
            Source::Delimited(b',')
                if spills() || found > self.width && is_figure(next) || is_stray() =>
            {
                "put quotes round a name or a figure that holds a comma"
            }
            Source::Delimited(_) if found > self.width && spills() => {
                "is a delimiter doubled, or a header missing?"
            }
            _ => return Ok(()),
        };
        let cause = format!("{found} cells, where the table has {count}; {advice}");
        Err(ImportError::new(row.place(), cause))
    }
}

/// `#1,#2,5` is a demand between numbered nodes, and `#7,A,B,5` one with a
/// number of its own.
fn is_comment(row: Row, ends: &Ends, value: Option<&str>) -> bool {
    let first = row.first();
    if !first.starts_with('#') || is_error(first) {
        return first.starts_with("//");
    }

    let is_numbered = row.cell(ends.to).starts_with('#') || row.margin() < ends.from;
    first.starts_with("# ") || !is_numbered || !value.is_some_and(is_figure)
}

fn is_title(row: Row, ends: &Ends) -> bool {
    row.is_lone() && !is_figure(row.first()) && ends.holds_pair(row) != Some(true)
}

/// A node may be named `Total Paris`, so the word counts only in a row that
/// lacks an end, or has it for both.
fn is_called_total(row: Row, ends: &Ends, value: Option<&str>) -> bool {
    let source = row.cell(ends.from);
    let target = row.cell(ends.to);

    // `-` is an empty end, but `NA` may be a node.
    let is_open = |end: &str| is_blank(end) && !end.starts_with(char::is_alphabetic);
    let has_too_few = match ends.holds_pair(row) {
        Some(holds_pair) => !holds_pair,
        None => row.grid.source == Source::Spaced && row.len() == 2 && value.is_some(),
    };
    let lacks_end = is_open(source) || is_open(target) || has_too_few;

    lacks_end
        && [row.first(), source, target]
            .into_iter()
            .any(mentions_total)
        || source.eq_ignore_ascii_case(target) && is_total(source)
}
