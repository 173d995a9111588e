//! Traffic in both directions: mirrored, or as two-way circuits.

use std::collections::{HashMap, HashSet};

use super::{Context, Document, Entry, ImportError, ImportOption, Pairs, Result, Traffic};

/// Adds the reverse of what is listed one way only, if the user asks, or else
/// says that it is missing.
pub fn mirror(traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let n = traffic.names.nodes().len();
    let flowing = || traffic.entries.iter().filter(|it| it.amount.each > 0.0);
    let pairs = Pairs::of(n, flowing().map(Entry::ends));
    let lone = || flowing().filter(|it| !pairs.has_reverse(it.ends()));
    let one_way = Pairs::of(n, lone().map(Entry::ends)).count();
    let all = pairs.count();
    context.choices.one_way_pairs = one_way;

    if context.options.mirror {
        let text = format!("{one_way} pairs that were listed one way now flow both ways");
        context.assume(ImportOption::Mirror, text);
        for entry in lone().cloned().collect::<Vec<_>>() {
            traffic.add(entry.reversed(), || "mirror".to_owned())?;
        }
    } else if all >= 3 && 10 * one_way >= 9 * all {
        let text = format!(
            "{one_way} of {all} pairs are listed one way only, and taken to flow that way only"
        );
        context.assume(ImportOption::Mirror, text);
        let text = "each is a one-way demand; for SDH, OTN or wavelength services, whose two directions must \
            take the same side of the ring, choose two-way circuits and not mirroring";
        context.assume(ImportOption::Duplex, text);
    }
    Ok(())
}

/// Joins two entries that are each other's reverse, have the same name or none,
/// and are the only such.
pub fn join_directions(traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    if context.options.mirror {
        let cause = "a two-way circuit flows both ways already; choose mirror or duplex";
        return Err(ImportError::new("mirror", cause));
    }
    let entries = &traffic.entries;
    let (twins, crowded) = twins(entries);

    // Of each two, the larger stays.
    let mut is_kept = vec![true; entries.len()];
    let mut unequal = Vec::new();
    for &(first, second) in &twins {
        let one = &entries[first];
        let other = entries[second].clone().reversed();
        let ends = || one.ends().map(|node| traffic.names.name(node)).join(" – ");
        if let Some(conflict) = conflict(one, &other) {
            let cause = format!("the two directions of {} {conflict}", ends());
            return Err(ImportError::new("duplex", cause));
        }

        let onward = one.amount.total(None);
        let back = other.amount.total(None);
        if onward != back {
            unequal.push(format!("{} has {onward} and {back}", ends()));
        }
        is_kept[if back > onward { first } else { second }] = false;
    }
    let mut is_kept = is_kept.into_iter();
    traffic.entries.retain(|_| is_kept.next().unwrap_or(true));

    let mut note = |count: usize, text: &str| {
        if count > 0 {
            context.assume(ImportOption::Duplex, format!("{count} {text}"));
        }
    };
    let joined = "pairs that are listed both ways are one two-way circuit each";
    note(twins.len(), joined);
    if let Some(example) = unequal.first() {
        let larger = format!("of those differ by direction, and take the larger figure: {example}");
        note(unequal.len(), &larger);
    }
    let apart = "entries share their two nodes with several others, and stay a circuit each";
    note(crowded, apart);
    Ok(())
}

/// Why two entries with the same ends cannot be one circuit, if they cannot.
fn conflict(one: &Entry, other: &Entry) -> Option<&'static str> {
    if (one.demand.pin, one.demand.route) != (other.demand.pin, other.demand.route) {
        Some("are given different sides of the ring")
    } else if (one.protection, one.max_length) != (other.protection, other.max_length) {
        Some("differ in protection or in their limit")
    } else if one.lit != other.lit {
        Some("are lit on different channels")
    } else {
        None
    }
}

/// The entries that are each other's sole reverse, and how many others have a
/// reverse.
fn twins(entries: &[Entry]) -> (Vec<(usize, usize)>, usize) {
    let mut listed: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, entry) in entries.iter().enumerate() {
        let key = (entry.ends(), &entry.name, entry.service);
        listed.entry(key).or_default().push(index);
    }

    let (mut twins, mut crowded) = (Vec::new(), 0);
    for (([from, to], name, service), onward) in &listed {
        let back = listed.get(&([*to, *from], *name, *service));
        match (&onward[..], back.map(Vec::as_slice)) {
            (&[one], Some(&[other])) => twins.extend((one < other).then_some((one, other))),
            (_, Some(_)) => crowded += onward.len(),
            (_, None) => {}
        }
    }
    twins.sort_unstable();
    (twins, crowded)
}

/// A whole ring's demands are taken as they are, so a pair that it lists both
/// ways has two circuits.
pub fn warn_of_doubling(document: &Document, context: &mut Context) {
    let demands = document.demands.iter();
    let listed: HashSet<_> = demands.map(|it| (&it.from, &it.to, &it.name)).collect();

    // Two names are two services, which the reader would not join either.
    let mut twice = 0;
    for &(from, to, name) in &listed {
        twice += usize::from(from < to && listed.contains(&(to, from, name)));
    }
    if twice > 0 {
        let advice = "to count each once, convert the ring to csv and links-csv, and read those as two-way circuits";
        let text =
            format!("{twice} pairs are listed both ways, and so have two circuits each; {advice}");
        context.warnings.push(text);
    }
}
