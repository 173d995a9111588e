//! What the readers gather: nodes and demands that have no ring order or capacity yet.

use std::collections::HashMap;

use super::links::Links;
use super::names::Names;
use super::options::ImportOptions;
use super::outcome::Result;
use crate::ring::{Demand, Direction, Node, limits};

pub struct Traffic {
    pub name: Option<String>,
    pub unit: Option<String>,
    pub names: Names,
    /// Longitude and latitude, or pixels.
    pub coordinates: HashMap<Node, (f64, f64)>,
    pub demands: Vec<(Demand, Extras)>,
    /// How many entries went from a node to itself.
    pub diagonal: usize,
    pub links: Option<Links>,
}

/// What a file says of a demand, beyond what the solver needs.
#[derive(Clone, Default)]
pub struct Extras {
    pub name: Option<Box<str>>,
    pub route: Option<Direction>,
}

/// The demand in the other direction, over the same links.
pub fn reversed(demand: &Demand, extras: &Extras) -> (Demand, Extras) {
    let pin = demand.pin.map(Direction::opposite);
    let share = demand.share.map(|share| 1.0 - share);
    let extras = Extras {
        name: extras.name.clone(),
        route: extras.route.map(Direction::opposite),
    };
    (
        Demand {
            from: demand.to,
            to: demand.from,
            pin,
            share,
            ..*demand
        },
        extras,
    )
}

impl Traffic {
    pub fn new(options: &ImportOptions) -> Self {
        Self {
            name: None,
            unit: None,
            names: Names::new(options.exact_names),
            coordinates: HashMap::new(),
            demands: Vec::new(),
            diagonal: 0,
            links: None,
        }
    }

    /// Adds a demand, or counts it as a diagonal entry.
    pub fn add(
        &mut self,
        demand: Demand,
        extras: Extras,
        place: impl Fn() -> String,
    ) -> Result<()> {
        limits::check_figure(demand.value, &place)?;
        if demand.from == demand.to {
            self.diagonal += usize::from(demand.value > 0.0);
        } else if self.demands.len() == limits::DEMANDS {
            return Err(limits::too_many_demands(place()).into());
        } else {
            self.demands.push((demand, extras));
        }
        Ok(())
    }
}

/// The ordered pairs of nodes that have traffic.
pub struct Pairs {
    nodes: usize,
    has_traffic: Vec<bool>,
}

impl Pairs {
    pub fn of<'a>(nodes: usize, demands: impl Iterator<Item = &'a Demand>) -> Self {
        let mut has_traffic = vec![false; nodes * nodes];
        for demand in demands.filter(|demand| demand.value > 0.0) {
            has_traffic[demand.from.index() * nodes + demand.to.index()] = true;
        }
        Self { nodes, has_traffic }
    }

    pub fn count(&self) -> usize {
        self.has_traffic.iter().filter(|&&has| has).count()
    }

    /// Whether the demand has traffic, and nothing flows the other way.
    pub fn is_one_way(&self, demand: &Demand) -> bool {
        demand.value > 0.0
            && !self.has_traffic[demand.to.index() * self.nodes + demand.from.index()]
    }
}
