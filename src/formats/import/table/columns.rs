//! A list's rows and columns: which are the source, the target and the value.

use super::grid::{Row, Source};
use super::section::{Header, LOOKAHEAD, Section, repeats};
use super::{shape, words};
use crate::formats::figure::{is_figure, is_text};
use crate::formats::import::context::some_of;
use crate::formats::import::names::key;
use crate::formats::import::{Context, ImportError, ImportOption, Result};
use crate::formats::json::excerpt;

/// A table with a row for each demand or link.
pub struct Table<'a> {
    pub header: Option<Row<'a>>,
    pub body: &'a [Row<'a>],
    /// The source and target columns, where the header's words tell.
    named_ends: Option<(usize, usize)>,
    /// The header, or else a row of the usual width.
    model: Row<'a>,
}

#[derive(Clone, Copy)]
pub struct Columns {
    pub from: usize,
    pub to: usize,
    /// None in a table of just sources and targets.
    pub value: Option<usize>,
}

impl<'a> Table<'a> {
    pub fn of(section: &Section<'a>) -> Self {
        let (first, body) = (section.rows[0], &section.rows[1..]);
        match section.header {
            Header::Ends(from, to) => {
                Self { header: Some(first), body, named_ends: Some((from, to)), model: first }
            }
            _ => Self::without_known_header(&section.rows[shape::start(section.rows).unwrap_or(0)..]),
        }
    }

