//! What people are shown for a node, an edge, a link or a demand. Programs get
//! the plain names.

use crate::circuits::Network;
use crate::formats::document::Document;
use crate::ring::{Edge, Node};
use crate::words::name;

impl Network {
    pub(crate) fn node_label(&self, node: Node) -> String {
        name(self.name(node)).into_owned()
    }

    /// `Caen → Dijon`.
    pub(crate) fn edge_label(&self, edge: Edge) -> String {
        let (from, to) = self.ends(edge);
        format!("{} → {}", self.node_label(from), self.node_label(to))
    }

    /// The label of an edge, or of its link where the two edges are shown as
    /// one.
    pub(crate) fn shown_label(&self, edge: Edge) -> String {
        if self.is_paired() {
            self.link_label(edge)
        } else {
            self.edge_label(edge)
        }
    }

    /// `Caen down` for a site's failure, and else the cut of an edge's link:
    /// `Caen – Dijon cut`.
    pub(crate) fn failure_label(&self, site: Option<Node>, edge: Edge) -> String {
        match site {
            Some(site) => format!("{} down", self.node_label(site)),
            None => format!("{} cut", self.link_label(edge)),
        }
    }

    /// `Caen – Dijon`. An edge of a circuit has no link, and stands for itself.
    pub(crate) fn link_label(&self, edge: Edge) -> String {
        let (near, joint, far) = self.link_ends(edge);
        format!("{} {joint} {}", self.node_label(near), self.node_label(far))
    }
}

impl Document {
    /// A demand's two ends: `Caen → Dijon`, or `Caen ↔ Dijon` for a two-way
    /// circuit.
    pub(crate) fn ends_label(&self, demand: usize) -> String {
        let record = &self.demands[demand];
        let joint = if self.duplex == Some(true) {
            "↔"
        } else {
            "→"
        };
        format!("{} {joint} {}", name(&record.from), name(&record.to))
    }

    /// A demand's ends, after its name if it has one: `SVC-12 (Caen → Dijon)`.
    pub(crate) fn demand_label(&self, demand: usize) -> String {
        match &self.demands[demand].name {
            Some(own) => format!("{} ({})", name(own), self.ends_label(demand)),
            None => self.ends_label(demand),
        }
    }
}
