//! The problem: a ring, its demands, and the loads that a routing puts on its
//! edges.
//!
//! Nodes `0..n` stand on a circle. Link `i` joins node `i` to node `i + 1` and
//! holds two edges, a forward one and a backward one. An [`Instance`] is valid
//! by construction. Nothing here knows a solver.

mod buying;
mod checks;
mod demand;
mod duplex;
mod edge;
mod error;
mod fit;
mod footprint;
mod forced;
mod instance;
pub mod limits;
mod loss;
mod lowering;
mod module;
mod outage;
pub(crate) mod rank;
mod rules;
mod sweep;
mod tally;
mod what_if;

pub use demand::{Demand, Routing};
pub use edge::{Direction, Edge, Node, PerEdge};
pub use error::{InputError, Unroutable};
pub use fit::{fits, shortfall};
pub(crate) use footprint::Footprint;
pub use instance::Instance;
pub(crate) use instance::usage;
pub(crate) use loss::Closing;
pub use module::Module;
pub(crate) use outage::{Aftermath, Fate, Outage, Outages};
pub(crate) use rules::Bond;
#[cfg(any(feature = "import", feature = "wasm"))]
pub(crate) use rules::Lengths;
pub use rules::{DemandRules, Protection, Rules};
pub(crate) use tally::{Tally, Tolls};
