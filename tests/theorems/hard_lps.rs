//! LPs built to be hard. The certificate must hold on all of them with no help
//! from minilp.

use ringroute::{Demand, Instance, Method, Node, PerEdge, design, gallery, solve};

use crate::oracle::{self, near};
use crate::rings::{options, ring};

fn assert_certified(ring: &Instance) {
    let solution = solve(ring, &options(Method::Round)).unwrap();
    assert!(!solution.run.effort.fell_back);
    assert!(near(
        oracle::price_bound(ring, &solution.run.prices),
        solution.alpha_lp,
        1e-11
    ));
    assert!(near(
        oracle::alpha(ring, &oracle::loads(ring, &solution.run.shares)),
        solution.alpha_lp,
        2e-9
    ));
    let narrow = PerEdge::from_fn(ring.n(), |edge| {
        0.9 * (solution.alpha_lp * ring.capacity()[edge]).min(1e15)
    });
    assert!(
        !design(
            &ring.clone().with_capacity(narrow).unwrap(),
            &options(Method::Round)
        )
        .unwrap()
        .run
        .effort
        .fell_back
    );
}

fn demands(n: usize, hops: &[usize], mut value: impl FnMut() -> f64) -> Vec<Demand> {
    let pairs = (0..n).flat_map(|from| hops.iter().map(move |hop| (from, (from + hop) % n)));
    pairs
        .map(|(from, to)| Demand::new(Node(from as u32), Node(to as u32), value()))
        .collect()
}

#[test]
fn every_edge_is_tight() {
    let mut random = fastrand::Rng::with_seed(1);
    for (n, hops) in [
        (40, (1..40).collect()),
        (61, vec![30]),
        (100, vec![50]),
        (90, vec![44, 45, 46]),
    ] {
        let loose = ring(
            PerEdge::uniform(n, 1.0),
            demands(n, &hops, || f64::from(random.u32(1..100))),
        );
        for share in [&mut || 0.5, &mut || random.f64()] as [&mut dyn FnMut() -> f64; 2] {
            let shares: Vec<f64> = loose.demands().iter().map(|_| share()).collect();
            assert_certified(
                &loose
                    .clone()
                    .with_capacity(oracle::loads(&loose, &shares))
                    .unwrap(),
            );
        }
    }
}

#[test]
fn everything_ties() {
    for n in [2, 3, 16, 33, 64] {
        assert_certified(&ring(
            PerEdge::uniform(n, 1.0),
            demands(n, &(1..n).collect::<Vec<_>>(), || 1.0),
        ));
        assert_certified(&ring(
            PerEdge::uniform(n, 1.0),
            demands(n, &[n / 2; 20], || 1.0),
        ));
        assert_certified(&ring(PerEdge::uniform(n, 1.0), demands(n, &[1; 3], || 1.0)));
    }
}

#[test]
fn figures_span_twelve_orders_of_magnitude() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut figure = || 10f64.powf(12.0 * random.f64() - 6.0);
    for n in (3..40).flat_map(|n| [n; 3]) {
        let capacity = PerEdge::from_fn(n, |_| figure());
        assert_certified(&ring(
            capacity.clone(),
            demands(n, &(1..n).collect::<Vec<_>>(), &mut figure),
        ));
        assert_certified(&ring(capacity, demands(n, &[1], &mut figure)));
    }
}

#[test]
fn the_tight_family_at_k_500() {
    let ring = gallery::tight_family(500, 1_000_000).unwrap();
    assert_certified(&ring);
    assert_eq!(
        solve(&ring, &options(Method::Round))
            .unwrap()
            .run
            .loads
            .forward()[0],
        2e6
    );
}

#[test]
fn shortest_paths_fill_every_edge() {
    for n in (8..=128).step_by(4) {
        let mesh = gallery::generate(gallery::Traffic::Uniform, n, None, 0).unwrap();
        let share = |demand: &Demand| {
            if 2 * demand.length(demand.short_way(n), n) == n {
                0.5
            } else {
                demand.short_way(n).share()
            }
        };
        let loads = mesh.split_loads(&mesh.demands().iter().map(share).collect::<Vec<_>>());
        let solution = solve(&mesh.with_capacity(loads).unwrap(), &options(Method::Round)).unwrap();
        assert!(
            !solution.run.effort.fell_back && near(solution.alpha_lp, 1.0, 1e-9),
            "{n} nodes"
        );
    }
}
