//! Which of a file's blocks holds the traffic, and which the links.

use std::cmp::Reverse;

use super::blocks::Block;
use super::header::Header;
use super::label::{FLOW, Label};
use super::shape;
use super::vocabulary::*;
use crate::formats::import::{
    Context, ImportError, ImportOption, ImportOptions, Result, Row, excerpt, key, quoted,
};

/// The evidence that a block is the traffic, the weightiest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    is_no_links: bool,
    has_figures: bool,
    is_not_titled_otherwise: bool,
    /// Whether its labels show it to be a table of pairs of nodes.
    is_evident: bool,
    titles: i32,
    is_headed_as_traffic: bool,
}

/// The blocks that may be the traffic, the likeliest first.
pub fn ranked<'a>(blocks: &'a [Block<'a>], options: &ImportOptions) -> Vec<&'a Block<'a>> {
    let links = options.links_sheet.as_deref();
    let tests: [&dyn Fn(&Block) -> bool; 3] = [
        &|block| !matches!(block.header, Header::Places(_)),
        &|block| block.has_content(),
        &|block| links.is_none_or(|name| key(name) != key(&block.name())),
    ];
    let mut found: Vec<&Block> = blocks.iter().collect();
    for is_likely in tests {
        if found.iter().any(|block| is_likely(block)) {
            found.retain(|block| is_likely(block));
        }
    }
    found.sort_by_cached_key(|block| Reverse((evidence(block), block.figure_rows())));
    found
}

/// Puts first the block that the options name. Otherwise the likeliest stays
/// there, unless it has a rival.
pub fn traffic(found: &mut [&Block], context: &mut Context) -> Result<()> {
    let options = context.options;
    let wanted = wanted(found, options);
    if let Ok(place) = wanted {
        found[..=place].rotate_right(1);
    }

    // The dialog offers these, also beside a question.
    let chosen = found[0];
    let mut candidates = vec![chosen];
    candidates.extend(found[1..].iter().filter(|other| !other.is_links()));
    context.choices.sheets = candidates.iter().map(|block| block.name()).collect();
    if options.sheet.is_some() || options.rows.is_some() {
        return wanted.map(|_| ());
    }

    let mut equals = vec![chosen];
    equals.extend(
        candidates[1..]
            .iter()
            .filter(|other| is_rival(chosen, other)),
    );
    if equals.len() > 1 {
        return Err(undecided(&equals));
    }

    if let [name, others @ ..] = &context.choices.sheets[..]
        && !others.is_empty()
    {
        let name = excerpt(name);
        let others = quoted(others);
        let text = format!("the traffic is the table at {name}; ignored: {others}");
        context.assume(ImportOption::Sheet, text);
    }
    check_title(chosen, context)
}

/// A list's header says what its figures are, but a matrix has only its title.
/// So one that is titled as distances is a question, and any weaker doubt a
/// warning.
fn check_title(chosen: &Block, context: &mut Context) -> Result<()> {
    let Some(title) = captions(chosen).into_iter().find(|it| weight(it) < 0) else {
        return Ok(());
    };
    let name = excerpt(&title.text);

    let is_other = title.says(LENGTH | DELAY | COST) && !title.says(FLOW);
    let is_matrix = matches!(chosen.header, Header::Matrix(_));
    if is_other && is_matrix && context.options.layout.is_none() {
        let cause = format!("the matrix is titled {name}, so it may be no traffic");
        let place = chosen.rows[0].place();
        return Err(ImportError::ask(ImportOption::Layout, place, cause));
    }

    let text = format!("the table is read as traffic, though it is titled {name}");
    context.warnings.push(text);
    Ok(())
}

/// The place of the block that the options name or take rows of, and else 0.
fn wanted(found: &[&Block], options: &ImportOptions) -> Result<usize> {
    if let Some(name) = &options.sheet {
        return named(found, name, ImportOption::Sheet);
    }
    let Some([first, last]) = options.rows else {
        return Ok(0);
    };

    let is_meant = |row: &Row| (first..=last).contains(&row.number());
    let place = found.iter().position(|it| it.rows.iter().any(is_meant));
    Ok(place.unwrap_or(0))
}

/// Whether another table has just as good a claim, and says something else.
fn is_rival(chosen: &Block, other: &Block) -> bool {
    let claim = evidence(other);
    claim.is_evident && claim == evidence(chosen) && !is_copy(chosen, other)
}

/// The place of the block with this name, or else with this title.
pub fn named(blocks: &[&Block], name: &str, option: ImportOption) -> Result<usize> {
    let is_titled = |block: &&Block| {
        let mut titles = block.captions().into_iter().chain([block.sheet()]);
        titles.any(|title| key(&title.text) == key(name))
    };
    let by_name = blocks.iter().position(|it| key(&it.name()) == key(name));
    by_name
        .or_else(|| blocks.iter().position(is_titled))
        .ok_or_else(|| {
            let known = quoted(blocks.iter().map(|block| block.name()));
            let cause = format!(
                "there is no table at {}; the file has {known}",
                excerpt(name)
            );
            ImportError::ask(option, "sheet", cause)
        })
}

fn undecided(blocks: &[&Block]) -> ImportError {
    let names = quoted(blocks.iter().map(|block| block.name()));
    let mut cause = format!("several tables may be the traffic: {names}");

    let title = |block: &&Block| Some(block.captions().first()?.text.clone());
    let titles: Option<Vec<String>> = blocks.iter().map(title).collect();
    if let Some(titles) = titles.filter(|titles| titles[0] != titles[1]) {
        cause += &format!(", titled {}", quoted(titles));
    }
    ImportError::ask(ImportOption::Sheet, "", cause)
}

fn is_copy(one: &Block, other: &Block) -> bool {
    let mut rows = one.rows.iter().zip(other.rows);
    one.rows.len() == other.rows.len() && rows.all(|(a, b)| a.filled().eq(b.filled()))
}

fn evidence(block: &Block) -> Evidence {
    let own = captions(block).iter().map(weight).find(|&it| it != 0);
    let titles = 2 * own.unwrap_or(0) + weight(&block.sheet());
    let is_headed_as_traffic = block.is_headed(Label::names_value);
    let is_evident = is_headed_as_traffic || shape::is_evident(block);
    Evidence {
        is_no_links: !block.is_links(),
        has_figures: is_evident || block.header == Header::Unknown && block.figure_rows() > 0,
        is_not_titled_otherwise: titles >= 0,
        is_evident,
        titles,
        is_headed_as_traffic,
    }
}

/// The corner of a matrix, and the two nearest titles.
fn captions(block: &Block) -> Vec<Label> {
    let is_list = matches!(block.header, Header::Ends(_));
    let head = block.rows.iter().find(|row| !row.is_lone() && !is_list);
    let corner = head.map(|head| Label::of(head.first()));
    corner
        .into_iter()
        .chain(block.captions().into_iter().take(2))
        .collect()
}

/// How strongly a title speaks for traffic, or against it.
fn weight(title: &Label) -> i32 {
    let is_traffic = title.says(TRAFFIC | TRAFFIC_TITLE) || title.unit_as_title().is_some();
    let is_other = title.mentions(MEASURE | COST | CAPACITY | SPEED | WEIGHT);
    match (is_traffic, is_other || title.mentions(STALE)) {
        (true, true) => 0,
        (false, true) => -2 * i32::from(is_other),
        (_, false) => 2 * i32::from(is_traffic) + i32::from(title.says(PEAK)),
    }
}
