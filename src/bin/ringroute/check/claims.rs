//! What a result claims beside its routes. Another program may have written it,
//! so any key may be missing.

use ringroute::PerEdge;
use ringroute::circuits::Network;
use ringroute::formats::document::Route;
use ringroute::formats::report::EdgeLists;
use ringroute::study::VerdictKind;
use serde::{Deserialize, Deserializer};

#[derive(Deserialize)]
pub struct Claims {
    pub lost: Option<Vec<usize>>,
    pub moves: Option<Vec<usize>>,
    pub blocked: Option<Vec<(String, String)>>,
    pub instances: Option<Vec<Option<usize>>>,
    pub alpha_single: Option<f64>,
    pub verdict: Option<VerdictKind>,
    pub loads: Option<EdgeLists>,
    pub prices: Option<EdgeLists>,
    pub widening: Option<EdgeLists>,
    pub purchases: Option<Vec<Vec<u64>>>,
    pub survive: Option<Survival>,
    pub alpha: Option<f64>,
    pub fits: Option<bool>,
    pub alpha_lp: Option<f64>,
    pub alpha_shortest: Option<f64>,
    pub alpha_today: Option<f64>,
    /// Null is a claim too: that the network has no worst cut.
    #[serde(default, deserialize_with = "present")]
    pub alpha_worst_cut: Option<Option<f64>>,
    pub cost: Option<f64>,
    pub cost_lp: Option<f64>,
    pub fits_lp_capacity: Option<bool>,
    /// Another program may call its method anything.
    pub method: Option<serde_json::Value>,
    pub lower_bound: Option<f64>,
    pub optimal: Option<bool>,
    pub shares: Option<Vec<f64>>,
    pub steps: Option<Vec<Move>>,
}

/// Its presence claims that the design fits after any single cut.
#[derive(Deserialize)]
pub struct Survival {
    pub worst_loads: Option<EdgeLists>,
    pub worst_cuts: Option<EdgeLists>,
    pub unprotected_cost: Option<f64>,
    pub unprotected_optimal: Option<bool>,
    pub lost_demands: Option<Vec<usize>>,
    pub lost_base_loads: Option<Vec<usize>>,
}

/// A step, as far as it moves traffic.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Move {
    Uncross {
        inner: usize,
        outer: usize,
        amount: f64,
    },
    Separate {
        demands: [usize; 2],
        routes: [Route; 2],
        amount: f64,
    },
    Unsplit {
        demand: usize,
        route: Route,
        sum: f64,
    },
    Improve {
        flips: Vec<usize>,
        value: Option<f64>,
        bound: Option<f64>,
    },
    #[serde(other)]
    Other,
}

fn present<'de, D: Deserializer<'de>>(input: D) -> Result<Option<Option<f64>>, D::Error> {
    Option::deserialize(input).map(Some)
}

/// The figures on the ring that the methods solve. Where that repeats a
/// physical edge, the copies get 0.
pub fn per_edge(network: &Network, lists: &EdgeLists, field: &str) -> Result<PerEdge, String> {
    let n = network.ring().n();
    let figures = match (network, lists) {
        (Network::Ring(_), EdgeLists::Ring { forward, backward })
            if forward.len() == n && backward.len() == n =>
        {
            [&forward[..], backward].concat()
        }
        (Network::Circuits(cycle), EdgeLists::Circuits(lists))
            if lists
                .iter()
                .map(Vec::len)
                .eq(cycle.circuits().iter().map(|circuit| circuit.nodes.len())) =>
        {
            lists.concat()
        }
        _ => return Err(format!("{field} does not have one figure for each edge")),
    };
    let mut all = PerEdge::uniform(n, 0.0);
    network
        .edges()
        .into_iter()
        .zip(figures)
        .for_each(|(edge, figure)| all[edge] = figure);
    Ok(all)
}
