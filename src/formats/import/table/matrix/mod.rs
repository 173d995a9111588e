//! A traffic matrix: a row for each source, and a column for each target.

mod axes;
mod frame;

use self::axes::{Axis, Line};
pub use self::frame::Frame;
use super::Reader;
use super::figures::{Figures, Scale, fault};
use super::label::Label;
use super::periods::Periods;
use super::vocabulary::{FROM, TO};
use crate::formats::import::{
    Amount, Entry, ImportOption, Result, Role, Row, RowRole, Unit, key, limits,
};

/// The figures above 0 of each row, with the places of their columns.
type Amounts = Vec<Vec<(usize, Amount)>>;

impl Reader<'_, '_> {
    pub fn read_matrix(&mut self, frame: &Frame) -> Result<()> {
        let is_transposed = self.claim_matrix(frame)?;
        let amounts = self.matrix_amounts(frame)?;
        let mut periods = Periods::default();
        let (mut rows, mut columns) =
            axes(frame, &amounts, self.traffic.unit.as_ref(), &mut periods);
        rows.find_totals(&columns, self.context);
        columns.find_totals(&rows, self.context);
        axes::match_nodes(
            &mut rows,
            &mut columns,
            &frame.corner(),
            self.traffic,
            self.context,
        )?;

        let entries = |period: usize| {
            let mut entries = Vec::new();
            for (row, amounts) in rows
                .lines
                .iter()
                .zip(&amounts)
                .filter(|it| it.0.period == period)
            {
                for (column, amount) in amounts {
                    let ends = row.node.zip(columns.lines[*column].node);
                    let entry = ends.map(|ends| Entry::new(ends.into(), amount.clone()));
                    entries.extend(entry.map(|it| if is_transposed { it.reversed() } else { it }));
                }
            }
            Ok(entries)
        };
        let chosen = match frame.period {
            Some(_) => self.add_series(periods.labels, entries)?,
            None => self.add_all(entries(0)?).map(|()| None)?,
        };

        for (line, row) in rows.lines.iter().zip(&frame.body) {
            if line.is_total || chosen.is_some_and(|period| period != line.period) {
                self.account.mark(&[*row], RowRole::Skipped);
            }
        }
        for (_, &column) in columns
            .lines
            .iter()
            .zip(&frame.columns)
            .filter(|it| it.0.is_total)
        {
            self.account.columns[column].1 = Some(Role::Ignore);
        }
        Ok(())
    }

    /// Gives the rows and columns their roles, and says whether the rows are
    /// the targets.
    fn claim_matrix(&mut self, frame: &Frame) -> Result<bool> {
        self.account.mark(
            &[frame.head.as_slice(), frame.units.as_slice()].concat(),
            RowRole::Header,
        );
        self.account.mark(&frame.body, RowRole::Data);

        let is_transposed = is_transposed(frame);
        let role = |column: usize| match Some(column) {
            stub if stub == frame.stub && is_transposed == Ok(true) => Some(Role::To),
            stub if stub == frame.stub => Some(Role::From),
            period if period == frame.period => Some(Role::Period),
            _ => frame
                .columns
                .binary_search(&column)
                .ok()
                .map(|_| Role::Value),
        };
        let columns =
            (0..frame.headings.len()).map(|at| (frame.top_label(at).to_owned(), role(at)));
        self.account.columns = columns.collect();

        if is_transposed == Ok(true) && frame.stub_role.is_none() {
            let text =
                "the rows are the targets and the columns the sources, as their captions say";
            self.context.assume(ImportOption::Roles, text);
        }
        is_transposed
    }

    fn matrix_amounts(&mut self, frame: &Frame) -> Result<Amounts> {
        check_size(frame)?;
        frame.check_widths()?;
        let scales = self.matrix_scales(frame);
        let figures = Figures::of(
            &frame.body,
            &frame.columns,
            |_, at| &scales[at],
            self.context,
        )?;
        self.traffic.unit = figures.unit.as_deref().cloned();

        let mut amounts = vec![Vec::new(); frame.body.len()];
        let mut unknown = None;
        for (i, &row) in frame.body.iter().enumerate() {
            for (j, &column) in frame.columns.iter().enumerate() {
                let is_diagonal = || match frame.stub.and(frame.head) {
                    Some(_) => key(frame.side_label(row)) == key(frame.top_label(column)),
                    None => i == j,
                };
                match figures.read(row, column, &scales[column]) {
                    Ok(Some(amount)) if amount.each > 0.0 => amounts[i].push((j, amount)),
                    Ok(_) => {
                        unknown =
                            unknown.or(row.cell(column).starts_with(['n', 'N']).then_some(row))
                    }
                    // People cross the diagonal out, with an X or the like.
                    Err(_) if row.cell(column).chars().count() <= 3 && is_diagonal() => {}
                    Err(error) => return Err(error),
                }
            }
        }
        if let Some(place) = unknown.map(Row::place) {
            let text =
                format!("cells such as n/a and NaN count as no traffic; the first is in {place}");
            self.context.assume(None, text);
        }
        Ok(amounts)
    }

