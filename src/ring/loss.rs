//! The traffic that is left when edges are closed, now or by one more cut.

use super::{Crossing, Direction, Edge, Instance, PerEdge, Tally, Unroutable};

/// What closes an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closing {
    /// In routing, a capacity of 0. A cut edge has that too.
    NoCapacity,
    /// In design only a cut, since capacity can be bought.
    Cut,
}

/// A ring after one more link is cut.
pub(crate) struct AfterCut {
    pub link: usize,
    /// The loads of the traffic that is left.
    pub loads: PerEdge,
    /// The number of demands that have no path left.
    pub lost: usize,
    /// The number of demands that take their other path.
    pub switched: usize,
}

impl Instance {
    pub(crate) fn is_closed(&self, edge: Edge, closing: Closing) -> bool {
        match closing {
            Closing::NoCapacity => self.capacity[edge] == 0.0,
            Closing::Cut => self.is_cut(edge),
        }
    }

    /// The same ring without the traffic that has no path, and the demands that it belonged to.
    /// They keep their numbers, with the value 0. Base load is lost with its edge.
    pub(crate) fn without_lost(mut self, closing: Closing) -> (Self, Vec<usize>) {
        let closed = PerEdge::from_fn(self.n(), |edge| f64::from(self.is_closed(edge, closing)));
        let closed_along = self.tolls(&closed);

        let is_lost = |&index: &usize| {
            let demand = &self.demands[index];
            demand.value > 0.0 && demand.open_ways(&closed_along) == [false, false]
        };
        let lost: Vec<usize> = (0..self.demands.len()).filter(is_lost).collect();

        self.silence(&lost);
        self.base_load =
            PerEdge::from_fn(self.n(), |edge| self.base_load[edge] * (1.0 - closed[edge]));
        (self, lost)
    }

    /// Takes the traffic off these demands.
    pub(crate) fn silence(&mut self, demands: &[usize]) {
        for &demand in demands {
            self.demands[demand].value = 0.0;
        }
        self.total = self.sum_of_values();
    }

    /// Cuts each link in turn under a ring that runs on `routes`. Takes `O(m + n²)` in all.
    ///
    /// A cut leaves each demand one side, so there is nothing to choose. A demand that is forced onto
    /// the broken side is lost.
    pub(crate) fn each_cut(
        &self,
        routes: &[Direction],
        visit: &mut dyn FnMut(AfterCut),
    ) -> Result<(), Unroutable> {
        let forced = self.forced_routes()?;
        let lost = self.count_crossing(&|demand| forced[demand]);
        let switched = self.count_crossing(&|demand| match forced[demand] {
            Some(_) => None,
            None => Some(routes[demand]),
        });

        self.sweep_cuts(&forced, Crossing::IsLost, &mut |link, loads| {
            let edge = Edge::at(link, self.n());
            let mut loads = loads.clone();
            loads[edge] = 0.0;
            loads[edge.twin()] = 0.0;
            visit(AfterCut {
                link,
                loads,
                lost: lost[edge] as usize,
                switched: switched[edge] as usize,
            });
        });
        Ok(())
    }

    /// For each link, the number of demands with traffic whose `side` crosses it.
    fn count_crossing(&self, side: &dyn Fn(usize) -> Option<Direction>) -> PerEdge {
        // A duplex tally adds up the two directions of a link.
        let mut tally = Tally::new(self.n(), self.demands.len() as f64, true);
        for (index, demand) in self.demands.iter().enumerate() {
            if let Some(side) = side(index).filter(|_| demand.value > 0.0) {
                tally.add(demand.from, demand.to, side, 1.0);
            }
        }
        tally.on_top_of(&PerEdge::uniform(self.n(), 0.0))
    }
}
