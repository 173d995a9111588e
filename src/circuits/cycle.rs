//! A cycle of circuits with its demands, the stretched ring, and the way back.

use super::Circuit;
use super::reduction::{Passage, Reduction};
use super::shape::{self, Hop, Link};
use crate::ring::{
    Closing, Demand, Direction, Edge, InputError, Instance, Node, PerEdge, Unroutable,
};

/// A cycle of circuits with its demands, checked when it is made.
#[derive(Clone, Debug)]
pub struct Cycle {
    reduction: Reduction,
    /// The physical nodes and demands, as if on one ring, which checks them.
    physical: Instance,
    ring: Instance,
}

impl Cycle {
    /// Reduces the circuits, listed round the cycle, to a ring. A list that is
    /// no cycle is refused.
    ///
    /// The reduction keeps α and the cost of every routing.
    ///
    /// ```
    /// use ringroute::circuits::{Circuit, Cycle};
    /// use ringroute::{Demand, Node, Options};
    ///
    /// let circuits = [[0, 1], [1, 2], [2, 0]].map(|nodes| Circuit::new(nodes.map(Node).to_vec(), vec![10.0; 2]));
    /// let demands = vec![Demand::new(Node(0), Node(1), 5.0)];
    /// let cycle = Cycle::new(["A", "B", "C"].map(String::from).to_vec(), circuits.to_vec(), demands)?;
    /// assert_eq!(ringroute::solve(cycle.ring(), &Options::default())?.alpha, 0.5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        names: Vec<String>,
        circuits: Vec<Circuit>,
        demands: Vec<Demand>,
    ) -> Result<Self, InputError> {
        circuits
            .iter()
            .enumerate()
            .try_for_each(|(index, circuit)| circuit.check(index))?;
        let reduction = Reduction::new(shape::links(&circuits, &names)?, circuits, names.len());
        let any_capacity = PerEdge::uniform(names.len(), 1.0);
        let physical = Instance::new(names, any_capacity, demands)?;
        let ring = reduction.stretch(&physical)?;
        Ok(Self {
            reduction,
            physical,
            ring,
        })
    }

    /// The same cycle with every demand's value multiplied by `factor`, as
    /// [`Instance::with_growth`] does.
    pub fn with_growth(self, factor: f64) -> Result<Self, InputError> {
        let cut = self.edges_where(|edge| self.ring.is_cut(edge));
        let physical = self.physical.with_growth(factor)?;
        let ring = self.reduction.stretch(&physical)?.cutting(&cut);
        Ok(Self {
            reduction: self.reduction,
            physical,
            ring,
        })
    }

    /// The same cycle with these physical edges down, as [`Instance::with_cut`]
    /// has it.
    #[must_use]
    pub fn with_cut(self, hops: &[Hop]) -> Self {
        let cut = self.edges_where(|edge| hops.contains(&self.hop(edge)));
        Self {
            ring: self.ring.cutting(&cut),
            ..self
        }
    }

    /// The same cycle without the traffic that has no path, and the demands
    /// that it belonged to.
    pub(super) fn without_lost(mut self, closing: Closing) -> (Self, Vec<usize>) {
        let closed_edges = self.edges_where(|edge| self.ring.is_closed(edge, closing));
        let closed: Vec<Hop> = closed_edges.iter().map(|&edge| self.hop(edge)).collect();
        let is_open = |demand: usize, way: Direction| {
            self.ring.demands()[demand].pin != Some(way.opposite())
                && !self
                    .hops(demand, way)
                    .iter()
                    .any(|hop| closed.contains(hop))
        };
        let lost: Vec<usize> = (0..self.demands().len())
            .filter(|&demand| self.demands()[demand].value > 0.0)
            .filter(|&demand| {
                !is_open(demand, Direction::Forward) && !is_open(demand, Direction::Backward)
            })
            .collect();

        self.physical.silence(&lost);
        for hop in closed {
            self.reduction.circuits[hop.circuit].base_load[hop.position] = 0.0;
        }
        let cut = self.edges_where(|edge| self.ring.is_cut(edge));
        let stretched = self.reduction.stretch(&self.physical);
        self.ring = stretched
            .expect("less traffic keeps every limit")
            .cutting(&cut);
        (self, lost)
    }

    /// The same cycle once `added` is installed on the edges of the stretched
    /// ring.
    pub(super) fn upgraded(&self, added: &PerEdge) -> Self {
        let mut cycle = self.clone();
        for (circuit, added) in cycle
            .reduction
            .circuits
            .iter_mut()
            .zip(self.by_circuit(added))
        {
            for (capacity, added) in circuit.capacity.iter_mut().zip(added) {
                *capacity += added;
            }
        }
        cycle.ring = self.ring.upgraded(added, 1.0);
        cycle
    }

    fn edges_where(&self, holds: impl Fn(Edge) -> bool) -> Vec<Edge> {
        self.ring
            .capacity()
            .iter()
            .map(|(edge, _)| edge)
            .filter(|&edge| holds(edge))
            .collect()
    }

    /// The stretched ring. Its demands keep their numbers; one without a choice
    /// has the value 0 there.
    pub fn ring(&self) -> &Instance {
        &self.ring
    }

    /// The physical nodes' names.
    pub fn names(&self) -> &[String] {
        self.physical.names()
    }

    /// The circuits.
    pub fn circuits(&self) -> &[Circuit] {
        &self.reduction.circuits
    }

    /// The collapsed ring: one link for each circuit.
    pub fn links(&self) -> &[Link] {
        &self.reduction.links
    }

    /// The demands, between the physical nodes.
    pub fn demands(&self) -> &[Demand] {
        self.physical.demands()
    }

    /// What is forced and what is free in a demand's path.
    pub fn passage(&self, demand: usize) -> Passage<'_> {
        self.reduction.passage(&self.demands()[demand])
    }

    /// The physical edge that an edge of the stretched ring stands for.
    pub fn hop(&self, edge: Edge) -> Hop {
        self.reduction.hop(edge).0
    }

    /// The nodes that a physical edge leaves and enters.
    pub fn hop_ends(&self, hop: Hop) -> (Node, Node) {
        let nodes = &self.circuits()[hop.circuit].nodes;
        (nodes[hop.position], nodes[(hop.position + 1) % nodes.len()])
    }

    /// A physical edge in words.
    pub fn hop_name(&self, hop: Hop) -> String {
        let (from, to) = self.hop_ends(hop);
        format!("{} → {}", self.physical.name(from), self.physical.name(to))
    }

    /// For each circuit and position, the edge of the stretched ring that
    /// stands for it.
    #[doc(hidden)]
    pub fn ring_edges(&self) -> Vec<Vec<Edge>> {
        let unset = Edge {
            link: 0,
            direction: Direction::Forward,
        };
        let mut edges: Vec<Vec<Edge>> = self
            .circuits()
            .iter()
            .map(|circuit| vec![unset; circuit.nodes.len()])
            .collect();
        for (edge, _) in self.ring.capacity().iter() {
            if let (hop, true) = self.reduction.hop(edge) {
                edges[hop.circuit][hop.position] = edge;
            }
        }
        edges
    }

    /// Figures of the stretched ring, such as loads or widenings, as one list
    /// for each circuit.
    #[doc(hidden)]
    pub fn by_circuit(&self, figures: &PerEdge) -> Vec<Vec<f64>> {
        self.ring_edges()
            .iter()
            .map(|edges| edges.iter().map(|&edge| figures[edge]).collect())
            .collect()
    }

    /// Prices as one list for each circuit. A repeated edge gathers the prices
    /// of its copies.
    #[doc(hidden)]
    pub fn prices_by_circuit(&self, prices: &PerEdge) -> Vec<Vec<f64>> {
        let mut lists: Vec<Vec<f64>> = self
            .circuits()
            .iter()
            .map(|circuit| vec![0.0; circuit.nodes.len()])
            .collect();
        for (edge, price) in prices.iter() {
            let hop = self.hop(edge);
            lists[hop.circuit][hop.position] += price;
        }
        lists
    }

    /// The physical edges that a demand takes when its choice, if it has one,
    /// goes `route`.
    pub fn hops(&self, demand: usize, route: Direction) -> Vec<Hop> {
        let passage = self.passage(demand);
        let count = self.links().len();
        let mut hops = passage.lead_in.to_vec();
        if let Some((first, last)) = passage.choice {
            for edge in Demand::new(Node(first as u32), Node(last as u32), 0.0).path(route, count) {
                hops.extend(self.reduction.arc(edge.link, route));
            }
        }
        hops.extend(passage.lead_out);
        hops
    }

    /// The nodes on that path, from source to target.
    pub fn path(&self, demand: usize, route: Direction) -> Vec<Node> {
        let entered = self
            .hops(demand, route)
            .into_iter()
            .map(|hop| self.hop_ends(hop).1);
        std::iter::once(self.demands()[demand].from)
            .chain(entered)
            .collect()
    }

    /// Restates a fault of the stretched ring in the physical network's names.
    pub(crate) fn in_physical_terms(&self, fault: Unroutable) -> Unroutable {
        let closed: Vec<Hop> = fault.closed.iter().map(|&edge| self.hop(edge)).collect();
        let forced_over_it = |&index: &usize| {
            let Passage {
                lead_in, lead_out, ..
            } = self.passage(index);
            self.demands()[index].value > 0.0
                && lead_in
                    .iter()
                    .chain(lead_out)
                    .any(|hop| closed.contains(hop))
        };
        let demand = fault
            .demand
            .or_else(|| (0..self.demands().len()).find(forced_over_it));

        let blocks: Vec<String> = closed
            .iter()
            .map(|&hop| format!("the edge {} is closed", self.hop_name(hop)))
            .collect();
        let message = match demand {
            Some(index) => format!(
                "the demand {} has no path: {}",
                self.physical.ends_name(&self.demands()[index]),
                blocks.join(" and ")
            ),
            None => format!("{}, yet has a base load", blocks.concat()),
        };
        Unroutable {
            demand,
            closed: fault.closed,
            message,
        }
    }
}
