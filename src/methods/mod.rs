//! The methods, for routing and for network design. `docs/methods.md` gives
//! each one's guarantee.
//!
//! Every method begins with the LP and its rounding, so there is always an
//! answer to stop with.

// What a caller passes in, and what comes back.
mod options;
mod solution;

// Each of these four uses only those above it.
mod shared;

mod paper;

mod search;

mod questions;

pub use options::{Method, Options};
pub use questions::compare::{Comparison, compare};
pub use questions::design::{design, design_watched};
pub use questions::moves::{
    MoveCurve, MovePlan, Plan, fewest_moves, fewest_moves_watched, move_curve, move_curve_watched,
};
pub(crate) use questions::rerouting::fit_with_fewer_moves;
pub(crate) use questions::routing::bound_without_search;
pub use questions::routing::{solve, solve_watched};
#[cfg(feature = "wasm")]
pub(crate) use shared::order::Order;
pub use solution::{Design, Effort, OPTIMAL_GAP, Protection, Run, Solution, SolveError};
