//! The approximation scheme keeps its guarantee, or says that it was stopped.

use std::time::Duration;

use proptest::prelude::*;
use ringroute::round::Step;
use ringroute::{Method, gallery, solve};

use crate::oracle;
use crate::rings::{cases, options, routable_ring};

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn every_load_is_below_the_optimum_on_padded_capacity(
        ring in routable_ring(8, 10),
        epsilon in prop::sample::select(vec![4.0, 1.0, 0.5, 0.2, 0.02]),
    ) {
        let mut options = options(Method::Scheme);
        options.epsilon = epsilon;
        let (solution, optimum) = (solve(&ring, &options).unwrap(), oracle::least_alpha(&ring));
        prop_assert!(solution.run.complete && oracle::is_consistent(&ring, &solution.run));
        let padding = epsilon * ring.capacity().all().iter().sum::<f64>() / ring.n() as f64;
        for (edge, load) in solution.run.loads.iter().filter(|(_, load)| *load > 0.0) {
            prop_assert!(load < optimum * (ring.capacity()[edge] + padding) && load < solution.ceiling[edge]);
        }
        for step in &solution.run.steps {
            if let Step::TrySet { long, .. } = step {
                prop_assert!((long.len() as f64) < 3.75 / epsilon);
            }
        }
    }
}

#[test]
fn a_stopped_run_gives_a_routing_and_says_so() {
    let (ring, mut options) = (
        gallery::generate(gallery::Traffic::Uniform, 12, None, 1).unwrap(),
        options(Method::Scheme),
    );
    options.time_limit = Duration::ZERO;
    let solution = solve(&ring, &options).unwrap();
    assert!(!solution.run.complete && oracle::is_consistent(&ring, &solution.run));
}
