//! A fractional routing, in amounts of traffic.

use crate::ring::{Demand, Direction, Instance, Routing};

/// A remainder below this part of its demand is a rounding error.
const DUST: f64 = 1e-12;

pub(super) struct Flow<'a> {
    pub instance: &'a Instance,
    shares: &'a [f64],
    forward: Vec<f64>,
}

impl<'a> Flow<'a> {
    pub fn new(instance: &'a Instance, shares: &'a [f64]) -> Self {
        let forward = instance
            .demands()
            .iter()
            .zip(shares)
            .map(|(demand, share)| share * demand.value)
            .collect();
        Self {
            instance,
            shares,
            forward,
        }
    }

    pub fn demand(&self, index: usize) -> &'a Demand {
        &self.instance.demands()[index]
    }

    pub fn count(&self) -> usize {
        self.forward.len()
    }

    /// The traffic that a demand sends in `direction`.
    pub fn sent(&self, index: usize, direction: Direction) -> f64 {
        match direction {
            Direction::Forward => self.forward[index],
            Direction::Backward => self.demand(index).value - self.forward[index],
        }
    }

    pub fn is_split(&self, index: usize) -> bool {
        0.0 < self.forward[index] && self.forward[index] < self.demand(index).value
    }

    /// Sends `amount` more of a demand in `direction`.
    pub fn shift(&mut self, index: usize, direction: Direction, amount: f64) {
        let value = self.demand(index).value;
        let left = self.sent(index, direction.opposite()) - amount;
        self.forward[index] = match direction {
            _ if left <= DUST * value => direction.share() * value,
            Direction::Forward => self.forward[index] + amount,
            Direction::Backward => self.forward[index] - amount,
        };
    }

    /// Where each demand goes, once none is split. One of value 0 follows its
    /// share.
    pub fn routes(&self) -> Routing {
        let is_forward = |index: usize| self.forward[index] > 0.0 || self.shares[index] == 1.0;
        (0..self.count())
            .map(|index| {
                if is_forward(index) {
                    Direction::Forward
                } else {
                    Direction::Backward
                }
            })
            .collect()
    }
}
