//! What each single failure does.

use crate::circuits::Network;
use crate::methods::{Method, Options, Solution, SolveError, solve};
use crate::ring::{
    Closing, Direction, Edge, Fate, Instance, Node, Outage, Outages, PerEdge, Unroutable, rank,
};

use super::headroom::growth;

/// One failure and what follows from it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Failure {
    /// The failure in words: `Caen – Dijon` for a link, `x → y` for an edge of
    /// a circuit, or a site's name.
    pub name: String,
    /// The site that is down, unless it is a cut.
    pub site: Option<Node>,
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

/// Cuts each link of a ring, or each edge of a cycle of circuits, in turn. The
/// worst comes first.
///
/// A ring takes `O(m + n²)` in all. A cycle of circuits still has choices after
/// a cut, so each is solved with `options`, the time limit shared among them.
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
/// When the network is unroutable before any cut, or the options do not suit
/// it.
pub fn failures(network: &Network, options: &Options) -> Result<Vec<Failure>, SolveError> {
    network.check_routable()?;
    failures_under(
        network,
        &network.ring().routes_in_service()?,
        false,
        options,
    )
}

/// [`failures`], for a network that runs on these routes. `with_sites`, those
/// of a ring are among them.
pub(crate) fn failures_under(
    network: &Network,
    routes: &[Direction],
    with_sites: bool,
    options: &Options,
) -> Result<Vec<Failure>, SolveError> {
    let failures = match network {
        Network::Ring(ring) => ring_failures(network, ring, routes, with_sites),
        Network::Circuits(_) => edge_cuts(network, routes, options)?,
    };

    // Any loss is worse than any overload. The second sort keeps the order of
    // the first among equals.
    let by_alpha = rank::ascending(&failures, |failure| -failure.rest.alpha);
    Ok(rank::ascending(&by_alpha, |failure| {
        f64::from(failure.outcome.is_ok())
    }))
}

fn ring_failures(
    network: &Network,
    ring: &Instance,
    routes: &[Direction],
    with_sites: bool,
) -> Vec<Failure> {
    let outages = Outages::new(ring, routes, Closing::NoCapacity);
    let mut failures = Vec::new();
    outages.each(with_sites, &mut |after| {
        let edges = outages.edges(after.outage);
        let (name, site) = match after.outage {
            Outage::Cut { .. } => (network.link_name(edges[0]), None),
            Outage::Down { site } => (network.name(site).to_owned(), Some(site)),
        };

        let rest = Survival::of(network, &after.loads);
        failures.push(Failure {
            name,
            site,
            edges,
            outcome: ring.stranded_by(&after, &outages).map_or(Ok(rest), Err),
            rest,
            lost: after.lost,
            switched: after.switched,
        });
    });
    failures
}

/// The demands that a failure loses, and those that it switches, each in
/// ascending order. Takes `O(m + n)`.
pub(crate) fn victims(
    network: &Network,
    routes: &[Direction],
    site: Option<Node>,
    edge: Edge,
) -> [Vec<usize>; 2] {
    let demands = 0..routes.len();
    let Network::Ring(ring) = network else {
        let (left, lost) = network
            .clone()
            .cutting(&[edge])
            .without_lost(Closing::NoCapacity);
        let is_switched = |&demand: &usize| {
            left.demands()[demand].value > 0.0 && network.carries(edge, demand, routes[demand])
        };
        return [lost, demands.filter(is_switched).collect()];
    };

    let outages = Outages::new(ring, routes, Closing::NoCapacity);
    let outage = site.map_or(Outage::Cut { link: edge.link }, |site| Outage::Down {
        site,
    });
    [Fate::Lost, Fate::Switched].map(|fate| {
        let has_it = |&demand: &usize| outages.fate(demand, outage) == fate;
        demands.clone().filter(has_it).collect()
    })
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
        let (left, _) = broken.without_lost(Closing::NoCapacity);
        let rest = Survival::of(&left, &route_again(&left, routes, &options)?.run.loads);

        let [lost, switched] = victims(network, routes, None, edge);
        failures.push(Failure {
            name: network.link_name(edge),
            site: None,
            edges: vec![edge],
            outcome: stranded.map_or(Ok(rest), Err),
            rest,
            lost: lost.len(),
            switched: switched.len(),
        });
    }
    Ok(failures)
}

/// Routes what a cut has left of a cycle of circuits, keeping `routes` where
/// that costs nothing.
pub(crate) fn route_again(
    left: &Network,
    routes: &[Direction],
    options: &Options,
) -> Result<Solution, SolveError> {
    // Forced stretches become base load, so what is left need not have equal
    // demands.
    let method = match options.method {
        Method::WilfongWinkler => Method::Best,
        other => other,
    };
    let ring = left.ring().preferring(routes.iter().copied().map(Some));
    solve(&ring, &Options { method, ..*options })
}
