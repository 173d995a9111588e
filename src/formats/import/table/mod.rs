//! Demand lists, traffic matrices, series of them, and tables of links and of
//! nodes.
//!
//! One rule holds throughout: every cell is accounted for. The way from a grid
//! to traffic is
//!
//! 1. [`strips`] and [`blocks`] cut the grid into tables, and [`choose`] weighs
//!    which is the traffic;
//! 2. [`shape`] tells a [`list`], a [`matrix`] and a [`series`] apart;
//! 3. a list's columns each get a [`profile`], and a few rules go from the
//!    profiles to roles;
//! 4. [`account`] names whatever got no role.
//!
//! No rule has words of its own: they are all in the [`vocabulary`]. Where two
//! readings would give different rings and the evidence favours neither, the
//! error names the option that decides.

mod account;
mod blocks;
mod channels;
mod choose;
mod figures;
mod header;
mod label;
mod links;
mod list;
mod matrix;
mod pairs;
mod periods;
mod profile;
mod rules;
mod series;
mod shape;
mod specimens;
mod square;
mod strips;
mod vocabulary;

use self::account::Account;
use self::blocks::Block;
use self::figures::Scale;
pub use self::figures::any_unit;
use self::header::{Header, LEAD};
use self::label::Label;
use self::links::Standing;
use self::shape::Shape;
use super::{
    Context, Grid, ImportError, ImportOption, ImportOptions, Kind, LINKS_FILE, Result, Row,
    RowRole, Traffic, corrections, quoted,
};

/// What the reading of one table fills in.
struct Reader<'r, 'o> {
    traffic: &'r mut Traffic,
    context: &'r mut Context<'o>,
    account: Account,
    /// What the user, or else the table's title, says of its figures.
    scale: Scale,
}

/// Reads the traffic, and the nodes and links where the file has tables of
/// them.
pub fn read(grids: Vec<Grid>, traffic: &mut Traffic, context: &mut Context) -> Result<Kind> {
    with_blocks(grids, "", context, |blocks, context| {
        let mut ranked = choose::ranked(blocks, context.options);
        ranked.first().ok_or_else(shape::no_table)?;
        let choice = choose::traffic(&mut ranked, context);
        let chosen = ranked[0];
        let others: Vec<&Block> = blocks
            .iter()
            .filter(|it| !std::ptr::eq(*it, chosen))
            .collect();

        // A question of which table comes first, but the cells show how the likeliest
        // would be read.
        links::read_places(&others, traffic)?;
        let kind = choice.and(read_block(chosen, traffic, context))?;

        let links = if context.has_links_file {
            None
        } else {
            choose_links(&others, context)?
        };
        report_unread(&others, links, context);
        if let Some(links) = links {
            let standing = match links.shares_grid(chosen.rows[0]) {
                _ if context.options.links_sheet.is_some() => Standing::Given,
                true => Standing::BesideTraffic,
                false => Standing::OwnSheet,
            };
            links::read(links, standing, traffic, context)?;
        }
        Ok(kind)
    })
}

/// Reads a file that the user gave as the links table.
pub fn read_links(grids: Vec<Grid>, traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    with_blocks(
        grids,
        &format!("{LINKS_FILE}, "),
        context,
        |blocks, context| {
            let tables: Vec<&Block> = blocks
                .iter()
                .filter(|it| it.rows.iter().any(|row| !row.is_lone()))
                .collect();
            let likeliest = tables
                .iter()
                .copied()
                .min_by_key(|it| it.header == Header::Unknown);
            let links = choose_links(&tables, context)?.or(likeliest);
            let links = links.ok_or_else(|| {
                ImportError::new("", "it needs the columns from, to and capacity")
            })?;
            links::read(links, Standing::Given, traffic, context)
        },
    )
}

/// Corrects the grids as the user asks and cuts them into blocks. Where `read`
/// fails at a row, that is offered for correction.
fn with_blocks<T>(
    mut grids: Vec<Grid>,
    file: &str,
    context: &mut Context,
    read: impl FnOnce(&[Block], &mut Context) -> Result<T>,
) -> Result<T> {
    corrections::apply(&mut grids, file, context)?;
    let rows = grids.iter().map(|grid| visible_rows(grid, context.options));
    let strips: Vec<Vec<Row>> = rows.flat_map(strips::strips).collect();
    let mut blocks = Vec::new();
    for rows in &strips {
        blocks::find(rows, &mut blocks);
    }
    read(&blocks, context).inspect_err(|error| corrections::offer(&grids, file, error, context))
}

fn visible_rows<'a>(grid: &'a Grid, options: &ImportOptions) -> Vec<Row<'a>> {
    let is_left_out = |row: &Row| options.skip_hidden && row.is_hidden();
    grid.rows().filter(|row| !is_left_out(row)).collect()
}

/// The block that the user names as the links, or else the first that looks
/// like them.
fn choose_links<'a>(
    blocks: &[&'a Block<'a>],
    context: &mut Context,
) -> Result<Option<&'a Block<'a>>> {
    let is_table =
        |block: &&Block| block.has_content() && !matches!(block.header, Header::Places(_));
    let tables: Vec<&Block> = blocks.iter().copied().filter(is_table).collect();
    context.choices.link_sheets = tables.iter().map(|block| block.name()).collect();

    Ok(match context.options.links_sheet.as_deref() {
        None => tables.into_iter().find(|block| block.is_links()),
        Some("none") => None,
        Some(name) => Some(blocks[choose::named(blocks, name, ImportOption::LinksSheet)?]),
    })
}

