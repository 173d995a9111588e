//! Reads back the workbook that a report writes, with whatever was typed into
//! the ring's own columns since.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::cells::grid::{Grid, Row};
use super::outcome::{ImportError, Result};
use crate::circuits::Network;
use crate::formats::document::{DemandRecord, Document, EdgeFigures, Figures};
use crate::formats::figure::read_typed;
use crate::formats::{lightpaths, workbook as layout};
use crate::ring::{Edge, PerEdge};

/// The ring that these sheets hold, if they are those of a report.
pub fn read(sheets: &[Grid]) -> Option<Result<Document>> {
    let is_mark = |row: Row| [row.cell(0), row.cell(1)] == layout::MARK;
    let keys = named(sheets, layout::RING).ok()?;
    keys.rows().any(is_mark).then(|| document(keys, sheets))
}

fn document(keys: &Grid, sheets: &[Grid]) -> Result<Document> {
    let mut document = other_keys(keys)?;
    read_edges(named(sheets, layout::LINKS)?, &mut document)?;
    document.demands = demands(named(sheets, layout::DEMANDS)?, &document)?;
    Ok(document)
}

fn named<'a>(sheets: &'a [Grid], name: &str) -> Result<&'a Grid> {
    let sheet = sheets.iter().find(|sheet| sheet.name() == Some(name));
    sheet.ok_or_else(|| {
        ImportError::new(
            "",
            format!("this report's workbook has lost its sheet {name}"),
        )
    })
}

/// The rows under the headings that hold anything.
fn body(sheet: &Grid) -> impl Iterator<Item = Row<'_>> {
    sheet
        .rows()
        .skip(1)
        .filter(|row| row.filled().next().is_some())
}

/// The column with this title, whatever unit follows it.
fn column(sheet: &Grid, title: &str) -> Option<usize> {
    let title = title.trim_end_matches('*');
    let is_it = |cell: &str| {
        cell.strip_prefix(title)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(" ("))
    };
    sheet.rows().next()?.cells_from(0).position(is_it)
}

fn needed_column(sheet: &Grid, title: &str) -> Result<usize> {
    column(sheet, title).ok_or_else(|| {
        let cause = format!("it has lost its column {}", title.trim_end_matches('*'));
        ImportError::new(format!("sheet {}", sheet.name().unwrap_or_default()), cause)
    })
}

fn figure(row: Row, column: usize, unit: Option<&str>) -> Result<f64> {
    let cell = row.cell(column);
    let plain = serde_json::from_str::<f64>(cell)
        .ok()
        .filter(|figure| *figure >= 0.0);
    plain
        .map_or_else(|| read_typed(cell, unit), Ok)
        .map_err(|cause| ImportError::new(row.cell_place(column), cause.trim_end_matches('.')))
}

fn lit_channels(row: Row, column: usize, document: &Document) -> Result<Value> {
    let channels = crate::formats::grid::Grid::of(document);
    let lit = lightpaths::read(row.cell(column), |label| channels.channel(label));
    lit.and_then(|lit| serde_json::to_value(lit).ok())
        .ok_or_else(|| {
            let [a, b, c] = [1, 2, 5].map(|channel| channels.label(channel));
            let cause = format!("this is no list of channels from {a} on, such as {a}, {b}, {c}");
            ImportError::new(row.cell_place(column), cause)
        })
}

fn other_keys(sheet: &Grid) -> Result<Document> {
    let value = |cell: &str| serde_json::from_str(cell).unwrap_or_else(|_| Value::from(cell));
    let mut keys = Map::new();
    keys.insert("demands".to_owned(), Value::Array(Vec::new()));
    for row in body(sheet).filter(|row| row.cell(0) != layout::MARK[0]) {
        let key = row.cell(0);
        let held = match layout::LIST_KEYS.contains(&key) {
            true => row.filled().skip(1).map(value).collect(),
            false => value(row.cell(1)),
        };
        keys.insert(key.to_owned(), held);
    }

    let place = format!("sheet {}", layout::RING);
    let parsed = crate::formats::json::parse(&Value::Object(keys).to_string())
        .map_err(|error| ImportError::new(&place, error.to_string()))?;
    match parsed.warnings.first() {
        Some(warning) => Err(ImportError::new(&place, warning)),
        None => Ok(parsed.document),
    }
}

