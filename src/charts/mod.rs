//! Charts as SVG, drawn by plotters. The page, its exports and the command line
//! share them.

#[cfg(feature = "wasm")]
pub(crate) mod curve;
#[cfg(feature = "wasm")]
pub(crate) mod gap;
pub(crate) mod loads;
mod plot;
#[cfg(feature = "wasm")]
pub(crate) mod sum;

use crate::circuits::Network;
use crate::methods::{Design, Solution};
use crate::ring::{Direction, Edge, PerEdge};
use loads::{Bar, LoadChart};

/// Each edge's load against its capacity, with a mark at the load that the
/// method promises not to pass.
pub fn routing(network: &Network, solution: &Solution) -> String {
    draw(network, &solution.run.loads, |edge, bar| Bar {
        mark: Some(solution.ceiling[edge]),
        ..bar
    })
}

/// Each edge's load against its capacity and the capacity to add.
pub fn design(network: &Network, design: &Design) -> String {
    draw(network, &design.run.loads, |edge, bar| Bar {
        added: design.widening[edge],
        ..bar
    })
}

fn draw(network: &Network, loads: &PerEdge, finish: impl Fn(Edge, Bar) -> Bar) -> String {
    let bar = |edge: Edge| {
        let link = match network {
            Network::Ring(_) => edge.link,
            Network::Circuits(cycle) => cycle.hop(edge).circuit,
        };
        let forward = edge.direction == Direction::Forward;
        let capacity = network.ring().capacity()[edge];
        finish(
            edge,
            Bar {
                link,
                forward,
                load: loads[edge],
                capacity,
                added: 0.0,
                mark: None,
            },
        )
    };
    let nodes = match network {
        Network::Ring(ring) => ring.names().to_vec(),
        Network::Circuits(cycle) => cycle
            .links()
            .iter()
            .map(|link| network.name(link.entry).to_owned())
            .collect(),
    };
    let bars = network.edges().into_iter().map(bar).collect();
    LoadChart {
        width: 900,
        height: 340,
        nodes,
        bars,
        peak: 0.0,
        legend: true,
    }
    .draw()
    .svg
}
