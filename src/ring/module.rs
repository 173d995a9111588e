//! The units in which capacity is sold.

/// Capacity that is bought for a link, in any whole number, and is added to
/// both of its edges.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Module {
    /// What one adds to each edge.
    pub capacity: f64,
    /// What one costs on a link whose two widening costs have the mean 1.
    pub cost: f64,
}

impl Module {
    /// A module of this capacity and cost.
    pub fn new(capacity: f64, cost: f64) -> Self {
        Self { capacity, cost }
    }

    /// Its cost for each unit of capacity.
    pub(crate) fn rate(&self) -> f64 {
        self.cost / self.capacity
    }
}
