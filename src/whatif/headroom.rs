//! How much the traffic can grow, and where more capacity helps most.

use crate::circuits::Network;
use crate::methods::Solution;
use crate::ring::{Edge, PerEdge, rank};

/// The room that a routing leaves.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Headroom {
    /// The factor by which all demands can grow on these routes and still fit;
    /// base load stays. It is below 1 when they must shrink, 0 when base load
    /// alone overloads an edge, and `None` without a limit.
    pub growth: Option<f64>,
    /// The priced edges, each with how fast α* falls per unit of capacity added
    /// to it, fastest first. The rate holds until another edge becomes the
    /// bottleneck. In a duplex ring a forward edge stands for its link, and the
    /// capacity is added to both directions.
    pub widen: Vec<(Edge, f64)>,
}

/// Reads the headroom off a solution of `network`.
///
/// Takes `O(n log n)`.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, Options, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let solution = ringroute::solve(&ring, &Options::default())?;
/// let network = ringroute::circuits::Network::Ring(Box::new(ring));
/// assert_eq!(ringroute::whatif::headroom(&network, &solution).growth, Some(1.25));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn headroom(network: &Network, solution: &Solution) -> Headroom {
    let ring = network.ring();
    let run = &solution.run;

    // Edges that stand for one physical edge pool their prices.
    let mut prices = PerEdge::uniform(ring.n(), 0.0);
    match network {
        Network::Ring(_) => {
            let n = ring.n();
            for (edge, price) in run.prices.iter() {
                let shown = ring.footprint().stand_in(edge.index(n), n);
                prices[Edge::at(shown, n)] += price;
            }
        }
        Network::Circuits(cycle) => {
            let edges = cycle.ring_edges();
            for (edge, price) in run.prices.iter() {
                let hop = cycle.hop(edge);
                prices[edges[hop.circuit][hop.position]] += price;
            }
        }
    }

    let rates = prices
        .iter()
        .map(|(edge, price)| (edge, price * solution.alpha_lp));
    let widen: Vec<(Edge, f64)> = rates.filter(|&(_, rate)| rate > 0.0).collect();
    let widen = rank::ascending(&widen, |&(_, rate)| -rate);
    Headroom {
        growth: growth(network, &run.loads),
        widen,
    }
}

/// [`Headroom::growth`] for these loads.
pub(crate) fn growth(network: &Network, loads: &PerEdge) -> Option<f64> {
    let limit = |(edge, load): (Edge, f64)| {
        let base = network.own_base_load(edge);
        let room = network.ring().capacity()[edge] - base;
        if room < 0.0 && load > 0.0 {
            Some(0.0)
        } else {
            (load > base).then(|| room / (load - base))
        }
    };
    loads.iter().filter_map(limit).reduce(f64::min)
}
