//! The sheets of an xlsx workbook, streamed, so that a stray cell in a far
//! corner takes no memory.
//!
//! calamine is not used for these. It does not tell which rows are hidden, or
//! that formulas were never calculated, and it drops the figures of some
//! generated workbooks.

use std::collections::{HashMap, HashSet};

use super::format::Format;
use super::grid::{Grid, UNCALCULATED};
use super::package::{Package, damaged};
use crate::formats::import::outcome::Result;
use crate::formats::import::xml::Attributes;
use crate::formats::import::xml::Piece::{self, Close, Open, Text};

/// What the sheets share.
#[derive(Default)]
struct Book {
    /// The name and the relationship of each visible sheet.
    sheets: Vec<(String, String)>,
    texts: Vec<String>,
    styles: Vec<Style>,
    is_1904: bool,
    /// Programs that cannot calculate set this, and save 0 as each formula's
    /// result.
    wants_recalculation: bool,
}

struct Style {
    format: Format,
    is_struck: bool,
}

pub fn sheets(package: &mut Package) -> Result<Vec<Grid>> {
    let book = book(package)?;
    let parts = parts(package)?;

    let mut grids = Vec::new();
    let mut seen = HashSet::new();
    for (name, id) in &book.sheets {
        // Each part is read once, so that the limit on inflating bounds the
        // work.
        let is_new = |path: &&String| package.find(path).is_some_and(|part| seen.insert(part));
        let Some(path) = parts.get(id).filter(is_new) else {
            return Err(damaged("a sheet is missing"));
        };

        let mut read = |trusts_zeros| -> Result<Sheet> {
            let mut sheet = Sheet::new(&book, Grid::sheet(name, &grids)?, trusts_zeros);
            package.walk(path, |piece| sheet.take(piece))?;
            Ok(sheet)
        };

        // A writer that does not calculate stores 0 for each formula. If some
        // formula has another result, the zeros may be true ones too, and the
        // sheet is read again.
        let mut sheet = read(!book.wants_recalculation)?;
        if sheet.has_results && sheet.has_zeros && !sheet.trusts_zeros {
            sheet = read(true)?;
            sheet.grid.has_doubtful_zeros = true;
        }
        grids.push(sheet.grid);
    }
    Ok(grids)
}

fn book(package: &mut Package) -> Result<Book> {
    let mut book = Book {
        texts: shared_texts(package)?,
        styles: styles(package)?,
        ..Book::default()
    };

    package.walk("workbook.xml", |piece| {
        match piece {
            Open("sheet", at) if at.get("state").is_none_or(|state| state == "visible") => {
                if let (Some(name), Some(id)) = (at.get("name"), at.get("id")) {
                    book.sheets.push((name.into(), id.into()));
                }
            }
            Open("workbookPr", at) => book.is_1904 |= at.is_true("date1904"),
            Open("calcPr", at) => book.wants_recalculation = at.is_true("fullCalcOnLoad"),
            _ => {}
        }
        Ok(())
    })?;
    Ok(book)
}

/// The workbook lists its sheets by id, and its relationships say which part of
/// the package holds each.
fn parts(package: &mut Package) -> Result<HashMap<String, String>> {
    let mut parts = HashMap::new();
    package.walk("workbook.xml.rels", |piece| {
        if let Open("Relationship", at) = piece
            && let (Some(id), Some(target)) = (at.get("Id"), at.get("Target"))
        {
            parts.insert(id.into(), target.into());
        }
        Ok(())
    })?;
    Ok(parts)
}

/// Gathers the text of a string, which may come in runs, and with a phonetic
/// guide that is no part of it.
#[derive(Default)]
struct RichText {
    text: String,
    is_open: bool,
    is_phonetic: bool,
}

