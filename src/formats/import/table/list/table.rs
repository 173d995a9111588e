//! A list's header and body, and what its columns hold.

use std::collections::HashSet;
use std::ops::Range;

use crate::formats::figure::{Figure, Unit};
use crate::formats::import::cells::grid::{Row, Source, is_amount, is_figure, is_text};
use crate::formats::import::context::quoted;
use crate::formats::import::names::{key, whole_number};
use crate::formats::import::options::ImportOption;
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::table::blocks::Block;
use crate::formats::import::table::figures::amount;
use crate::formats::import::table::header::{Header, LOOKAHEAD};
use crate::formats::import::table::words;
use crate::ring::limits;

/// How many rows are sampled to tell what a column holds.
const SAMPLE: usize = 5 * LOOKAHEAD;
/// A longer text above a header is a note, and no part of a column's name.
const GROUP_LETTERS: usize = 32;

/// A table with a row for each demand or link.
pub struct Table<'a> {
    pub heads: Vec<Row<'a>>,
    pub body: &'a [Row<'a>],
    /// Each column's header, put together from all of its rows.
    pub headings: Vec<String>,
    /// The source and target columns, where the header's words tell.
    pub named_ends: Option<(usize, usize)>,
    /// The first rows that may be records.
    pub sample: Vec<Row<'a>>,
    margin: usize,
    /// The number of cells that a row is written with.
    width: usize,
}

impl<'a> Table<'a> {
    /// A block whose first row names the ends.
    pub fn of(block: &Block<'a>, header_rows: Option<u8>) -> Result<Self> {
        let (Header::Ends(from, to), rows) = (block.header, block.rows) else {
            return Self::without_known_header(block.rows, header_rows);
        };
        let is_group = |above: &&Row| {
            above.number() + 1 == rows[0].number()
                && above.margin() > from.max(to)
                && above
                    .filled()
                    .all(|cell| is_text(cell) || words::is_year(cell))
        };
        let above = block
            .titles
            .last()
            .filter(is_group)
            .filter(|_| header_rows.is_none());
        let own = header_rows.map_or(
            1 + usize::from(has_second_line(rows, [from, to])),
            usize::from,
        );
        let mut table = Self::new(above.copied(), rows, own)?;
        let shift = usize::from(table.lacks_index_heading());
        // `A end` may stand over both `Port` and `Site`.
        let site = |end: usize| {
            let group = (end..table.headings.len())
                .take_while(|&at| at == end || rows[0].cell(at).is_empty());
            let mut sites =
                group.filter(|&at| own > 1 && words::says_only(rows[1].cell(at), words::FILLERS));
            sites.next().unwrap_or(end) + shift
        };
        table.named_ends = (own > 0).then(|| (site(from), site(to)));
        Ok(table.shifted(shift))
    }

