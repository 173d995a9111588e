//! A solved ring, with its figures by physical edge: all that the report's sections read.

use crate::circuits::Network;
use crate::explain::words::{amount, count};
use crate::formats::document::Document;
use crate::formats::link::{Mode, View};
use crate::geometry::{self, ShapeEdge, ShapeNode};
use crate::methods::{self, Design, Options, Run, Solution, SolveError};
use crate::ring::{Direction, Edge};

pub enum Finding {
    Routing(Solution),
    Design(Design),
}

pub struct Study<'a> {
    pub document: &'a Document,
    pub network: Network,
    pub options: Options,
    pub finding: Finding,
    pub nodes: Vec<ShapeNode>,
    pub edges: Vec<ShapeEdge>,
    /// For each of `edges`, the edge of the solved ring that stands for it.
    pub on_ring: Vec<Edge>,
}

impl<'a> Study<'a> {
    /// Among equally good routings it prefers `routing`, in the letters of a view.
    pub fn of(
        document: &'a Document,
        view: &View,
        routing: Option<&str>,
    ) -> Result<Self, SolveError> {
        let network = document.network_preferring(routing.unwrap_or_default())?;
        let options = view.settings.options()?;
        let finding = if view.mode == Some(Mode::Design) {
            network.check_designable()?;
            Finding::Design(methods::design(network.ring(), &options)?)
        } else {
            network.check_routable()?;
            Finding::Routing(methods::solve(network.ring(), &options)?)
        };
        let (nodes, edges) = geometry::lay_out(&network);
        Ok(Self {
            document,
            on_ring: network.edges(),
            network,
            options,
            finding,
            nodes,
            edges,
        })
    }

    pub fn run(&self) -> &Run {
        match &self.finding {
            Finding::Routing(solution) => &solution.run,
            Finding::Design(design) => &design.run,
        }
    }

    pub fn load(&self, edge: usize) -> f64 {
        self.run().loads[self.on_ring[edge]]
    }

    /// What a design adds to an edge.
    pub fn added(&self, edge: usize) -> f64 {
        match &self.finding {
            Finding::Routing(_) => 0.0,
            Finding::Design(design) => design.widening[self.on_ring[edge]],
        }
    }

    /// With what a design adds.
    pub fn capacity(&self, edge: usize) -> f64 {
        self.edges[edge].capacity + self.added(edge)
    }

    pub fn usage(&self, edge: usize) -> f64 {
        if self.load(edge) > 0.0 {
            self.load(edge) / self.capacity(edge)
        } else {
            0.0
        }
    }

    /// The first of the fullest edges, unless all are idle.
    pub fn busiest(&self) -> Option<usize> {
        let loaded = (0..self.edges.len()).filter(|&edge| self.usage(edge) > 0.0);
        loaded.reduce(|fullest, edge| {
            if self.usage(edge) > self.usage(fullest) {
                edge
            } else {
                fullest
            }
        })
    }

    pub fn edge_name(&self, edge: usize) -> String {
        self.network.edge_name(self.on_ring[edge])
    }

    pub fn amount(&self, value: f64) -> String {
        amount(value, self.document.unit.as_deref())
    }

    /// A column's heading, with the unit.
    pub fn heading(&self, name: &str) -> String {
        self.document
            .unit
            .as_ref()
            .map_or_else(|| name.to_owned(), |unit| format!("{name} ({unit})"))
    }

    /// A path in words, such as `backward, 5 hops, the long way`.
    pub fn way(&self, demand: usize, route: Direction) -> String {
        let hops = self.network.hop_count(demand, route);
        let long = if hops > self.network.hop_count(demand, route.opposite()) {
            ", the long way"
        } else {
            ""
        };
        format!("{}, {}{long}", route.name(), count(hops, "hop"))
    }
}
