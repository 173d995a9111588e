//! The sheets of an xls workbook. calamine gives the values; the number formats
//! and the hidden rows, which it does not give, come from a walk over the
//! workbook's records.

use std::collections::HashMap;
use std::io::{Cursor, Read};
use std::ops::Range;

use calamine::{Data, Reader, SheetType, SheetVisible, Xls, XlsOptions};

use super::format::Format;
use super::grid::Grid;
use crate::formats::import::outcome::{ImportError, Result};

/// The most cells between the sheets' corners. calamine holds them all, at 32
/// bytes each.
const MOST_CELLS: usize = 8 << 20;

const BEGINNING: u16 = 0x0809;
const SHEET: u16 = 0x0085;
const FORMAT: u16 = 0x041e;
const STYLE: u16 = 0x00e0;
const COLUMNS: u16 = 0x007d;
const ROW: u16 = 0x0208;
const FORMULA: u16 = 0x0006;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027e;
const SHORT_NUMBERS: u16 = 0x00bd;
/// The flag of a row without height.
const HIDDEN: u16 = 0x20;

pub fn sheets(bytes: &[u8]) -> Result<Vec<Grid>> {
    let stream = stream(bytes).map_err(unreadable)?;
    let looks = looks(&stream);
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(unreadable)?;

    let mut grids = Vec::new();
    let plain = Looks::default();
    for (index, sheet) in workbook.sheets_metadata().to_vec().iter().enumerate() {
        if sheet.typ != SheetType::WorkSheet || sheet.visible != SheetVisible::Visible {
            continue;
        }
        let mut grid = Grid::sheet(&sheet.name, &grids)?;
        let looks = looks.get(index).unwrap_or(&plain);

        let range = workbook.worksheet_range(&sheet.name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            let at = (top + row as u32, left as usize + column);
            let format = looks.formats.get(&at).unwrap_or(&Format::Plain);
            grid.push(
                at.0 + 1,
                at.1,
                &text(value, format, workbook.has_1904_epoch()),
            )?;
        }

        grid.is_scaled = looks.formats.values().any(Format::is_scaled);
        grid.hidden_columns.clone_from(&looks.hidden_columns);
        for row in &looks.hidden {
            grid.hide(row + 1);
        }
        for merge in workbook
            .merge_cells_by_sheet_name(&sheet.name)
            .unwrap_or_default()
        {
            grid.merge(merge.start.1 as usize, merge.start.0 + 1, merge.end.0 + 1);
        }
        grids.push(grid);
    }
    Ok(grids)
}

fn text(value: &Data, format: &Format, is_1904: bool) -> String {
    match value {
        Data::Int(number) => format.show(*number as f64, is_1904),
        Data::Float(number) => format.show(*number, is_1904),
        Data::DateTime(date) => Format::Date.show(date.as_f64(), is_1904),
        Data::Error(error) => format!("error {error}"),
        other => other.to_string(),
    }
}

fn unreadable(error: impl std::fmt::Display) -> ImportError {
    let cause = format!(
        "this Office file is damaged, password-protected or no workbook ({error}); save it as plain xlsx or CSV"
    );
    ImportError::new("", cause)
}

fn stream(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes))?;
    let name = if file.is_stream("Workbook") {
        "Workbook"
    } else {
        "Book"
    };
    let mut stream = Vec::new();
    file.open_stream(name)?
        .take(bytes.len() as u64)
        .read_to_end(&mut stream)?;
    Ok(stream)
}

/// How a sheet is shown. Rows and columns count from 0.
#[derive(Default)]
struct Looks {
    formats: HashMap<(u32, usize), Format>,
    hidden: Vec<u32>,
    hidden_columns: Vec<Range<usize>>,
}

/// The looks of each sheet, in the order in which the workbook lists them.
fn looks(stream: &[u8]) -> Vec<Looks> {
    let mut own = HashMap::new();
    let mut styles = Vec::new();
    let mut starts = HashMap::new();
    let mut sheets = Vec::<Looks>::new();
    let mut offset = 0;
    let mut open = None;

    while let Some((kind, record)) = record_at(stream, offset) {
        let at = |index: usize| word(record, 2 * index).unwrap_or(0);
        match (kind, open.and_then(|open: usize| sheets.get_mut(open))) {
            (BEGINNING, _) => open = starts.get(&offset).copied().or(open),
            (SHEET, None) => {
                starts.insert(usize::from(at(0)) | usize::from(at(1)) << 16, sheets.len());
                sheets.push(Looks::default());
            }
            (FORMAT, None) => _ = own.insert(at(0), Format::parse(&format_code(record))),
            (STYLE, None) => styles.push(own.get(&at(1)).cloned().unwrap_or_default()),
            (COLUMNS, Some(sheet)) if at(4) & 1 != 0 => sheet
                .hidden_columns
                .push(at(0).into()..usize::from(at(1)) + 1),
            (ROW, Some(sheet)) if at(6) & HIDDEN != 0 => sheet.hidden.push(at(0).into()),
            (FORMULA | NUMBER | SHORT_NUMBER | SHORT_NUMBERS, Some(sheet)) => {
                let cells = if kind == SHORT_NUMBERS {
                    record.len().saturating_sub(6) / 6
                } else {
                    1
                };
                for index in 0..cells {
                    let format = styles.get(usize::from(at(2 + 3 * index)));
                    if let Some(format @ (Format::Dressed { .. } | Format::Padded(_))) = format {
                        sheet
                            .formats
                            .insert((at(0).into(), usize::from(at(1)) + index), format.clone());
                    }
                }
            }
            _ => {}
        }
        offset += 4 + record.len();
    }
    sheets
}

fn record_at(stream: &[u8], offset: usize) -> Option<(u16, &[u8])> {
    let length = usize::from(word(stream, offset + 2)?);
    Some((
        word(stream, offset)?,
        stream.get(offset + 4..offset + 4 + length)?,
    ))
}

fn word(bytes: &[u8], offset: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}

/// A format's code follows its number, its length, and a flag that says whether
/// a letter takes two bytes.
fn format_code(record: &[u8]) -> String {
    let Some([flags, letters @ ..]) = record.get(4..) else {
        return String::new();
    };
    letters
        .iter()
        .step_by(1 + usize::from(flags & 1))
        .map(|&byte| char::from(byte))
        .collect()
}
