//! Channels by hand: rings whose circuits have their sides already, and which
//! of their pieces meet.

use serde::Serialize;
use tsify::Tsify;

use super::exercises::{choose, draw};
use super::lettered::ring_of;
use crate::channels::{Cutter, Span};
use crate::formats::grid::Grid;
use crate::gallery::Dice;
use crate::methods::SolveError;
use crate::ring::{Demand, Direction, Instance, Node};
use crate::study::channels::chart::{ChannelBar, ChannelChart};
use crate::study::channels::sweep::Sweep;

/// Pieces that want a channel each.
#[derive(Debug, Serialize, Tsify)]
pub struct Puzzle {
    /// With a translator its bars are coloured from left to right. Without,
    /// each is a whole circuit on the lowest track that those before it
    /// leave free.
    pub chart: ChannelChart,
    /// The circuits on the busiest link.
    pub load: usize,
    /// For each bar, the others that it meets: each with the first of its own
    /// links that the two share.
    pub meetings: Vec<Vec<(usize, usize)>>,
}

/// The puzzle of a ring of equal demands, with a translator or none.
pub(crate) fn puzzle(ring: &Instance, translator: Option<Node>) -> Result<Puzzle, SolveError> {
    let Sweep { mut chart, load } =
        Sweep::new(ring, ring.largest_demand(), translator.unwrap_or(Node(0)))?;
    if translator.is_none() {
        chart = uncut(ring)?;
    }

    let bars = &chart.bars;
    let meetings_of = |one: usize| {
        let others = (0..bars.len()).filter(|&other| other != one);
        let meeting = |other| Some((other, shared_link(&bars[one], &bars[other], ring.n())?));
        others.filter_map(meeting).collect()
    };
    let meetings = (0..bars.len()).map(meetings_of).collect();
    Ok(Puzzle {
        chart,
        load,
        meetings,
    })
}

fn uncut(ring: &Instance) -> Result<ChannelChart, SolveError> {
    let cutter = Cutter::new(ring, &[]);
    let mut bars: Vec<ChannelBar> = Vec::new();
    for (demand, side) in ring.routes_in_service()?.into_iter().enumerate() {
        let mut bar = ChannelBar::new(demand, 0, cutter.legs(demand, side)[0].spans[0], 0);
        while bars
            .iter()
            .any(|it| it.track == bar.track && shared_link(&bar, it, ring.n()).is_some())
        {
            bar.track += 1;
        }
        bars.push(bar);
    }

    let tracks = bars.iter().map(|bar| bar.track as u32 + 1).max();
    let channels: Vec<u32> = (1..=tracks.unwrap_or_default()).collect();
    let chart = ChannelChart::empty(ring, &[], &channels, Grid::NUMBERS);
    Ok(ChannelChart { bars, ..chart })
}

fn shared_link(one: &ChannelBar, other: &ChannelBar, n: usize) -> Option<usize> {
    let edges = |&ChannelBar {
                     fibre,
                     first,
                     links,
                     ..
                 }: &ChannelBar| {
        Span {
            fibre,
            first,
            links,
        }
        .edges(n)
    };
    let shared = edges(one).find(|&edge| edges(other).any(|it| it == edge));
    shared.map(|edge| edge % n)
}

fn circuits(n: usize, ends: impl Iterator<Item = (usize, usize)>) -> Option<Instance> {
    let circuit = |(from, to): (usize, usize)| {
        Demand::new(Node(from as u32), Node(to as u32), 1.0).pinned(Direction::Forward)
    };
    Some(ring_of(n, 8.0, ends.map(circuit).collect())?.with_duplex(true))
}

/// An odd number of circuits, each of which ends where the next but one begins.
/// The first seed has the smallest such ring.
pub(super) fn odd_cycle(dice: &mut Dice, seed: u32) -> Option<Instance> {
    let (count, n) = match seed {
        1 => (5, 5),
        _ => (5 + 2 * dice.below(2), draw(dice, 8..=9)),
    };
    let starts = choose(dice, count, n);
    circuits(
        n,
        (0..count).map(|place| (starts[place], starts[(place + 2) % count])),
    )
}

/// Eight circuits with a load of 4, of which one or two pass the first node.
pub(super) fn arcs(dice: &mut Dice) -> Option<Instance> {
    const NODES: usize = 8;
    let arc = |_| {
        let from = dice.below(NODES);
        (from, (from + draw(dice, 2..=4)) % NODES)
    };
    let mut ends: Vec<(usize, usize)> = (0..8).map(arc).collect();
    ends.sort_unstable();

    let are_distinct = ends.windows(2).all(|pair| pair[0] != pair[1]);
    let passing = ends
        .iter()
        .filter(|&&(from, to)| to < from && to > 0)
        .count();
    let ring = circuits(NODES, ends.into_iter())?;
    let loads = ring.loads(&[Direction::Forward; 8]);
    let load = loads.all().iter().copied().fold(0.0, f64::max);
    (are_distinct && load == 4.0 && (1..=2).contains(&passing)).then_some(ring)
}
