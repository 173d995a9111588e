//! A list of links, and the ring that it forms.

use std::collections::HashMap;

use super::names::Names;
use super::{Amount, Context, ImportError, Result, Unit, some_of, tidy};
use crate::ring::{Edge, Node};

/// A link. It also gives the figures of the opposite edge, unless that has a
/// row of its own.
#[derive(Clone)]
pub struct LinkRow {
    pub from: Node,
    pub to: Node,
    pub capacity: Option<Amount>,
    pub base_load: Option<Amount>,
    pub cost: Option<f64>,
    /// In km.
    pub length: Option<f64>,
}

#[derive(Default)]
pub struct Links {
    pub rows: Vec<LinkRow>,
    /// The unit that suits their figures.
    pub unit: Option<Unit>,
    /// Whether the user gave them as the ring's, so that it is an error if they
    /// form none.
    pub binding: bool,
    /// Whether a row gives nothing to the opposite edge.
    pub are_one_way: bool,
}

impl LinkRow {
    pub fn new(from: Node, to: Node) -> Self {
        Self {
            from,
            to,
            capacity: None,
            base_load: None,
            cost: None,
            length: None,
        }
    }

    /// Takes in a parallel link. To widen the two is to widen the cheaper, and
    /// a path may have to take the longer.
    fn add(&mut self, other: &Self) {
        let sum = |one: &Option<Amount>, other: &Option<Amount>| {
            let figures = one.iter().chain(other).map(|it| it.total(None));
            figures.reduce(|a, b| tidy(a + b)).map(Amount::plain)
        };
        self.capacity = sum(&self.capacity, &other.capacity);
        self.base_load = sum(&self.base_load, &other.base_load);
        self.cost = self.cost.into_iter().chain(other.cost).reduce(f64::min);
        self.length = self.length.into_iter().chain(other.length).reduce(f64::max);
    }
}

impl Links {
    /// The ring through all the nodes, whose forward direction is that of the
    /// first row.
    pub fn order(&self, names: &Names) -> Result<Vec<Node>> {
        let n = names.nodes().len();
        let first = self.rows.first().ok_or_else(|| fault("there are none"))?;
        let start = names.quoted(first.from);
        if let Some(row) = self.rows.iter().find(|row| row.from == row.to) {
            return Err(fault(&format!(
                "{} has a link to itself",
                names.quoted(row.from)
            )));
        }
        match (n, self.rows.len()) {
            (2, 2 | 4) => return Ok(vec![first.from, first.to]),
            (2, count) => {
                return Err(fault(&format!(
                    "a ring of two nodes has two links, but {start} has {count}"
                )));
            }
            _ => {}
        }

        let order = walk(first, &self.neighbours(names)?);
        let is_missed = |node: &Node| order.len() < n && !order.contains(node);
        match names.nodes().find(is_missed).map(|node| names.quoted(node)) {
            Some(node) => Err(fault(&format!("{node} is on another loop than {start}"))),
            None => Ok(order),
        }
    }

    /// The figures of each edge of the ring in that order. They must be in one
    /// unit by now.
    pub fn by_edge(
        &self,
        order: &[Node],
        names: &Names,
        context: &mut Context,
    ) -> HashMap<Edge, LinkRow> {
        let n = order.len();
        let edges = (0..2 * n).map(|index| Edge::at(index, n));
        if n == 2 {
            // Both links join the same two nodes, so the rows count by
            // position.
            return edges.zip(self.rows.iter().cloned().cycle()).collect();
        }

        let name = |from, to| format!("{} to {}", names.quoted(from), names.quoted(to));
        let mut by_ends: HashMap<_, LinkRow> = HashMap::new();
        let mut parallel = Vec::new();
        for row in &self.rows {
            if let Some(known) = by_ends.get_mut(&(row.from, row.to)) {
                known.add(row);
                parallel.push(name(row.from, row.to));
            } else {
                by_ends.insert((row.from, row.to), row.clone());
            }
        }

        let (mut missing, mut twofold) = (Vec::new(), Vec::new());
        let mut figures = |edge: Edge| {
            let (from, to) = edge.ends(n);
            let (from, to) = (order[from.index()], order[to.index()]);
            let (own, back) = (by_ends.get(&(from, to)), by_ends.get(&(to, from)));
            let mut row = own.or(back).cloned().unwrap_or(LinkRow::new(from, to));
            if own.is_none() && self.are_one_way {
                row.capacity = Some(Amount::plain(0.0));
                missing.push(name(from, to));
            } else if own.is_some() && back.is_some() && from < to && by_ends.len() < 2 * n {
                twofold.push(name(from, to));
            }
            (edge, row)
        };
        let by_edge = edges.map(&mut figures).collect();

        let notes = [
            (parallel, "parallel links add up"),
            (missing, "the links are one-way, so these have no capacity"),
            (
                twofold,
                "a link with a row each way has each row for that direction",
            ),
        ];
        for (links, text) in notes.into_iter().filter(|(links, _)| !links.is_empty()) {
            context.assume(None, format!("{text}: {}", some_of(links.into_iter())));
        }
        by_edge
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

        // A node with too many links, or none, explains the loose ends
        // elsewhere.
        let degree = |node: &Node| neighbours[node.index()].len();
        let at_fault = names.nodes().filter(|node| degree(node) != 2);
        let Some(node) = at_fault.min_by_key(|node| degree(node) == 1) else {
            return Ok(neighbours);
        };
        let others = some_of(neighbours[node.index()].iter().map(|&it| names.quoted(it)));
        let found = match degree(&node) {
            0 => "no link".to_owned(),
            1 => format!("a link to {others} only"),
            _ => format!("links to {others}"),
        };
        let node = names.quoted(node);
        let cause = format!("{node} has {found}, where a ring gives each node two neighbours");
        Err(fault(&cause))
    }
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

fn fault(cause: &str) -> ImportError {
    ImportError::new("", format!("the links form no ring: {cause}"))
}