    pub fn without_known_header(rows: &'a [Row<'a>], header_rows: Option<u8>) -> Result<Self> {
        let own = header_rows.map_or_else(|| count_heads(rows), |rows| Ok(rows.into()))?;
        let table = Self::new(None, rows, own)?;
        let shift = usize::from(table.lacks_index_heading());
        Ok(table.shifted(shift))
    }

    fn new(above: Option<Row<'a>>, rows: &'a [Row<'a>], own: usize) -> Result<Self> {
        let too_many = || {
            ImportError::new("header rows", "the table has fewer rows than that")
                .settled_by(ImportOption::HeaderRows)
        };
        let (heads, body) = rows.split_at_checked(own).ok_or_else(too_many)?;
        let is_record = |row: &&Row| {
            let first = row.cell(row.margin());
            let is_aside =
                row.is_lone() || row.is_rule() || first.starts_with("# ") || words::is_total(first);
            !is_aside && !heads.iter().any(|&head| row.repeats(head))
        };
        let sample: Vec<Row> = body
            .iter()
            .filter(is_record)
            .take(SAMPLE)
            .copied()
            .collect();
        let mut by_width = if heads.is_empty() {
            sample.clone()
        } else {
            heads.to_vec()
        };
        by_width.sort_by_key(|row| row.width());
        let middle = if heads.is_empty() {
            by_width.len().saturating_sub(1) / 2
        } else {
            heads.len() - 1
        };
        let model = by_width.get(middle).copied().unwrap_or(rows[0]);
        let heads: Vec<Row> = above.iter().chain(heads).copied().collect();
        // Cells under no heading count too, where the header leaves room for them.
        let room = if heads.is_empty() || model.grid.name().is_some() {
            usize::MAX
        } else {
            model.width()
        };
        let lengths = heads
            .iter()
            .map(|row| row.len())
            .chain(sample.iter().map(|row| row.len().min(room)));
        let longest = lengths.max().unwrap_or(model.len());
        let columns = if heads.is_empty() && model.grid.name().is_none() {
            longest.min(model.width())
        } else {
            longest
        };
        if columns > limits::NODES {
            return Err(ImportError::new(
                model.place(),
                "more columns than the limit of 4,096 in a list",
            )
            .settled_by(ImportOption::Layout));
        }
        let margin = sample
            .iter()
            .chain(&heads)
            .map(|row| row.margin())
            .min()
            .unwrap_or(0);
        let headings = headings(&heads, columns);
        Ok(Self {
            heads,
            body,
            headings,
            named_ends: None,
            sample,
            margin,
            width: model.width(),
        })
    }

    /// Whether the rows begin with their numbers, and the header has no cell for those, as R writes it.
    fn lacks_index_heading(&self) -> bool {
        let Some(head) = self.heads.last().filter(|head| head.grid.name().is_none()) else {
            return false;
        };
        let numbers: Option<Vec<u64>> = self
            .sample
            .iter()
            .map(|row| whole_number(row.cell(0)))
            .collect();
        let is_no_decimal_comma =
            head.grid.source != Source::Delimited(b',') || self.cells(2).all(is_text);
        self.sample.len() > 1
            && self.sample.iter().all(|row| row.len() == head.width() + 1)
            && numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
            && is_no_decimal_comma
    }

    fn shifted(mut self, shift: usize) -> Self {
        self.headings.splice(0..0, vec![String::new(); shift]);
        self.width += shift;
        self
    }

    /// The column's header, or else its number.
    pub fn label(&self, column: usize) -> String {
        Some(self.heading(column))
            .filter(|name| !name.is_empty())
            .map_or((column + 1).to_string(), str::to_owned)
    }

    pub fn labels(&self, columns: &[usize]) -> String {
        quoted(columns.iter().map(|&column| self.label(column)))
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    pub fn says(&self, column: usize, vocabulary: &str) -> bool {
        words::says(self.heading(column), vocabulary)
    }

    pub fn columns(&self) -> Range<usize> {
        self.margin..self.headings.len()
    }

    /// Whether the row is a drawn line, or the header once more.
    pub fn is_furniture(&self, row: Row) -> bool {
        row.is_rule() || self.heads.iter().any(|&head| row.repeats(head))
    }

    /// The column's first cells that are filled.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.sample
            .iter()
            .map(move |row| row.cell(column))
            .filter(|cell| !cell.is_empty())
    }

    /// Whether the column has cells, and most pass the test.
    pub fn mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let cells = self
            .cells(column)
            .filter(|cell| is_text(cell) || is_figure(cell));
        2 * cells.clone().filter(|cell| test(cell)).count() > cells.count()
    }

    pub fn holds_figures(&self, column: usize) -> bool {
        self.mostly(column, |cell| is_figure(cell) || amount(cell).is_some())
    }

    /// Whether its cells are rates with their units. 4G and 5G alone are generations of mobile networks.
    pub fn holds_rates(&self, column: usize) -> bool {
        let is_rate = |cell: &str| {
            let figure = amount(cell)
                .filter(|figure| figure.unit.is_some())
                .or_else(|| Figure::as_circuits(cell));
            figure.is_some_and(|figure| figure.unit.is_some_and(|unit| unit.is_rate()))
        };
        self.mostly(column, is_rate) && !self.cells(column).all(words::is_generation)
    }

    pub fn holds_whole_numbers(&self, column: usize) -> bool {
        self.mostly(column, |cell| whole_number(cell).is_some())
    }

    /// Whether the column just numbers the rows. An index without a heading may have gaps.
    pub fn counts_rows(&self, column: usize) -> bool {
        let numbers: Option<Vec<u64>> = self.cells(column).map(whole_number).collect();
        let counts = |numbers: Vec<u64>| {
            numbers.first().is_some_and(|&first| first <= 1)
                && numbers.is_sorted_by(|a, b| a.checked_add(1) == Some(*b))
        };
        let is_index =
            !self.heads.is_empty() && column == self.margin && self.heading(column).is_empty()
                || self.heading(column).starts_with("Unnamed: 0");
        numbers.is_some_and(|numbers| is_index || counts(numbers))
    }

    pub fn names(&self, column: usize) -> HashSet<String> {
        self.cells(column).map(key).collect()
    }

    pub fn unit(&self, column: usize) -> Option<Unit> {
        words::unit(self.heading(column))
    }

    /// A question about the columns.
    pub fn ask(&self, option: ImportOption, cause: impl Into<String>) -> ImportError {
        let place = self
            .heads
            .last()
            .or(self.body.first())
            .map(|row| row.place());
        ImportError::new(place.unwrap_or_default(), cause).settled_by(option)
    }

    /// A question about the role of one column.
    pub fn ask_role(&self, column: usize, cause: String) -> ImportError {
        let place = self
            .heads
            .last()
            .or(self.body.first())
            .map(|row| row.cell_place(column));
        ImportError::new(place.unwrap_or_default(), cause).settled_by(ImportOption::Roles)
    }

    pub fn unclear(&self, cause: &str) -> ImportError {
        let known = self.labels(&self.columns().collect::<Vec<_>>());
        self.ask(
            ImportOption::Columns,
            format!("{cause}; the columns are {known}"),
        )
    }

    /// Refuses a row whose cells have slipped, as those after an unquoted decimal comma do.
    pub fn check_width(&self, row: Row, figure: usize) -> Result<()> {
        let found = row.width();
        let usual = self.width;
        let spills = || row.cells_from(self.headings.len()).any(is_figure);
        let is_loose_decimal = || {
            self.heading(figure + 1).is_empty()
                && !self.heads.is_empty()
                && row.cell(figure + 1).parse::<u64>().is_ok()
                && !self
                    .sample
                    .iter()
                    .all(|row| is_figure(row.cell(figure + 1)))
        };
        let advice = match row.grid.source {
            Source::Spaced if found != usual => {
                "put quotes round a name or a figure that holds a space"
            }
            Source::Delimited(b',')
                if spills()
                    || found > usual && is_figure(row.cell(figure + 1))
                    || is_loose_decimal() =>
            {
                "put quotes round a name or a figure that holds a comma"
            }
            Source::Delimited(_) if found > usual && spills() => {
                "is a delimiter doubled, or a header missing?"
            }
            _ => return Ok(()),
        };
        Err(ImportError::new(
            row.place(),
            format!(
                "{found} cells, where the table has {}; {advice}",
                self.headings.len()
            ),
        ))
    }
}

