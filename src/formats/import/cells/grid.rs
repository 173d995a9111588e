//! The cells of a text table or of a sheet, stored compactly, without its empty
//! rows.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::formats::figure;
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::json::{check_size, excerpt};
use crate::ring::limits;

/// Room for titles, headers and side tables, beyond the limits of the ring.
const SLACK: usize = 4 * limits::NODES;
/// The most cells in a file: twice those of the largest matrix.
pub const CELLS: usize = 2 * limits::NODES * limits::NODES;
/// The most cells in a row, which is enough for a flattened matrix of a
/// thousand nodes.
const COLUMNS: usize = 1 << 20;
const SHEETS: usize = 256;

/// Stands in a cell whose formula was never calculated.
pub const UNCALCULATED: &str = "a formula with no saved result";

/// Whether the cell is a spreadsheet's error, in any language: `#N/A`, `#REF!`,
/// `#NV`, `Err:502`.
pub fn is_error(cell: &str) -> bool {
    let is_code = |code: &str| {
        let is_shouted = code.ends_with(['!', '?']) && !code.contains(char::is_lowercase);
        is_shouted
            || matches!(code, "N/A" | "NV" | "N/D" | "N/B" | "Н/Д")
            || code.len() > 3 && code.bytes().all(|byte| byte == b'#')
    };
    let is_marked = cell.starts_with("error #") || cell.starts_with("Err:5");
    is_marked || cell == UNCALCULATED || cell.strip_prefix('#').is_some_and(is_code)
}

/// Whether the cell is a figure, or an error that is likely to stand for one.
pub fn is_figure(cell: &str) -> bool {
    figure::is_figure(cell) || is_error(cell)
}

/// Whether the cell is that, or a line rate.
pub fn is_amount(cell: &str) -> bool {
    figure::Figure::parse_amount(cell).is_some() || is_error(cell)
}

/// Whether the cell is neither a figure nor a way to leave it empty.
pub fn is_text(cell: &str) -> bool {
    !is_figure(cell) && !figure::is_blank(cell)
}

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
    /// Whether formulas that gave 0 stand among calculated ones, in a workbook
    /// that asks to be recalculated.
    pub has_doubtful_zeros: bool,
    /// Whether some number is shown in thousands or millions, and read as
    /// shown.
    pub is_scaled: bool,
    pub hidden_columns: Vec<Range<usize>>,
    text: String,
    /// Where each cell's text begins, and last, where the text ends.
    bounds: Vec<u32>,
    lines: Vec<Line>,
    /// The last row of each merged range, by its first column and row.
    merges: BTreeMap<(usize, u32), u32>,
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
    is_hidden: bool,
    /// Whether most of its cells are struck through.
    is_struck: bool,
}

/// A row, or the part of one that belongs to a table with others beside it.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub grid: &'a Grid,
    index: u32,
    start: u16,
    /// `u16::MAX` stands for no end.
    end: u16,
}

