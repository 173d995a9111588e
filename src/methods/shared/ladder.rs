//! The values that a routing can have, and the LP that asks whether one reaches
//! a target.
//!
//! When the demands have a common unit, loads come in steps, and so do α and
//! the cost. A target α then allows each edge `⌊(α·c − b)/unit⌋` whole units,
//! and a target that fails lifts the bound to the next rung. The search counts
//! traffic in those units, where its sums are exact.
//!
//! A cost is `Σ w·(load − room)/keep` over some edges. Where the loads and the
//! rooms have a common unit, and the costs `w` have one too, it is a whole
//! multiple of their product over `keep`.

use super::goal::{Goal, Measure};
use super::units::common_unit;
use crate::methods::OPTIMAL_GAP;
use crate::relax::{Relief, Rows, Simplex};
use crate::ring::{Edge, Footprint, Instance};

/// A cost that is this part below a rung is that rung, summed in another order.
const ON_COST_RUNG: f64 = 1e-11;

/// A step finer than this part of the dearest design would drown in rounding
/// error.
const FINEST_COST_STEP: f64 = 1e-12;

/// No edge needs more room than this many times the total traffic. The cap
/// keeps the LP well scaled.
const AMPLE: f64 = 1e6;
/// A rung computed twice may differ by this part.
const FUZZ: f64 = 1e-13;
/// A cost computed twice may differ by this part of the ladder's step.
const COST_FUZZ: f64 = 0.01;

/// A target as the LP sees it: a routing reaches it when its excess over `room`
/// costs at most `cutoff`.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    pub value: f64,
    pub room: Vec<f64>,
    /// Each edge's own room. In a duplex ring `room` gives both edges of a link
    /// the smaller one.
    own_room: Vec<f64>,
    pub cutoff: f64,
}

pub(crate) struct Ladder<'a> {
    goal: &'a Goal<'a>,
    rows: Rows,
    unit: Option<f64>,
    cost_unit: Option<f64>,
}

impl<'a> Ladder<'a> {
    pub fn new(goal: &'a Goal<'a>) -> Self {
        let rows = goal.rows();
        let growth = goal.instance().growth();
        let values = goal.program.demands().map(|demand| demand.value / growth);
        let unit = common_unit(values)
            .map(|unit| unit * growth)
            .filter(|unit| unit.is_normal());

        let cost_unit = match (goal.measure, unit) {
            (Measure::Cost { keep }, Some(unit)) => {
                cost_step(goal.instance(), &rows.room, unit, keep)
            }
            _ => None,
        };

        Self {
            goal,
            rows,
            unit,
            cost_unit,
        }
    }

    /// The demands' common unit, if they have one.
    pub fn unit(&self) -> Option<f64> {
        self.unit
    }

    pub fn footprint(&self) -> Footprint {
        self.goal.instance().footprint()
    }

    /// A demand's value as a whole number of units, where there is a unit.
    pub fn in_units(&self, value: f64) -> f64 {
        self.unit
            .map_or(value, |unit| (value / unit + 0.5) as i64 as f64)
    }

    /// The LP in units. For routing, its objective is the largest excess over
    /// any edge's room.
    pub fn simplex(&self, target: &Target) -> Simplex {
        let ring = self.goal.instance();
        debug_assert_eq!(target.room.len(), 2 * ring.n());

        let rows = Rows {
            room: target.room.clone(),
            relief: self.relief_in_units(),
        };
        let demands = self.goal.program.demands();
        let in_units = demands.map(|demand| (demand, self.in_units(demand.value)));
        Simplex::with_values(ring, in_units, rows)
    }

    fn relief_in_units(&self) -> Relief {
        let n = self.goal.instance().n();
        match &self.rows.relief {
            Relief::Scale(capacity) => {
                // A weight of 0 leaves out an edge that is closed, or that
                // another stands for.
                let mut weights = Vec::with_capacity(2 * n);
                for (edge, &capacity) in capacity.iter().enumerate() {
                    let is_own = self.footprint().stand_in(edge, n) == edge;
                    weights.push(f64::from(capacity > 0.0 && is_own));
                }
                Relief::Scale(weights)
            }
            Relief::Buy(costs) => {
                let unit = self.unit.unwrap_or(1.0);
                Relief::Buy(costs.iter().map(|cost| cost * unit).collect())
            }
        }
    }

    /// What a routing must keep to, to have at most this α or this cost.
    pub fn target(&self, value: f64) -> Target {
        match &self.rows.relief {
            Relief::Scale(capacity) => self.alpha_target(value, capacity),
            Relief::Buy(_) => self.cost_target(value),
        }
    }

    /// α sets each edge's room, and no excess is allowed.
    fn alpha_target(&self, alpha: f64, capacity: &[f64]) -> Target {
        let n = self.goal.instance().n();
        let footprint = self.footprint();

        let mut own_room = Vec::with_capacity(2 * n);
        for (capacity, room) in capacity.iter().zip(&self.rows.room) {
            let room = self.room_in_units(alpha * (1.0 + FUZZ) * capacity + room);
            // Room for part of a unit is of no use.
            own_room.push(if self.unit.is_some() {
                room.floor()
            } else {
                room
            });
        }

        let own = |edge: Edge| own_room[edge.index(n)];
        let room = (0..2 * n)
            .map(|edge| footprint.usable_room(Edge::at(edge, n), own))
            .collect();
        Target {
            value: alpha,
            room,
            own_room,
            cutoff: 0.0,
        }
    }