    /// The first row is a header if it has no figure, and others do.
    pub fn without_known_header(rows: &'a [Row<'a>]) -> Self {
        let has_figure = |row: &Row| row.filled().any(is_figure);
        let header =
            Some(rows[0]).filter(|first| !has_figure(first) && rows.iter().take(LOOKAHEAD).any(has_figure));
        let body = &rows[usize::from(header.is_some())..];
        let mut sample: Vec<Row> =
            body.iter().take(LOOKAHEAD).filter(|row| !row.is_lone()).copied().collect();
        sample.sort_by_key(|row| row.width());
        let usual = sample.get(sample.len().saturating_sub(1) / 2).copied().unwrap_or(rows[0]);
        Self { header, body, named_ends: None, model: header.unwrap_or(usual) }
    }

    /// The column's header, or else its number.
    pub fn label(&self, column: usize) -> String {
        let named = self.header.map(|header| header.cell(column)).filter(|name| !name.is_empty());
        named.map_or((column + 1).to_string(), str::to_owned)
    }

    pub fn heading(&self, column: usize) -> &'a str {
        self.header.map_or("", |header| header.cell(column))
    }

    pub fn all_columns(&self) -> std::ops::Range<usize> {
        self.model.margin()..self.model.len()
    }

    /// Whether the row is a drawn line, or the header once more.
    pub fn is_furniture(&self, row: Row) -> bool {
        shape::is_rule(row) || self.header.is_some_and(|header| repeats(row, header))
    }

    fn sample(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        let rows =
            self.body.iter().take(5 * LOOKAHEAD).filter(|row| !row.is_lone() && !shape::is_rule(**row));
        rows.map(move |row| row.cell(column))
    }

    /// Whether figures outnumber words in the column.
    pub fn holds_figures(&self, column: usize) -> bool {
        let cells = self.sample(column);
        cells.clone().filter(|cell| is_figure(cell)).count() > cells.filter(|cell| is_text(cell)).count()
    }

    /// Whether the column just numbers the rows.
    fn counts_rows(&self, column: usize) -> bool {
        let counts_from =
            |first: usize| self.sample(column).zip(first..).all(|(cell, number)| cell.parse() == Ok(number));
        counts_from(0) || counts_from(1)
    }

    /// The source and target columns. Without a header's word they are the first two, after any row number.
    pub fn ends(&self) -> Result<(usize, usize)> {
        let all = self.all_columns();
        let texts: Vec<usize> = all
            .clone()
            .filter(|&column| self.sample(column).any(is_text) && !self.holds_figures(column))
            .collect();
        let first = all.start + usize::from(all.len() > 3 && self.counts_rows(all.start));
        let recurs =
            |from: usize, to: usize| self.sample(from).any(|name| self.sample(to).any(|other| other == name));
        match (self.named_ends, &texts[..]) {
            (Some(ends), _) => Ok(ends),
            (None, &[from, to]) => Ok((from, to)),
            (None, &[id, from, to, ..]) if !recurs(id, from) && recurs(from, to) => Ok((from, to)),
            (None, &[from, to, ..]) if recurs(from, to) => Ok((from, to)),
            (None, [] | [_]) if all.end - first == 3 => Ok((first, first + 1)),
            _ => Err(self.unclear("it is not clear which columns are the source and the target")),
        }
    }

    /// The columns of a list of demands.
    pub fn columns(&self, context: &mut Context) -> Result<Columns> {
        context.choices.columns = self.all_columns().map(|column| self.label(column)).collect();
        let columns = match &context.options.columns {
            Some(chosen) => self.chosen(chosen)?,
            None => self.detect(context)?,
        };
        let read = [columns.from, columns.to].into_iter().chain(columns.value);
        context.choices.columns_read = read.map(|column| self.label(column)).collect();
        Ok(columns)
    }

    fn chosen(&self, names: &[String; 3]) -> Result<Columns> {
        let find = |name: &String| {
            let by_number =
                name.trim().parse::<usize>().ok().filter(|number| (1..=self.model.len()).contains(number));
            let by_name = self.all_columns().find(|&column| key(self.heading(column)) == key(name));
            by_name
                .or(by_number.map(|number| number - 1))
                .ok_or_else(|| self.unclear(&format!("there is no column {}", excerpt(name))))
        };
        let (from, to, value) = (find(&names[0])?, find(&names[1])?, find(&names[2])?);
        if from == to || from == value || to == value {
            return Err(self.unclear("source, target and value must be three different columns"));
        }
        Ok(Columns { from, to, value: Some(value) })
    }

    fn detect(&self, context: &mut Context) -> Result<Columns> {
        let (from, to) = self.ends()?;
        let others = || self.all_columns().filter(|&column| column != from && column != to);
        // A first column called `Demand` may hold the demands' names or numbers.
        let is_label =
            |column: usize| column < from && (self.counts_rows(column) || !self.holds_figures(column));
        let mut named: Vec<usize> =
            others().filter(|&column| words::names_value(self.heading(column))).collect();
        named.sort_by_key(|&column| {
            (
                is_label(column),
                !self.holds_figures(column),
                !words::says(self.heading(column), "value demand traffic"),
            )
        });
        let unnamed = others().filter(|&column| {
            self.holds_figures(column)
                && !is_label(column)
                && !words::says(self.heading(column), words::NOT_VALUE)
        });
        let unnamed: Vec<usize> = unnamed.collect();
        let value = match (named.first(), &unnamed[..]) {
            (Some(&column), _) if !is_label(column) || unnamed.is_empty() => Some(column),
            (_, &[column]) => Some(column),
            (_, []) if others().all(is_label) && self.named_ends.is_some() => None,
            (_, []) if others().count() == 1 && self.header.is_none() => others().next(),
            _ => return Err(self.unclear("it is not clear which column holds the traffic")),
        };
        let is_plain = self.named_ends.is_some() && value == named.first().copied() && unnamed.len() <= 1;
        let [source, target] = [from, to].map(|column| excerpt(&self.label(column)));
        match value.map(|column| excerpt(&self.label(column))) {
            None => context.assume(None, "there is no column of values, so each row is a demand of 1"),
            Some(_) if is_plain => {}
            Some(value) => {
                context.assume(
                    ImportOption::Columns,
                    format!("the source is column {source}, the target {target} and the value {value}"),
                );
            }
        }
        Ok(Columns { from, to, value })
    }

    fn unclear(&self, cause: &str) -> ImportError {
        let known = some_of(self.all_columns().map(|column| excerpt(&self.label(column))));
        ImportError::new(self.model.place(), format!("{cause}; the columns are {known}"))
            .settled_by(ImportOption::Columns)
    }

    /// Refuses a row whose cells have slipped, as those after an unquoted decimal comma do.
    pub fn check_width(&self, row: Row, figure: usize) -> Result<()> {
        let (found, usual) = (row.width(), self.model.width());
        let spills = || row.cells_from(self.model.len()).any(is_figure);
        let advice = match row.grid.source {
            Source::Spaced if found != usual => "put quotes round a name or a figure that holds a space",
            Source::Delimited(b',') if spills() || found > usual && is_figure(row.cell(figure + 1)) => {
                "put quotes round a name or a figure that holds a comma"
            }
            Source::Delimited(_) if found > usual && spills() => {
                "is a delimiter doubled, or a header missing?"
            }
            _ => return Ok(()),
        };
        Err(ImportError::new(
            row.place(),
            format!("{found} cells, where the table has {}; {advice}", self.model.len()),
        ))
    }
}
