//! From a fractional routing to a whole one: uncross, then unsplit.

mod step;

pub use step::{Reason, SetOutcome, Step};
