//! Reads the figures of some columns or of a matrix, which share one decimal
//! mark and one measure.

use std::rc::Rc;

use super::label::{Label, split_unit};
use super::rules::with_own_unit;
use super::vocabulary::*;
use crate::formats::figure::{Decimal, Figure, parse_unit};
use crate::formats::import::cells::grid::UNCALCULATED;
use crate::formats::import::{
    Amount, Context, ImportError, ImportOption, Result, Row, Source, Unit, excerpt, is_blank,
    is_text, limits,
};

/// A sheet may show its total to about four digits.
const SHOWN_ROUNDING: f64 = 1e-4;
/// How many different units are told apart before the common one is chosen.
const MOST_UNITS: usize = 32;

/// What a header, a title or a column of units says of the bare figures that it
/// stands for.
#[derive(Clone, Default)]
pub struct Scale {
    pub unit: Option<Rc<Unit>>,
    /// Whether they count circuits, and do not measure one demand.
    pub counts: bool,
}

/// A row and a column.
type Cell<'a> = (Row<'a>, usize);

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

/// The first cell of each kind that matters.
#[derive(Default)]
struct Specimens<'a> {
    point: Option<Cell<'a>>,
    comma: Option<Cell<'a>>,
    ambiguous: Option<Cell<'a>>,
    /// One without a unit, neither in it nor named for it.
    bare: Option<Cell<'a>>,
    with_unit: Option<Cell<'a>>,
    /// Cells such as `4E1` and `2E3`.
    e1: Option<Cell<'a>>,
    e3: Option<Cell<'a>>,
    has_plain: bool,
    has_exponent: bool,
    /// The units in cells, and those that are named for them.
    own: Vec<Unit>,
    named: Vec<Unit>,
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

fn text<'a>((row, column): Cell<'a>) -> &'a str {
    row.cell(column)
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
            has_circuits: survey.own.iter().any(|unit| unit.is_line_rate),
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
        let (text, fault) = (row.cell(column), |cause: &str| fault((row, column), cause));
        let circuits = Some(text)
            .filter(|_| self.counts_circuits)
            .and_then(Figure::as_circuits);
        let Some(figure) = circuits.or_else(|| amount(text)) else {
            return match text {
                _ if is_blank(text) => Ok(None),
                UNCALCULATED => Err(fault(
                    "is not a number; open the workbook in a spreadsheet, and save it again",
                )),
                _ if is_unsized(text) => {
                    Err(fault("has no fixed rate; write its rate in its place"))
                }
                _ => Err(fault("is not a number")),
            };
        };

        let value = self.value_of(&figure, (row, column))?;

        let counts = figure
            .unit
            .as_ref()
            .map_or(scale.counts, |unit| unit.is_line_rate);
        let mut amount = match counts {
            true => Amount::plain(1.0).times(value),
            false if figure.count == 1.0 => Amount::plain(value),
            false => Amount::plain(value / figure.count.max(1.0)).times(figure.count),
        };
        amount.unit = figure
            .unit
            .map(Rc::new)
            .or(scale.unit.clone())
            .or(self.unit.clone());
        match amount.unit.as_ref().zip(self.unit.as_ref()) {
            Some((own, common)) if value != 0.0 && own.convert(1.0, common).is_none() => {
                Err(fault(&format!(
                    "in {} does not convert to {}",
                    own.label, common.label
                )))
            }
            _ => Ok(Some(amount)),
        }
    }
}

fn note(units: &mut Vec<Unit>, unit: &Unit) {
    if units.len() < MOST_UNITS && !units.contains(unit) {
        units.push(unit.clone());
    }
}

impl<'a> Specimens<'a> {
    fn look_at(&mut self, cell: Cell<'a>, named: Option<&Unit>) {
        let text = text(cell);
        let length = || with_own_unit(text).map(|(figure, _)| figure);
        let Some(figure) = amount(text).or_else(length) else {
            return;
        };
        match figure.shows() {
            Some(Decimal::Point) => _ = self.point.get_or_insert(cell),
            Some(Decimal::Comma) => _ = self.comma.get_or_insert(cell),
            None if figure.is_ambiguous() => _ = self.ambiguous.get_or_insert(cell),
            None => {}
        }

        named.inspect(|unit| note(&mut self.named, unit));
        let is_circuits = Figure::as_circuits(text).is_some();
        match &figure.unit {
            Some(unit) => {
                self.with_unit.get_or_insert(cell);
                note(&mut self.own, unit);
            }
            None if is_circuits && text.ends_with('1') => _ = self.e1.get_or_insert(cell),
            None if is_circuits => _ = self.e3.get_or_insert(cell),
            None if figure.is_zero() => {}
            None => {
                self.has_plain = true;
                self.has_exponent |= text.contains(['e', 'E']);
                self.bare = self.bare.or(named.is_none().then_some(cell));
            }
        }
    }

