//! A document's way to and from the solver's types.

use std::collections::HashMap;

use super::document::{
    CircuitRecord, DemandRecord, Document, EdgeFigures, Figures, ModuleRecord, Route,
};
use super::view::read_routing;
use crate::circuits::{Circuit, Cycle, Network};
use crate::ring::{Demand, Direction, Edge, InputError, Instance, Module, Node, PerEdge};

impl Figures {
    pub(super) fn list(&self, count: usize, place: &str) -> Result<Vec<f64>, InputError> {
        match self {
            Self::All(value) => Ok(vec![*value; count]),
            Self::Each(values) if values.len() == count => Ok(values.clone()),
            Self::Each(values) => Err(InputError::new(
                place,
                format!("{} figures for {count} edges", values.len()),
            )),
        }
    }

    pub(super) fn shortest(values: &[f64]) -> Self {
        if values.iter().all(|&value| value == values[0]) {
            Self::All(values[0])
        } else {
            Self::Each(values.to_vec())
        }
    }
}

impl EdgeFigures {
    fn per_edge(&self, n: usize, field: &str) -> Result<PerEdge, InputError> {
        match self {
            Self::All(value) => Ok(PerEdge::uniform(n, *value)),
            Self::Sides { forward, backward } => {
                let forward = forward.list(n, &format!("{field}.forward"))?;
                Ok(PerEdge::from_all(
                    [forward, backward.list(n, &format!("{field}.backward"))?].concat(),
                ))
            }
        }
    }
}

impl From<&PerEdge> for EdgeFigures {
    fn from(figures: &PerEdge) -> Self {
        match (
            Figures::shortest(figures.forward()),
            Figures::shortest(figures.backward()),
        ) {
            (Figures::All(forward), Figures::All(backward)) if forward == backward => {
                Self::All(forward)
            }
            (forward, backward) => Self::Sides { forward, backward },
        }
    }
}

/// The demands keep their growth in their values, and an edge that is cut alone
/// is written as closed.
impl From<&Instance> for Document {
    fn from(ruled: &Instance) -> Self {
        // A document holds the rules, and not what they were lowered to.
        let stated = ruled.rules().map(|_| ruled.clone().stated());
        let ring = stated.as_ref().unwrap_or(ruled);

        let unless = |figures: &PerEdge, default| {
            Some(figures.into()).filter(|all| *all != EdgeFigures::All(default))
        };
        let record = |demand: &Demand| DemandRecord {
            from: ring.name(demand.from).to_owned(),
            to: ring.name(demand.to).to_owned(),
            value: demand.value,
            pin: demand.pin.map(Route::from),
            route: demand.route.map(Route::from),
            share: demand.share,
            ..DemandRecord::default()
        };
        let module = |module: &Module| ModuleRecord {
            name: None,
            capacity: module.capacity,
            cost: module.cost,
        };

        let (cut, capacity) = cuts_and_capacity(ring);
        let mut document = Self {
            duplex: ring.is_duplex().then_some(true),
            modules: (!ring.modules().is_empty())
                .then(|| ring.modules().iter().map(module).collect()),
            cut: Some(cut).filter(|cut| !cut.is_empty()),
            nodes: Some(ring.names().to_vec()),
            capacity: Some((&capacity).into()),
            base_load: unless(ring.base_load(), 0.0),
            widening_cost: unless(ring.widening_cost(), 1.0),
            demands: ring.demands().iter().map(record).collect(),
            ..Self::default()
        };
        if let Some(rules) = ruled.rules() {
            document.take_rules(ring, rules);
        }

        Self {
            format: Some(document.least_format().to_owned()),
            ..document
        }
    }
}

/// The ends of each link that is cut, and the capacity as it would be with
/// those links mended.
fn cuts_and_capacity(ring: &Instance) -> (Vec<(String, String)>, PerEdge) {
    let installed = ring.installed_capacity();
    let mut capacity = ring.capacity().clone();
    let mut cuts = Vec::new();

    for link in 0..ring.n() {
        let forward = Edge::at(link, ring.n());
        let backward = forward.twin();
        if ring.is_cut(forward) && ring.is_cut(backward) {
            capacity[forward] = installed[forward];
            capacity[backward] = installed[backward];

            let (from, to) = forward.ends(ring.n());
            cuts.push((ring.name(from).to_owned(), ring.name(to).to_owned()));
        }
    }
    (cuts, capacity)
}

impl Document {
    /// Checks the document, and gives the ring or the cycle of circuits that it
    /// describes, with its what-ifs applied and its rules lowered.
    pub fn network(&self) -> Result<Network, InputError> {
        self.network_preferring("")
    }

