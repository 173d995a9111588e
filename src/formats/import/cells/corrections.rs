//! The user's corrections to cells and rows, which name their places as the
//! messages do.

use crate::formats::import::{
    Context, Correction, Faulty, Grid, ImportError, ImportOption, LINKS_FILE, Result, RowRole,
    excerpt,
};

/// Makes the corrections that belong to these grids, whose places begin with
/// `file`, and says so.
pub fn apply(grids: &mut [Grid], file: &str, context: &mut Context) -> Result<()> {
    let options = context.options;
    let cells = options.correct.iter().map(|it| (&it.place, Some(&it.text)));
    let rows = options.leave_out.iter().map(|place| (place, None));

    for (place, text) in cells.chain(rows) {
        let is_of_links = place.starts_with(LINKS_FILE) && context.has_links_file;
        let Some(own) = place
            .strip_prefix(file)
            .filter(|_| is_of_links != file.is_empty())
        else {
            continue;
        };
        let found = grids
            .iter_mut()
            .find_map(|grid| Some((grid.locate(own)?, grid)));
        let Some(((row, column), grid)) =
            found.filter(|((_, column), _)| column.is_some() == text.is_some())
        else {
            let cell = if text.is_some() { ", column 3" } else { "" };
            let example = grids.first().map(|grid| grid.place(4)).unwrap_or_default();
            let cause = format!(
                "{} is no place such as {file}{example}{cell}",
                excerpt(place)
            );
            return Err(ImportError::new("", cause));
        };

        let old = grid.amend(row, column, text.map_or("", |text| text))?;
        let fate = text.map_or("left out".to_owned(), |text| {
            format!("read as {}, in place of {}", excerpt(text), excerpt(&old))
        });
        context.assume(None, format!("{place} is {fate}, as asked"));
    }
    Ok(())
}

/// Notes the row that an error names, unless the error is about the table's
/// form.
pub fn offer(grids: &[Grid], file: &str, error: &ImportError, context: &mut Context) {
    use ImportOption::{CapacityColumn, Columns, HeaderRows, Layout};
    let found = grids
        .iter()
        .find_map(|grid| Some((grid, grid.locate(&error.place)?)));
    let Some((grid, (number, column))) = found else {
        return;
    };

    let mut shown = context.choices.cells.iter().flat_map(|cells| {
        cells
            .rows
            .iter()
            .filter(|row| Some(row.number) == cells.fault_row)
    });
    let is_header = shown.any(|row| row.role == RowRole::Header);
    let is_about_form = matches!(
        error.option,
        Some(CapacityColumn | Columns | HeaderRows | Layout)
    );
    let row = grid.rows().find(|row| row.number() == number);

    context.choices.faulty = row
        .filter(|_| !is_header && !is_about_form)
        .map(|row| Faulty {
            row: format!("{file}{}", row.place()),
            cell: column.map(|column| Correction {
                place: format!("{file}{}", error.place),
                text: row.cell(column).chars().take(200).collect(),
            }),
        });
}
