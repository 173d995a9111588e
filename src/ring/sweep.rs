//! The traffic across each pair of links, by sweeping one of the two round the
//! ring.

use super::{Direction, Edge, Instance, PerEdge};

impl Instance {
    /// Shows `visit` each link with the loads when every demand avoids it,
    /// except those that are `forced`.
    ///
    /// A demand turns backward when the cut reaches its source and forward at
    /// its target, so all links together take `O(m + n²)`.
    pub(crate) fn sweep_cuts(
        &self,
        forced: &[Option<Direction>],
        visit: &mut dyn FnMut(usize, &PerEdge),
    ) {
        let n = self.n();
        let last_link = Edge {
            link: n - 1,
            direction: Direction::Forward,
        };

        // Start with the last link cut: each free demand takes the side that
        // avoids it.
        let mut tally = self.tally();
        let mut turning: Vec<Vec<usize>> = vec![Vec::new(); n];
        for (index, demand) in self.demands().iter().enumerate() {
            if let Some(route) = forced[index] {
                tally.add(demand.from, demand.to, route, demand.value);
                continue;
            }
            let route = if demand.uses(last_link, n) {
                Direction::Backward
            } else {
                Direction::Forward
            };
            tally.add(demand.from, demand.to, route, demand.value);
            turning[demand.from.index()].push(index);
            turning[demand.to.index()].push(index);
        }

        // As the cut moves past a node, only the demands with an end there
        // change sides.
        for (link, turning) in turning.iter().enumerate() {
            for &index in turning {
                let demand = &self.demands()[index];
                let taken = if demand.to.index() == link {
                    Direction::Forward
                } else {
                    Direction::Backward
                };
                tally.add(demand.from, demand.to, taken, demand.value);
                tally.add(demand.from, demand.to, taken.opposite(), -demand.value);
            }
            visit(link, &tally.on_top_of(self.base_load()));
        }
    }
}
