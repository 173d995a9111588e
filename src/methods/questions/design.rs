//! Network design: the cheapest capacity to add so that the traffic fits with a
//! margin.

use std::ops::ControlFlow;

use super::{survival, widening};
use crate::methods::{Design, Options, SolveError};
use crate::ring::Instance;

/// Minimises `Σ w·γ` subject to `load ≤ (1−ρ)·(c + γ)`. An edge of capacity 0
/// is not closed here: it can be bought, unless it is cut.
///
/// Rounding costs at most `(3D/2)·Σw/(1−ρ)` more than the LP. The paper leaves
/// out the `1/(1−ρ)`.
///
/// A ring [with modules](Instance::with_modules) buys whole ones, and
/// [`Options::survive`] sizes each edge for its worst cut.
///
/// It takes as long as [`solve`](crate::methods::solve) does; with modules the
/// search is harder.
///
/// ```
/// use ringroute::{Demand, Instance, Node, Options, PerEdge};
///
/// let demands = vec![Demand::new(Node(0), Node(1), 12.0)];
/// let ring = Instance::new(vec!["A".into(), "B".into()], PerEdge::uniform(2, 10.0), demands)?;
/// let design = ringroute::design(&ring, &Options::default())?;
/// assert_eq!((design.cost_lp, design.cost, design.run.optimal), (0.0, 2.0, true));
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When an option is out of range, the method does not apply, or a cut leaves
/// some traffic no path.
pub fn design(instance: &Instance, options: &Options) -> Result<Design, SolveError> {
    if options.survive {
        survival::survive(instance, options, None)
    } else {
        widening::design(instance, options, None)
    }
}

/// [`design`], with a `watch` as in
/// [`solve_watched`](crate::methods::solve_watched).
pub fn design_watched(
    instance: &Instance,
    options: &Options,
    mut watch: impl FnMut(&Design) -> ControlFlow<()>,
) -> Result<Design, SolveError> {
    let mut listener = |so_far: Design| watch(&so_far);
    let method = if options.survive {
        survival::survive
    } else {
        widening::design
    };
    method(instance, options, Some(&mut listener))
}
