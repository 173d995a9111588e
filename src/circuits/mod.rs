//! Cycles of one-way circuits, as in SDH backbones, and their reduction to a
//! ring.
//!
//! Neighbouring circuits share one common node. Its two common nodes cut a
//! circuit into two arcs, one leading forward round the cycle and one backward,
//! so the common nodes form a bidirected ring.
//!
//! Departure from the paper: it gives each arc its least spare capacity, which
//! keeps "does it fit?" but not α. Here each link is stretched into as many
//! links as its longer arc has edges, and the shorter arc repeats its last
//! edge, so that every physical edge keeps its capacity and base load.

mod circuit;
mod cycle;
mod network;
mod reduction;
mod shape;

pub use circuit::Circuit;
pub use cycle::Cycle;
pub use network::Network;
pub use reduction::Passage;
pub use shape::{Hop, Link};
