//! Looks for a plan with a given number of colours, by ejection.
//!
//! A service that lacks colours takes the side and the colours on which those
//! that it ejects weigh least. Each leg that is ejected adds 1 to its service's
//! weight. So the services that are hard to seat grow heavy and stay, and the
//! search does not go round in a circle.

use std::collections::VecDeque;

use fastrand::Rng;

use super::legs::{Leg, Span};
use super::problem::{Problem, Seat, Seating};

/// The weight of what cannot be ejected. Sums of it saturate.
const IMMOVABLE: u32 = u32::MAX;
/// The work of a move beside that of adding up weights, in the same unit: one
/// colour on one edge.
const MOVE_WORK: u64 = 400;

/// A leg of a service's seat.
#[derive(Clone, Copy, PartialEq)]
struct Holder {
    service: u32,
    leg: u32,
}

pub(super) struct Ejection<'a> {
    problem: &'a Problem,
    count: usize,
    open_sides: Vec<[bool; 2]>,
    /// Some of its legs lack colours, until the search ends.
    seating: Seating,
    waiting: VecDeque<usize>,
    is_waiting: Vec<bool>,
    weights: Vec<u32>,

    /// These three have an entry for each edge and colour, the colours of one
    /// edge side by side.
    holders: Vec<Option<Holder>>,
    /// The holder's weight, or 0.
    held: Vec<u32>,
    /// The same, but only on the first edge of a span. A run of edges thus
    /// meets each holder once.
    begun: Vec<u32>,

    dice: Rng,
    work: u64,
    /// Room for one cost for each colour.
    costs: Vec<u32>,
}

impl<'a> Ejection<'a> {
    /// Starts from what `start` has on the colours below `count`, and on the
    /// sides that are open.
    pub fn new(
        problem: &'a Problem,
        count: usize,
        open_sides: Vec<[bool; 2]>,
        start: &Seating,
    ) -> Self {
        let cells = problem.edges() * count;
        let services = problem.services.len();
        let mut search = Self {
            problem,
            count,
            open_sides,
            seating: vec![Seat::default(); services],
            waiting: VecDeque::new(),
            is_waiting: vec![false; services],
            weights: vec![1; services],
            holders: vec![None; cells],
            held: vec![0; cells],
            begun: vec![0; cells],
            dice: Rng::with_seed(count as u64),
            work: 0,
            costs: vec![0; count],
        };
        for &(span, colour) in &problem.lit {
            search.mark(span, colour, None, IMMOVABLE);
        }

        for (service, seat) in start.iter().enumerate() {
            let stays = search.open_sides[service][seat.side];
            search.clear_seat(service, if stays { seat.side } else { 1 - seat.side });
            for (leg, colours) in seat.colours.iter().enumerate().filter(|_| stays) {
                for &colour in colours.iter().filter(|&&colour| colour < count) {
                    search.take(service, leg, colour);
                }
            }
            if !search.is_seated(service) {
                search.wait(service);
            }
        }
        search
    }

    /// Goes on for about so much work, and says whether every service is
    /// seated.
    pub fn run(&mut self, work: u64) -> bool {
        let end = self.work + work;
        while self.work < end && self.step() {}
        self.waiting.is_empty()
    }

