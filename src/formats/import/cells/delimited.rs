//! Text to a grid: finds the delimiter, and splits the lines as CSV does.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::grid::{Grid, Row, Source};
use crate::formats::figure::{Unit, is_figure};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::text;

/// How the cells of a line are parted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parting {
    Mark(u8),
    /// Two spaces or more, so that a name may hold single ones.
    Gaps,
    Spaces,
}

/// From the least likely to stand inside a cell to the most.
const MARKS: [u8; 4] = *b"\t;|,";

pub fn split(text: &str, delimiter: Option<char>) -> Result<Grid> {
    // Excel reads and writes a first line such as `sep=;`.
    let (text, declared) = match text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark, ..] if mark.is_ascii() => {
            (&text[text.find('\n').unwrap_or(text.len())..], Some(*mark))
        }
        _ => (text, None),
    };
    let parting = match delimiter.map(|mark| mark as u8).or(declared) {
        Some(b' ') => detect_spacing(text::opening(text)).0,
        Some(mark) => Parting::Mark(mark),
        None => detect(text::opening(text)),
    };
    let mut grid = Grid::new(if let Parting::Mark(mark) = parting {
        Source::Delimited(mark)
    } else {
        Source::Spaced
    });
    fill(&mut grid, text, parting)?;
    Ok(grid)
}

/// What a sample looks like under one parting.
#[derive(Default)]
struct Regularity {
    /// Rows of three cells or more, with a figure among them.
    rows: usize,
    figures: usize,
    /// Rows of two cells or more.
    parted: usize,
    /// Whether the rows with figures are equally long, and no cell is several
    /// figures.
    is_regular: bool,
}

fn regularity(sample: &str, parting: Parting) -> Regularity {
    let mut grid = Grid::new(Source::Spaced);
    // The sample may end inside a quote, and a wrong parting may pass a limit;
    // what came before counts.
    fill(&mut grid, sample, parting).ok();

    let figures = |row: &Row| row.filled().filter(|cell| is_figure(cell)).count();
    // In `A,<tab>B,<tab>5` the tabs are only padding.
    let is_padded = |row: &Row| {
        row.filled()
            .filter(|cell| cell.ends_with([',', ';']))
            .count()
            >= 2
    };
    let all: Vec<Row> = grid.rows().filter(|row| !is_padded(row)).collect();
    let rows: Vec<&Row> = all
        .iter()
        .filter(|row| row.width() >= 3 && !row.is_lone() && figures(row) > 0)
        .collect();
    let is_several =
        |cell: &str| cell.contains(' ') && cell.split(' ').all(is_figure) && !is_figure(cell);
    Regularity {
        rows: rows.len(),
        figures: rows.iter().map(|row| figures(row)).sum(),
        parted: all.iter().filter(|row| !row.is_lone()).count(),
        is_regular: rows
            .iter()
            .all(|row| row.len() == rows[0].len() && !row.filled().any(is_several)),
    }
}

fn detect(sample: &str) -> Parting {
    let (spacing, spaced) = detect_spacing(sample);
    let mut fits: Vec<(Parting, Regularity)> = MARKS
        .map(|mark| (Parting::Mark(mark), regularity(sample, Parting::Mark(mark))))
        .into();

    // Commas that only ever stand between digits are decimal marks, if spaces
    // find as many figures.
    let parts_words = sample
        .as_bytes()
        .windows(3)
        .any(|near| near[1] == b',' && !(near[0].is_ascii_digit() && near[2].is_ascii_digit()));
    if !parts_words && spaced.figures >= fits[MARKS.len() - 1].1.figures && spaced.rows > 0 {
        fits.pop();
    }

    // Titles and dates give spaces a few rows in any file, so marks are
    // measured against marks.
    let most = fits
        .iter()
        .map(|(_, fit)| fit.rows)
        .max()
        .unwrap_or(0)
        .max(spaced.rows / 4);
    let by_figures = fits
        .iter()
        .find(|(_, fit)| fit.rows > 0 && 2 * fit.rows >= most);
    let by_cells = || {
        fits.iter()
            .find(|(_, fit)| fit.parted > spaced.rows.max(spaced.parted / 2))
    };
    by_figures
        .or_else(by_cells)
        .map_or(spacing, |(parting, _)| *parting)
}

