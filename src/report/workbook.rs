//! The report's tables as one xlsx workbook, with numbers as numbers and frozen
//! headings.

use std::collections::HashSet;

use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use serde_json::Value;

use super::channels::chart_table;
use super::tables::{Cell, Row, Table};
use crate::formats::document::Document;
use crate::formats::export::csv::{tidy, tidy_difference};
use crate::formats::grid::Grid;
use crate::formats::lightpaths;
use crate::formats::workbook::{self as layout, Column};
use crate::ring::{Direction, InputError, Lengths};
use crate::study::delay;
use crate::study::dossier::Dossier;
use crate::words::name;

/// A sheet has this many rows, the headings among them.
const MOST_ROWS: usize = 1 << 20;
/// A longer path is written with a gap in its middle, or the sheet would grow
/// with demands times nodes.
const MOST_STOPS: usize = 64;
/// A column is as wide as its first rows need, within these numbers of letters.
const WIDTHS: [usize; 2] = [9, 60];
const MEASURED_ROWS: usize = 200;

pub fn write(dossier: &Dossier, date: Option<&str>) -> Result<Vec<u8>, InputError> {
    let mut sheets = vec![
        ("Summary", summary(dossier, date)),
        (layout::DEMANDS, demands(dossier)),
        (layout::LINKS, links(dossier)),
    ];
    if !dossier.is_of_channels() {
        sheets.extend(routing_sheets(dossier));
    }
    if let Some(Ok(channels)) = &dossier.channels {
        sheets.push(("Channels", dossier.service_table(channels)));
        sheets.push(("Channel chart", chart_table(dossier.study, channels)));
    }
    if let Some(Ok(changes)) = &dossier.changes {
        sheets.push(("Changes", dossier.change_table(changes)));
    }
    sheets.retain(|(name, table)| table.length > 0 || *name == layout::DEMANDS);
    sheets.push((layout::RING, other_keys(dossier.study.document())));

    if let Some((name, _)) = sheets.iter().find(|(_, table)| table.length >= MOST_ROWS) {
        let cause =
            format!("the sheet {name} would pass the limit of 1,048,575 rows; export CSV instead");
        return Err(InputError::new("workbook", cause));
    }
    save(&sheets, date).map_err(|error| InputError::new("workbook", error.to_string()))
}

fn routing_sheets<'a>(dossier: &'a Dossier) -> Vec<(&'static str, Table<'a>)> {
    let mut sheets = vec![
        ("Failures", dossier.failure_table()),
        ("Instances", dossier.instance_table()),
        ("Moves", dossier.move_table(&dossier.state.moves)),
    ];
    if let Some(moves) = &dossier.moves {
        sheets.push(("Fewest moves", dossier.move_table(&moves.advice.moves)));
    }
    if let Some(upgrade) = &dossier.upgrade
        && !upgrade.bill.lines.is_empty()
    {
        sheets.push(("Purchases", dossier.purchase_table(upgrade)));
    }
    sheets
}

fn save(sheets: &[(&str, Table)], date: Option<&str>) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    // The same report makes the same bytes, so the file's own date is the report's
    // and not the clock's.
    let created = date.and_then(|date| ExcelDateTime::parse_from_str(date).ok());
    let created = created.map_or_else(|| ExcelDateTime::from_ymd(2000, 1, 1), Ok)?;
    workbook.set_properties(&DocProperties::new().set_creation_datetime(&created));

    let bold = Format::new().set_bold();
    let percentage = Format::new().set_num_format("0.0%");
    for (name, table) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name)?;
        sheet.set_freeze_panes(1, 0)?;
        sheet.write_row_with_format(0, 0, &table.headings, &bold)?;
        for (column, width) in (0..).zip(widths(table)) {
            sheet.set_column_width(column, width as f64)?;
        }

        for (line, place) in (1..).zip(0..table.length) {
            for (column, cell) in (0..).zip((table.row)(place).cells) {
                match cell {
                    Cell::Text(text) => sheet.write_string(line, column, text)?,
                    Cell::Figure(figure) => sheet.write_number(line, column, figure)?,
                    Cell::Part(part) => {
                        sheet.write_number_with_format(line, column, tidy(part), &percentage)?
                    }
                    Cell::Empty => sheet,
                };
            }
        }
    }
    workbook.save_to_buffer()
}

fn widths(table: &Table) -> Vec<usize> {
    let mut letters: Vec<usize> = table
        .headings
        .iter()
        .map(|title| title.chars().count())
        .collect();
    for row in (0..table.length.min(MEASURED_ROWS)).map(&table.row) {
        for (most, cell) in letters.iter_mut().zip(row.cells) {
            if let Cell::Text(text) = cell {
                *most = text.chars().count().max(*most);
            }
        }
    }
    letters
        .into_iter()
        .map(|letters| (letters + 2).clamp(WIDTHS[0], WIDTHS[1]))
        .collect()
}

