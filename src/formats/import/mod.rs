//! Opens any file that the product reads, told apart by its content: an
//! instance file, a share link, a file of SNDlib, Net2Plan or REPETITA, or a
//! demand list or traffic matrix as text or in a workbook.
//!
//! A reader never guesses in silence. What it assumed is in
//! [`Imported::assumptions`], and where a file can be read in two ways the
//! [`ImportError`] names the option that settles it.

mod assemble;
mod cells;
mod context;
mod duplex;
mod links;
mod lit;
mod names;
mod options;
mod outcome;
mod own_workbook;
mod paste;
mod remedy;
mod table;
mod text;
mod tools;
mod tour;
mod traffic;
mod units;
mod xml;

use self::cells::grid::{Grid, Row, Source, is_amount, is_error, is_figure, is_text};
use self::cells::{bracketed, corrections, delimited, edge_list, workbook};
use self::context::{Context, quoted, some_of};
use self::names::{key, whole_number};
pub use self::options::{
    ColumnChoice, Correction, ImportOption, ImportOptions, Layout, Order, Role,
};
use self::outcome::Result;
pub use self::outcome::{
    Assumption, CellRow, Cells, Choices, Faulty, ImportError, Imported, Kind, RowRole, Summary,
};
pub use self::paste::{Added, read_demands};
use self::tools::{foreign, repetita};
use self::traffic::{Amount, Entry, Pairs, Traffic};
use super::document::{Document, EdgeFigures};
pub use super::figure::Decimal;
use super::figure::{Unit, is_blank, tidy};
use super::json::excerpt;
use super::{json, link};
use crate::circuits::Network;
use crate::ring::{Node, limits};

/// How the place of a fault in the file of links begins.
const LINKS_FILE: &str = "the links table";

/// Reads a file, and gives a document that [`Document::network`] accepts.
///
/// ```
/// use ringroute::formats::import::{ImportOptions, read};
///
/// let imported = read(b"Source;Target;Gb/s\nArles;Caen;2,5\nCaen;Brest;4\n", &ImportOptions::default())?;
/// assert_eq!((imported.summary.nodes, imported.summary.total), (3, 6.5));
/// # Ok::<(), ringroute::formats::import::ImportError>(())
/// ```
pub fn read(bytes: &[u8], options: &ImportOptions) -> Result<Imported> {
    read_with_links(bytes, None, options)
}

/// Reads a file of traffic, and a links table that gives the ring's order and
/// capacities.
pub fn read_with_links(
    bytes: &[u8],
    links: Option<&[u8]>,
    options: &ImportOptions,
) -> Result<Imported> {
    let read = |options: &ImportOptions| read_once(bytes, links, options);
    let size = bytes.len() + links.map_or(0, <[u8]>::len);
    read(options).map_err(|error| remedy::tried(error, options, &read, size))
}

fn read_once(bytes: &[u8], links: Option<&[u8]>, options: &ImportOptions) -> Result<Imported> {
    check(options)?;
    let mut context = Context::new(options);
    context.has_links_file = links.is_some();

    let outcome = read_any(bytes, links, &mut context).and_then(|(kind, document)| {
        let is_any = matches!(
            options.period.as_deref(),
            None | Some("peak" | "each-peak" | "1")
        );
        if !is_any && context.choices.periods.is_empty() {
            return Err(ImportError::ask(
                ImportOption::Period,
                "period",
                "this file is no series",
            ));
        }
        let is_corrected = !(options.correct.is_empty() && options.leave_out.is_empty());
        if is_corrected && context.choices.cells.is_none() && links.is_none() {
            return Err(ImportError::new(
                "",
                "only the cells of a table can be corrected or left out",
            ));
        }
        Ok((kind, summarise(&document.network()?), document))
    });
    match outcome {
        Ok((kind, summary, document)) => Ok(context.finish(kind, document, summary)),
        Err(error) => Err(context.fail(error)),
    }
}

/// Decodes text in any encoding that [`read`] takes.
#[doc(hidden)]
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    Ok(text::decode(bytes, &mut Context::new(&ImportOptions::default()))?.into_owned())
}

fn check(options: &ImportOptions) -> Result<()> {
    if options
        .delimiter
        .is_some_and(|mark| !mark.is_ascii() || matches!(mark, '"' | '\r' | '\n'))
    {
        let error = ImportError::new(
            "delimiter",
            "it must be an ASCII character, but no quote or line end",
        );
        return Err(error.settled_by(ImportOption::Delimiter));
    }
    limits::check_capacity(options.capacity.unwrap_or(0.0), || "capacity".to_owned())
        .map_err(|error| ImportError::from(error).settled_by(ImportOption::Capacity))
}

