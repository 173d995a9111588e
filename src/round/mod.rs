//! From a fractional routing to a whole one: uncross, then unsplit.
//!
//! Uncrossing raises no load and leaves each node the source of at most one
//! split demand. Unsplitting then moves every load by less than `3D/2`, where
//! `D` is the largest demand. A duplex ring is rounded in the same two phases,
//! after Schrijver, Seymour and Winkler.

mod crossing;
mod flow;
mod separate;
mod step;
mod uncross;
mod unsplit;

use flow::Flow;
pub use step::{Reason, SetOutcome, Step};

use crate::ring::{Instance, Routing};

/// Rounds any fractional routing, given as one share for each demand, and
/// appends its steps.
///
/// No edge's load rises by as much as `3D/2`. Takes `O(m log n)`.
///
/// ```
/// use ringroute::{Demand, Direction, Instance, Node, PerEdge};
///
/// let demands = vec![Demand::new(Node(0), Node(1), 1.0); 2];
/// let ring = Instance::new(vec!["A".into(), "B".into()], PerEdge::uniform(2, 1.0), demands)?;
/// let mut steps = Vec::new();
/// let routes = ringroute::round::round(&ring, &[0.5, 0.5], &mut steps);
/// assert_ne!(routes[0], routes[1]);
/// assert_eq!(steps.len(), 1);
/// # Ok::<(), ringroute::InputError>(())
/// ```
pub fn round(instance: &Instance, shares: &[f64], steps: &mut Vec<Step>) -> Routing {
    let mut flow = Flow::new(instance, shares);
    let uncross = if instance.is_duplex() {
        separate::separate
    } else {
        uncross::uncross
    };
    let crossing = uncross(&mut flow, steps);
    unsplit::unsplit(&mut flow, &crossing, steps);
    flow.routes()
}
