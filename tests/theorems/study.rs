//! A study's verdict, failures and designs, against every routing of a small
//! ring.

use proptest::prelude::*;
use ringroute::formats::document::Document;
use ringroute::formats::link::{Keep, Mode, View};
use ringroute::ring::fits;
use ringroute::study::{Finding, Study, VerdictKind};
use ringroute::{Demand, Direction, Edge, Instance, Node, PerEdge};

use crate::rings::{cases, ring};

const WAYS: [Direction; 2] = [Direction::Forward, Direction::Backward];

/// Rings that are about full, with pins and routes in service, one-way or
/// duplex.
fn rings() -> impl Strategy<Value = Instance> {
    (3..7usize, any::<bool>(), 8..40u32).prop_flat_map(|(n, is_duplex, capacity)| {
        let way = |chance| prop::option::weighted(chance, prop::sample::select(&WAYS[..]));
        let demand = (0..n as u32, 1..n as u32, 1..10u32, way(0.15), way(0.5));
        prop::collection::vec(demand, 1..9).prop_map(move |drawn| {
            let demands = drawn.into_iter().map(|(from, hops, value, pin, route)| {
                let mut demand =
                    Demand::new(Node(from), Node((from + hops) % n as u32), value.into());
                (demand.pin, demand.route) = (pin, route);
                demand
            });
            ring(
                PerEdge::uniform(n, f64::from(capacity) / 2.0),
                demands.collect(),
            )
            .with_duplex(is_duplex)
        })
    })
}

/// Every routing that keeps the pins, with its number of moves from today.
fn routings(ring: &Instance) -> Vec<(Vec<Direction>, usize)> {
    let today = ring.routes_in_service().unwrap();
    let demands = ring.demands();
    let moved = |set: u32| {
        let route = |(demand, &way): (usize, &Direction)| {
            if set >> demand & 1 == 1 {
                way.opposite()
            } else {
                way
            }
        };
        (
            today.iter().enumerate().map(route).collect(),
            set.count_ones() as usize,
        )
    };
    let keeps_pins = |set: &u32| {
        (0..demands.len()).all(|demand| set >> demand & 1 == 0 || demands[demand].pin.is_none())
    };
    (0..1u32 << demands.len())
        .filter(keeps_pins)
        .map(moved)
        .collect()
}

fn fewest_moves_to_fit(ring: &Instance) -> Option<usize> {
    let fitting = routings(ring)
        .into_iter()
        .filter(|(routes, _)| fits(ring.alpha(&ring.loads(routes))));
    fitting.map(|(_, moves)| moves).min()
}

/// α of what a cut leaves, and the numbers of demands that it loses and
/// switches.
fn after_cut(ring: &Instance, link: usize) -> (f64, usize, usize) {
    let today = ring.routes_in_service().unwrap();
    let (mut left, mut routes, mut switched) = (Vec::new(), Vec::new(), 0);
    for (demand, &route) in ring.demands().iter().zip(&today) {
        let is_hit = demand.uses(
            Edge {
                link,
                direction: route,
            },
            ring.n(),
        );
        if !is_hit || demand.pin.is_none() {
            left.push(*demand);
            routes.push(if is_hit { route.opposite() } else { route });
            switched += usize::from(is_hit);
        }
    }
    let lost = today.len() - left.len();
    let rest = crate::rings::ring(ring.capacity().clone(), left).with_duplex(ring.is_duplex());
    (rest.alpha(&rest.loads(&routes)), lost, switched)
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn the_verdict_is_true_and_counts_the_fewest_moves(ring in rings()) {
        let (document, view) = (Document::from(&ring), View::default());
        let study = Study::new(&document, &view)?;
        let verdict = study.verdict(&study.find()?)?;
        match fewest_moves_to_fit(&ring) {
            None => prop_assert_eq!(verdict.kind, VerdictKind::DoesNotFit),
            Some(0) => prop_assert_eq!(verdict.kind, VerdictKind::Fits),
            Some(moves) => prop_assert!(verdict.lead.starts_with(&format!("Fits after {moves} move")), "{}", verdict.lead),
        }
    }

    #[test]
    fn each_cut_leaves_what_walking_its_paths_gives(ring in rings()) {
        let (document, view) = (Document::from(&ring), View::default());
        let study = Study::new(&document, &view)?;
        let cuts = study.failures()?.cuts;
        for cut in &cuts {
            prop_assert_eq!((cut.rest.alpha, cut.lost, cut.switched), after_cut(&ring, cut.edges[0].link));
        }
        let worst = cuts.iter().map(|cut| cut.rest.alpha).fold(0.0, f64::max);
        prop_assert_eq!(study.verdict(&study.find()?)?.worst_cut.unwrap().alpha, worst);
    }

    #[test]
    fn a_design_has_the_fewest_moves_that_fit_what_it_buys(ring in rings(), survive in any::<bool>()) {
        let (document, mut view) = (Document::from(&ring), View::default());
        view.mode = Some(Mode::Design);
        view.settings.survive = Some(survive);
        let study = Study::new(&document, &view)?;
        let state = study.state(&study.find()?)?;
        prop_assert!(fits(state.alpha));
        prop_assert_eq!(Some(state.moves.len()), fewest_moves_to_fit(state.network.ring()));
    }

    #[test]
    fn a_carried_routing_keeps_no_needless_detour_and_an_exact_one_keeps_all(ring in rings(), pick in any::<prop::sample::Index>()) {
        let (document, mut view) = (Document::from(&ring), View::default());
        let given = pick.get(&routings(&ring)).0.clone();
        view.routing = Some(given.iter().map(|route| &route.name()[..1]).collect());

        view.keep = Some(Keep::Exactly);
        prop_assert_eq!(&Study::new(&document, &view)?.find()?.run().routes.clone(), &given);

        view.keep = Some(Keep::IfNeeded);
        let study = Study::new(&document, &view)?;
        let Finding::Routing(solution) = study.find()? else { unreachable!() };
        for demand in study.moves_to(&solution.run.routes) {
            let mut back = solution.run.routes.clone();
            back[demand] = back[demand].opposite();
            prop_assert!(ring.alpha(&ring.loads(&back)) > solution.alpha);
        }
    }
}
