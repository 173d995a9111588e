//! Puts a finished answer on other routes: those that a user gives, or some
//! closer to those in service.
//!
//! The evidence stays true, since a bound holds for every routing. The change
//! is one more step of the trace.

use std::time::Duration;

use crate::methods::search::best;
use crate::methods::search::move_search::{MoveSearch, moved};
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::order::Order;
use crate::methods::shared::progress::Watch;
use crate::methods::{Design, OPTIMAL_GAP, Run, Solution};
use crate::relax::Program;
use crate::ring::{Direction, Instance, PerEdge, Routing, Unroutable, fits, shortfall};
use crate::round::{Reason, Step};

impl Solution {
    pub(crate) fn reroute(&mut self, ring: &Instance, routes: Routing) {
        self.run.loads = ring.loads(&routes);
        self.alpha = ring.alpha(&self.run.loads);
        self.alpha_lp = self.alpha_lp.min(self.alpha);
        self.lower_bound = self.lower_bound.min(self.alpha);
        self.run.take(routes, self.alpha, self.lower_bound);
    }

    /// Returns to its route in service each demand that can go there without
    /// raising α.
    pub(crate) fn drop_needless_detours(&mut self, ring: &Instance) -> Result<(), Unroutable> {
        let goal = alpha_goal(ring)?;
        let routes = best::give_back(&goal, self.alpha, self.run.routes.clone());
        if routes != self.run.routes {
            self.reroute(ring, routes);
        }
        Ok(())
    }
}

impl Design {
    /// Buys what these routes need, when traffic may fill the part `keep` of
    /// each edge.
    pub(crate) fn reroute(&mut self, ring: &Instance, keep: f64, routes: Routing) {
        let loads = ring.loads(&routes);
        let needed = match &self.protection {
            Some(cuts) => {
                PerEdge::from_fn(ring.n(), |edge| loads[edge].max(cuts.worst_loads[edge]))
            }
            None => loads.clone(),
        };
        let order = Order::of(ring, &needed, keep);

        self.cost = order.cost;
        self.cost_lp = self.cost_lp.min(order.cost);
        self.lower_bound = self.lower_bound.min(order.cost);
        self.purchases = order.counts();
        self.widening = order.added;
        if let Some(protection) = &mut self.protection {
            protection.unprotected_cost = protection.unprotected_cost.min(self.cost);
        }

        self.fits_lp_capacity = loads.iter().all(|(edge, load)| {
            shortfall(load, ring.capacity()[edge] + self.widening_lp[edge]) == 0.0
        });
        self.run.loads = loads;
        self.run.take(routes, self.cost, self.lower_bound);
    }
}

impl Run {
    fn take(&mut self, routes: Routing, value: f64, bound: f64) {
        let flips: Vec<usize> = (0..routes.len())
            .filter(|&demand| routes[demand] != self.routes[demand])
            .collect();
        if !flips.is_empty() {
            self.steps.push(Step::Improve {
                flips,
                value,
                bound,
                reason: Reason::InService,
            });
        }
        self.routes = routes;
        self.optimal = value - bound <= OPTIMAL_GAP * value;
    }
}

/// A routing that fits, with few moves.
pub(crate) struct Fitting {
    pub routes: Routing,
    pub moves: usize,
    /// Whether fewer moves are proved not to fit.
    pub is_fewest: bool,
    /// Whether the time limit ended the search before its work was spent.
    pub is_stopped: bool,
}

/// From `routes`, which fit the ring, to some that fit with fewer moves. The
/// search is bounded by its `work`, so it ends at the same point on every
/// machine unless the time limit comes first.
pub(crate) fn fit_with_fewer_moves(
    ring: &Instance,
    routes: &[Direction],
    work: u64,
    time_limit: Duration,
) -> Result<Fitting, Unroutable> {
    let mut watch: Watch<()> = Watch::start(time_limit, None);
    let goal = alpha_goal(ring)?;
    let today = &goal.program.in_service;
    if fits(goal.value_of(today)) {
        return Ok(Fitting {
            routes: today.clone(),
            moves: 0,
            is_fewest: true,
            is_stopped: false,
        });
    }

    let start = moved(&goal, &best::give_back(&goal, 1.0, routes.to_vec()));
    let ladder = Ladder::new(&goal);
    let search = MoveSearch::new(&goal, &ladder);
    let mut is_stopped = false;
    let fewest = search.fewest(1.0, start, work, &mut |_| {
        is_stopped = watch.report(|_| ()).is_err();
        !is_stopped
    });

    // Today's routes do not fit, so one move is needed whatever the search has
    // proved.
    let is_fewest = fewest.needed.max(1) >= fewest.moves.len();
    Ok(Fitting {
        routes: search.routes(&fewest.moves),
        moves: fewest.moves.len(),
        is_fewest,
        is_stopped: is_stopped && !is_fewest,
    })
}

fn alpha_goal(ring: &Instance) -> Result<Goal<'_>, Unroutable> {
    Ok(Goal {
        program: Program::routing(ring)?,
        measure: Measure::Alpha,
    })
}
