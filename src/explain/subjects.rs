//! What there is to say of one demand or one node.

use serde::Serialize;
use tsify::Tsify;

use super::by_size;
use crate::circuits::Network;
use crate::ring::{Direction, Edge, Node};

/// A demand's two paths, and what the other one would do.
#[derive(Debug, Serialize, Tsify)]
pub struct DemandFacts {
    /// The edges that it takes.
    pub path: Vec<usize>,
    /// Unless it has just one path.
    pub other: Option<OtherWay>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct OtherWay {
    pub path: Vec<usize>,
    /// Of the edges that it would newly take, the fullest, or one that is closed.
    pub edge: usize,
    /// That edge's load, with the demand on it.
    pub load: f64,
    pub capacity: f64,
    /// α, with all the other demands where they are.
    pub alpha: f64,
}

#[derive(Debug, Serialize, Tsify)]
pub struct NodeFacts {
    pub sends: f64,
    pub receives: f64,
    /// The traffic that goes through it.
    pub passes: f64,
    /// The demands that start or end at it, the largest first.
    pub demands: Vec<usize>,
}

pub fn demand(network: &Network, routes: &[Direction], demand: usize) -> DemandFacts {
    let ring = network.ring();
    let path = network.path(demand, routes[demand]);
    let mut turned = routes.to_vec();
    turned[demand] = routes[demand].opposite();
    let other = network.path(demand, turned[demand]);
    let loads = ring.loads(&turned);
    let edges = network.edges();
    let usage = |&place: &usize| match ring.capacity()[edges[place]] {
        0.0 => f64::INFINITY,
        capacity => loads[edges[place]] / capacity,
    };
    let twins = other
        .iter()
        .filter(|_| ring.is_duplex())
        .map(|&place| network.place(edges[place].twin()));
    let added = other
        .iter()
        .copied()
        .chain(twins)
        .filter(|place| !path.contains(place));
    let fullest = added.reduce(|fullest, place| {
        if usage(&place) > usage(&fullest) {
            place
        } else {
            fullest
        }
    });
    let other = fullest.map(|edge| OtherWay {
        path: other,
        edge,
        load: loads[edges[edge]],
        capacity: ring.capacity()[edges[edge]],
        alpha: ring.alpha(&loads),
    });
    DemandFacts { path, other }
}

pub fn node(network: &Network, routes: &[Direction], node: Node) -> NodeFacts {
    let demands = network.demands();
    let entering: Vec<Edge> = network
        .edges()
        .into_iter()
        .filter(|&edge| network.ends(edge).1 == node)
        .collect();
    let total = |wanted: &dyn Fn(usize) -> bool| {
        (0..demands.len())
            .filter(|&index| wanted(index))
            .fold(0.0, |sum, index| sum + demands[index].value)
    };
    let enters = |index: usize| {
        entering
            .iter()
            .any(|&edge| network.carries(edge, index, routes[index]))
    };
    let is_end = |index: usize| demands[index].from == node || demands[index].to == node;
    let is_own = |index: usize, end: Node| {
        if network.ring().is_duplex() {
            is_end(index)
        } else {
            end == node
        }
    };
    NodeFacts {
        sends: total(&|index| is_own(index, demands[index].from)),
        receives: total(&|index| is_own(index, demands[index].to)),
        passes: total(&|index| !is_end(index) && enters(index)),
        demands: by_size(network, &is_end),
    }
}
