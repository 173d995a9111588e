//! A ring with its capacities and demands.

use std::collections::HashSet;

use super::{Demand, Direction, Edge, InputError, Node, PerEdge, Routing, Tally, Tolls, Unroutable, limits};

/// A ring with its capacities and demands, checked when it is made.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    names: Vec<String>,
    capacity: PerEdge,
    base_load: PerEdge,
    widening_cost: PerEdge,
    demands: Vec<Demand>,
    total: f64,
}

impl Instance {
    /// A ring of the named nodes, in forward order, with no base load and widening costs of 1.
    ///
    /// Fails on fewer than two nodes, a repeated name, a demand that is not between two different
    /// nodes of the ring, and anything beyond the [`limits`].
    pub fn new(names: Vec<String>, capacity: PerEdge, demands: Vec<Demand>) -> Result<Self, InputError> {
        check_names(&names)?;
        let n = names.len();
        check_edges("capacity", &capacity, n, |value, place| limits::check_capacity(value, place))?;
        if demands.len() > limits::DEMANDS {
            return Err(limits::too_many_demands("demands"));
        }
        demands.iter().enumerate().try_for_each(|(index, demand)| check_demand(index, demand, &names))?;
        let total = demands.iter().fold(0.0, |total, demand| total + demand.value);
        let (base_load, widening_cost) = (PerEdge::uniform(n, 0.0), PerEdge::uniform(n, 1.0));
        Ok(Self { names, capacity, base_load, widening_cost, demands, total })
    }

    /// The same ring with other capacities.
    pub fn with_capacity(self, capacity: PerEdge) -> Result<Self, InputError> {
        check_edges("capacity", &capacity, self.n(), |value, place| limits::check_capacity(value, place))?;
        Ok(Self { capacity, ..self })
    }

    /// The same ring with load that is present whatever the routing.
    pub fn with_base_load(self, base_load: PerEdge) -> Result<Self, InputError> {
        check_edges("base_load", &base_load, self.n(), |value, place| limits::check_figure(value, place))?;
        Ok(Self { base_load, ..self })
    }

    /// The same ring with a cost for each unit of capacity added to each edge.
    pub fn with_widening_cost(self, widening_cost: PerEdge) -> Result<Self, InputError> {
        check_edges("widening_cost", &widening_cost, self.n(), |value, place| {
            limits::check_figure(value, place)
        })?;
        Ok(Self { widening_cost, ..self })
    }

    /// A copy with these edges closed.
    pub(crate) fn closing(&self, edges: &[Edge]) -> Self {
        let mut copy = self.clone();
        edges.iter().for_each(|&edge| copy.capacity[edge] = 0.0);
        copy
    }

    /// The number of nodes, which is the number of links.
    pub fn n(&self) -> usize {
        self.names.len()
    }

    /// The nodes' names, in forward order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// A node's name.
    pub fn name(&self, node: Node) -> &str {
        &self.names[node.index()]
    }

    /// An edge in words: `Caen → Dijon`.
    pub fn edge_name(&self, edge: Edge) -> String {
        let (from, to) = edge.ends(self.n());
        format!("{} → {}", self.name(from), self.name(to))
    }

    /// The edges' capacities; 0 closes an edge.
    pub fn capacity(&self) -> &PerEdge {
        &self.capacity
    }

    /// The load that is present whatever the routing.
    pub fn base_load(&self) -> &PerEdge {
        &self.base_load
    }

    /// The cost of one more unit of capacity on each edge.
    pub fn widening_cost(&self) -> &PerEdge {
        &self.widening_cost
    }

