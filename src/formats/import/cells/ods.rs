//! The sheets of an OpenDocument workbook, streamed.
//!
//! calamine is not used for these. It spreads repeated cells out in memory
//! before any limit can be checked, and does not tell which rows are hidden, or
//! how a number is shown.

use std::collections::{HashMap, HashSet};

use super::format::Format;
use super::grid::{CELLS, Grid, UNCALCULATED, too_many_cells};
use super::package::Package;
use crate::formats::figure::Figure;
use crate::formats::import::outcome::Result;
use crate::formats::import::xml::Attributes;
use crate::formats::import::xml::Piece::{self, Close, Open, Text};
use crate::formats::json::check_size;

const ASIDES: [&str; 6] = [
    "annotation",
    "frame",
    "custom-shape",
    "rect",
    "line",
    "caption",
];

pub fn sheets(package: &mut Package) -> Result<Vec<Grid>> {
    let mut book = Book::default();
    for part in ["styles.xml", "content.xml"] {
        package.walk(part, |piece| book.take(piece))?;
    }
    Ok(book.grids)
}

#[derive(Default)]
struct Book {
    grids: Vec<Grid>,
    /// The style at hand, and those that hide a sheet.
    style: String,
    hiding: HashSet<String>,
    /// What the styles of numbers, and those of cells that use them, divide by.
    divisors: HashMap<String, f64>,
    /// Where each run of columns ends, and what its style divides by.
    columns: Vec<(usize, Option<f64>)>,
    /// The open sheet, unless it is hidden.
    grid: Option<Grid>,
    /// The rows that are done.
    done: u32,
    row: Row,
    cell: Cell,
    /// How many comments and drawings are open. Their words are no part of the
    /// cell that anchors them.
    asides: usize,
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
    divisor: Option<f64>,
    date: Option<String>,
    has_formula: bool,
    shown: String,
}

impl Book {
    fn take(&mut self, piece: Piece) -> Result<()> {
        match piece {
            Open(name, _) if ASIDES.contains(&name) => self.asides += 1,
            Close(name) if ASIDES.contains(&name) => self.asides -= 1,
            _ if self.asides > 0 => {}
            Open("style" | "number-style", at) => {
                self.style = at.get("name").unwrap_or_default().into();
                self.divide(self.divisor(at, "data-style-name"));
            }
            Open("number", at) => self.divide(at.number("display-factor")),
            Open("table-column", at) => self.open_columns(at),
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
                self.columns.clear();
            }
            Close("table") => self.grids.extend(self.grid.take()),
            Open("table-row", at) => {
                self.row = Row {
                    repeats: at.number("number-rows-repeated").unwrap_or(1),
                    is_hidden: is_hidden(at),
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

    fn divisor(&self, at: Attributes, style: &str) -> Option<f64> {
        self.divisors.get(&*at.get(style)?).copied()
    }

    fn divide(&mut self, divisor: Option<f64>) {
        if let Some(divisor) = divisor.filter(|&divisor| divisor > 1.0) {
            self.divisors.insert(self.style.clone(), divisor);
        }
    }

    fn open_columns(&mut self, at: Attributes) {
        let start = self.columns.last().map_or(0, |run| run.0);
        let end = start.saturating_add(at.number("number-columns-repeated").unwrap_or(1));
        self.columns
            .push((end, self.divisor(at, "default-cell-style-name")));
        if let Some(grid) = self.grid.as_mut().filter(|_| is_hidden(at)) {
            grid.hidden_columns.push(start..end);
        }
    }

    fn open_cell(&mut self, at: Attributes) {
        let run = self.columns.partition_point(|run| run.0 <= self.row.width);
        let divisor = match at.get("style-name") {
            Some(_) => self.divisor(at, "style-name"),
            None => self.columns.get(run).and_then(|run| run.1),
        };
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
            divisor,
            date: at.get("date-value").map(|date| date.replace('T', " ")),
            has_formula: at.get("formula").is_some(),
            shown: String::new(),
        };
    }

    fn close_cell(&mut self) -> Result<()> {
        let cell = std::mem::take(&mut self.cell);
        let (shown, repeats) = (cell.shown.trim(), cell.repeats);
        let text = match (cell.number, cell.date) {
            _ if shown.starts_with('#') && cell.has_formula => format!("error {shown}"),
            (Some(number), _) => {
                let format = format_of(shown, number, cell.divisor);
                if let Some(grid) = &mut self.grid {
                    grid.is_scaled |= format.is_scaled();
                }
                format.show(number, false)
            }
            (_, Some(date)) => date,
            _ if cell.has_formula && cell.shown.is_empty() => UNCALCULATED.to_owned(),
            _ => shown.to_owned(),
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

fn is_hidden(at: Attributes) -> bool {
    at.get("visibility").is_some_and(|state| state != "visible")
}

/// The format, told from how the number is shown, and from what its style
/// divides by if that is known.
fn format_of(shown: &str, number: f64, divisor: Option<f64>) -> Format {
    let is_digit = |letter: char| letter.is_ascii_digit();
    if shown.starts_with('0') && shown.chars().all(is_digit) && divisor.is_none() {
        return Format::Padded(shown.len().min(32));
    }

    let (before, rest) = shown.split_at(shown.find(is_digit).unwrap_or(0));
    let (digits, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));

    // `1.800` for 1800 shows no thousands, though it could under the other
    // decimal mark.
    let seen = Figure::parse(digits)
        .into_iter()
        .flat_map(|it| [it.by_point, it.by_comma]);
    let thousands = seen
        .flatten()
        .map(|seen| ((number / seen).log10() / 3.0).round());
    let least = thousands
        .reduce(f64::min)
        .filter(|least| (1.0..5.0).contains(least));
    let divisor = divisor.or(least.map(|least| 1000f64.powi(least as i32)));

    // A minus belongs to the number.
    let before = if before.contains(char::is_alphabetic) {
        before
    } else {
        ""
    };
    Format::dressed(before, after, divisor.unwrap_or(1.0))
}
