//! Whether traffic fits. Every verdict, purchase and colour goes by this one
//! rule.

/// A figure is read to a part in 10¹⁶, and sums, growth and margins round a few
/// times more. An excess below this part of the capacity is that rounding, and
/// anything above it is traffic.
const ROUNDING: f64 = 1e-14;

/// Whether a ratio of load to capacity, such as α, is at most 1.
///
/// ```
/// use ringroute::ring::fits;
///
/// assert!(fits((0.1 + 0.2) / 0.3));
/// assert!(!fits(10_000_000_005.0 / 1e10));
/// ```
pub fn fits(ratio: f64) -> bool {
    ratio <= 1.0 + ROUNDING
}

/// The capacity that `load` needs beyond what there is: 0 just when it fits.
#[doc(hidden)]
pub fn shortfall(load: f64, capacity: f64) -> f64 {
    if load <= 0.0 || fits(load / capacity.abs()) {
        0.0
    } else {
        load - capacity
    }
}
