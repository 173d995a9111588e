//! Applies a result's steps to its shares, and holds each to the rules of its kind.

use ringroute::{Demand, Direction, Instance};

use super::TOLERANCE;
use super::claims::Move;

/// Checks the shares, and that the steps, if there are any, lead from them to the routes.
pub fn check(
    ring: &Instance,
    shares: &[f64],
    steps: Option<&[Move]>,
    routes: &[Direction],
) -> Result<(), String> {
    let demands = ring.demands();
    if shares.len() != demands.len() {
        return Err(format!("there are {} shares for {} demands", shares.len(), demands.len()));
    }
    let is_wrong = |(share, demand): (&f64, &Demand)| {
        !(-TOLERANCE..=1.0 + TOLERANCE).contains(share)
            || demand.pin.is_some_and(|pin| (pin.share() - share).abs() > TOLERANCE)
    };
    if let Some(index) = shares.iter().zip(demands).position(is_wrong) {
        return Err(format!("shares[{index}] is outside 0 to 1, or against its demand's pin"));
    }
    let Some(steps) = steps else { return Ok(()) };
    let forward = shares.iter().zip(demands).map(|(share, demand)| share * demand.value).collect();
    let mut replay = Replay { ring, forward, sum: 0.0, largest: ring.largest_demand() };
    for (index, step) in steps.iter().enumerate() {
        replay.apply(step).map_err(|cause| format!("steps[{index}]: {cause}"))?;
    }
    let strays = |index: &usize| {
        let value = demands[*index].value;
        (replay.forward[*index] - routes[*index].share() * value).abs() > 10.0 * TOLERANCE * value
    };
    (0..demands.len())
        .find(strays)
        .map_or(Ok(()), |index| Err(format!("the steps do not give demands[{index}] its route")))
}

struct Replay<'a> {
    ring: &'a Instance,
    /// Each demand's forward traffic.
    forward: Vec<f64>,
    /// The running sum of unsplitting.
    sum: f64,
    largest: f64,
}

impl<'a> Replay<'a> {
    fn demand(&self, index: usize) -> Result<&'a Demand, String> {
        self.ring.demands().get(index).ok_or_else(|| format!("there is no demand {index}"))
    }

    fn apply(&mut self, step: &Move) -> Result<(), String> {
        match *step {
            Move::Uncross { inner, outer, amount } => self.uncross(inner, outer, amount),
            Move::Unsplit { demand, route, sum } => self.unsplit(demand, route.into(), sum),
            Move::Improve { ref flips } => flips.iter().try_for_each(|&index| {
                self.forward[index] = self.demand(index)?.value - self.forward[index];
                Ok(())
            }),
            Move::Other => Ok(()),
        }
    }

    fn uncross(&mut self, inner: usize, outer: usize, amount: f64) -> Result<(), String> {
        let (short, long) = (self.demand(inner)?, self.demand(outer)?);
        if inner == outer || !short.lies_inside(long, self.ring.n()) {
            return Err(format!("demands {inner} and {outer} are not parallel"));
        }
        let most = (short.value - self.forward[inner]).min(self.forward[outer]);
        if (amount - most).abs() > TOLERANCE * short.value.max(long.value) {
            return Err(format!("the amount is {amount}, but the pair can move {most}"));
        }
        self.forward[inner] += amount;
        self.forward[outer] -= amount;
        Ok(())
    }

    fn unsplit(&mut self, index: usize, route: Direction, sum: f64) -> Result<(), String> {
        let whole = route.share() * self.demand(index)?.value;
        self.sum += whole - std::mem::replace(&mut self.forward[index], whole);
        if (sum - self.sum).abs() > TOLERANCE * self.largest {
            return Err(format!("the running sum is {}, not {sum}", self.sum));
        }
        if sum.abs() > (0.5 + TOLERANCE) * self.largest {
            return Err(format!("the running sum {sum} is beyond half the largest demand"));
        }
        Ok(())
    }
}
