//! The split demands that uncrossing has passed, in their order round the ring.

use std::collections::BTreeMap;

use crate::ring::Node;

/// Split demands of which no two are parallel, each under a node at which it
/// ends.
pub(super) type CrossingSet = BTreeMap<Node, usize>;

/// The nearest demand at or before `node`, and the nearest at or after it,
/// going round the ring. `None` when the set is empty.
pub(super) fn neighbours(crossing: &CrossingSet, node: Node) -> Option<(usize, usize)> {
    let before = crossing.range(..=node).next_back();
    let (_, &before) = before.or(crossing.last_key_value())?;

    let after = crossing.range(node..).next();
    let (_, &after) = after.or(crossing.first_key_value())?;

    Some((before, after))
}
