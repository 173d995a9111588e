//! Seeded exercises: random small rings, drawn until one shows what its lesson
//! is about.
//!
//! Teachers share these by seed, so a frozen test holds each kind's first ring
//! in place.

use std::ops::RangeInclusive;

use serde::Deserialize;
use tsify::Tsify;

use super::desk::Desk;
use super::lettered::ring_of;
use crate::circuits::Network;
use crate::formats::document::{DemandRecord, Document};
use crate::gallery::{Dice, example};
use crate::methods::{Method, Options, Solution, design, solve};
use crate::relax::Start;
use crate::ring::{Demand, Direction, Instance, Node, PerEdge};
use crate::round::{Step, round};

/// An exercise's figures are small and round, so two that are this close differ
/// by rounding error alone.
const SAME: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Exercise {
    /// Shortest paths overload it, and it takes more than one flip to reach the
    /// optimum.
    Flip,
    Partition,
    /// The LP beats every whole routing, with whole amounts, and a cut proves
    /// it.
    Split,
    /// Given shares, with pairs that are parallel and pairs that are not.
    Uncross,
    /// Given shares that all cross, where going with the majority leaves the
    /// band.
    Unsplit,
    /// Equal demands on which plain rounding misses the optimum.
    Equal,
    /// A few big demands spoil plain rounding.
    Big,
    Circuits,
    /// No routing fits, and shortest paths are not the cheapest to buy for.
    Buy,
    /// Equal demands that plain rounding misses, with the shares of a best
    /// flush routing. That has a largest load which is not whole, and work
    /// for both uncrossing and unsplitting.
    Flush,
    /// Two-way circuits that the LP must split. The one fullest cut has two
    /// nodes or more on each side.
    Duplex,
    /// Equal demands with a best flush routing that takes two or three
    /// uncrossings, and then four unsplittings or more.
    Unaided,
    /// An odd cycle of circuits, two on each link, which two channels cannot
    /// hold.
    Odd,
    /// Circuits to colour from left to right, once the ring is cut open at its
    /// first node.
    Arcs,
}

pub fn exercise(kind: Exercise, seed: u32) -> Document {
    let dice = &mut Dice::new(u64::from(seed) << 8 | kind as u64);
    loop {
        let found = match kind {
            Exercise::Circuits => return circuits(dice),
            Exercise::Flip => flip(dice),
            Exercise::Partition => partition(dice, seed % 2 == 1),
            Exercise::Split => split(dice),
            Exercise::Uncross => uncross(dice),
            Exercise::Unsplit => unsplit(dice),
            Exercise::Equal => equal(dice),
            Exercise::Big => big(dice),
            Exercise::Buy => buy(dice),
            Exercise::Duplex => duplex(dice),
            Exercise::Flush => super::flush::ring(seed),
            Exercise::Unaided => super::unaided::ring(dice),
            Exercise::Odd => super::colouring::odd_cycle(dice, seed),
            Exercise::Arcs => super::colouring::arcs(dice),
        };
        if let Some(ring) = found {
            return Document::from(&ring);
        }
    }
}

pub(super) fn draw(dice: &mut Dice, range: RangeInclusive<usize>) -> usize {
    range.start() + dice.below(range.end() - range.start() + 1)
}

/// `count` different numbers below `limit`, in order.
pub(super) fn choose(dice: &mut Dice, count: usize, limit: usize) -> Vec<usize> {
    let mut chosen = Vec::new();
    for number in 0..limit {
        chosen.extend((dice.below(limit - number) < count - chosen.len()).then_some(number));
    }
    chosen
}

/// `count` demands between different pairs, in order of source.
pub(super) fn demands(
    dice: &mut Dice,
    n: usize,
    count: usize,
    mut value: impl FnMut(&mut Dice) -> usize,
) -> Vec<Demand> {
    let pairs = choose(dice, count, n * (n - 1))
        .into_iter()
        .map(|pair| (pair / (n - 1), 1 + pair % (n - 1)));
    pairs
        .map(|(from, hops)| {
            Demand::new(
                Node(from as u32),
                Node(((from + hops) % n) as u32),
                value(dice) as f64,
            )
        })
        .collect()
}

