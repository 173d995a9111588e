//! Reads the figures of some columns or of a matrix, which share one decimal
//! mark and one measure.

use std::rc::Rc;

use super::label::{Label, split_unit};
use super::specimens::Specimens;
use super::vocabulary::*;
use crate::formats::figure::{Decimal, Figure, parse_unit};
use crate::formats::import::cells::grid::UNCALCULATED;
use crate::formats::import::{
    Amount, Context, ImportError, ImportOption, Result, Row, Unit, excerpt, is_blank, is_text,
    limits,
};

/// A sheet may show its total to about four digits.
const SHOWN_ROUNDING: f64 = 1e-4;

/// What a header, a title or a column of units says of the bare figures that it
/// stands for.
#[derive(Clone, Default)]
pub struct Scale {
    pub unit: Option<Rc<Unit>>,
    /// Whether they count circuits, and do not measure one demand.
    pub counts: bool,
}

/// A row and a column.
pub type Cell<'a> = (Row<'a>, usize);

pub struct Figures {
    /// The mark under which a figure that could have either is read.
    mark: Decimal,
    /// Whether the user chose the mark, so that a figure with the other one is
    /// an error.
    is_chosen: bool,
    /// Whether `4E1` is four circuits, and not forty.
    counts_circuits: bool,
    /// The unit that all convert to, and that of a figure for which none is
    /// named.
    pub unit: Option<Rc<Unit>>,
    /// Whether some cells are circuits or containers.
    pub has_circuits: bool,
}

impl Scale {
    pub fn measuring(unit: Option<Unit>) -> Self {
        let unit = unit.map(Rc::new);
        Self {
            unit,
            counts: false,
        }
    }

    /// The unit in brackets after a node's name, or else that in a row of units
    /// under it.
    pub fn headed(heading: &str, units: Option<Row>, column: usize) -> Option<Self> {
        let below = || Unit::named_in(units?.cell(column));
        let unit = split_unit(heading).1.or_else(below);
        unit.is_some().then(|| Self::measuring(unit))
    }

    /// `STM-1` and `Circuits` head a count. `Traffic (STM-1)` may be one demand
    /// of that size.
    pub fn of(label: &Label, unit: Option<Unit>) -> Self {
        let is_line_rate = unit.as_ref().is_some_and(|unit| unit.is_line_rate);
        let is_counted =
            unit.as_ref().is_none_or(Unit::is_count) && label.says(CIRCUITS | QUANTITY);
        let measures =
            label.says(TRAFFIC | VALUE | BANDWIDTH | AMOUNT | EQUIVALENT | TOTAL | CAPACITY);
        Self {
            counts: (is_line_rate || is_counted) && !measures,
            unit: unit.map(Rc::new),
        }
    }
}

/// Reads a unit. One that is not known converts to itself alone.
pub fn any_unit(text: &str) -> Unit {
    parse_unit(text).unwrap_or_else(|| Unit::unknown(text))
}

/// Reads a cell that is known to hold an amount, which may be a service such as
/// `10GE LAN`.
pub fn amount(cell: &str) -> Option<Figure> {
    Figure::parse_amount(cell).or_else(|| {
        let is_filler = |word: &str| {
            word.starts_with(char::is_alphabetic) && Label::of(word).says_only(BESIDE_RATE, 0)
        };
        let mut rest = Some(cell)
            .filter(|it| it.contains(' '))?
            .split(' ')
            .filter(|word| !is_filler(word));
        let rate = rest.next().filter(|_| rest.next().is_none())?;
        Figure::parse_amount(rate).filter(|figure| figure.unit.is_some())
    })
}

/// Whether the cell names a service that may have any rate, such as `ODUflex`.
pub fn is_unsized(cell: &str) -> bool {
    cell.len() < 20 && Label::of(cell).says(UNSIZED)
}

/// A cell's value under either decimal mark: enough to weigh a reading, but not
/// to build a ring.
pub fn rough(cell: &str) -> Option<f64> {
    amount(cell).and_then(|figure| figure.by_point.or(figure.by_comma))
}

pub fn is_nothing(cell: &str) -> bool {
    is_blank(cell) || rough(cell) == Some(0.0)
}

/// Whether the cell is text, and no line rate.
pub fn is_name(cell: &str) -> bool {
    is_text(cell) && amount(cell).is_none()
}