impl RichText {
    fn take(&mut self, piece: &Piece) {
        match piece {
            Open("rPh", _) | Close("rPh") => self.is_phonetic = matches!(piece, Open(..)),
            Open("t", _) | Close("t") => self.is_open = matches!(piece, Open(..)),
            Text(text) if self.is_open && !self.is_phonetic => self.text += text,
            _ => {}
        }
    }

    /// The text so far. Excel writes a control character as `_x000D_`.
    fn finish(&mut self) -> String {
        let text = std::mem::take(&mut self.text);
        let escapes = [
            ("_x000D_", "\r"),
            ("_x000A_", "\n"),
            ("_x0009_", "\t"),
            ("_x0020_", " "),
            ("_x005F_", "_"),
        ];
        match text.contains("_x0") {
            true => escapes
                .iter()
                .fold(text, |text, (escape, letter)| text.replace(escape, letter)),
            false => text,
        }
    }
}

fn shared_texts(package: &mut Package) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    let mut open = RichText::default();
    package.walk("sharedStrings.xml", |piece| {
        open.take(&piece);
        texts.extend(matches!(piece, Close("si")).then(|| open.finish()));
        Ok(())
    })?;
    Ok(texts)
}

fn styles(package: &mut Package) -> Result<Vec<Style>> {
    let mut own = HashMap::new();
    let mut struck_fonts = Vec::new();
    let mut styles = Vec::new();
    let mut are_fonts = false;
    let mut are_for_cells = false;

    package.walk("styles.xml", |piece| {
        match piece {
            Open("numFmt", at) => {
                let format = at.get("formatCode").map(|code| Format::parse(&code));
                own.extend(at.number::<u32>("numFmtId").zip(format));
            }
            Open("fonts", _) | Close("fonts") => are_fonts = matches!(piece, Open(..)),
            Open("font", _) if are_fonts => struck_fonts.push(false),
            Open("strike", at) if are_fonts => {
                struck_fonts.pop();
                struck_fonts.push(at.get("val").is_none() || at.is_true("val"));
            }
            Open("cellXfs", _) | Close("cellXfs") => are_for_cells = matches!(piece, Open(..)),
            Open("xf", at) if are_for_cells => {
                let id = at.number("numFmtId").unwrap_or(0);
                let format = own
                    .get(&id)
                    .cloned()
                    .unwrap_or_else(|| Format::built_in(id));
                let font: usize = at.number("fontId").unwrap_or(0);
                styles.push(Style {
                    format,
                    is_struck: struck_fonts.get(font) == Some(&true),
                });
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

struct Sheet<'a> {
    book: &'a Book,
    grid: Grid,
    trusts_zeros: bool,
    /// Whether any formula's saved result is 0, and whether any is something
    /// else.
    has_zeros: bool,
    has_results: bool,
    row: u32,
    is_hidden: bool,
    /// How many more of the row's filled cells are struck through than are not.
    struck_excess: i32,
    column: usize,
    cell: Cell,
}

#[derive(Default)]
struct Cell {
    kind: String,
    style: usize,
    has_formula: bool,
    value: String,
    is_in_value: bool,
    inline: RichText,
}

impl<'a> Sheet<'a> {
    fn new(book: &'a Book, grid: Grid, trusts_zeros: bool) -> Self {
        let cell = Cell::default();
        Self {
            book,
            grid,
            trusts_zeros,
            has_zeros: false,
            has_results: false,
            row: 0,
            is_hidden: false,
            struck_excess: 0,
            column: 0,
            cell,
        }
    }

    fn take(&mut self, piece: Piece) -> Result<()> {
        match piece {
            Open("col", at) if at.is_true("hidden") => {
                if let (Some(first), Some(last)) = (at.number::<usize>("min"), at.number("max")) {
                    self.grid.hidden_columns.push(first.saturating_sub(1)..last);
                }
            }
            Open("mergeCell", at) => _ = self.merge(&at.get("ref").unwrap_or_default()),

            Open("row", at) => self.open_row(at),
            Close("row") => self.close_row(),

            Open("c", at) => self.open_cell(at),
            Open("f", _) => self.cell.has_formula = true,
            Open("v", _) | Close("v") => self.cell.is_in_value = matches!(piece, Open(..)),
            Text(text) if self.cell.is_in_value => self.cell.value += text,
            Close("c") => self.close_cell()?,
            _ => self.cell.inline.take(&piece),
        }
        Ok(())
    }

    /// Merges a range such as `A2:A5`, if it is one.
    fn merge(&mut self, range: &str) -> Option<()> {
        let (first, last) = range.split_once(':')?;
        let (column, top) = position(first)?;
        let (_, bottom) = position(last)?;
        self.grid.merge(column, top, bottom);
        Some(())
    }

    /// A row or a cell that does not say where it is follows the one before.
    fn open_row(&mut self, at: Attributes) {
        self.row = at.number("r").unwrap_or(self.row.saturating_add(1));
        self.column = 0;
        self.is_hidden = at.is_true("hidden");
        self.struck_excess = 0;
    }

    fn close_row(&mut self) {
        if self.is_hidden {
            self.grid.hide(self.row);
        }
        if self.struck_excess > 0 {
            self.grid.strike(self.row);
        }
    }

    fn open_cell(&mut self, at: Attributes) {
        if let Some(place) = at.get("r").and_then(|name| position(&name)) {
            (self.column, self.row) = place;
        }
        self.cell = Cell {
            kind: at.get("t").unwrap_or_default().into_owned(),
            style: at.number("s").unwrap_or(0),
            ..Cell::default()
        };
    }

    fn close_cell(&mut self) -> Result<()> {
        let text = self.text()?;
        self.grid.push(self.row, self.column, &text)?;
        self.column += 1;

        let style = self.book.styles.get(self.cell.style);
        self.grid.is_scaled |= style.is_some_and(|style| style.format.is_scaled());
        if !text.is_empty() {
            let is_struck = style.is_some_and(|style| style.is_struck);
            self.struck_excess += if is_struck { 1 } else { -1 };
        }
        Ok(())
    }

    /// The cell as text. What is neither text nor number becomes words that no
    /// reader takes for a figure.
    fn text(&mut self) -> Result<String> {
        let inline = self.cell.inline.finish();
        let Cell {
            kind,
            style,
            has_formula,
            value,
            ..
        } = &self.cell;
        let value = value.trim();
        self.has_zeros |= *has_formula && value == "0";
        self.has_results |= *has_formula && !matches!(value, "" | "0");
        let lacks_result = value.is_empty() && kind != "str" || value == "0" && !self.trusts_zeros;

        Ok(match (&**kind, value.parse::<f64>()) {
            _ if !inline.is_empty() => inline,
            _ if *has_formula && lacks_result => UNCALCULATED.to_owned(),
            _ if value.is_empty() => String::new(),
            ("s", _) => {
                let text = value
                    .parse()
                    .ok()
                    .and_then(|index: usize| self.book.texts.get(index));
                text.ok_or_else(|| damaged("a shared text is missing"))?
                    .clone()
            }
            ("b", _) => (value != "0").to_string(),
            ("e", _) => format!("error {value}"),
            ("" | "n", Ok(number)) => self
                .book
                .styles
                .get(*style)
                .map_or(&Format::Plain, |style| &style.format)
                .show(number, self.book.is_1904),
            _ => value.to_owned(),
        })
    }
}

/// The column from 0 and the row from 1 of a name such as `C7`.
fn position(name: &str) -> Option<(usize, u32)> {
    let (letters, digits) = name.split_at(name.find(|letter: char| !letter.is_ascii_alphabetic())?);
    let place = |letter: u8| usize::from(letter.to_ascii_uppercase() - b'A') + 1;
    let column = (1..=3).contains(&letters.len()).then(|| {
        letters
            .bytes()
            .fold(0, |sum, letter| 26 * sum + place(letter))
    });
    Some((column? - 1, digits.parse().ok()?))
}
