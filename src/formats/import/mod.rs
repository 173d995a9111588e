//! Opens any file that the product reads, told apart by its content: an instance file, a share link,
//! an SNDlib network, or a demand list or traffic matrix as text or in a workbook.
//!
//! A reader never guesses in silence. What it assumed is in [`Imported::assumptions`], and where a
//! file can be read in two ways the [`ImportError`] names the option that settles it.

mod assemble;
mod context;
mod links;
mod names;
mod options;
mod outcome;
mod sndlib;
mod table;
mod text;
mod tour;
mod traffic;

use self::context::Context;
pub use self::options::{ImportOption, ImportOptions, Layout, Order};
pub use self::outcome::{Assumption, Choices, ImportError, Imported, Kind, Summary};
use self::traffic::Traffic;
use super::document::{Document, EdgeFigures};
pub use super::figure::Decimal;
use super::{json, link};

type Result<T> = std::result::Result<T, ImportError>;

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

/// Reads a file of traffic, and a links table that gives the ring's order and capacities.
pub fn read_with_links(bytes: &[u8], links: Option<&[u8]>, options: &ImportOptions) -> Result<Imported> {
    options.check()?;
    let mut context = Context::new(options);
    match read_any(bytes, links, &mut context) {
        Ok((kind, document)) => context.finish(kind, document),
        Err(error) => Err(context.fail(error)),
    }
}

/// Decodes text in any encoding that [`read`] takes.
pub fn decode_text(bytes: &[u8]) -> Result<String> {
    Ok(text::decode(bytes, &mut Context::new(&ImportOptions::default()))?.into_owned())
}

fn read_any(bytes: &[u8], links: Option<&[u8]>, context: &mut Context) -> Result<(Kind, Document)> {
    let mut traffic = Traffic::new(context.options);
    let kind = if table::is_workbook(bytes) {
        table::read(&table::sheets(bytes)?, &mut traffic, context)?
    } else {
        let text = text::decode(bytes, context)?;
        if let Some((kind, document)) = read_document(&text, context)? {
            return Ok((kind, adjust(document, links.is_some(), context.options)?));
        } else if sndlib::is_sndlib(&text) {
            sndlib::read(&text, &mut traffic, context)?;
            Kind::Sndlib
        } else {
            table::read(&[table::split(&text, context.options.delimiter)?], &mut traffic, context)?
        }
    };
    if let Some(links) = links {
        read_links(links, &mut traffic, context).map_err(|error| error.inside("the links table"))?;
    }
    Ok((kind, assemble::document(traffic, context)?))
}

/// Reads the product's own formats, if the text is in one.
fn read_document(text: &str, context: &mut Context) -> Result<Option<(Kind, Document)>> {
    let start = text.trim_start();
    let is_json_list =
        start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['[', '{', ']']));
    let has_json_key = [r#""nodes":"#, r#""demands":"#].iter().any(|key| text::opening(start).contains(key));
    if start.starts_with('{') || is_json_list || has_json_key {
        let json::Parsed { document, warnings } = json::parse(text)?;
        context.warnings.extend(warnings);
        Ok(Some((Kind::Instance, document)))
    } else if link::is_link(text::opening(start).lines().next().unwrap_or_default()) {
        let link::Shared { document, view, warnings } = link::decode(text)?;
        context.warnings.extend(warnings);
        context.view = Some(view);
        Ok(Some((Kind::Link, document)))
    } else {
        Ok(None)
    }
}

/// Applies the options that make sense for a ring that is complete, and refuses the others.
fn adjust(mut document: Document, has_links: bool, options: &ImportOptions) -> Result<Document> {
    let reorders = options.order.as_ref().is_some_and(|order| *order != Order::File);
    for (is_set, name) in [(has_links, "links"), (reorders, "order"), (options.mirror, "mirror")] {
        if is_set {
            return Err(ImportError::new(
                name,
                "this applies to tables and SNDlib files, not to a whole ring",
            ));
        }
    }
    document.capacity = options.capacity.map(EdgeFigures::All).or(document.capacity);
    Ok(document)
}

fn read_links(bytes: &[u8], traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let grids = match table::is_workbook(bytes) {
        true => table::sheets(bytes)?,
        false => vec![table::split(&text::decode(bytes, context)?, None)?],
    };
    table::read_links(&grids, traffic, context)
}