impl Grid {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            has_doubtful_zeros: false,
            is_scaled: false,
            hidden_columns: Vec::new(),
            text: String::new(),
            bounds: vec![0],
            lines: Vec::new(),
            merges: BTreeMap::new(),
            spent: (0, 0),
        }
    }

    /// An empty sheet. Those before it count toward the limits.
    pub fn sheet(name: &str, before: &[Self]) -> Result<Self> {
        if before.len() >= SHEETS {
            return Err(ImportError::new(
                "",
                "the workbook has more sheets than the limit of 256 sheets",
            ));
        }
        Ok(Self {
            spent: before.last().map_or((0, 0), Self::size),
            ..Self::new(Source::Sheet(name.into()))
        })
    }

    fn size(&self) -> (usize, usize) {
        (
            self.spent.0 + self.bounds.len(),
            self.spent.1 + self.text.len(),
        )
    }

    /// Adds a cell. They must come row by row, from left to right; lines count
    /// from 1, columns from 0.
    pub fn push(&mut self, number: u32, column: usize, text: &str) -> Result<()> {
        let text = text.trim_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}');

        // A row is kept from its first filled cell on.
        if !text.is_empty() && self.lines.last().is_none_or(|line| line.number != number) {
            let first = self.bounds.len() as u32 - 1;
            self.lines.push(Line {
                number,
                first,
                len: 0,
                width: 0,
                is_hidden: false,
                is_struck: false,
            });
        }
        let Some(line) = self.lines.last_mut().filter(|line| line.number == number) else {
            return Ok(());
        };

        line.width = line.width.max(column.min(COLUMNS) as u32 + 1);
        if text.is_empty() {
            return Ok(());
        } else if column > COLUMNS {
            return Err(limits::too_many_nodes(self.place(number)).into());
        } else if column < line.len as usize {
            return Err(ImportError::new(
                self.place(number),
                "the cells are out of order",
            ));
        }

        line.len = column as u32 + 1;
        self.bounds
            .resize(line.first as usize + column + 1, self.text.len() as u32);
        check_size(self.size().1 + text.len())?;
        self.text += text;
        self.bounds.push(self.text.len() as u32);

        if self.lines.len() > limits::DEMANDS + SLACK {
            return Err(limits::too_many_demands(self.place(number)).into());
        } else if self.size().0 > CELLS {
            return Err(too_many_cells(self.place(number)));
        }
        Ok(())
    }

    /// Gives a cell another text, or without a column takes the row out.
    /// Returns the text that it had.
    pub fn amend(&mut self, number: u32, column: Option<usize>, text: &str) -> Result<String> {
        let Some(row) = self.rows().find(|row| row.number() == number) else {
            return Err(ImportError::new(self.place(number), "there is no such row"));
        };
        let width = row
            .width()
            .max(column.map_or(0, |column| column.min(COLUMNS) + 1));
        let cells: Vec<String> = (0..width).map(|at| row.cell(at).to_owned()).collect();

        // The row is written anew, at the end of the text, and goes back among
        // the others.
        let mut below = self.lines.split_off(row.index());
        let old = below.remove(0);
        for (at, cell) in cells.iter().enumerate().filter(|_| column.is_some()) {
            self.push(number, at, if column == Some(at) { text } else { cell })?;
        }
        if let Some(new) = self.lines.last_mut().filter(|line| line.number == number) {
            (new.is_hidden, new.is_struck) = (old.is_hidden, old.is_struck);
        }
        self.lines.append(&mut below);
        Ok(column
            .and_then(|at| cells.get(at))
            .cloned()
            .unwrap_or_default())
    }

    /// Marks the row as hidden, once its cells are in.
    pub fn hide(&mut self, number: u32) {
        if let Ok(index) = self.lines.binary_search_by_key(&number, |line| line.number) {
            self.lines[index].is_hidden = true;
        }
    }

    /// Marks the row as struck through, once its cells are in.
    pub fn strike(&mut self, number: u32) {
        if let Some(line) = self.lines.last_mut().filter(|line| line.number == number) {
            line.is_struck = true;
        }
    }

    pub fn merge(&mut self, column: usize, first: u32, last: u32) {
        if last > first && self.merges.len() < limits::DEMANDS {
            self.merges.insert((column, first), last);
        }
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.lines.len() as u32).map(|index| Row {
            grid: self,
            index,
            start: 0,
            end: u16::MAX,
        })
    }

    pub fn name(&self) -> Option<&str> {
        if let Source::Sheet(name) = &self.source {
            Some(name)
        } else {
            None
        }
    }

    /// The row and perhaps the column, from 0, that a message's place names in
    /// this grid.
    pub fn locate(&self, place: &str) -> Option<(u32, Option<usize>)> {
        let rest = place.strip_prefix(self.place(0).strip_suffix('0')?)?;
        let (row, column) = rest.split_once(", column ").unwrap_or((rest, ""));
        Some((
            row.parse().ok()?,
            column
                .parse::<usize>()
                .ok()
                .and_then(|column| column.checked_sub(1)),
        ))
    }

    pub fn place(&self, number: u32) -> String {
        match self.name() {
            Some(name) => format!("sheet {}, row {number}", excerpt(name)),
            None => format!("line {number}"),
        }
    }
}

pub fn too_many_cells(place: impl Into<String>) -> ImportError {
    ImportError::new(place, "more cells than the limit of 33 million cells")
}

