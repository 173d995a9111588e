//! What the paper's methods and the searches have in common.
//!
//! | module | says |
//! |---|---|
//! | [`goal`] | what is minimised: α, or a cost |
//! | [`progress`] | the answer so far, and whether a method may go on |
//! | [`units`], [`ladder`] | which values a routing of whole demands can have |
//! | [`whole_units`] | which of those no routing reaches |
//! | [`order`], [`purchase`] | what to buy for given loads |

pub(super) mod goal;
pub(super) mod ladder;
pub(super) mod order;
pub(super) mod progress;
pub(super) mod purchase;
pub(super) mod units;
pub(super) mod whole_units;
