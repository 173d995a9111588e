//! Makes demands of a list's rows, once its columns have their roles.

use super::carried::Carried;
use super::recipe::Recipe;
use super::rows::{RowKind, Rows, of_kind};
use super::{Ends, Table, totals};
use crate::formats::import::table::Reader;
use crate::formats::import::table::account::places;
use crate::formats::import::table::label::is_total;
use crate::formats::import::table::periods::Periods;
use crate::formats::import::{ImportError, ImportOption, Node, Result, Role, Row, RowRole, limits};

impl Reader<'_, '_> {
    pub(super) fn add_demands(&mut self, table: &Table, ends: &Ends) -> Result<()> {
        let rows = self.sort_rows(table, ends)?;
        let records = of_kind(&rows, RowKind::Record);
        let nodes = self.nodes(table, ends, &rows)?;

        let recipe = Recipe::new(table, ends, &records, self)?;
        self.traffic.unit = recipe.unit().cloned();
        totals::check(&recipe, &rows, self.context)?;

        if table.has(Role::Period) || table.has(Role::PeriodValue) {
            self.add_periods(table, &recipe, &rows, &nodes)?;
        } else {
            for (&row, &ends) in records.iter().zip(&nodes) {
                for entry in recipe.entries(row, ends, &recipe.onward)? {
                    self.traffic.add(entry, || row.place())?;
                }
            }
        }

        self.remark_on(&records, &recipe);
        Ok(())
    }

    /// Names what the records hold that a user may not expect.
    fn remark_on(&mut self, records: &[Row], recipe: &Recipe) {
        let mut valueless = records.to_vec();
        valueless.retain(|&row| recipe.lacks_value(row));
        self.skip(&valueless, "for want of a value");

        if records.iter().any(|&row| recipe.has_two_heads(row)) {
            let text = "a pair with an arrow to both sides has its traffic in each direction";
            self.context.assume(None, text);
        }

        let names = &self.traffic.names;
        if let Some(node) = names.nodes().find(|&node| is_total(names.name(node))) {
            let name = names.quoted(node);
            let text = format!("{name} is read as a node; if its rows are subtotals, remove them");
            self.context.warnings.push(text);
        }
    }

