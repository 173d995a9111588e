//! Equal demands are solved exactly, through a flush routing.

use proptest::prelude::*;
use ringroute::relax::Start;
use ringroute::round::Step;
use ringroute::{Method, gallery, solve};

use crate::oracle::{self, near};
use crate::rings::{cases, equal_ring, options};

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn it_is_exact_and_the_running_sum_closes_at_0(ring in equal_ring(9, 10), spread: bool) {
        let mut options = options(Method::WilfongWinkler);
        options.start = if spread { Start::Spread } else { Start::Vertex };
        let solution = solve(&ring, &options).unwrap();
        prop_assert!(near(solution.alpha, oracle::least_alpha(&ring), 1e-9));
        prop_assert!(solution.run.optimal && solution.run.complete && oracle::is_consistent(&ring, &solution.run));
        let total: f64 = solution.run.shares.iter().sum();
        prop_assert!((total - total.round()).abs() < 1e-9);
        if let Some(Step::Unsplit { sum, .. }) = solution.run.steps.last() {
            prop_assert!(sum.abs() < 1e-9);
        }
    }
}

#[test]
fn unequal_demands_are_refused_with_the_reason() {
    let ring = gallery::generate(gallery::Traffic::Uniform, 5, None, 1).unwrap();
    let message = solve(&ring, &options(Method::WilfongWinkler))
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("needs equal demands") && message.contains("A → C is 71"),
        "{message}"
    );
}
