//! A planner's questions beyond the routing itself: what if something fails,
//! how much more fits, and which links should an Ethernet ring block?

mod blocks;
mod failures;
mod headroom;
mod room;

pub use blocks::{Blocking, blocks};
pub use failures::{Failure, Survival, failures};
pub(crate) use failures::{failures_under, route_again, victims};
pub(crate) use headroom::growth;
pub use headroom::{Headroom, headroom};
pub use room::{Room, room};