fn solved(ring: &Instance, method: Method) -> Option<Solution> {
    solve(ring, &Options::method(method)).ok()
}

pub(super) fn desk(ring: &Instance) -> Desk {
    Desk::new(Network::Ring(Box::new(ring.clone())))
}

pub(super) fn is_whole(figure: f64) -> bool {
    (figure - figure.round()).abs() < SAME
}

fn duplex(dice: &mut Dice) -> Option<Instance> {
    let circuits = demands(dice, 6, 5, |dice| draw(dice, 2..=8));
    let runs_against_earlier = |later: usize| {
        let ends = (circuits[later].from, circuits[later].to);
        circuits[..later].iter().any(|d| (d.to, d.from) == ends)
    };
    if (0..5).any(runs_against_earlier) {
        return None;
    }

    let ring = ring_of(6, 10.0, circuits)?.with_duplex(true);
    let best = solved(&ring, Method::Best)?;
    let desk = desk(&ring);

    // The student looks for the two links whose cut proves the LP's bound.
    let proves = |&(one, other): &(usize, usize)| {
        let prices: Vec<f64> = (0..6)
            .map(|link| f64::from(link == one || link == other))
            .collect();
        desk.bill(&prices).bound > best.alpha_lp - SAME
    };
    let fullest: Vec<_> = (0..6)
        .flat_map(|one| (0..one).map(move |other| (one, other)))
        .filter(proves)
        .collect();

    // Just one cut does, its links are not neighbours, and whole circuits
    // cannot meet it.
    (matches!(fullest[..], [(one, other)] if (2..=4).contains(&(one - other)))
        && best.alpha_lp <= 1.0
        && best.alpha > best.alpha_lp + SAME)
        .then_some(ring)
}

fn flip(dice: &mut Dice) -> Option<Instance> {
    let ring = ring_of(5, 10.0, demands(dice, 5, 5, |dice| draw(dice, 2..=8)))?;
    let best = solved(&ring, Method::Best)?;
    let short = ring.shortest_routes().ok()?;
    let flipping = |demand: usize| {
        let mut routes = short.clone();
        routes[demand] = routes[demand].opposite();
        ring.alpha(&ring.loads(&routes))
    };
    let one_flip = (0..5).map(flipping).fold(f64::MAX, f64::min);
    let crowd = desk(&ring)
        .read(&short.iter().map(|route| route.share()).collect::<Vec<_>>())
        .crowd
        .len();
    (best.alpha <= 1.0
        && best.alpha < one_flip
        && one_flip < best.alpha_shortest
        && best.alpha_shortest > 1.2
        && crowd == 3)
        .then_some(ring)
}

fn partition(dice: &mut Dice, has_halves: bool) -> Option<Instance> {
    let demands: Vec<Demand> = (0..6)
        .map(|_| Demand::new(Node(0), Node(2), draw(dice, 4..=39) as f64))
        .collect();
    let half = demands.iter().map(|demand| demand.value).sum::<f64>() / 2.0;
    let is_varied = (0..6).all(|index| {
        demands[..index]
            .iter()
            .all(|earlier| earlier.value != demands[index].value)
    });
    let ring = ring_of(4, half, demands).filter(|_| is_whole(half) && is_varied)?;
    ((solved(&ring, Method::Best)?.alpha == 1.0) == has_halves).then_some(ring)
}

fn split(dice: &mut Dice) -> Option<Instance> {
    let ring = ring_of(5, 10.0, demands(dice, 5, 3, |dice| draw(dice, 3..=12)))?;
    let best = solved(&ring, Method::Best)?;
    let desk = desk(&ring);
    let has_whole_amounts = ring
        .demands()
        .iter()
        .zip(&best.run.shares)
        .all(|(demand, share)| is_whole(share * demand.value));
    let is_apt = has_whole_amounts
        && best.alpha_lp < 0.95
        && best.alpha > 1.0
        && desk.split(&best.run.shares).len() >= 2;
    (is_apt && desk.bill(&desk.best_cut()).bound > best.alpha_lp - SAME).then_some(ring)
}

