//! Where a list names the two ends of each row.

use super::roles::Roles;
use super::table::Table;
use crate::formats::figure::is_blank;
use crate::formats::import::cells::grid::{Row, Source, is_amount, is_figure, is_text};
use crate::formats::import::options::{ImportOption, Role};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::table::header::LOOKAHEAD;
use crate::formats::import::table::pairs::Splitter;
use crate::formats::import::table::words;
use crate::formats::json::excerpt;

/// The letters that mathematicians head the ends with.
const LETTERS: [(&str, &str); 5] = [("s", "t"), ("s", "d"), ("o", "d"), ("i", "j"), ("u", "v")];
/// Words for from and to that are too short to mean that unless both are there.
const SHORT_WORDS: [[&str; 2]; 5] = [
    ["od", "do"],
    ["z", "do"],
    ["van", "naar"],
    ["från", "till"],
    ["fra", "til"],
];
/// How many cells show how a column of pairs is parted.
const PAIRS_SAMPLED: usize = 20_000;

pub struct Ends {
    pub from: usize,
    /// The same as `from`, where one cell holds both.
    pub to: usize,
    splitter: Option<Splitter>,
}

/// What a row of a list is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    Record,
    Total,
    Remark,
    Furniture,
}

impl Ends {
    /// Gives the ends their columns, where the user has not.
    pub fn find(table: &Table, roles: &mut Roles) -> Result<Self> {
        if !(roles.has(Role::Pair) || roles.has(Role::From) && roles.has(Role::To)) {
            propose(table, roles);
        }
        match (
            roles.first(Role::Pair),
            roles.first(Role::From).zip(roles.first(Role::To)),
        ) {
            (Some(column), _) => {
                let cause = format!(
                    "the cells of column {} are no pairs of names",
                    table.labels(&[column])
                );
                let splitter = splitter(table, column, PAIRS_SAMPLED)
                    .ok_or_else(|| table.ask(ImportOption::Roles, cause))?;
                Ok(Self {
                    from: column,
                    to: column,
                    splitter: Some(splitter),
                })
            }
            (_, Some((from, to))) => Ok(Self {
                from,
                to,
                splitter: None,
            }),
            _ => Err(table.unclear("it is not clear which columns are the source and the target")),
        }
    }

    /// The names in the ends' cells, which are `source` and `target`.
    pub fn names<'a>(&self, row: Row, [source, target]: [&'a str; 2]) -> Result<[&'a str; 2]> {
        let Some(splitter) = &self.splitter else {
            return Ok([source, target]);
        };
        splitter.split(source).map(Into::into).ok_or_else(|| {
            let cause = format!(
                "{} does not part into two names in just one way; write -> between them",
                excerpt(source)
            );
            ImportError::new(row.cell_place(self.from), cause)
        })
    }

    /// `figure` is the first column of figures that is read.
    pub fn kind(&self, table: &Table, row: Row, figure: Option<usize>) -> RowKind {
        let source = row.cell(self.from);
        let target = row.cell(self.to);
        let first = row.cell(row.margin());
        let is_open = |end: &str| {
            end.is_empty()
                || end.len() <= 3 && is_blank(end) && !end.starts_with(char::is_alphabetic)
        };
        let has_figure = || figure.is_some_and(|column| is_figure(row.cell(column)));
        let is_pair = self
            .splitter
            .as_ref()
            .map(|splitter| splitter.split(source).is_some());
        let is_short = row.grid.source == Source::Spaced
            && row.len() == 2
            && figure.is_some()
            && is_pair.is_none();
        // `#1,#2,5` is a demand between numbered nodes, and `#7,A,B,5` one with a number of its own.
        let is_numbered = || {
            !first.starts_with("# ")
                && (target.starts_with('#') || row.margin() < self.from)
                && has_figure()
        };
        let is_comment = first.starts_with('#') && !is_numbered() || first.starts_with("//");
        let has_no_ends = source.is_empty() && target.is_empty();
        let is_total = (is_open(source) || is_open(target) || is_short || is_pair == Some(false))
            && [first, source, target]
                .into_iter()
                .any(words::mentions_total)
            || source.eq_ignore_ascii_case(target) && words::is_total(source);
        let is_merged = || row.is_merged(self.from) && row.is_merged(self.to);
        match () {
            () if table.is_furniture(row) => RowKind::Furniture,
            () if is_merged() && has_figure() => RowKind::Record,
            () if is_comment || row.is_lone() && !is_figure(first) && is_pair != Some(true) => {
                RowKind::Remark
            }
            () if is_total || has_no_ends && has_figure() => RowKind::Total,
            () if has_no_ends
                || target.is_empty() && figure.is_some() && !row.filled().any(is_amount) =>
            {
                RowKind::Remark
            }
            () => RowKind::Record,
        }
    }
}

fn splitter(table: &Table, column: usize, rows: usize) -> Option<Splitter> {
    let cells = table
        .body
        .iter()
        .take(rows)
        .filter(|row| !row.is_lone())
        .map(|row| row.cell(column));
    Splitter::of(cells.filter(|cell| !words::is_total(cell)))
}

