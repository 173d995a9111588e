//! Checks that a list of circuits is a cycle, and finds its common nodes and
//! arcs.

use super::Circuit;
use crate::ring::{InputError, Node};

/// A physical edge: the one that leaves the node at `position` of `circuit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop {
    /// The circuit, counted from 0.
    pub circuit: usize,
    /// The place in that circuit's list of nodes.
    pub position: usize,
}

/// A circuit, seen as a link of the collapsed ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The common node that it shares with the circuit before it.
    pub entry: Node,
    /// The arc from `entry` to the next common node, in the order of travel.
    pub forward: Vec<Hop>,
    /// The arc from the next common node back to `entry`, in the order of
    /// travel.
    pub backward: Vec<Hop>,
}

impl Link {
    /// How many links of the stretched ring it becomes.
    pub fn stretch(&self) -> usize {
        self.forward.len().max(self.backward.len())
    }
}

/// One link for each circuit, or the circuits at fault.
pub(super) fn links(circuits: &[Circuit], names: &[String]) -> Result<Vec<Link>, InputError> {
    let entries = common_nodes(circuits, names)?;
    let link = |(index, circuit): (usize, &Circuit)| {
        let entry = entries[index];
        let exit = entries[(index + 1) % circuits.len()];
        let size = circuit.nodes.len();
        let start = circuit
            .nodes
            .iter()
            .take_while(|&&node| node != entry)
            .count();
        let hops = (0..size).map(|step| Hop {
            circuit: index,
            position: (start + step) % size,
        });
        let forward: Vec<Hop> = hops
            .clone()
            .take_while(|hop| circuit.nodes[hop.position] != exit)
            .collect();
        Link {
            entry,
            backward: hops.skip(forward.len()).collect(),
            forward,
        }
    };
    Ok(circuits.iter().enumerate().map(link).collect())
}

/// For each circuit, the node that it shares with the one before.
fn common_nodes(circuits: &[Circuit], names: &[String]) -> Result<Vec<Node>, InputError> {
    let count = circuits.len();
    if count < 2 {
        return Err(InputError::new(
            "circuits",
            format!("a cycle needs at least 2 circuits, not {count}"),
        ));
    }

    // `shared[i]` holds the nodes that circuit `i` shares with the one before
    // it.
    let mut shared: Vec<Vec<Node>> = vec![Vec::new(); count];
    for (index, owners) in owners(circuits, names)?.iter().enumerate() {
        let node = Node(index as u32);
        let name = &names[index];
        match owners[..] {
            [_] => {}
            [a, b] if b == a + 1 => shared[b].push(node),
            [0, b] if b == count - 1 => shared[0].push(node),
            [a, b] => {
                return Err(fault(
                    &[a, b],
                    format!("share the node {name:?}, but are not neighbours in the list"),
                ));
            }
            _ => {
                return Err(fault(
                    owners,
                    format!("all hold the node {name:?}; only two neighbours may share one"),
                ));
            }
        }
    }

    // Two circuits are neighbours on both sides.
    if count == 2 {
        let found = shared.concat();
        return if found.len() == 2 {
            Ok(found)
        } else {
            Err(miscount([0, 1], &found, "two nodes", names))
        };
    }

    let entry = |(index, found): (usize, &Vec<Node>)| match found[..] {
        [node] => Ok(node),
        _ => Err(miscount(
            [(index + count - 1) % count, index],
            found,
            "one node",
            names,
        )),
    };
    shared.iter().enumerate().map(entry).collect()
}

/// For each node, the circuits that hold it.
fn owners(circuits: &[Circuit], names: &[String]) -> Result<Vec<Vec<usize>>, InputError> {
    let mut owners: Vec<Vec<usize>> = vec![Vec::new(); names.len()];
    for (index, circuit) in circuits.iter().enumerate() {
        let refuse =
            |cause: String| Err(InputError::new(format!("circuits[{index}].nodes"), cause));
        if circuit.nodes.len() < 2 {
            return refuse("a circuit needs at least 2 nodes".to_owned());
        }

        for node in &circuit.nodes {
            let Some(list) = owners.get_mut(node.index()) else {
                return refuse(format!("there is no node number {}", node.0));
            };
            if list.last() == Some(&index) {
                let name = &names[node.index()];
                return refuse(format!("the circuit visits {name:?} twice"));
            }
            list.push(index);
        }
    }

    if let Some(node) = owners.iter().position(Vec::is_empty) {
        let cause = format!("no circuit holds the node {:?}", names[node]);
        return Err(InputError::new("circuits", cause));
    }
    Ok(owners)
}

fn miscount(pair: [usize; 2], found: &[Node], wanted: &str, names: &[String]) -> InputError {
    let listed: Vec<String> = found
        .iter()
        .map(|node| format!("{:?}", names[node.index()]))
        .collect();
    let found = if listed.is_empty() {
        "no node".to_owned()
    } else {
        listed.join(", ")
    };
    fault(
        &pair,
        format!("share {found}; they must share exactly {wanted}"),
    )
}

fn fault(circuits: &[usize], cause: String) -> InputError {
    let listed: Vec<String> = circuits
        .iter()
        .map(|index| format!("circuits[{index}]"))
        .collect();
    InputError::new(
        "circuits",
        format!("not a cycle: {} {cause}", listed.join(" and ")),
    )
}
