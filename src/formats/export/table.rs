//! Tables as CSV. A name that a spreadsheet would run as a formula gets an apostrophe in front.

use crate::circuits::Network;
use crate::formats::document::{DemandRecord, Document};
use crate::ring::{Direction, Edge, PerEdge};

/// The demands: `from`, `to` and `value`, then `pin`, `route`, `share` and `name` where any demand has one.
pub fn demands_csv(document: &Document) -> String {
    type Optional = (&'static str, fn(&DemandRecord) -> Option<String>);
    let optional: [Optional; 4] = [
        ("pin", |demand| {
            demand.pin.map(|pin| Direction::from(pin).name().to_owned())
        }),
        ("route", |demand| {
            demand
                .route
                .map(|route| Direction::from(route).name().to_owned())
        }),
        ("share", |demand| {
            demand.share.map(|share| share.to_string())
        }),
        ("name", |demand| demand.name.as_deref().map(guard)),
    ];
    let is_used =
        |(_, cell): &Optional| document.demands.iter().any(|demand| cell(demand).is_some());
    let used: Vec<Optional> = optional.into_iter().filter(is_used).collect();
    let value = document
        .unit
        .as_ref()
        .map_or("value".to_owned(), |unit| format!("value ({unit})"));
    let header: Vec<&str> = ["from", "to", &value]
        .into_iter()
        .chain(used.iter().map(|(name, _)| *name))
        .collect();
    let rows = document.demands.iter().map(|demand| {
        ends_and_value(demand, demand.value).chain(
            used.iter()
                .map(|(_, cell)| cell(demand).unwrap_or_default()),
        )
    });
    csv(&header, rows)
}

/// The edges with their capacities, base loads and widening costs: a ring's links table.
/// A link that is cut keeps its capacity.
pub fn links_csv(network: &Network) -> String {
    let ring = network.ring();
    let capacity = ring.installed_capacity();
    let base_load = |edge: Edge| match network {
        Network::Ring(_) => ring.base_load()[edge],
        Network::Circuits(cycle) => {
            let hop = cycle.hop(edge);
            cycle.circuits()[hop.circuit].base_load[hop.position]
        }
    };
    let figures = |edge| [capacity[edge], base_load(edge), ring.widening_cost()[edge]];
    let row = |edge| {
        ends(network, edge)
            .into_iter()
            .chain(figures(edge).map(|figure| figure.to_string()))
    };
    csv(
        &["from", "to", "capacity", "base_load", "cost"],
        network.edges().into_iter().map(row),
    )
}

/// Each of the document's demands with its route: a direction on a ring, a path on a cycle of circuits.
/// The values include the growth, so that they add up to the loads.
pub fn routes_csv(document: &Document, network: &Network, routes: &[Direction]) -> String {
    let way = |index: usize, route: Direction| match network {
        Network::Ring(_) => route.name().to_owned(),
        Network::Circuits(cycle) => {
            let names: Vec<&str> = cycle
                .path(index, route)
                .into_iter()
                .map(|node| network.name(node))
                .collect();
            guard(&names.join(" > "))
        }
    };
    let rows = document
        .demands
        .iter()
        .zip(routes)
        .enumerate()
        .map(|(index, (demand, &route))| {
            let name = guard(demand.name.as_deref().unwrap_or_default());
            ends_and_value(demand, network.demands()[index].value).chain([way(index, route), name])
        });
    csv(&["from", "to", "value", "route", "name"], rows)
}

/// Each physical edge with its load. `loads` are those of [`Network::ring`].
pub fn loads_csv(network: &Network, loads: &PerEdge) -> String {
    edge_loads(network, loads, None)
}

/// The same for a design, with the capacity that it has `added`. The usage is that after the upgrade.
pub fn design_loads_csv(network: &Network, loads: &PerEdge, added: &PerEdge) -> String {
    edge_loads(network, loads, Some(added))
}

fn edge_loads(network: &Network, loads: &PerEdge, added: Option<&PerEdge>) -> String {
    let row = |edge: Edge| {
        let load = loads[edge];
        let capacity = network.ring().capacity()[edge];
        let added = added.map(|added| added[edge]);
        let total = capacity + added.unwrap_or(0.0);
        let usage = if total > 0.0 {
            (load / total).to_string()
        } else {
            String::new()
        };
        let figures = [
            edge.direction.name().to_owned(),
            load.to_string(),
            capacity.to_string(),
            usage,
        ];
        ends(network, edge)
            .into_iter()
            .chain(figures)
            .chain(added.map(|added| added.to_string()))
    };
    let header = [
        "from",
        "to",
        "direction",
        "load",
        "capacity",
        "usage",
        "added",
    ];
    csv(
        &header[..header.len() - usize::from(added.is_none())],
        network.edges().into_iter().map(row),
    )
}

/// A cell of a table that the page shows.
#[cfg(all(feature = "wasm", feature = "import"))]
#[derive(Debug, serde::Deserialize)]
#[serde(untagged)]
pub(crate) enum TableCell {
    Figure(f64),
    Text(String),
}

/// Any table. A short row is filled up with empty cells.
#[cfg(all(feature = "wasm", feature = "import"))]
pub(crate) fn table_csv(head: &[String], rows: impl Iterator<Item = Vec<TableCell>>) -> String {
    let head: Vec<String> = head.iter().map(|title| guard(title)).collect();
    let cell = |cell| match cell {
        TableCell::Figure(figure) => figure.to_string(),
        TableCell::Text(text) => guard(&text),
    };
    let rows = rows.map(|row| {
        row.into_iter()
            .map(cell)
            .chain(std::iter::repeat(String::new()))
            .take(head.len())
    });
    csv(&head.iter().map(String::as_str).collect::<Vec<_>>(), rows)
}

fn ends_and_value(demand: &DemandRecord, value: f64) -> impl Iterator<Item = String> + use<> {
    [guard(&demand.from), guard(&demand.to), value.to_string()].into_iter()
}

fn ends(network: &Network, edge: Edge) -> [String; 2] {
    let (from, to) = network.ends(edge);
    [from, to].map(|node| guard(network.name(node)))
}

fn csv(header: &[&str], rows: impl Iterator<Item = impl IntoIterator<Item = String>>) -> String {
    let write = || -> Result<String, Box<dyn std::error::Error>> {
        let mut out = csv::Writer::from_writer(Vec::new());
        out.write_record(header)?;
        rows.into_iter().try_for_each(|row| out.write_record(row))?;
        Ok(String::from_utf8(out.into_inner()?)?)
    };
    write().expect("rows of text as wide as the header fit in memory")
}

/// Whether, past any apostrophes, the text begins as a formula or a comment does. Counting those
/// that are there already is what lets the reader take exactly one away.
pub fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@', '#', '\t', '\r', '\n', ' '])
}

fn guard(text: &str) -> String {
    if needs_guard(text) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}
