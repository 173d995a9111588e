//! What a method minimises: α, or the cost of the capacity to buy.

use crate::relax::{Program, Rows};
use crate::ring::{Direction, Instance, PerEdge, shortfall};

#[derive(Clone, Copy, Debug)]
pub(super) enum Measure {
    Alpha,
    /// Traffic may fill the part `keep = 1 − ρ` of each edge.
    Cost {
        keep: f64,
    },
}

pub(super) struct Goal<'a> {
    pub program: Program<'a>,
    pub measure: Measure,
}

impl<'a> Goal<'a> {
    pub fn instance(&self) -> &'a Instance {
        self.program.instance
    }

    /// The LP's constraints.
    pub fn rows(&self) -> Rows {
        match self.measure {
            Measure::Alpha => self.program.congestion(self.instance().capacity()),
            Measure::Cost { keep } => self.program.widening(keep),
        }
    }

    pub fn value(&self, loads: &PerEdge) -> f64 {
        match self.measure {
            Measure::Alpha => self.instance().alpha(loads),
            Measure::Cost { keep } => {
                widening(self.instance(), loads, keep).dot(self.instance().widening_cost())
            }
        }
    }

    pub fn value_of(&self, routes: &[Direction]) -> f64 {
        self.value(&self.instance().loads(routes))
    }
}

/// Just the capacity that these loads need, beyond what is there.
pub(super) fn widening(instance: &Instance, loads: &PerEdge, keep: f64) -> PerEdge {
    PerEdge::from_fn(instance.n(), |edge| shortfall(loads[edge] / keep, instance.capacity()[edge]))
}
