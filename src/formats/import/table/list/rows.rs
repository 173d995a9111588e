//! What each row of a list is, and the cells that a row takes from the one
//! above it.

use std::collections::HashSet;

use super::{Ends, Table};
use crate::formats::import::table::label::{is_total, mentions_total, says};
use crate::formats::import::table::profile::such;
use crate::formats::import::table::vocabulary::{ACTIVE, DITTOS, GONE, NO, STATUS, TIME};
use crate::formats::import::{
    Context, ImportError, ImportOption, Result, Row, Source, is_amount, is_blank, is_error,
    is_figure,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    Record,
    Total,
    Remark,
    /// A drawn line, or the header once more.
    Furniture,
}

/// The rows of one kind.
pub fn of_kind<'a>(rows: &[(Row<'a>, RowKind)], kind: RowKind) -> Vec<Row<'a>> {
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
        let (source, target, first) = (row.cell(ends.from), row.cell(ends.to), row.first());
        let has_figure = || figure.is_some_and(|column| is_figure(row.cell(column)));
        let has_no_ends = source.is_empty() && target.is_empty();
        let is_pair = ends.splitter.as_ref().map(|it| it.split(source).is_some());

        // `#1,#2,5` is a demand between numbered nodes, and `#7,A,B,5` one with
        // a number of its own.
        let is_numbered = || {
            !first.starts_with("# ")
                && (target.starts_with('#') || row.margin() < ends.from)
                && has_figure()
        };
        let is_comment =
            first.starts_with('#') && !is_error(first) && !is_numbered() || first.starts_with("//");
        let is_title = row.is_lone() && !is_figure(first) && is_pair != Some(true);

        let is_open = |end: &str| is_blank(end) && !end.starts_with(char::is_alphabetic);
        let is_short = row.grid.source == Source::Spaced
            && row.len() == 2
            && figure.is_some()
            && is_pair.is_none();
        let lacks_end = is_open(source) || is_open(target) || is_short || is_pair == Some(false);
        let is_total = lacks_end && [first, source, target].into_iter().any(mentions_total)
            || source.eq_ignore_ascii_case(target) && is_total(source);

        if self.is_furniture(row) {
            RowKind::Furniture
        } else if row.is_merged(ends.from) && row.is_merged(ends.to) && has_figure() {
            RowKind::Record
        } else if is_comment || is_title {
            RowKind::Remark
        } else if is_total || has_no_ends && has_figure() {
            RowKind::Total
        } else if has_no_ends
            || target.is_empty()
                && figure.is_some_and(|at| row.cell(at).is_empty())
                && !row.filled().any(is_amount)
        {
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

/// A column in which a name may be written once for several rows.
pub struct Carried {
    pub column: usize,
    /// What a message calls its cells.
    pub what: &'static str,
    /// Whether the rows may be grouped by it, as they are by the first of two
    /// ends and not by the second.
    pub is_outer: bool,
    /// Whether a name may head several groups, as in a series.
    pub may_recur: bool,
}

impl Carried {
    /// Each record's text in the column, with that from above where it has
    /// none.
    ///
    /// An empty cell is filled if it is merged with the one above, or if the
    /// column names each of its values once, as a pivot table does. Otherwise
    /// the name may just be missing.
    pub fn cells<'a>(
        &self,
        rows: &[(Row<'a>, RowKind)],
        context: &mut Context,
    ) -> Result<Vec<&'a str>> {
        let Self { column, what, .. } = *self;
        let records = of_kind(rows, RowKind::Record);
        let is_open = |row: &Row| DITTOS.contains(&row.cell(column));
        let open = records.iter().filter(|row| is_open(row)).count();
        let Some(first) = records.iter().find(|row| is_open(row)) else {
            return Ok(records.iter().map(|row| row.cell(column)).collect());
        };

        // In an outline, each name has a row of its own.
        let giving = if open == records.len() {
            RowKind::Remark
        } else {
            RowKind::Record
        };
        let givers = of_kind(rows, giving)
            .into_iter()
            .filter(|row| !is_open(row));
        let named: Vec<&str> = givers.map(|row| row.cell(column)).collect();
        let is_once = match self.may_recur {
            true => named.windows(2).all(|pair| pair[0] != pair[1]),
            false => named.iter().collect::<HashSet<_>>().len() == named.len(),
        };
        let is_grouped = is_once && named.len() > 1 && open > 1 && self.is_outer;
        let may_fill = self.is_outer || open > 1;
        let is_allowed = is_grouped || context.options.fill_down && may_fill;

        let mut above = None;
        let mut cells = Vec::new();
        for &(row, kind) in rows {
            if kind == giving && !is_open(&row) {
                above = Some(row.cell(column));
            }
            if kind == RowKind::Record {
                let is_sure = is_allowed || !row.cell(column).is_empty() || row.is_merged(column);
                cells.push(above.filter(|_| is_sure).ok_or_else(|| {
                    let remedy = if is_once && may_fill {
                        ImportOption::FillDown
                    } else {
                        ImportOption::LeaveOut
                    };
                    ImportError::ask(
                        remedy,
                        row.cell_place(column),
                        format!("the {what} is empty"),
                    )
                })?);
            }
        }
        let place = first.place();
        context.assume(
            None,
            format!("a row without a {what} has that of the row above; the first is {place}"),
        );
        Ok(cells)
    }
}