    /// A column's own unit comes first, then the user's, the corner's, the
    /// title's and another column's.
    fn matrix_scales(&self, frame: &Frame) -> Vec<Scale> {
        let own = |column| Scale::headed(frame.headings[column], frame.units, column);
        let corner = frame.corner();
        let in_corner = corner
            .unit_as_title()
            .map(|unit| Scale::of(&corner, Some(unit)));
        let in_title = Some(self.scale.clone()).filter(|it| it.unit.is_some());
        let common = self.chosen_scale().or(in_corner).or(in_title);
        let common = common
            .or_else(|| frame.columns.iter().find_map(|&at| own(at)))
            .unwrap_or_default();
        (0..frame.headings.len())
            .map(|at| own(at).unwrap_or(common.clone()))
            .collect()
    }
}

/// A glance at the digits refuses a huge matrix before any figure is parsed.
fn check_size(frame: &Frame) -> Result<()> {
    if frame.period.is_none() && frame.body.len() > limits::NODES + 2 {
        return Err(limits::too_many_nodes("").into());
    }
    let is_filled = |cell: &str| cell.bytes().any(|byte| matches!(byte, b'1'..=b'9'));
    let mut filled = 0;
    for row in &frame.body {
        filled += frame
            .columns
            .iter()
            .filter(|&&at| is_filled(row.cell(at)))
            .count();
        if filled > limits::DEMANDS + 3 * limits::NODES {
            return Err(limits::too_many_demands(row.place()).into());
        }
    }
    Ok(())
}

/// The rows and the columns. Each row is given its period, whose label may be
/// written just once.
fn axes<'a>(
    frame: &Frame<'a>,
    amounts: &Amounts,
    unit: Option<&Unit>,
    periods: &mut Periods,
) -> (Axis<'a>, Axis<'a>) {
    let mut columns = Vec::new();
    for &column in &frame.columns {
        let place = match frame.head {
            Some(head) => head.cell_place(column.saturating_sub(frame.shift)),
            None => format!("column {}", column + 1),
        };
        columns.push(Line {
            label: frame.top_label(column),
            place,
            ..Line::default()
        });
    }

    let mut rows = Vec::new();
    let mut period = "";
    for (&row, amounts) in frame.body.iter().zip(amounts) {
        // Each figure belongs to its row and to its column.
        let mut figures = Vec::new();
        for (column, amount) in amounts {
            let value = amount.total(unit);
            figures.push((*column, value));
            columns[*column].figures.push((rows.len(), value));
        }

        if let Some(column) = frame.period
            && !row.cell(column).is_empty()
        {
            period = row.cell(column);
        }
        rows.push(Line {
            label: frame.side_label(row),
            place: row.place(),
            period: periods.number(period.to_owned()),
            figures,
            ..Line::default()
        });
    }

    let rows = Axis {
        name: "row",
        has_labels: frame.stub.is_some(),
        lines: rows,
    };
    let columns = Axis {
        name: "column",
        has_labels: frame.head.is_some(),
        lines: columns,
    };
    (rows, columns)
}

/// Whether the rows are the targets, as a corner such as `To \ From` says.
fn is_transposed(frame: &Frame) -> Result<bool> {
    let (Some(head), None) = (frame.head, frame.stub_role) else {
        return Ok(frame.stub_role == Some(Role::To));
    };
    let corner = frame.corner();
    let stub = frame.stub.unwrap_or(0);

    // A caption for the columns may stand above the head, and one for the rows
    // under the corner.
    let is_from = |cell: &str| Label::of(cell).names_end(FROM);
    let near = |step| {
        head.grid
            .rows()
            .nth(head.index().checked_add_signed(step)?)
            .map(|it| it.within(head.columns()))
    };
    let is_under_sources = near(-1).is_some_and(|row| row.cells_from(stub + 1).any(is_from));
    let is_over_sources = near(1).is_some_and(|row| row.is_lone() && is_from(row.first()));

    let place = |meaning| corner.said().iter().position(|word| word.1 & meaning != 0);
    let has_arrow = corner.text.contains(['→', '↓', '>']);
    match (place(TO), place(FROM)) {
        (Some(to), Some(from)) => Ok(to < from && corner.text.contains(['\\', '/']) && !has_arrow),
        (Some(_), None)
            if corner.names_end(TO) && !has_arrow && !is_over_sources && !is_under_sources =>
        {
            let cause = "in the corner may head the rows' labels or the columns'; \
                the role from or to says whether the rows are sources or targets";
            Err(fault((head, stub), cause).settled_by(ImportOption::Roles))
        }
        (_, from) => Ok(from.is_none() && is_under_sources),
    }
}
