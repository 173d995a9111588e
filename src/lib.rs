//! Routes whole demands on a bidirected ring, so that the busiest edge is as
//! idle as it can be.
//!
//! Nodes stand on a circle. Each *link* between neighbours holds two [`Edge`]s,
//! a forward one and a backward one, each with a capacity. Each [`Demand`] must
//! travel whole, one way round or the other. We seek the routing with the least
//! **α**, the largest ratio of load to capacity; the traffic fits when α ≤ 1.
//! That is NP-complete, since with equal endpoints it is Partition.
//!
//! ```
//! use ringroute::{Demand, Direction, Instance, Node, Options, PerEdge, relax::price_bound};
//!
//! let names = ["Arles", "Brest", "Caen", "Dijon"].map(String::from).to_vec();
//! let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
//! let ring = Instance::new(names, PerEdge::uniform(4, 10.0), demands)?;
//!
//! let best = ringroute::solve(&ring, &Options::default())?;
//! assert_eq!(best.alpha_shortest, 1.4); // Both on the direct edge overload it,
//! assert_eq!((best.alpha, best.run.optimal), (0.8, true)); // so one goes the long way.
//! assert!(best.run.routes.contains(&Direction::Backward));
//!
//! // Anyone can check from the prices that even split demands do no better than 0.7.
//! assert!((price_bound(&ring, &best.run.prices)? - 0.7).abs() < 1e-12);
//! # Ok::<(), ringroute::SolveError>(())
//! ```
//!
//! # The method
//!
//! It is that of Becker, Csizmadia, Laugier, Szabó and Szegő, after Wilfong and
//! Winkler.
//!
//! 1. [`relax`]: let demands split, and solve that LP. Its prices prove a lower
//!    bound α\*.
//! 2. [`round`]: *uncross* split demands, which raises no load, then *unsplit*
//!    the rest. No load ends as much as `3D/2` above `α*·c`, where `D` is the
//!    largest demand and `c` the edge's capacity.
//! 3. [`methods`]: close the gap, exactly for equal demands, within ε, or by
//!    search. [`Method`] lists them.
//!
//! The same input gives the same answer on every machine, unless a time limit
//! cuts a search short. Bad input is an [`InputError`] that names its place; an
//! α above 1 is an answer.
//!
//! | to | use |
//! |---|---|
//! | get a verdict on a file or a link, as the command and the page do | [`study`] |
//! | route, or buy capacity | [`solve`], [`design`] |
//! | move few demands | [`methods::move_curve`], [`methods::fewest_moves`] |
//! | ask what if | [`Instance::with_growth`], [`Instance::with_cut`], [`whatif`] |
//! | plan SDH or OTN | [`Instance::with_duplex`], [`Instance::with_modules`], [`circuits`] |
//! | give a WDM ring its channels | [`channels`] |
//! | read and write files | [`formats`], [`report`], [`charts`] |
//! | try it out | [`gallery`] |
#![cfg_attr(
    some_calls,
    allow(dead_code, unused_imports, reason = "each wasm module uses a part")
)]

pub mod ring;

#[doc(hidden)]
pub mod words;

pub mod relax;
pub mod round;

pub mod methods;

pub mod circuits;

pub mod whatif;

pub mod channels;

pub mod formats;

pub mod gallery;

mod explain;
mod geometry;

pub mod study;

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
