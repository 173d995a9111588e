//! A method's steps as scenes that can be played, and the state at any moment
//! between them.
//!
//! A [`Trace`] is a list of scenes with the [`Tape`] of what each one moves. A
//! moment is a scene and the part of its traffic that has moved, from 0 to 1.
//! Figures for edges are listed in the order of
//! [`Network::edges`](crate::circuits::Network::edges), which is also that of
//! [`Shape`].

mod record;
mod scene;
mod shape;
mod stairs;
mod tape;
#[cfg(test)]
mod tests;
pub(crate) mod typed;

pub(crate) use record::Trace;
pub(crate) use shape::Shape;
pub(crate) use stairs::{EdgeRun, Standing};
pub(crate) use tape::{Tape, busiest};
