//! Failures and headroom agree with solving the changed ring.

use proptest::prelude::*;
use ringroute::circuits::Network;
use ringroute::whatif::{failures, headroom};
use ringroute::{Edge, Method, PerEdge, gallery, solve};

use crate::oracle::{self, near};
use crate::rings::{cases, options, routable_ring};

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn each_cut_has_the_optimum_of_the_cut_ring_worst_first(ring in routable_ring(6, 6)) {
        let failures = failures(&Network::Ring(Box::new(ring.clone())), &options(Method::Best)).unwrap();
        let mut worse = f64::INFINITY;
        prop_assert_eq!(failures.len(), ring.n());
        for failure in failures {
            let cut = PerEdge::from_fn(ring.n(), |edge| if failure.edges.contains(&edge) { 0.0 } else { ring.capacity()[edge] });
            let optimum = oracle::least_alpha(&ring.clone().with_capacity(cut).unwrap());
            let alpha = failure.outcome.map_or(f64::INFINITY, |survival| survival.alpha);
            prop_assert!((alpha == optimum || near(alpha, optimum, 1e-12) && alpha.is_finite() == optimum.is_finite()) && alpha <= worse);
            worse = alpha;
        }
    }

    #[test]
    fn traffic_grown_by_the_headroom_just_fits(ring in routable_ring(8, 12)) {
        let solution = solve(&ring, &options(Method::Round)).unwrap();
        let headroom = headroom(&Network::Ring(Box::new(ring.clone())), &solution);
        if let Some(growth) = headroom.growth.filter(|&growth| growth > 0.0) {
            let base = ring.base_load();
            let grown = PerEdge::from_fn(ring.n(), |edge| base[edge] + growth * (solution.run.loads[edge] - base[edge]));
            prop_assert!(near(oracle::alpha(&ring, &grown), 1.0, 1e-12));
        }
        // A duplex link's rate is that of its two edges together, whose capacities may differ.
        let twin = |edge: Edge| if ring.is_duplex() { Edge { direction: edge.direction.opposite(), ..edge } } else { edge };
        let worth = |pick: fn(f64, f64) -> f64| -> f64 {
            headroom.widen.iter().map(|&(edge, rate)| rate * pick(ring.capacity()[edge], ring.capacity()[twin(edge)])).sum()
        };
        prop_assert!(near(solution.alpha_lp.clamp(worth(f64::min), worth(f64::max)), solution.alpha_lp, 1e-12));
    }
}

#[test]
fn a_cut_in_a_circuit_strands_the_traffic_that_has_no_other_way() {
    let network = gallery::example("circuits")
        .unwrap()
        .document()
        .network()
        .unwrap();
    let failures = failures(&network, &options(Method::Best)).unwrap();
    let cut = failures
        .iter()
        .find(|failure| failure.name == "Ash → East")
        .unwrap();
    assert_eq!(failures.len(), 16);
    assert_eq!(
        cut.outcome.as_ref().unwrap_err().message,
        "the demand Ash → Fir has no path: the edge Ash → East is closed"
    );
}
