//! Demand lists, traffic matrices, series of them, and tables of links and of nodes.
//!
//! One rule holds throughout: every cell is accounted for. The way from a grid to traffic is
//!
//! 1. [`strips`] and [`blocks`] cut the grid into tables, and [`choose`] weighs which is the traffic;
//! 2. [`shape`] proposes what it is, and [`list`], [`matrix`] or [`series`] gives its rows and columns
//!    their roles, and builds the demands;
//! 3. [`account`] names whatever got no role.
//!
//! Where two readings would give different rings and the evidence favours neither, the error names
//! the option that decides.

mod account;
mod blocks;
mod choose;
mod figures;
mod header;
mod list;
mod matrix;
mod pairs;
mod periods;
mod series;
mod shape;
mod side;
mod square;
mod strips;
mod words;

use self::account::Account;
use self::blocks::Block;
use self::header::Header;
use self::shape::Shape;
use super::cells::grid::{Grid, Row};
use super::context::{Context, quoted};
use super::options::{ImportOption, ImportOptions};
use super::outcome::{ImportError, Kind, Result};
use super::traffic::Traffic;

/// Reads the traffic, and the nodes and links where the file has tables of them.
pub fn read(grids: &[Grid], traffic: &mut Traffic, context: &mut Context) -> Result<Kind> {
    let strips = strips_of(grids, context.options);
    let blocks = blocks_of(&strips);
    let (found, choice) = choose::traffic(&blocks, context).ok_or_else(shape::no_table)?;
    let rows = chosen_rows(found, context.options);
    let in_rows = rows.as_deref().map(as_block);
    let chosen = in_rows
        .as_ref()
        .and_then(|block| block.as_ref().ok())
        .unwrap_or(found);
    let mut account = Account::default();
    let outcome = in_rows.clone().transpose().and_then(|_| {
        side::read_places(&blocks, found, traffic)?;
        read_traffic(chosen, &mut account, traffic, context)
    });
    // A question of which table comes first, but the cells show how the likeliest would be read.
    let outcome = choice.and(outcome);
    context.choices.cells = Some(account.cells(chosen, outcome.as_ref().err()));
    let kind = outcome?;
    account.close(chosen, context);
    report_workbook(chosen, context);
    let others = blocks.iter().filter(|block| !std::ptr::eq(*block, found));
    let links = others
        .clone()
        .find(|block| block.is_links() && block.has_content());
    let is_named = |block: &Block| {
        let is_offered = context.options.sheet.is_none()
            && context.options.rows.is_none()
            && context.choices.sheets.contains(&block.label);
        is_offered
            || matches!(block.header, Header::Places(_))
            || links.is_some_and(|links| std::ptr::eq(links, block))
    };
    let left: Vec<&str> = others
        .filter(|block| !is_named(block))
        .map(|block| &*block.label)
        .collect();
    if !left.is_empty() {
        context.assume(None, format!("ignored what stands at {}", quoted(left)));
    }
    if let Some(links) = links {
        side::read_links(links, side::Standing::of(links, chosen), traffic, context)?;
    }
    Ok(kind)
}

/// Reads a file that the user gave as the links table.
pub fn read_links(grids: &[Grid], traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let strips = strips_of(grids, context.options);
    let blocks = blocks_of(&strips);
    let tables = blocks
        .iter()
        .filter(|block| block.rows.iter().any(|row| !row.is_lone()));
    let links = tables.min_by_key(|block| (!block.is_links(), block.header == Header::Unknown));
    let links =
        links.ok_or_else(|| ImportError::new("", "it needs the columns from, to and capacity"))?;
    side::read_links(links, side::Standing::Given, traffic, context)
}

fn visible_rows<'a>(grid: &'a Grid, options: &ImportOptions) -> Vec<Row<'a>> {
    grid.rows()
        .filter(|row| !(options.skip_hidden && row.is_hidden()))
        .collect()
}

fn strips_of<'a>(grids: &'a [Grid], options: &ImportOptions) -> Vec<Vec<Row<'a>>> {
    grids
        .iter()
        .flat_map(|grid| strips::strips(visible_rows(grid, options)))
        .collect()
}

fn blocks_of<'a>(strips: &'a [Vec<Row<'a>>]) -> Vec<Block<'a>> {
    let mut blocks = Vec::new();
    strips
        .iter()
        .for_each(|rows| blocks::find(rows, &mut blocks));
    blocks
}

/// The rows that the user chose, in the columns of this block.
fn chosen_rows<'a>(block: &Block<'a>, options: &ImportOptions) -> Option<Vec<Row<'a>>> {
    let [first, last] = options.rows?;
    let model = block.rows[0];
    let rows = visible_rows(model.grid, options);
    Some(
        strips::within(&rows, model.columns())
            .filter(|row| (first..=last).contains(&row.number()))
            .collect(),
    )
}

fn as_block<'a>(rows: &'a [Row<'a>]) -> Result<Block<'a>> {
    let empty = || {
        ImportError::new("rows", "there is no table in these rows").settled_by(ImportOption::Rows)
    };
    let (titles, rows) = rows.split_at(
        rows.iter()
            .position(|row| !row.is_lone())
            .ok_or_else(empty)?,
    );
    Ok(Block::new(header::of(rows), titles, rows, false))
}

fn read_traffic(
    block: &Block,
    account: &mut Account,
    traffic: &mut Traffic,
    context: &mut Context,
) -> Result<Kind> {
    account.claim([], block.rows);
    let shape = shape::of(block, context.options)?;
    account.layout = Some(shape.layout());
    if let Some(counts) = shape::counts(block.rows) {
        account.skip(&[counts], "as the table's size", context);
    }
    let in_sheet_name =
        || words::unit_in_title(block.rows[0].grid.name()?).filter(|unit| !unit.is_line_rate);
    let unit = block
        .captions()
        .into_iter()
        .find_map(words::unit_in_title)
        .or_else(in_sheet_name);
    let kind = match shape {
        Shape::List(table) => {
            list::read(&table, unit, account, traffic, context).map(|()| Kind::List)
        }
        Shape::Matrix(frame) => {
            matrix::read(frame, unit, account, traffic, context).map(|()| Kind::Matrix)
        }
        Shape::Series(series) => series
            .read(unit, account, traffic, context)
            .map(|()| Kind::Matrix),
    }?;
    if traffic
        .demands
        .iter()
        .all(|(demand, _)| demand.value == 0.0)
    {
        let cause =
            "the table has no traffic: every figure is 0 or empty, or goes from a node to itself";
        return Err(ImportError::new("", cause).settled_by(ImportOption::Roles));
    }
    Ok(kind)
}

/// Says what a person who looks at the sheet does not see.
fn report_workbook(block: &Block, context: &mut Context) {
    let grid = block.rows[0].grid;
    let span = block.rows[0].number()..=block.rows[block.rows.len() - 1].number();
    let is_meant = |row: &Row| {
        row.is_hidden() && (context.options.skip_hidden || span.contains(&row.number()))
    };
    let hidden: Vec<Row> = grid.rows().filter(is_meant).collect();
    if !hidden.is_empty() {
        let fate = if context.options.skip_hidden {
            "left out"
        } else {
            "read like the others"
        };
        context.assume(
            ImportOption::SkipHidden,
            format!("hidden rows are {fate}: {}", account::places(&hidden)),
        );
    }
    if grid.has_doubtful_zeros {
        let text = "some formulas are saved as 0, and the workbook asks to be recalculated; if they are not 0, save it from a spreadsheet";
        context.warnings.push(text.to_owned());
    }
}
