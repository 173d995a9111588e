//! A network with its demands, ready to be drawn.

use serde::Serialize;
use tsify::Tsify;

use super::typed;
use crate::circuits::{Cycle, Network};
use crate::geometry::{ShapeEdge, ShapeNode, lay_out};
use crate::ring::{Bond, Direction, Instance};

/// Paths grow with demands times nodes, so they are listed for this many
/// demands at most.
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
    /// The number of edges on each demand's forward path.
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub forward_hops: Vec<u32>,
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub backward_hops: Vec<u32>,
    /// The demands' values, with their growth.
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub values: Vec<f64>,
    /// `D`.
    pub largest: f64,
    pub total: f64,
    /// Whether each demand is a two-way circuit.
    pub duplex: bool,
    /// Whether each link's two edges are alike, and shown as one: the forward
    /// edge stands for both.
    pub paired: bool,
    /// The demands that have no path.
    pub lost: Vec<usize>,
    /// The traffic that they would carry.
    pub stranded: f64,
    /// The 1+1 demands, which load both sides.
    pub doubled: Vec<usize>,
    /// The demands that need no path, since a backup has made their ends one.
    pub local: Vec<usize>,
    /// The sites that are down.
    pub down: Vec<usize>,
    /// The blocked link of each instance of an Ethernet ring. A failure opens
    /// them, and leaves none.
    pub blocked: Vec<usize>,
    /// With blocks, each demand's instance when it goes backward, then when it
    /// goes forward; or a larger number.
    #[serde(with = "typed::indices")]
    #[tsify(type = "Uint32Array")]
    pub instances: Vec<u32>,
    /// For a cycle of circuits, how each demand crosses it.
    pub passages: Option<Vec<ShapePassage>>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct ShapePassage {
    /// The common nodes `a₁` and `a₂`, unless it has just one path.
    pub choice: Option<(usize, usize)>,
    /// The edges that it takes when it goes forward. Empty when the demands are
    /// too many to list.
    pub forward: Vec<usize>,
    pub backward: Vec<usize>,
}

impl Shape {
    pub fn of(network: &Network) -> Self {
        let ring = network.ring();
        let demands = network.demands();
        let (nodes, edges) = lay_out(network);

        let (links, passages) = match network {
            Network::Ring(ring) => ((0..ring.n()).collect(), None),
            Network::Circuits(cycle) => {
                let entries = cycle.links().iter().map(|link| link.entry.index());
                (entries.collect(), Some(passages(network, cycle)))
            }
        };

        let mut down = Vec::new();
        let mut blocked = Vec::new();
        if let Some(rules) = ring.rules() {
            down.extend(rules.down.iter().map(|site| site.index()));

            // A failure opens every block.
            if !edges.iter().any(|edge| edge.cut) {
                blocked.clone_from(&rules.blocked);
            }
        }
        let instances = if blocked.is_empty() {
            Vec::new()
        } else {
            instances(ring)
        };

        let values: Vec<f64> = demands.iter().map(|demand| demand.value).collect();
        let mut doubled = Vec::new();
        let mut local = Vec::new();
        for demand in 0..demands.len() {
            if ring.bond(demand) == Some(Bond::Doubled) {
                doubled.push(demand);
            } else if ring.is_local(demand) {
                local.push(demand);
            }
        }

        Self {
            nodes,
            edges,
            links,
            from: demands.iter().map(|demand| demand.from.0).collect(),
            to: demands.iter().map(|demand| demand.to.0).collect(),
            forward_hops: hops(network, Direction::Forward),
            backward_hops: hops(network, Direction::Backward),
            largest: ring.largest_demand(),
            // `sum` would give −0 for no demands.
            total: values.iter().fold(0.0, |sum, value| sum + value),
            values,
            duplex: ring.is_duplex(),
            paired: network.is_paired(),
            lost: Vec::new(),
            stranded: 0.0,
            doubled,
            local,
            down,
            blocked,
            instances,
            passages,
        }
    }
}

fn hops(network: &Network, route: Direction) -> Vec<u32> {
    (0..network.demands().len())
        .map(|demand| network.hop_count(demand, route) as u32)
        .collect()
}

fn instances(ring: &Instance) -> Vec<u32> {
    let of_each_side = |demand: usize| {
        let sides = [Direction::Backward, Direction::Forward];
        sides.map(|side| {
            ring.instance(demand, side)
                .map_or(u32::MAX, |instance| instance as u32)
        })
    };
    (0..ring.demands().len()).flat_map(of_each_side).collect()
}

fn passages(network: &Network, cycle: &Cycle) -> Vec<ShapePassage> {
    let count = cycle.demands().len();
    let path = |demand, route| {
        if count <= MOST_PATHS {
            network.path(demand, route)
        } else {
            Vec::new()
        }
    };
    let entry = |link: usize| cycle.links()[link].entry.index();
    let passage = |demand| ShapePassage {
        choice: cycle
            .passage(demand)
            .choice
            .map(|(first, last)| (entry(first), entry(last))),
        forward: path(demand, Direction::Forward),
        backward: path(demand, Direction::Backward),
    };
    (0..count).map(passage).collect()
}
