//! A method's steps as scenes that can be played, and the state at any moment between them.
//!
//! A [`Trace`] is a list of scenes with the [`Tape`] of what each one moves. At the cursor `k` scene
//! `k` has just ended; between `k - 1` and `k` it is under way. Figures for edges are listed in the
//! order of [`Network::edges`](crate::circuits::Network::edges), which is also that of [`Shape`].

mod record;
mod scene;
mod shape;
mod tape;
#[cfg(test)]
mod tests;
pub(crate) mod typed;

pub(crate) use record::Trace;
pub(crate) use shape::Shape;
pub(crate) use tape::{Tape, busiest};
