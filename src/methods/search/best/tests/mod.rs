//! The search against an independent exact solver, on rings of 24 to 28
//! demands.
//!
//! A wrong prune only makes "optimal" easier to say, and local search tends to
//! find the routing that it lost. So each tree is also run by itself, without
//! local search, at the optimum and just below it.

mod oracle;

use std::time::Duration;

use fastrand::Rng;

use self::oracle::Oracle;
use super::tree::{Finding, Tree};
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::whole_units;
use crate::methods::{Method, OPTIMAL_GAP, Options, design, solve};
use crate::relax::Program;
use crate::ring::{Demand, Instance, Node, PerEdge};

/// Few nodes make several tight cuts, which need backjumping. Large values make
/// few sums, which need windows. Repeated values need the rule for equal
/// columns, and small ones that for whole units.
fn ring(seed: u64) -> Instance {
    let mut random = Rng::with_seed(seed);
    let n = random.u32(3..=9);
    let most = [2, 12, 300, 20_000, 1_000_000][seed as usize % 5];
    let mut demands: Vec<Demand> = Vec::new();
    for _ in 0..random.u32(24..=28) {
        let from = random.u32(..n);
        let to = (from + random.u32(1..n)) % n;
        let repeated = demands
            .last()
            .filter(|_| random.u32(..5) == 0)
            .map(|demand| demand.value);
        let value = repeated.unwrap_or(f64::from(random.u32(most / 3 + 1..=most)));
        demands.push(Demand::new(Node(from), Node(to), value));
    }
    let is_duplex = random.u32(..3) == 0;
    let usual = if is_duplex { 5 * most } else { 5 * most / 2 };
    let spread = if random.bool() { 0 } else { usual / 3 };
    let capacity = PerEdge::from_fn(n as usize, |_| f64::from(usual - random.u32(..=spread)));
    let costs = PerEdge::from_fn(n as usize, |_| f64::from(random.u32(1..5)));
    let ring = Instance::new(
        (0..n).map(|node| node.to_string()).collect(),
        capacity,
        demands,
    )
    .unwrap();
    let ring = ring
        .with_widening_cost(costs)
        .unwrap()
        .with_duplex(is_duplex);
    // With capacities that about hold the LP's routing, a design turns on how
    // whole demands fit them.
    let alpha = solve(&ring, &Options::method(Method::Round))
        .unwrap()
        .alpha_lp;
    let scale = alpha * [1.0, 0.98, 0.9][random.u32(..3) as usize];
    let tight = PerEdge::from_fn(ring.n(), |edge| (scale * ring.capacity()[edge]).ceil());
    ring.with_capacity(tight).unwrap()
}

fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("RINGROUTE_STRESS").map_or(1, |factor| factor.parse().unwrap())
}

/// The optimum by the oracle, having checked that `best` finds it and proves
/// it.
fn optimum(goal: &Goal, seed: u64) -> f64 {
    let options = Options {
        time_limit: Duration::from_secs(3600),
        ..Options::default()
    };
    let is_design = matches!(goal.measure, Measure::Cost { .. });
    let (value, bound, run) = if is_design {
        design(goal.instance(), &options)
            .map(|best| (best.cost, best.lower_bound, best.run))
            .unwrap()
    } else {
        solve(goal.instance(), &options)
            .map(|best| (best.alpha, best.lower_bound, best.run))
            .unwrap()
    };
    let optimum = Oracle::least(
        goal.instance(),
        is_design,
        (value * (1.0 + OPTIMAL_GAP)).next_up(),
    );
    assert_eq!((value, run.optimal), (optimum, true), "seed {seed}");
    assert!(bound <= optimum, "seed {seed}");
    optimum
}

fn finish(tree: &mut Tree) -> Finding {
    std::iter::repeat_with(|| tree.search(1_000_000))
        .find(|&found| found != Finding::Unfinished)
        .unwrap()
}

/// Gives the number of window prunes and of jumps on the way to the optimum.
fn assert_trees_agree(goal: &Goal, seed: u64) -> (u64, u64) {
    let optimum = optimum(goal, seed);
    let ladder = Ladder::new(goal);
    let target = ladder.target(optimum);
    let lp = ladder.simplex(&target);
    let mut counts = (0, 0);
    for tree in [
        Tree::prover(lp.clone(), target.clone()),
        Tree::prover(lp.clone().impatient(), target.clone()),
        Tree::probe(lp.clone(), target, seed, 0),
    ] {
        let mut tree = tree.only_branching();
        assert_eq!(finish(&mut tree), Finding::Reached, "seed {seed}");
        assert_eq!(
            goal.value_of(&goal.program.routes(&tree.take_routing().unwrap())),
            optimum
        );
        let (window_prunes, jumps) = tree.window_prunes_and_jumps();
        counts = (counts.0 + window_prunes, counts.1 + jumps);
    }
    if optimum > 0.0 {
        let below = ladder.just_below(optimum);
        assert!(
            ladder.above(&below) <= optimum * (1.0 + OPTIMAL_GAP / 1e3),
            "seed {seed}"
        );
        assert_eq!(
            finish(&mut Tree::prover(lp, below)),
            Finding::Exhausted,
            "seed {seed}"
        );
    }
    counts
}

