//! "As bad as it gets", "Big demands first", and "From circuits to a ring, and
//! buying capacity".

use super::*;
use crate::circuits::Network;
use crate::coach::{tight_points, tight_ring};
use crate::methods::design;
use crate::playback::Trace;
use crate::relax::Start;
use crate::round::Step;

/// The slider's values.
const EPSILONS: [f64; 9] = [1.0, 0.7, 0.5, 0.35, 0.2, 0.1, 0.05, 0.02, 0.01];

fn tight_rings() -> impl Iterator<Item = Desk> {
    (2..=5).map(|k| Desk::new(Network::Ring(Box::new(tight_ring(k).unwrap()))))
}

fn scheme(desk: &Desk, epsilon: f64) -> Solution {
    solve(
        desk.ring(),
        &Options {
            epsilon,
            ..Options::method(Method::Scheme)
        },
    )
    .unwrap()
}

/// Each guess's threshold, with its big demands.
fn guesses(solution: &Solution) -> Vec<(f64, Vec<usize>)> {
    let guess = |step: &Step| match step {
        Step::Guess { threshold, big, .. } => Some((*threshold, big.clone())),
        _ => None,
    };
    solution.run.steps.iter().filter_map(guess).collect()
}

#[test]
fn the_tight_rings_lp_has_one_optimum_which_fills_the_first_edge() {
    for desk in tight_rings() {
        let vertex = solved(&desk, Method::Round).run.shares;
        let spread = Options {
            start: Start::Spread,
            ..Options::method(Method::Round)
        };
        let mean = solve(desk.ring(), &spread).unwrap().run.shares;
        assert!(vertex.iter().zip(mean).all(|(&a, b)| (a - b).abs() < 1e-7));
        assert!(
            (desk.read(&vertex).loads[0] / desk.ring().capacity().all()[0] - 1.0).abs() < NOISE
        );
    }
}

#[test]
fn the_band_forces_each_choice_and_a_wrapping_run_brings_the_most_that_the_guarantee_admits() {
    for desk in tight_rings() {
        let walks = walks_in_band(&desk, &solved(&desk, Method::Round).run.shares, &[]);
        let [walk] = &walks[..] else {
            panic!("{} ways stay in the band", walks.len())
        };
        let run = walk.runs[0].unwrap();
        let sum = |place: usize| walk.taken[place - 1].sum;
        assert!(
            run.wraps && sum(run.end) > 0.0 && sum(run.start) < 0.0 && sum(walk.taken.len()) > 0.0
        );
        let guarantee = desk.ring().capacity().all()[0] + 1.5 * walk.band;
        assert_eq!(desk.read(&walk.shares).loads[0], 2.0 * walk.band);
        assert_eq!((guarantee / walk.band).floor(), 2.0);
    }
}

#[test]
fn the_error_follows_its_formula_and_climbs_toward_1_49_d() {
    let points = tight_points(16).unwrap();
    for point in &points {
        let k = point.k as f64;
        let d = 100.0 * point.k as f64;
        assert!(near(point.optimum, (k + 1.0) / (k + 0.5 - k / d)));
        assert!(near(point.error, 2.0 - point.optimum * (d / 2.0 + k) / d));
    }
    assert!(
        points
            .windows(2)
            .all(|pair| pair[0].error < pair[1].error && pair[1].error < 1.49)
    );
    assert!((points[8].error - 1.465).abs() < 5e-4);
}

#[test]
fn the_first_threshold_is_four_fifths_of_the_formulas_and_a_smaller_epsilon_makes_more_demands_big()
{
    for (desk, _) in rings(Exercise::Big) {
        let counts = [0.5, 0.2, 0.05].map(|epsilon| {
            let solution = scheme(&desk, epsilon);
            let (threshold, big) = guesses(&solution).remove(0);
            assert!(near(
                threshold,
                0.8 * (4.0 / 3.0) * epsilon * solution.alpha_lp * 100.0
            ));
            assert_eq!(
                big.len(),
                desk.ring()
                    .demands()
                    .iter()
                    .filter(|demand| demand.value > threshold)
                    .count()
            );
            big.len()
        });
        assert!(counts[0] <= counts[1] && counts[0] < counts[2] && counts[1] > 1);
    }
}

