//! Network design: each method's cost against brute force.

use proptest::prelude::*;
use ringroute::relax::Engine;
use ringroute::{Demand, Direction, Instance, Method, Node, PerEdge, design};

use crate::oracle::{self, near};
use crate::rings::{any_ring, cases, options, ring};

fn robustness() -> impl Strategy<Value = f64> {
    prop::sample::select(vec![0.0, 0.2, 1.0 / 3.0, 0.9])
}

fn run(ring: &Instance, method: Method, engine: Engine, robustness: f64) -> ringroute::Design {
    let mut options = options(method);
    (options.robustness, options.epsilon, options.engine) = (robustness, 0.5, engine);
    design(ring, &options).unwrap()
}

/// A cost is a difference of loads, and carries their rounding error.
fn noise(ring: &Instance) -> f64 {
    1e-12
        * (ring.total_demand() + ring.base_load().all().iter().sum::<f64>())
        * ring.widening_cost().all().iter().sum::<f64>()
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn each_method_keeps_its_promise(ring in any_ring(7, 9), robustness in robustness()) {
        let (optimum, noise) = (oracle::least(&ring, |loads| oracle::cost(&ring, loads, robustness)), noise(&ring));
        let per_unit = ring.widening_cost().all().iter().sum::<f64>() / (1.0 - robustness);
        let short_length = |demand| oracle::WAYS.map(|way| oracle::walk(demand, way, ring.n()).len()).into_iter().min().unwrap();
        let short: f64 = ring.demands().iter().map(|demand| demand.value * short_length(demand) as f64).sum();
        for method in [Method::Round, Method::Scheme, Method::Best] {
            let design = run(&ring, method, Engine::Ring, robustness);
            let ceiling = match method {
                Method::Round => design.cost_lp + 1.5 * ring.largest_demand() * per_unit,
                Method::Scheme => optimum + 0.5 * short / ring.n() as f64 * per_unit,
                _ => optimum * (1.0 + 1e-9),
            };
            prop_assert!(design.run.complete && !design.run.effort.fell_back && oracle::is_consistent(&ring, &design.run));
            prop_assert!((design.cost - oracle::cost(&ring, &design.run.loads, robustness)).abs() <= noise);
            prop_assert!(design.cost <= ceiling + noise, "{method:?} costs {}, above {ceiling}", design.cost);
            prop_assert!(design.cost_lp <= design.lower_bound && design.lower_bound <= optimum + noise);
            prop_assert!(method != Method::Best || design.run.optimal);
        }
    }

    #[test]
    fn the_engines_agree(ring in any_ring(7, 16), robustness in robustness()) {
        let [own, other] = [Engine::Ring, Engine::Minilp].map(|engine| run(&ring, Method::Round, engine, robustness));
        let cost = oracle::cost(&ring, &oracle::loads(&ring, &other.run.shares), robustness);
        prop_assert!((cost - own.cost_lp).abs() <= 1e4 * noise(&ring));
    }

    #[test]
    fn a_wide_margin_absorbs_the_rounding(ring in any_ring(5, 60)) {
        let design = run(&ring, Method::Round, Engine::Ring, 0.9);
        let bought = |edge| ring.capacity()[edge] + design.widening_lp[edge];
        let mut loads = design.run.loads.iter();
        prop_assert!(loads.all(|(edge, load)| 0.9 * bought(edge) < 1.5 * ring.largest_demand() || load <= bought(edge)));
        prop_assert_eq!(design.fits_lp_capacity, design.run.loads.iter().all(|(edge, load)| load <= bought(edge) * (1.0 + 1e-14)));
    }
}

/// A search that kept the paper's cap of `3/ε` long routes would pay 15, with
/// 10 promised.
#[test]
fn the_scheme_may_send_every_demand_the_long_way() {
    let is_forward = |edge: ringroute::Edge| f64::from(edge.direction == Direction::Forward);
    let demands = (0..20)
        .map(|node| Demand::new(Node(node), Node((node + 1) % 20), 1.0))
        .collect();
    let ring = ring(
        PerEdge::from_fn(20, |edge| 100.0 * (1.0 - is_forward(edge))),
        demands,
    );
    let design = run(
        &ring
            .with_widening_cost(PerEdge::from_fn(20, is_forward))
            .unwrap(),
        Method::Scheme,
        Engine::Ring,
        0.0,
    );
    assert_eq!(
        (design.cost, design.run.routes),
        (0.0, vec![Direction::Backward; 20])
    );
    assert!(near(design.promised_excess, 10.0, 1e-12));
}
