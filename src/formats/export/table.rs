//! The ring's own tables, and those of a routing, as CSV.

use super::csv::{csv, guard, heading, tidy};
use crate::circuits::Network;
use crate::formats::document::{DemandRecord, Document, Route};
use crate::formats::grid::Grid;
use crate::formats::lightpaths;
use crate::ring::{Bond, Direction, Edge, InputError, PerEdge};

/// A column that a table has only if some demand fills it.
type Optional = (&'static str, fn(&DemandRecord, Grid) -> Option<String>);

const RULES: [Optional; 2] = [
    ("protection", |demand, _| {
        Some(demand.protection?.name().to_owned())
    }),
    ("max_length (km)", |demand, _| {
        Some(demand.max_length?.to_string())
    }),
];

const OPTIONAL: [Optional; 7] = [
    ("pin", |demand, _| demand.pin.map(route_name)),
    ("route", |demand, _| demand.route.map(route_name)),
    RULES[0],
    RULES[1],
    ("channel", |demand, grid| {
        Some(lightpaths::write(demand.channels.as_deref()?, grid))
    }),
    ("share", |demand, _| Some(demand.share?.to_string())),
    ("name", |demand, _| demand.name.as_deref().map(guard)),
];

fn columns_in_use(document: &Document, columns: &[Optional]) -> Vec<Optional> {
    let grid = Grid::of(document);
    let is_used = |(_, cell): &Optional| document.demands.iter().any(|it| cell(it, grid).is_some());
    columns.iter().copied().filter(is_used).collect()
}

fn route_name(route: Route) -> String {
    Direction::from(route).name().to_owned()
}

/// The demands: `from`, `to` and `value`, then each other key of a demand that
/// any of them has.
pub fn demands_csv(document: &Document) -> String {
    let used = columns_in_use(document, &OPTIONAL);

    let mut header = ends_heading();
    header.push(heading("value", document.unit.as_deref()));
    header.extend(used.iter().map(|&(title, _)| title.to_owned()));

    let row = |demand: &DemandRecord| {
        let mut cells = vec![
            guard(&demand.from),
            guard(&demand.to),
            demand.value.to_string(),
        ];
        cells.extend(
            used.iter()
                .map(|(_, cell)| cell(demand, Grid::of(document)).unwrap_or_default()),
        );
        cells
    };
    csv(&header, document.demands.iter().map(row))
}

/// The edges with their capacities, base loads and widening costs: a ring's
/// links table. A link that is cut keeps its capacity. [`capacities_csv`] also
/// gives the unit.
pub fn links_csv(network: &Network) -> String {
    edge_figures(network, None)
}

/// A document's links table, in its unit.
///
/// # Errors
/// When the document is invalid.
pub fn capacities_csv(document: &Document) -> Result<String, InputError> {
    Ok(edge_figures(&document.network()?, document.unit.as_deref()))
}

fn edge_figures(network: &Network, unit: Option<&str>) -> String {
    let mut header = ends_heading();
    header.extend([
        heading("capacity", unit),
        heading("base_load", unit),
        "cost".to_owned(),
    ]);

    let lengths = network
        .ring()
        .rules()
        .and_then(|rules| rules.length.as_ref());
    header.extend(lengths.map(|_| "length (km)".to_owned()));

    let capacity = network.ring().installed_capacity();
    let row = |edge: Edge| {
        let cost = network.ring().widening_cost()[edge];
        let figures = [capacity[edge], network.own_base_load(edge), cost];
        let mut cells = ends(network, edge);
        cells.extend(figures.map(|figure| figure.to_string()));
        cells.extend(lengths.map(|lengths| lengths[edge.link].to_string()));
        cells
    };
    csv(&header, network.edges().into_iter().map(row))
}

/// Each of the document's demands with its route: a direction on a ring, a path
/// on a cycle of circuits. The values include the growth, so that they add up
/// to the loads.
pub fn routes_csv(document: &Document, network: &Network, routes: &[Direction]) -> String {
    demand_routes(document, network, routes.iter().copied().map(Some))
}

/// The same, where a demand without a route is written as `lost`, and one that
/// a backup has brought to its own source as `local`.
pub(crate) fn demand_routes(
    document: &Document,
    network: &Network,
    routes: impl Iterator<Item = Option<Direction>>,
) -> String {
    let mut header = ends_heading();
    header.push(heading("value", document.unit.as_deref()));
    header.extend(["route", "name"].map(String::from));

    // With its rules the table reads back as the same demands.
    let rules = columns_in_use(document, &RULES);
    header.extend(rules.iter().map(|&(title, _)| title.to_owned()));
    let has_blocks = document.blocked.is_some();
    header.extend(has_blocks.then(|| "instance".to_owned()));

    let backups = |demand: usize| network.ring().backups_of(demand);
    let has_backups = (0..document.demands.len()).any(|demand| !backups(demand).is_empty());
    header.extend(has_backups.then(|| "taken over by".to_owned()));

    let way = |demand: usize, route: Option<Direction>| match (network, route) {
        (_, None) => "lost".to_owned(),
        (Network::Ring(ring), _) if ring.is_local(demand) => "local".to_owned(),
        (Network::Ring(ring), _) if ring.bond(demand) == Some(Bond::Doubled) => "both".to_owned(),
        (Network::Ring(_), Some(route)) => route.name().to_owned(),
        (Network::Circuits(_), Some(route)) => {
            let stops = network.stops(demand, route).into_iter();
            guard(
                &stops
                    .map(|node| network.name(node))
                    .collect::<Vec<_>>()
                    .join(" > "),
            )
        }
    };
    let row = |(index, (demand, route)): (usize, (&DemandRecord, Option<Direction>))| {
        let mut cells = vec![
            guard(&demand.from),
            guard(&demand.to),
            tidy(demand.value * document.growth.unwrap_or(1.0)).to_string(),
            way(index, route),
            guard(demand.name.as_deref().unwrap_or_default()),
        ];
        cells.extend(
            rules
                .iter()
                .map(|(_, cell)| cell(demand, Grid::of(document)).unwrap_or_default()),
        );
        if has_blocks {
            let instance = route.and_then(|route| network.ring().instance(index, route));
            cells.push(instance.map_or(String::new(), |place| (place + 1).to_string()));
        }
        if has_backups {
            let names: Vec<&str> = backups(index).iter().map(|&it| network.name(it)).collect();
            cells.push(guard(&names.join(", ")));
        }
        cells
    };
    csv(
        &header,
        document.demands.iter().zip(routes).enumerate().map(row),
    )
}

/// Each physical edge with its load. `loads` are those of [`Network::ring`].
pub fn loads_csv(network: &Network, loads: &PerEdge) -> String {
    edge_loads(network, loads, None, None)
}

/// The same for a design, with the capacity that it has `added`. The usage is
/// that after the upgrade.
pub fn design_loads_csv(network: &Network, loads: &PerEdge, added: &PerEdge) -> String {
    edge_loads(network, loads, Some(added), None)
}

pub(crate) fn edge_loads(
    network: &Network,
    loads: &PerEdge,
    added: Option<&PerEdge>,
    unit: Option<&str>,
) -> String {
    let mut header = ends_heading();
    header.push("direction".to_owned());
    header.extend([
        heading("load", unit),
        heading("capacity", unit),
        "usage".to_owned(),
    ]);
    header.extend(added.map(|_| heading("added", unit)));

    let figure = |value: f64| tidy(value).to_string();
    let row = |edge: Edge| {
        let capacity = network.ring().capacity()[edge];
        let added = added.map(|added| added[edge]);
        let total = capacity + added.unwrap_or(0.0);
        let usage = (total > 0.0).then(|| figure(loads[edge] / total));

        let mut cells = ends(network, edge);
        cells.push(edge.direction.name().to_owned());
        cells.extend([
            figure(loads[edge]),
            figure(capacity),
            usage.unwrap_or_default(),
        ]);
        cells.extend(added.map(figure));
        cells
    };
    csv(&header, network.edges().into_iter().map(row))
}

fn ends_heading() -> Vec<String> {
    vec!["from".to_owned(), "to".to_owned()]
}

fn ends(network: &Network, edge: Edge) -> Vec<String> {
    let (from, to) = network.ends(edge);
    vec![guard(network.name(from)), guard(network.name(to))]
}
