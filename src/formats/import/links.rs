//! A list of links, and the ring that it forms.

use std::collections::HashMap;

use super::context::some_of;
use super::names::Names;
use super::outcome::{ImportError, Result};
use crate::ring::{Edge, Node};

/// A link. It also gives the figures of the opposite edge, unless that has a row of its own.
#[derive(Clone, Copy)]
pub struct LinkRow {
    pub from: Node,
    pub to: Node,
    pub capacity: Option<f64>,
    pub base_load: Option<f64>,
    pub cost: Option<f64>,
}

pub struct Links {
    pub rows: Vec<LinkRow>,
    /// Whether the user gave them as the ring's, so that it is an error if they form none.
    pub binding: bool,
}

/// Links that form a ring.
pub struct LinkedRing {
    pub order: Vec<Node>,
    /// The row for each edge.
    edges: HashMap<Edge, LinkRow>,
}

impl LinkedRing {
    pub fn link(&self, edge: Edge) -> &LinkRow {
        &self.edges[&edge]
    }
}

impl Links {
    /// The ring through all the nodes, whose forward direction is that of the first row.
    pub fn ring(&self, names: &Names) -> Result<LinkedRing> {
        let n = names.nodes().len();
        let first = self
            .rows
            .first()
            .ok_or_else(|| fault("there are none".to_owned()))?;
        if let Some(row) = self.rows.iter().find(|row| row.from == row.to) {
            return Err(fault(format!(
                "{} has a link to itself",
                names.quoted(row.from)
            )));
        }
        if n == 2 {
            return self.two_node_ring(names);
        }
        let mut by_ends = HashMap::new();
        if let Some(row) = self
            .rows
            .iter()
            .find(|row| by_ends.insert((row.from, row.to), **row).is_some())
        {
            let from = names.quoted(row.from);
            let to = names.quoted(row.to);
            return Err(fault(format!(
                "the link from {from} to {to} is listed twice"
            )));
        }
        let order = walk(first, &self.neighbours(names)?);
        if let Some(node) = names
            .nodes()
            .find(|node| order.len() < n && !order.contains(node))
        {
            let node = names.quoted(node);
            let start = names.quoted(first.from);
            return Err(fault(format!("{node} is on another loop than {start}")));
        }
        let row = |(from, to)| {
            by_ends
                .get(&(from, to))
                .or(by_ends.get(&(to, from)))
                .copied()
        };
        let edges = all_edges(n).filter_map(|edge| {
            let (from, to) = edge.ends(n);
            Some((edge, row((order[from.index()], order[to.index()]))?))
        });
        Ok(LinkedRing {
            edges: edges.collect(),
            order,
        })
    }

    /// Both links join the same two nodes, so the rows count by position: one each, or one for each edge.
    fn two_node_ring(&self, names: &Names) -> Result<LinkedRing> {
        let order = vec![self.rows[0].from, self.rows[0].to];
        if !matches!(self.rows.len(), 2 | 4) {
            let node = names.quoted(order[0]);
            let count = self.rows.len();
            return Err(fault(format!(
                "a ring of two nodes has two links, but {node} has {count}"
            )));
        }
        Ok(LinkedRing {
            order,
            edges: all_edges(2)
                .zip(self.rows.iter().copied().cycle())
                .collect(),
        })
    }

    /// The two neighbours of each node.
    fn neighbours(&self, names: &Names) -> Result<Vec<Vec<Node>>> {
        let mut neighbours = vec![Vec::new(); names.nodes().len()];
        for row in &self.rows {
            neighbours[row.from.index()].push(row.to);
            neighbours[row.to.index()].push(row.from);
        }
        for list in &mut neighbours {
            list.sort_unstable();
            list.dedup();
        }
        let at_fault = names
            .nodes()
            .filter(|node| neighbours[node.index()].len() != 2);
        // A node with too many links, or none, explains the loose ends elsewhere.
        let Some(node) = at_fault.min_by_key(|node| neighbours[node.index()].len() == 1) else {
            return Ok(neighbours);
        };
        let found = match &neighbours[node.index()][..] {
            [] => "no link".to_owned(),
            [only] => format!("a link to {} only", names.quoted(*only)),
            many => format!(
                "links to {}",
                some_of(many.iter().map(|&other| names.quoted(other)))
            ),
        };
        Err(fault(format!(
            "{} has {found}, where a ring gives each node two neighbours",
            names.quoted(node)
        )))
    }
}

fn all_edges(n: usize) -> impl Iterator<Item = Edge> {
    (0..2 * n).map(move |index| Edge::at(index, n))
}

/// The loop that begins with this link.
fn walk(first: &LinkRow, neighbours: &[Vec<Node>]) -> Vec<Node> {
    let mut order = vec![first.from];
    let mut before = first.from;
    let mut here = first.to;
    while here != first.from {
        order.push(here);
        let pair = &neighbours[here.index()];
        (before, here) = (here, if pair[0] == before { pair[1] } else { pair[0] });
    }
    order
}

fn fault(cause: String) -> ImportError {
    ImportError::new("", format!("the links form no ring: {cause}"))
}
