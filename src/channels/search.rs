//! Closes the gap between the best plan and the bound.
//!
//! Three searches take turns. [Ejection](super::eject) aims at one channel
//! fewer than the best plan has, [prices](super::prices) at proving the bound
//! too few, and [exhaustion](super::exhaust) at settling a small ring either
//! way. Turns are counted work, never time, so every machine finds the same
//! plan.

use super::eject::Ejection;
use super::exhaust::{Outcome, exhaust};
use super::first_fit::first_fit;
use super::load::{Load, busiest};
use super::prices::Market;
use super::problem::{Problem, Seating};

/// The work of the first turn and of the longest, in colours looked at on an
/// edge: some 0.1 and 20 ms.
const FIRST_TURN: u64 = 200_000;
const LONGEST_TURN: u64 = 40_000_000;
/// Most rings need no proof beyond the load, so ejection has this many times
/// the work of the provers.
const EJECTION_SHARE: u64 = 8;
/// One run of exhaustion cannot be interrupted, so it is kept to about a
/// quarter of a second.
const MOST_EXHAUSTION: u64 = 500_000_000;

pub(super) struct Search<'a> {
    problem: &'a Problem,
    pub load: Load,
    pub best: Seating,
    pub count: usize,
    pub bound: usize,
    ejection: Option<Ejection<'a>>,
    market: Option<Market>,
    turn: u64,
    /// The work that exhaustion has been granted since it last ran, and that of
    /// its last run.
    saved: u64,
    last_exhaustion: u64,
}

impl<'a> Search<'a> {
    /// Starts from first fit: on the routes in service, or on those of `load`
    /// if that is better.
    pub fn new(problem: &'a Problem, load: Load) -> Self {
        let mut best = first_fit(problem, &vec![0; problem.services.len()]);
        problem.close_up(&mut best);
        let mut search = Self {
            problem,
            count: problem.count(&best),
            bound: problem.lit_colours(),
            best,
            load: load.clone(),
            ejection: None,
            market: None,
            turn: FIRST_TURN,
            saved: 0,
            last_exhaustion: 0,
        };
        search.take_load(load);
        search
    }

    pub fn take_load(&mut self, load: Load) {
        self.offer(first_fit(self.problem, &load.sides));
        self.raise(load.bound);
        self.load = load;
    }

    pub fn is_proved(&self) -> bool {
        self.bound >= self.count
    }

    /// The least load that is known.
    pub fn least_load(&self) -> usize {
        self.load.least.min(busiest(self.problem, &self.best))
    }

    /// Gives each search a turn, unless ejection gains a channel in its own.
    pub fn take_turns(&mut self) {
        if !self.eject() {
            self.price();
            self.exhaust();
            self.turn = (self.turn + self.turn / 2).min(LONGEST_TURN);
        }
    }

    fn eject(&mut self) -> bool {
        let target = self.count - 1;
        let ejection = self.ejection.get_or_insert_with(|| {
            let open_sides = self.load.open_sides(self.problem, target);
            Ejection::new(self.problem, target, open_sides, &self.best)
        });
        let found = ejection.run(self.turn).then(|| ejection.seating());
        found.is_some_and(|seating| self.offer(seating))
    }

    fn price(&mut self) {
        if self.market.is_none() {
            let open_sides = self.load.open_sides(self.problem, self.bound);
            self.market = Market::new(self.problem, self.bound, &open_sides);
        }
        let work = self.turn / EJECTION_SHARE;
        if self.market.as_mut().is_some_and(|market| market.run(work)) {
            self.raise(self.bound + 1);
        }
    }

    /// Exhaustion starts afresh each time, so it waits until it can do twice
    /// the work of its last run.
    fn exhaust(&mut self) {
        self.saved += self.turn / EJECTION_SHARE;
        if self.is_proved() || self.saved < 2 * self.last_exhaustion {
            return;
        }
        self.last_exhaustion = std::mem::take(&mut self.saved).min(MOST_EXHAUSTION);

        let target = self.count - 1;
        let open_sides = self.load.open_sides(self.problem, target);
        match exhaust(self.problem, target, &open_sides, self.last_exhaustion) {
            Outcome::Found(seating) => _ = self.offer(seating),
            Outcome::Impossible => self.raise(self.count),
            Outcome::Unfinished => {}
        }
    }

    /// Keeps a plan if it has fewer channels than the best.
    pub fn offer(&mut self, mut seating: Seating) -> bool {
        self.problem.close_up(&mut seating);
        let count = self.problem.count(&seating);
        let is_better = count < self.count;
        if is_better {
            self.best = seating;
            self.count = count;
            self.ejection = None;
            self.last_exhaustion = 0;
        }
        is_better
    }

    fn raise(&mut self, bound: usize) {
        if bound > self.bound {
            self.bound = bound;
            self.market = None;
        }
    }
}
