//! The wire form of results: what `--json` prints and the npm package returns.

mod channels;
mod failures;
mod handed;
mod moves;
mod rules;
mod step;

use serde::Serialize;

pub use self::channels::ChannelsReport;
pub use self::failures::{FailureRecord, FailuresReport};
#[doc(hidden)]
pub use self::handed::Handed;
pub use self::moves::{CurveReport, PlanRecord, PlanReport};
pub use self::rules::{BlocksReport, RoomReport};
pub use self::step::StepRecord;
use crate::circuits::Network;
use crate::formats::document::Route;
use crate::formats::settings::MethodName;
use crate::methods::{Design, Method, Options, Protection, Run, Solution};
use crate::ring::{Closing, PerEdge, fits};
use crate::study::verdict::WorstCut;
use crate::study::{Finding, Study, VerdictKind};

/// A routing, and the proof of how low α can be.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SolveReport {
    /// Whether the traffic fits, today or after moves.
    pub verdict: VerdictKind,
    /// The largest ratio of load to capacity. The traffic fits when it is at
    /// most 1.
    pub alpha: f64,
    /// Whether the traffic fits on these routes.
    pub fits: bool,
    /// The least α when demands may split.
    pub alpha_lp: f64,
    /// α with every demand on its short path.
    pub alpha_shortest: f64,
    /// α of the routes in service.
    pub alpha_today: f64,
    /// The largest α after a single cut, of the traffic that is not lost. A
    /// cycle of circuits has none.
    #[cfg_attr(feature = "wasm", tsify(type = "number | null"))]
    pub alpha_worst_cut: Option<f64>,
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
    /// Whether there is anything to buy or to move.
    pub verdict: VerdictKind,
    /// The demands that go the other way than they do today, counted from 0.
    pub moves: Vec<usize>,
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
    /// With modules, the purchases that add it: for each link, a count for each
    /// module.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub purchases: Option<Vec<Vec<u64>>>,
    /// Present when the design survives any single cut.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub survive: Option<SurvivalReport>,
    /// Whether the routing fits the capacities that the LP buys, the margin
    /// absorbing the rounding.
    pub fits_lp_capacity: bool,
    /// The routing and how it came about.
    #[serde(flatten)]
    pub run: RunReport,
}

/// What sizes a design that survives any single cut. Links and demands are
/// counted from 0.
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
    /// The demands that may not take their other side. Each is lost when a link
    /// of its path is cut.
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

/// The JSON of a study's finding: a [`SolveReport`] or a [`DesignReport`], with
/// its steps if `trace` is set.
///
/// With `lists_lost` it also has `lost`, and the route of each lost demand is
/// null.
pub fn of_finding(
    study: &Study,
    finding: &Finding,
    trace: bool,
    lists_lost: bool,
) -> impl Serialize + use<> {
    let Options {
        method, robustness, ..
    } = *study.options();
    let network = study.network();
    let mut report = match finding {
        Finding::Routing(solution) => {
            Report::Routing(SolveReport::new(network, solution, method, trace))
        }
        Finding::Design(design) => Report::Design(DesignReport::new(
            network, design, method, robustness, trace,
        )),
    };

    let (Report::Routing(SolveReport { run, .. }) | Report::Design(DesignReport { run, .. })) =
        &mut report;
    let losses = lists_lost.then(|| Losses {
        lost: study.lost().to_vec(),
        routes: run
            .routes
            .take()
            .map(|routes| without(routes, study.lost())),
        paths: run.paths.take().map(|paths| without(paths, study.lost())),
    });
    WithLosses { report, losses }
}

#[derive(Serialize)]
#[serde(untagged)]
#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
enum Report {
    Routing(SolveReport),
    Design(DesignReport),
}

#[derive(Serialize)]
struct WithLosses {
    #[serde(flatten)]
    report: Report,
    #[serde(flatten)]
    losses: Option<Losses>,
}

/// Takes the place of a report's routes or paths, which cannot hold a gap.
#[derive(Serialize)]
struct Losses {
    lost: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    routes: Option<Vec<Option<Route>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    paths: Option<Vec<Option<Vec<String>>>>,
}

fn without<T>(all: Vec<T>, lost: &[usize]) -> Vec<Option<T>> {
    let mut left: Vec<Option<T>> = all.into_iter().map(Some).collect();
    for &demand in lost {
        left[demand] = None;
    }
    left
}

impl SolveReport {
    /// The report of a solution that `method` found for this network, with its
    /// steps if `trace` is set.
    pub fn new(network: &Network, solution: &Solution, method: Method, trace: bool) -> Self {
        // A solution of this network shows that it is routable.
        let ring = network.ring();
        let today = ring.routes_in_service().unwrap_or_default();
        let alpha_today = ring.alpha(&ring.loads(&today));
        let worst_cut = WorstCut::of(network, &today);
        Self {
            verdict: VerdictKind::of_routing(alpha_today, solution.alpha, solution.lower_bound),
            alpha_today,
            alpha_worst_cut: worst_cut.map(|cut| cut.alpha),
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
    /// The report of a design that `method` found for this network, with its
    /// steps if `trace` is set.
    pub fn new(
        network: &Network,
        design: &Design,
        method: Method,
        robustness: f64,
        trace: bool,
    ) -> Self {
        let today = network.ring().routes_in_service_when(Closing::Cut);
        let moves = network
            .ring()
            .differing(&today.unwrap_or_default(), &design.run.routes);

        Self {
            verdict: VerdictKind::of_design(&design.widening, moves.len()),
            moves,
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