/// The rows may have been sorted, so each is found by its ends and its
/// direction.
fn read_edges(sheet: &Grid, document: &mut Document) -> Result<()> {
    if document.circuits.is_none() {
        document.capacity = Some(EdgeFigures::All(0.0));
    }
    let network = document.network()?;
    let mut unread: HashMap<[String; 3], Edge> = HashMap::new();
    for edge in network.edges() {
        let (from, to) = network.ends(edge);
        let place = [network.name(from), network.name(to), edge.direction.name()];
        unread.insert(place.map(String::from), edge);
    }

    let [from, to, direction] =
        ["From", "To", "Direction"].map(|title| needed_column(sheet, title));
    let place_columns = [from?, to?, direction?];
    let [capacity, base, cost] = layout::EDGE_COLUMNS.map(|(_, title)| needed_column(sheet, title));
    let figure_columns = [capacity?, base?, cost?];

    let mut figures = figure_columns.map(|_| PerEdge::uniform(network.ring().n(), 0.0));
    let length_column = column(sheet, layout::LENGTH_COLUMN.1);
    let mut lengths = vec![None; network.ring().n()];
    for row in body(sheet) {
        let place = place_columns.map(|column| layout::decode(row.cell(column)));
        let Some(edge) = unread.remove(&place) else {
            let cause = "this is no edge of the ring on the sheet Ring, or it stands here twice";
            return Err(ImportError::new(row.place(), cause));
        };
        for (figures, column) in figures.iter_mut().zip(figure_columns) {
            figures[edge] = figure(row, column, document.unit.as_deref())?;
        }
        if let Some(column) = length_column {
            let length = figure(row, column, None)?;
            if *lengths[edge.link].get_or_insert(length) != length {
                let cause = "the two directions of this link have different lengths";
                return Err(ImportError::new(row.cell_place(column), cause));
            }
        }
    }

    if let Some(&edge) = unread
        .values()
        .min_by_key(|edge| edge.index(network.ring().n()))
    {
        let cause = format!("it has no row for the edge {}", network.edge_name(edge));
        return Err(ImportError::new(format!("sheet {}", layout::LINKS), cause));
    }
    write_edges(&network, &figures, document);
    let lengths: Option<Vec<f64>> = lengths.into_iter().collect();
    document.length = lengths.as_deref().map(Figures::shortest);
    Ok(())
}

fn write_edges(network: &Network, [capacity, base, cost]: &[PerEdge; 3], document: &mut Document) {
    let Network::Circuits(cycle) = network else {
        let unless = |figures: &PerEdge, default| {
            Some(figures.into()).filter(|all| *all != EdgeFigures::All(default))
        };
        document.capacity = Some(capacity.into());
        document.base_load = unless(base, 0.0);
        document.widening_cost = unless(cost, 1.0);
        return;
    };

    let [capacity, base, cost] = [capacity, base, cost].map(|figures| cycle.by_circuit(figures));
    let unless = |list: &[f64], default| {
        Some(Figures::shortest(list)).filter(|all| *all != Figures::All(default))
    };
    for (place, circuit) in document.circuits.iter_mut().flatten().enumerate() {
        circuit.capacity = Figures::shortest(&capacity[place]);
        circuit.base_load = unless(&base[place], 0.0);
        circuit.widening_cost = unless(&cost[place], 1.0);
    }
}

fn demands(sheet: &Grid, document: &Document) -> Result<Vec<DemandRecord>> {
    let mut columns = Vec::new();
    for (key, title) in layout::DEMAND_COLUMNS {
        match key {
            "from" | "to" | "value" => columns.push((key, needed_column(sheet, title)?)),
            _ => columns.extend(column(sheet, title).map(|column| (key, column))),
        }
    }

    let network = document.network()?;
    let nodes: std::collections::HashSet<&String> = network.names().iter().collect();
    let mut demands = Vec::new();
    for row in body(sheet) {
        let mut keys = Map::new();
        for &(key, column) in columns
            .iter()
            .filter(|&&(_, column)| !row.cell(column).is_empty())
        {
            let held = match layout::FIGURE_KEYS.contains(&key) {
                true => Value::from(figure(
                    row,
                    column,
                    document.unit.as_deref().filter(|_| key == "value"),
                )?),
                false if key == "channels" => lit_channels(row, column, document)?,
                false => Value::from(layout::decode(row.cell(column))),
            };
            keys.insert(key.to_owned(), held);
        }

        let demand: DemandRecord = crate::formats::json::read(&Value::Object(keys).to_string())
            .map_err(|error| ImportError::new(row.place(), error.to_string()))?;
        if let Some(unknown) = [&demand.from, &demand.to]
            .into_iter()
            .find(|end| !nodes.contains(end))
        {
            return Err(ImportError::new(
                row.place(),
                format!("there is no node named {unknown:?}"),
            ));
        }
        demands.push(demand);
    }
    Ok(demands)
}