/// A table whose rows are all at hand.
fn listed<'a>(headings: [&str; 2], rows: Vec<Vec<Cell>>) -> Table<'a> {
    let headings = headings.map(String::from).to_vec();
    Table::new(headings, rows.len(), move |place| {
        rows[place].clone().into()
    })
}

fn summary<'a>(dossier: &Dossier, date: Option<&str>) -> Table<'a> {
    let document = dossier.study.document();
    let mut rows = Vec::new();
    let mut add = |what: &str, cell: Cell| rows.push(vec![Cell::text(what), cell]);

    let title = document.name.as_deref().unwrap_or("Ring");
    add("Ring", Cell::text(&name(title)));
    if let Some(date) = date {
        add("Date", Cell::text(date));
    }

    if !dossier.is_of_channels() {
        summarise_routing(dossier, &mut add);
    }
    match &dossier.channels {
        Some(Ok(channels)) => {
            let said = dossier.study.channel_verdict(channels);
            for sentence in [vec![said.lead, said.standing], said.shortage, said.notes].concat() {
                add("Channels", Cell::Text(sentence));
            }
        }
        Some(Err(error)) => add("Channels", Cell::text(&name(&error.to_string()))),
        None => {}
    }

    for what_if in document.what_ifs() {
        add("What if", Cell::Text(what_if));
    }
    for assumption in &dossier.assumptions {
        add("Assumption", Cell::text(assumption));
    }
    listed(["What", "Value"], rows)
}

fn summarise_routing(dossier: &Dossier, add: &mut dyn FnMut(&str, Cell)) {
    let Dossier { verdict, state, .. } = dossier;
    add(
        "Verdict",
        Cell::text(format!("{} {}", verdict.lead, verdict.detail).trim_end()),
    );
    if let Some(loss) = &verdict.loss {
        add("Lost", Cell::text(loss));
    }
    for reading in [&verdict.today, &verdict.best]
        .into_iter()
        .chain(&verdict.worst_cut)
    {
        add(&reading.name, Cell::Part(reading.alpha));
    }
    add("Proof", Cell::text(&verdict.standing));
    add("On show", Cell::text(&state.title));
    add("Its busiest edge", Cell::Part(state.alpha));
    add("Failures", Cell::text(&dossier.failures.summary));
    add("Growth", Cell::text(&dossier.headroom));
}

/// Each demand as it was given, which reads back, and then how it fares.
fn demands<'a>(dossier: &'a Dossier) -> Table<'a> {
    let document = dossier.study.document();
    let columns = columns_in_use(document);

    let mut titles: Vec<&str> = columns.iter().map(|&(_, title)| title).collect();
    if document.growth.is_some() {
        titles.push("With growth*");
    }
    if !dossier.is_of_channels() {
        titles.extend(["Goes", "Hops", "Path"]);
        if document.length.is_some() {
            titles.extend(["km", "ms"]);
        }
        if document.blocked.is_some() {
            titles.push("Instance");
        }
    }

    let lengths = dossier.state.lengths();
    let row = move |demand: usize| {
        let mut cells = given_cells(document, demand, &columns);
        if document.growth.is_some() {
            cells.push(Cell::Figure(tidy(dossier.study.traffic(demand))));
        }
        if !dossier.is_of_channels() {
            cells.extend(route_cells(dossier, demand, &lengths));
        }
        Row::from(cells)
    };
    Table::new(dossier.headings(&titles), document.demands.len(), row)
}

/// The first three columns are always there, and another only if some demand
/// fills it.
fn columns_in_use(document: &Document) -> Vec<Column> {
    let mut keys: HashSet<&str> = HashSet::from(["from", "to", "value"]);
    for demand in &document.demands {
        let record = serde_json::to_value(demand).unwrap_or_default();
        for (key, _) in layout::DEMAND_COLUMNS {
            if record.get(key).is_some() {
                keys.insert(key);
            }
        }
    }

    let mut columns = layout::DEMAND_COLUMNS.to_vec();
    columns.retain(|(key, _)| keys.contains(key));
    columns
}

/// A demand's keys go by way of JSON, so that a new one needs only its column.
fn given_cells(document: &Document, demand: usize, columns: &[Column]) -> Vec<Cell> {
    let demand = &document.demands[demand];
    let record = serde_json::to_value(demand).unwrap_or_default();
    let cell = |(key, _): &Column| match &record[key] {
        Value::String(text) => Cell::Text(layout::encode(text)),
        Value::Array(_) => {
            let lit = demand.channels.as_deref().unwrap_or_default();
            Cell::Text(lightpaths::write(lit, Grid::of(document)))
        }
        other => other.as_f64().map_or(Cell::Empty, Cell::Figure),
    };
    columns.iter().map(cell).collect()
}

