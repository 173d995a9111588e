//! Which of a file's blocks holds the traffic.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::blocks::Block;
use super::header::Header;
use super::{shape, words};
use crate::formats::import::context::{Context, quoted};
use crate::formats::import::names::key;
use crate::formats::import::options::{ImportOption, ImportOptions};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::json::excerpt;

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

/// The likeliest table of traffic, and what keeps it from being read, if anything does.
pub fn traffic<'a>(
    blocks: &'a [Block<'a>],
    context: &mut Context,
) -> Option<(&'a Block<'a>, Result<()>)> {
    let mut found: Vec<&Block> = blocks.iter().collect();
    for is_likely in [
        |block: &Block| !matches!(block.header, Header::Places(_)),
        |block: &Block| block.has_content(),
    ] {
        if found.iter().any(|block| is_likely(block)) {
            found.retain(|block| is_likely(block));
        }
    }
    let is_only = found.len() == 1;
    let mut found: Vec<(Option<Evidence>, &Block)> = found
        .into_iter()
        .map(|block| ((!is_only).then(|| standing(block)), block))
        .collect();
    found.sort_by_cached_key(|(standing, block)| Reverse((*standing, block.figure_rows())));
    let wanted = wanted(&found, context.options);
    found
        .get_mut(..=*wanted.as_ref().unwrap_or(&None).as_ref().unwrap_or(&0))?
        .rotate_right(1);
    let (best, chosen) = found[0];
    let others = found[1..].iter().filter(|(_, other)| !other.is_links());
    context.choices.sheets = [chosen]
        .into_iter()
        .chain(others.clone().map(|other| other.1))
        .map(|block| block.label.clone())
        .collect();
    if !matches!(wanted, Ok(None)) {
        return Some((chosen, wanted.map(|_| ())));
    }
    let is_rival = |(standing, other): &&(Option<Evidence>, &Block)| {
        *standing == best && best.is_some_and(|best| best.is_evident) && !is_copy(chosen, other)
    };
    let rivals: Vec<&Block> = others.filter(is_rival).map(|other| other.1).collect();
    if !rivals.is_empty() {
        return Some((chosen, Err(undecided(chosen, &rivals))));
    } else if context.choices.sheets.len() > 1 {
        let label = excerpt(&chosen.label);
        let others = quoted(&context.choices.sheets[1..]);
        context.assume(
            ImportOption::Sheet,
            format!("the traffic is the table at {label}; ignored: {others}"),
        );
    }
    if let Some(title) = captions(chosen).into_iter().find(|title| weight(title) < 0) {
        context.warnings.push(format!(
            "the table is read as traffic, though it is titled {}",
            excerpt(title)
        ));
    }
    Some((chosen, Ok(())))
}

/// The place of the block that the options name, by its label, its title or its rows.
fn wanted<T>(found: &[(T, &Block)], options: &ImportOptions) -> Result<Option<usize>> {
    let place =
        |is_meant: &dyn Fn(&Block) -> bool| found.iter().position(|(_, block)| is_meant(block));
    let Some(wanted) = &options.sheet else {
        let has_rows = |[first, last]: [u32; 2], block: &Block| {
            block
                .rows
                .iter()
                .any(|row| (first..=last).contains(&row.number()))
        };
        return Ok(options
            .rows
            .map(|rows| place(&|block| has_rows(rows, block)).unwrap_or(0)));
    };
    let is_named = |name: &str| key(name) == key(wanted);
    let by_title = || {
        place(&|block| {
            block
                .captions()
                .into_iter()
                .chain(block.rows[0].grid.name())
                .any(is_named)
        })
    };
    place(&|block| is_named(&block.label))
        .or_else(by_title)
        .map(Some)
        .ok_or_else(|| {
            let known = quoted(found.iter().map(|(_, block)| &block.label));
            let cause = format!(
                "there is no table at {}; the file has {known}",
                excerpt(wanted)
            );
            ImportError::new("sheet", cause).settled_by(ImportOption::Sheet)
        })
}

fn undecided(first: &Block, rivals: &[&Block]) -> ImportError {
    let blocks = || [first].into_iter().chain(rivals.iter().copied());
    let titles: Vec<&str> = blocks()
        .filter_map(|block| block.captions().first().copied())
        .collect();
    let are_titled = titles
        .iter()
        .map(|title| key(title))
        .collect::<HashSet<_>>()
        .len()
        == blocks().count();
    let labels = quoted(blocks().map(|block| &block.label));
    let labels = if are_titled {
        format!("{labels}, titled {}", quoted(titles))
    } else {
        labels
    };
    ImportError::new("", format!("several tables may be the traffic: {labels}"))
        .settled_by(ImportOption::Sheet)
}

fn is_copy(one: &Block, other: &Block) -> bool {
    one.rows.len() == other.rows.len()
        && one
            .rows
            .iter()
            .zip(other.rows)
            .all(|(a, b)| a.filled().eq(b.filled()))
}

fn standing(block: &Block) -> Evidence {
    let own = captions(block)
        .into_iter()
        .map(weight)
        .find(|&weight| weight != 0);
    let titles = 2 * own.unwrap_or(0) + block.rows[0].grid.name().map_or(0, weight);
    let is_headed_as_traffic = block.header_says(words::names_value);
    let is_evident = is_headed_as_traffic
        || shape::of(block, &ImportOptions::default()).is_ok_and(|shape| shape.is_evident());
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
fn captions<'a>(block: &Block<'a>) -> Vec<&'a str> {
    let head = block
        .rows
        .iter()
        .find(|row| !row.is_lone())
        .filter(|_| block.header == Header::Unknown);
    let corner = head.and_then(|head| head.filled().next());
    corner
        .into_iter()
        .chain(block.captions().into_iter().take(2))
        .collect()
}

/// How strongly a title speaks for traffic, or against it.
fn weight(title: &str) -> i32 {
    let is_traffic = words::says(
        title,
        "demand demands traffic flows service services tm verkehr trafic tráfico",
    ) || words::unit_in_title(title).is_some();
    let is_other = [
        words::MEASURE,
        words::COST,
        words::CAPACITY,
        "weights adjacency",
    ]
    .iter()
    .any(|words| words::mentions(title, words));
    let is_stale = words::mentions(title, "old previous last backup copy draft forecast");
    match (is_traffic, is_other || is_stale) {
        (true, true) => 0,
        (false, true) => -2 * i32::from(is_other),
        (_, false) => 2 * i32::from(is_traffic) + i32::from(words::says(title, "peak busy")),
    }
}
