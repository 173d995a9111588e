//! The fewest moves are the fewest, and `best` moves nothing for nothing.

use std::time::Duration;

use proptest::prelude::*;
use ringroute::methods::{Plan, fewest_moves, move_curve};
use ringroute::ring::fits;
use ringroute::{Direction, Instance, Method, solve};

use crate::oracle::{self, WAYS, near};
use crate::rings::{cases, options, ring, routable_ring};

fn with_routes(old: &Instance, route: impl Fn(usize) -> Option<Direction>) -> Instance {
    let demands = old.demands().iter().enumerate();
    let demands =
        demands.map(|(index, demand)| route(index).map_or(*demand, |way| demand.with_route(way)));
    ring(old.capacity().clone(), demands.collect())
        .with_base_load(old.base_load().clone())
        .unwrap()
        .with_duplex(old.is_duplex())
}

/// Two demands in three have a route in service.
fn ring_in_service() -> impl Strategy<Value = Instance> {
    (routable_ring(7, 9), prop::collection::vec(0..3usize, 9))
        .prop_map(|(ring, ways)| with_routes(&ring, |index| WAYS.get(ways[index]).copied()))
}

fn alpha_of(ring: &Instance, routes: &[Direction]) -> f64 {
    oracle::alpha(ring, &oracle::loads(ring, &oracle::whole(routes)))
}

fn alpha_after(ring: &Instance, plan: &Plan) -> f64 {
    alpha_of(ring, &plan.routes(&ring.routes_in_service().unwrap()))
}

/// Entry `k` is the least α with at most `k` moves, by trying every set.
fn true_curve(ring: &Instance) -> Vec<f64> {
    let (today, count) = (ring.routes_in_service().unwrap(), ring.demands().len());
    let mut least = vec![f64::INFINITY; 10];
    for set in 0..1usize << count {
        let moves = |index: usize| set >> index & 1 == 1;
        if (0..count).any(|index| moves(index) && ring.demands()[index].pin.is_some()) {
            continue;
        }
        let routes: Vec<_> = (0..count)
            .map(|index| {
                if moves(index) {
                    today[index].opposite()
                } else {
                    today[index]
                }
            })
            .collect();
        let alpha = alpha_of(ring, &routes);
        least
            .iter_mut()
            .skip(set.count_ones() as usize)
            .for_each(|least| *least = least.min(alpha));
    }
    least
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn the_curve_matches_brute_force(ring in ring_in_service()) {
        let (curve, truth) = (move_curve(&ring, 9, &options(Method::Best)).unwrap(), true_curve(&ring));
        prop_assert!(curve.lower_bound <= truth[9] * (1.0 + 1e-9));
        for (most, plan) in curve.plans.iter().enumerate() {
            prop_assert!(plan.optimal && plan.moves.len() <= most);
            prop_assert!(near(plan.alpha, truth[most], 1e-9), "{most} moves: {} against {}", plan.alpha, truth[most]);
            prop_assert!(near(plan.alpha, alpha_after(&ring, plan), 1e-12));
        }
    }

    #[test]
    fn with_no_time_the_curve_claims_only_what_holds(ring in ring_in_service()) {
        let mut hasty = options(Method::Best);
        hasty.time_limit = Duration::ZERO;
        let truth = true_curve(&ring);
        for (most, plan) in move_curve(&ring, 9, &hasty).unwrap().plans.iter().enumerate() {
            prop_assert!(plan.moves.len() <= most && near(plan.alpha, alpha_after(&ring, plan), 1e-12));
            prop_assert!(!plan.optimal || near(plan.alpha, truth[most], 1e-9));
        }
    }

    #[test]
    fn a_target_takes_the_fewest_moves_or_is_proved_out_of_reach(ring in ring_in_service(), point in 0..10usize, slack in prop::sample::select(vec![0.97, 1.0 + 1e-7, 1.05])) {
        let truth = true_curve(&ring);
        let target = truth[point] * slack;
        prop_assume!(target > 0.0 && !truth.iter().any(|&alpha| near(alpha, target, 1e-8)));
        let found = fewest_moves(&ring, target, &options(Method::Best)).unwrap();
        let fewest = truth.iter().position(|alpha| fits(alpha / target));
        prop_assert_eq!(found.plan.as_ref().map(|plan| plan.moves.len()), fewest);
        prop_assert!(found.plan.iter().all(|plan| near(plan.alpha, truth[plan.moves.len()], 1e-9)));
        prop_assert_eq!(found.unreachable, fewest.is_none());
        prop_assert!(found.plan.is_none_or(|plan| plan.optimal && fits(alpha_after(&ring, &plan) / target)));
    }

    #[test]
    fn best_reaches_the_optimum_with_no_move_to_spare(ring in ring_in_service()) {
        let (solution, today) = (solve(&ring, &options(Method::Best)).unwrap(), ring.routes_in_service().unwrap());
        prop_assert!(solution.run.optimal && near(solution.alpha, oracle::least_alpha(&ring), 1e-9));
        prop_assert!(oracle::is_consistent(&ring, &solution.run));
        for moved in (0..today.len()).filter(|&demand| solution.run.routes[demand] != today[demand]) {
            let mut routes = solution.run.routes.clone();
            routes[moved] = today[moved];
            prop_assert!(alpha_of(&ring, &routes) > solution.alpha, "demand {moved} moved for nothing");
        }
    }

    #[test]
    fn an_optimal_routing_in_service_stays_as_it_is(ring in ring_in_service()) {
        let optimal = solve(&ring, &options(Method::Best)).unwrap().run.routes;
        let settled = with_routes(&ring, |index| Some(optimal[index]));
        prop_assert_eq!(solve(&settled, &options(Method::Best)).unwrap().run.routes, optimal);
    }
}
