//! The LP, in which demands may split: two engines, and the certificate that
//! checks both.
//!
//! Send `x ∈ [0, d]` of each demand forward and the rest backward. Routing
//! minimises α subject to `load ≤ α·c`; network design minimises the cost of
//! the capacity that the loads need.

mod certificate;
mod general;
mod optimum;
mod program;
mod simplex;

pub use certificate::{design_price_bound, price_bound};
pub use optimum::Engine;
pub(crate) use optimum::{optimum, spread, spread_of};
pub(crate) use program::{Program, Relief, Rows};
pub(crate) use simplex::{Column, Outcome, Simplex};

/// The fractional routing that rounding starts from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// The optimum that the engine returns.
    #[default]
    Vertex,
    /// The mean of several optima, which gives uncrossing more to do.
    Spread,
    /// The demands' own `share` fields, optimal or not.
    Given,
}
