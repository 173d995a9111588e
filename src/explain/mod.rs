//! A routing in a planner's terms: what is on an edge, what the other way would
//! do, and why α is no lower.
//!
//! Edges are named by their places in [`Network::edges`].

pub mod bill;
mod cause;
mod labels;
#[cfg(test)]
mod tests;

pub use cause::Proof;

use crate::circuits::Network;
use crate::ring::{Direction, Edge, rank};

/// The demands with traffic that are `wanted`, the largest first.
pub fn by_size(network: &Network, wanted: &dyn Fn(usize) -> bool) -> Vec<usize> {
    let value = |demand: usize| network.demands()[demand].value;
    let found: Vec<usize> = (0..network.demands().len())
        .filter(|&demand| value(demand) > 0.0 && wanted(demand))
        .collect();
    rank::ascending(&found, |&demand| -value(demand))
}

/// The demands on an edge, the largest first.
pub fn carried(network: &Network, routes: &[Direction], edge: Edge) -> Vec<usize> {
    by_size(network, &|demand| {
        network.ring().capacity()[edge] > 0.0 && network.carries(edge, demand, routes[demand])
    })
}