/// Gives each demand a whole amount to send forward, and the ring a round
/// capacity that holds the result.
fn with_shares(dice: &mut Dice, demands: Vec<Demand>) -> Option<(Instance, Vec<f64>)> {
    let shares: Vec<f64> = demands
        .iter()
        .map(|demand| draw(dice, 1..=demand.value as usize - 1) as f64 / demand.value)
        .collect();
    let ring = ring_of(
        7,
        1.0,
        demands
            .iter()
            .zip(&shares)
            .map(|(demand, &share)| demand.with_share(share))
            .collect(),
    )?;
    let capacity = (ring.alpha(&ring.split_loads(&shares)) / 5.0 - SAME).ceil() * 5.0;
    Some((
        ring.with_capacity(PerEdge::uniform(7, capacity)).ok()?,
        shares,
    ))
}

fn uncross(dice: &mut Dice) -> Option<Instance> {
    let demands = demands(dice, 7, 4, |dice| draw(dice, 4..=9));
    let (ring, shares) = with_shares(dice, demands)?;
    let desk = desk(&ring);
    let mut steps = Vec::new();
    round(&ring, &shares, &mut steps);

    let pairs = (0..4).flat_map(|first| (0..first).map(move |second| (first, second)));
    let parallel: Vec<_> = pairs
        .map(|(first, second)| desk.try_pair(&shares, first, second))
        .filter(|pair| pair.parallel)
        .collect();

    // It is plain to see which demand of a pair becomes whole, and no chord
    // hugs the ring.
    let is_plain = parallel
        .iter()
        .all(|pair| (pair.inner_backward - pair.outer_forward).abs() > 0.5);
    let is_roomy = ring
        .demands()
        .iter()
        .all(|demand| (2..=5).contains(&demand.length(Direction::Forward, 7)));
    let uncrossing = steps
        .iter()
        .filter(|step| matches!(step, Step::Uncross { .. }))
        .count();

    (parallel.len() == 2 && is_plain && is_roomy && uncrossing == 2 && steps.len() == 4)
        .then_some(ring)
}

fn unsplit(dice: &mut Dice) -> Option<Instance> {
    let sources = choose(dice, 5, 7).into_iter();
    let demand = |source: usize| {
        Demand::new(
            Node(source as u32),
            Node(((source + draw(dice, 3..=4)) % 7) as u32),
            draw(dice, 5..=9) as f64,
        )
    };
    let demands: Vec<Demand> = sources.map(demand).collect();
    let (ring, shares) =
        with_shares(dice, demands).filter(|(ring, _)| ring.largest_demand() == 9.0)?;
    let desk = desk(&ring);

    // Sending each demand the way that most of it goes must be a trap: the
    // running sum leaves its band at least twice.
    let majority: Vec<Direction> = shares
        .iter()
        .map(|&share| {
            if share > 0.5 {
                Direction::Forward
            } else {
                Direction::Backward
            }
        })
        .collect();
    let strays = desk
        .walk(&shares, &majority)
        .taken
        .iter()
        .filter(|landing| !landing.in_band())
        .count();
    let has_one_way = desk
        .walk(&shares, &[])
        .next
        .is_some_and(|(forward, backward)| forward.in_band() != backward.in_band());

    (desk.parallel_pair(&shares).is_none() && strays >= 2 && has_one_way).then_some(ring)
}