    /// The decimal mark, where a figure such as `1,234` needs one.
    fn mark(&self, context: &mut Context) -> Result<Decimal> {
        let Some(cell) = self.ambiguous else {
            return Ok(Decimal::Point);
        };
        let source = &cell.0.grid.source;

        // A sheet's true numbers say nothing of the marks in its texts.
        let is_text = !matches!(source, Source::Sheet(_));
        let has_no_commas = matches!(source, Source::Delimited(b',') | Source::Spaced);
        let (mark, witness, grouper) = match (self.point, self.comma) {
            (Some(witness), None) if is_text => (Decimal::Point, witness, ','),
            (None, Some(witness)) if is_text => (Decimal::Comma, witness, '.'),
            (None, None) if has_no_commas && text(cell).contains('.') => return Ok(Decimal::Point),
            _ => {
                let cause = "is ambiguous: its mark may be a decimal mark, or part thousands";
                return Err(fault(cell, cause).settled_by(ImportOption::Decimal));
            }
        };

        if text(cell).contains(grouper) {
            let [figure, witness] = [cell, witness].map(text).map(excerpt);
            context.assume(
                ImportOption::Decimal,
                format!("the mark in {figure} parts thousands, as {witness} shows"),
            );
        }
        Ok(mark)
    }

    /// Whether `4E1` counts circuits. No program writes forty so, but people
    /// write a thousand as `1E3`.
    fn counts_circuits(&mut self, context: &mut Context) -> Result<bool> {
        let Some(cell) = self.e1.or(self.e3).filter(|_| !self.has_exponent) else {
            return Ok(false);
        };
        let is_named = self
            .named
            .iter()
            .any(|unit| unit.is_line_rate || unit.is_count());
        let is_free = context.options.unit.is_none();
        let is_among_rates = !self.has_plain && (self.e1.is_some() || !self.own.is_empty());
        let counts = is_named || is_free && is_among_rates;
        if !counts && is_free && self.named.is_empty() && self.e1.is_some() {
            let cause = "may count E1 circuits, or be a power of ten; name the figures' unit";
            return Err(fault(cell, cause).settled_by(ImportOption::Unit));
        }

        let mut reading = "is a power of ten, and no count of circuits";
        for (cell, name) in [(self.e1, "E1"), (self.e3, "E3")]
            .into_iter()
            .filter(|it| counts && it.0.is_some())
        {
            reading = "counts circuits, and is no power of ten";
            self.with_unit = self.with_unit.or(cell);
            note(&mut self.own, &any_unit(name));
        }
        context.assume(
            ImportOption::Unit,
            format!("{} {reading}", excerpt(text(cell))),
        );
        Ok(counts)
    }

    /// The unit that is named for all the cells, or else one that suits those
    /// in them.
    fn unit(mut self, context: &mut Context) -> Result<Option<Unit>> {
        // A column headed `Circuits` does not give `STM-1` another unit.
        self.named
            .retain(|unit| !unit.is_count() || self.own.is_empty() || self.has_plain);
        let mut units = self.named.clone();
        self.own.iter().for_each(|unit| note(&mut units, unit));
        let common = match &self.named[..] {
            [only] if units.iter().any(Unit::is_sdh) => Some(only.in_sdh()),
            [only] => Some(only.clone()),
            _ => Unit::common(&units),
        };

        let Some((bare, unit)) = self.bare.zip(common.as_ref()) else {
            return Ok(common);
        };
        let example = self.with_unit.map_or(&*units[0].label, text);
        // The M of `2M` among plain figures may as well mean a million.
        let is_rate_name = self.with_unit.is_some() && example.ends_with(['M', 'G', 'T', 'E']);
        if units.len() > 1 || units[0].is_line_rate || is_rate_name {
            let cause = format!(
                "has no unit, but {} has; name the unit in the header or in each cell",
                excerpt(example)
            );
            return Err(fault(bare, &cause).settled_by(ImportOption::Unit));
        }
        let bare = excerpt(text(bare));
        context.assume(
            None,
            format!(
                "figures without a unit, such as {bare}, are in {} too",
                unit.label
            ),
        );
        Ok(common)
    }
}
