//! A cut swept round the ring.

use super::{Direction, Edge, Instance, PerEdge, Tally};

impl Instance {
    /// Shows `visit` each link with the loads when every demand avoids it, except those that are `forced`.
    ///
    /// A demand turns backward when the cut reaches its source and forward at its target, so all links
    /// together take `O(m + n²)`.
    pub(crate) fn sweep_cuts(&self, forced: &[Option<Direction>], visit: &mut dyn FnMut(usize, &PerEdge)) {
        let n = self.n();
        let last_link = Edge { link: n - 1, direction: Direction::Forward };
        let mut tally = Tally::new(n, self.total_demand());
        let mut turning: Vec<Vec<usize>> = vec![Vec::new(); n];
        for (index, (demand, forced)) in self.demands().iter().zip(forced).enumerate() {
            let route = if demand.uses(last_link, n) { Direction::Backward } else { Direction::Forward };
            tally.add(demand.from, demand.to, forced.unwrap_or(route), demand.value);
            if forced.is_none() {
                [demand.from, demand.to].iter().for_each(|node| turning[node.index()].push(index));
            }
        }
        for (link, turning) in turning.iter().enumerate() {
            for demand in turning.iter().map(|&index| &self.demands()[index]) {
                let amount = if demand.to.index() == link { demand.value } else { -demand.value };
                tally.shift_forward(demand.from, demand.to, amount);
            }
            visit(link, &tally.on_top_of(self.base_load()));
        }
    }
}
