//! Designs that buy modules, and designs that survive any single cut, against
//! brute force.

use std::time::Duration;

use proptest::prelude::*;
use ringroute::{
    Design, Direction, Edge, Instance, Method, Module, Node, Options, PerEdge, design,
};

use crate::oracle::{self, WAYS, near};
use crate::rings::{any_ring, cases, options, ring};

/// Modules that suit the ring's traffic: in decimal steps, at equal rates, and
/// with nothing in common.
fn with_modules(rings: impl Strategy<Value = Instance>) -> impl Strategy<Value = Instance> {
    let kinds = vec![
        vec![(1.0, 1.0)],
        vec![(0.25, 1.0), (1.0, 2.5), (4.0, 6.0)],
        vec![(0.5, 1.0), (2.0, 4.0), (1.0, 2.0)],
        vec![(0.7, 1.3), (1.1, 1.9), (std::f64::consts::E, 3.0)],
    ];
    (rings, prop::sample::select(kinds)).prop_map(|(ring, kinds)| {
        let most =
            ring.total_demand() + ring.base_load().all().iter().copied().fold(1e-3, f64::max);
        let size = 2f64.powf((most / 6.0).log2().round());
        ring.with_modules(
            kinds
                .iter()
                .map(|&(capacity, cost)| Module::new(capacity * size, cost))
                .collect(),
        )
        .unwrap()
    })
}

/// By trying every next module, in the order of the list.
fn cheapest(modules: &[Module], room: f64, load: f64) -> f64 {
    if load <= room * (1.0 + 1e-14) {
        return 0.0;
    }
    let next = |place: usize| {
        modules[place].cost + cheapest(&modules[place..], room + modules[place].capacity, load)
    };
    (0..modules.len()).map(next).fold(f64::INFINITY, f64::min)
}

fn cost(ring: &Instance, loads: &PerEdge, robustness: f64) -> f64 {
    if ring.modules().is_empty() {
        return oracle::cost(ring, loads, robustness);
    }
    let link_cost = |link| {
        let edges = WAYS.map(|direction| Edge { link, direction });
        let needs = edges.map(|edge| {
            cheapest(
                ring.modules(),
                ring.capacity()[edge],
                loads[edge] / (1.0 - robustness),
            )
        });
        needs[0].max(needs[1]) * (ring.widening_cost()[edges[0]] + ring.widening_cost()[edges[1]])
            / 2.0
    };
    (0..ring.n()).map(link_cost).sum()
}

fn holds(ring: &Instance, design: &Design, loads: &PerEdge, robustness: f64) -> bool {
    let added = |edge: Edge| match &design.purchases {
        Some(purchases) => purchases[edge.link]
            .iter()
            .zip(ring.modules())
            .map(|(&count, module)| count as f64 * module.capacity)
            .sum(),
        None => design.widening[edge],
    };
    loads.iter().all(|(edge, load)| {
        near(added(edge), design.widening[edge], 1e-12)
            && load <= (1.0 - robustness) * (ring.capacity()[edge] + added(edge)) * (1.0 + 1e-12)
    })
}

/// The loads after a link is cut, without the pinned traffic across it and its
/// own base load.
fn after_cut(old: &Instance, link: usize) -> PerEdge {
    let avoiding = |demand: &ringroute::Demand| {
        WAYS.into_iter()
            .find(|&way| {
                oracle::walk(demand, way, old.n())
                    .iter()
                    .all(|edge| edge.link != link)
            })
            .unwrap()
    };
    let kept: Vec<_> = old
        .demands()
        .iter()
        .filter(|demand| demand.pin.is_none_or(|pin| pin == avoiding(demand)))
        .copied()
        .collect();
    let routes: Vec<Direction> = kept.iter().map(avoiding).collect();
    let base = PerEdge::from_fn(old.n(), |edge| {
        if edge.link == link {
            0.0
        } else {
            old.base_load()[edge]
        }
    });
    oracle::loads(
        &ring(old.capacity().clone(), kept)
            .with_base_load(base)
            .unwrap()
            .with_duplex(old.is_duplex()),
        &oracle::whole(&routes),
    )
}

