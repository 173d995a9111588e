//! What the lessons say in general, held true on their seeded rings. A test's
//! name is the sentence.

mod beyond;
mod bounds;
mod channels;
mod equal;
mod rounding;

use super::Desk;
use super::exercises::{Exercise, exercise};
use super::hand::Moves;
use super::walk::Walk;
use crate::formats::document::Route;
use crate::methods::{Method, Options, Solution, solve};
use crate::ring::Direction;

/// The lessons' figures are small numbers, so rounding error stays far below
/// this.
const NOISE: f64 = 1e-9;

/// The first seeds' rings, each with its given shares if it has any.
/// `RINGROUTE_STRESS` multiplies their number.
fn rings(kind: Exercise) -> impl Iterator<Item = (Desk, Vec<f64>)> {
    let factor: u32 = std::env::var("RINGROUTE_STRESS").map_or(1, |factor| factor.parse().unwrap());
    (0..24 * factor).map(move |seed| {
        let document = exercise(kind, seed);
        let shares = document
            .demands
            .iter()
            .filter_map(|demand| demand.share)
            .collect();
        (Desk::new(document.network().unwrap()), shares)
    })
}

fn solved(desk: &Desk, method: Method) -> Solution {
    solve(desk.ring(), &Options::method(method)).unwrap()
}

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() < NOISE
}

fn largest(figures: &[f64]) -> f64 {
    figures.iter().copied().fold(f64::MIN, f64::max)
}

/// Every list of `count` zeros and ones.
fn all_choices(count: usize) -> impl Iterator<Item = Vec<f64>> {
    (0..1_u32 << count).map(move |bits| {
        (0..count)
            .map(|place| f64::from(bits >> place & 1))
            .collect()
    })
}

fn whole_routings(desk: &Desk) -> impl Iterator<Item = Vec<f64>> + use<> {
    all_choices(desk.ring().demands().len())
}

/// By trying every routing.
fn optimum(desk: &Desk) -> f64 {
    whole_routings(desk)
        .map(|shares| desk.read(&shares).alpha)
        .fold(f64::MAX, f64::min)
}

fn shortest(desk: &Desk) -> Vec<f64> {
    desk.ring()
        .shortest_routes()
        .unwrap()
        .into_iter()
        .map(Direction::share)
        .collect()
}

fn pairs_of(demands: &[usize]) -> Vec<(usize, usize)> {
    (0..demands.len())
        .flat_map(|a| (0..a).map(move |b| (demands[a], demands[b])))
        .collect()
}

/// The shares at the end of every order in which a student can uncross.
fn uncrossings(desk: &Desk, shares: &[f64]) -> Vec<Vec<f64>> {
    let trades = pairs_of(&desk.split(shares))
        .into_iter()
        .map(|(a, b)| desk.try_pair(shares, a, b));
    let ends: Vec<_> = trades
        .filter(|trade| trade.parallel)
        .flat_map(|trade| uncrossings(desk, &trade.shares))
        .collect();
    if ends.is_empty() {
        vec![shares.to_vec()]
    } else {
        ends
    }
}

/// Every way to unsplit that stays in the band. It fails if some choices lead
/// to a dead end.
fn walks_in_band(desk: &Desk, start: &[f64], routes: &[Route]) -> Vec<Walk> {
    let walk = desk
        .replay(
            start,
            &Moves {
                pairs: Vec::new(),
                routes: routes.to_vec(),
            },
        )
        .walk;
    let Some(choices) = walk.next else {
        return vec![walk];
    };
    let open: Vec<_> = <[_; 2]>::from(choices)
        .into_iter()
        .filter(|landing| landing.in_band())
        .collect();
    assert!(!open.is_empty(), "neither direction stays in the band");
    open.iter()
        .flat_map(|landing| walks_in_band(desk, start, &[routes, &[landing.route]].concat()))
        .collect()
}

/// The solver's own unsplitting.
fn worked_walk(desk: &Desk, shares: &[f64]) -> Walk {
    desk.replay(shares, &desk.worked(shares)).walk
}
