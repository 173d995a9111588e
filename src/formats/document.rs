//! The wire form of an instance, `ringroute/1`, and its way to and from the solver's types.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::circuits::{Circuit, Cycle, Network};
use crate::ring::{Demand, Direction, InputError, Instance, Node, PerEdge};

/// The format that this release writes.
pub const FORMAT: &str = "ringroute/1";

/// An instance as files, links and the page hold it: a ring, or a cycle of circuits.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename = "RingDocument")]
#[non_exhaustive]
pub struct Document {
    /// `ringroute/1`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub format: Option<String>,
    /// What people call it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// A sentence or two about it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The unit of traffic and capacity, such as `Gb/s`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// A ring's nodes, in forward order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub nodes: Option<Vec<String>>,
    /// A ring's capacities.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub capacity: Option<EdgeFigures>,
    /// Load that is present whatever the routing; 0 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_load: Option<EdgeFigures>,
    /// The cost of a unit of added capacity; 1 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub widening_cost: Option<EdgeFigures>,
    /// A cycle's circuits, in place of `nodes` and `capacity`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub circuits: Option<Vec<CircuitRecord>>,
    /// The demands.
    pub demands: Vec<DemandRecord>,
}

/// A figure for every edge of a ring.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum EdgeFigures {
    /// One number for all edges.
    All(f64),
    /// Each direction on its own.
    Sides {
        /// The forward edges.
        forward: Figures,
        /// The backward edges.
        backward: Figures,
    },
}

/// A figure for every edge of one direction or one circuit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Figures {
    /// One number for all.
    All(f64),
    /// One number each.
    Each(Vec<f64>),
}

/// A direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Route {
    /// Clockwise.
    Forward,
    /// Counter-clockwise.
    Backward,
}

/// A demand between named nodes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DemandRecord {
    /// Its source.
    pub from: String,
    /// Its target.
    pub to: String,
    /// How much traffic.
    pub value: f64,
    /// The direction that it must take.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pin: Option<Route>,
    /// The part sent forward by a given start.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
    /// What people call it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

/// A one-way circuit. Entry `i` of a list belongs to the edge that leaves node `i`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CircuitRecord {
    /// Its nodes, in the direction of travel.
    pub nodes: Vec<String>,
    /// Its edges' capacities.
    pub capacity: Figures,
    /// Its edges' base loads; the document's single number by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_load: Option<Figures>,
    /// Its edges' widening costs; the document's single number by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub widening_cost: Option<Figures>,
}

impl From<Route> for Direction {
    fn from(route: Route) -> Self {
        match route {
            Route::Forward => Self::Forward,
            Route::Backward => Self::Backward,
        }
    }
}

impl From<Direction> for Route {
    fn from(direction: Direction) -> Self {
        match direction {
            Direction::Forward => Self::Forward,
            Direction::Backward => Self::Backward,
        }
    }
}

impl Figures {
    fn list(&self, count: usize, place: &str) -> Result<Vec<f64>, InputError> {
        match self {
            Self::All(value) => Ok(vec![*value; count]),
            Self::Each(values) if values.len() == count => Ok(values.clone()),
            Self::Each(values) => {
                Err(InputError::new(place, format!("{} figures for {count} edges", values.len())))
            }
        }
    }

    fn shortest(values: &[f64]) -> Self {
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
                Ok(PerEdge::from_all([forward, backward.list(n, &format!("{field}.backward"))?].concat()))
            }
        }
    }
}

impl From<&PerEdge> for EdgeFigures {
    fn from(figures: &PerEdge) -> Self {
        match (Figures::shortest(figures.forward()), Figures::shortest(figures.backward())) {
            (Figures::All(forward), Figures::All(backward)) if forward == backward => Self::All(forward),
            (forward, backward) => Self::Sides { forward, backward },
        }
    }
}

