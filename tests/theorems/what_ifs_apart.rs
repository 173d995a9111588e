//! Growth and cuts give the answers of the ring that they describe, and leave
//! its figures alone.

use proptest::prelude::*;
use ringroute::gallery::{Traffic, generate};
use ringroute::{Edge, Method, design, solve};

use crate::oracle::{self, WAYS, near};
use crate::rings::{any_ring, cases, options, routable_ring};

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn a_grown_ring_is_solved_to_its_own_optimum(ring in routable_ring(7, 9), growth in 0.3..3.0) {
        let grown = ring.clone().with_growth(growth).unwrap();
        prop_assert_eq!(grown.base_load(), ring.base_load());
        let solution = solve(&grown, &options(Method::Best)).unwrap();
        prop_assert!(solution.run.optimal && near(solution.alpha, oracle::least_alpha(&grown), 1e-9));
    }

    #[test]
    fn a_design_neither_uses_nor_buys_a_cut_link(ring in any_ring(7, 8), link in 0..7usize) {
        let edges = WAYS.map(|direction| Edge { link: link % ring.n(), direction });
        let cut = ring.clone().with_cut(&edges).unwrap();
        prop_assert_eq!(&cut.installed_capacity(), ring.capacity());
        let is_stranded = |demand: &ringroute::Demand| {
            demand.value > 0.0 && demand.pin.is_some_and(|pin| oracle::walk(demand, pin, ring.n()).iter().any(|edge| edges.contains(edge)))
        };
        let is_blocked = ring.demands().iter().any(is_stranded) || edges.iter().any(|&edge| ring.base_load()[edge] > 0.0);
        let bought = design(&cut, &options(Method::Best));
        prop_assert_eq!(bought.is_err(), is_blocked);
        for edge in edges {
            prop_assert!(bought.iter().all(|bought| bought.widening[edge] == 0.0 && bought.run.loads[edge] == 0.0));
        }
    }
}

/// These rings are proved by the unit that their values have in common, which
/// growth must not hide.
#[test]
fn growth_costs_best_none_of_its_proofs() {
    for seed in 0..4 {
        let ring = generate(Traffic::Uniform, 16, None, seed).unwrap();
        let plain = solve(&ring, &options(Method::Best)).unwrap();
        for growth in [1.1, 1.07f64.powi(5), std::f64::consts::SQRT_2] {
            let grown = solve(
                &ring.clone().with_growth(growth).unwrap(),
                &Default::default(),
            )
            .unwrap();
            assert!(
                grown.run.optimal && near(grown.alpha, growth * plain.alpha, 1e-9),
                "{seed} {growth}"
            );
        }
    }
}