/// Whether a stated total is the sum, but for the rounding of what a sheet
/// shows.
pub fn is_sum(total: f64, sum: f64) -> bool {
    (total - sum).abs() <= SHOWN_ROUNDING * total.max(sum)
}

/// An error about a cell, which begins with its text.
pub fn fault((row, column): Cell, cause: &str) -> ImportError {
    let text = excerpt(row.cell(column));
    ImportError::new(row.cell_place(column), format!("{text} {cause}"))
}

impl Figures {
    /// Looks at these columns of all the rows.
    pub fn of<'s>(
        rows: &[Row],
        columns: &[usize],
        scale: impl Fn(Row, usize) -> &'s Scale,
        context: &mut Context,
    ) -> Result<Self> {
        let mut survey = Specimens::default();
        for &row in rows {
            for &column in columns {
                survey.look_at((row, column), scale(row, column).unit.as_deref());
            }
        }

        let chosen = context.options.decimal;
        let mark = chosen.map_or_else(|| survey.mark(context), Ok)?;
        let counts_circuits = survey.counts_circuits(context)?;
        Ok(Self {
            mark,
            is_chosen: chosen.is_some(),
            counts_circuits,
            has_circuits: survey.has_circuits(),
            unit: survey.unit(context)?.map(Rc::new),
        })
    }

    /// The same for columns that no header gives a unit.
    pub fn plain(rows: &[Row], columns: &[usize], context: &mut Context) -> Result<Self> {
        let scale = Scale::default();
        Self::of(rows, columns, |_, _| &scale, context)
    }

    pub fn number(&self, row: Row, column: usize) -> Result<Option<f64>> {
        let amount = self.read(row, column, &Scale::default())?;
        Ok(amount.map(|amount| amount.total(None)))
    }

    /// A figure's value, by its own decimal mark or else by that of the others.
    pub fn value_of(&self, figure: &Figure, cell: Cell) -> Result<f64> {
        let own = figure.shows().filter(|_| !self.is_chosen);
        let wrong_mark = || {
            fault(cell, "does not have the chosen decimal mark").settled_by(ImportOption::Decimal)
        };
        let value = figure
            .value(own.unwrap_or(self.mark))
            .ok_or_else(wrong_mark)?;

        let (row, column) = cell;
        limits::check_figure(value, || row.cell_place(column))?;
        Ok(value)
    }

    /// The amount in a cell, or `None` if it is blank.
    pub fn read(&self, row: Row, column: usize, scale: &Scale) -> Result<Option<Amount>> {
        let cell = (row, column);
        let Some(figure) = self.figure(cell)? else {
            return Ok(None);
        };
        let value = self.value_of(&figure, cell)?;

        // `3 STM-1` is three circuits, and so is 3 under `STM-1`.
        let counts = match &figure.unit {
            Some(own) => own.is_line_rate,
            None => scale.counts,
        };
        let mut amount = match counts {
            true => Amount::plain(1.0).times(value),
            false if figure.count == 1.0 => Amount::plain(value),
            false => Amount::plain(value / figure.count.max(1.0)).times(figure.count),
        };

        let own = figure.unit.map(Rc::new);
        amount.unit = own.or(scale.unit.clone()).or(self.unit.clone());
        if let (Some(own), Some(common)) = (&amount.unit, &self.unit)
            && value != 0.0
            && own.convert(1.0, common).is_none()
        {
            let cause = format!("in {} does not convert to {}", own.label, common.label);
            return Err(fault(cell, &cause));
        }
        Ok(Some(amount))
    }

    /// The figure in a cell, or `None` if it is blank.
    fn figure(&self, cell @ (row, column): Cell) -> Result<Option<Figure>> {
        let text = row.cell(column);
        if self.counts_circuits
            && let Some(circuits) = Figure::as_circuits(text)
        {
            return Ok(Some(circuits));
        }

        let cause = match amount(text) {
            Some(figure) => return Ok(Some(figure)),
            None if is_blank(text) => return Ok(None),
            None if text == UNCALCULATED => {
                "is not a number; open the workbook in a spreadsheet, and save it again"
            }
            None if is_unsized(text) => "has no fixed rate; write its rate in its place",
            None => "is not a number",
        };
        Err(fault(cell, cause))
    }
}
