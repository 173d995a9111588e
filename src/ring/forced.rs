//! The directions that pins and closed edges force, and the traffic that they leave no way for.

use super::{Demand, Direction, Edge, Instance, PerEdge, Routing, Unroutable};

impl Instance {
    /// For each demand, the direction that its pin or a closed edge forces on it, if any.
    ///
    /// Fails when a demand that carries traffic has no open path, or a closed edge has base load.
    pub fn forced_routes(&self) -> Result<Vec<Option<Direction>>, Unroutable> {
        self.forced_by(&|edge| self.capacity()[edge] == 0.0)
    }

    /// The same for network design, where only a cut closes an edge: capacity 0 can be bought.
    pub(crate) fn forced_in_design(&self) -> Result<Vec<Option<Direction>>, Unroutable> {
        self.forced_by(&|edge| self.is_cut(edge))
    }

    fn forced_by(
        &self,
        is_closed: &dyn Fn(Edge) -> bool,
    ) -> Result<Vec<Option<Direction>>, Unroutable> {
        if !self.capacity().iter().any(|(edge, _)| is_closed(edge)) {
            return Ok(self.demands().iter().map(|demand| demand.pin).collect());
        }
        let closed = self.tolls(&PerEdge::from_fn(self.n(), |edge| {
            f64::from(is_closed(edge))
        }));
        let forced = self.demands().iter().enumerate().map(|(index, demand)| {
            let open = |way| {
                demand.pin != Some(Direction::opposite(way))
                    && closed.along(demand.from, demand.to, way) == 0.0
            };
            match (open(Direction::Forward), open(Direction::Backward)) {
                (true, true) => Ok(None),
                (true, false) => Ok(Some(Direction::Forward)),
                (false, true) => Ok(Some(Direction::Backward)),
                (false, false) if demand.value == 0.0 => Ok(demand.pin),
                (false, false) => Err(self.no_path(index, is_closed)),
            }
        });
        let forced = forced.collect::<Result<_, _>>()?;
        match self
            .base_load()
            .iter()
            .find(|&(edge, load)| load > 0.0 && is_closed(edge))
        {
            Some((edge, load)) => Err(Unroutable {
                demand: None,
                closed: vec![edge],
                message: format!(
                    "the edge {} is {}, yet has a base load of {load}",
                    self.edge_name(edge),
                    self.closure(edge)
                ),
            }),
            None => Ok(forced),
        }
    }

    /// Every demand on its short path, unless a pin or a closed edge forces the other.
    pub fn shortest_routes(&self) -> Result<Routing, Unroutable> {
        self.forced_or(Demand::short_way)
    }

    /// The way that each demand goes today: the one that is forced, else its route, else its short path.
    pub fn routes_in_service(&self) -> Result<Routing, Unroutable> {
        self.forced_or(Demand::usual_way)
    }

    fn forced_or(&self, way: fn(&Demand, usize) -> Direction) -> Result<Routing, Unroutable> {
        let routes = self.demands().iter().zip(self.forced_routes()?);
        Ok(routes
            .map(|(demand, forced)| forced.unwrap_or(way(demand, self.n())))
            .collect())
    }

    /// The word for why an edge carries nothing.
    fn closure(&self, edge: Edge) -> &'static str {
        if self.is_cut(edge) { "cut" } else { "closed" }
    }

    fn no_path(&self, index: usize, is_closed: &dyn Fn(Edge) -> bool) -> Unroutable {
        let demand = &self.demands()[index];
        let ways = demand
            .pin
            .map_or(vec![Direction::Forward, Direction::Backward], |pin| {
                vec![pin]
            });
        let first_closed = |&way| self.edges_of(demand, way).find(|&edge| is_closed(edge));
        let closed: Vec<Edge> = ways.iter().filter_map(first_closed).collect();
        let blocks: Vec<String> = closed
            .iter()
            .map(|&edge| {
                format!(
                    "the {} edge {} is {}",
                    edge.direction.name(),
                    self.edge_name(edge),
                    self.closure(edge)
                )
            })
            .collect();
        let pin = demand.pin.map_or(String::new(), |pin| {
            format!("it is pinned {}, and ", pin.name())
        });
        let from = self.name(demand.from);
        let to = self.name(demand.to);
        let message = format!(
            "the demand {from} → {to} (demands[{index}]) has no path: {pin}{}",
            blocks.join(" and ")
        );
        Unroutable {
            demand: Some(index),
            closed,
            message,
        }
    }
}
