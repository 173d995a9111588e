//! A network that a student routes by hand.

use serde::Serialize;
use tsify::Tsify;

use crate::circuits::Network;
use crate::ring::{Direction, Edge, Instance, PerEdge};

/// A share this near to 0 or 1 is whole.
pub(super) const DUST: f64 = 1e-9;

pub struct Desk {
    pub(super) network: Network,
    pub(super) edges: Vec<Edge>,
}

/// What some shares do to the network.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Reading {
    pub loads: Vec<f64>,
    pub alpha: f64,
    pub bottleneck: Option<usize>,
    /// Each load rounded up, which a flush routing of unit demands keeps to
    /// when it is made whole.
    pub ceilings: Vec<f64>,
    /// All the traffic that goes forward.
    pub total: f64,
    /// The demands on the bottleneck, each with its traffic there.
    pub crowd: Vec<(usize, f64)>,
    /// The rest of the bottleneck's load, which is there whatever the routing.
    pub base: f64,
    /// The split demands, in order of source.
    pub split: Vec<usize>,
    /// The capacity that is missing on each edge, and what it costs in all.
    pub added: Vec<f64>,
    pub cost: f64,
}

impl Desk {
    pub fn new(network: Network) -> Self {
        Self {
            edges: network.edges(),
            network,
        }
    }

    pub fn ring(&self) -> &Instance {
        self.network.ring()
    }

    pub(super) fn list(&self, figures: &PerEdge) -> Vec<f64> {
        self.edges.iter().map(|&edge| figures[edge]).collect()
    }

    /// The demands that have a choice to make.
    pub fn free(&self) -> Vec<usize> {
        let forced = self.ring().forced_routes().unwrap_or_default();
        (0..forced.len())
            .filter(|&index| forced[index].is_none() && self.ring().demands()[index].value > 0.0)
            .collect()
    }

    pub fn read(&self, shares: &[f64]) -> Reading {
        let ring = self.ring();
        let loads = self.ring().split_loads(shares);
        let alpha = ring.alpha(&loads);
        let is_busiest = |&edge: &Edge| {
            loads[edge] > 0.0 && loads[edge] >= alpha * ring.capacity()[edge] * (1.0 - DUST)
        };
        let bottleneck = self.edges.iter().position(is_busiest);

        let added = PerEdge::from_fn(ring.n(), |edge| {
            (loads[edge] - ring.capacity()[edge]).max(0.0)
        });

        Reading {
            loads: self.list(&loads),
            ceilings: self
                .list(&loads)
                .iter()
                .map(|load| (load - DUST).ceil().abs())
                .collect(),
            total: self.forward_total(shares),
            alpha,
            bottleneck,
            crowd: bottleneck.map_or(Vec::new(), |place| {
                self.traffic_on(self.edges[place], shares)
            }),
            base: bottleneck.map_or(0.0, |place| ring.base_load()[self.edges[place]]),
            split: self.split(shares),
            added: self.list(&added),
            cost: added.dot(ring.widening_cost()),
        }
    }

    pub(super) fn forward_total(&self, shares: &[f64]) -> f64 {
        tidy(
            self.ring()
                .demands()
                .iter()
                .zip(shares)
                .map(|(demand, share)| demand.value * share)
                .sum(),
        )
    }

    fn traffic_on(&self, edge: Edge, shares: &[f64]) -> Vec<(usize, f64)> {
        let demands = self.ring().demands().iter().zip(shares).enumerate();
        let sent = demands.map(|(index, (demand, &share))| {
            let on = |route, part: f64| {
                if self.ring().carries(edge, demand, route) {
                    part
                } else {
                    0.0
                }
            };
            (
                index,
                demand.value
                    * (on(Direction::Forward, share) + on(Direction::Backward, 1.0 - share)),
            )
        });
        sent.filter(|&(_, traffic)| traffic > 0.0).collect()
    }

    pub(super) fn split(&self, shares: &[f64]) -> Vec<usize> {
        let demands = self.ring().demands();
        let split: Vec<usize> = (0..demands.len().min(shares.len()))
            .filter(|&index| demands[index].value > 0.0 && tidy(shares[index]).fract() != 0.0)
            .collect();
        crate::ring::rank::ascending(&split, |&index| demands[index].from.0.into())
    }

    /// How each edge's load differs under the second shares.
    pub(super) fn change(&self, before: &[f64], after: &[f64]) -> Vec<f64> {
        let [before, after] =
            [before, after].map(|shares| self.list(&self.ring().split_loads(shares)));
        let noise = DUST * self.ring().largest_demand();
        before
            .iter()
            .zip(after)
            .map(|(before, after)| after - before)
            .map(|change| if change.abs() > noise { change } else { 0.0 })
            .collect()
    }
}

pub(super) fn tidy(share: f64) -> f64 {
    if (share - share.round()).abs() < DUST {
        share.round().abs()
    } else {
        share
    }
}
