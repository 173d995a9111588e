//! Both ends in one cell: `Arles-Caen`, `Arles → Caen`, `(3, 7)`.

use std::collections::HashSet;

use crate::formats::import::names::key;

const BOTH_WAYS: [&str; 6] = ["<-->", "<->", "<=>", "<>", "↔", "⇄"];
const ARROWS: [&str; 7] = ["-->", "->", "=>", "→", "⇒", ">", " to "];
/// From the least likely to stand inside a name to the most.
const JOINTS: [&str; 14] = [
    " - ", "–", "—", "--", " / ", "|", "__", ";", ",", "/", ":", "_", "-", " ",
];

/// How the cells of a column, or of a header, part into two names.
pub struct Splitter {
    joint: &'static str,
    /// Names that are sure, for the cells that have the joint inside a name
    /// too.
    known: HashSet<String>,
    /// Whether some name is a source here and a target there, which references
    /// such as `SVC-12` never are.
    pub recurs: bool,
}

impl Splitter {
    /// The splitter for these cells, if most of them have the same joint.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> Option<Self> {
        let cells = cells.filter(|cell| !cell.is_empty() && cell.len() <= 420);
        let count = cells.clone().count();
        let is_common = |joint: &&&str| {
            let has = |cell: &&str| splits(cell, joint).next().is_some();
            3 * cells.clone().filter(has).count() > 2 * count
        };
        let joints = BOTH_WAYS
            .iter()
            .chain(&ARROWS)
            .chain(&JOINTS)
            .filter(is_common);
        let mut splitters: Vec<Self> = joints
            .map(|joint| Self::with(joint, cells.clone()))
            .collect();
        let best = splitters
            .iter()
            .position(|splitter| splitter.recurs || splitter.is_arrow());
        (!splitters.is_empty()).then(|| splitters.swap_remove(best.unwrap_or(0)))
    }

    fn with<'a>(joint: &'static str, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut sources = HashSet::new();
        let mut targets = HashSet::new();
        let mut known = HashSet::new();
        for cell in cells.collect::<HashSet<_>>() {
            let all: Vec<[String; 2]> = splits(cell, joint).map(|it| it.map(key)).collect();
            known.extend(all.iter().flatten().filter(|_| all.len() == 1).cloned());
            for [from, to] in all {
                sources.insert(from);
                targets.insert(to);
            }
        }
        known.extend(sources.intersection(&targets).cloned());
        Self {
            joint,
            known,
            recurs: !sources.is_disjoint(&targets),
        }
    }

    pub fn is_arrow(&self) -> bool {
        ARROWS.contains(&self.joint) || BOTH_WAYS.contains(&self.joint)
    }

    /// The source and the target, unless the cell parts in no way or in
    /// several.
    pub fn split<'a>(&self, cell: &'a str) -> Option<[&'a str; 2]> {
        let mut arrows = BOTH_WAYS.iter().chain(&ARROWS[..5]);
        let joint = arrows.find(|arrow| cell.contains(**arrow));
        let all: Vec<_> = splits(cell, joint.unwrap_or(&self.joint)).collect();
        if all.len() == 1 {
            return Some(all[0]);
        }

        let is_known = |name: &&str| self.known.contains(&key(name));
        let sure = |ends: &[&str; 2]| ends.iter().copied().filter(is_known).count();
        let most = all.iter().map(sure).max().filter(|&most| most > 0)?;
        let mut best = all.into_iter().filter(|split| sure(split) == most);
        // `A-B-C` between known nodes is a path, not a pair.
        let is_path = most < 2 && cell.split(self.joint).all(|name| is_known(&name));
        best.next().filter(|_| best.next().is_none() && !is_path)
    }
}

pub fn is_both_ways(cell: &str) -> bool {
    BOTH_WAYS.iter().any(|arrow| cell.contains(arrow))
}

fn splits<'a>(cell: &'a str, joint: &'a str) -> impl Iterator<Item = [&'a str; 2]> {
    let inside = |text: &'a str, open: char, close: char| {
        let inner = text
            .strip_prefix(open)
            .and_then(|it| it.strip_suffix(close));
        inner.unwrap_or(text)
    };
    let cell = inside(cell, '(', ')');
    let bare = move |name: &'a str| inside(name.trim(), '\'', '\'');

    let places = cell.match_indices(joint).take(16);
    let all = places.map(move |(at, _)| [&cell[..at], &cell[at + joint.len()..]].map(bare));
    all.filter(|[from, to]| !from.is_empty() && !to.is_empty() && !from.ends_with('<'))
}
