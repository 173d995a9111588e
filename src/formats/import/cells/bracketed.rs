//! A matrix or a list of tuples as Python, NumPy, MATLAB or Julia writes it.

use super::grid::{Grid, Source};
use crate::formats::import::outcome::Result;

/// The grid, if the text is one such literal: `[[0, 1], [2, 0]]`,
/// `D = [0 1; 2 0];`, `array([…])`.
pub fn split(text: &str) -> Option<Result<Grid>> {
    let is_comment =
        |line: &&str| line.trim().is_empty() || line.trim_start().starts_with(['#', '%']);
    let top: usize = text
        .split_inclusive('\n')
        .take_while(is_comment)
        .map(str::len)
        .sum();

    // The bracket opens the text, or follows an assignment or a call.
    let (lead, _) = text[top..].lines().next()?.split_once('[')?;
    let is_code = |letter: char| letter.is_alphanumeric() || " _.=(".contains(letter);
    let opens = lead.chars().all(is_code)
        && (lead.trim().is_empty() || lead.trim_end().ends_with(['=', '(']));
    if !opens {
        return None;
    }

    // What follows the last bracket may only end that statement.
    let (body, tail) = text[top + lead.len()..].rsplit_once(']')?;
    let may_follow = |letter: char| is_code(letter) || ");,".contains(letter);
    if !tail.trim().chars().all(may_follow) {
        return None;
    }

    let mut grid = Grid::new(Source::Spaced);
    let mut fault = Ok(());
    walk(body, |row, column, cell| {
        if fault.is_ok() {
            fault = grid.push(row, column, cell);
        }
    })?;

    // Without a row of figures it is some other format, and no fault of this
    // one.
    let has_figures = grid.rows().any(|row| row.has_figure() && !row.is_lone());
    has_figures.then(|| fault.map(|()| grid))
}

/// Visits each cell of the literal, which lacks its last bracket. `None` if it
/// is no such literal.
fn walk(body: &str, mut visit: impl FnMut(u32, usize, &str)) -> Option<()> {
    let mut depth = 0;
    let mut row = 1;
    let mut column = 0;
    let mut rest = body;
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        match first {
            '[' | '(' if depth < 2 => depth += 1,
            // A row in brackets of its own may run over several lines.
            ']' | ')' | ';' | '\n' if first != '\n' || depth < 2 => {
                depth -= i32::from(matches!(first, ']' | ')'));
                row += u32::from(column > 0);
                column = 0;
            }
            ',' => {}
            '#' | '%' => length = rest.find('\n').unwrap_or(rest.len()),
            _ if first.is_whitespace() => {}
            _ if depth < 1 => return None,
            '"' | '\'' => {
                length = rest[1..].find(first)? + 2;
                visit(row, column, &rest[1..length - 1]);
                column += 1;
            }
            _ => {
                let is_end = |letter: char| letter.is_whitespace() || ",;])".contains(letter);
                length = rest.find(is_end).unwrap_or(rest.len());
                let cell = &rest[..length];
                (cell.parse::<f64>().is_ok() || cell == "None")
                    .then(|| visit(row, column, cell))?;
                column += 1;
            }
        }
        rest = &rest[length..];
    }
    (depth == 1).then_some(())
}
