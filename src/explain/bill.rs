//! A design as a shopping list: a line for each link that buys modules, or else for each widened edge.

use serde::Serialize;

use crate::circuits::Network;
use crate::formats::document::Document;
use crate::methods::Design;
use crate::ring::Edge;
use crate::words::{figure, rounded_down, rounded_up};

/// What a design buys, in words.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bill {
    /// What to buy, in ring order.
    pub lines: Vec<BillLine>,
    /// The modules in all; and in a design that survives any single cut, the price of not doing so.
    pub notes: Vec<String>,
}

/// One purchase.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BillLine {
    /// The edge's place in [`Network::edges`]. For a link, that of the edge which needs most.
    pub edge: usize,
    /// `A → B` for an edge, and `A – B` for a link.
    pub name: String,
    /// That edge's capacity today.
    pub capacity: f64,
    /// The load that it is sized for.
    pub load: f64,
    /// The capacity that it gains.
    pub added: f64,
    /// The modules that add it, such as `2 × 100G`.
    pub modules: Option<String>,
    /// What that costs.
    pub cost: f64,
    /// In a design that survives any single cut, the link whose cut gives that load.
    pub sized_by: Option<String>,
}

impl Bill {
    /// The bill of a design for the network that `document` describes.
    pub fn of(document: &Document, network: &Network, design: &Design) -> Self {
        let ring = network.ring();
        let worst = |edge: Edge| {
            design
                .protection
                .as_ref()
                .map_or(0.0, |protection| protection.worst_loads[edge])
        };
        let load = |edge: Edge| design.run.loads[edge].max(worst(edge));
        let lack = |edge: Edge| load(edge) - ring.capacity()[edge];
        let for_edge = |edge: Edge| {
            let protection = design
                .protection
                .as_ref()
                .filter(|_| worst(edge) == load(edge));
            BillLine {
                edge: network.place(edge),
                name: network.edge_label(edge),
                capacity: ring.capacity()[edge],
                load: load(edge),
                added: design.widening[edge],
                modules: None,
                cost: design.widening[edge] * ring.widening_cost()[edge],
                sized_by: protection.map(|protection| {
                    link_name(network, protection.worst_cuts[edge.index(ring.n())])
                }),
            }
        };
        let for_link = |(link, counts): (usize, &Vec<u64>)| {
            let forward = Edge::at(link, ring.n());
            let cost: f64 = ring
                .modules()
                .iter()
                .zip(counts)
                .map(|(module, &count)| module.cost * count as f64)
                .sum();
            BillLine {
                name: link_name(network, link),
                modules: Some(document.purchase_name(counts)),
                cost: cost * ring.link_cost(link),
                ..for_edge(if lack(forward) >= lack(forward.twin()) {
                    forward
                } else {
                    forward.twin()
                })
            }
        };
        let mut lines: Vec<BillLine> = match &design.purchases {
            Some(purchases) => purchases.iter().enumerate().map(for_link).collect(),
            None => network.edges().into_iter().map(for_edge).collect(),
        };
        lines.retain(|line| line.added > 0.0);
        let order = design
            .purchases
            .as_ref()
            .filter(|_| lines.len() > 1)
            .map(|purchases| {
                let total = |module: usize| purchases.iter().map(|counts| counts[module]).sum();
                format!(
                    "To order: {}.",
                    document
                        .purchase_name(&(0..ring.modules().len()).map(total).collect::<Vec<_>>())
                )
            });
        Self {
            lines,
            notes: order.into_iter().chain(price_of_survival(design)).collect(),
        }
    }
}

impl Bill {
    /// The same, with one line for a link whose two edges are shown as one.
    pub(crate) fn as_shown(document: &Document, network: &Network, design: &Design) -> Self {
        let mut bill = Self::of(document, network, design);
        if network.is_paired() && design.purchases.is_none() {
            let ring = network.ring();
            bill.lines.retain(|line| line.edge < ring.n());
            for line in &mut bill.lines {
                line.name = link_name(network, line.edge);
                line.cost += line.added * ring.widening_cost().backward()[line.edge];
            }
        }
        bill
    }
}

fn link_name(network: &Network, link: usize) -> String {
    network.link_label(Edge::at(link, network.ring().n()))
}

fn price_of_survival(design: &Design) -> Option<String> {
    let protection = design.protection.as_ref().filter(|_| design.cost > 0.0)?;
    let without = protection.unprotected_cost;
    let more = design.cost - without;
    let [without, more] = match protection.unprotected_optimal {
        true => [figure(without), figure(more)],
        false => [
            format!("at most {}", figure(rounded_up(without, 4))),
            format!("at least {}", figure(rounded_down(more, 4))),
        ],
    };
    Some(format!(
        "Without surviving a cut it would cost {without}, so survival costs {more} more."
    ))
}
