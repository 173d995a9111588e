//! Where a list names the two ends of each row.

use super::Table;
use crate::formats::import::names::Names;
use crate::formats::import::table::figures::fault;
use crate::formats::import::table::header::LOOKAHEAD;
use crate::formats::import::table::label::{is_moment, is_total};
use crate::formats::import::table::pairs::Splitter;
use crate::formats::import::table::profile::{Column, such};
use crate::formats::import::table::vocabulary::*;
use crate::formats::import::{ImportOption, Result, Role, Row, is_text};

/// How many cells show how a column of pairs is parted.
const PAIRS_SAMPLED: usize = 20_000;

pub struct Ends {
    pub from: usize,
    /// The same as `from`, where one cell holds both.
    pub to: usize,
    pub splitter: Option<Splitter>,
}

impl Ends {
    /// Where one cell should hold both ends, whether the row's does.
    pub fn holds_pair(&self, row: Row) -> Option<bool> {
        let splitter = self.splitter.as_ref()?;
        Some(splitter.split(row.cell(self.from)).is_some())
    }

    /// The two names, given the row's cells for the source and the target.
    pub fn names<'a>(&self, row: Row, cells: [&'a str; 2]) -> Result<[&'a str; 2]> {
        let names = self
            .splitter
            .as_ref()
            .map_or(Some(cells), |it| it.split(cells[0]));
        names.ok_or_else(|| {
            fault(
                (row, self.from),
                "does not part into two names in just one way; write -> between them",
            )
        })
    }
}

impl Table<'_> {
    /// Gives the ends their columns, where the user has not. `known` are nodes
    /// from elsewhere.
    pub fn find_ends(&mut self, known: &Names) -> Result<Ends> {
        if !self.has(Role::Pair) {
            self.complete_ends(known);
        }

        if let Some(column) = self.first(Role::Pair) {
            let rows = self.body.iter().take(PAIRS_SAMPLED);
            let cells = rows
                .filter(|it| !it.is_lone())
                .map(|it| it.cell(column.index));
            let splitter = Splitter::of(cells.filter(|cell| !is_total(cell)));
            if splitter.is_none() {
                let name = column.quoted();
                let cause = format!("the cells of column {name} are no pairs of names");
                return Err(self.ask(ImportOption::Roles, cause));
            }
            let (from, to) = (column.index, column.index);
            return Ok(Ends { from, to, splitter });
        }
        let unclear =
            || self.unclear("it is not clear which columns are the source and the target");
        let [from, to] = self.given_ends();
        let ((from, to), splitter) = (from.zip(to).ok_or_else(unclear)?, None);
        Ok(Ends { from, to, splitter })
    }

    fn given_ends(&self) -> [Option<usize>; 2] {
        [Role::From, Role::To].map(|role| self.first(role).map(|it| it.index))
    }

    fn complete_ends(&mut self, known: &Names) {
        let is_open = |it: &&Column| matches!(it.role, None | Some(Role::From | Role::To));
        let open = self.columns.iter().filter(is_open).take(LOOKAHEAD);
        let Some([from, to]) = propose(self, &open.collect::<Vec<_>>(), known) else {
            return;
        };

        let roles: &[_] = match self.given_ends() {
            [None, None] if from == to => &[(from, Role::Pair)],
            [None, None] => &[(from, Role::From), (to, Role::To)],
            // If the user calls the target's column the source, the source's
            // column is the target.
            [Some(own), None] => &[(if own == to { from } else { to }, Role::To)],
            [None, Some(own)] => &[(if own == from { to } else { from }, Role::From)],
            [Some(_), Some(_)] => &[],
        };
        self.has_guessed_ends = !roles.is_empty() && self.named_ends.is_none();
        self.give(roles);
    }
}

/// The ends by the best evidence that there is. One column twice holds both.
fn propose(table: &Table, open: &[&Column], known: &Names) -> Option<[usize; 2]> {
    let rules: [&dyn Fn() -> Option<[usize; 2]>; 7] = [
        &|| table.named_ends,
        &|| by_headings(open),
        &|| by_known_nodes(open, known),
        &|| by_shared_names(open),
        &|| in_one_cell(open),
        &|| by_twin_headings(open),
        &|| by_position(table, open),
    ];
    rules.iter().find_map(|rule| rule())
}

/// Headings that have a word for an end among others, such as `Origin airport`
/// or `A-side device`.
fn by_headings(open: &[&Column]) -> Option<[usize; 2]> {
    let end = |own, other| {
        let is_end = |it: &Column| {
            it.says(own)
                && !it.says(other)
                && !it.label.names_value()
                && !it.says(MEASURE | COST | KIND | TIME)
        };
        let found = such(open, |it| {
            is_end(it) && (own & (FROM | TO) != 0 || it.holds_names())
        });
        (found.len() == 1).then(|| found[0].index)
    };
    let mut meanings = [(FROM, TO), (SIDE_A, SIDE_Z)].into_iter();
    meanings.find_map(|(from, to)| Some([end(from, to)?, end(to, from)?]))
}

