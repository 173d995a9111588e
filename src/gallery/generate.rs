//! Seeded rings. The same arguments give the same ring on every machine and in
//! every release.

use super::Dice;
use crate::ring::{Demand, InputError, Instance, Node, PerEdge, limits};

/// A model of traffic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Traffic {
    /// Values from 1 to 100, between any nodes.
    Uniform,
    /// Each node has a size, and traffic goes with the product of the two
    /// sizes.
    Gravity,
    /// Most traffic leaves or enters the first node.
    Hub,
    /// Every demand has the value 1.
    Equal,
}

/// A ring of `nodes` nodes with `demands` demands, or one for every ordered
/// pair.
///
/// Its one capacity is a round figure near the busiest edge's load under
/// shortest paths.
///
/// A seed gives the same ring on every machine and in every release. Takes
/// `O(n + m)`.
///
/// ```
/// use ringroute::gallery::{Traffic, generate};
///
/// assert_eq!(generate(Traffic::Gravity, 8, None, 1)?.demands().len(), 8 * 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn generate(
    traffic: Traffic,
    nodes: usize,
    demands: Option<usize>,
    seed: u64,
) -> Result<Instance, InputError> {
    if nodes > limits::NODES {
        return Err(limits::too_many_nodes("nodes"));
    }

    // The ring alone first, which refuses too few nodes.
    let blank = Instance::new(
        (0..nodes).map(|node| name(node, nodes)).collect(),
        PerEdge::uniform(nodes, 1.0),
        Vec::new(),
    )?;
    let pairs = nodes * (nodes - 1);
    if demands.unwrap_or(pairs) > limits::DEMANDS {
        return Err(limits::too_many_demands("demands"));
    }

    // Gravity traffic goes by the sizes of its two ends.
    let mut dice = Dice::new(seed);
    let sizes: Vec<usize> = (0..nodes)
        .map(|_| (1 + dice.below(4)) * (1 + dice.below(4)))
        .collect();

    let demand = |index: usize| {
        let pair = if demands.is_some() {
            dice.below(pairs)
        } else {
            index
        };
        let mut from = pair / (nodes - 1);
        let other = pair % (nodes - 1);
        let mut to = other + usize::from(other >= from);

        // Two in three of the other pairs drawn get the hub, node 0, as an end.
        if traffic == Traffic::Hub && demands.is_some() && from.min(to) > 0 {
            (from, to) = [(0, to), (from, 0), (from, to)][dice.below(3)];
        }

        let value = match traffic {
            Traffic::Uniform => 1 + dice.below(100),
            Traffic::Gravity => (sizes[from] * sizes[to] * (8 + dice.below(5))).div_ceil(10),
            Traffic::Hub if from.min(to) == 0 => 20 + dice.below(81),
            Traffic::Hub => 1 + dice.below(10),
            Traffic::Equal => 1,
        };
        Demand::new(Node(from as u32), Node(to as u32), value as f64)
    };
    let demands: Vec<Demand> = (0..demands.unwrap_or(pairs)).map(demand).collect();

    // The capacity is the peak load of shortest paths, cut to two digits.
    let short: Vec<_> = demands
        .iter()
        .map(|demand| demand.short_way(nodes))
        .collect();
    let ring = Instance::new(blank.names().to_vec(), blank.capacity().clone(), demands)?;
    let peak = ring.alpha(&ring.loads(&short)) as u64;
    let step = 10u64.pow(peak.max(10).ilog10() - 1);
    ring.with_capacity(PerEdge::uniform(nodes, (peak / step * step).max(1) as f64))
}

/// Letters while they last, else numbers.
fn name(node: usize, nodes: usize) -> String {
    if nodes <= 26 {
        char::from(b'A' + node as u8).to_string()
    } else {
        format!("N{}", node + 1)
    }
}
