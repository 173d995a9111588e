//! What a method minimises: α, or the cost of the capacity to buy.

use super::order::Order;
use crate::relax::{Program, Rows};
use crate::ring::{Direction, Instance, PerEdge};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Measure {
    Alpha,
    /// Traffic may fill the part `keep = 1 − ρ` of each edge.
    Cost {
        keep: f64,
    },
}

pub(crate) struct Goal<'a> {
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
            Measure::Cost { keep } => Order::of(self.instance(), loads, keep).cost,
        }
    }

    /// In a design with modules, the capacity that those for these loads add.
    pub fn modules_for(&self, loads: &PerEdge) -> Option<PerEdge> {
        match self.measure {
            Measure::Cost { keep } if !self.instance().modules().is_empty() => {
                Some(Order::of(self.instance(), loads, keep).added)
            }
            _ => None,
        }
    }

    pub fn value_of(&self, routes: &[Direction]) -> f64 {
        self.value(&self.instance().loads(routes))
    }
}
