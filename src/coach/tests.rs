use super::exercises::Exercise;
use super::*;
use crate::formats::document::Document;
use crate::gallery::example;
use crate::methods::{Method, Options, solve};

const KINDS: [Exercise; 9] = [
    Exercise::Flip,
    Exercise::Partition,
    Exercise::Split,
    Exercise::Uncross,
    Exercise::Unsplit,
    Exercise::Equal,
    Exercise::Big,
    Exercise::Circuits,
    Exercise::Buy,
];

fn opened(document: &Document) -> (Desk, Vec<f64>) {
    (
        Desk::new(document.network().unwrap()),
        document.demands.iter().filter_map(|demand| demand.share).collect(),
    )
}

#[test]
fn a_seed_names_the_same_exercise_for_ever() {
    let line = |kind: &Exercise| {
        let demands = exercise(*kind, 1)
            .demands
            .into_iter()
            .map(|demand| format!(" {}-{}:{}", demand.from, demand.to, demand.value));
        format!("{kind:?}{}\n", String::from_iter(demands))
    };
    assert_eq!(String::from_iter(KINDS.iter().map(line)), include_str!("first-exercises.txt"));
}

#[test]
fn other_seeds_give_other_rings() {
    for kind in KINDS {
        assert!((2..6).all(|seed| exercise(kind, seed) != exercise(kind, seed - 1)), "{kind:?}");
    }
}

#[test]
fn a_pair_raises_a_load_both_ways_just_when_it_is_not_parallel() {
    for seed in 0..10 {
        let (desk, shares) = opened(&exercise(Exercise::Uncross, seed));
        for (first, second) in (0..4).flat_map(|first| (0..first).map(move |second| (first, second))) {
            let pair = desk.try_pair(&shares, first, second);
            assert_eq!(pair.raised.is_none(), pair.parallel);
            assert!(pair.parallel || pair.raised_if_swapped.is_some());
            assert!(desk.read(&pair.shares).split.len() < 4);
        }
    }
}

#[test]
fn the_triangles_best_cut_proves_only_1() {
    let (desk, _) = opened(&example("triangle").unwrap().document());
    assert_eq!(desk.bill(&desk.best_cut()).bound, 1.0);
    assert!((desk.bill(&[1.0, 1.0, 0.0, 0.0, 0.0, 1.0]).bound - 4.0 / 3.0).abs() < 1e-12);
}

#[test]
fn alpha_is_convex_in_the_forward_total_and_least_at_the_lps() {
    let (desk, _) = opened(&exercise(Exercise::Equal, 1));
    let lp = solve(desk.ring(), &Options::method(Method::Round)).unwrap();
    let curve = desk.held_totals(&lp.run.shares, 0.25);
    assert!(curve.windows(3).all(|points| points[0].alpha + points[2].alpha >= 2.0 * points[1].alpha - 1e-9));
    assert!(curve.iter().all(|point| (point.shares.iter().sum::<f64>() - point.total).abs() < 1e-9));
    assert!((curve.iter().map(|point| point.alpha).fold(f64::MAX, f64::min) - lp.alpha_lp).abs() < 1e-9);
}

#[test]
fn the_tight_familys_error_climbs_toward_3_over_2() {
    let points = tight_points(16).unwrap();
    assert!(points.windows(2).all(|pair| pair[0].error < pair[1].error && pair[1].error < 1.5));
    assert!((points[8].error - 1.465).abs() < 5e-4);
}
