//! What loads call for: just the capacity that each edge lacks, or the cheapest
//! modules for each link.

use super::purchase::{Catalogue, Purchase, need};
use crate::ring::{Edge, Instance, Module, PerEdge, shortfall};

/// What is to be bought.
pub(crate) struct Order {
    pub added: PerEdge,
    pub cost: f64,
    /// No order for these loads costs less.
    pub least_cost: f64,
    /// With modules, each link's.
    pub purchases: Option<Vec<Purchase>>,
}

impl Order {
    /// The cheapest order under which the loads fill at most the part `keep` of
    /// each edge.
    pub fn of(ring: &Instance, loads: &PerEdge, keep: f64) -> Self {
        Self::for_edges(
            ring.modules(),
            ring.capacity(),
            ring.widening_cost(),
            loads,
            keep,
        )
    }

    pub fn for_edges(
        modules: &[Module],
        capacity: &PerEdge,
        costs: &PerEdge,
        loads: &PerEdge,
        keep: f64,
    ) -> Self {
        let n = capacity.links();

        if modules.is_empty() {
            let added = PerEdge::from_fn(n, |edge| shortfall(loads[edge] / keep, capacity[edge]));
            let cost = added.dot(costs);
            return Self {
                added,
                cost,
                least_cost: cost,
                purchases: None,
            };
        }

        // A module widens both edges of its link, so the needier one decides.
        let catalogue = Catalogue::new(modules);
        let lack = |edge: Edge| need(loads[edge] / keep, capacity[edge]);
        let mut purchases = Vec::with_capacity(n);
        for link in 0..n {
            let edge = Edge::at(link, n);
            purchases.push(catalogue.cheapest(lack(edge).max(lack(edge.twin()))));
        }

        // Each edge pays half, times its own widening cost.
        let total = |cost: fn(&Purchase) -> f64| {
            PerEdge::from_fn(n, |edge| cost(&purchases[edge.link]) / 2.0).dot(costs)
        };
        Self {
            added: PerEdge::from_fn(n, |edge| purchases[edge.link].capacity),
            cost: total(|purchase| purchase.cost),
            least_cost: total(|purchase| purchase.least_cost),
            purchases: Some(purchases),
        }
    }

    /// For each link, a count for each module.
    pub fn counts(&self) -> Option<Vec<Vec<u64>>> {
        Some(
            self.purchases
                .as_ref()?
                .iter()
                .map(|purchase| purchase.counts.clone())
                .collect(),
        )
    }
}