fn read_any(bytes: &[u8], links: Option<&[u8]>, context: &mut Context) -> Result<(Kind, Document)> {
    let mut traffic = Traffic::new(context.options);
    let kind = if workbook::is_workbook(bytes) {
        let sheets = workbook::sheets(bytes)?;
        if let Some(document) =
            own_workbook::read(&sheets).filter(|_| context.options.sheet.is_none())
        {
            return Ok((Kind::Instance, adjust(document?, links.is_some(), context)?));
        }
        table::read(sheets, &mut traffic, context)?
    } else {
        let text = text::decode(bytes, context)?;
        if let Some(grid) = bracketed::split(&text).or_else(|| edge_list::split(&text)) {
            table::read(vec![grid?], &mut traffic, context)?
        } else if let Some((kind, document)) = read_document(&text, context)? {
            return Ok((kind, adjust(document, links.is_some(), context)?));
        } else if let Some(kind) = tools::read(&text, &mut traffic, context)? {
            kind
        } else {
            let grid = delimited::split(&text, context.options.delimiter)?;
            table::read(vec![grid], &mut traffic, context)?
        }
    };

    if let Some(links) = links {
        read_links(links, &mut traffic, context).map_err(|error| error.inside(LINKS_FILE))?;
    }
    let document = assemble::document(traffic, context)?;
    context.warnings.extend(lit::flaw(&document));
    Ok((kind, document))
}

/// Reads the product's own formats, if the text is in one.
fn read_document(text: &str, context: &mut Context) -> Result<Option<(Kind, Document)>> {
    let start = text.trim_start();
    if is_json(start) {
        // Another tool's JSON is better refused by its name than by our keys.
        let parsed = json::parse(text);
        let has_ring = |it: &Document| it.nodes.is_some() || it.circuits.is_some();
        if !parsed.as_ref().is_ok_and(|it| has_ring(&it.document)) {
            foreign::check_json(start)?;
        }

        let parsed = parsed?;
        context.warnings.extend(parsed.warnings);
        return Ok(Some((Kind::Instance, parsed.document)));
    }

    let first_line = text::opening(start).lines().next().unwrap_or_default();
    if link::is_link(first_line) {
        let shared = link::decode(text)?;
        context.warnings.extend(shared.warnings);
        context.view = Some(shared.view);
        return Ok(Some((Kind::Link, shared.document)));
    }
    Ok(None)
}

/// Whether the text is meant as JSON, be it with its beginning cut off.
fn is_json(text: &str) -> bool {
    let inside_list = text.strip_prefix('[').map(str::trim_start);
    let is_list = inside_list.is_some_and(|rest| rest.starts_with(['[', '{', ']']));

    let opening = text::opening(text);
    let has_key = opening.contains(r#""nodes":"#) || opening.contains(r#""demands":"#);
    text.starts_with('{') || is_list || has_key
}

/// Applies the options that make sense for a ring that is complete, and refuses
/// the others.
fn adjust(mut document: Document, has_links: bool, context: &mut Context) -> Result<Document> {
    let options = context.options;
    let reorders = options
        .order
        .as_ref()
        .is_some_and(|order| *order != Order::File);
    for (is_set, name) in [
        (has_links, "links"),
        (reorders, "order"),
        (options.mirror, "mirror"),
    ] {
        if is_set {
            return Err(ImportError::new(
                name,
                "this applies to tables and SNDlib files, not to a whole ring",
            ));
        }
    }

    if options.duplex && document.duplex != Some(true) {
        duplex::warn_of_doubling(&document, context);
    }
    document.duplex = options.duplex.then_some(true).or(document.duplex);
    document.capacity = options.capacity.map(EdgeFigures::All).or(document.capacity);
    Ok(document)
}

fn read_links(bytes: &[u8], traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    if workbook::is_workbook(bytes) {
        return table::read_links(workbook::sheets(bytes)?, traffic, context);
    }
    let text = text::decode(bytes, context)?;
    if repetita::is_graph(&text) {
        return repetita::read_graph(&text, traffic);
    }
    foreign::check(&text)?;
    table::read_links(vec![delimited::split(&text, None)?], traffic, context)
}

fn summarise(network: &Network) -> Summary {
    let nodes = match network {
        Network::Ring(ring) => ring.n(),
        Network::Circuits(cycle) => cycle.names().len(),
    };
    let demands = network.demands();
    let flowing = demands.iter().filter(|demand| demand.value > 0.0);
    let pairs = Pairs::of(nodes, flowing.map(|demand| [demand.from, demand.to]));
    let total = demands
        .iter()
        .fold(0.0, |total, demand| total + demand.value);
    Summary {
        nodes,
        demands: demands.len(),
        pairs: pairs.count(),
        total,
    }
}
