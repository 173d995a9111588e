//! Demand lists, traffic matrices, and tables of links and of nodes, as text or in a workbook.
//!
//! Text or a sheet becomes a [`Grid`], and a grid is cut into [`Section`]s. One section holds the
//! traffic; its shape decides which reader takes it.

mod columns;
mod delimited;
mod figures;
mod grid;
mod labels;
mod list;
mod matrix;
mod section;
mod shape;
mod side;
mod words;
mod workbook;

use std::cmp::Reverse;

pub use self::delimited::split;
use self::grid::{Grid, Row};
use self::section::{Header, Section};
use self::shape::Shape;
pub use self::workbook::{is_workbook, sheets};
use super::context::some_of;
use super::names::key;
use super::traffic::Traffic;
use super::{Context, ImportError, ImportOption, Kind, Result};
use crate::formats::json::excerpt;

/// Reads the traffic, and the nodes and links where the file has tables of them.
pub fn read(grids: &[Grid], traffic: &mut Traffic, context: &mut Context) -> Result<Kind> {
    let rows: Vec<Vec<Row>> = grids.iter().map(Grid::rows).collect();
    let sections: Vec<Section> = rows.iter().flat_map(|rows| section::sections(rows)).collect();
    let chosen = choose(&sections, context)?;
    for section in &sections {
        if let Header::Places(columns) = section.header {
            side::read_places(section.rows, columns, traffic)?;
        }
    }
    let kind = match shape::of(chosen, context)? {
        Shape::List(table) => list::read(&table, traffic, context).map(|()| Kind::List),
        Shape::Matrix(frame) => matrix::read(frame, traffic, context).map(|()| Kind::Matrix),
    }?;
    if let Some(links) = sections.iter().find(|section| section.is_links() && !std::ptr::eq(*section, chosen))
    {
        // A sheet of its own is meant as the ring; a table among others may be any network's.
        let binding = !std::ptr::eq(links.rows[0].grid, chosen.rows[0].grid);
        side::read_links(links, binding, traffic, context)?;
    }
    Ok(kind)
}

/// Reads a file that the user gave as the links table.
pub fn read_links(grids: &[Grid], traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let rows: Vec<Vec<Row>> = grids.iter().map(Grid::rows).collect();
    let sections: Vec<Section> = rows.iter().flat_map(|rows| section::sections(rows)).collect();
    let links =
        sections.iter().min_by_key(|section| (!section.is_links(), section.header == Header::Unknown));
    let links = links.ok_or_else(|| ImportError::new("", "it needs the columns from, to and capacity"))?;
    side::read_links(links, true, traffic, context)
}

/// The section that holds the traffic.
fn choose<'a>(sections: &'a [Section<'a>], context: &mut Context) -> Result<&'a Section<'a>> {
    let mut found: Vec<&Section> =
        sections.iter().filter(|section| !matches!(section.header, Header::Places(_))).collect();
    if found.iter().any(|section| section.has_content()) {
        found.retain(|section| section.has_content());
    }
    found.sort_by_cached_key(|section| likelihood(section));
    if let Some(wanted) = &context.options.sheet {
        context.choices.sheets = found.iter().map(|section| section.label()).collect();
        let index =
            context.choices.sheets.iter().position(|label| key(label) == key(wanted)).ok_or_else(|| {
                let known = some_of(context.choices.sheets.iter().map(|label| excerpt(label)));
                let cause = format!("there is no table at {}; the file has {known}", excerpt(wanted));
                ImportError::new("sheet", cause).settled_by(ImportOption::Sheet)
            })?;
        found[..=index].rotate_right(1);
    }
    let (chosen, others) = found.split_first().ok_or_else(shape::no_table)?;
    let others: Vec<String> =
        others.iter().filter(|other| !other.is_links()).map(|other| other.label()).collect();
    if !others.is_empty() && context.options.sheet.is_none() {
        let (chosen, others) = (excerpt(&chosen.label()), some_of(others.iter().map(|label| excerpt(label))));
        context
            .assume(ImportOption::Sheet, format!("the traffic is the table at {chosen}; ignored: {others}"));
    }
    context.choices.sheets = [vec![chosen.label()], others].concat();
    Ok(chosen)
}

/// Sorts the likeliest table of traffic first. Among tables of the same standing, the file's order holds.
fn likelihood(section: &Section) -> impl Ord + use<> {
    let is_list = section.header_says(words::names_value);
    let size = if section.header == Header::Unknown { section.figure_rows() } else { 0 };
    (
        section.is_links(),
        !(is_list || size > 0),
        !section.is_titled(words::TRAFFIC_TITLE),
        !is_list,
        Reverse(size),
    )
}

/// Tells the user of rows that were left out, and why.
fn report_skipped(rows: &[Row], why: &str, context: &mut Context) {
    if let Some((first, rest)) = rows.split_first() {
        let rest = some_of(rest.iter().map(|row| row.number().to_string()));
        context.assume(
            None,
            format!("skipped {why}: {}", [first.place(), rest].join(", ").trim_end_matches(", ")),
        );
    }
}
