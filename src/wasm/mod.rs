//! The calls that the page makes. Documents come in as JSON text, and every
//! call fails with a `Fault`.
//!
//! They make four modules, so that nobody downloads what only others use. A
//! build with `--cfg some_calls --cfg calls="NAME"` exports those of one
//! module, and any other build exports all.

#[cfg(any(not(some_calls), calls = "coach"))]
mod coach;
#[cfg(any(not(some_calls), calls = "solver", calls = "planner"))]
mod held;
#[cfg(all(feature = "import", any(not(some_calls), calls = "importer")))]
mod importer;
#[cfg(any(not(some_calls), calls = "planner"))]
mod planner;
#[cfg(any(not(some_calls), calls = "planner", calls = "coach"))]
mod share;
#[cfg(any(not(some_calls), calls = "solver"))]
mod solver;
mod wire;
