//! What holds for two-way circuits alone. The other theorems are tried on
//! duplex rings too.

use proptest::prelude::*;
use ringroute::round::{Step, round};
use ringroute::{Demand, Edge, Instance, Method, Node, PerEdge, solve};

use crate::oracle::{self, WAYS, near};
use crate::rings::{cases, one_way_ring, options, ring};

fn duplex_ring(nodes: usize, demands: usize) -> impl Strategy<Value = Instance> {
    one_way_ring(nodes, demands)
        .prop_map(|ring| ring.with_duplex(true))
        .prop_filter("unroutable", |ring| ring.forced_routes().is_ok())
}

/// The largest part of their capacity that one edge, or two of different links,
/// must carry.
fn tightest_cut(ring: &Instance) -> f64 {
    let forced = ring.forced_routes().unwrap();
    let least_on = |edges: &[Edge]| {
        let crossings = |demand: &Demand, way| {
            oracle::loaded(ring, demand, way)
                .iter()
                .filter(|edge| edges.contains(edge))
                .count()
        };
        let demands = ring.demands().iter().zip(&forced).map(|(demand, forced)| {
            let ways = WAYS
                .into_iter()
                .filter(|&way| forced.is_none_or(|forced| forced == way));
            demand.value * ways.map(|way| crossings(demand, way)).min().unwrap() as f64
        });
        let traffic = demands.sum::<f64>()
            + edges
                .iter()
                .map(|&edge| ring.base_load()[edge])
                .sum::<f64>();
        if traffic > 0.0 {
            traffic / edges.iter().map(|&edge| ring.capacity()[edge]).sum::<f64>()
        } else {
            0.0
        }
    };
    let edges: Vec<Edge> = ring.capacity().iter().map(|(edge, _)| edge).collect();
    let pairs = edges.iter().flat_map(|&one| {
        edges.iter().map(move |&other| {
            if one.link == other.link {
                vec![one]
            } else {
                vec![one, other]
            }
        })
    });
    pairs.map(|edges| least_on(&edges)).fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn cuts_suffice(ring in duplex_ring(7, 12)) {
        let alpha_lp = solve(&ring, &options(Method::Round)).unwrap().alpha_lp;
        prop_assert!(near(alpha_lp, tightest_cut(&ring), 1e-9), "{alpha_lp} against {}", tightest_cut(&ring));
    }

    #[test]
    fn separating_raises_no_load_and_leaves_circuits_that_cross(ring in duplex_ring(9, 14), start in prop::collection::vec(0.05..0.95, 14)) {
        let mut shares = start[..ring.demands().len()].to_vec();
        let mut steps = Vec::new();
        round(&ring, &shares, &mut steps);
        let mut ends = Vec::new();
        for step in &steps {
            let before = oracle::loads(&ring, &shares);
            oracle::apply(&ring, &mut shares, step);
            match step {
                Step::Unsplit { demand, .. } => {
                    let Demand { from, to, .. } = ring.demands()[*demand];
                    ends.push((from.min(to), from.max(to)));
                }
                _ => prop_assert!(oracle::loads(&ring, &shares).iter().all(|(edge, load)| load <= before[edge] * (1.0 + 1e-12))),
            }
        }
        let in_order: Vec<Node> = ends.iter().map(|ends| ends.0).chain(ends.iter().map(|ends| ends.1)).collect();
        prop_assert!(in_order.is_sorted_by(|a, b| a < b), "{ends:?}");
    }
}

#[test]
fn all_pairs_at_one_unit_have_their_known_optima() {
    for (n, busiest) in (3..).zip([1.0, 3.0, 3.0, 5.0, 6.0, 9.0, 10.0, 13.0]) {
        let pairs =
            (0..n).flat_map(|from| (0..from).map(move |to| Demand::new(Node(from), Node(to), 1.0)));
        let mesh = ring(PerEdge::uniform(n as usize, 1.0), pairs.collect()).with_duplex(true);
        let solution = solve(&mesh, &options(Method::Best)).unwrap();
        assert_eq!(
            (solution.alpha, solution.run.optimal),
            (busiest, true),
            "{n} nodes"
        );
        assert!(
            solve(&mesh, &options(Method::WilfongWinkler))
                .unwrap_err()
                .to_string()
                .contains("one-way")
        );
    }
}

/// Every link is tight, so the basis is as large as it can be, and its
/// determinant doubles with each row.
#[test]
fn the_simplex_solves_a_large_ring_of_crossing_circuits_by_itself() {
    let half = 150;
    let diameters = (0..half).map(|from| {
        Demand::new(
            Node(from),
            Node(from + half),
            f64::from(1 + from * from % 17),
        )
    });
    let crossing = ring(
        PerEdge::uniform(2 * half as usize, 1.0),
        diameters.collect(),
    )
    .with_duplex(true);
    let solution = solve(&crossing, &options(Method::Round)).unwrap();
    assert!(
        !solution.run.effort.fell_back
            && near(solution.alpha_lp, crossing.total_demand() / 2.0, 1e-12)
    );
}

#[test]
fn widening_both_ways_of_a_link_lowers_the_lp_at_the_rate_given() {
    let ring = ringroute::gallery::generate(ringroute::gallery::Traffic::Uniform, 7, None, 1)
        .unwrap()
        .with_duplex(true);
    let solution = solve(&ring, &options(Method::Round)).unwrap();
    let network = ringroute::circuits::Network::Ring(Box::new(ring.clone()));
    let (first, rate) = ringroute::whatif::headroom(&network, &solution).widen[0];
    let step = 1e-6 * ring.capacity()[first];
    let wider = PerEdge::from_fn(7, |edge| {
        ring.capacity()[edge] + step * f64::from(edge.link == first.link)
    });
    let after = solve(&ring.with_capacity(wider).unwrap(), &options(Method::Round)).unwrap();
    assert!(oracle::near(
        solution.alpha_lp - after.alpha_lp,
        rate * step,
        1e-4
    ));
}
