//! A document's growth and cuts, laid over the network of its own figures.

use std::collections::HashMap;

use super::document::Document;
use crate::circuits::Network;
use crate::ring::{Direction, Edge, InputError};
use crate::words::{name, rounded};

impl Document {
    pub(super) fn under_what_ifs(&self, network: Network) -> Result<Network, InputError> {
        if self.growth.is_none() && self.cut.is_none() {
            return Ok(network);
        }
        let growth = self.growth.unwrap_or(1.0);
        let cut = network
            .links_between(self.cut.as_deref().unwrap_or_default(), "cut")?
            .concat();
        let grown = match network {
            Network::Ring(ring) => Network::Ring(Box::new(ring.with_growth(growth)?)),
            Network::Circuits(cycle) => Network::Circuits(Box::new(cycle.with_growth(growth)?)),
        };
        Ok(grown.cutting(&cut))
    }

    /// The what-ifs in words, such as `traffic ×1.3` and `Brest – Caen cut`.
    pub fn what_ifs(&self) -> Vec<String> {
        let growth = self
            .growth
            .filter(|&growth| growth != 1.0)
            .map(|growth| format!("traffic ×{}", factor(growth)));
        let joint = if self.circuits.is_some() {
            "→"
        } else {
            "–"
        };
        let cuts = self
            .cut
            .iter()
            .flatten()
            .map(|(from, to)| format!("{} {joint} {} cut", name(from), name(to)));
        let sites = self
            .down
            .iter()
            .flatten()
            .map(|site| format!("{} down", name(site)));
        growth.into_iter().chain(cuts).chain(sites).collect()
    }
}

impl Network {
    /// The edges of each pair that a `key` lists. On a ring a pair names a
    /// link, in either order unless two links join it. On circuits it names an
    /// edge.
    pub(crate) fn links_between(
        &self,
        pairs: &[(String, String)],
        key: &str,
    ) -> Result<Vec<Vec<Edge>>, InputError> {
        let is_ring = matches!(self, Network::Ring(_));
        let mut named: HashMap<(&str, &str), Vec<Edge>> = HashMap::new();
        for edge in self.edges() {
            // On a ring of two nodes, each order of the names is one link.
            if is_ring && self.ring().n() == 2 && edge.direction == Direction::Backward {
                continue;
            }
            let (from, to) = self.ends(edge);
            let edges = named.entry((self.name(from), self.name(to))).or_default();
            edges.push(edge);
            edges.extend(is_ring.then_some(Edge {
                direction: edge.direction.opposite(),
                ..edge
            }));
        }

        let mut links = Vec::new();
        for (index, (from, to)) in pairs.iter().enumerate() {
            let missing = || {
                let is_unknown = |name: &&String| !named.keys().any(|(known, _)| known == name);
                let cause = match [from, to].into_iter().find(is_unknown) {
                    Some(name) => format!("there is no node named {name:?}"),
                    None if is_ring => {
                        format!("{from:?} and {to:?} are not neighbours, so no link joins them")
                    }
                    None => format!("no circuit has an edge from {from:?} to {to:?}"),
                };
                InputError::new(format!("{key}[{index}]"), cause)
            };
            links.push(
                named
                    .get(&(from.as_str(), to.as_str()))
                    .ok_or_else(missing)?
                    .clone(),
            );
        }
        Ok(links)
    }
}

/// Four digits, or as many as it takes to tell it from no growth at all.
fn factor(growth: f64) -> f64 {
    let mut shown = [4, 6, 9].map(|digits| rounded(growth, digits)).into_iter();
    shown.find(|&shown| shown != 1.0).unwrap_or(growth)
}
