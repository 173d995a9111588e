//! Unsplittable routing on a bidirected ring.
#![cfg_attr(some_calls, allow(dead_code, unused_imports, reason = "each wasm module uses a part"))]

pub mod ring;

pub mod relax;
pub mod round;

pub mod methods;

pub mod circuits;

pub mod whatif;

pub mod formats;

pub mod gallery;

mod explain;
mod geometry;

#[cfg(feature = "wasm")]
mod playback;

#[cfg(feature = "wasm")]
mod coach;

pub mod charts;

pub mod report;

#[cfg(feature = "wasm")]
mod wasm;

pub use methods::{Design, Method, Options, Solution, SolveError, design, solve};
pub use ring::{Demand, Direction, Edge, InputError, Instance, Module, Node, PerEdge};
