//! The searches that go beyond the paper: for the [`best`] routing or design,
//! and for a [few moves](move_search) away from the routes in service.
//!
//! Both are branch and bound. They can be stopped at any time, and prune only
//! on a bound that they compute from prices. They count work and not time, so
//! they take the same path on every machine.

pub(super) mod best;
pub(super) mod move_search;