#[test]
fn only_small_demands_are_rounded_and_alpha_stays_below_1_plus_2_epsilon_times_the_optimum() {
    for (desk, _) in rings(Exercise::Big) {
        let least = optimum(&desk);
        for epsilon in EPSILONS {
            let solution = scheme(&desk, epsilon);
            let threshold = guesses(&solution).last().unwrap().0;
            let whole: Vec<f64> = solution
                .run
                .routes
                .iter()
                .map(|route| route.share())
                .collect();
            assert!(
                desk.split(&solution.run.shares)
                    .iter()
                    .all(|&demand| desk.ring().demands()[demand].value <= threshold)
            );
            assert!(largest(&desk.change(&solution.run.shares, &whole)) < 1.5 * threshold);
            assert!(solution.alpha < (1.0 + 2.0 * epsilon) * least);
        }
    }
}

#[test]
fn an_optimal_routing_sends_fewer_than_3_over_epsilon_big_demands_the_long_way() {
    for (desk, _) in rings(Exercise::Big) {
        let ring = desk.ring();
        let best = solved(&desk, Method::Best);
        for epsilon in EPSILONS {
            let threshold = (4.0 / 3.0) * epsilon * best.alpha * 100.0;
            let routed = ring.demands().iter().zip(&best.run.routes);
            let long = routed.filter(|&(demand, &route)| {
                demand.value > threshold && route != demand.short_way(ring.n())
            });
            assert!((long.count() as f64) < 3.0 / epsilon);
        }
    }
}

#[test]
fn a_demand_on_circuits_has_no_choice_before_its_first_common_node_nor_after_its_last() {
    for (desk, _) in rings(Exercise::Circuits) {
        let Network::Circuits(cycle) = &desk.network else {
            panic!("not a cycle of circuits")
        };
        for demand in 0..cycle.demands().len() {
            let passage = cycle.passage(demand);
            let [one, other] =
                [Direction::Forward, Direction::Backward].map(|route| cycle.hops(demand, route));
            assert!(
                [&one, &other]
                    .iter()
                    .all(|hops| hops.starts_with(passage.lead_in)
                        && hops.ends_with(passage.lead_out))
            );
            assert_eq!(passage.choice.is_some(), one != other);
        }
        let best = solved(&desk, Method::Best);
        assert!(best.run.optimal && near(best.alpha, optimum(&desk)));
    }
}

#[test]
fn no_routing_fits_and_buying_for_the_rounded_lp_costs_at_most_three_halves_of_d_on_each_edge_more()
{
    for (desk, _) in rings(Exercise::Buy) {
        let ring = desk.ring();
        let cheapest = whole_routings(&desk)
            .map(|shares| desk.read(&shares).cost)
            .fold(f64::MAX, f64::min);
        assert!(optimum(&desk) > 1.0 && cheapest < desk.read(&shortest(&desk)).cost);
        assert!(near(
            design(ring, &Options::default()).unwrap().cost,
            cheapest
        ));
        for robustness in [0.0, 0.3] {
            let rounded = design(
                ring,
                &Options {
                    robustness,
                    ..Options::method(Method::Round)
                },
            )
            .unwrap();
            let excess =
                1.5 * ring.largest_demand() * ring.widening_cost().all().iter().sum::<f64>();
            assert!(rounded.cost <= rounded.cost_lp + excess / (1.0 - robustness));
        }
    }
}

#[test]
fn the_schemes_band_is_as_wide_as_the_largest_small_demand_and_holds_every_sum() {
    for (desk, _) in rings(Exercise::Big) {
        let solution = scheme(&desk, 0.2);
        let band = Trace::of(&desk.network, &solution.run, None).band;
        let values = desk.ring().demands().iter().map(|demand| demand.value);
        let is_largest_small = |(threshold, _): &(f64, _)| {
            band == largest(&Vec::from_iter(
                values.clone().filter(|value| value <= threshold),
            ))
        };
        assert!(guesses(&solution).iter().any(is_largest_small));
        for step in &solution.run.steps {
            if let Step::Unsplit { demand, sum, .. } = *step {
                assert!(desk.ring().demands()[demand].value <= band);
                assert!(-band / 2.0 < sum && sum <= band / 2.0 + NOISE);
            }
        }
    }
}
