//! Settles a small ring by trying every plan.
//!
//! The service with the fewest choices goes next. A service's lightpaths are
//! alike, so each leg takes its colours in ascending order. So are the fresh
//! colours that nothing holds yet, so only the first is tried.

use super::board::Board;
use super::problem::{Problem, Seat, Seating};

/// With more new legs than this the tree is hopeless, and its recursion would
/// be deep.
const MOST_LEGS: usize = 150;
/// The work of looking at one edge, in the unit of the other searches.
const EDGE_WORK: u64 = 16;

pub(super) enum Outcome {
    Found(Seating),
    Impossible,
    Unfinished,
}

/// Whether there is a plan with `count` colours, as far as so much work can
/// tell.
pub(super) fn exhaust(
    problem: &Problem,
    count: usize,
    open_sides: &[[bool; 2]],
    work: u64,
) -> Outcome {
    let mut legs = 0;
    for service in &problem.services {
        let longest = service.sides.iter().map(|side| side.legs.len()).max();
        legs += service.lightpaths * longest.unwrap_or_default();
    }
    if legs > MOST_LEGS {
        return Outcome::Unfinished;
    }

    let mut tree = Tree {
        problem,
        count,
        open_sides,
        board: Board::new(problem),
        seating: vec![Seat::default(); problem.services.len()],
        work_left: work,
    };
    match tree.seat_the_rest(problem.lit_colours()) {
        Ok(true) => Outcome::Found(tree.seating),
        Ok(false) => Outcome::Impossible,
        Err(OutOfWork) => Outcome::Unfinished,
    }
}

struct OutOfWork;

struct Tree<'a> {
    problem: &'a Problem,
    count: usize,
    open_sides: &'a [[bool; 2]],
    board: Board<'a>,
    seating: Seating,
    work_left: u64,
}

impl Tree<'_> {
    /// Nothing holds a colour from `in_use` on.
    fn seat_the_rest(&mut self, in_use: usize) -> Result<bool, OutOfWork> {
        let work = EDGE_WORK * (self.seating.len() * self.problem.n) as u64;
        self.work_left = self.work_left.checked_sub(work).ok_or(OutOfWork)?;

        let services = 0..self.seating.len();
        let waiting = services.filter(|&service| self.seating[service].colours.is_empty());
        let with_choices = waiting.map(|service| (service, self.choices(service)));
        let Some((service, choices)) = with_choices.min_by_key(|(_, [one, other])| one + other)
        else {
            return Ok(true);
        };

        for side in (0..2).filter(|&side| choices[side] > 0) {
            let colours = vec![Vec::new(); self.problem.legs(service, side).len()];
            self.seating[service] = Seat { side, colours };
            if self.colour(service, 0, in_use)? {
                return Ok(true);
            }
        }
        self.seating[service] = Seat::default();
        Ok(false)
    }

    /// For each side, 0 if it cannot be taken, and else 1 more than its
    /// tightest leg has colours to spare.
    fn choices(&self, service: usize) -> [usize; 2] {
        let wanted = self.problem.services[service].lightpaths;
        [0, 1].map(|side| {
            if !self.open_sides[service][side] {
                return 0;
            }
            let legs = self.problem.legs(service, side).chunks(1);
            let free = legs.map(|leg| {
                self.board
                    .free(leg)
                    .take_while(|&it| it < self.count)
                    .count()
            });
            (free.min().unwrap_or_default() + 1).saturating_sub(wanted)
        })
    }

    /// Gives a service its next colour, on the leg at `place` or after it.
    fn colour(&mut self, service: usize, place: usize, in_use: usize) -> Result<bool, OutOfWork> {
        let problem = self.problem;
        let seat = &self.seating[service];
        let Some(leg) = problem.legs(service, seat.side).get(place) else {
            return self.seat_the_rest(in_use);
        };
        let own = &seat.colours[place];
        if own.len() == problem.services[service].lightpaths {
            return self.colour(service, place + 1, in_use);
        }

        let work = EDGE_WORK * (problem.n + in_use) as u64;
        self.work_left = self.work_left.checked_sub(work).ok_or(OutOfWork)?;
        let lowest = own.last().map_or(0, |last| last + 1);
        let free = self
            .board
            .lowest_free(leg, usize::MAX, self.count.min(in_use + 1));

        for colour in free.into_iter().filter(|&colour| colour >= lowest) {
            self.board.toggle(leg, colour);
            self.seating[service].colours[place].push(colour);
            if self.colour(service, place, in_use.max(colour + 1))? {
                return Ok(true);
            }
            self.seating[service].colours[place].pop();
            self.board.toggle(leg, colour);
        }
        Ok(false)
    }
}
