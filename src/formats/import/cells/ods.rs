//! The sheets of an OpenDocument workbook, streamed.
//!
//! calamine is not used for these. It spreads repeated cells out in memory before any limit can be
//! checked, and does not tell which rows are hidden, or how a number is shown.

use std::collections::HashSet;

use super::format::Format;
use super::grid::{CELLS, Grid, UNCALCULATED, too_many_cells};
use super::package::Package;
use crate::formats::figure::Figure;
use crate::formats::import::outcome::Result;
use crate::formats::import::xml::Attributes;
use crate::formats::import::xml::Piece::{self, Close, Open, Text};
use crate::formats::json::check_size;

pub fn sheets(package: &mut Package) -> Result<Vec<Grid>> {
    let mut book = Book::default();
    package.walk("content.xml", |piece| book.take(piece))?;
    Ok(book.grids)
}

#[derive(Default)]
struct Book {
    grids: Vec<Grid>,
    /// The style at hand, and those that hide a sheet.
    style: String,
    hiding: HashSet<String>,
    /// The open sheet, unless it is hidden.
    grid: Option<Grid>,
    /// The rows that are done.
    done: u32,
    row: Row,
    cell: Cell,
    is_in_comment: bool,
}

#[derive(Default)]
struct Row {
    repeats: u32,
    is_hidden: bool,
    width: usize,
    bytes: usize,
    /// Each filled cell, with its first column and how often it is repeated.
    cells: Vec<(usize, usize, String)>,
}

#[derive(Default)]
struct Cell {
    repeats: usize,
    number: Option<f64>,
    date: Option<String>,
    has_formula: bool,
    shown: String,
}

impl Book {
    fn take(&mut self, piece: Piece) -> Result<()> {
        match piece {
            Open("annotation", _) | Close("annotation") => {
                self.is_in_comment = matches!(piece, Open(..))
            }
            _ if self.is_in_comment => {}
            Open("style", at) => self.style = at.get("name").unwrap_or_default().into(),
            Open("table-properties", at)
                if at.get("display").is_some_and(|shows| shows == "false") =>
            {
                self.hiding.insert(std::mem::take(&mut self.style));
            }
            Open("table", at)
                if at
                    .get("style-name")
                    .is_none_or(|style| !self.hiding.contains(&*style)) =>
            {
                self.grid = Some(Grid::sheet(
                    &at.get("name").unwrap_or_default(),
                    &self.grids,
                )?);
                self.done = 0;
            }
            Close("table") => self.grids.extend(self.grid.take()),
            Open("table-row", at) => {
                let is_hidden = at.get("visibility").is_some_and(|state| state != "visible");
                self.row = Row {
                    repeats: at.number("number-rows-repeated").unwrap_or(1),
                    is_hidden,
                    ..Row::default()
                };
            }
            Close("table-row") => self.close_row()?,
            Open("table-cell" | "covered-table-cell", at) => self.open_cell(at),
            Close("table-cell" | "covered-table-cell") => self.close_cell()?,
            Open("p" | "s" | "tab" | "line-break", _) => self.cell.shown.push(' '),
            Text(text) => self.cell.shown += text,
            _ => {}
        }
        Ok(())
    }

    fn open_cell(&mut self, at: Attributes) {
        if let Some((grid, rows)) = self.grid.as_mut().zip(at.number("number-rows-spanned")) {
            grid.merge(
                self.row.width,
                self.done.saturating_add(1),
                self.done.saturating_add(rows),
            );
        }
        self.cell = Cell {
            repeats: at.number("number-columns-repeated").unwrap_or(1).min(CELLS),
            number: at.number("value"),
            date: at.get("date-value").map(|date| date.replace('T', " ")),
            has_formula: at.get("formula").is_some(),
            shown: String::new(),
        };
    }

    fn close_cell(&mut self) -> Result<()> {
        let Cell {
            repeats,
            number,
            date,
            has_formula,
            shown,
        } = std::mem::take(&mut self.cell);
        let text = match (number, date) {
            _ if shown.trim_start().starts_with('#') && has_formula => {
                format!("error {}", shown.trim())
            }
            (Some(number), _) => format_of(shown.trim(), number).show(number, false),
            (_, Some(date)) => date,
            _ if has_formula && shown.is_empty() => UNCALCULATED.to_owned(),
            _ => shown.trim().to_owned(),
        };
        if !text.is_empty() && repeats > 0 {
            self.row.bytes += text.len();
            self.row.cells.push((self.row.width, repeats, text));
        }
        self.row.width += repeats;
        check_size(self.row.bytes)?;
        if self.row.width > CELLS {
            Err(too_many_cells(""))
        } else {
            Ok(())
        }
    }

    fn close_row(&mut self) -> Result<()> {
        let row = std::mem::take(&mut self.row);
        let above = self.done;
        self.done = self.done.saturating_add(row.repeats);
        let Some(grid) = self.grid.as_mut().filter(|_| !row.cells.is_empty()) else {
            return Ok(());
        };
        for number in (above..self.done).map(|above| above + 1) {
            for (first, repeats, text) in &row.cells {
                (*first..first + repeats).try_for_each(|column| grid.push(number, column, text))?;
            }
            if row.is_hidden {
                grid.hide(number);
            }
        }
        Ok(())
    }
}

/// The format, told from how the number is shown.
fn format_of(shown: &str, number: f64) -> Format {
    if shown.starts_with('0') && shown.bytes().all(|byte| byte.is_ascii_digit()) {
        return Format::Padded(shown.len().min(32));
    }
    let Some(Figure {
        by_point,
        by_comma,
        unit: Some(unit),
    }) = Figure::parse(shown)
    else {
        return Format::Plain;
    };
    let thousands = |seen: f64| ((number / seen).log10() / 3.0).round();
    let least = by_point
        .into_iter()
        .chain(by_comma)
        .map(thousands)
        .fold(f64::INFINITY, f64::min);
    let divisor = if (1.0..5.0).contains(&least) {
        1000f64.powi(least as i32)
    } else {
        1.0
    };
    // The M of `2.6M` for 2,600,000 says millions, of anything.
    let is_multiplier = divisor > 1.0 && shown.ends_with(['M', 'G', 'T']);
    if is_multiplier {
        Format::Plain
    } else {
        Format::Unit {
            label: unit.label,
            divisor,
        }
    }
}
