//! The methods.

mod options;
mod solution;

pub use options::{Method, Options};
pub use solution::{Design, Effort, OPTIMAL_GAP, Run, Solution, SolveError};