fn settings(method: Method, robustness: f64, survive: bool) -> Options {
    let mut settings = options(method);
    settings.robustness = robustness;
    settings.survive = survive;
    settings
}

proptest! {
    #![proptest_config(cases(250))]

    #[test]
    fn best_buys_the_cheapest_modules(ring in with_modules(any_ring(6, 7)), robustness in prop::sample::select(vec![0.0, 0.2])) {
        let optimum = oracle::least(&ring, |loads| cost(&ring, loads, robustness));
        let best = design(&ring, &settings(Method::Best, robustness, false)).unwrap();
        prop_assert!(best.run.optimal && near(best.cost, optimum, 1e-9), "{} against {optimum}", best.cost);
        prop_assert!(holds(&ring, &best, &best.run.loads, robustness) && oracle::is_consistent(&ring, &best.run));

        let mut hasty = settings(Method::Best, robustness, false);
        hasty.time_limit = Duration::ZERO;
        for quick in [hasty, settings(Method::Round, robustness, false)].map(|options| design(&ring, &options).unwrap()) {
            prop_assert!(holds(&ring, &quick, &quick.run.loads, robustness) && near(quick.cost, cost(&ring, &quick.run.loads, robustness), 1e-9));
            prop_assert!(quick.lower_bound <= optimum * (1.0 + 1e-9) && quick.cost <= quick.cost_lp + quick.promised_excess);
        }
    }

    #[test]
    fn a_design_survives_every_cut_at_the_least_cost(ring in prop_oneof![any_ring(6, 7), with_modules(any_ring(6, 7))], robustness in prop::sample::select(vec![0.0, 0.2])) {
        let cuts: Vec<PerEdge> = (0..ring.n()).map(|link| after_cut(&ring, link)).collect();
        let with_cuts = |loads: &PerEdge| PerEdge::from_fn(ring.n(), |edge| cuts.iter().map(|cut| cut[edge]).fold(loads[edge], f64::max));
        let optimum = oracle::least(&ring, |loads| cost(&ring, &with_cuts(loads), robustness));
        let noise = 1e-12 * ring.total_demand();
        let best = design(&ring, &settings(Method::Best, robustness, true)).unwrap();
        prop_assert!(holds(&ring, &best, &with_cuts(&best.run.loads), robustness));
        prop_assert!(best.lower_bound <= optimum * (1.0 + 1e-9) + noise && optimum <= best.cost * (1.0 + 1e-9) + noise);
        let protection = best.protection.unwrap();
        prop_assert!(best.run.optimal || !protection.lost_demands.is_empty() && !ring.modules().is_empty());
        for (place, (edge, worst)) in protection.worst_loads.iter().enumerate() {
            prop_assert!(near(cuts[protection.worst_cuts[place]][edge], worst, 1e-12));
        }
        let unprotected = oracle::least(&ring, |loads| cost(&ring, loads, robustness));
        prop_assert!((protection.unprotected_cost - unprotected).abs() <= 1e-9 * unprotected + noise);
    }
}

#[test]
fn a_module_does_not_mend_the_cut_edge_of_its_link() {
    let demand = |from, to, value| ringroute::Demand::new(Node(from), Node(to), value);
    let demands = vec![
        demand(1, 0, 11.0).pinned(Direction::Backward),
        demand(0, 1, 4.0),
        demand(1, 2, 7.0),
        demand(1, 2, 8.0),
    ];
    let cut = Edge {
        link: 0,
        direction: Direction::Forward,
    };
    let names = ["A", "B", "C"].map(String::from).to_vec();
    let ring = Instance::new(names, PerEdge::uniform(3, 10.0), demands)
        .and_then(|ring| ring.with_modules(vec![Module::new(10.0, 1.0)]))
        .and_then(|ring| ring.with_cut(&[cut]))
        .unwrap();

    let found = design(&ring, &Options::default()).unwrap();
    assert_eq!((found.cost, found.run.loads[cut]), (2.0, 0.0));
}
