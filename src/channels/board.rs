//! Which colours are taken on each edge, as bits.

use super::legs::Leg;
use super::problem::{Problem, Seat, Seating};

const BITS: usize = u64::BITS as usize;

pub(super) struct Board<'a> {
    problem: &'a Problem,
    /// For each 64 colours, a word for each edge. It grows with the colours
    /// that are taken.
    taken: Vec<Vec<u64>>,
}

impl<'a> Board<'a> {
    /// With what is lit.
    pub fn new(problem: &'a Problem) -> Self {
        let mut board = Self {
            problem,
            taken: Vec::new(),
        };
        for &(span, colour) in &problem.lit {
            board.toggle_edges(span.edges(problem.n), colour);
        }
        board
    }

    /// With what is lit, and every service in its seat.
    pub fn seated(problem: &'a Problem, seating: &Seating) -> Self {
        let mut board = Self::new(problem);
        for (service, seat) in seating.iter().enumerate() {
            board.toggle_seat(service, seat);
        }
        board
    }

    /// Takes a colour that is free on a leg, or gives back one that the leg
    /// holds.
    pub fn toggle(&mut self, leg: &Leg, colour: usize) {
        self.toggle_edges(leg.edges(self.problem.n), colour);
    }

    /// The same for all that a seat holds.
    pub fn toggle_seat(&mut self, service: usize, seat: &Seat) {
        let legs = self.problem.legs(service, seat.side);
        for (leg, colours) in legs.iter().zip(&seat.colours) {
            for &colour in colours {
                self.toggle(leg, colour);
            }
        }
    }

    fn toggle_edges(&mut self, edges: impl Iterator<Item = usize>, colour: usize) {
        while self.taken.len() <= colour / BITS {
            self.taken.push(vec![0; self.problem.edges()]);
        }
        let words = &mut self.taken[colour / BITS];
        edges.for_each(|edge| words[edge] ^= 1 << (colour % BITS));
    }

    /// The colours that are free on all these legs, in ascending order and
    /// without end.
    pub fn free(&self, legs: &[Leg]) -> impl Iterator<Item = usize> {
        (0..).flat_map(move |group| {
            let mut free = !self.taken_on(legs, group);
            std::iter::from_fn(move || {
                let lowest = (free != 0).then(|| free.trailing_zeros() as usize)?;
                free &= free - 1;
                Some(group * BITS + lowest)
            })
        })
    }

    /// The lowest colours that are free on one leg: `most` of them, or all
    /// below `count` if they are fewer.
    pub fn lowest_free(&self, leg: &Leg, most: usize, count: usize) -> Vec<usize> {
        let free = self.free(std::slice::from_ref(leg));
        free.take(most)
            .take_while(|&colour| colour < count)
            .collect()
    }

    /// A seat on the lowest free colours of a side, if enough of those below
    /// `count` are free.
    pub fn free_seat(&self, service: usize, side: usize, count: usize) -> Option<Seat> {
        let wanted = self.problem.services[service].lightpaths;
        let mut colours = Vec::new();
        for leg in self.problem.legs(service, side) {
            let free = self.lowest_free(leg, wanted, count);
            if free.len() < wanted {
                return None;
            }
            colours.push(free);
        }
        Some(Seat { side, colours })
    }

    fn taken_on(&self, legs: &[Leg], group: usize) -> u64 {
        let Some(words) = self.taken.get(group) else {
            return 0;
        };
        let mut taken = 0;
        for span in legs.iter().flat_map(|leg| &leg.spans) {
            for edge in span.edges(self.problem.n) {
                taken |= words[edge];
                if taken == u64::MAX {
                    return taken;
                }
            }
        }
        taken
    }
}
