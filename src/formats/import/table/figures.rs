//! Reads the figures of some columns or of a matrix, which share one decimal mark and end in one unit.

use crate::formats::figure::{Decimal, Figure, Unit, is_blank, parse_unit};
use crate::formats::import::cells::grid::{Row, Source, UNCALCULATED};
use crate::formats::import::context::{Context, some_of};
use crate::formats::import::options::ImportOption;
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::json::excerpt;
use crate::ring::limits;

/// A sheet may show its total to about four digits.
const SHOWN_ROUNDING: f64 = 1e-4;

/// A row and a column.
pub type Cell<'a> = (Row<'a>, usize);

/// How many different units are told apart before the common one is chosen.
const MOST_UNITS: usize = 32;
/// What may stand beside a line rate.
const SERVICES: &str = "lan wan phy lan-phy ethernet eth epl wave waves wavelength lambda circuit link port service sdh sonet otn";

pub struct FigureReader {
    /// The mark under which a figure that could have either is read.
    mark: Decimal,
    /// Whether the user chose the mark, so that a figure with the other one is an error.
    is_chosen: bool,
    /// Whether `4E1` is four circuits, and not forty.
    counts_circuits: bool,
    /// The unit that [`read`](Self::read) gives its values in.
    pub unit: Option<Unit>,
    /// The unit of a figure for which none is named.
    bare: Option<Unit>,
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

/// Reads a unit. One that is not known converts to itself alone.
pub fn any_unit(text: &str) -> Unit {
    parse_unit(text).unwrap_or_else(|| Unit::unknown(text))
}

/// These columns' cells, row by row.
pub fn cells<'a>(rows: &[Row<'a>], columns: &[usize]) -> impl Iterator<Item = Cell<'a>> {
    rows.iter()
        .flat_map(move |&row| columns.iter().map(move |&column| (row, column)))
}

/// Reads a cell that is known to hold an amount, which may be a service such as `10GE LAN`.
pub fn amount(cell: &str) -> Option<Figure> {
    Figure::parse_amount(cell).or_else(|| {
        let is_filler = |word: &str| {
            SERVICES
                .split(' ')
                .any(|known| known.eq_ignore_ascii_case(word))
        };
        let mut rest = cell.split(' ').filter(|word| !is_filler(word));
        let rate = rest
            .next()
            .filter(|rate| rate.len() < cell.len() && rest.next().is_none())?;
        Figure::parse_amount(rate).filter(|figure| figure.unit.is_some())
    })
}

/// A cell's value under either decimal mark: enough to weigh a reading, but not to build a ring.
pub fn rough(cell: &str) -> Option<f64> {
    amount(cell).and_then(|figure| figure.by_point.or(figure.by_comma))
}

pub fn is_nothing(cell: &str) -> bool {
    is_blank(cell) || rough(cell) == Some(0.0)
}

impl FigureReader {
    /// Looks at all the cells, each with the unit that its header or its row names. Figures that
    /// have a unit are given in the `wanted` one.
    pub fn of<'a, 'u>(
        cells: impl Iterator<Item = (Cell<'a>, Option<&'u Unit>)>,
        wanted: Option<&Unit>,
        context: &mut Context,
    ) -> Result<Self> {
        let mut survey = Specimens::default();
        cells.for_each(|(cell, named)| survey.look_at(cell, named));
        let mark = context
            .options
            .decimal
            .map_or_else(|| survey.mark(context), Ok)?;
        let counts_circuits = survey.counts_circuits(context)?;
        let has_circuits = counts_circuits || survey.own.iter().any(|unit| unit.is_line_rate);
        let bare = survey.unit(counts_circuits, wanted, context)?;
        let unit = bare.as_ref().map(|own| wanted.unwrap_or(own).clone());
        Ok(Self {
            mark,
            is_chosen: context.options.decimal.is_some(),
            counts_circuits,
            unit,
            bare,
            has_circuits,
        })
    }

    /// The figure in a cell, or `None` if it is blank.
    pub fn read(&self, (row, column): Cell, named: Option<&Unit>) -> Result<Option<f64>> {
        let text = row.cell(column);
        let fault = |cause: &str| {
            ImportError::new(row.cell_place(column), format!("{} {cause}", excerpt(text)))
        };
        let circuits = self
            .counts_circuits
            .then(|| Figure::as_circuits(text))
            .flatten();
        let Some(figure) = circuits.or_else(|| amount(text)) else {
            return match text {
                _ if is_blank(text) => Ok(None),
                UNCALCULATED => Err(fault(
                    "is not a number; open the workbook in a spreadsheet, and save it again",
                )),
                _ => Err(fault("is not a number")),
            };
        };
        let mark = figure
            .shows()
            .filter(|_| !self.is_chosen)
            .unwrap_or(self.mark);
        let wrong_mark =
            || fault("does not have the chosen decimal mark").settled_by(ImportOption::Decimal);
        let mut value = figure.value(mark).ok_or_else(wrong_mark)?;
        if let Some((own, common)) = figure
            .unit
            .as_ref()
            .or(named)
            .or(self.bare.as_ref())
            .zip(self.unit.as_ref())
            .filter(|_| value != 0.0)
        {
            let inconvertible = || {
                fault(&format!(
                    "in {} does not convert to {}",
                    own.label, common.label
                ))
            };
            value = own.convert(value, common).ok_or_else(inconvertible)?;
        }
        limits::check_figure(value, || row.cell_place(column))?;
        Ok(Some(value))
    }
}

fn note(units: &mut Vec<Unit>, unit: &Unit) {
    if units.len() < MOST_UNITS && !units.contains(unit) {
        units.push(unit.clone());
    }
}

