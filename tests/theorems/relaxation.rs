//! The LP: both engines reach the bound that their prices prove.

use proptest::prelude::*;
use ringroute::relax::{Engine, Start, price_bound};
use ringroute::{Demand, Direction, Method, Node, PerEdge, SolveError, solve};

use crate::oracle::{self, near};
use crate::rings::{absurd_ring, any_ring, cases, options, per_edge, ring, routable_ring};

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn the_ring_simplex_meets_its_own_certificate(ring in routable_ring(14, 60), spread: bool) {
        let mut options = options(Method::Round);
        options.start = if spread { Start::Spread } else { Start::Vertex };
        let solution = solve(&ring, &options).unwrap();
        prop_assert!(!solution.run.effort.fell_back);
        prop_assert!(solution.run.prices.all().iter().all(|&price| price >= 0.0));
        prop_assert!(near(oracle::price_bound(&ring, &solution.run.prices), solution.alpha_lp, 1e-12));
        prop_assert!(near(oracle::alpha(&ring, &oracle::loads(&ring, &solution.run.shares)), solution.alpha_lp, 2e-9));
    }

    #[test]
    fn the_engines_agree(ring in routable_ring(8, 20), spread: bool) {
        let mut options = options(Method::Round);
        let own = solve(&ring, &options).unwrap();
        (options.engine, options.start) = (Engine::Minilp, if spread { Start::Spread } else { Start::Vertex });
        let other = solve(&ring, &options).unwrap();
        prop_assert!(near(oracle::alpha(&ring, &oracle::loads(&ring, &other.run.shares)), own.alpha_lp, 2e-9));
        let is_narrow = ring.capacity().all().iter().all(|&c| c == 0.0 || (1.0..1e3).contains(&c)) && ring.capacity().all()[0].fract() == 0.0;
        prop_assert!(!is_narrow || other.run.effort.engine == Engine::Minilp);
    }

    #[test]
    fn any_prices_bound_the_lp_which_bounds_the_optimum_within_2(
        ring in routable_ring(6, 8),
        prices in prop::collection::vec(0.0..1.0, 12),
    ) {
        let (alpha_lp, optimum) = (solve(&ring, &options(Method::Round)).unwrap().alpha_lp, oracle::least_alpha(&ring));
        prop_assert!(price_bound(&ring, &per_edge(&prices[..2 * ring.n()])).unwrap() <= alpha_lp * (1.0 + 2e-9));
        prop_assert!(alpha_lp <= optimum * (1.0 + 1e-12) && optimum <= 2.0 * alpha_lp * (1.0 + 2e-9));
    }

    #[test]
    fn absurd_figures_give_an_answer_or_an_error_and_never_a_panic(ring in absurd_ring(6, 8)) {
        for method in [Method::Best, Method::Scheme] {
            match solve(&ring, &options(method)) {
                Ok(solution) => prop_assert!(solution.alpha.is_finite() && solution.lower_bound <= solution.alpha),
                Err(error) => prop_assert_eq!(error, SolveError::Uncertified),
            }
            prop_assert!(ringroute::design(&ring, &options(method)).ok().is_none_or(|design| design.cost.is_finite()));
        }
    }

    #[test]
    fn a_ring_is_unroutable_just_when_every_routing_uses_a_closed_edge(ring in any_ring(6, 6)) {
        let is_refused = matches!(solve(&ring, &options(Method::Round)), Err(SolveError::Unroutable(_)));
        prop_assert_eq!(is_refused, oracle::least_alpha(&ring).is_infinite());
    }
}

#[test]
fn an_unroutable_ring_names_the_demand_and_the_closed_edges() {
    let demand = Demand::new(Node(0), Node(1), 1.0);
    let capacity = per_edge(&[0.0, 1.0, 1.0, 1.0, 0.0, 1.0]);
    let message = |demand| {
        solve(
            &ring(capacity.clone(), vec![demand]),
            &options(Method::Best),
        )
        .unwrap_err()
        .to_string()
    };
    assert_eq!(
        message(demand),
        "the demand n0 → n1 has no path: the forward edge n0 → n1 is closed and the backward edge n2 → n1 is closed"
    );
    assert!(message(demand.pinned(Direction::Forward)).contains("it is pinned forward"));
}

#[test]
fn rings_with_nothing_to_carry_have_alpha_0() {
    for capacity in [0.0, 5.0] {
        for demands in [vec![], vec![Demand::new(Node(0), Node(1), 0.0)]] {
            for method in [
                Method::Best,
                Method::Round,
                Method::WilfongWinkler,
                Method::Scheme,
            ] {
                let solution = solve(
                    &ring(PerEdge::uniform(2, capacity), demands.clone()),
                    &options(method),
                )
                .unwrap();
                assert_eq!(
                    (
                        solution.alpha,
                        solution.alpha_lp,
                        solution.run.optimal,
                        solution.run.complete
                    ),
                    (0.0, 0.0, true, true)
                );
            }
        }
    }
}