fn assert_exact(count: u64, goal_of: fn(&Instance) -> Goal) {
    let counts: Vec<_> = seeds(count)
        .map(|seed| assert_trees_agree(&goal_of(&ring(seed)), seed))
        .collect();
    let with_windows = counts.iter().filter(|counts| counts.0 > 0).count();
    let with_jumps = counts.iter().filter(|counts| counts.1 > 0).count();
    assert!(
        5 * with_windows.min(with_jumps) > counts.len(),
        "{with_windows} and {with_jumps} rings"
    );
}

fn routing(ring: &Instance) -> Goal<'_> {
    Goal {
        program: Program::routing(ring).unwrap(),
        measure: Measure::Alpha,
    }
}

#[test]
fn no_prune_loses_the_best_routing() {
    assert_exact(200, routing);
}

#[test]
fn no_prune_loses_the_cheapest_design() {
    assert_exact(150, |ring| Goal {
        program: Program::design(ring).unwrap(),
        measure: Measure::Cost { keep: 1.0 },
    });
}

/// Equal demands are left out, since their rule passes over good routings on
/// purpose.
#[test]
fn no_column_is_fixed_against_a_good_routing_that_agrees_with_its_causes() {
    for seed in seeds(150) {
        let drawn = ring(5 * seed + 3);
        let distinct = drawn
            .demands()
            .iter()
            .zip(1..)
            .map(|(demand, place)| Demand {
                value: demand.value + f64::from(place) / 32.0,
                ..*demand
            });
        let ring = Instance::new(
            drawn.names().to_vec(),
            drawn.capacity().clone(),
            distinct.collect(),
        )
        .unwrap();
        let ring = ring.with_duplex(drawn.is_duplex());
        let good = solve(&ring, &Options::default()).unwrap();
        let goal = routing(&ring);
        let ladder = Ladder::new(&goal);
        let target = ladder.target(good.alpha);
        let mut tree = Tree::prover(ladder.simplex(&target), target).only_branching();
        while tree.search(1) == Finding::Unfinished {
            assert!(tree.trail_holds_for(&good.run.routes), "seed {seed}");
        }
    }
}

#[test]
fn whole_units_never_refute_what_a_routing_reaches_even_when_the_lp_stalls() {
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let n = random.u32(8..40);
        let pairs = (0..4 * n).map(|_| (random.u32(..n), random.u32(1..n)));
        let demands = pairs
            .map(|(from, hops)| Demand::new(Node(from), Node((from + hops) % n), 1.0))
            .collect();
        let names = (0..n).map(|node| node.to_string()).collect();
        let capacity = PerEdge::from_fn(n as usize, |_| f64::from(random.u32(10..14)));
        let ring = Instance::new(names, capacity, demands)
            .unwrap()
            .with_duplex(seed % 3 == 0);
        // The edges have room for just the loads of one good routing.
        let routes = solve(&ring, &Options::method(Method::Round))
            .unwrap()
            .run
            .routes;
        let ring = ring.clone().with_capacity(ring.loads(&routes)).unwrap();
        let goal = routing(&ring);
        let ladder = Ladder::new(&goal);
        let target = ladder.target(1.0);
        for mut lp in [ladder.simplex(&target), ladder.simplex(&target).impatient()] {
            assert!(
                whole_units::may_reach(&ladder, &mut lp, &target),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn the_farther_whole_total_is_tried_too() {
    let demands = [(3, 7), (6, 2), (0, 5)].map(|(from, to)| Demand::new(Node(from), Node(to), 1.0));
    let capacity = PerEdge::from_fn(8, |edge| if edge.index(8) == 10 { 2.0 } else { 1.0 });
    let ring = Instance::new(
        (0..8).map(|node| node.to_string()).collect(),
        capacity,
        demands.to_vec(),
    )
    .unwrap();
    assert_eq!(Oracle::least(&ring, false, f64::INFINITY), 1.0);
    let goal = routing(&ring);
    let ladder = Ladder::new(&goal);
    let target = ladder.target(1.0);
    let mut lp = ladder.simplex(&target);
    let flush = whole_units::flush_routing(&mut lp, &target).unwrap();
    assert_eq!(
        (lp.forward_total().round(), flush.forward_total().round()),
        (2.0, 1.0)
    );
}