impl<'a> Row<'a> {
    fn line(self) -> &'a Line {
        &self.grid.lines[self.index as usize]
    }

    /// Its place among the grid's rows.
    pub fn index(self) -> usize {
        self.index as usize
    }

    fn clip(self, columns: u32) -> usize {
        (if self.end == u16::MAX {
            columns
        } else {
            columns.min(self.end.into())
        }) as usize
    }

    /// The part in these columns, which keep their numbers.
    pub fn within(self, columns: Range<usize>) -> Self {
        let narrow = |column: usize| u16::try_from(column).unwrap_or(u16::MAX);
        Self {
            start: self.start.max(narrow(columns.start)),
            end: self.end.min(narrow(columns.end)),
            ..self
        }
    }

    /// The columns of its part.
    pub fn columns(self) -> Range<usize> {
        self.start.into()..if self.end == u16::MAX {
            usize::MAX
        } else {
            self.end.into()
        }
    }

    pub fn whole(self) -> Self {
        Self {
            start: 0,
            end: u16::MAX,
            ..self
        }
    }

    /// The cell's text; empty outside the row.
    pub fn cell(self, column: usize) -> &'a str {
        let line = self.line();
        if column >= self.clip(line.len) || column < self.start.into() {
            return "";
        }
        let at = line.first as usize + column;
        &self.grid.text[self.grid.bounds[at] as usize..self.grid.bounds[at + 1] as usize]
    }

    /// The cells from this column to the last that is filled.
    pub fn cells_from(self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        (column..self.len()).map(move |column| self.cell(column))
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells_from(self.start.into())
            .filter(|cell| !cell.is_empty())
    }

    /// Whether it has just one cell, as a title or a remark does.
    pub fn is_lone(self) -> bool {
        self.filled().nth(1).is_none()
    }

    pub fn has_figure(self) -> bool {
        self.filled().any(is_figure)
    }

    /// Whether it is a line drawn with dashes, as under the header of a table
    /// in plain text.
    pub fn is_rule(self) -> bool {
        let is_drawn = |cell: &str| cell.bytes().all(|byte| b"-=:+_ ".contains(&byte));
        self.filled().all(is_drawn) && self.filled().any(|cell| cell.len() >= 3)
    }

    /// Whether an empty line parts it from that row.
    pub fn is_apart_from(self, above: Self) -> bool {
        above.number().saturating_add(1) < self.number()
    }

    /// Its first cell that is filled.
    pub fn first(self) -> &'a str {
        self.cell(self.margin())
    }

    /// Whether it says the same as the other row.
    pub fn repeats(self, other: Self) -> bool {
        self.len() == other.len()
            && self
                .cells_from(0)
                .zip(other.cells_from(0))
                .all(|(a, b)| a.eq_ignore_ascii_case(b))
    }

    pub fn is_struck(self) -> bool {
        self.line().is_struck
    }

    pub fn is_hidden(self) -> bool {
        self.line().is_hidden
    }

    /// Whether the cell is merged with the one above it.
    pub fn is_merged(self, column: usize) -> bool {
        let above = self
            .grid
            .merges
            .range((column, 0)..(column, self.number()))
            .next_back();
        above.is_some_and(|(_, &last)| last >= self.number())
    }

    /// The first column that is filled.
    pub fn margin(self) -> usize {
        self.cells_from(0)
            .take_while(|cell| cell.is_empty())
            .count()
    }

    /// The number of columns up to the last that is filled.
    pub fn len(self) -> usize {
        let len = self.clip(self.line().len);
        if self.end == u16::MAX {
            return if len > self.start.into() { len } else { 0 };
        }
        (self.start.into()..len)
            .rfind(|&column| !self.cell(column).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// The number of columns that the file wrote.
    pub fn width(self) -> usize {
        self.clip(self.line().width)
    }

    pub fn number(self) -> u32 {
        self.line().number
    }

    pub fn place(self) -> String {
        self.grid.place(self.number())
    }

    pub fn cell_place(self, column: usize) -> String {
        format!("{}, column {}", self.place(), column + 1)
    }
}
