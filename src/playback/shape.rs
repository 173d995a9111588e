//! Where the nodes, edges and demands of a network stand, as turns round the circle.

use serde::Serialize;
use tsify::Tsify;

use super::typed;
use crate::circuits::{Cycle, Hop, Network};
use crate::formats::document::Route;
use crate::ring::{Demand, Direction, Edge, Instance};

/// Paths grow with demands times nodes, so they are listed for this many demands at most.
const MOST_PATHS: usize = 5000;

/// A ring or a cycle of circuits, ready to be drawn.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Shape {
    pub nodes: Vec<ShapeNode>,
    pub edges: Vec<ShapeEdge>,
    /// For each link (each circuit of a cycle), the node at which it starts.
    pub links: Vec<usize>,
    /// Each demand's source.
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub from: Vec<u32>,
    /// Each demand's target.
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub to: Vec<u32>,
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub values: Vec<f64>,
    /// `D`.
    pub largest: f64,
    pub total: f64,
    /// For a cycle of circuits, how each demand crosses it.
    pub passages: Option<Vec<ShapePassage>>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct ShapeNode {
    pub name: String,
    /// From 0 at the top, clockwise, to 1.
    pub turn: f64,
    /// The arc that it stands on, unless it is a node of the ring itself.
    pub arc: Option<Route>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct ShapeEdge {
    pub from: usize,
    pub to: usize,
    pub route: Route,
    pub link: usize,
    /// The turns between which it lies; `start < end` in both directions.
    pub start: f64,
    pub end: f64,
    pub capacity: f64,
    /// The load that the input gives it.
    pub base: f64,
    /// The base load together with the forced stretches of a cycle's demands.
    pub forced: f64,
    pub cost: f64,
}

#[derive(Debug, Serialize, Tsify)]
pub struct ShapePassage {
    /// The common nodes `a₁` and `a₂`, unless it has just one path.
    pub choice: Option<(usize, usize)>,
    /// The edges that it takes when it goes forward. Empty when the demands are too many to list.
    pub forward: Vec<usize>,
    pub backward: Vec<usize>,
}

impl Shape {
    pub fn of(network: &Network) -> Self {
        let demands = network.demands();
        let (nodes, edges, links, passages) = match network {
            Network::Ring(ring) => (ring_nodes(ring), ring_edges(ring), (0..ring.n()).collect(), None),
            Network::Circuits(cycle) => {
                let edges = cycle_edges(cycle);
                let links = cycle.links().iter().map(|link| link.entry.index()).collect();
                (cycle_nodes(cycle, &edges), edges, links, Some(passages(cycle)))
            }
        };
        let values: Vec<f64> = demands.iter().map(|demand| demand.value).collect();
        let end = |pick: fn(&Demand) -> u32| demands.iter().map(pick).collect();
        let (from, to) = (end(|demand| demand.from.0), end(|demand| demand.to.0));
        let (largest, total) = (network.ring().largest_demand(), values.iter().fold(0.0, |sum, d| sum + d));
        Self { nodes, edges, links, from, to, values, largest, total, passages }
    }
}

fn ring_nodes(ring: &Instance) -> Vec<ShapeNode> {
    let turn = |index: usize| index as f64 / ring.n() as f64;
    let node =
        |(index, name): (usize, &String)| ShapeNode { name: name.clone(), turn: turn(index), arc: None };
    ring.names().iter().enumerate().map(node).collect()
}

fn ring_edges(ring: &Instance) -> Vec<ShapeEdge> {
    let edge = |(edge, capacity): (Edge, f64)| {
        let ((from, to), n) = (edge.ends(ring.n()), ring.n() as f64);
        ShapeEdge {
            from: from.index(),
            to: to.index(),
            route: edge.direction.into(),
            link: edge.link,
            start: edge.link as f64 / n,
            end: (edge.link + 1) as f64 / n,
            capacity,
            base: ring.base_load()[edge],
            forced: ring.base_load()[edge],
            cost: ring.widening_cost()[edge],
        }
    };
    ring.capacity().iter().map(edge).collect()
}

fn cycle_edges(cycle: &Cycle) -> Vec<ShapeEdge> {
    let (forced, count) = (cycle.by_circuit(cycle.ring().base_load()), cycle.links().len() as f64);
    let mut edges = Vec::new();
    for (index, (link, circuit)) in cycle.links().iter().zip(cycle.circuits()).enumerate() {
        let mut placed: Vec<Option<ShapeEdge>> = circuit.nodes.iter().map(|_| None).collect();
        let clockwise: [(Route, Vec<Hop>); 2] = [
            (Route::Forward, link.forward.clone()),
            (Route::Backward, link.backward.iter().rev().copied().collect()),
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
                    capacity: circuit.capacity[hop.position],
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
    let mut nodes: Vec<ShapeNode> =
        cycle.names().iter().map(|name| ShapeNode { name: name.clone(), turn: 0.0, arc: None }).collect();
    for edge in edges {
        let node = &mut nodes[edge.from];
        (node.turn, node.arc) =
            (if edge.route == Route::Forward { edge.start } else { edge.end }, Some(edge.route));
    }
    for (index, link) in cycle.links().iter().enumerate() {
        let node = &mut nodes[link.entry.index()];
        (node.turn, node.arc) = (index as f64 / cycle.links().len() as f64, None);
    }
    nodes
}

fn passages(cycle: &Cycle) -> Vec<ShapePassage> {
    let mut firsts = vec![0];
    for circuit in cycle.circuits() {
        firsts.push(firsts[firsts.len() - 1] + circuit.nodes.len());
    }
    let count = cycle.demands().len();
    let path = |demand, route| {
        let hops = if count <= MOST_PATHS { cycle.hops(demand, route) } else { Vec::new() };
        hops.iter().map(|hop| firsts[hop.circuit] + hop.position).collect()
    };
    let entry = |link: usize| cycle.links()[link].entry.index();
    let passage = |demand| ShapePassage {
        choice: cycle.passage(demand).choice.map(|(first, last)| (entry(first), entry(last))),
        forward: path(demand, Direction::Forward),
        backward: path(demand, Direction::Backward),
    };
    (0..count).map(passage).collect()
}