    /// Seats the service that has waited longest. False when none waits.
    pub fn step(&mut self) -> bool {
        let Some(service) = self.waiting.pop_front() else {
            return false;
        };
        self.is_waiting[service] = false;
        self.work += MOVE_WORK;

        match self.cheapest_seat(service) {
            Some(seat) => self.seat(service, &seat),
            None => self.wait(service),
        }
        true
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    /// The new lightpaths of the services that wait.
    pub fn lightpaths_waiting(&self) -> usize {
        let lightpaths = |&service: &usize| self.problem.services[service].lightpaths;
        self.waiting.iter().map(lightpaths).sum()
    }

    /// The seats, with the services that wait left out.
    pub fn seating(&self) -> Seating {
        let mut seating = self.seating.clone();
        for &service in &self.waiting {
            seating[service] = Seat::default();
        }
        seating
    }

    /// The side, and the colours to add there, that eject the least weight.
    fn cheapest_seat(&mut self, service: usize) -> Option<Seat> {
        let mut cheapest: Option<(u64, Seat)> = None;
        let first = usize::from(self.dice.bool());
        for side in [first, 1 - first] {
            if !self.open_sides[service][side] {
                continue;
            }
            let Some((cost, seat)) = self.cheapest_on(service, side) else {
                continue;
            };
            if cheapest.as_ref().is_none_or(|(least, _)| cost < *least) {
                cheapest = Some((cost, seat));
            }
        }
        cheapest.map(|(_, seat)| seat)
    }

    fn cheapest_on(&mut self, service: usize, side: usize) -> Option<(u64, Seat)> {
        let problem = self.problem;
        let mut total = 0;
        let mut colours = Vec::new();
        for (place, leg) in problem.legs(service, side).iter().enumerate() {
            self.price(leg);

            let mut lacking = problem.services[service].lightpaths;
            if self.seating[service].side == side {
                for &own in &self.seating[service].colours[place] {
                    self.costs[own] = IMMOVABLE;
                    lacking -= 1;
                }
            }

            let mut chosen = Vec::with_capacity(lacking);
            for _ in 0..lacking {
                let colour = self.cheapest_colour()?;
                total += u64::from(std::mem::replace(&mut self.costs[colour], IMMOVABLE));
                chosen.push(colour);
            }
            colours.push(chosen);
        }
        Some((total, Seat { side, colours }))
    }

    /// Fills `costs` with the weight that a leg would eject from each colour.
    fn price(&mut self, leg: &Leg) {
        self.costs.fill(0);
        for span in &leg.spans {
            let mut table = &self.held;
            for edge in span.edges(self.problem.n) {
                let weights = &table[edge * self.count..][..self.count];
                for (cost, &weight) in self.costs.iter_mut().zip(weights) {
                    *cost = cost.saturating_add(weight);
                }
                table = &self.begun;
            }
            self.work += (span.links * self.count) as u64;
        }
    }

    /// Ties go to the first colour from a random place on.
    fn cheapest_colour(&mut self) -> Option<usize> {
        self.work += self.count as u64;
        let least = self.costs.iter().copied().min()?;
        let from = self.dice.u32(..self.count as u32) as usize;
        let mut colours = (from..self.count).chain(0..from);
        colours.find(|&colour| self.costs[colour] == least && least != IMMOVABLE)
    }

    /// Gives a service the colours of `added`, and ejects whatever holds them.
    fn seat(&mut self, service: usize, added: &Seat) {
        if self.seating[service].side != added.side {
            self.clear_seat(service, added.side);
        }
        let problem = self.problem;
        let legs = problem.legs(service, added.side).iter();
        for (place, (leg, colours)) in legs.zip(&added.colours).enumerate() {
            for &colour in colours {
                for edge in leg.edges(problem.n) {
                    if let Some(holder) = self.holders[edge * self.count + colour] {
                        self.eject(holder, colour);
                    }
                }
                self.take(service, place, colour);
            }
        }
    }

    fn eject(&mut self, holder: Holder, colour: usize) {
        let (service, leg) = (holder.service as usize, holder.leg as usize);
        self.release(service, leg, colour);
        self.seating[service].colours[leg].retain(|&own| own != colour);
        self.weights[service] += 1;
        self.wait(service);
    }

    /// Gives back all of a service's colours, and turns it to a side.
    fn clear_seat(&mut self, service: usize, side: usize) {
        let colours = std::mem::take(&mut self.seating[service].colours);
        for (leg, colours) in colours.iter().enumerate() {
            for &colour in colours {
                self.release(service, leg, colour);
            }
        }
        let colours = vec![Vec::new(); self.problem.legs(service, side).len()];
        self.seating[service] = Seat { side, colours };
    }

    fn take(&mut self, service: usize, leg: usize, colour: usize) {
        let holder = Holder {
            service: service as u32,
            leg: leg as u32,
        };
        for &span in self.spans(service, leg) {
            self.mark(span, colour, Some(holder), self.weights[service]);
        }
        self.seating[service].colours[leg].push(colour);
    }

    fn release(&mut self, service: usize, leg: usize, colour: usize) {
        for &span in self.spans(service, leg) {
            self.mark(span, colour, None, 0);
        }
    }

    fn spans(&self, service: usize, leg: usize) -> &'a [Span] {
        &self.problem.legs(service, self.seating[service].side)[leg].spans
    }

    fn mark(&mut self, span: Span, colour: usize, holder: Option<Holder>, weight: u32) {
        let n = self.problem.n;
        for edge in span.edges(n) {
            self.holders[edge * self.count + colour] = holder;
            self.held[edge * self.count + colour] = weight;
        }
        self.begun[(span.fibre * n + span.first) * self.count + colour] = weight;
    }

    fn is_seated(&self, service: usize) -> bool {
        let wanted = self.problem.services[service].lightpaths;
        let mut legs = self.seating[service].colours.iter();
        legs.all(|colours| colours.len() == wanted)
    }

    fn wait(&mut self, service: usize) {
        if !std::mem::replace(&mut self.is_waiting[service], true) {
            self.waiting.push_back(service);
        }
    }
}
