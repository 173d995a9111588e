//! The bound that a student's own prices prove.

use serde::Serialize;
use tsify::Tsify;

use super::desk::Desk;
use crate::relax::price_bound;
use crate::ring::{Direction, PerEdge};

/// What the traffic pays at some prices.
#[derive(Debug, Serialize, Tsify)]
pub struct Payment {
    /// For each demand, the price of its forward path and that of its backward
    /// path.
    pub paths: Vec<(f64, f64)>,
    /// What each demand pays: for its cheaper path, unless a pin or a closed
    /// edge leaves it no choice.
    pub fares: Vec<f64>,
    /// What the base load pays.
    pub base: f64,
    /// The fares and the base load's payment together.
    pub paid: f64,
    /// What the ring takes in when every edge is exactly full.
    pub worth: f64,
    pub bound: f64,
}

impl Desk {
    pub fn bill(&self, prices: &[f64]) -> Payment {
        let ring = self.ring();
        let mut all = PerEdge::uniform(self.ring().n(), 0.0);
        self.edges
            .iter()
            .zip(prices)
            .for_each(|(&edge, &price)| all[edge] = price.max(0.0));
        let tolls = ring.tolls(&all);
        let worth = all.dot(ring.capacity());
        let bound = price_bound(ring, &all).unwrap_or(0.0);

        let forced = ring.forced_routes().unwrap_or_default();
        let mut paths = Vec::new();
        let mut fares = Vec::new();
        for (demand, forced) in ring.demands().iter().zip(forced) {
            let price = |way| tolls.along(demand.from, demand.to, way);
            let forward = price(Direction::Forward);
            let backward = price(Direction::Backward);
            paths.push((forward, backward));
            fares.push(demand.value * forced.map_or(forward.min(backward), price));
        }
        Payment {
            paths,
            fares,
            base: all.dot(ring.base_load()),
            paid: bound * worth,
            worth,
            bound,
        }
    }

    /// The prices of the cut that proves most: 1 on one forward and one
    /// backward edge.
    pub fn best_cut(&self) -> Vec<f64> {
        let places =
            |way| (0..self.edges.len()).filter(move |&place| self.edges[place].direction == way);
        let cuts = places(Direction::Forward)
            .flat_map(|one| places(Direction::Backward).map(move |other| [one, other]));
        let prices = cuts.map(|cut| {
            (0..self.edges.len())
                .map(|place| f64::from(cut.contains(&place)))
                .collect::<Vec<_>>()
        });
        prices
            .max_by(|a, b| self.bill(a).bound.total_cmp(&self.bill(b).bound))
            .unwrap_or_default()
    }
}
