//! The wire form of results: what `--json` prints and the npm package returns.

mod moves;
mod step;

use serde::Serialize;

pub use self::moves::{CurveReport, PlanRecord, PlanReport};
pub use self::step::StepRecord;
use super::document::Route;
use super::settings::MethodName;
use crate::circuits::Network;
use crate::methods::{Design, Method, Protection, Run, Solution};
use crate::ring::{PerEdge, fits};

/// A routing, and the proof of how low α can be.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SolveReport {
    /// The largest ratio of load to capacity. The traffic fits when it is at most 1.
    pub alpha: f64,
    /// Whether the traffic fits on these routes.
    pub fits: bool,
    /// The least α when demands may split.
    pub alpha_lp: f64,
    /// α with every demand on its short path.
    pub alpha_shortest: f64,
    /// No routing has a smaller α than this.
    pub lower_bound: f64,
    /// The routing and how it came about.
    #[serde(flatten)]
    pub run: RunReport,
}

/// A routing, and the capacity to buy for it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DesignReport {
    /// The cost of the widening.
    pub cost: f64,
    /// The least cost when demands may split.
    pub cost_lp: f64,
    /// No design is cheaper than this.
    pub lower_bound: f64,
    /// The part of each edge that is kept free.
    pub robustness: f64,
    /// The capacity to add to each edge.
    pub widening: EdgeLists,
    /// With modules, the purchases that add it: for each link, a count for each module.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub purchases: Option<Vec<Vec<u64>>>,
    /// Present when the design survives any single cut.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub survive: Option<SurvivalReport>,
    /// Whether the routing fits the capacities that the LP buys, the margin absorbing the rounding.
    pub fits_lp_capacity: bool,
    /// The routing and how it came about.
    #[serde(flatten)]
    pub run: RunReport,
}

/// What sizes a design that survives any single cut. Links and demands are counted from 0.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SurvivalReport {
    /// Each edge's largest load after any single cut.
    pub worst_loads: EdgeLists,
    /// For each edge, the link whose cut gives it that load.
    pub worst_cuts: EdgeLists,
    /// The cost of a design for the intact ring alone.
    pub unprotected_cost: f64,
    /// Whether that cost is proved to be the least.
    pub unprotected_optimal: bool,
    /// The pinned demands. Each is lost when a link of its path is cut.
    pub lost_demands: Vec<usize>,
    /// The links with base load, which is lost when its own link is cut.
    pub lost_base_loads: Vec<usize>,
}

impl SurvivalReport {
    fn new(network: &Network, protection: &Protection) -> Self {
        let cuts = PerEdge::from_all(
            protection
                .worst_cuts
                .iter()
                .map(|&link| link as f64)
                .collect(),
        );
        Self {
            worst_loads: EdgeLists::new(network, &protection.worst_loads),
            worst_cuts: EdgeLists::new(network, &cuts),
            unprotected_cost: protection.unprotected_cost,
            unprotected_optimal: protection.unprotected_optimal,
            lost_demands: protection.lost_demands.clone(),
            lost_base_loads: protection.lost_base_loads.clone(),
        }
    }
}

/// What routing and network design both report.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RunReport {
    /// The method that ran.
    pub method: MethodName,
    /// Whether the lower bound meets the result.
    pub optimal: bool,
    /// False when the time limit or the user stopped the method.
    pub complete: bool,
    /// On a ring, each demand's direction.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub routes: Option<Vec<Route>>,
    /// On a cycle of circuits, the nodes on each demand's path.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub paths: Option<Vec<Vec<String>>>,
    /// The edges' loads, base load included.
    pub loads: EdgeLists,
    /// Prices on the edges that prove the LP's optimum.
    pub prices: EdgeLists,
    /// The part of each demand that went forward when rounding started.
    pub shares: Vec<f64>,
    /// How long it took.
    pub timing: Timing,
    /// The way from the shares to the routes, when a trace was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<StepRecord>>,
}

/// A figure for each physical edge.
#[derive(Clone, Debug, PartialEq, Serialize, serde::Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(
    untagged,
    expecting = "expected lists of numbers: forward and backward, or one for each circuit"
)]
pub enum EdgeLists {
    /// A cycle's, one list for each circuit.
    Circuits(Vec<Vec<f64>>),
    /// A ring's, by link.
    Ring {
        /// The forward edges.
        forward: Vec<f64>,
        /// The backward edges.
        backward: Vec<f64>,
    },
}

/// Times in milliseconds.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Timing {
    /// The first LP.
    pub lp_ms: f64,
    /// All but reading and writing.
    pub solve_ms: f64,
}

impl SolveReport {
    /// The report of a solution that `method` found for this network, with its steps if `trace` is set.
    pub fn new(network: &Network, solution: &Solution, method: Method, trace: bool) -> Self {
        Self {
            alpha: solution.alpha,
            fits: fits(solution.alpha),
            alpha_lp: solution.alpha_lp,
            alpha_shortest: solution.alpha_shortest,
            lower_bound: solution.lower_bound,
            run: RunReport::new(network, &solution.run, method, trace),
        }
    }
}

impl DesignReport {
    /// The report of a design that `method` found for this network, with its steps if `trace` is set.
    pub fn new(
        network: &Network,
        design: &Design,
        method: Method,
        robustness: f64,
        trace: bool,
    ) -> Self {
        Self {
            cost: design.cost,
            cost_lp: design.cost_lp,
            lower_bound: design.lower_bound,
            robustness,
            widening: EdgeLists::new(network, &design.widening),
            purchases: design.purchases.clone(),
            survive: design
                .protection
                .as_ref()
                .map(|protection| SurvivalReport::new(network, protection)),
            fits_lp_capacity: design.fits_lp_capacity,
            run: RunReport::new(network, &design.run, method, trace),
        }
    }
}

impl RunReport {
    fn new(network: &Network, run: &Run, method: Method, trace: bool) -> Self {
        let (routes, paths, prices) = match network {
            Network::Ring(_) => {
                let routes = run.routes.iter().map(|&route| route.into()).collect();
                (Some(routes), None, EdgeLists::new(network, &run.prices))
            }
            Network::Circuits(cycle) => {
                let name = |node| network.name(node).to_owned();
                let path =
                    |(demand, &route)| cycle.path(demand, route).into_iter().map(name).collect();
                let paths = run.routes.iter().enumerate().map(path).collect();
                (
                    None,
                    Some(paths),
                    EdgeLists::Circuits(cycle.prices_by_circuit(&run.prices)),
                )
            }
        };
        let milliseconds = |time: std::time::Duration| time.as_nanos() as f64 / 1e6;
        Self {
            method: method.into(),
            optimal: run.optimal,
            complete: run.complete,
            routes,
            paths,
            loads: EdgeLists::new(network, &run.loads),
            prices,
            shares: run.shares.clone(),
            timing: Timing {
                lp_ms: milliseconds(run.effort.lp_time),
                solve_ms: milliseconds(run.effort.solve_time),
            },
            steps: trace.then(|| run.steps.iter().map(StepRecord::from).collect()),
        }
    }
}

impl EdgeLists {
    fn new(network: &Network, figures: &PerEdge) -> Self {
        match network {
            Network::Ring(_) => Self::Ring {
                forward: figures.forward().to_vec(),
                backward: figures.backward().to_vec(),
            },
            Network::Circuits(cycle) => Self::Circuits(cycle.by_circuit(figures)),
        }
    }
}