fn route_cells(dossier: &Dossier, demand: usize, lengths: &Lengths) -> Vec<Cell> {
    let state = &dossier.state;
    let is_local = state.network.ring().is_local(demand);
    let Some(route) = state.route(demand).filter(|_| !is_local) else {
        return vec![Cell::text(state.way(demand))];
    };

    let mut cells = Vec::from(path(dossier, demand, route));
    if let Some(km) = lengths.side(&state.network.demands()[demand], route) {
        cells.push(Cell::Figure(tidy(km)));
        cells.push(Cell::Figure(tidy(delay(km))));
    }
    if let Some(instance) = state.instance(demand) {
        cells.push(Cell::count(instance + 1));
    }
    cells
}

/// A route's direction, its number of hops, and its stops.
fn path(dossier: &Dossier, demand: usize, route: Direction) -> [Cell; 3] {
    let network = &dossier.state.network;
    let stops = network.stops(demand, route);
    let names = |stops: &[crate::Node]| {
        let names: Vec<String> = stops.iter().map(|&node| network.node_label(node)).collect();
        names.join(" → ")
    };
    let written = match stops.len() {
        ..=MOST_STOPS => names(&stops),
        length => format!(
            "{} → … → {}",
            names(&stops[..2]),
            names(&stops[length - 2..])
        ),
    };
    [
        Cell::text(dossier.state.way(demand)),
        Cell::count(stops.len() - 1),
        Cell::Text(written),
    ]
}

fn links<'a>(dossier: &'a Dossier) -> Table<'a> {
    let state = &dossier.state;

    // The study's own network has dropped the base load that a cut loses.
    let own = dossier.study.document().without_demands().network();
    let own = own.unwrap_or_else(|_| dossier.study.network().clone());
    let edges = own.edges();
    let installed = own.ring().installed_capacity();
    let lengths = own.ring().rules().and_then(|rules| rules.length.clone());

    let mut titles = vec!["From", "To", "Direction"];
    titles.extend(layout::EDGE_COLUMNS.map(|(_, title)| title));
    if lengths.is_some() {
        titles.push(layout::LENGTH_COLUMN.1);
    }
    if state.added.is_some() {
        titles.push("Added*");
    }
    if !dossier.is_of_channels() {
        titles.extend(["Load*", "Spare*", "Use"]);
    }

    Table::new(dossier.headings(&titles), edges.len(), move |place| {
        let edge = edges[place];
        let (from, to) = own.ends(edge);
        let mut cells = vec![
            Cell::Text(layout::encode(own.name(from))),
            Cell::Text(layout::encode(own.name(to))),
            Cell::text(edge.direction.name()),
            Cell::Figure(installed[edge]),
            Cell::Figure(own.own_base_load(edge)),
            Cell::Figure(own.ring().widening_cost()[edge]),
        ];

        if let Some(lengths) = &lengths {
            cells.push(Cell::Figure(lengths[edge.link]));
        }
        if let Some(added) = &state.added {
            let upgraded = installed[edge] + added[edge];
            cells.push(Cell::Figure(tidy_difference(upgraded, installed[edge])));
        }
        if !dossier.is_of_channels() {
            cells.extend(dossier.load_cells(edge));
        }
        Row::from(cells)
    })
}

/// The keys of the instance file that the other two sheets do not hold.
fn other_keys<'a>(document: &Document) -> Table<'a> {
    let cell = |value: &Value| match value {
        // A name such as 12 must not come back as a number.
        Value::String(text) if serde_json::from_str::<Value>(text).is_ok() => {
            Cell::Text(layout::quote(text))
        }
        Value::String(text) => Cell::Text(layout::encode(text)),
        Value::Number(number) => number.as_f64().map_or(Cell::Empty, Cell::Figure),
        other => Cell::Text(layout::nested(other)),
    };

    let mut rows = vec![layout::MARK.map(Cell::text).to_vec()];
    let head = serde_json::to_value(document.without_demands()).unwrap_or_default();
    for (key, value) in head.as_object().into_iter().flatten() {
        let is_elsewhere = layout::EDGE_COLUMNS
            .iter()
            .any(|&(edge_key, _)| edge_key == key);
        if is_elsewhere || ["demands", "format", layout::LENGTH_COLUMN.0].contains(&key.as_str()) {
            continue;
        }
        let mut cells = vec![Cell::text(key)];
        match value
            .as_array()
            .filter(|_| layout::LIST_KEYS.contains(&key.as_str()))
        {
            Some(entries) => cells.extend(entries.iter().map(cell)),
            None => cells.push(cell(value)),
        }
        rows.push(cells);
    }
    listed(["Key of the instance file", "Value"], rows)
}
