//! How large an input may be. Every way in checks these before it takes the
//! memory.

use super::InputError;

/// The most nodes.
pub const NODES: usize = 4096;
/// The most demands.
pub const DEMANDS: usize = 2_000_000;
/// The most kinds of module.
pub const MODULES: usize = 16;
/// The most bytes of input, also after a workbook is inflated.
pub const INPUT_BYTES: usize = 256 << 20;
/// The most bytes that a link may inflate to.
pub const LINK_BYTES: usize = 16 << 20;
/// The largest value, capacity, load or cost.
pub const FIGURE: f64 = 1e15;
/// The smallest capacity of an open edge. It keeps every α finite.
pub const LEAST_CAPACITY: f64 = 1e-30;

/// The refusal of more than [`NODES`] nodes.
#[doc(hidden)]
pub fn too_many_nodes(place: impl Into<String>) -> InputError {
    InputError::new(place, "more nodes than the limit of 4,096 nodes")
}

/// The refusal of more than [`DEMANDS`] demands.
#[doc(hidden)]
pub fn too_many_demands(place: impl Into<String>) -> InputError {
    InputError::new(place, "more demands than the limit of 2,000,000 demands")
}

/// The refusal of more than [`MODULES`] kinds of module.
pub(crate) fn too_many_modules(place: impl Into<String>) -> InputError {
    InputError::new(place, "more modules than the limit of 16 kinds")
}

/// Accepts a figure from 0 to [`FIGURE`].
#[doc(hidden)]
pub fn check_figure(value: f64, place: impl FnOnce() -> String) -> Result<(), InputError> {
    let cause = if (0.0..=FIGURE).contains(&value) {
        return Ok(());
    } else if value < 0.0 {
        format!("{value} is negative; it must be 0 or more")
    } else if value > FIGURE {
        format!("{value:e} is above the limit of 1e15 for figures")
    } else {
        "not a number".to_owned()
    };
    Err(InputError::new(place(), cause))
}

/// Accepts 0, which closes an edge, or a figure from [`LEAST_CAPACITY`] to
/// [`FIGURE`].
#[doc(hidden)]
pub fn check_capacity(value: f64, place: impl FnOnce() -> String) -> Result<(), InputError> {
    if value > 0.0 && value < LEAST_CAPACITY {
        let cause = format!(
            "{value:e} is below the limit of 1e-30 for capacities; write 0 to close the edge"
        );
        return Err(InputError::new(place(), cause));
    }
    check_figure(value, place)
}
