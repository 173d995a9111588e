//! An xlsx workbook to a grid for each sheet.

use std::borrow::Cow;
use std::io::{Cursor, Read, sink};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use zip::ZipArchive;

use super::grid::{Grid, Source};
use crate::formats::import::{ImportError, Result};
use crate::formats::json::check_size;
use crate::ring::limits;

/// The most that a part other than a sheet may inflate to. Those are held in memory, many times as large.
const SIDE_PART_BYTES: u64 = 64 << 20;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The visible sheets. They are streamed, so a stray cell in a far corner takes no memory.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Grid>> {
    check_size(bytes.len())?;
    check_inflated_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut grids: Vec<Grid> = Vec::new();
    let listed = workbook.sheets_metadata().to_vec();
    if listed.len() > 256 {
        return Err(ImportError::new("", "the workbook has more sheets than the limit of 256 sheets"));
    }
    for sheet in listed {
        if sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible {
            let mut cells = workbook.worksheet_cells_reader(&sheet.name).map_err(unreadable)?;
            let mut grid = Grid::new(Source::Sheet(sheet.name.clone()), grids.last());
            while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(unreadable)? {
                let (row, column) = (cell.pos.0.saturating_add(1), cell.pos.1 as usize);
                grid.push(row, column, &text(&cell.value, cell.formula.is_some()))?;
            }
            grids.push(grid);
        }
    }
    Ok(grids)
}

/// Inflates every part into nothing, since the sizes that an archive states may be false.
fn check_inflated_size(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = limits::INPUT_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let is_read_whole = [&b"sharedstrings"[..], b"styles", b"workbook"]
            .iter()
            .any(|name| part.name_raw().windows(name.len()).any(|piece| piece.eq_ignore_ascii_case(name)));
        let (most, limit) = match is_read_whole && SIDE_PART_BYTES < left {
            true => (SIDE_PART_BYTES, "64 MB for texts and styles"),
            false => (left, "256 MB"),
        };
        let size = match part.size() {
            stated if stated > most => stated,
            _ => std::io::copy(&mut part.take(most + 1), &mut sink()).map_err(damaged)?,
        };
        if size > most {
            return Err(ImportError::new(
                "",
                format!("the workbook inflates to more than the limit of {limit}"),
            ));
        }
        left -= size;
    }
    Ok(())
}

/// The cell as text. What is neither text nor number becomes words that no reader takes for a figure.
fn text<'a>(value: &'a DataRef, has_formula: bool) -> Cow<'a, str> {
    match value {
        DataRef::String(text) => text.into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => {
            // A fourth decimal keeps 1.234 from looking like a typed thousand.
            let text = number.to_string();
            let has_three = text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
            (if has_three { text + "0" } else { text }).into()
        }
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::Error(error) => format!("error {error}").into(),
        DataRef::DateTime(_) | DataRef::DateTimeIso(_) | DataRef::DurationIso(_) => "a date or time".into(),
        DataRef::Empty if has_formula => "a formula with no saved result".into(),
        DataRef::Empty => "".into(),
    }
}

fn unreadable(error: XlsxError) -> ImportError {
    match error {
        XlsxError::FileNotFound(_) | XlsxError::RelationshipNotFound => ImportError::new(
            "",
            "this archive is no xlsx workbook; unpack it, or save the table as xlsx or CSV",
        ),
        other => damaged(other),
    }
}

fn damaged(error: impl std::fmt::Display) -> ImportError {
    ImportError::new("", format!("the workbook is damaged or cut short ({error})"))
}
