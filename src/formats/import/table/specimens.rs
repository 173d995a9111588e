//! What some cells show of each other: their decimal mark, their unit, and
//! whether `4E1` counts circuits. One pass keeps a specimen of each kind of
//! cell, so that a question or an assumption can name it.

use super::figures::{Cell, amount, any_unit, fault};
use super::rules::with_own_unit;
use crate::formats::figure::{Decimal, Figure};
use crate::formats::import::{Context, ImportOption, Result, Source, Unit, excerpt};

/// How many different units are told apart before the common one is chosen.
const MOST_UNITS: usize = 32;

/// The first cell of each kind that matters.
#[derive(Default)]
pub struct Specimens<'a> {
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

fn text<'a>((row, column): Cell<'a>) -> &'a str {
    row.cell(column)
}

fn note(units: &mut Vec<Unit>, unit: &Unit) {
    if units.len() < MOST_UNITS && !units.contains(unit) {
        units.push(unit.clone());
    }
}

impl<'a> Specimens<'a> {
    pub fn look_at(&mut self, cell: Cell<'a>, named: Option<&Unit>) {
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

    /// Whether some cells are circuits or containers.
    pub fn has_circuits(&self) -> bool {
        self.own.iter().any(|unit| unit.is_line_rate)
    }

    /// The decimal mark, where a figure such as `1,234` needs one.
    pub fn mark(&self, context: &mut Context) -> Result<Decimal> {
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
    pub fn counts_circuits(&mut self, context: &mut Context) -> Result<bool> {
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
        if counts {
            reading = "counts circuits, and is no power of ten";
            for (specimen, name) in [(self.e1, "E1"), (self.e3, "E3")] {
                if specimen.is_some() {
                    self.with_unit = self.with_unit.or(specimen);
                    note(&mut self.own, &any_unit(name));
                }
            }
        }

        let figure = excerpt(text(cell));
        context.assume(ImportOption::Unit, format!("{figure} {reading}"));
        Ok(counts)
    }

    /// The unit that is named for all the cells, or else one that suits those
    /// in them.
    pub fn unit(mut self, context: &mut Context) -> Result<Option<Unit>> {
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
