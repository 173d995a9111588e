//! "Uncrossing" and "Unsplitting".

use super::*;
use crate::ring::{Demand, Edge};

fn path(desk: &Desk, demand: usize, direction: Direction) -> Vec<Edge> {
    desk.ring().demands()[demand]
        .path(direction, desk.ring().n())
        .collect()
}

fn lies_inside(desk: &Desk, one: usize, other: usize, direction: Direction) -> bool {
    path(desk, one, direction)
        .iter()
        .all(|edge| path(desk, other, direction).contains(edge))
}

/// The rings on which a student uncrosses.
fn split_rings() -> impl Iterator<Item = (Desk, Vec<f64>)> {
    rings(Exercise::Uncross).chain(rings(Exercise::Flush))
}

#[test]
fn a_pair_is_parallel_when_its_paths_nest_and_otherwise_each_has_a_column_to_itself() {
    for (desk, shares) in split_rings() {
        for (a, b) in pairs_of(&desk.split(&shares)) {
            let trade = desk.try_pair(&shares, a, b);
            assert_eq!(
                trade.parallel,
                lies_inside(&desk, trade.inner, trade.outer, Direction::Forward)
            );
            assert_eq!(
                trade.parallel,
                lies_inside(&desk, trade.outer, trade.inner, Direction::Backward)
            );
            assert!(!lies_inside(
                &desk,
                trade.outer,
                trade.inner,
                Direction::Forward
            ));
        }
    }
}

#[test]
fn a_parallel_pair_trades_for_free_and_a_crossing_pair_raises_a_load_either_way() {
    for (desk, shares) in split_rings() {
        for (a, b) in pairs_of(&desk.split(&shares)) {
            let trade = desk.try_pair(&shares, a, b);
            let is_zero_or_delta =
                |change: &f64| *change == 0.0 || near(change.abs(), trade.amount);
            assert!(trade.change.iter().all(is_zero_or_delta));
            assert_eq!(trade.raised.is_none(), trade.parallel);
            assert!(trade.raised_if_swapped.is_some());
        }
    }
}

#[test]
fn each_leaves_the_path_that_passes_both_ends_of_the_other_which_may_be_its_shorter() {
    let mut lengthened = 0;
    for (desk, shares) in split_rings() {
        let trades = pairs_of(&desk.split(&shares))
            .into_iter()
            .map(|(a, b)| desk.try_pair(&shares, a, b));
        for trade in trades.filter(|trade| trade.parallel) {
            for (one, left, other) in [
                (trade.inner, Direction::Backward, trade.outer),
                (trade.outer, Direction::Forward, trade.inner),
            ] {
                let old = path(&desk, one, left);
                let Demand { from, to, .. } = desk.ring().demands()[other];
                let nodes: Vec<_> = old
                    .iter()
                    .flat_map(|edge| <[_; 2]>::from(edge.ends(desk.ring().n())))
                    .collect();
                assert!(nodes.contains(&from) && nodes.contains(&to));
                lengthened += usize::from(2 * old.len() < desk.ring().n());
            }
        }
    }
    assert!(lengthened > 0);
}

#[test]
fn delta_is_the_smaller_of_two_amounts_and_makes_a_demand_whole_with_the_forward_total_kept() {
    for (desk, shares) in split_rings() {
        for (a, b) in pairs_of(&desk.split(&shares)) {
            let trade = desk.try_pair(&shares, a, b);
            let value = |demand: usize| desk.ring().demands()[demand].value;
            let backward = (1.0 - shares[trade.inner]) * value(trade.inner);
            assert!(near(
                trade.amount,
                backward.min(shares[trade.outer] * value(trade.outer))
            ));
            assert!(trade.shares[trade.inner] == 1.0 || trade.shares[trade.outer] == 0.0);
            assert!(near(
                desk.read(&trade.shares).total,
                desk.read(&shares).total
            ));
        }
    }
}

#[test]
fn in_any_order_uncrossing_raises_no_load_and_leaves_crossing_demands_from_different_sources() {
    for (desk, shares) in split_rings() {
        for end in uncrossings(&desk, &shares) {
            assert!(end != shares && largest(&desk.change(&shares, &end)) <= 0.0);
            assert_eq!(desk.parallel_pair(&end), None);
            let source = |demand: usize| desk.ring().demands()[demand].from;
            assert!(
                pairs_of(&desk.split(&end))
                    .into_iter()
                    .all(|(a, b)| source(a) != source(b))
            );
        }
    }
}

