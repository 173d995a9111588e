//! An edge list as NetworkX writes it, with a dictionary on each line:
//! `A B {'weight': 3}`.

use crate::formats::import::{Grid, Result, Source};

/// More keys than this are no attributes of an edge.
const MOST_KEYS: usize = 64;

/// The grid, if each line is of that form. The keys make a header, on a line 0.
pub fn split(text: &str) -> Option<Result<Grid>> {
    let mut header = vec!["from", "to"];
    let mut cells = Vec::new();
    let is_edge = |line: &str| !line.trim().is_empty() && !line.starts_with('#');
    for (line, number) in text.lines().zip(1..).filter(|(line, _)| is_edge(line)) {
        let (ends, attributes) = line.trim().strip_suffix('}')?.split_once(" {")?;
        let (from, to) = ends.split_once(' ').filter(|(_, to)| !to.contains(' '))?;
        cells.extend([(number, 0, from), (number, 1, to)]);

        for attribute in attributes.split_terminator(", ") {
            let (name, value) = attribute.strip_prefix('\'')?.split_once("': ")?;
            if !header.contains(&name) && header.len() < MOST_KEYS {
                header.push(name);
            }
            let column = header.iter().position(|&known| known == name)?;
            cells.push((number, column, value.trim_matches('\'')));
        }
    }
    cells.first()?;
    cells.extend((0..).zip(header).map(|(column, name)| (0, column, name)));
    cells.sort_unstable();

    let mut grid = Grid::new(Source::Delimited(b'\t'));
    let mut cells = cells.into_iter();
    let filled = cells.try_for_each(|(row, column, cell)| grid.push(row, column, cell));
    Some(filled.map(|()| grid))
}
