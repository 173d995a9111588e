//! A design as a shopping list: a line for each link that buys modules, or else
//! for each widened edge.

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
    /// The modules in all; and in a design that survives any single cut, the
    /// price of not doing so.
    pub notes: Vec<String>,
}

/// One purchase.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BillLine {
    /// The edge's place in [`Network::edges`]. For a link, that of the edge
    /// which needs most.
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
    /// In a design that survives any single cut, the link whose cut gives that
    /// load.
    pub sized_by: Option<String>,
}

impl Bill {
    /// The bill of a design for the network that `document` describes.
    pub fn of(document: &Document, network: &Network, design: &Design) -> Self {
        let mut lines = Vec::new();
        if let Some(purchases) = &design.purchases {
            for (link, counts) in purchases.iter().enumerate() {
                lines.push(BillLine {
                    modules: Some(document.purchase_name(counts)),
                    ..link_line(network, design, link, counts)
                });
            }
        } else {
            for edge in network.edges() {
                lines.push(edge_line(network, design, edge));
            }
        }
        lines.retain(|line| line.added > 0.0);

        // A single line is its own total.
        let mut notes = Vec::new();
        if let Some(purchases) = &design.purchases
            && lines.len() > 1
        {
            let totals = totals(purchases, network.ring().modules().len());
            notes.push(format!("To order: {}.", document.purchase_name(&totals)));
        }
        notes.extend(price_of_survival(design));

        Self { lines, notes }
    }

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

/// The load that an edge is sized for: its own, or the worst that a cut gives
/// it.
fn sizing_load(design: &Design, edge: Edge) -> f64 {
    let after_cut = match &design.protection {
        Some(protection) => protection.worst_loads[edge],
        None => 0.0,
    };
    design.run.loads[edge].max(after_cut)
}

fn edge_line(network: &Network, design: &Design, edge: Edge) -> BillLine {
    let ring = network.ring();
    let load = sizing_load(design, edge);

    // With pins, the intact ring may ask more of it than any cut does.
    let mut sized_by = None;
    if let Some(protection) = &design.protection
        && protection.worst_loads[edge] == load
    {
        let cut = protection.worst_cuts[edge.index(ring.n())];
        sized_by = Some(link_name(network, cut));
    }

    BillLine {
        edge: network.place(edge),
        name: network.edge_label(edge),
        capacity: ring.capacity()[edge],
        load,
        added: design.widening[edge],
        modules: None,
        cost: design.widening[edge] * ring.widening_cost()[edge],
        sized_by,
    }
}

/// The line of a link that buys so many of each module.
fn link_line(network: &Network, design: &Design, link: usize, counts: &[u64]) -> BillLine {
    let ring = network.ring();

    // A module widens both edges, so the one that lacks more decides.
    let lack = |edge: Edge| sizing_load(design, edge) - ring.capacity()[edge];
    let forward = Edge::at(link, ring.n());
    let neediest = if lack(forward) >= lack(forward.twin()) {
        forward
    } else {
        forward.twin()
    };

    let mut cost = 0.0;
    for (module, &count) in ring.modules().iter().zip(counts) {
        cost += module.cost * count as f64;
    }

    BillLine {
        name: link_name(network, link),
        cost: cost * ring.link_cost(link),
        ..edge_line(network, design, neediest)
    }
}

/// How many of each of the `modules` all links buy together.
fn totals(purchases: &[Vec<u64>], modules: usize) -> Vec<u64> {
    let mut totals = vec![0; modules];
    for counts in purchases {
        for (total, count) in totals.iter_mut().zip(counts) {
            *total += count;
        }
    }
    totals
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