impl From<&Instance> for Document {
    fn from(ring: &Instance) -> Self {
        let unless =
            |figures: &PerEdge, default| Some(figures.into()).filter(|all| *all != EdgeFigures::All(default));
        let record = |demand: &Demand| DemandRecord {
            from: ring.name(demand.from).to_owned(),
            to: ring.name(demand.to).to_owned(),
            value: demand.value,
            pin: demand.pin.map(Route::from),
            share: demand.share,
            name: None,
        };
        Self {
            format: Some(FORMAT.to_owned()),
            nodes: Some(ring.names().to_vec()),
            capacity: Some(ring.capacity().into()),
            base_load: unless(ring.base_load(), 0.0),
            widening_cost: unless(ring.widening_cost(), 1.0),
            demands: ring.demands().iter().map(record).collect(),
            ..Self::default()
        }
    }
}

impl Document {
    /// Checks the document, and gives the ring or the cycle of circuits that it describes.
    pub fn network(&self) -> Result<Network, InputError> {
        match (&self.nodes, &self.circuits) {
            (Some(names), None) => Ok(Network::Ring(Box::new(self.ring(names)?))),
            (None, Some(circuits)) => Ok(Network::Circuits(Box::new(self.cycle(circuits)?))),
            (None, None) => {
                Err(InputError::new("nodes", "missing: list the nodes in ring order, or give circuits"))
            }
            (Some(_), Some(_)) => Err(InputError::new("circuits", "give either nodes or circuits, not both")),
        }
    }

    fn ring(&self, names: &[String]) -> Result<Instance, InputError> {
        let n = names.len();
        let capacity =
            self.capacity.as_ref().ok_or(InputError::new("capacity", "missing: give at least one number"))?;
        let mut ring =
            Instance::new(names.to_vec(), capacity.per_edge(n, "capacity")?, self.numbered_demands(names)?)?;
        if let Some(figures) = &self.base_load {
            ring = ring.with_base_load(figures.per_edge(n, "base_load")?)?;
        }
        if let Some(figures) = &self.widening_cost {
            ring = ring.with_widening_cost(figures.per_edge(n, "widening_cost")?)?;
        }
        Ok(ring)
    }

    fn cycle(&self, records: &[CircuitRecord]) -> Result<Cycle, InputError> {
        if self.capacity.is_some() {
            return Err(InputError::new(
                "capacity",
                "a cycle of circuits has its capacities in each circuit",
            ));
        }
        let single = |figures: &Option<EdgeFigures>, field: &str, default| match figures {
            None => Ok(Figures::All(default)),
            Some(EdgeFigures::All(value)) => Ok(Figures::All(*value)),
            Some(_) => {
                Err(InputError::new(field, "with circuits, give one number here, or a list in each circuit"))
            }
        };
        let (base, cost) =
            (single(&self.base_load, "base_load", 0.0)?, single(&self.widening_cost, "widening_cost", 1.0)?);
        let (mut names, mut numbers, mut circuits) = (Vec::new(), HashMap::new(), Vec::new());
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
                widening_cost: list(record.widening_cost.as_ref().unwrap_or(&cost), "widening_cost")?,
            });
        }
        let demands = self.numbered_demands(&names)?;
        Cycle::new(names, circuits, demands)
    }

    fn numbered_demands(&self, names: &[String]) -> Result<Vec<Demand>, InputError> {
        let numbers: HashMap<&str, Node> = names.iter().map(String::as_str).zip((0..).map(Node)).collect();
        let demand = |(index, record): (usize, &DemandRecord)| {
            let node = |name: &str, field: &str| {
                let unknown = || {
                    InputError::new(
                        format!("demands[{index}].{field}"),
                        format!("there is no node named {name:?}"),
                    )
                };
                numbers.get(name).copied().ok_or_else(unknown)
            };
            let (from, to) = (node(&record.from, "from")?, node(&record.to, "to")?);
            Ok(Demand {
                from,
                to,
                value: record.value,
                pin: record.pin.map(Direction::from),
                share: record.share,
            })
        };
        self.demands.iter().enumerate().map(demand).collect()
    }
}
