//! `best` finds the optimum, proves it, and never claims more than it has.

use std::ops::ControlFlow;
use std::time::Duration;

use proptest::prelude::*;
use ringroute::gallery::{Traffic, generate};
use ringroute::methods::solve_watched;
use ringroute::round::Step;
use ringroute::{Demand, Method, Node, PerEdge, solve};

use crate::oracle::{self, near};
use crate::rings::{cases, options, ring, routable_ring};

proptest! {
    #![proptest_config(cases(700))]

    #[test]
    fn it_matches_brute_force_and_no_bound_passes_the_optimum(ring in routable_ring(8, 11)) {
        let (solution, optimum) = (solve(&ring, &options(Method::Best)).unwrap(), oracle::least_alpha(&ring));
        prop_assert!(near(solution.alpha, optimum, 1e-9), "{} against {optimum}", solution.alpha);
        prop_assert!(solution.run.optimal && solution.run.complete && oracle::is_consistent(&ring, &solution.run));
        prop_assert!(solution.lower_bound <= optimum * (1.0 + 1e-12));
        for step in &solution.run.steps {
            if let Step::Improve { bound, .. } = step {
                prop_assert!(*bound <= optimum * (1.0 + 1e-12));
            }
        }
    }

    #[test]
    fn even_with_no_time_it_is_honest_tidy_and_no_worse_than_the_others(ring in routable_ring(8, 10), has_time: bool) {
        let mut options = options(Method::Best);
        options.time_limit = if has_time { options.time_limit } else { Duration::ZERO };
        let solution = solve(&ring, &options).unwrap();
        prop_assert!(solution.alpha <= solution.alpha_rounded.min(solution.alpha_shortest));
        prop_assert_eq!(solution.run.optimal, solution.run.complete);
        prop_assert!(!solution.run.optimal || near(solution.alpha, oracle::least_alpha(&ring), 1e-9));
        for (index, demand) in ring.demands().iter().enumerate() {
            let mut routes = solution.run.routes.clone();
            if demand.pin.is_none() && demand.value > 0.0 && 2 * oracle::walk(demand, routes[index], ring.n()).len() > ring.n() {
                routes[index] = routes[index].opposite();
                let alpha = oracle::alpha(&ring, &oracle::loads(&ring, &oracle::whole(&routes)));
                prop_assert!(alpha > solution.alpha * (1.0 - 1e-15) && (alpha > solution.alpha || demand.value.fract() != 0.0));
            }
        }
    }
}

#[test]
fn full_meshes_are_proved_optimal() {
    for traffic in [
        Traffic::Uniform,
        Traffic::Gravity,
        Traffic::Hub,
        Traffic::Equal,
    ] {
        for nodes in [9, 16, 30] {
            let ring = generate(traffic, nodes, None, 5).unwrap();
            let solution = solve(&ring, &options(Method::Best)).unwrap();
            assert!(solution.run.optimal && oracle::is_consistent(&ring, &solution.run));
            assert!(near(
                oracle::price_bound(&ring, &solution.run.prices),
                solution.alpha_lp,
                1e-12
            ));
        }
    }
}

/// Partition with 22 large numbers runs long enough for the search to use two
/// threads.
#[test]
fn a_long_search_gives_the_same_trace_every_time() {
    let mut random = fastrand::Rng::with_seed(3);
    let demands = (0..22)
        .map(|_| Demand::new(Node(0), Node(1), f64::from(random.u32(..))))
        .collect();
    let ring = ring(PerEdge::uniform(2, 1e10), demands);
    let [first, second] = [(); 2].map(|()| solve(&ring, &options(Method::Best)).unwrap());
    assert!(first.run.optimal);
    assert_eq!(first.run.steps, second.run.steps);
}

#[test]
fn a_watcher_sees_the_rounded_answer_first_and_can_stop_the_search() {
    let (ring, mut seen) = (
        generate(Traffic::Uniform, 12, Some(30), 2).unwrap(),
        Vec::new(),
    );
    let watch = |so_far: &ringroute::Solution| {
        seen.push((so_far.alpha, so_far.run.complete));
        ControlFlow::Break(())
    };
    let solution = solve_watched(&ring, &options(Method::Best), watch).unwrap();
    assert_eq!(
        seen,
        [(solve(&ring, &options(Method::Round)).unwrap().alpha, false)]
    );
    assert!(!solution.run.complete && !solution.run.optimal);
}