impl<'a> Specimens<'a> {
    fn look_at(&mut self, cell: Cell<'a>, named: Option<&Unit>) {
        let text = cell.0.cell(cell.1);
        let Some(figure) = amount(text) else { return };
        match figure.shows() {
            Some(Decimal::Point) => _ = self.point.get_or_insert(cell),
            Some(Decimal::Comma) => _ = self.comma.get_or_insert(cell),
            None if figure.is_ambiguous() => _ = self.ambiguous.get_or_insert(cell),
            None => {}
        }
        named
            .into_iter()
            .for_each(|unit| note(&mut self.named, unit));
        if let Some(unit) = &figure.unit {
            self.with_unit.get_or_insert(cell);
            note(&mut self.own, unit);
        } else if Figure::as_circuits(text).is_some() {
            (if text.ends_with('1') {
                &mut self.e1
            } else {
                &mut self.e3
            })
            .get_or_insert(cell);
        } else if !figure.is_zero() {
            self.has_plain = true;
            self.has_exponent |= text.contains(['e', 'E']);
            self.bare = self.bare.or(named.is_none().then_some(cell));
        }
    }

    /// The decimal mark, where a figure such as `1,234` needs one.
    fn mark(&self, context: &mut Context) -> Result<Decimal> {
        let Some((row, column)) = self.ambiguous else {
            return Ok(Decimal::Point);
        };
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
            let text = excerpt(text);
            let witness = excerpt(witness.0.cell(witness.1));
            context.assume(
                ImportOption::Decimal,
                format!("the mark in {text} parts thousands, as {witness} shows"),
            );
        }
        Ok(mark)
    }

    /// Whether `4E1` counts circuits. No program writes forty so, but people write a thousand as `1E3`.
    fn counts_circuits(&self, context: &mut Context) -> Result<bool> {
        let Some((row, column)) = self.e1.or(self.e3) else {
            return Ok(false);
        };
        let text = excerpt(row.cell(column));
        let is_circuit = |unit: &Unit| unit.is_line_rate || unit.is_count();
        let counts = match () {
            () if self.has_exponent => return Ok(false),
            () if self.named.iter().any(is_circuit) => true,
            () if context.options.unit.is_some() => false,
            () if !self.has_plain && (self.e1.is_some() || !self.own.is_empty()) => true,
            () if !self.named.is_empty() || self.e1.is_none() => false,
            () => {
                let cause = format!(
                    "{text} may count E1 circuits, or be a power of ten; name the figures' unit"
                );
                return Err(
                    ImportError::new(row.cell_place(column), cause).settled_by(ImportOption::Unit)
                );
            }
        };
        let reading = if counts {
            "counts circuits, and is no power of ten"
        } else {
            "is a power of ten, and no count of circuits"
        };
        context.assume(ImportOption::Unit, format!("{text} {reading}"));
        Ok(counts)
    }

    /// The unit that is named for all the cells, or else one that suits those in them.
    fn unit(
        mut self,
        counts_circuits: bool,
        wanted: Option<&Unit>,
        context: &mut Context,
    ) -> Result<Option<Unit>> {
        for (cell, name) in [(self.e1, "E1"), (self.e3, "E3")]
            .into_iter()
            .filter(|_| counts_circuits)
        {
            self.with_unit = self.with_unit.or(cell);
            cell.into_iter()
                .for_each(|_| note(&mut self.own, &any_unit(name)));
        }
        // A column headed `Circuits` does not give `STM-1` another unit.
        self.named
            .retain(|unit| !unit.is_count() || self.own.is_empty() || self.has_plain);
        let mut units = self.named.clone();
        self.own.iter().for_each(|unit| note(&mut units, unit));
        let common = if self.named.len() == 1 {
            Some(self.named[0].clone())
        } else {
            Unit::common(&units)
        };
        let Some(common) = common else {
            return Ok(None);
        };
        if let Some((row, column)) = self.bare {
            let bare = excerpt(row.cell(column));
            let example = self
                .with_unit
                .map_or(&*units[0].label, |(row, column)| row.cell(column));
            // The M of `2M` among plain figures may as well mean a million.
            let is_rate_name = self.with_unit.is_some() && example.ends_with(['M', 'G', 'T', 'E']);
            if units.len() > 1 || units[0].is_line_rate || is_rate_name {
                let cause = format!(
                    "{bare} has no unit, but {} has; name the unit in the header or in each cell",
                    excerpt(example)
                );
                return Err(
                    ImportError::new(row.cell_place(column), cause).settled_by(ImportOption::Unit)
                );
            }
            context.assume(
                None,
                format!(
                    "figures without a unit, such as {bare}, are in {} too",
                    common.label
                ),
            );
        }
        let target = wanted.unwrap_or(&common);
        units.retain(|unit| unit != target);
        if !units.is_empty() {
            let rate =
                |unit: &Unit| Some(format!("{} is {}", unit.label, unit.convert(1.0, target)?));
            let rates: Vec<String> = units
                .iter()
                .filter(|unit| unit.is_line_rate)
                .filter_map(rate)
                .collect();
            let whose = if wanted.is_some() {
                "the links' figures"
            } else {
                "figures"
            };
            let rates = if rates.is_empty() {
                String::new()
            } else {
                format!(": {}", some_of(rates.into_iter()))
            };
            context.assume(
                None,
                format!(
                    "{whose} in other units are converted to {}{rates}",
                    target.label
                ),
            );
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
    (total - sum).abs() <= SHOWN_ROUNDING * total.max(sum)
}