fn detect_spacing(sample: &str) -> (Parting, Regularity) {
    let gaps = regularity(sample, Parting::Gaps);
    let spaces = regularity(sample, Parting::Spaces);
    if gaps.is_regular
        && gaps.rows > 0
        && 2 * gaps.rows > spaces.rows
        && !(spaces.is_regular && spaces.figures > gaps.figures)
    {
        (Parting::Gaps, gaps)
    } else {
        (Parting::Spaces, spaces)
    }
}

fn fill(grid: &mut Grid, text: &str, parting: Parting) -> Result<()> {
    let (text, delimiter) = match parting {
        Parting::Mark(mark) => (Cow::Borrowed(text), mark),
        spacing => (Cow::Owned(tabulate(text, spacing)), b'\t'),
    };
    let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
    let mut rest = text.as_bytes();
    let mut cell = Vec::new();
    let mut line = 1;
    let mut row = 1;
    let mut column = 0;

    while !rest.is_empty() || column > 0 {
        // A quote counts also after spaces.
        let padding = rest
            .iter()
            .take_while(|&&byte| byte == b' ' || column == 0 && matches!(byte, b'\r' | b'\n'));
        let (padding, start) = rest.split_at(padding.count());
        line += line_feeds(padding);
        row = if column == 0 { line } else { row };
        rest = start;

        let ends_row = read_cell(&mut reader, &mut rest, &mut cell);
        let raw = &start[..start.len() - rest.len()];
        if cell.contains(&b'\n')
            && !raw
                .strip_suffix(&[delimiter])
                .unwrap_or(raw)
                .trim_ascii_end()
                .ends_with(b"\"")
        {
            return Err(ImportError::new(
                format!("line {line}"),
                "a quote opens here and is never closed",
            ));
        }

        grid.push(row, column, &String::from_utf8_lossy(&cell))?;
        line += line_feeds(raw);
        column = if ends_row { 0 } else { column + 1 };
    }
    Ok(())
}

/// Moves one cell from `rest` to `cell`, and says whether it is the last of its
/// row.
fn read_cell(reader: &mut csv_core::Reader, rest: &mut &[u8], cell: &mut Vec<u8>) -> bool {
    cell.clear();
    let mut piece = [0; 64];
    loop {
        let (result, read, written) = reader.read_field(rest, &mut piece);
        *rest = &rest[read..];
        cell.extend_from_slice(&piece[..written]);
        match result {
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
            ReadFieldResult::Field { record_end } => return record_end,
            ReadFieldResult::End => return true,
        }
    }
}

fn line_feeds(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte == b'\n').count() as u32
}

/// Puts a tab for each space that parts cells. One inside quotes or before a
/// unit does not.
fn tabulate(text: &str, spacing: Parting) -> String {
    let mut out = String::with_capacity(text.len());
    for line in text.lines() {
        let mut is_quoted = false;
        let mut is_gap = false;
        let mut before = "";

        for piece in line.split_inclusive([' ', '\t']) {
            let word = piece.trim_end_matches([' ', '\t']);
            if word.is_empty() {
                is_gap = true;
                continue;
            }

            if !before.is_empty() {
                let is_too_narrow = spacing == Parting::Gaps && !is_gap;
                let goes_on = is_quoted || is_too_narrow || is_unit_of(before, word);
                out.push(if goes_on { ' ' } else { '\t' });
            }
            out += word;

            is_quoted ^= word.matches('"').count() % 2 == 1;
            is_gap = piece.ends_with('\t');
            before = word;
        }
        out.push('\n');
    }
    out
}

/// Whether a word belongs to the one before it, as in `Traffic (Gb/s)` and
/// `10 Mb/s`.
fn is_unit_of(before: &str, word: &str) -> bool {
    if word.len() > 1 && word.starts_with(['(', '[']) {
        return true;
    }
    word.len() > 2 && is_figure(before) && Unit::parse(word).is_some_and(|it| !it.is_line_rate)
}