fn propose(table: &Table, roles: &mut Roles) {
    let both = |roles: &mut Roles, (from, to): (usize, usize)| {
        // If the user calls the target's column the source, the source's column is the target.
        for (role, own, other) in [(Role::From, from, to), (Role::To, to, from)] {
            let column = if roles.first(if role == Role::From {
                Role::To
            } else {
                Role::From
            }) == Some(own)
            {
                other
            } else {
                own
            };
            roles.offer(role, |free| free == column);
        }
    };
    let is_open = |column: usize| {
        roles.is_free(column)
            || [Role::From, Role::To]
                .iter()
                .any(|&end| roles.first(end) == Some(column))
    };
    let open: Vec<usize> = table
        .columns()
        .filter(|&column| is_open(column))
        .take(LOOKAHEAD)
        .collect();
    if let Some(ends) = table
        .named_ends
        .or_else(|| by_headings(table, &open))
        .or_else(|| by_short_words(table, &open))
        .or_else(|| by_shared_names(table, &open))
        .or_else(|| by_letters(table, &open))
    {
        return both(roles, ends);
    }
    let texts: Vec<usize> = open
        .iter()
        .copied()
        .filter(|&column| holds_names(table, column))
        .collect();
    let is_pair = |column: usize| {
        let is_headed = table.says(column, "pair pairs relation od link span section");
        splitter(table, column, 5 * LOOKAHEAD).is_some_and(|pairs| {
            pairs.recurs || pairs.is_arrow() || is_headed || texts.len() == 1 && open.len() == 2
        })
    };
    if !roles.has(Role::From)
        && !roles.has(Role::To)
        && roles
            .offer(Role::Pair, |column| {
                texts.contains(&column) && is_pair(column)
            })
            .is_some()
    {
        return;
    }
    let is_lead = |&&column: &&usize| {
        table.counts_rows(column)
            || table.says(column, words::TIME)
            || table.says(column, "id")
            || table.mostly(column, words::is_moment)
    };
    let lead = open
        .iter()
        .take(open.len().saturating_sub(3))
        .take_while(is_lead)
        .count();
    if let Some(ends) = [0, lead]
        .into_iter()
        .find_map(|first| numbered(table, &open[first..]))
    {
        return both(roles, ends);
    }
    match (&texts[..], &open[lead..]) {
        (&[from, to], _) | ([] | [_], &[from, to, _]) => both(roles, (from, to)),
        (&[id], &[first, from, to, _]) if id == first => both(roles, (from, to)),
        ([], &[from, to]) if roles.has(Role::Value) => both(roles, (from, to)),
        _ => {}
    }
}

/// The first two of these columns, if they hold the same numbers, under headings that say nothing else,
/// and a later one is headed as traffic.
fn numbered(table: &Table, open: &[usize]) -> Option<(usize, usize)> {
    let [from, to, ref rest @ ..] = *open else {
        return None;
    };
    let is_traffic = |column: usize| {
        words::names_value(table.heading(column)) || words::mentions_total(table.heading(column))
    };
    let is_end = |column: usize| {
        let heading = table.heading(column);
        !heading.is_empty()
            && table.holds_whole_numbers(column)
            && !is_traffic(column)
            && !words::names_other(heading)
    };
    let sources = table.names(from);
    let targets = table.names(to);
    let are_alike = 2 * sources.intersection(&targets).count() > sources.len().max(targets.len());
    (is_end(from) && is_end(to) && are_alike && rest.iter().any(|&column| is_traffic(column)))
        .then_some((from, to))
}

fn holds_names(table: &Table, column: usize) -> bool {
    table.mostly(column, is_text)
        && !table.holds_rates(column)
        && !(table.mostly(column, words::is_moment)
            && table
                .cells(column)
                .all(|cell| cell.starts_with(|first: char| first.is_ascii_digit())))
}

/// Headings that have a word for an end among others, such as `Origin airport`.
fn by_headings(table: &Table, open: &[usize]) -> Option<(usize, usize)> {
    let only = |test: &dyn Fn(&str) -> bool| {
        let mut found = open
            .iter()
            .copied()
            .filter(|&column| test(table.heading(column)));
        found.next().filter(|_| found.next().is_none())
    };
    let end = |own, other| {
        only(&|heading| {
            words::says(heading, own)
                && !words::says(heading, other)
                && !words::names_value(heading)
                && !words::names_other(heading)
        })
    };
    end(words::FROM, words::TO).zip(end(words::TO, words::FROM))
}

fn by_short_words(table: &Table, open: &[usize]) -> Option<(usize, usize)> {
    let headed = |word: &str| {
        open.iter()
            .copied()
            .find(|&column| table.heading(column).to_lowercase() == word)
    };
    SHORT_WORDS
        .iter()
        .find_map(|[from, to]| headed(from).zip(headed(to)))
}

fn by_letters(table: &Table, open: &[usize]) -> Option<(usize, usize)> {
    let is_headed =
        |column: usize, letter: &str| table.heading(column).eq_ignore_ascii_case(letter);
    let mut neighbours = open.windows(2).map(|pair| (pair[0], pair[1]));
    neighbours.find(|&(one, other)| {
        LETTERS
            .iter()
            .any(|(from, to)| is_headed(one, from) && is_headed(other, to))
    })
}

/// The first two columns of text that have names in common.
fn by_shared_names(table: &Table, open: &[usize]) -> Option<(usize, usize)> {
    let texts = open.iter().filter(|&&column| table.mostly(column, is_text));
    let names: Vec<_> = texts.map(|&column| (column, table.names(column))).collect();
    let mut pairs = names
        .iter()
        .enumerate()
        .flat_map(|(at, one)| names[at + 1..].iter().map(move |other| (one, other)));
    pairs
        .find(|(one, other)| !one.1.is_disjoint(&other.1))
        .map(|(one, other)| (one.0, other.0))
}
