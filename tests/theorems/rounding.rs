//! Uncrossing and unsplitting, step by step, from any fractional routing.

use proptest::prelude::*;
use ringroute::relax::{Engine, Start};
use ringroute::round::{Step, round};
use ringroute::{Direction, Edge, Instance, Method, gallery, solve};

use crate::oracle::{self, near};
use crate::rings::{cases, one_way_ring, options, routable_ring};

fn ring_with_shares() -> impl Strategy<Value = (Instance, Vec<f64>)> {
    let share = prop_oneof![
        0.001..0.999,
        (0..=4).prop_map(|quarters| f64::from(quarters) / 4.0)
    ];
    one_way_ring(12, 30).prop_flat_map(move |ring| {
        let shares = prop::collection::vec(share.clone(), ring.demands().len());
        (Just(ring), shares)
    })
}

fn split(ring: &Instance, shares: &[f64]) -> Vec<usize> {
    (0..shares.len())
        .filter(|&index| {
            ring.demands()[index].value > 0.0 && (1e-11..1.0 - 1e-11).contains(&shares[index])
        })
        .collect()
}

fn is_inside(ring: &Instance, inner: usize, outer: usize) -> bool {
    let path = |index: usize| oracle::walk(&ring.demands()[index], Direction::Forward, ring.n());
    path(inner).iter().all(|edge| path(outer).contains(edge))
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn uncrossing_raises_no_load_and_leaves_no_parallel_pair((ring, mut shares) in ring_with_shares()) {
        let (mut steps, noise) = (Vec::new(), 1e-11 * ring.largest_demand());
        round(&ring, &shares, &mut steps);
        for step in &steps {
            let &Step::Uncross { inner, outer, .. } = step else { break };
            let (before, count) = (oracle::loads(&ring, &shares), split(&ring, &shares).len());
            prop_assert!(inner != outer && is_inside(&ring, inner, outer));
            oracle::apply(&ring, &mut shares, step);
            prop_assert!(oracle::loads(&ring, &shares).iter().all(|(edge, load)| load <= before[edge] + noise));
            prop_assert!(split(&ring, &shares).len() < count);
        }
        let left = split(&ring, &shares);
        prop_assert!(left.iter().all(|&a| left.iter().all(|&b| a == b || !is_inside(&ring, a, b))));
    }

    #[test]
    fn unsplitting_keeps_its_band_and_moves_no_load_by_3d_over_2((ring, mut shares) in ring_with_shares(), is_duplex: bool) {
        let ring = ring.with_duplex(is_duplex);
        let (mut steps, largest) = (Vec::new(), ring.largest_demand());
        let routes = round(&ring, &shares, &mut steps);
        let uncrossing = steps.iter().take_while(|step| matches!(step, Step::Uncross { .. } | Step::Separate { .. })).count();
        steps[..uncrossing].iter().for_each(|step| oracle::apply(&ring, &mut shares, step));
        let (before, mut total, mut source) = (oracle::loads(&ring, &shares), 0.0, None);
        for step in &steps[uncrossing..] {
            let &Step::Unsplit { demand, route, sum } = step else { panic!("{step:?} among the unsplitting steps") };
            let ringroute::Demand { from, to, value, .. } = ring.demands()[demand];
            let (first, sign) = if is_duplex && to < from { (to, -1.0) } else { (from, 1.0) };
            prop_assert!(source.replace(first) < source);
            total += sign * (route.share() - shares[demand]) * value;
            prop_assert!((sum - total).abs() <= 1e-12 * largest);
            prop_assert!(-largest / 2.0 < sum && sum <= largest * (0.5 + 1e-9));
        }
        let after = oracle::loads(&ring, &oracle::whole(&routes));
        prop_assert!(largest == 0.0 || after.iter().all(|(edge, load)| (load - before[edge]).abs() < 1.5 * largest));
    }

    #[test]
    fn rounding_the_lp_stays_below_its_ceiling(ring in routable_ring(12, 40), spread: bool) {
        let mut options = options(Method::Round);
        options.start = if spread { Start::Spread } else { Start::Vertex };
        let solution = solve(&ring, &options).unwrap();
        prop_assert!(oracle::is_consistent(&ring, &solution.run));
        prop_assert!(near(solution.alpha, oracle::alpha(&ring, &solution.run.loads), 1e-15));
        for (edge, load) in solution.run.loads.iter() {
            let ceiling = solution.alpha_lp * ring.capacity()[edge] + 1.5 * ring.largest_demand();
            prop_assert!(load <= ceiling * (1.0 + 1e-15) && near(solution.ceiling[edge], ceiling, 2e-9));
        }
    }
}

#[test]
fn a_given_start_is_rounded_as_given_and_needs_every_share() {
    let triangle = gallery::example("triangle")
        .unwrap()
        .document()
        .network()
        .unwrap()
        .ring()
        .clone();
    let mut options = options(Method::Round);
    options.start = Start::Given;
    assert!(
        solve(&triangle, &options)
            .unwrap_err()
            .to_string()
            .starts_with("demands[0].share: missing")
    );
    let shared = triangle
        .demands()
        .iter()
        .map(|demand| demand.with_share(0.25))
        .collect();
    let solution = solve(
        &crate::rings::ring(triangle.capacity().clone(), shared),
        &options,
    )
    .unwrap();
    assert_eq!(solution.run.shares, [0.25, 0.25]);
    assert!(near(solution.alpha_lp, 4.0 / 3.0, 1e-12));
}

#[test]
fn the_tight_family_has_the_papers_figures() {
    let first = Edge {
        link: 0,
        direction: Direction::Forward,
    };
    for (k, q, engine) in [
        (2, 10, Engine::Ring),
        (3, 100, Engine::Minilp),
        (10, 1000, Engine::Ring),
        (10, 1000, Engine::Minilp),
    ] {
        let (ring, mut options) = (gallery::tight_family(k, q).unwrap(), options(Method::Round));
        options.engine = engine;
        let (solution, epsilon, size) = (solve(&ring, &options).unwrap(), 1.0 / q as f64, k as f64);
        let shares = [0.5, 1.0 - epsilon]
            .into_iter()
            .chain(std::iter::repeat(epsilon));
        assert!(near(solution.alpha_lp, 1.0, 1e-12));
        assert!(
            solution
                .run
                .shares
                .iter()
                .zip(shares)
                .all(|(got, want)| near(*got, want, 1e-8))
        );
        let forward: Vec<usize> = (0..k + 2)
            .filter(|&index| solution.run.routes[index] == Direction::Forward)
            .collect();
        assert_eq!(
            (forward, solution.run.loads[first]),
            (vec![0, 2], 2.0 * q as f64)
        );
        let optimum = oracle::least_alpha(&ring);
        assert!(near(
            optimum,
            (size + 1.0) / (size + 0.5 - size * epsilon),
            1e-12
        ));
        let excess = (solution.run.loads[first] - optimum * ring.capacity()[first]) / q as f64;
        assert!(k != 10 || (excess - 1.465).abs() < 5e-4, "{excess}");
    }
}