    /// The rooms stay as they are, and the cost limits the excess.
    fn cost_target(&self, cost: f64) -> Target {
        let cutoff = match self.cost_rung(cost) {
            Some((rung, step)) => rung + COST_FUZZ * step,
            None => cost,
        };

        let rooms = self.rows.room.iter();
        let room: Vec<f64> = rooms.map(|&room| self.room_in_units(room)).collect();
        Target {
            value: cost,
            own_room: room.clone(),
            room,
            cutoff,
        }
    }

    fn room_in_units(&self, room: f64) -> f64 {
        let ample = AMPLE * self.goal.instance().total_demand();
        room.min(ample) / self.unit.unwrap_or(1.0)
    }

    /// The target whose failure proves `value` optimal.
    pub fn just_below(&self, value: f64) -> Target {
        self.target(value * (1.0 - OPTIMAL_GAP / 2.0))
    }

    /// The lower bound that follows when no routing reaches `target`.
    pub fn above(&self, target: &Target) -> f64 {
        let next = match &self.rows.relief {
            Relief::Scale(_) => self
                .alpha_rungs(target, |load, unit, total| {
                    (load < total).then_some(load + unit)
                })
                .reduce(f64::min),
            Relief::Buy(_) => self.cost_rung(target.value).map(|(rung, step)| rung + step),
        };
        next.map_or(target.value, |next| next.max(target.value))
    }

    /// The least cost on the ladder that a lower bound leaves possible.
    pub fn cost_at_or_above(&self, bound: f64) -> f64 {
        self.cost_unit.map_or(bound, |step| {
            ((bound / step - COST_FUZZ).ceil() * step).max(bound)
        })
    }

    /// The least value that allows as much as `target` does.
    pub fn at_or_below(&self, target: &Target) -> f64 {
        let rung = match &self.rows.relief {
            Relief::Scale(_) => self
                .alpha_rungs(target, |load, _, total| Some(load.min(total)))
                .reduce(f64::max),
            Relief::Buy(_) => self.cost_rung(target.value).map(|(rung, _)| rung),
        };
        rung.map_or(target.value, |rung| rung.min(target.value))
    }

    /// One α for each open edge: that at which it carries its base load `b` and
    /// the load `rung(k·u, u, T)`, where `target` allows it `k` units of size
    /// `u`, and `T` is the total traffic.
    ///
    /// An edge's ratio of load to capacity is always `(b + j·u)/c` for a whole
    /// `j`, so α is one of these *rungs* of some edge. Two uses follow.
    ///
    /// - A routing that misses `target` puts at least `k + 1` units on some
    ///   edge. So when all miss it, α is at least the lowest of the edges' next
    ///   rungs. An edge with `k·u ≥ T` cannot be the one.
    /// - A routing that reaches `target` puts at most `k` units, and at most
    ///   `T`, on every edge. So its α is at most the highest of those rungs.
    ///
    /// It takes each edge's own room: the two edges of a duplex link share a
    /// load, but not their rungs. Without a unit there are no rungs.
    fn alpha_rungs(
        &self,
        target: &Target,
        rung: fn(f64, f64, f64) -> Option<f64>,
    ) -> impl Iterator<Item = f64> {
        let edges = self
            .rows
            .relief
            .figures()
            .iter()
            .zip(&self.rows.room)
            .zip(&target.own_room);
        let total = self.goal.instance().total_demand();
        edges
            .filter(|((capacity, _), _)| **capacity > 0.0)
            .filter_map(move |((capacity, room), units)| {
                Some((rung(units * self.unit?, self.unit?, total)? - room) / capacity)
            })
    }

    /// The highest cost on the ladder that is at most `value`, and the ladder's
    /// step.
    fn cost_rung(&self, value: f64) -> Option<(f64, f64)> {
        self.cost_unit
            .map(|step| ((value * (1.0 + ON_COST_RUNG) / step).floor() * step, step))
    }
}

/// What every cost is a whole multiple of, when loads are whole multiples of
/// `unit`.
fn cost_step(ring: &Instance, room: &[f64], unit: f64, keep: f64) -> Option<f64> {
    let rooms = room.iter().map(|room| room.abs()).chain([unit]);
    let rooms = rooms.filter(|&room| room > 0.0);
    let costs = ring.widening_cost().all().iter().copied();
    let costs = costs.filter(|&cost| cost > 0.0);

    let largest_room = rooms.clone().fold(0.0, f64::max);
    let all_costs: f64 = costs.clone().sum();
    let dearest = all_costs * (ring.total_demand() + largest_room) / keep;

    let step = common_unit(rooms)? * common_unit(costs)? / keep;
    (step > FINEST_COST_STEP * dearest).then_some(step)
}
