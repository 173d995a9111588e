//! Traffic as two-way circuits: a pair that is listed both ways is one circuit.

use std::collections::{HashMap, HashSet};

use super::context::Context;
use super::options::ImportOption;
use super::outcome::{ImportError, Result};
use super::traffic::{Traffic, reversed};
use crate::formats::document::Document;

/// Joins two entries that are each other's reverse, have the same name or none, and are the only such.
pub fn join_directions(traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    if context.options.mirror {
        return Err(ImportError::new(
            "mirror",
            "a two-way circuit flows both ways already; choose mirror or duplex",
        ));
    }
    let demands = &traffic.demands;
    let mut listed: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, (demand, extras)) in demands.iter().enumerate() {
        listed
            .entry((demand.from, demand.to, extras.name.as_deref()))
            .or_default()
            .push(index);
    }
    let mut is_kept = vec![true; demands.len()];
    let mut unequal = Vec::new();
    let mut crowded = 0;
    for (index, (demand, extras)) in demands.iter().enumerate() {
        let name = extras.name.as_deref();
        let Some(back) = listed.get(&(demand.to, demand.from, name)) else {
            continue;
        };
        let other = back[0];
        if back.len() > 1 || listed[&(demand.from, demand.to, name)].len() > 1 {
            crowded += 1;
        } else if index < other {
            let (turned, turned_extras) = reversed(&demands[other].0, &demands[other].1);
            let ends = || {
                [demand.from, demand.to]
                    .map(|node| traffic.names.name(node))
                    .join(" – ")
            };
            if turned.pin != demand.pin || turned_extras.route != extras.route {
                return Err(ImportError::new(
                    "duplex",
                    format!(
                        "the two directions of {} are given different sides of the ring",
                        ends()
                    ),
                ));
            }
            if turned.value != demand.value {
                unequal.push(format!(
                    "{} has {} and {}",
                    ends(),
                    demand.value,
                    turned.value
                ));
            }
            is_kept[if turned.value > demand.value {
                index
            } else {
                other
            }] = false;
        }
    }
    let joined = is_kept.iter().filter(|&&kept| !kept).count();
    let notes = [
        (joined > 0)
            .then(|| format!("{joined} pairs that are listed both ways are one two-way circuit each")),
        unequal.first().map(|first| {
            format!("{} of those differ by direction, and take the larger figure: {first}", unequal.len())
        }),
        (crowded > 0).then(|| {
            format!("{crowded} entries share their two nodes with several others, and stay a circuit each")
        }),
    ];
    notes
        .into_iter()
        .flatten()
        .for_each(|note| context.assume(ImportOption::Duplex, note));
    let mut is_kept = is_kept.into_iter();
    traffic.demands.retain(|_| is_kept.next().unwrap_or(true));
    Ok(())
}

/// A whole ring's demands are taken as they are, so a pair that it lists both ways has two circuits.
pub fn warn_of_doubling(document: &Document, context: &mut Context) {
    let listed: HashSet<(&str, &str)> = document
        .demands
        .iter()
        .map(|one| (&*one.from, &*one.to))
        .collect();
    let twice = listed
        .iter()
        .filter(|&&(from, to)| from < to && listed.contains(&(to, from)))
        .count();
    if twice > 0 {
        let advice =
            "to count each once, convert the ring to CSV, and read that as two-way circuits";
        context.warnings.push(format!(
            "{twice} pairs are listed both ways, and so have two circuits each; {advice}"
        ));
    }
}
