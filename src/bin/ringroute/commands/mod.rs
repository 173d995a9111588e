//! One file for each command, and what they share.

mod compare;
mod convert;
mod design;
mod example;
mod failures;
mod finding;
mod moves;
mod report;
mod solve;
mod steps;

pub use compare::compare;
pub use convert::convert;
pub use design::design;
pub use example::{example, find_example};
pub use failures::failures;
pub use moves::moves;
pub use report::report;
pub use solve::solve;