    /// Gives each row its kind, and names those that are left out.
    fn sort_rows<'a>(&mut self, table: &Table<'a>, ends: &Ends) -> Result<Vec<(Row<'a>, RowKind)>> {
        let figures = table.indices(&[Role::Value, Role::PeriodValue, Role::Return, Role::Count]);
        let mut rows = Vec::new();
        for row in self.rows_in_service(table) {
            rows.push((row, table.kind(row, ends, figures.first().copied())));
        }

        let furniture = of_kind(&rows, RowKind::Furniture);
        self.account.mark(&furniture, RowRole::Skipped);
        self.skip(&of_kind(&rows, RowKind::Remark), "as titles or remarks");
        self.skip(&of_kind(&rows, RowKind::Total), "as totals");

        // A row from a node to itself makes no demand, so each node may have one.
        let records = of_kind(&rows, RowKind::Record);
        if let Some(row) = records.get(limits::DEMANDS + limits::NODES) {
            return Err(limits::too_many_demands(row.place()).into());
        } else if records.is_empty() {
            let cause = "the table has a header, but no demands";
            return Err(ImportError::new("", cause));
        }

        let last_figure = figures.into_iter().max().unwrap_or(ends.to);
        for row in records {
            table.check_width(row, last_figure)?;
        }
        Ok(rows)
    }

    /// The table's body. Rows that are marked as out of service stay in it
    /// unless the user says otherwise, and are named either way.
    fn rows_in_service<'a>(&mut self, table: &Table<'a>) -> Vec<Row<'a>> {
        let mut rows = table.body.to_vec();
        let inactive = table.inactive();
        if inactive.is_empty() {
            return rows;
        }

        let mut fate = "read like the others";
        if self.context.options.skip_inactive {
            fate = "left out";
            self.account.mark(&inactive, RowRole::Skipped);
            let find = |row: &Row| inactive.binary_search_by_key(&row.index(), |it| it.index());
            rows.retain(|row| find(row).is_err());
        }

        let places = places(&inactive);
        let text = format!("rows that are marked as out of service are {fate}: {places}");
        self.context.assume(ImportOption::SkipInactive, text);
        rows
    }

    /// The ends of each record.
    fn nodes(&mut self, table: &Table, ends: &Ends, rows: &Rows) -> Result<Vec<[Node; 2]>> {
        let carried = |column: usize, what| Carried {
            column,
            what,
            is_outer: column == ends.from.min(ends.to),
            may_recur: table.has(Role::Period),
        };
        let sources = carried(ends.from, "source").cells(rows, self.context)?;
        let targets = match ends.splitter {
            Some(_) => sources.clone(),
            None => carried(ends.to, "target").cells(rows, self.context)?,
        };

        let names = &mut self.traffic.names;
        let mut nodes = Vec::new();
        for (record, row) in of_kind(rows, RowKind::Record).into_iter().enumerate() {
            let [source, target] = ends.names(row, [sources[record], targets[record]])?;
            let from = names.node(source, || row.cell_place(ends.from))?;
            let to = names.node(target, || row.cell_place(ends.to))?;
            nodes.push([from, to]);
        }
        Ok(nodes)
    }

    /// Adds a series whose periods are labelled in the rows, in the header, or
    /// in both.
    fn add_periods(
        &mut self,
        table: &Table,
        recipe: &Recipe,
        rows: &Rows,
        nodes: &[[Node; 2]],
    ) -> Result<()> {
        let records = of_kind(rows, RowKind::Record);
        let (group_labels, groups) = self.group_by_period(table, rows)?;

        // Each group of rows has a period for each slice of the columns.
        let mut slices = vec![(String::new(), &recipe.onward[..])];
        if table.has(Role::PeriodValue) {
            let name = |slice: &[usize]| table.columns[slice[0]].name();
            slices = recipe.onward.chunks(1).map(|it| (name(it), it)).collect();
        }
        let mut labels = Vec::new();
        for group in &group_labels {
            for (slice, _) in &slices {
                labels.push(format!("{group} {slice}").trim().to_owned());
            }
        }

        let group_of = |period: usize| &groups[period / slices.len()];
        let chosen = self.add_series(labels, |period| {
            let (_, columns) = slices[period % slices.len()];
            let mut entries = Vec::new();
            for &record in group_of(period) {
                entries.extend(recipe.entries(records[record], nodes[record], columns)?);
            }
            Ok(entries)
        })?;

        // The dialog shows the rows of the other periods as left out.
        if let Some(period) = chosen {
            self.account.mark(&records, RowRole::Skipped);
            for &record in group_of(period) {
                self.account.mark(&[records[record]], RowRole::Data);
            }
        }
        Ok(())
    }

    /// The labels in the columns of periods, and the records that have each.
    fn group_by_period(
        &mut self,
        table: &Table,
        rows: &Rows,
    ) -> Result<(Vec<String>, Vec<Vec<usize>>)> {
        let mut columns = Vec::new();
        for column in table.indices(&[Role::Period]) {
            let carried = Carried {
                column,
                what: "period",
                is_outer: true,
                may_recur: true,
            };
            columns.push(carried.cells(rows, self.context)?);
        }

        let mut periods = Periods::default();
        let mut groups = Vec::new();
        for record in 0..of_kind(rows, RowKind::Record).len() {
            let label: Vec<&str> = columns.iter().map(|cells| cells[record]).collect();
            let group = periods.number(label.join(" "));
            groups.resize(periods.labels.len(), Vec::new());
            groups[group].push(record);
        }
        Ok((periods.labels, groups))
    }
}