    /// The demands, in input order.
    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }

    /// The sum of the demands' values.
    pub fn total_demand(&self) -> f64 {
        self.total
    }

    /// `D`, the largest demand's value, or 0 when there is none.
    pub fn largest_demand(&self) -> f64 {
        self.demands.iter().map(|demand| demand.value).fold(0.0, f64::max)
    }

    /// The loads, base load included, when each demand takes its route.
    pub fn loads(&self, routes: &[Direction]) -> PerEdge {
        let mut tally = Tally::new(self.n(), self.total);
        for (demand, &route) in self.demands.iter().zip(routes) {
            tally.add(demand.from, demand.to, route, demand.value);
        }
        tally.on_top_of(&self.base_load)
    }

    /// The loads, base load included, when each demand sends its share forward and the rest backward.
    pub fn split_loads(&self, shares: &[f64]) -> PerEdge {
        let mut tally = Tally::new(self.n(), self.total);
        for (demand, &share) in self.demands.iter().zip(shares) {
            let (most, rest) =
                if share >= 0.5 { (Direction::Forward, 1.0 - share) } else { (Direction::Backward, share) };
            if rest > 0.0 {
                tally.add(demand.from, demand.to, most.opposite(), rest * demand.value);
            }
            tally.add(demand.from, demand.to, most, (1.0 - rest) * demand.value);
        }
        tally.on_top_of(&self.base_load)
    }

    /// α: the largest ratio of load to capacity. It is infinite when a closed edge carries load.
    pub fn alpha(&self, loads: &PerEdge) -> f64 {
        loads.all().iter().zip(self.capacity.all()).map(|(&load, &c)| usage(load, c)).fold(0.0, f64::max)
    }

    /// The first edge whose ratio of load to capacity is α, unless nothing carries load.
    pub fn bottleneck(&self, loads: &PerEdge) -> Option<Edge> {
        let alpha = self.alpha(loads);
        loads
            .iter()
            .find(|&(edge, load)| load > 0.0 && usage(load, self.capacity[edge]) == alpha)
            .map(|(edge, _)| edge)
    }

    /// For each demand, the direction that its pin or a closed edge forces on it, if any.
    ///
    /// Fails when a demand that carries traffic has no open path, or a closed edge has base load.
    pub fn forced_routes(&self) -> Result<Vec<Option<Direction>>, Unroutable> {
        if !self.capacity.all().contains(&0.0) {
            return Ok(self.demands.iter().map(|demand| demand.pin).collect());
        }
        let is_closed = |edge: Edge| self.capacity[edge] == 0.0;
        let closed = Tolls::new(&PerEdge::from_fn(self.n(), |edge| f64::from(is_closed(edge))));
        let forced = self.demands.iter().enumerate().map(|(index, demand)| {
            let open = |way| {
                demand.pin != Some(Direction::opposite(way))
                    && closed.along(demand.from, demand.to, way) == 0.0
            };
            match (open(Direction::Forward), open(Direction::Backward)) {
                (true, true) => Ok(None),
                (true, false) => Ok(Some(Direction::Forward)),
                (false, true) => Ok(Some(Direction::Backward)),
                (false, false) if demand.value == 0.0 => Ok(demand.pin),
                (false, false) => Err(self.no_path(index)),
            }
        });
        let forced = forced.collect::<Result<_, _>>()?;
        match self.base_load.iter().find(|&(edge, load)| load > 0.0 && is_closed(edge)) {
            Some((edge, load)) => Err(Unroutable {
                demand: None,
                closed: vec![edge],
                message: format!(
                    "the edge {} is closed, yet has a base load of {load}",
                    self.edge_name(edge)
                ),
            }),
            None => Ok(forced),
        }
    }

    /// Every demand on its short path, unless a pin or a closed edge forces the other.
    pub fn shortest_routes(&self) -> Result<Routing, Unroutable> {
        let forced = self.forced_routes()?;
        Ok(self
            .demands
            .iter()
            .zip(forced)
            .map(|(demand, way)| way.unwrap_or(demand.short_way(self.n())))
            .collect())
    }

    fn no_path(&self, index: usize) -> Unroutable {
        let demand = &self.demands[index];
        let ways = demand.pin.map_or(vec![Direction::Forward, Direction::Backward], |pin| vec![pin]);
        let first_closed = |&way| demand.path(way, self.n()).find(|&edge| self.capacity[edge] == 0.0);
        let closed: Vec<Edge> = ways.iter().filter_map(first_closed).collect();
        let blocks: Vec<String> = closed
            .iter()
            .map(|&edge| format!("the {} edge {} is closed", edge.direction.name(), self.edge_name(edge)))
            .collect();
        let pin = demand.pin.map_or(String::new(), |pin| format!("it is pinned {}, and ", pin.name()));
        let (from, to) = (self.name(demand.from), self.name(demand.to));
        let message =
            format!("the demand {from} → {to} (demands[{index}]) has no path: {pin}{}", blocks.join(" and "));
        Unroutable { demand: Some(index), closed, message }
    }
}

fn usage(load: f64, capacity: f64) -> f64 {
    if load > 0.0 { load / capacity.abs() } else { 0.0 }
}

fn check_names(names: &[String]) -> Result<(), InputError> {
    if names.len() < 2 {
        return Err(InputError::new("nodes", format!("a ring needs at least 2 nodes, not {}", names.len())));
    }
    if names.len() > limits::NODES {
        return Err(limits::too_many_nodes("nodes"));
    }
    let mut seen = HashSet::new();
    for (index, name) in names.iter().enumerate() {
        if name.is_empty() {
            return Err(InputError::new(format!("nodes[{index}]"), "a node needs a name"));
        }
        if !seen.insert(name) {
            return Err(InputError::new(
                format!("nodes[{index}]"),
                format!("the name {name:?} is used twice"),
            ));
        }
    }
    Ok(())
}

fn check_edges(
    field: &str,
    figures: &PerEdge,
    n: usize,
    check: impl Fn(f64, &dyn Fn() -> String) -> Result<(), InputError>,
) -> Result<(), InputError> {
    if figures.links() != n {
        return Err(InputError::new(
            field,
            format!("{} links are listed, but the ring has {n}", figures.links()),
        ));
    }
    figures.iter().try_for_each(|(edge, value)| {
        check(value, &|| format!("{field}.{}[{}]", edge.direction.name(), edge.link))
    })
}

fn check_demand(index: usize, demand: &Demand, names: &[String]) -> Result<(), InputError> {
    let place = |field: &str| format!("demands[{index}].{field}");
    for (field, node) in [("from", demand.from), ("to", demand.to)] {
        if node.index() >= names.len() {
            return Err(InputError::new(place(field), format!("the ring has no node number {}", node.0)));
        }
    }
    if demand.from == demand.to {
        let name = &names[demand.to.index()];
        return Err(InputError::new(
            place("to"),
            format!("the demand starts and ends at the same node, {name:?}"),
        ));
    }
    if let Some(share) = demand.share.filter(|share| !(0.0..=1.0).contains(share)) {
        return Err(InputError::new(place("share"), format!("{share} is outside 0 to 1")));
    }
    limits::check_figure(demand.value, || place("value"))
}