/// Names the blocks that are neither read nor named already.
fn report_unread(others: &[&Block], links: Option<&Block>, context: &mut Context) {
    let are_rivals_named = context.options.sheet.is_none() && context.options.rows.is_none();
    let is_read = |it: &Block| {
        matches!(it.header, Header::Places(_)) || links.is_some_and(|links| std::ptr::eq(links, it))
    };
    let mut left: Vec<String> = others
        .iter()
        .filter(|it| !is_read(it))
        .map(|it| it.name())
        .collect();
    left.retain(|name| !(are_rivals_named && context.choices.sheets.contains(name)));
    if !left.is_empty() {
        context.assume(None, format!("ignored what stands at {}", quoted(left)));
    }
}

/// Reads the block, or the rows that the user chose in its columns, and shows
/// its cells either way.
fn read_block(found: &Block, traffic: &mut Traffic, context: &mut Context) -> Result<Kind> {
    let options = context.options;
    let rows = options.rows.map(|[first, last]| {
        let rows = visible_rows(found.rows[0].grid, options);
        let rows = strips::within(&rows, found.rows[0].columns());
        rows.filter(|row| (first..=last).contains(&row.number()))
            .collect::<Vec<_>>()
    });
    let block = rows.as_deref().map_or(Ok(found.clone()), as_block);

    let mut reader = Reader {
        traffic,
        context,
        account: Account::default(),
        scale: Scale::default(),
    };
    let outcome = block.clone().and_then(|block| reader.read(&block));
    let cells = reader
        .account
        .cells(block.as_ref().unwrap_or(found), outcome.as_ref().err());
    context.choices.cells = Some(cells);
    outcome
}

fn as_block<'a>(rows: &'a [Row<'a>]) -> Result<Block<'a>> {
    let empty = || {
        ImportError::ask(
            ImportOption::Rows,
            "rows",
            "there is no table in these rows",
        )
    };
    let first = rows
        .iter()
        .position(|row| !row.is_lone())
        .ok_or_else(empty)?;

    // Captions may stand above a matrix's labels.
    let is_matrix = |&top: &usize| matches!(header::of(&rows[top..]), Header::Matrix(_));
    let top = (first..rows.len()).take(LEAD).find(is_matrix);
    let (titles, rows) = rows.split_at(top.unwrap_or(first));
    Ok(Block {
        header: header::of(rows),
        titles,
        rows,
        is_first: false,
    })
}

impl Reader<'_, '_> {
    fn read(&mut self, block: &Block) -> Result<Kind> {
        // Until a reader claims them, the rows are shown as data, to be mapped by hand.
        let shape = shape::of(block, self.context.options)
            .inspect_err(|_| self.account.mark(block.rows, RowRole::Data))?;
        self.account.layout = Some(shape.layout());
        self.skip(shape::counts(block.rows).as_slice(), "as the table's size");

        let titled = |title: Label| Some(Scale::of(&title, Some(title.unit_as_title()?)));
        let in_sheet_name =
            titled(block.sheet()).filter(|it| it.unit.iter().all(|unit| !unit.is_line_rate));
        self.scale = block
            .captions()
            .into_iter()
            .find_map(titled)
            .or(in_sheet_name)
            .unwrap_or_default();

        let kind = match shape {
            Shape::List(table) => self
                .read_list(table, block.is_titled_links())
                .map(|()| Kind::List),
            Shape::Matrix(frame) => self.read_matrix(&frame).map(|()| Kind::Matrix),
            Shape::Series(series) => self.read_series(series).map(|()| Kind::Matrix),
        }?;
        if self.traffic.entries.iter().all(|it| it.amount.each == 0.0) {
            let cause = "the table has no traffic: every figure is 0 or empty, or goes from a node to itself";
            return Err(ImportError::ask(ImportOption::Roles, "", cause));
        }

        self.close_rows(block);
        self.close_columns(block);
        report_workbook(block, self.context);
        Ok(kind)
    }

    /// The scale that the user gives to bare figures.
    fn chosen_scale(&self) -> Option<Scale> {
        let unit = any_unit(self.context.options.unit.as_ref()?);
        Some(Scale::measuring(Some(unit)))
    }
}

/// Says where the sheet holds something other than what a person sees in it.
fn report_workbook(block: &Block, context: &mut Context) {
    let (grid, skips) = (block.rows[0].grid, context.options.skip_hidden);
    let span = block.rows[0].number()..=block.rows[block.rows.len() - 1].number();
    let is_meant = |row: &Row| row.is_hidden() && (skips || span.contains(&row.number()));
    let hidden: Vec<Row> = grid.rows().filter(is_meant).collect();
    if !hidden.is_empty() {
        let fate = if skips {
            "left out"
        } else {
            "read like the others"
        };
        let text = format!("hidden rows are {fate}: {}", account::places(&hidden));
        context.assume(ImportOption::SkipHidden, text);
    }

    if grid.is_scaled {
        context.assume(
            None,
            "figures whose format shows thousands or millions are read as they are shown",
        );
    }
    if grid.has_doubtful_zeros {
        let text = "some formulas are saved as 0, and the workbook asks to be recalculated; \
            if they are not 0, save it from a spreadsheet";
        context.warnings.push(text.to_owned());
    }
}