#[test]
fn these_demands_all_cross_so_making_them_whole_must_change_some_loads() {
    for (desk, shares) in rings(Exercise::Unsplit) {
        assert_eq!(
            (desk.split(&shares).len(), desk.parallel_pair(&shares)),
            (shares.len(), None)
        );
        assert!(whole_routings(&desk).all(|whole| largest(&desk.change(&shares, &whole)) > 0.0));
    }
}

#[test]
fn one_direction_always_stays_in_the_band_and_at_times_it_is_not_the_way_that_most_went() {
    for (desk, shares) in rings(Exercise::Unsplit) {
        let walks = walks_in_band(&desk, &shares, &[]);
        let is_against = |(whole, share): (&f64, &f64)| (whole - share).abs() >= 0.5;
        assert!(
            walks
                .iter()
                .all(|walk| walk.shares.iter().zip(&shares).any(is_against))
        );
        assert!(
            walks
                .iter()
                .any(|walk| walk.shares == worked_walk(&desk, &shares).shares)
        );
    }
}

#[test]
fn an_edges_demands_are_one_run_whose_ends_give_its_change_of_less_than_three_halves_of_d() {
    for (desk, shares) in rings(Exercise::Unsplit) {
        for walk in walks_in_band(&desk, &shares, &[]) {
            let sums: Vec<f64> = [0.0]
                .into_iter()
                .chain(walk.taken.iter().map(|landing| landing.sum))
                .collect();
            for ((&edge, run), &change) in desk.edges.iter().zip(&walk.runs).zip(&walk.change) {
                for (place, &demand) in walk.order.iter().enumerate() {
                    let within = run.is_some_and(|run| match run.wraps {
                        true => place >= run.start || place < run.end,
                        false => place >= run.start && place < run.end,
                    });
                    assert_eq!(within, path(&desk, demand, edge.direction).contains(&edge));
                }
                let read = run.map_or(0.0, |run| {
                    sums[run.end] - sums[run.start]
                        + if run.wraps {
                            sums[walk.order.len()]
                        } else {
                            0.0
                        }
                });
                assert!(near(
                    change,
                    if edge.direction == Direction::Forward {
                        read
                    } else {
                        -read
                    }
                ));
                assert!(change.abs() < 1.5 * walk.band - NOISE);
            }
        }
    }
}

#[test]
fn there_is_a_run_that_wraps_to_find_and_one_that_does_not_to_ask_about() {
    for (desk, shares) in rings(Exercise::Unsplit) {
        let runs = worked_walk(&desk, &shares).runs;
        let forward = || runs[..desk.ring().n()].iter().flatten();
        assert!(runs.iter().flatten().any(|run| run.wraps));
        assert!(forward().any(|run| !run.wraps && run.end - run.start > 1));
    }
}

#[test]
fn the_whole_method_ends_within_three_halves_of_d_of_the_lp_on_every_edge() {
    for kind in [
        Exercise::Flip,
        Exercise::Split,
        Exercise::Uncross,
        Exercise::Unsplit,
        Exercise::Big,
    ] {
        for (desk, _) in rings(kind) {
            let ring = desk.ring();
            let rounded = solved(&desk, Method::Round);
            let promise =
                |edge: Edge| rounded.alpha_lp * ring.capacity()[edge] + 1.5 * ring.largest_demand();
            assert!(
                rounded
                    .run
                    .loads
                    .iter()
                    .all(|(edge, load)| load < promise(edge))
            );
        }
    }
}

#[test]
fn a_student_who_is_shown_each_move_repeats_the_solvers_run() {
    let kinds = [
        Exercise::Uncross,
        Exercise::Unsplit,
        Exercise::Flush,
        Exercise::Unaided,
    ];
    for (desk, start) in kinds.into_iter().flat_map(rings) {
        let mut moves = Moves::default();
        let walk = loop {
            let walk = desk.replay(&start, &moves).walk;
            match (desk.worked(&walk.start).pairs.first(), walk.advised) {
                (Some(&pair), _) => moves.pairs.push(pair),
                (None, Some(landing)) => moves.routes.push(landing.route),
                (None, None) => break walk,
            }
        };

        let options = Options {
            start: crate::relax::Start::Given,
            ..Options::method(Method::Round)
        };
        let routes = solve(desk.ring(), &options).unwrap().run.routes;
        assert_eq!(
            walk.shares,
            Vec::from_iter(routes.into_iter().map(Direction::share))
        );
        assert_eq!(moves.pairs, desk.worked(&start).pairs);
    }
}
