//! Applies a result's steps to its shares, and holds each to the rules of its
//! kind.

use ringroute::{Demand, Direction, Instance};

use super::audit::{Audit, TOLERANCE, Truth};
use super::claims::Move;

/// A share within this of whole counts as whole, so a step may be off by this
/// part of its demands.
const SNAP: f64 = 1e-11;

/// The errors of many steps add up, so in the end a demand may be off its route
/// by this part.
const END_TOLERANCE: f64 = 10.0 * TOLERANCE;

/// Checks the shares, and that the steps, if there are any, lead from them to
/// the routes.
pub fn check(audit: &Audit, shares: &[f64]) -> Result<(), String> {
    check_shares(audit, shares)?;
    let Some(steps) = &audit.claims.steps else {
        return Ok(());
    };

    let ring = audit.network.ring();
    let demands = ring.demands();
    let forward = shares
        .iter()
        .zip(demands)
        .map(|(share, demand)| share * demand.value)
        .collect();
    let mut replay = Replay {
        audit,
        ring,
        forward,
        sum: 0.0,
        moved: 0.0,
        largest: ring.largest_demand(),
    };

    for (index, step) in steps.iter().enumerate() {
        if let Err(cause) = replay.apply(step) {
            return Err(format!("steps[{index}]: {cause}"));
        }
    }

    for (index, demand) in demands.iter().enumerate() {
        let claimed = audit.routes[index].share() * demand.value;
        if (replay.forward[index] - claimed).abs() > END_TOLERANCE * demand.value {
            let label = audit.study.label(index);
            return Err(format!("the steps do not give {label} its route"));
        }
    }
    Ok(())
}

fn check_shares(audit: &Audit, shares: &[f64]) -> Result<(), String> {
    let demands = audit.network.ring().demands();
    if shares.len() != demands.len() {
        return Err(format!(
            "there are {} shares for {} demands",
            shares.len(),
            demands.len()
        ));
    }

    for (index, (share, demand)) in shares.iter().zip(demands).enumerate() {
        let is_in_range = (-TOLERANCE..=1.0 + TOLERANCE).contains(share);
        let breaks_pin = demand
            .pin
            .is_some_and(|pin| (pin.share() - share).abs() > TOLERANCE);

        if !is_in_range || breaks_pin {
            let label = audit.study.label(index);
            return Err(format!(
                "shares: that of {label} is outside 0 to 1, or against its pin"
            ));
        }
    }
    Ok(())
}

struct Replay<'a> {
    audit: &'a Audit<'a>,
    ring: &'a Instance,
    /// Each demand's forward traffic.
    forward: Vec<f64>,
    /// The running sum of unsplitting.
    sum: f64,
    /// The values of the demands that the steps have moved.
    moved: f64,
    largest: f64,
}

impl<'a> Replay<'a> {
    fn demand(&self, index: usize) -> Result<&'a Demand, String> {
        self.ring
            .demands()
            .get(index)
            .ok_or_else(|| format!("there is no demand {index}"))
    }

    fn apply(&mut self, step: &Move) -> Result<(), String> {
        match *step {
            Move::Uncross {
                inner,
                outer,
                amount,
            } => self.separate(
                [inner, outer],
                [Direction::Forward, Direction::Backward],
                amount,
            ),
            Move::Separate {
                demands,
                routes,
                amount,
            } => self.separate(demands, routes.map(Direction::from), amount),
            Move::Unsplit { demand, route, sum } => self.unsplit(demand, route.into(), sum),
            Move::Improve {
                ref flips,
                value,
                bound,
            } => self.improve(flips, value, bound),
            Move::Other => Ok(()),
        }
    }

    /// Each of a parallel pair sends `amount` more along its route. The two
    /// routes share no link.
    fn separate(
        &mut self,
        pair: [usize; 2],
        routes: [Direction; 2],
        amount: f64,
    ) -> Result<(), String> {
        let one = self.demand(pair[0])?;
        let other = self.demand(pair[1])?;
        let is_apart = one
            .side(routes[0])
            .lies_inside(&other.side(routes[1].opposite()), self.ring.n());
        if pair[0] == pair[1] || !is_apart || routes[0] == routes[1] && !self.ring.is_duplex() {
            return Err(format!(
                "{} and {} are not parallel",
                self.audit.study.label(pair[0]),
                self.audit.study.label(pair[1])
            ));
        }

        // The step has to go on until one of the two is whole.
        let movable = |place: usize, value: f64| {
            (routes[place].share() * value - self.forward[pair[place]]).abs()
        };
        let most = movable(0, one.value).min(movable(1, other.value));
        self.moved += one.value + other.value;
        let truth = Truth {
            value: most,
            noise: SNAP * (one.value + other.value),
        };
        if !truth.admits(amount) {
            return Err(format!(
                "the amount is {amount}, but the pair can move {most}"
            ));
        }

        for (demand, route) in pair.into_iter().zip(routes) {
            self.forward[demand] += (2.0 * route.share() - 1.0) * amount;
        }
        Ok(())
    }

    fn unsplit(&mut self, index: usize, route: Direction, sum: f64) -> Result<(), String> {
        let &Demand {
            from, to, value, ..
        } = self.demand(index)?;

        // A circuit is summed as if it ran from its lower node to its higher.
        let sign = if self.ring.is_duplex() && to < from {
            -1.0
        } else {
            1.0
        };
        let whole = route.share() * value;
        self.moved += value;
        self.sum += sign * (whole - std::mem::replace(&mut self.forward[index], whole));

        let truth = Truth {
            value: self.sum,
            noise: SNAP * self.moved,
        };
        if !truth.admits(sum) {
            return Err(format!("the running sum is {}, not {sum}", self.sum));
        }
        if sum.abs() > (0.5 + TOLERANCE) * self.largest {
            return Err(format!(
                "the running sum {sum} is beyond half the largest demand"
            ));
        }
        Ok(())
    }

    fn improve(
        &mut self,
        flips: &[usize],
        value: Option<f64>,
        bound: Option<f64>,
    ) -> Result<(), String> {
        for &index in flips {
            self.forward[index] = self.demand(index)?.value - self.forward[index];
        }
        if self.audit.is_order() {
            return Ok(());
        }

        let route = |(forward, demand): (&f64, &Demand)| match 2.0 * forward > demand.value {
            true => Direction::Forward,
            false => Direction::Backward,
        };
        let routes: Vec<Direction> = self
            .forward
            .iter()
            .zip(self.ring.demands())
            .map(route)
            .collect();
        let truth = self.audit.value(&self.ring.loads(&routes));
        if let Some(value) = value.filter(|&value| !truth.admits(value)) {
            return Err(format!(
                "the value is {value}, but the routes at that step give {}",
                truth.value
            ));
        }

        let reached = self.audit.value(&self.audit.loads);
        match bound.filter(|&bound| Truth::exactly(bound).exceeds(reached)) {
            Some(bound) => Err(format!(
                "the bound is {bound}, but the result reaches {}",
                reached.value
            )),
            None => Ok(()),
        }
    }
}
