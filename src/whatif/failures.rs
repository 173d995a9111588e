//! α after each single cut.

use crate::circuits::{Cycle, Network};
use crate::methods::{Method, Options, SolveError, solve};
use crate::ring::{Crossing, Direction, Edge, Instance, PerEdge, Unroutable, rank};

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
}

/// The network after a cut that all traffic survives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Survival {
    /// Its α. On a cut ring every demand has one path, so this is the optimum.
    pub alpha: f64,
    /// Its busiest edge.
    pub bottleneck: Option<Edge>,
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
    let failures = match network {
        Network::Ring(ring) => link_cuts(ring),
        Network::Circuits(cycle) => edge_cuts(cycle, options)?,
    };
    let badness = |failure: &Failure| {
        failure
            .outcome
            .as_ref()
            .map_or(f64::INFINITY, |survival| survival.alpha)
    };
    Ok(rank::ascending(&failures, |failure| -badness(failure)))
}

fn link_cuts(ring: &Instance) -> Vec<Failure> {
    let pins: Vec<_> = ring.demands().iter().map(|demand| demand.pin).collect();
    let mut failures = Vec::new();
    ring.sweep_cuts(&pins, Crossing::Stays, &mut |link, loads| {
        failures.push(link_cut(ring, link, loads))
    });
    failures
}

fn link_cut(ring: &Instance, link: usize, loads: &PerEdge) -> Failure {
    let edges = [Direction::Forward, Direction::Backward]
        .map(|direction| Edge { link, direction })
        .to_vec();
    let survival = Survival {
        alpha: ring.alpha(loads),
        bottleneck: ring.bottleneck(loads),
    };
    let is_stranded = survival.alpha.is_infinite() || edges.iter().any(|&edge| loads[edge] > 0.0);
    let stranded = is_stranded
        .then(|| ring.clone().cutting(&edges).forced_routes().err())
        .flatten();
    let (near, far) = edges[0].ends(ring.n());
    Failure {
        name: format!("{} – {}", ring.name(near), ring.name(far)),
        edges,
        outcome: stranded.map_or(Ok(survival), Err),
    }
}

fn edge_cuts(cycle: &Cycle, options: &Options) -> Result<Vec<Failure>, SolveError> {
    let edges = cycle.ring_edges().concat();
    let method = if options.method == Method::WilfongWinkler {
        Method::Best
    } else {
        options.method
    };
    let options = Options {
        method,
        time_limit: options.time_limit / edges.len() as u32,
        ..*options
    };
    let cut = |edge: Edge| {
        let ring = cycle.ring().clone().cutting(&[edge]);
        let outcome = match solve(&ring, &options) {
            Ok(solution) => Ok(Survival {
                alpha: solution.alpha,
                bottleneck: ring.bottleneck(&solution.run.loads),
            }),
            Err(SolveError::Unroutable(fault)) => Err(cycle.in_physical_terms(fault)),
            Err(other) => return Err(other),
        };
        Ok(Failure {
            name: cycle.hop_name(cycle.hop(edge)),
            edges: vec![edge],
            outcome,
        })
    };
    edges.iter().copied().map(cut).collect()
}
