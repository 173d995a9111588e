//! The mathematics behind the course: it checks a student's moves, and makes
//! exercises.
//!
//! Figures for edges follow
//! [`Network::edges`](crate::circuits::Network::edges), as in playback.

#[cfg(test)]
mod claims;
mod colouring;
mod curves;
mod desk;
mod diameters;
mod exercises;
mod flush;
mod hand;
mod lettered;
mod pairs;
#[cfg(test)]
mod tests;
mod tolls;
mod unaided;
mod walk;

pub(crate) use colouring::puzzle;
pub(crate) use curves::{tight_points, tight_ring};
pub(crate) use desk::Desk;
pub(crate) use exercises::exercise;
