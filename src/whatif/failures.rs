//! What each single cut does.

use crate::circuits::Network;
use crate::methods::{Method, Options, Solution, SolveError, solve};
use crate::ring::{AfterCut, Closing, Direction, Edge, Instance, PerEdge, Unroutable, rank};

use super::headroom::growth;

/// One cut and what follows from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// The cut in words: `Caen – Dijon` for a link, `x → y` for an edge of a circuit.
    pub name: String,
    /// The edges of [`Network::ring`] that it closes.
    pub edges: Vec<Edge>,
    /// How the network fares, or the traffic that is left without a path.
    pub outcome: Result<Survival, Unroutable>,
    /// How the traffic that is left fares, whether or not some is lost.
    pub rest: Survival,
    /// The number of demands that are lost.
    pub lost: usize,
    /// The number of demands that take their other path.
    pub switched: usize,
}

/// The traffic that survives a cut.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survival {
    /// Its α. On a cut ring every demand has one path, so this is the optimum.
    pub alpha: f64,
    /// Its busiest edge.
    pub bottleneck: Option<Edge>,
    /// The factor by which it can grow, as in [`Headroom`](super::Headroom).
    pub growth: Option<f64>,
}

impl Survival {
    fn of(network: &Network, loads: &PerEdge) -> Self {
        Self {
            alpha: network.ring().alpha(loads),
            bottleneck: network.ring().bottleneck(loads),
            growth: growth(network, loads),
        }
    }
}

/// Cuts each link of a ring, or each edge of a cycle of circuits, in turn. The worst comes first.
///
/// A ring takes `O(m + n²)` in all. A cycle of circuits still has choices after a cut, so each is
/// solved with `options`, the time limit shared among them.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, Options, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let network = ringroute::circuits::Network::Ring(Box::new(ring));
/// let worst = ringroute::whatif::failures(&network, &Options::default())?.remove(0);
/// assert_eq!(worst.outcome?.alpha, 1.4); // After a cut both demands share the one path that is left.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When the network is unroutable before any cut, or the options do not suit it.
pub fn failures(network: &Network, options: &Options) -> Result<Vec<Failure>, SolveError> {
    network.check_routable()?;
    failures_under(network, &network.ring().routes_in_service()?, options)
}

/// [`failures`], for a network that runs on these routes.
pub(crate) fn failures_under(
    network: &Network,
    routes: &[Direction],
    options: &Options,
) -> Result<Vec<Failure>, SolveError> {
    let failures = match network {
        Network::Ring(ring) => link_cuts(network, ring, routes)?,
        Network::Circuits(_) => edge_cuts(network, routes, options)?,
    };

    // Any loss is worse than any overload. The second sort keeps the order of the first among equals.
    let by_alpha = rank::ascending(&failures, |failure| -failure.rest.alpha);
    Ok(rank::ascending(&by_alpha, |failure| {
        f64::from(failure.outcome.is_ok())
    }))
}

fn link_cuts(
    network: &Network,
    ring: &Instance,
    routes: &[Direction],
) -> Result<Vec<Failure>, Unroutable> {
    let forced = ring.forced_routes()?;
    let mut failures = Vec::new();
    ring.each_cut(routes, &mut |cut: AfterCut| {
        let edge = Edge::at(cut.link, ring.n());
        let rest = Survival::of(network, &cut.loads);
        let stranded = ring.stranded_by(&cut, &forced);
        failures.push(Failure {
            name: network.link_name(edge),
            edges: vec![edge, edge.twin()],
            outcome: stranded.map_or(Ok(rest), Err),
            rest,
            lost: cut.lost,
            switched: cut.switched,
        });
    })?;
    Ok(failures)
}

fn edge_cuts(
    network: &Network,
    routes: &[Direction],
    options: &Options,
) -> Result<Vec<Failure>, SolveError> {
    let edges = network.edges();
    let options = Options {
        time_limit: options.time_limit / edges.len() as u32,
        ..*options
    };

    let mut failures = Vec::new();
    for edge in edges {
        let broken = network.clone().cutting(&[edge]);
        let stranded = broken.check_routable().err();
        let (left, lost) = broken.without_lost(Closing::NoCapacity);
        let rest = Survival::of(&left, &route_again(&left, routes, &options)?.run.loads);

        let is_switched = |&demand: &usize| {
            left.demands()[demand].value > 0.0 && network.carries(edge, demand, routes[demand])
        };
        failures.push(Failure {
            name: network.link_name(edge),
            edges: vec![edge],
            outcome: stranded.map_or(Ok(rest), Err),
            rest,
            lost: lost.len(),
            switched: (0..routes.len()).filter(is_switched).count(),
        });
    }
    Ok(failures)
}

/// Routes what a cut has left of a cycle of circuits, keeping `routes` where that costs nothing.
pub(crate) fn route_again(
    left: &Network,
    routes: &[Direction],
    options: &Options,
) -> Result<Solution, SolveError> {
    // Forced stretches become base load, so what is left need not have equal demands.
    let method = match options.method {
        Method::WilfongWinkler => Method::Best,
        other => other,
    };
    let ring = left.ring().preferring(routes.iter().copied().map(Some));
    solve(&ring, &Options { method, ..*options })
}
