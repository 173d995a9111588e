//! A series with a flattened matrix in each row, bare or under headers that
//! name the pairs.

use super::Reader;
use super::account::chosen_roles;
use super::figures::{Figures, Scale, fault, is_nothing};
use super::header::LOOKAHEAD;
use super::label::{Label, are_default, is_moment, is_total, split_unit};
use super::pairs::Splitter;
use super::vocabulary::{INDEX, PLACE, REFERENCE, TIME};
use crate::formats::import::{
    Entry, ImportError, ImportOption, Node, Result, Role, Row, RowRole, Source, is_amount, is_text,
};

pub struct Series<'a> {
    /// A header, and perhaps a row of units.
    heads: Vec<Row<'a>>,
    body: Vec<Row<'a>>,
    /// The first column of traffic. Those before it label the period.
    first: usize,
    pairs: Pairs,
}

enum Pairs {
    /// In the headers, after a prefix of this length that they all have.
    Named(Splitter, usize),
    /// Row by row, of this many nodes.
    Flattened(usize),
}

impl<'a> Series<'a> {
    /// The rows as a series, if they can be one. Unless the user `insists`,
    /// they must be nothing else.
    pub fn propose(rows: &[Row<'a>], insists: bool) -> Option<Self> {
        Self::named(rows, insists).or_else(|| Self::flattened(rows, insists))
    }

    pub fn insist(rows: &[Row<'a>]) -> Result<Self> {
        let cause =
            "a series needs headers that name pairs of nodes, or a whole matrix in each row";
        Self::propose(rows, true)
            .ok_or_else(|| ImportError::ask(ImportOption::Layout, rows[0].place(), cause))
    }

    fn new(rows: &[Row<'a>], heads: usize, first: usize, pairs: Pairs) -> Self {
        let (heads, body) = (rows[..heads].to_vec(), rows[heads..].to_vec());
        Self {
            heads,
            body,
            first,
            pairs,
        }
    }

    fn named(rows: &[Row<'a>], insists: bool) -> Option<Self> {
        let has_units =
            rows.len() > 2 && !rows[1].filled().any(|it| is_amount(it) || is_moment(it));
        let heads = 1 + usize::from(has_units);
        let (head, next) = (rows[0], rows.get(heads)?);
        let label = |column: usize| split_unit(head.cell(column)).0;

        let may_be_pair = |&column: &usize| {
            let is_lead = Label::of(label(column)).says_only(TIME | INDEX | REFERENCE, PLACE);
            is_text(label(column))
                && !is_text(next.cell(column))
                && !is_lead
                && !is_total(label(column))
        };
        let columns: Vec<usize> = (0..head.len()).filter(may_be_pair).collect();
        let labels = || columns.iter().map(|&column| label(column));

        // All may begin alike, as `traffic_A_B` does.
        let stem = labels().next()?.split_inclusive(['_', ' ', ':']).next()?;
        let shared = labels()
            .all(|it| it.starts_with(stem))
            .then_some(stem.len());
        let (splitter, prefix) = [0].into_iter().chain(shared).find_map(|prefix| {
            let splitter = Splitter::of(labels().map(|label| &label[prefix..]))?;
            let is_sure = splitter.recurs || insists || splitter.is_arrow() && columns.len() > 2;
            is_sure.then_some((splitter, prefix))
        })?;

        // `A→B` and `B→A` beside two names are the directions of a list.
        let is_list = columns.len() <= 2 && next.filled().any(|it| is_text(it) && !is_moment(it));
        let first = *columns
            .iter()
            .find(|&&at| splitter.split(&label(at)[prefix..]).is_some())?;
        (insists || !is_list).then(|| Self::new(rows, heads, first, Pairs::Named(splitter, prefix)))
    }

    fn flattened(rows: &[Row<'a>], insists: bool) -> Option<Self> {
        let top = rows[0];
        let has_head = rows.len() > 1 && (are_default(top.filled().skip(1)) || !top.has_figure());
        let body = &rows[usize::from(has_head)..];
        let sample = || body.iter().take(LOOKAHEAD);
        let margin = body[0].margin().min(top.margin());
        let end = sample().map(|row| row.len()).max()?;
        let nodes = (end - margin).isqrt();
        let first = end - nodes * nodes;

        // Either each row has the empty diagonal of a matrix, or the table as a
        // whole does not.
        let are_hollow =
            sample().all(|row| (0..nodes).all(|at| is_nothing(row.cell(first + at * (nodes + 1)))));
        let is_hollow = |first| {
            body.len() > 1
                && sample()
                    .zip(first..)
                    .all(|(row, at)| is_nothing(row.cell(at)))
        };
        let is_square = body.len().abs_diff(end - margin) <= 1;
        let is_no_matrix =
            are_hollow && !is_square || ![first, margin, margin + 1].into_iter().any(is_hollow);

        let is_explained =
            first == margin && !has_head || sample().all(|row| is_moment(row.cell(margin)));
        let is_plain =
            !is_square && is_explained && (!has_head || are_default(top.cells_from(first)));
        let has_figures = nodes >= 3
            && first - margin <= 2
            && sample().all(|row| !row.cells_from(first).any(is_text));
        let is_likely = has_figures && is_no_matrix && (are_hollow || is_plain);
        (is_likely || insists && nodes >= 2)
            .then(|| Self::new(rows, has_head.into(), first, Pairs::Flattened(nodes)))
    }

    fn heading(&self, column: usize) -> &'a str {
        self.heads.first().map_or("", |head| head.cell(column))
    }

    /// The number of columns, which every row must have.
    fn width(&self) -> Result<usize> {
        let end = match self.pairs {
            Pairs::Flattened(nodes) => self.first + nodes * nodes,
            Pairs::Named(..) => self.heads[0].len(),
        };
        let is_short =
            |row: &Row| row.width() < end && !matches!(row.grid.source, Source::Sheet(_));
        let uneven = self
            .body
            .iter()
            .find(|row| row.len() > end || is_short(row));
        uneven.map_or(Ok(end), |row| {
            Err(ImportError::new(
                row.place(),
                format!("{} cells, where the series has {end}", row.width()),
            ))
        })
    }

    fn role(&self, column: usize) -> Option<Role> {
        let heading = self.heading(column);
        let cells = || self.body.iter().map(|row| row.cell(column));
        match self.pairs {
            _ if column < self.first => Some(Role::Period),
            Pairs::Flattened(_) => Some(Role::Value),
            _ if Label::of(heading).says_only(TIME, PLACE) => Some(Role::Period),
            _ if heading.is_empty() || is_total(heading) => None,
            _ => (cells().any(is_amount) || !cells().any(is_text)).then_some(Role::Value),
        }
    }

    fn ends(&self, column: usize) -> Option<[String; 2]> {
        let at = column - self.first;
        match &self.pairs {
            Pairs::Flattened(nodes) => {
                Some([at / nodes + 1, at % nodes + 1].map(|it| it.to_string()))
            }
            Pairs::Named(splitter, prefix) => {
                let label = split_unit(self.heading(column)).0.get(*prefix..)?;
                splitter.split(label).map(|ends| ends.map(str::to_owned))
            }
        }
    }
}

impl Reader<'_, '_> {
    pub fn read_series(&mut self, mut series: Series) -> Result<()> {
        self.account.mark(&series.heads, RowRole::Header);
        self.account.mark(&series.body, RowRole::Data);
        if series.body.iter().any(|row| !is_total(row.first())) {
            let totals: Vec<Row> = series
                .body
                .extract_if(.., |row| is_total(row.first()))
                .collect();
            self.skip(&totals, "as totals");
        }
        let (timed, columns) = self.series_columns(&series)?;
        let ends = columns
            .iter()
            .map(|&column| self.series_ends(&series, column));
        let ends: Vec<[Node; 2]> = ends.collect::<Result<_>>()?;

        let common = self.chosen_scale().unwrap_or(self.scale.clone());
        let units = series.heads.get(1).copied();
        let scale = |at| Scale::headed(series.heading(at), units, at).unwrap_or(common.clone());
        let scales: Vec<Scale> = (0..self.account.columns.len()).map(scale).collect();
        let figures = Figures::of(
            &series.body,
            &columns,
            |_, column| &scales[column],
            self.context,
        )?;
        self.traffic.unit = figures.unit.as_deref().cloned();

        let labels = series.body.iter().map(|&row| period_label(row, &timed));
        let chosen = self.add_series(labels.collect(), |period| {
            let mut entries = Vec::new();
            for (&column, &ends) in columns.iter().zip(&ends) {
                let amount = figures.read(series.body[period], column, &scales[column])?;
                entries.extend(
                    amount
                        .filter(|it| it.each > 0.0)
                        .map(|it| Entry::new(ends, it)),
                );
            }
            Ok(entries)
        })?;
        if let Some(chosen) = chosen {
            series.body.remove(chosen);
            self.account.mark(&series.body, RowRole::Skipped);
        }
        Ok(())
    }

    /// The columns that label the periods, and those of traffic.
    fn series_columns(&mut self, series: &Series) -> Result<(Vec<usize>, Vec<usize>)> {
        let headings: Vec<&str> = (0..series.width()?).map(|it| series.heading(it)).collect();
        let chosen = chosen_roles(&headings, self.context.options)?;
        let role = |column| {
            series
                .role(column)
                .filter(|_| !chosen.contains(&(column, Role::Ignore)))
        };
        let columns = headings
            .iter()
            .enumerate()
            .map(|(at, it)| (it.to_string(), role(at)));
        self.account.columns = columns.collect();

        if let Pairs::Flattened(nodes) = series.pairs {
            let text = format!(
                "each row is a matrix of {nodes} nodes, source after source; they are named 1 to {nodes}"
            );
            self.context.assume(ImportOption::Layout, text);
        }
        let having = |role| {
            (0..headings.len())
                .filter(|&at| self.account.columns[at].1 == Some(role))
                .collect()
        };
        Ok((having(Role::Period), having(Role::Value)))
    }

    fn series_ends(&mut self, series: &Series, column: usize) -> Result<[Node; 2]> {
        let top = *series.heads.first().unwrap_or(&series.body[0]);
        let no_pair =
            || fault((top, column), "names no pair of nodes").settled_by(ImportOption::Roles);
        let names = series.ends(column).ok_or_else(no_pair)?;
        let [from, to] =
            names.map(|name| self.traffic.names.node(&name, || top.cell_place(column)));
        Ok([from?, to?])
    }
}

fn period_label(row: Row, columns: &[usize]) -> String {
    let cells = columns.iter().map(|&column| row.cell(column));
    let cells: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
    if cells.is_empty() {
        return row.place();
    }
    cells.join(" ")
}