fn equal(dice: &mut Dice) -> Option<Instance> {
    // Of the 18 pairs that are two to four links apart, 7.
    let pair = |place: usize| {
        Demand::new(
            Node(place as u32 / 3),
            Node((place as u32 / 3 + 2 + place as u32 % 3) % 6),
            1.0,
        )
    };
    let ring = ring_of(6, 2.0, choose(dice, 7, 18).into_iter().map(pair).collect())?;

    // Plain rounding overloads the ring, and Wilfong–Winkler does not.
    let rounded = solved(&ring, Method::Round)
        .filter(|rounded| rounded.alpha > 1.0 && rounded.alpha_lp < 0.99)?;
    let exact = solve(
        &ring,
        &Options {
            start: Start::Spread,
            ..Options::method(Method::WilfongWinkler)
        },
    )
    .ok()?;
    let unsplitting = exact
        .run
        .steps
        .iter()
        .filter(|step| matches!(step, Step::Unsplit { .. }))
        .count();

    // The forward total is not whole, but is in quarters, to work by hand.
    let total: f64 = rounded.run.shares.iter().sum();
    (exact.alpha == 1.0 && unsplitting >= 2 && !is_whole(total) && is_whole(4.0 * total))
        .then_some(ring)
}

fn big(dice: &mut Dice) -> Option<Instance> {
    let value = |dice: &mut Dice| {
        if dice.below(3) == 0 {
            5 * draw(dice, 7..=11)
        } else {
            draw(dice, 3..=14)
        }
    };
    let ring = ring_of(7, 100.0, demands(dice, 7, 10, value))?;
    let big = ring
        .demands()
        .iter()
        .filter(|demand| demand.value > 30.0)
        .count();
    let rounded = solved(&ring, Method::Round).filter(|rounded| {
        (3..=4).contains(&big) && rounded.alpha > 1.0 && rounded.alpha_lp > 0.75
    })?;
    let scheme = solved(&ring, Method::Scheme)?;
    (scheme.alpha < 1.0 && scheme.alpha < rounded.alpha - 0.1 && scheme.run.effort.sets_tried >= 2)
        .then_some(ring)
}

fn circuits(dice: &mut Dice) -> Document {
    let mut document = example("circuits")
        .map(|example| example.document())
        .unwrap_or_default();

    let mut names: Vec<String> = Vec::new();
    for name in document
        .circuits
        .iter()
        .flatten()
        .flat_map(|circuit| &circuit.nodes)
    {
        if !names.contains(name) {
            names.push(name.clone());
        }
    }

    let record = |demand: Demand| {
        let [from, to] = [demand.from, demand.to].map(|node| names[node.index()].clone());
        DemandRecord {
            from,
            to,
            value: demand.value,
            ..DemandRecord::default()
        }
    };
    document.name = None;
    document.description = None;

    // Draw until the first demand has a choice between two fixed stretches, and
    // the best routing fits and beats the short paths.
    loop {
        document.demands = demands(dice, names.len(), 5, |dice| 10 * draw(dice, 3..=7))
            .into_iter()
            .map(record)
            .collect();
        let Ok(Network::Circuits(cycle)) = document.network() else {
            return document;
        };
        let first = cycle.passage(0);
        let best = solved(cycle.ring(), Method::Best);
        let is_apt =
            first.choice.is_some() && !first.lead_in.is_empty() && !first.lead_out.is_empty();
        if is_apt && best.is_some_and(|best| best.alpha <= 1.0 && best.alpha < best.alpha_shortest)
        {
            return document;
        }
    }
}

fn buy(dice: &mut Dice) -> Option<Instance> {
    let prices: Vec<f64> = (0..5)
        .map(|_| [1.0, 1.0, 2.0, 5.0][dice.below(4)])
        .collect();
    let ring = ring_of(5, 10.0, demands(dice, 5, 5, |dice| draw(dice, 4..=11)))?
        .with_widening_cost(PerEdge::from_fn(5, |edge| prices[edge.link]))
        .ok()?;
    let cheapest = design(&ring, &Options::default()).ok()?;
    let desk = desk(&ring);
    let cost = |routes: &[Direction]| {
        desk.read(&routes.iter().map(|route| route.share()).collect::<Vec<_>>())
            .cost
    };
    let short = cost(&ring.shortest_routes().ok()?);
    let balanced = cost(&solved(&ring, Method::Best)?.run.routes);
    (cheapest.cost >= 3.0 && cheapest.cost + 3.0 <= short.min(balanced) && short != balanced)
        .then_some(ring)
}
