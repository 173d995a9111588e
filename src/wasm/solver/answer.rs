//! A routing or a design as the page shows it. Figures for edges follow the edges of the `Shape`.

use serde::Serialize;
use tsify::Tsify;

use crate::circuits::Network;
use crate::explain::bill::Bill;
use crate::formats::document::Document;
use crate::formats::settings::{EngineName, MethodName, StartName};
use crate::methods::{Design, Options, Run, Solution};
use crate::playback::{Trace, busiest, typed};
use crate::ring::PerEdge;
use crate::round::Step;
use crate::whatif;

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Answer {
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
    /// The width of the running sum's band.
    pub band: f64,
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
    /// The factor by which all traffic can grow on these routes, unless there is no limit.
    pub growth: Option<f64>,
    /// Edges, each with the fall of α* per unit of capacity added to it.
    pub widen: Vec<(usize, f64)>,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct DesignFacts {
    pub widening: Vec<f64>,
    pub bill: Bill,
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

impl Answer {
    pub fn of_routing(network: &Network, options: &Options, solution: &Solution) -> Self {
        let headroom = whatif::headroom(network, solution);
        let figures = [
            solution.alpha,
            solution.alpha_lp,
            solution.alpha_rounded,
            solution.lower_bound,
        ];
        let answer = Self::of_run(network, options, &solution.run, figures, None);
        let routing = RoutingFacts {
            shortest: solution.alpha_shortest,
            bottleneck: busiest(&answer.loads, &answer.trace.tape.capacity).1,
            ceiling: shown(network, &solution.ceiling),
            growth: headroom.growth,
            widen: headroom
                .widen
                .iter()
                .map(|&(edge, rate)| (network.place(edge), rate))
                .collect(),
        };
        Self {
            routing: Some(routing),
            ..answer
        }
    }

    pub fn of_design(
        document: &Document,
        network: &Network,
        options: &Options,
        design: &Design,
    ) -> Self {
        let figures = [
            design.cost,
            design.cost_lp,
            design.cost_rounded,
            design.lower_bound,
        ];
        let mut answer = Self::of_run(
            network,
            options,
            &design.run,
            figures,
            Some(options.robustness),
        );
        if let Some(protection) = &design.protection {
            answer.trace.tape.worst_loads = shown(network, &protection.worst_loads);
        }
        let facts = DesignFacts {
            widening: shown(network, &design.widening),
            bill: Bill::of(document, network, design),
            modular: design.purchases.is_some(),
            survives: design.protection.is_some(),
            robustness: options.robustness,
            promised_excess: design.promised_excess,
            fits_lp_capacity: design.fits_lp_capacity,
        };
        Self {
            design: Some(facts),
            ..answer
        }
    }

    fn of_run(
        network: &Network,
        options: &Options,
        run: &Run,
        figures: [f64; 4],
        robustness: Option<f64>,
    ) -> Self {
        let [value, lp, rounded, bound] = figures;
        let unit = |step: &Step| {
            if let Step::Flush { unit, .. } = *step {
                Some(unit)
            } else {
                None
            }
        };
        Self {
            value,
            lp,
            rounded,
            bound,
            routing: None,
            design: None,
            method: options.method.into(),
            start: options.start.into(),
            epsilon: options.epsilon,
            optimal: run.optimal,
            complete: run.complete,
            shares: run.routes.iter().map(|route| route.share()).collect(),
            loads: shown(network, &run.loads),
            prices: match network {
                Network::Ring(_) => run.prices.all().to_vec(),
                Network::Circuits(cycle) => cycle.prices_by_circuit(&run.prices).concat(),
            },
            band: run
                .steps
                .iter()
                .find_map(unit)
                .unwrap_or_else(|| network.ring().largest_demand()),
            engine: run.effort.engine.into(),
            seconds: run.effort.solve_time.as_secs_f64(),
            nodes: run.effort.nodes as f64,
            sets_tried: run.effort.sets_tried as f64,
            sets_pruned: run.effort.sets_pruned as f64,
            trace: Trace::of(network, run, robustness),
        }
    }
}