    /// [`network`](Self::network), with the directions of a link's
    /// [`routing`](super::link::View::routing) in place of the demands' own
    /// routes. `best` then keeps them wherever that costs nothing.
    pub fn network_preferring(&self, routing: &str) -> Result<Network, InputError> {
        let network = match (&self.nodes, &self.circuits) {
            (Some(names), None) => Network::Ring(Box::new(self.ring(names, routing)?)),
            (None, Some(circuits)) => Network::Circuits(Box::new(self.cycle(circuits, routing)?)),
            (None, None) => {
                let cause = "missing: list the nodes in ring order, or give circuits";
                return Err(InputError::new("nodes", cause));
            }
            (Some(_), Some(_)) => {
                let cause = "give either nodes or circuits, not both";
                return Err(InputError::new("circuits", cause));
            }
        };
        self.under_rules(self.under_what_ifs(network)?)
    }

    fn ring(&self, names: &[String], routing: &str) -> Result<Instance, InputError> {
        let n = names.len();
        let capacity = self.capacity.as_ref().ok_or(InputError::new(
            "capacity",
            "missing: give at least one number",
        ))?;
        let mut ring = Instance::new(
            names.to_vec(),
            capacity.per_edge(n, "capacity")?,
            self.numbered_demands(names, routing)?,
        )?;

        if let Some(figures) = &self.base_load {
            ring = ring.with_base_load(figures.per_edge(n, "base_load")?)?;
        }
        if let Some(figures) = &self.widening_cost {
            ring = ring.with_widening_cost(figures.per_edge(n, "widening_cost")?)?;
        }

        let modules = self
            .modules
            .iter()
            .flatten()
            .map(|module| Module::new(module.capacity, module.cost));
        ring.with_duplex(self.duplex == Some(true))
            .with_modules(modules.collect())
    }

    fn cycle(&self, records: &[CircuitRecord], routing: &str) -> Result<Cycle, InputError> {
        if self.capacity.is_some() {
            return Err(InputError::new(
                "capacity",
                "a cycle of circuits has its capacities in each circuit",
            ));
        }
        if self.duplex == Some(true) {
            return Err(InputError::new(
                "duplex",
                "a cycle of one-way circuits has no edges back for two-way traffic to take",
            ));
        }
        if self
            .modules
            .as_ref()
            .is_some_and(|modules| !modules.is_empty())
        {
            return Err(InputError::new(
                "modules",
                "a module is bought for both edges of a link, and a cycle of circuits has no links",
            ));
        }

        let single = |figures: &Option<EdgeFigures>, field: &str, default| match figures {
            None => Ok(Figures::All(default)),
            Some(EdgeFigures::All(value)) => Ok(Figures::All(*value)),
            Some(_) => Err(InputError::new(
                field,
                "with circuits, give one number here, or a list in each circuit",
            )),
        };
        let base = single(&self.base_load, "base_load", 0.0)?;
        let cost = single(&self.widening_cost, "widening_cost", 1.0)?;

        // Nodes are numbered in the order in which they first appear.
        let mut names = Vec::new();
        let mut numbers = HashMap::new();
        let mut circuits = Vec::new();
        for (index, record) in records.iter().enumerate() {
            let nodes = record.nodes.iter().map(|name| {
                *numbers.entry(name).or_insert_with(|| {
                    names.push(name.clone());
                    Node(names.len() as u32 - 1)
                })
            });
            let list = |figures: &Figures, field| {
                figures.list(record.nodes.len(), &format!("circuits[{index}].{field}"))
            };
            circuits.push(Circuit {
                nodes: nodes.collect(),
                capacity: list(&record.capacity, "capacity")?,
                base_load: list(record.base_load.as_ref().unwrap_or(&base), "base_load")?,
                widening_cost: list(
                    record.widening_cost.as_ref().unwrap_or(&cost),
                    "widening_cost",
                )?,
            });
        }

        let demands = self.numbered_demands(&names, routing)?;
        Cycle::new(names, circuits, demands)
    }

    fn numbered_demands(&self, names: &[String], routing: &str) -> Result<Vec<Demand>, InputError> {
        let mut numbers: HashMap<&str, Node> = HashMap::new();
        numbers.extend(names.iter().map(String::as_str).zip((0..).map(Node)));

        // Large rings come from matrices, where a demand mostly has the source
        // of the one before, and the next target. Trying that saves hashing.
        let find = |name: &String, likely: Node| match names.get(likely.index()) {
            Some(known) if known == name => Some(likely),
            _ => numbers.get(name.as_str()).copied(),
        };

        let mut preferred = read_routing(routing);
        let mut demands = Vec::with_capacity(self.demands.len());
        let mut from = Node(0);
        let mut to = Node(0);
        for (index, record) in self.demands.iter().enumerate() {
            let unknown = |field: &str, name: &str| {
                let cause = format!("there is no node named {name:?}");
                InputError::new(format!("demands[{index}].{field}"), cause)
            };
            from = find(&record.from, from).ok_or_else(|| unknown("from", &record.from))?;
            to = find(&record.to, Node(to.0 + 1)).ok_or_else(|| unknown("to", &record.to))?;

            let own_route = record.route.map(Direction::from);
            demands.push(Demand {
                from,
                to,
                value: record.value,
                pin: record.pin.map(Direction::from),
                share: record.share,
                route: preferred.next().flatten().or(own_route),
            });
        }
        Ok(demands)
    }
}
