//! One file for each command, and what they share.

mod blocks;
mod channels;
mod compare;
mod convert;
mod design;
mod example;
mod failures;
mod finding;
mod moves;
mod room;
mod solve;
mod steps;
mod write_report;

pub use blocks::blocks;
pub use channels::channels;
pub use compare::compare;
pub use convert::convert;
pub use design::design;
pub use example::{example, find_example};
pub use failures::failures;
pub use moves::moves;
pub use room::room;
pub use solve::solve;
pub use write_report::report;
