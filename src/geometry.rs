//! Where the nodes and edges of a network stand, as turns round the circle. The
//! page and the report draw from this.

use serde::Serialize;

use crate::circuits::{Cycle, Hop, Network};
use crate::formats::document::Route;
use crate::ring::{Edge, Instance};

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ShapeNode {
    pub name: String,
    /// From 0 at the top, clockwise, to 1.
    pub turn: f64,
    /// The arc that it stands on, unless it is a node of the ring itself.
    pub arc: Option<Route>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct ShapeEdge {
    pub from: usize,
    pub to: usize,
    pub route: Route,
    pub link: usize,
    /// The turns between which it lies; `start < end` in both directions.
    pub start: f64,
    pub end: f64,
    /// 0 while it is cut.
    pub capacity: f64,
    pub cut: bool,
    /// The load that the input gives it.
    pub base: f64,
    /// The base load together with the forced stretches of a cycle's demands.
    pub forced: f64,
    pub cost: f64,
}

/// The physical nodes, and the physical edges in the order of
/// [`Network::edges`].
pub fn lay_out(network: &Network) -> (Vec<ShapeNode>, Vec<ShapeEdge>) {
    match network {
        Network::Ring(ring) => (ring_nodes(ring), ring_edges(ring)),
        Network::Circuits(cycle) => {
            let edges = cycle_edges(cycle);
            (cycle_nodes(cycle, &edges), edges)
        }
    }
}

fn ring_nodes(ring: &Instance) -> Vec<ShapeNode> {
    let turn = |index: usize| index as f64 / ring.n() as f64;
    let node = |(index, name): (usize, &String)| ShapeNode {
        name: name.clone(),
        turn: turn(index),
        arc: None,
    };
    ring.names().iter().enumerate().map(node).collect()
}

fn ring_edges(ring: &Instance) -> Vec<ShapeEdge> {
    let edge = |(edge, capacity): (Edge, f64)| {
        let (from, to) = edge.ends(ring.n());
        let n = ring.n() as f64;
        ShapeEdge {
            from: from.index(),
            to: to.index(),
            route: edge.direction.into(),
            link: edge.link,
            start: edge.link as f64 / n,
            end: (edge.link + 1) as f64 / n,
            capacity,
            cut: ring.is_cut(edge),
            base: ring.stated_base_load()[edge],
            forced: ring.stated_base_load()[edge],
            cost: ring.widening_cost()[edge],
        }
    };
    ring.capacity().iter().map(edge).collect()
}

fn cycle_edges(cycle: &Cycle) -> Vec<ShapeEdge> {
    let forced = cycle.by_circuit(cycle.ring().base_load());
    let count = cycle.links().len() as f64;
    let stretched = cycle.ring_edges();

    let mut edges = Vec::new();
    for (index, (link, circuit)) in cycle.links().iter().zip(cycle.circuits()).enumerate() {
        let mut placed: Vec<Option<ShapeEdge>> = circuit.nodes.iter().map(|_| None).collect();
        let clockwise: [(Route, Vec<Hop>); 2] = [
            (Route::Forward, link.forward.clone()),
            (
                Route::Backward,
                link.backward.iter().rev().copied().collect(),
            ),
        ];

        for (route, hops) in clockwise {
            let turn = |depth: usize| (index as f64 + depth as f64 / hops.len() as f64) / count;
            for (depth, &hop) in hops.iter().enumerate() {
                let (from, to) = cycle.hop_ends(hop);
                placed[hop.position] = Some(ShapeEdge {
                    from: from.index(),
                    to: to.index(),
                    route,
                    link: index,
                    start: turn(depth),
                    end: turn(depth + 1),
                    capacity: cycle.ring().capacity()[stretched[index][hop.position]],
                    cut: cycle.ring().is_cut(stretched[index][hop.position]),
                    base: circuit.base_load[hop.position],
                    forced: forced[index][hop.position],
                    cost: circuit.widening_cost[hop.position],
                });
            }
        }
        edges.extend(placed.into_iter().flatten());
    }
    edges
}

fn cycle_nodes(cycle: &Cycle, edges: &[ShapeEdge]) -> Vec<ShapeNode> {
    let mut nodes: Vec<ShapeNode> = cycle
        .names()
        .iter()
        .map(|name| ShapeNode {
            name: name.clone(),
            turn: 0.0,
            arc: None,
        })
        .collect();
    for edge in edges {
        let node = &mut nodes[edge.from];
        node.turn = if edge.route == Route::Forward {
            edge.start
        } else {
            edge.end
        };
        node.arc = Some(edge.route);
    }
    for (index, link) in cycle.links().iter().enumerate() {
        let node = &mut nodes[link.entry.index()];
        node.turn = index as f64 / cycle.links().len() as f64;
        node.arc = None;
    }
    nodes
}
