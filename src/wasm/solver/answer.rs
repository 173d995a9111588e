//! A routing or a design as the page shows it. Figures for edges follow the
//! edges of the `Shape`.

use serde::Serialize;
use tsify::Tsify;

use crate::circuits::Network;
use crate::explain::bill::Bill;
use crate::formats::link::Keep;
use crate::formats::settings::{EngineName, MethodName, StartName};
use crate::methods::{Design, Options, Solution, SolveError};
use crate::playback::{Shape, Trace, busiest, typed};
use crate::ring::PerEdge;
use crate::study::{Finding, Proved, Study, Verdict};
use crate::whatif;

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Answer {
    pub verdict: Verdict,
    /// Which state it is, such as `The best routing`.
    pub title: String,
    /// How a link must keep its routes, and what a report need not prove again.
    pub keep: Option<Keep>,
    pub proved: Proved,
    /// α, or in network design the cost. So are the next three.
    pub value: f64,
    pub lp: f64,
    pub rounded: f64,
    pub bound: f64,
    pub routing: Option<RoutingFacts>,
    pub design: Option<DesignFacts>,
    pub method: MethodName,
    pub start: StartName,
    pub epsilon: f64,
    pub optimal: bool,
    pub complete: bool,
    /// 1 for each demand that goes forward, and 0 for each that goes backward.
    #[serde(with = "typed::figures")]
    #[tsify(type = "Float64Array")]
    pub shares: Vec<f64>,
    pub loads: Vec<f64>,
    pub prices: Vec<f64>,
    pub engine: EngineName,
    pub seconds: f64,
    /// Branch-and-bound nodes.
    pub nodes: f64,
    pub sets_tried: f64,
    pub sets_pruned: f64,
    pub trace: Trace,
}

#[derive(Debug, Serialize, Tsify)]
pub struct RoutingFacts {
    /// α on shortest paths.
    pub shortest: f64,
    pub bottleneck: Option<usize>,
    pub ceiling: Vec<f64>,
    /// Edges, each with the fall of α* per unit of capacity added to it.
    pub widen: Vec<(usize, f64)>,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DesignFacts {
    pub widening: Vec<f64>,
    pub bill: Bill,
    /// The demands that it sends the other way than today.
    pub moves: Vec<usize>,
    /// Whether it buys modules, and whether it survives any single cut.
    pub modular: bool,
    pub survives: bool,
    pub robustness: f64,
    pub promised_excess: f64,
    pub fits_lp_capacity: bool,
}

/// The figures of the edges that the page shows.
pub fn shown(network: &Network, figures: &PerEdge) -> Vec<f64> {
    network
        .edges()
        .into_iter()
        .map(|edge| figures[edge])
        .collect()
}

/// A network of this study, in which the `lost` demands have the traffic that
/// they would carry.
pub fn shape_of(study: &Study, network: &Network, lost: &[usize]) -> Shape {
    let mut shape = Shape::of(network);
    for &demand in lost {
        shape.values[demand] = study.traffic(demand);
        shape.stranded += shape.values[demand];
    }
    shape.total += shape.stranded;
    for &demand in &shape.local {
        shape.total += study.traffic(demand);
    }
    shape.lost = lost.to_vec();
    shape
}

impl Answer {
    /// `options` are those that gave the finding, which for a first answer are
    /// not the study's own.
    pub fn of(study: &Study, options: &Options, finding: &Finding) -> Result<Self, SolveError> {
        let network = study.network();
        let run = finding.run();
        let robustness = study.is_design().then_some(options.robustness);
        let mut trace = Trace::of(network, run, robustness);
        let loads = shown(network, &run.loads);

        let (lp, rounded, routing, design) = match finding {
            Finding::Routing(solution) => {
                let bottleneck = busiest(&loads, &trace.tape.capacity).1;
                let facts = RoutingFacts::of(network, solution, bottleneck);
                (solution.alpha_lp, solution.alpha_rounded, Some(facts), None)
            }
            Finding::Design(design) => {
                if let Some(protection) = &design.protection {
                    trace.tape.worst_loads = shown(network, &protection.worst_loads);
                }
                let facts = DesignFacts::of(study, design);
                (design.cost_lp, design.cost_rounded, None, Some(facts))
            }
        };

        Ok(Self {
            verdict: study.verdict(finding)?,
            title: study.proposal(finding).title.to_owned(),
            keep: study.keep_for(finding),
            proved: finding.proved(),
            value: finding.value(),
            lp,
            rounded,
            bound: finding.bound(),
            routing,
            design,
            method: options.method.into(),
            start: options.start.into(),
            epsilon: options.epsilon,
            optimal: run.optimal,
            complete: run.complete,
            shares: run.routes.iter().map(|route| route.share()).collect(),
            loads,
            prices: match network {
                Network::Ring(_) => run.prices.all().to_vec(),
                Network::Circuits(cycle) => cycle.prices_by_circuit(&run.prices).concat(),
            },
            engine: run.effort.engine.into(),
            seconds: run.effort.solve_time.as_secs_f64(),
            nodes: run.effort.nodes as f64,
            sets_tried: run.effort.sets_tried as f64,
            sets_pruned: run.effort.sets_pruned as f64,
            trace,
        })
    }
}

impl RoutingFacts {
    fn of(network: &Network, solution: &Solution, bottleneck: Option<usize>) -> Self {
        let widen = whatif::headroom(network, solution).widen.into_iter();
        Self {
            shortest: solution.alpha_shortest,
            bottleneck,
            ceiling: shown(network, &solution.ceiling),
            widen: widen
                .map(|(edge, rate)| (network.place(edge), rate))
                .collect(),
        }
    }
}

impl DesignFacts {
    fn of(study: &Study, design: &Design) -> Self {
        Self {
            widening: shown(study.network(), &design.widening),
            bill: study.bill(design),
            moves: study.moves_to(&design.run.routes),
            modular: design.purchases.is_some(),
            survives: design.protection.is_some(),
            robustness: study.options().robustness,
            promised_excess: design.promised_excess,
            fits_lp_capacity: design.fits_lp_capacity,
        }
    }
}