/// Whether the row under a known header goes on with it: no node stands in it, and no figure.
fn has_second_line(rows: &[Row], ends: [usize; 2]) -> bool {
    let Some(&second) = rows.get(1).filter(|row| rows.len() > 2 && !row.is_rule()) else {
        return false;
    };
    let is_heading = |end: usize| {
        let cell = second.cell(end);
        let recurs = rows[2..]
            .iter()
            .take(SAMPLE)
            .any(|row| ends.iter().any(|&end| row.cell(end) == cell));
        cell.is_empty()
            || !recurs
                && (words::says_only(cell, words::FILLERS)
                    || words::says(cell, "port text")
                    || cell.starts_with(['(', '['])
                    || cell == "-")
    };
    let has_no_ends = ends.iter().all(|&end| second.cell(end).is_empty());
    let is_word = |cell: &str| {
        !is_figure(cell) || has_no_ends && (words::is_year(cell) || words::unit(cell).is_some())
    };
    ends.into_iter().all(is_heading)
        && second.filled().all(is_word)
        && second.filled().all(|cell| cell.len() <= GROUP_LETTERS)
}

/// How many rows head a list whose header has no known words.
fn count_heads(rows: &[Row]) -> Result<usize> {
    let first = rows[0];
    let rest = &rows[1..rows.len().min(SAMPLE)];
    let is_name = |cell: &str| {
        is_text(cell)
            && rest
                .iter()
                .any(|row| !row.repeats(first) && row.filled().any(|other| other == cell))
    };
    let is_indexed = words::says(first.cell(first.margin()), "unnamed index idx row");
    if is_indexed && words::are_default(first.filled().skip(1)) {
        return Ok(1);
    } else if words::are_default(first.filled()) && first.filled().count() > 2 && first.has_figure()
    {
        return has_default_header(first, rest).map(usize::from);
    }
    let figures: Vec<&str> = first.filled().filter(|cell| is_figure(cell)).collect();
    let are_years =
        figures.len() > 1 && figures.iter().all(|cell| words::is_year(cell)) && figures.is_sorted();
    let is_record = first.filled().filter(|cell| is_name(cell)).count() >= 2;
    let heads_counts = |column: usize| {
        let is_rate = Figure::parse(first.cell(column)).map(|figure| figure.unit.is_some());
        is_rate.is_none_or(|is_rate| {
            is_rate
                && rest
                    .iter()
                    .all(|row| amount(row.cell(column)).is_none_or(|figure| figure.unit.is_none()))
        })
    };
    let is_head = ((0..first.len()).all(heads_counts) || are_years)
        && !is_record
        && rest.iter().any(|row| row.filled().any(is_amount));
    let has_units = rest.len() > 1
        && rest[0].margin() > first.margin()
        && rest[0]
            .filled()
            .all(|cell| !is_figure(cell) && Unit::named_in(cell).is_some());
    Ok(usize::from(is_head) + usize::from(is_head && has_units))
}

