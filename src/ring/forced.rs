//! The directions that pins and closed edges force, and the traffic that they
//! leave no way for.

use super::{
    Aftermath, Bond, Closing, Demand, Direction, Edge, Fate, Instance, Node, Outages, PerEdge,
    Routing, Unroutable,
};

impl Instance {
    /// For each demand, the direction that its pin or a closed edge forces on
    /// it, if any.
    ///
    /// Fails when a demand that carries traffic has no open path, or a closed
    /// edge has base load.
    pub fn forced_routes(&self) -> Result<Vec<Option<Direction>>, Unroutable> {
        self.forced_when(Closing::NoCapacity)
    }

    /// The same for either sense of "closed".
    pub(crate) fn forced_when(
        &self,
        closing: Closing,
    ) -> Result<Vec<Option<Direction>>, Unroutable> {
        let is_closed = |edge| self.is_closed(edge, closing);
        if !self.capacity().iter().any(|(edge, _)| is_closed(edge)) {
            return Ok(self.demands().iter().map(|demand| demand.pin).collect());
        }

        let closed = self.tolls(&PerEdge::from_fn(self.n(), |edge| {
            f64::from(is_closed(edge))
        }));
        let mut forced = Vec::with_capacity(self.demands().len());
        for (index, demand) in self.demands().iter().enumerate() {
            forced.push(match demand.open_ways(&closed) {
                [true, true] => None,
                [true, false] => Some(Direction::Forward),
                [false, true] => Some(Direction::Backward),
                [false, false] if demand.value == 0.0 => demand.pin,
                [false, false] => {
                    let held = demand.pin.zip(self.bond(index));
                    return Err(self.no_path(index, held, &is_closed));
                }
            });
        }

        let mut base_loads = self.base_load().iter();
        match base_loads.find(|&(edge, load)| load > 0.0 && is_closed(edge)) {
            Some((edge, _)) => Err(self.stranded_base_load(edge)),
            None => Ok(forced),
        }
    }

    /// The first traffic that one more failure leaves no way for.
    pub(crate) fn stranded_by(&self, after: &Aftermath, outages: &Outages) -> Option<Unroutable> {
        let edges = outages.edges(after.outage);
        if after.lost == 0 {
            let loaded = edges
                .iter()
                .find(|&&edge| self.stated_base_load()[edge] > 0.0);
            return loaded.map(|&edge| self.stranded_base_load(edge));
        }

        let mut demands = 0..self.demands().len();
        let first = demands.find(|&demand| outages.fate(demand, after.outage) == Fate::Lost)?;
        let is_closed = |edge: Edge| edges.contains(&edge) || self.capacity()[edge] == 0.0;
        Some(self.no_path(first, outages.held(first), &is_closed))
    }

    /// Every demand on its short path, unless a pin or a closed edge forces the
    /// other.
    pub fn shortest_routes(&self) -> Result<Routing, Unroutable> {
        self.forced_or(Closing::NoCapacity, Demand::short_way)
    }

    /// The way that each demand goes today: the one that is forced, else its
    /// route, else its short path.
    pub fn routes_in_service(&self) -> Result<Routing, Unroutable> {
        self.routes_in_service_when(Closing::NoCapacity)
    }

    pub(crate) fn routes_in_service_when(&self, closing: Closing) -> Result<Routing, Unroutable> {
        self.forced_or(closing, Demand::usual_way)
    }

    fn forced_or(
        &self,
        closing: Closing,
        way: fn(&Demand, usize) -> Direction,
    ) -> Result<Routing, Unroutable> {
        let routes = self.demands().iter().zip(self.forced_when(closing)?);
        Ok(routes
            .map(|(demand, forced)| forced.unwrap_or(way(demand, self.n())))
            .collect())
    }

    /// The word for why an edge carries nothing. One that has its capacity is
    /// about to be cut.
    fn closure(&self, edge: Edge) -> &'static str {
        let is_closed = self.capacity()[edge] == 0.0 && !self.is_cut(edge);
        if is_closed { "closed" } else { "cut" }
    }

    fn stranded_base_load(&self, edge: Edge) -> Unroutable {
        Unroutable {
            demand: None,
            closed: vec![edge],
            message: format!(
                "the edge {} is {}, yet has a base load of {}",
                self.edge_name(edge),
                self.closure(edge),
                self.base_load()[edge]
            ),
        }
    }

    /// `held` is the one side that a rule leaves the demand, if any does, and
    /// that rule.
    fn no_path(
        &self,
        index: usize,
        held: Option<(Direction, Bond)>,
        is_closed: &dyn Fn(Edge) -> bool,
    ) -> Unroutable {
        let demand = &self.demands()[index];
        let held = held.filter(|&(_, bond)| bond != Bond::Doubled);
        let mut closed = Vec::new();
        let mut obstacles = Vec::new();
        obstacles.extend(held.map(|(side, bond)| format!("{},", bond.in_words(side))));

        for way in [Direction::Forward, Direction::Backward] {
            let first_closed = self.edges_of(demand, way).find(|&edge| is_closed(edge));
            if let Some(edge) = first_closed.filter(|_| held.is_none_or(|(side, _)| side == way)) {
                closed.push(edge);
                obstacles.push(format!(
                    "the {} edge {} is {}",
                    edge.direction.name(),
                    self.edge_name(edge),
                    self.closure(edge)
                ));
            }
        }

        // A site's two cut links are only the sign of what has happened to its
        // own demands.
        let is_down = |site: &Node| self.rules().is_some_and(|rules| rules.down.contains(site));
        if let Some(site) = [demand.from, demand.to].into_iter().find(is_down) {
            obstacles = vec![format!("{} is down", self.name(site))];
        }

        Unroutable {
            demand: Some(index),
            closed,
            message: format!(
                "the demand {} has no path: {}",
                self.ends_name(demand),
                obstacles.join(" and ")
            ),
        }
    }
}
