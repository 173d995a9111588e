//! A ring with its capacities and demands.

use super::checks::{check_demand, check_edges, check_names};
use super::lowering::Ruled;
use super::{Demand, Direction, Edge, InputError, Module, Node, PerEdge, limits};

/// A ring with its capacities and demands, checked when it is made.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub(super) names: Vec<String>,
    pub(super) capacity: PerEdge,
    pub(super) base_load: PerEdge,
    pub(super) widening_cost: PerEdge,
    pub(super) demands: Vec<Demand>,
    pub(super) total: f64,
    pub(crate) growth: f64,
    /// For each edge that is cut, the capacity that it has when mended. Empty
    /// while none is.
    pub(super) cut: Vec<Option<f64>>,
    pub(super) is_duplex: bool,
    pub(super) modules: Vec<Module>,
    /// Whether a link's two edges are one fibre. They are not in a ring that
    /// stands for another network.
    pub(crate) has_fibres: bool,
    /// With rules, `demands` and `base_load` are what those are lowered to.
    pub(super) ruled: Option<Box<Ruled>>,
}

impl Instance {
    /// A ring of the named nodes, in forward order, with no base load and
    /// widening costs of 1.
    ///
    /// Fails on fewer than two nodes, a repeated name, a demand that is not
    /// between two different nodes of the ring, and anything beyond the
    /// [`limits`].
    pub fn new(
        names: Vec<String>,
        capacity: PerEdge,
        demands: Vec<Demand>,
    ) -> Result<Self, InputError> {
        check_names(&names)?;
        let n = names.len();
        check_edges("capacity", &capacity, n, |value, place| {
            limits::check_capacity(value, place)
        })?;
        if demands.len() > limits::DEMANDS {
            return Err(limits::too_many_demands("demands"));
        }
        demands
            .iter()
            .enumerate()
            .try_for_each(|(index, demand)| check_demand(index, demand, &names))?;

        let total = demands
            .iter()
            .fold(0.0, |total, demand| total + demand.value);
        let base_load = PerEdge::uniform(n, 0.0);
        let widening_cost = PerEdge::uniform(n, 1.0);
        Ok(Self {
            names,
            capacity,
            base_load,
            widening_cost,
            demands,
            total,
            growth: 1.0,
            cut: Vec::new(),
            is_duplex: false,
            modules: Vec::new(),
            has_fibres: true,
            ruled: None,
        })
    }

    /// The same ring with other capacities. What is cut stays cut.
    pub fn with_capacity(self, capacity: PerEdge) -> Result<Self, InputError> {
        check_edges("capacity", &capacity, self.n(), |value, place| {
            limits::check_capacity(value, place)
        })?;
        let cut: Vec<Edge> = capacity
            .iter()
            .map(|(edge, _)| edge)
            .filter(|&edge| self.is_cut(edge))
            .collect();
        self.restated(|ring| {
            let mended = Self {
                capacity,
                cut: Vec::new(),
                ..ring
            };
            Ok(mended.cutting(&cut))
        })
    }

    /// The same ring with load that is present whatever the routing.
    pub fn with_base_load(self, base_load: PerEdge) -> Result<Self, InputError> {
        check_edges("base_load", &base_load, self.n(), |value, place| {
            limits::check_figure(value, place)
        })?;
        Ok(self.altered(|ring| ring.base_load = base_load))
    }

    /// The same ring with a cost for each unit of capacity added to each edge.
    pub fn with_widening_cost(self, widening_cost: PerEdge) -> Result<Self, InputError> {
        check_edges("widening_cost", &widening_cost, self.n(), |value, place| {
            limits::check_figure(value, place)
        })?;
        Ok(Self {
            widening_cost,
            ..self
        })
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

    /// The node of this name, or the cause for an error.
    pub(crate) fn node(&self, name: &str) -> Result<Node, String> {
        let place = self.names.iter().position(|known| known == name);
        place
            .map(|place| Node(place as u32))
            .ok_or_else(|| format!("there is no node named {name:?}"))
    }

    /// An edge in words: `Caen → Dijon`.
    pub fn edge_name(&self, edge: Edge) -> String {
        let (from, to) = edge.ends(self.n());
        format!("{} → {}", self.name(from), self.name(to))
    }

    /// A demand in words: `Caen → Dijon`.
    pub(crate) fn ends_name(&self, demand: &Demand) -> String {
        format!("{} → {}", self.name(demand.from), self.name(demand.to))
    }

    /// The edges' capacities; 0 closes an edge. One that is cut has 0 here.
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

    /// The demands, in input order, with their growth.
    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }

    /// The sum of the demands' values.
    pub fn total_demand(&self) -> f64 {
        self.total
    }

    pub(super) fn sum_of_values(&self) -> f64 {
        self.demands
            .iter()
            .fold(0.0, |sum, demand| sum + demand.value)
    }

    /// The same ring with these as its routes in service, where they are given.
    /// `best` then prefers them.
    pub(crate) fn preferring(&self, routes: impl Iterator<Item = Option<Direction>>) -> Self {
        let mut ring = self.clone();
        for (demand, route) in ring.demands.iter_mut().zip(routes) {
            demand.route = route.or(demand.route);
        }
        ring
    }

    /// The ring as the methods see it, with more demands and no memory of any
    /// rules.
    pub(crate) fn with_added(&self, demands: Vec<Demand>) -> Self {
        let mut ring = self.clone();
        ring.ruled = None;
        ring.demands.extend(demands);
        ring.total = ring.sum_of_values();
        ring
    }

    /// `D`, the largest demand's value, or 0 when there is none.
    pub fn largest_demand(&self) -> f64 {
        self.demands
            .iter()
            .map(|demand| demand.value)
            .fold(0.0, f64::max)
    }

    /// The demands with traffic that two routings send different ways.
    pub(crate) fn differing(&self, before: &[Direction], after: &[Direction]) -> Vec<usize> {
        (0..before.len().min(after.len()))
            .filter(|&demand| before[demand] != after[demand] && self.demands[demand].value > 0.0)
            .collect()
    }

    /// The loads, base load included, when each demand takes its route.
    pub fn loads(&self, routes: &[Direction]) -> PerEdge {
        let mut tally = self.tally();
        for (demand, &route) in self.demands.iter().zip(routes) {
            tally.add(demand.from, demand.to, route, demand.value);
        }
        tally.on_top_of(&self.base_load)
    }

    /// The loads, base load included, when each demand sends its share forward
    /// and the rest backward.
    pub fn split_loads(&self, shares: &[f64]) -> PerEdge {
        let mut tally = self.tally();
        for (demand, &share) in self.demands.iter().zip(shares) {
            let (most, rest) = if share >= 0.5 {
                (Direction::Forward, 1.0 - share)
            } else {
                (Direction::Backward, share)
            };
            if rest > 0.0 {
                tally.add(demand.from, demand.to, most.opposite(), rest * demand.value);
            }
            tally.add(demand.from, demand.to, most, (1.0 - rest) * demand.value);
        }
        tally.on_top_of(&self.base_load)
    }

    /// α: the largest ratio of load to capacity. It is infinite when a closed
    /// edge carries load.
    pub fn alpha(&self, loads: &PerEdge) -> f64 {
        loads
            .all()
            .iter()
            .zip(self.capacity.all())
            .map(|(&load, &c)| usage(load, c))
            .fold(0.0, f64::max)
    }

    /// The first edge whose ratio of load to capacity is α, unless nothing
    /// carries load.
    pub fn bottleneck(&self, loads: &PerEdge) -> Option<Edge> {
        let alpha = self.alpha(loads);
        loads
            .iter()
            .find(|&(edge, load)| load > 0.0 && usage(load, self.capacity[edge]) == alpha)
            .map(|(edge, _)| edge)
    }
}

/// A load as a part of its capacity. An idle edge has 0, even when it is
/// closed.
pub(crate) fn usage(load: f64, capacity: f64) -> f64 {
    if load > 0.0 {
        load / capacity.abs()
    } else {
        0.0
    }
}
