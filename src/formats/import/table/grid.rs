//! The cells of a text table or of a sheet, stored compactly, without its empty rows.

use crate::formats::import::Result;
use crate::formats::json::{check_size, excerpt};
use crate::ring::{InputError, limits};

/// Room for titles, headers and side tables, beyond the limits of the ring.
const SLACK: usize = 4 * limits::NODES;
/// The most cells in a file: twice those of the largest matrix.
const CELLS: usize = 2 * limits::NODES * limits::NODES;

/// Where cells come from, which tells how far their shape can be trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// Text with this delimiter.
    Delimited(u8),
    /// Text parted by spaces, which cannot hold an empty cell.
    Spaced,
    /// The sheet of this name.
    Sheet(String),
}

pub struct Grid {
    pub source: Source,
    text: String,
    /// Where each cell's text begins, and last, where the text ends.
    bounds: Vec<u32>,
    lines: Vec<Line>,
    /// What earlier sheets of the workbook took of the limits: cells and bytes.
    spent: (usize, usize),
}

struct Line {
    number: u32,
    /// Its first cell's place in `bounds`.
    first: u32,
    /// Its cells up to the last that is filled.
    len: u32,
    /// Its cells, with the empty ones at its end.
    width: u32,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub grid: &'a Grid,
    line: &'a Line,
}

impl Grid {
    /// An empty grid. `before` is the previous sheet, whose size counts toward the limits.
    pub fn new(source: Source, before: Option<&Self>) -> Self {
        let spent = before.map_or((0, 0), Self::size);
        Self { source, text: String::new(), bounds: vec![0], lines: Vec::new(), spent }
    }

    fn size(&self) -> (usize, usize) {
        (self.spent.0 + self.bounds.len(), self.spent.1 + self.text.len())
    }

    /// Adds a cell. They must come row by row, from left to right; lines count from 1, columns from 0.
    pub fn push(&mut self, number: u32, column: usize, text: &str) -> Result<()> {
        let text = text.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}');
        if !text.is_empty() && self.lines.last().is_none_or(|line| line.number != number) {
            self.lines.push(Line { number, first: self.bounds.len() as u32 - 1, len: 0, width: 0 });
        }
        let Some(line) = self.lines.last_mut().filter(|line| line.number == number) else { return Ok(()) };
        line.width = column as u32 + 1;
        if text.is_empty() {
            return Ok(());
        } else if column > limits::NODES + 64 {
            return Err(limits::too_many_nodes(self.place(number)).into());
        } else if column < line.len as usize {
            return Err(InputError::new(self.place(number), "the cells are out of order").into());
        }
        line.len = line.width;
        self.bounds.resize(line.first as usize + column + 1, self.text.len() as u32);
        check_size(self.size().1 + text.len())?;
        self.text += text;
        self.bounds.push(self.text.len() as u32);
        if self.lines.len() > limits::DEMANDS + SLACK {
            return Err(limits::too_many_demands(self.place(number)).into());
        } else if self.size().0 > CELLS {
            return Err(
                InputError::new(self.place(number), "more cells than the limit of 33 million cells").into()
            );
        }
        Ok(())
    }

    pub fn rows(&self) -> Vec<Row<'_>> {
        self.lines.iter().map(|line| Row { grid: self, line }).collect()
    }

    fn place(&self, number: u32) -> String {
        match &self.source {
            Source::Sheet(name) => format!("sheet {}, row {number}", excerpt(name)),
            _ => format!("line {number}"),
        }
    }
}

impl<'a> Row<'a> {
    /// The cell's text; empty past the row's end.
    pub fn cell(self, column: usize) -> &'a str {
        if column >= self.len() {
            return "";
        }
        let at = self.line.first as usize + column;
        &self.grid.text[self.grid.bounds[at] as usize..self.grid.bounds[at + 1] as usize]
    }

    /// The cells from this column to the last that is filled.
    pub fn cells_from(self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        (column..self.len()).map(move |column| self.cell(column))
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells_from(0).filter(|cell| !cell.is_empty())
    }

    /// Whether it has just one cell, as a title or a remark does.
    pub fn is_lone(self) -> bool {
        self.filled().nth(1).is_none()
    }

    /// The first column that is filled.
    pub fn margin(self) -> usize {
        self.cells_from(0).take_while(|cell| cell.is_empty()).count()
    }

    /// The number of columns up to the last that is filled.
    pub fn len(self) -> usize {
        self.line.len as usize
    }

    /// The number of columns that the file wrote.
    pub fn width(self) -> usize {
        self.line.width as usize
    }

    pub fn number(self) -> u32 {
        self.line.number
    }

    pub fn place(self) -> String {
        self.grid.place(self.number())
    }

    pub fn cell_place(self, column: usize) -> String {
        format!("{}, column {}", self.place(), column + 1)
    }
}
