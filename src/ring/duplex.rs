//! Which edges a demand loads: those of its path, or in a duplex ring both
//! edges of each link on its side.

use super::{Demand, Direction, Edge, Footprint, Instance, PerEdge, Tally, Tolls};

impl Instance {
    /// The same ring with each demand a two-way circuit, as SDH, OTN and
    /// wavelength services are.
    ///
    /// A circuit's two directions take the same side of the ring. Its `Forward`
    /// side is the one that leads forward from its source. This is the
    /// undirected ring loading problem.
    ///
    /// ```
    /// use ringroute::{Demand, Instance, Node, Options, PerEdge, solve};
    ///
    /// let crossing = vec![Demand::new(Node(0), Node(2), 1.0), Demand::new(Node(1), Node(3), 1.0)];
    /// let ring = Instance::new(["A", "B", "C", "D"].map(String::from).to_vec(), PerEdge::uniform(4, 1.0), crossing)?;
    /// assert_eq!(solve(&ring, &Options::default())?.alpha, 1.0);
    /// assert_eq!(solve(&ring.with_duplex(true), &Options::default())?.alpha, 2.0);
    /// # Ok::<(), ringroute::SolveError>(())
    /// ```
    #[must_use]
    pub fn with_duplex(self, is_duplex: bool) -> Self {
        self.altered(|ring| ring.is_duplex = is_duplex)
    }

    /// Whether each demand is a two-way circuit.
    pub fn is_duplex(&self) -> bool {
        self.is_duplex
    }

    /// Which edges each side of a demand loads.
    pub(crate) fn footprint(&self) -> Footprint {
        Footprint::new(self.is_duplex)
    }

    /// The edges that a demand loads when it takes `route`.
    pub(crate) fn edges_of(
        &self,
        demand: &Demand,
        route: Direction,
    ) -> impl Iterator<Item = Edge> + use<> {
        let twins = demand.path(route, self.n()).map(Edge::twin);
        demand
            .path(route, self.n())
            .chain(twins.take(if self.is_duplex { usize::MAX } else { 0 }))
    }

    /// Whether `edge` is one of those.
    pub(crate) fn carries(&self, edge: Edge, demand: &Demand, route: Direction) -> bool {
        self.footprint().loads(route, edge.direction)
            && demand.uses(
                Edge {
                    direction: route,
                    ..edge
                },
                self.n(),
            )
    }

    /// An empty tally for this ring's traffic.
    pub(crate) fn tally(&self) -> Tally {
        self.footprint().tally(self.n(), self.total)
    }

    /// The sums of these figures over the edges that a demand loads.
    pub(crate) fn tolls(&self, figures: &PerEdge) -> Tolls {
        if self.is_duplex {
            Tolls::new(&PerEdge::from_fn(self.n(), |edge| {
                figures[edge] + figures[edge.twin()]
            }))
        } else {
            Tolls::new(figures)
        }
    }
}
