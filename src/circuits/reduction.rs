//! The reduction: forced stretches become base load, and arcs become stretched
//! links.

use super::{Circuit, Hop, Link};
use crate::ring::{Demand, Direction, Edge, InputError, Instance, Node, PerEdge};

/// How a demand crosses the cycle: a forced stretch, a choice, and another
/// forced stretch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Passage<'a> {
    /// The forced edges from its source.
    pub lead_in: &'a [Hop],
    /// The links whose entries are the common nodes `a₁` and `a₂`; `None` when
    /// it has just one path.
    pub choice: Option<(usize, usize)>,
    /// The forced edges to its target.
    pub lead_out: &'a [Hop],
}

/// Where a node stands: `depth` edges along an arc. A common node is at depth 0
/// of its forward arc.
#[derive(Clone, Copy, Debug)]
struct ArcPlace {
    link: usize,
    arc: Direction,
    depth: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Reduction {
    pub circuits: Vec<Circuit>,
    pub links: Vec<Link>,
    places: Vec<ArcPlace>,
    /// Each link's first link on the stretched ring, then the stretched ring's
    /// size.
    starts: Vec<usize>,
}

impl Reduction {
    pub fn new(links: Vec<Link>, circuits: Vec<Circuit>, nodes: usize) -> Self {
        let unplaced = ArcPlace {
            link: 0,
            arc: Direction::Forward,
            depth: 0,
        };
        let mut places = vec![unplaced; nodes];
        let mut starts = vec![0];

        for (index, link) in links.iter().enumerate() {
            // The backward arc begins at the next common node, which is placed
            // on the forward arc of its own link.
            let arcs = [
                (Direction::Forward, &link.forward, 0),
                (Direction::Backward, &link.backward, 1),
            ];
            for (arc, hops, skip) in arcs {
                for (depth, hop) in hops.iter().enumerate().skip(skip) {
                    let node = circuits[index].nodes[hop.position];
                    places[node.index()] = ArcPlace {
                        link: index,
                        arc,
                        depth,
                    };
                }
            }
            starts.push(starts[index] + link.stretch());
        }

        Self {
            circuits,
            links,
            places,
            starts,
        }
    }

    pub fn arc(&self, link: usize, direction: Direction) -> &[Hop] {
        match direction {
            Direction::Forward => &self.links[link].forward,
            Direction::Backward => &self.links[link].backward,
        }
    }

    /// The links whose entries are the first and the last node of a place's
    /// arc.
    fn arc_ends(&self, place: ArcPlace) -> (usize, usize) {
        let (first, last) = Edge {
            link: place.link,
            direction: place.arc,
        }
        .ends(self.links.len());
        (first.index(), last.index())
    }

    pub fn passage(&self, demand: &Demand) -> Passage<'_> {
        let from = self.places[demand.from.index()];
        let to = self.places[demand.to.index()];
        let arc = self.arc(from.link, from.arc);
        if from.depth > 0 && (from.link, from.arc) == (to.link, to.arc) && from.depth < to.depth {
            return Passage {
                lead_in: &arc[from.depth..to.depth],
                choice: None,
                lead_out: &[],
            };
        }
        let (first, lead_in) = if from.depth == 0 {
            (from.link, &[][..])
        } else {
            (self.arc_ends(from).1, &arc[from.depth..])
        };
        let last = self.arc_ends(to).0;
        Passage {
            lead_in,
            choice: (first != last).then_some((first, last)),
            lead_out: &self.arc(to.link, to.arc)[..to.depth],
        }
    }

    /// The physical edge under an edge of the stretched ring, and whether this
    /// is its first copy.
    pub fn hop(&self, edge: Edge) -> (Hop, bool) {
        let link = self.starts.partition_point(|&start| start <= edge.link) - 1;
        let depth = match edge.direction {
            Direction::Forward => edge.link - self.starts[link],
            Direction::Backward => self.starts[link + 1] - 1 - edge.link,
        };
        let arc = self.arc(link, edge.direction);
        (arc[depth.min(arc.len() - 1)], depth < arc.len())
    }

    /// The stretched ring for these physical nodes and demands.
    #[doc(hidden)]
    pub fn stretch(&self, physical: &Instance) -> Result<Instance, InputError> {
        // What a demand crosses whichever way it goes is base load. A demand
        // with no choice keeps its index, as one of size 0.
        let mut base: Vec<Vec<f64>> = self
            .circuits
            .iter()
            .map(|circuit| circuit.base_load.clone())
            .collect();
        let mut demands = Vec::with_capacity(physical.demands().len());
        for demand in physical.demands() {
            let passage = self.passage(demand);
            for hop in passage.lead_in.iter().chain(passage.lead_out) {
                base[hop.circuit][hop.position] += demand.value;
            }
            let node = |link: usize| Node(self.starts[link] as u32);
            demands.push(match passage.choice {
                Some((first, last)) => Demand {
                    from: node(first),
                    to: node(last),
                    ..*demand
                },
                None => Demand::new(node(0), node(1), 0.0),
            });
        }

        let n = self.starts[self.links.len()];
        let each = |figure: &dyn Fn(Hop, bool) -> f64| {
            PerEdge::from_fn(n, |edge| {
                let (hop, first) = self.hop(edge);
                figure(hop, first)
            })
        };

        // Capacity is bought once: a repeated edge's copies widen for free.
        let cost = each(&|hop, first| {
            f64::from(first) * self.circuits[hop.circuit].widening_cost[hop.position]
        });
        let capacity = each(&|hop, _| self.circuits[hop.circuit].capacity[hop.position]);

        let mut ring = Instance::new(self.stretched_names(physical), capacity, demands)?;
        ring.growth = physical.growth;
        ring.has_fibres = false;
        ring.with_base_load(each(&|hop, _| base[hop.circuit][hop.position]))?
            .with_widening_cost(cost)
    }

    /// Each link borrows the names along its longer arc.
    fn stretched_names(&self, physical: &Instance) -> Vec<String> {
        let mut nodes = Vec::new();
        for (link, circuit) in self.links.iter().zip(&self.circuits) {
            nodes.push(link.entry);
            let node = |hop: &Hop| circuit.nodes[hop.position];
            if link.forward.len() >= link.backward.len() {
                nodes.extend(link.forward[1..].iter().map(node));
            } else {
                nodes.extend(link.backward[1..].iter().rev().map(node));
            }
        }
        nodes
            .into_iter()
            .map(|node| physical.name(node).to_owned())
            .collect()
    }
}
