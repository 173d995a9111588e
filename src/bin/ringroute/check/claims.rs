//! What a result claims. Another program may have written it, so only the routes must be there.

use ringroute::circuits::{Cycle, Network};
use ringroute::formats::document::Route;
use ringroute::formats::report::EdgeLists;
use ringroute::{Direction, PerEdge};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Claims {
    pub routes: Option<Vec<Route>>,
    pub paths: Option<Vec<Vec<String>>>,
    pub loads: Option<EdgeLists>,
    pub prices: Option<EdgeLists>,
    pub widening: Option<EdgeLists>,
    pub purchases: Option<Vec<Vec<u64>>>,
    pub survive: Option<Survival>,
    pub alpha: Option<f64>,
    pub fits: Option<bool>,
    pub alpha_lp: Option<f64>,
    pub alpha_shortest: Option<f64>,
    pub cost: Option<f64>,
    pub cost_lp: Option<f64>,
    pub robustness: Option<f64>,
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

impl Claims {
    pub fn is_design(&self) -> bool {
        self.cost.is_some()
            || self.cost_lp.is_some()
            || self.widening.is_some()
            || self.purchases.is_some()
            || self.survive.is_some()
    }

    /// Each demand's direction on the ring that the methods solve.
    pub fn routes(&self, network: &Network) -> Result<Vec<Direction>, String> {
        let demands = network.ring().demands();
        let check_count = |field: &str, count: usize| match count == demands.len() {
            true => Ok(()),
            false => Err(format!(
                "there are {count} {field} for {} demands",
                demands.len()
            )),
        };
        let routes: Vec<Direction> = match (network, &self.routes, &self.paths) {
            (Network::Ring(_), Some(routes), _) => {
                check_count("routes", routes.len())?;
                routes.iter().map(|&route| route.into()).collect()
            }
            (Network::Circuits(cycle), _, Some(paths)) => {
                check_count("paths", paths.len())?;
                paths
                    .iter()
                    .enumerate()
                    .map(|(demand, path)| route_of(cycle, demand, path))
                    .collect::<Result<_, _>>()?
            }
            _ => {
                return Err(
                    "a ring's result has routes, and that of a cycle of circuits has paths"
                        .to_owned(),
                );
            }
        };
        match demands
            .iter()
            .zip(&routes)
            .position(|(demand, route)| demand.pin == Some(route.opposite()))
        {
            Some(index) => Err(format!(
                "demands[{index}] is pinned, but goes the other way"
            )),
            None => Ok(routes),
        }
    }
}

fn route_of(cycle: &Cycle, demand: usize, path: &[String]) -> Result<Direction, String> {
    let is_taken = |route: &Direction| {
        cycle
            .path(demand, *route)
            .iter()
            .map(|node| &cycle.names()[node.index()])
            .eq(path)
    };
    let route = [Direction::Forward, Direction::Backward]
        .into_iter()
        .find(is_taken);
    route.ok_or_else(|| {
        format!("paths[{demand}] is no simple path from its demand's source to its target")
    })
}

/// The figures on the ring that the methods solve. Where that repeats a physical edge, the copies get 0.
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