/// Whether a first row such as `0,1,2` is the header that pandas makes up, and no demand from 0 to 1.
fn has_default_header(first: Row, rest: &[Row]) -> Result<bool> {
    let start = first.margin();
    let has_names = (start..first.len())
        .any(|column| 2 * rest.iter().filter(|row| is_text(row.cell(column))).count() > rest.len());
    if has_names || rest.iter().any(|row| row.margin() < start) {
        return Ok(true);
    } else if first.cell(start) != "0" || first.grid.source == Source::Spaced || rest.is_empty() {
        return Ok(false);
    }
    let pairs: HashSet<(&str, &str)> = rest
        .iter()
        .map(|row| (row.cell(start), row.cell(start + 1)))
        .collect();
    if pairs.len() == rest.len() && pairs.len() > 3 && pairs.contains(&("0", "1")) {
        return Ok(true);
    }
    let cause =
        "this row may be the header that pandas makes up, or a demand from node 0 to node 1";
    Err(ImportError::new(first.place(), cause).settled_by(ImportOption::HeaderRows))
}

/// Each column's header. A cell of an upper row also heads the columns up to the next one.
fn headings(heads: &[Row], columns: usize) -> Vec<String> {
    let Some((&last, upper)) = heads.split_last() else {
        return vec![String::new(); columns];
    };
    if upper.is_empty() {
        return (0..columns)
            .map(|column| last.cell(column).chars().take(200).collect())
            .collect();
    }
    let mut groups = vec![""; upper.len()];
    let heading = |column: usize| {
        let own = last.cell(column);
        for (group, row) in groups.iter_mut().zip(upper) {
            if !row.cell(column).is_empty()
                || own.is_empty()
                || words::says(own, words::MEASURE)
                || words::says(own, words::COST)
            {
                *group = Some(row.cell(column))
                    .filter(|cell| cell.len() <= GROUP_LETTERS || own.is_empty())
                    .unwrap_or_default();
            }
        }
        // What stands in brackets goes last, since a header's words end there.
        let parts = groups
            .iter()
            .copied()
            .chain([own])
            .map(|part| part.split_at(part.find(['(', '[']).unwrap_or(part.len())));
        let (plain, bracketed): (Vec<&str>, Vec<&str>) = parts.unzip();
        let all: Vec<&str> = plain
            .into_iter()
            .chain(bracketed)
            .map(str::trim)
            .filter(|part| !part.is_empty())
            .collect();
        all.join(" ").chars().take(200).collect()
    };
    (0..columns).map(heading).collect()
}
