//! Cuts the ring open, and colours the intervals from left to right.
//!
//! Take the legs by their left ends, and give each the lowest colour that is
//! free. A leg that gets colour `k` found each lower one taken by a leg that
//! began no later and reaches into it. All those cross its first link, so that
//! link carries `k` legs. Hence the load is enough, if no leg passes the cut:
//! and none does at a translator. This is Wilfong and Winkler's theorem.
//!
//! Without a translator the cut is at the node that fewest legs pass. Those are
//! at most `L − 1`, and they go first, so `2L − 1` colours do. Both counts hold
//! while nothing is lit and no demand is 1+1.

use super::board::Board;
use super::legs::Leg;
use super::problem::{Problem, Seat, Seating};

/// A leg of a service's side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    pub service: usize,
    pub leg: usize,
}

/// Seats each service on its side in `sides`.
pub(super) fn first_fit(problem: &Problem, sides: &[usize]) -> Seating {
    let cuts = quietest_nodes(problem, sides);
    in_turn(problem, sides, &left_to_right(problem, sides, cuts))
}

/// Gives each leg in turn the lowest colours that are free.
pub(super) fn in_turn(problem: &Problem, sides: &[usize], turns: &[Turn]) -> Seating {
    let empty_seat = |(service, &side): (usize, &usize)| Seat {
        side,
        colours: vec![Vec::new(); problem.legs(service, side).len()],
    };
    let mut seating: Seating = sides.iter().enumerate().map(empty_seat).collect();

    let mut board = Board::new(problem);
    for turn in turns {
        let leg = &problem.legs(turn.service, sides[turn.service])[turn.leg];
        let wanted = problem.services[turn.service].lightpaths;
        let colours = board.lowest_free(leg, wanted, usize::MAX);
        for &colour in &colours {
            board.toggle(leg, colour);
        }
        seating[turn.service].colours[turn.leg] = colours;
    }
    seating
}

/// The legs by their left ends, when each fibre is cut open at its node in
/// `cuts`. Those that are no intervals then come first.
pub(super) fn left_to_right(problem: &Problem, sides: &[usize], cuts: [usize; 2]) -> Vec<Turn> {
    let n = problem.n;
    let place = |leg: &Leg| match leg.spans[..] {
        [span] if !span.passes(cuts[span.fibre], n) => {
            let left_end = (span.first + n - cuts[span.fibre]) % n;
            Some((span.fibre, left_end, n - span.links))
        }
        _ => None,
    };

    let mut turns = Vec::new();
    for (service, &side) in sides.iter().enumerate() {
        let legs = 0..problem.legs(service, side).len();
        turns.extend(legs.map(|leg| Turn { service, leg }));
    }
    turns.sort_by_cached_key(|turn| {
        place(&problem.legs(turn.service, sides[turn.service])[turn.leg])
    });
    turns
}

/// For each fibre, the first node that fewest legs pass.
fn quietest_nodes(problem: &Problem, sides: &[usize]) -> [usize; 2] {
    let n = problem.n;
    let mut passing = vec![0; 2 * n];
    for (service, &side) in sides.iter().enumerate() {
        for span in problem
            .legs(service, side)
            .iter()
            .flat_map(|leg| &leg.spans)
        {
            // A span passes the node before each of its links but the first.
            for edge in span.edges(n).skip(1) {
                passing[edge] += problem.services[service].lightpaths;
            }
        }
    }
    [0, 1].map(|fibre| {
        let quietest = (0..n).min_by_key(|&node| passing[fibre * n + node]);
        quietest.unwrap_or_default()
    })
}
