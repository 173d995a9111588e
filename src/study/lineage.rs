//! Which node and which demand of a baseline each of today's is.
//!
//! The page follows them through every edit, and says so in the view. Two files
//! have no such history, so they are matched by what they hold.

use std::collections::{BTreeMap, VecDeque};

use crate::circuits::Network;
use crate::formats::document::Document;
use crate::formats::link::Lineage;

/// One side of the comparison.
#[derive(Clone, Copy)]
pub(super) struct Version<'a> {
    pub document: &'a Document,
    pub network: &'a Network,
}

/// What two demands may have in common, from the surest sign that they are the
/// same to the weakest.
#[derive(Clone, Copy)]
enum Likeness {
    Whole,
    NameAndEnds,
    Name,
    EndsAndValue,
    Ends,
}

const LIKENESSES: [Likeness; 5] = [
    Likeness::Whole,
    Likeness::NameAndEnds,
    Likeness::Name,
    Likeness::EndsAndValue,
    Likeness::Ends,
];

impl Lineage {
    /// The given lineage if it suits these two versions, and else one found by
    /// matching them.
    pub(super) fn between(given: Option<&Self>, before: Version, now: Version) -> Self {
        let suits = |given: &&Self| {
            is_matching(
                &given.nodes,
                before.network.names().len(),
                now.network.names().len(),
            ) && is_matching(
                &given.demands,
                before.document.demands.len(),
                now.document.demands.len(),
            )
        };
        given.filter(suits).cloned().unwrap_or_else(|| {
            let nodes = match_nodes(before.network.names(), now.network.names());
            let demands = match_demands(before, now, &nodes);
            Self { nodes, demands }
        })
    }
}

/// Whether there is an entry for each of today's items, and no two name the
/// same of the baseline's.
fn is_matching(origins: &[Option<usize>], before: usize, now: usize) -> bool {
    let mut is_taken = vec![false; before];
    let mut take =
        |&origin: &usize| origin < before && !std::mem::replace(&mut is_taken[origin], true);
    origins.len() == now && origins.iter().flatten().all(&mut take)
}

/// The items of the baseline that no item of today comes from.
pub(super) fn gone(origins: &[Option<usize>], before: usize) -> Vec<usize> {
    let mut is_gone = vec![true; before];
    for &origin in origins.iter().flatten() {
        is_gone[origin] = false;
    }
    (0..before).filter(|&item| is_gone[item]).collect()
}

/// By name. A new name that follows the same neighbour as one that is gone is
/// taken as a renaming, and the list of changes says so.
fn match_nodes(before: &[String], now: &[String]) -> Vec<Option<usize>> {
    let mut origins = vec![None; now.len()];
    match_by(
        &mut origins,
        before.len(),
        &|node| Some(before[node].clone()),
        &|node| Some(now[node].clone()),
    );

    let mut unmatched = gone(&origins, before.len());
    // The second lap reaches the nodes that stand before the first one that
    // kept its name.
    for node in (0..now.len()).chain(0..now.len()) {
        let neighbour = origins[(node + now.len() - 1) % now.len()];
        let Some(in_its_place) = neighbour.map(|origin| (origin + 1) % before.len()) else {
            continue;
        };
        if let (None, Ok(place)) = (origins[node], unmatched.binary_search(&in_its_place)) {
            origins[node] = Some(unmatched.remove(place));
        }
    }
    origins
}

fn match_demands(before: Version, now: Version, nodes: &[Option<usize>]) -> Vec<Option<usize>> {
    let mut origins = vec![None; now.document.demands.len()];
    for likeness in LIKENESSES {
        match_by(
            &mut origins,
            before.document.demands.len(),
            &|demand| key(before, demand, likeness, &Some),
            &|demand| key(now, demand, likeness, &|node| nodes[node]),
        );
    }
    origins
}

/// A demand as far as `likeness` looks at it, with its ends by their numbers in
/// the baseline.
fn key(
    version: Version,
    demand: usize,
    likeness: Likeness,
    origin: &dyn Fn(usize) -> Option<usize>,
) -> Option<String> {
    let record = &version.document.demands[demand];
    let numbered = &version.network.demands()[demand];
    let ends = || Some((origin(numbered.from.index())?, origin(numbered.to.index())?));
    Some(match likeness {
        Likeness::Whole => {
            let rest = (record.value, record.pin, record.route, &record.name);
            format!("{:?} {rest:?}", ends()?)
        }
        Likeness::NameAndEnds => format!("{:?} {}", ends()?, record.name.as_ref()?),
        Likeness::Name => record.name.clone()?,
        Likeness::EndsAndValue => format!("{:?} {}", ends()?, record.value),
        Likeness::Ends => format!("{:?}", ends()?),
    })
}

/// Gives each item that has no origin yet the first free item of the baseline
/// with the same key.
pub(super) fn match_by(
    origins: &mut [Option<usize>],
    before: usize,
    key_before: &dyn Fn(usize) -> Option<String>,
    key_now: &dyn Fn(usize) -> Option<String>,
) {
    let mut free: BTreeMap<String, VecDeque<usize>> = BTreeMap::new();
    for item in gone(origins, before) {
        if let Some(key) = key_before(item) {
            free.entry(key).or_default().push_back(item);
        }
    }
    for (item, origin) in origins.iter_mut().enumerate() {
        if origin.is_none() {
            *origin = key_now(item).and_then(|key| free.get_mut(&key)?.pop_front());
        }
    }
}
