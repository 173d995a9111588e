//! A planner's questions beyond the routing itself: what if a link fails, and what if traffic grows?

mod failures;
mod headroom;

pub use failures::{Failure, Survival, failures};
pub(crate) use failures::{failures_under, route_again};
pub(crate) use headroom::growth;
pub use headroom::{Headroom, headroom};
