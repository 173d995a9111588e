//! "Wilfong and Winkler's exact method".

use super::*;
use crate::coach::exercises::{demands, desk, is_whole};
use crate::coach::lettered::ring_of;
use crate::gallery::Dice;
use crate::relax::Start;
use crate::ring::PerEdge;
use crate::round::Step;

fn capacity(desk: &Desk) -> f64 {
    desk.ring().capacity().all()[0]
}

/// Those of this edition, and those that released links open.
fn both_editions() -> impl Iterator<Item = Desk> {
    rings(Exercise::Flush)
        .chain(rings(Exercise::Equal))
        .map(|(desk, _)| desk)
}

/// `L`, by trying every whole total.
fn level(desk: &Desk) -> f64 {
    let totals = 0..=desk.ring().demands().len();
    totals
        .map(|total| desk.held(total as f64).unwrap().alpha)
        .fold(f64::MAX, f64::min)
        * capacity(desk)
}

#[test]
fn the_optimum_is_the_lp_rounded_up_and_rounding_misses_it_by_a_run_that_wraps() {
    for desk in both_editions() {
        let rounded = solved(&desk, Method::Round);
        assert!(
            desk.ring()
                .demands()
                .iter()
                .all(|demand| demand.value == 1.0)
        );
        assert!(!is_whole(rounded.alpha_lp * capacity(&desk)));
        assert_eq!(
            (rounded.alpha_lp * capacity(&desk)).ceil(),
            optimum(&desk) * capacity(&desk)
        );
        assert!(rounded.alpha > optimum(&desk));
        let walk = worked_walk(&desk, &rounded.run.shares);
        let reading = desk.read(&walk.shares);
        assert_eq!(reading.loads, desk.list(&rounded.run.loads));
        assert!(walk.runs[reading.bottleneck.unwrap()].unwrap().wraps);
        assert!(walk.taken.last().unwrap().sum != 0.0);
    }
}

#[test]
fn the_lp_never_falls_as_the_total_moves_away_so_its_two_whole_neighbours_give_l() {
    for desk in both_editions() {
        let lp = solved(&desk, Method::Round);
        let own = desk.read(&lp.run.shares).total;
        let curve = desk.held_totals(&lp.run.shares, 0.2);
        assert!(!is_whole(own) && curve.iter().any(|held| held.shares == lp.run.shares));
        assert!(
            curve
                .iter()
                .all(|held| near(desk.read(&held.shares).total, held.total))
        );
        assert!(
            curve
                .iter()
                .all(|held| near(desk.read(&held.shares).alpha, held.alpha))
        );
        for pair in curve.windows(2) {
            let (nearer, further) = if pair[0].total < own {
                (&pair[1], &pair[0])
            } else {
                (&pair[0], &pair[1])
            };
            assert!(nearer.alpha <= further.alpha + NOISE);
        }
        let [below, above] = [own.floor(), own.ceil()].map(|total| desk.held(total).unwrap().alpha);
        assert!(near(below.min(above) * capacity(&desk), level(&desk)));
    }
}

#[test]
fn a_whole_routing_is_flush_and_the_best_has_l_rounded_up() {
    for desk in both_editions() {
        assert!(whole_routings(&desk).all(|shares| is_whole(desk.read(&shares).total)));
        assert_eq!(
            optimum(&desk) * capacity(&desk),
            (level(&desk) - NOISE).ceil()
        );
    }
}

#[test]
fn the_example_is_the_best_flush_routing_that_the_slider_finds_and_its_l_is_not_whole() {
    for (desk, shares) in rings(Exercise::Flush) {
        let reading = desk.read(&shares);
        assert!(is_whole(reading.total) && near(largest(&reading.loads), level(&desk)));
        assert!(!is_whole(level(&desk)));
        let curve = desk.held_totals(&solved(&desk, Method::Round).run.shares, 0.2);
        let best = curve
            .iter()
            .filter(|held| is_whole(held.total) && near(held.alpha, reading.alpha));
        assert_eq!(best.map(|held| &held.shares).collect::<Vec<_>>(), [&shares]);
    }
}

#[test]
fn however_it_is_rounded_the_sum_closes_at_0_and_no_load_passes_its_old_value_rounded_up() {
    for (desk, shares) in rings(Exercise::Flush).chain(rings(Exercise::Unaided)) {
        let start = desk.read(&shares);
        let least = optimum(&desk);
        for walk in uncrossings(&desk, &shares)
            .iter()
            .flat_map(|end| walks_in_band(&desk, end, &[]))
        {
            let end = desk.read(&walk.shares);
            assert_eq!(
                (walk.band, walk.taken.last().unwrap().sum, end.total),
                (1.0, 0.0, start.total)
            );
            assert!(walk.change.iter().all(|change| change.abs() < 1.0 - NOISE));
            assert!(
                end.loads
                    .iter()
                    .zip(&start.ceilings)
                    .all(|(load, ceiling)| load <= ceiling)
            );
            assert_eq!(
                (end.alpha, largest(&end.loads)),
                (least, largest(&start.ceilings))
            );
        }
    }
}

#[test]
fn the_unaided_exercise_is_a_best_flush_routing_with_two_or_three_trades_and_four_stairs_or_more() {
    for (desk, shares) in rings(Exercise::Unaided) {
        let reading = desk.read(&shares);
        assert!(is_whole(reading.total) && near(largest(&reading.loads), level(&desk)));
        assert!(!is_whole(level(&desk)) && shares.iter().all(|share| is_whole(10.0 * share)));
        assert!(optimum(&desk) == 1.0 && desk.read(&shortest(&desk)).alpha > 1.0);
        assert!((2..=3).contains(&desk.worked(&shares).pairs.len()));
        for end in uncrossings(&desk, &shares) {
            assert!(desk.split(&end).len() >= 4);
        }
    }
}

#[test]
fn on_unequal_capacities_the_flush_routing_fits_whole_rooms_and_its_total_may_be_far_from_the_lps()
{
    let dice = &mut Dice::new(5);
    let mut far = 0;
    for _ in 0..300 {
        let capacities: Vec<f64> = (0..12)
            .map(|_| [1.0, 2.0, 3.0, 7.0][dice.below(4)])
            .collect();
        let ring = ring_of(6, 1.0, demands(dice, 6, 10, |_| 1))
            .unwrap()
            .with_capacity(PerEdge::from_fn(6, |edge| capacities[edge.index(6)]))
            .unwrap();
        let desk = desk(&ring);
        let options = Options {
            start: Start::Spread,
            ..Options::method(Method::WilfongWinkler)
        };
        let exact = solve(&ring, &options).unwrap();
        assert!(near(exact.alpha, optimum(&desk)));

        for (edge, load) in ring.split_loads(&exact.run.shares).iter() {
            let room = (exact.alpha * ring.capacity()[edge] + NOISE).floor();
            assert!(load < room + NOISE);
        }
        let Step::Flush { before, total, .. } = exact.run.steps[0] else {
            panic!("the method begins with its flush step");
        };
        assert!(near(desk.read(&exact.run.shares).total, total));
        far += usize::from((before - total).abs() > 1.0 + NOISE);
    }
    assert!(far > 0);
}
