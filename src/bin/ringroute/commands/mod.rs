//! One file for each command, and what `solve` and `design` share.

mod compare;
mod convert;
mod design;
mod example;
mod failures;
mod routing;
mod solve;

pub use compare::compare;
pub use convert::convert;
pub use design::design;
pub use example::{example, find_example};
pub use failures::failures;
pub use solve::solve;
