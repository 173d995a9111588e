//! The methods, for routing and for network design. `docs/methods.md` gives each one's guarantee.
//!
//! Every method begins with the LP and its rounding, so there is always an answer to stop with.

mod best;
mod compare;
mod design;
mod goal;
mod ladder;
mod move_search;
mod moves;
mod options;
mod order;
mod progress;
mod purchase;
mod rerouting;
mod rounding;
mod routing;
mod scheme;
mod solution;
mod survival;
mod units;
mod whole_units;
mod widening;
mod wilfong_winkler;

pub use compare::{Comparison, compare};
pub use design::{design, design_watched};
pub use moves::{
    MoveCurve, MovePlan, Plan, fewest_moves, fewest_moves_watched, move_curve, move_curve_watched,
};
pub use options::{Method, Options};
#[cfg(feature = "wasm")]
pub(crate) use order::Order;
pub(crate) use rerouting::fit_with_fewer_moves;
pub use routing::{solve, solve_watched};
pub use solution::{Design, Effort, OPTIMAL_GAP, Protection, Run, Solution, SolveError};
