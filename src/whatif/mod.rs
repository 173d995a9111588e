//! A planner's questions beyond the routing itself: what if a link fails, and what if traffic grows?

mod failures;
mod headroom;

pub use failures::{Failure, Survival, failures};
pub use headroom::{Headroom, headroom};
