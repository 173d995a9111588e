//! Reads the figures of a column or a matrix, which share one decimal mark and one unit.

use super::grid::{Row, Source};
use crate::formats::figure::Unit;
use crate::formats::figure::{Figure, is_blank};
use crate::formats::import::{Context, Decimal, ImportError, ImportOption, Result};
use crate::formats::json::excerpt;
use crate::ring::limits;

/// A row and a column.
pub type Cell<'a> = (Row<'a>, usize);

pub struct Figures {
    /// The mark under which a figure that could have either is read.
    mark: Decimal,
    /// Whether the user chose the mark, so that a figure with the other one is an error.
    is_chosen: bool,
    /// The unit that [`read`](Self::read) gives its values in.
    pub unit: Option<Unit>,
}

/// The first cell of each kind that matters.
#[derive(Default)]
struct Survey<'a> {
    point: Option<Cell<'a>>,
    comma: Option<Cell<'a>>,
    ambiguous: Option<Cell<'a>>,
    bare: Option<Cell<'a>>,
    unit: Option<(Cell<'a>, Unit)>,
    has_other_unit: bool,
}

impl Figures {
    /// Looks at all the cells. `unit` is the one that the header names.
    pub fn of<'a>(
        cells: impl Iterator<Item = Cell<'a>>,
        unit: Option<Unit>,
        context: &mut Context,
    ) -> Result<Self> {
        let mut survey = Survey::default();
        cells.for_each(|cell| survey.look_at(cell));
        let mark = match context.options.decimal {
            Some(mark) => mark,
            None => survey.mark(context)?,
        };
        Ok(Self { mark, is_chosen: context.options.decimal.is_some(), unit: survey.unit(unit, context)? })
    }

    /// The figure in a cell, or `None` if it is blank.
    pub fn read(&self, (row, column): Cell) -> Result<Option<f64>> {
        let text = row.cell(column);
        let fault =
            |cause: &str| ImportError::new(row.cell_place(column), format!("{} {cause}", excerpt(text)));
        let Some(figure) = Figure::parse(text) else {
            return if is_blank(text) { Ok(None) } else { Err(fault("is not a number")) };
        };
        let mark = figure.shows().filter(|_| !self.is_chosen).unwrap_or(self.mark);
        let wrong_mark = || fault("does not have the chosen decimal mark").settled_by(ImportOption::Decimal);
        let mut value = figure.value(mark).ok_or_else(wrong_mark)?;
        if let Some((own, common)) = figure.unit.as_ref().zip(self.unit.as_ref()) {
            value = own
                .convert(value, common)
                .ok_or_else(|| fault(&format!("does not convert to {}", common.label)))?;
        }
        limits::check_figure(value, || row.cell_place(column))?;
        Ok(Some(value))
    }
}

impl<'a> Survey<'a> {
    fn look_at(&mut self, cell: Cell<'a>) {
        let Some(figure) = Figure::parse(cell.0.cell(cell.1)) else { return };
        match figure.shows() {
            Some(Decimal::Point) => _ = self.point.get_or_insert(cell),
            Some(Decimal::Comma) => _ = self.comma.get_or_insert(cell),
            None if figure.is_ambiguous() => _ = self.ambiguous.get_or_insert(cell),
            None => {}
        }
        match (figure.unit.clone(), &self.unit) {
            (None, _) if !figure.is_zero() => _ = self.bare.get_or_insert(cell),
            (None, _) => {}
            (Some(unit), None) => self.unit = Some((cell, unit)),
            (Some(unit), Some((_, first))) => self.has_other_unit |= unit != *first,
        }
    }

    /// The decimal mark, where a figure such as `1,234` needs one.
    fn mark(&self, context: &mut Context) -> Result<Decimal> {
        let Some((row, column)) = self.ambiguous else { return Ok(Decimal::Point) };
        let text = row.cell(column);
        let (mark, witness) = match (&row.grid.source, self.point, self.comma) {
            // A sheet's true numbers say nothing of the marks in its texts.
            (Source::Sheet(_), ..) | (_, Some(_), Some(_)) => return Err(ambiguous(row, column)),
            (_, Some(cell), None) => (Decimal::Point, cell),
            (_, None, Some(cell)) => (Decimal::Comma, cell),
            (Source::Delimited(b',') | Source::Spaced, ..) if text.contains('.') => {
                return Ok(Decimal::Point);
            }
            _ => return Err(ambiguous(row, column)),
        };
        if text.contains(if mark == Decimal::Point { ',' } else { '.' }) {
            let (text, witness) = (excerpt(text), excerpt(witness.0.cell(witness.1)));
            context.assume(
                ImportOption::Decimal,
                format!("the mark in {text} parts thousands, as {witness} shows"),
            );
        }
        Ok(mark)
    }

    /// The unit of the header, or else of the first cell that has one.
    fn unit(self, named: Option<Unit>, context: &mut Context) -> Result<Option<Unit>> {
        let Some(((row, column), first)) = self.unit else { return Ok(named) };
        if let Some((bare_row, bare_column)) = self.bare.filter(|_| named.is_none()) {
            let (bare, example) = (excerpt(bare_row.cell(bare_column)), excerpt(row.cell(column)));
            // The M of `2M` among plain figures may as well mean a million.
            if self.has_other_unit || row.cell(column).ends_with(['M', 'G', 'T']) {
                let cause = format!(
                    "{bare} has no unit, but {example} has; name the unit in the header or in each cell"
                );
                return Err(ImportError::new(bare_row.cell_place(bare_column), cause));
            }
            context
                .assume(None, format!("figures without a unit, such as {bare}, are in {} too", first.label));
        }
        let common = named.unwrap_or(first.clone());
        if self.has_other_unit || common != first {
            context.assume(None, format!("figures in other units are converted to {}", common.label));
        }
        Ok(Some(common))
    }
}

fn ambiguous(row: Row, column: usize) -> ImportError {
    let text = excerpt(row.cell(column));
    let cause = format!("{text} is ambiguous: its mark may be a decimal mark, or part thousands");
    ImportError::new(row.cell_place(column), cause).settled_by(ImportOption::Decimal)
}

/// Whether a stated total is the sum, but for the rounding of what a sheet shows.
pub fn is_sum(total: f64, sum: f64) -> bool {
    (total - sum).abs() <= 1e-4 * total.max(sum)
}