/// The first two columns that hold nodes which are known already. Numbers could
/// be anything, so they count only at the front.
fn by_known_nodes(open: &[&Column], known: &Names) -> Option<[usize; 2]> {
    let holds_nodes = |it: &Column| it.all(|cell| known.find(cell).is_some());
    match such(open, holds_nodes)[..] {
        [from, to, ..] if from.holds_names() || open.len() <= 3 => Some([from.index, to.index]),
        _ => None,
    }
}

/// The first two columns of text that have names in common.
fn by_shared_names(open: &[&Column]) -> Option<[usize; 2]> {
    let texts = such(open, |column| column.mostly(is_text));
    texts.iter().enumerate().find_map(|(at, from)| {
        let to = texts[at + 1..]
            .iter()
            .find(|to| !from.names.is_disjoint(&to.names))?;
        Some([from.index, to.index])
    })
}

fn in_one_cell(open: &[&Column]) -> Option<[usize; 2]> {
    let texts = such(open, |column| column.holds_names());
    let is_alone = texts.len() == 1 && open.len() == 2;
    let holds_pairs = |column: &&&Column| {
        let splitter = Splitter::of(column.cells.iter().copied());
        splitter
            .is_some_and(|it| it.recurs || it.is_arrow() || is_alone || column.says(PAIR | LINK))
    };
    let is_free = open.iter().all(|column| column.role.is_none());
    texts
        .iter()
        .find(holds_pairs)
        .filter(|_| is_free)
        .map(|it| [it.index; 2])
}

/// Two columns of numbers whose headings name a place and differ in its side
/// alone, such as `A asset id` and `Z asset id`.
fn by_twin_headings(open: &[&Column]) -> Option<[usize; 2]> {
    let places = such(open, |it| {
        it.says(PLACE) && !it.says(KIND | CARRIER) && !it.label.names_value()
    });
    let are_twins = |from: &Column, to: &Column| {
        let pairs = from.label.words.iter().zip(&to.label.words);
        let differing: Vec<_> = pairs.filter(|(one, other)| one != other).collect();
        let is_one_side = matches!(differing[..], [(a, z)] if a.0 == "a" && z.1 & SIDE_Z != 0);
        is_one_side && from.label.words.len() == to.label.words.len()
    };

    places.iter().find_map(|from| {
        let to = places.iter().find(|to| are_twins(from, to))?;
        Some([from.index, to.index])
    })
}

/// The only two columns of names, or else the first two after any that count or
/// date the rows.
fn by_position(table: &Table, open: &[&Column]) -> Option<[usize; 2]> {
    let is_lead =
        |it: &&&Column| it.is_counter || it.says(TIME | REFERENCE) || it.mostly(is_moment);
    let lead = open[..open.len().saturating_sub(3)]
        .iter()
        .take_while(is_lead)
        .count();
    let texts = such(open, |column| column.holds_names());

    let numbered = [open, &open[lead..]]
        .into_iter()
        .find(|columns| are_numbered_ends(columns));
    let ends = match (numbered, &texts[..], &open[lead..]) {
        (Some(&[from, to, ..]), ..) | (_, &[from, to], _) | (_, [] | [_], &[from, to, _]) => {
            [from, to]
        }
        (_, &[id], &[first, from, to, _]) if id.index == first.index => [from, to],
        (_, [], &[from, to]) if table.has(Role::Value) => [from, to],
        _ => return None,
    };

    // Position is no evidence against a heading such as `Circuit ID`.
    let names_rows = |it: &&Column| it.says(ITEM) && it.says(REFERENCE | NAME | NUMBER);
    (!ends.iter().any(names_rows)).then(|| ends.map(|column| column.index))
}

/// Whether the first two columns hold the same numbers, under headings that say
/// nothing else, and a later one is headed as traffic.
fn are_numbered_ends(columns: &[&Column]) -> bool {
    let [from, to, rest @ ..] = columns else {
        return false;
    };
    let is_traffic =
        |it: &&Column| it.label.names_value() || it.label.names_period() || it.is_total();
    let is_end = |it: &&Column| {
        !it.label.text.is_empty()
            && it.holds_whole_numbers()
            && !is_traffic(it)
            && !it.label.names_other()
    };
    let shared = from.names.intersection(&to.names).count();
    let are_alike = 2 * shared > from.names.len().max(to.names.len());
    is_end(from) && is_end(to) && are_alike && rest.iter().any(is_traffic)
}
