//! The methods of the paper, each with a guarantee that is known beforehand.
//!
//! [`rounding`] gives the first answer. [`wilfong_winkler`] makes it exact
//! for equal demands, and the [`scheme`] brings it within ε.

pub(super) mod rounding;
pub(super) mod scheme;
pub(super) mod wilfong_winkler;
