//! What a caller can ask. Each question checks its input, states a goal, runs
//! a method on it, and puts the result in the caller's terms.
//!
//! | module | asks |
//! |---|---|
//! | [`routing`], [`compare`] | what is the least α, by one method or by each? |
//! | [`design`] | what is the cheapest capacity, for the [intact ring](widening) or [after any cut](survival)? |
//! | [`moves`] | how much do a few moves gain? |
//! | [`rerouting`] | what does a finished answer become on other routes? |

pub(super) mod compare;
pub(super) mod design;
pub(super) mod moves;
pub(super) mod rerouting;
pub(super) mod routing;
mod survival;
mod widening;
