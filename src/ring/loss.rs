//! The traffic that is left when edges are closed.

use super::{Edge, Instance, PerEdge};

/// What closes an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closing {
    /// In routing, a capacity of 0. A cut edge has that too.
    NoCapacity,
    /// In design only a cut, since capacity can be bought.
    Cut,
}

impl Instance {
    pub(crate) fn is_closed(&self, edge: Edge, closing: Closing) -> bool {
        match closing {
            Closing::NoCapacity => self.capacity[edge] == 0.0,
            Closing::Cut => self.is_cut(edge),
        }
    }

    /// The same ring without the traffic that has no path, and the demands that
    /// it belonged to. They keep their numbers, with the value 0. Base load is
    /// lost with its edge.
    pub(crate) fn without_lost(mut self, closing: Closing) -> (Self, Vec<usize>) {
        let closed = PerEdge::from_fn(self.n(), |edge| f64::from(self.is_closed(edge, closing)));
        let closed_along = self.tolls(&closed);

        let is_lost = |&index: &usize| {
            let demand = &self.demands[index];
            demand.value > 0.0 && demand.open_ways(&closed_along) == [false, false]
        };
        let lost: Vec<usize> = (0..self.demands.len()).filter(is_lost).collect();

        self.silence(&lost);
        let on_open_edges = |base: &PerEdge| {
            PerEdge::from_fn(base.links(), |edge| base[edge] * (1.0 - closed[edge]))
        };
        self.base_load = on_open_edges(&self.base_load);
        if let Some(ruled) = &mut self.ruled {
            ruled.base_load = on_open_edges(&ruled.base_load);
        }
        (self, lost)
    }

    /// Takes the traffic off these demands.
    pub(crate) fn silence(&mut self, demands: &[usize]) {
        for &demand in demands {
            self.demands[demand].value = 0.0;
            if let Some(ruled) = &mut self.ruled {
                ruled.demands[demand].value = 0.0;
                ruled.running[demand].value = 0.0;
            }
        }
        self.total = self.sum_of_values();
    }
}
