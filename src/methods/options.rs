//! What to run, and for how long.

use std::time::Duration;

use crate::relax::{Engine, Start};
use crate::ring::InputError;

/// A way to choose the routing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Round, then search until the routing is proved optimal or time is up.
    #[default]
    Best,
    /// Solve the LP, uncross and unsplit. Every load is below `α*·c + 3D/2`.
    Round,
    /// Exact when all the demands that have a choice are equal. Not for network
    /// design.
    WilfongWinkler,
    /// Try the big demands' directions and round the rest. Every load is below
    /// `α_opt·(c + ε·c̄)`.
    Scheme,
}

/// Settings for routing and for network design. Start from [`Options::default`]
/// or [`Options::method`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub method: Method,
    /// The scheme's ε, above 0.
    pub epsilon: f64,
    /// The engine for the first LP.
    pub engine: Engine,
    /// Where rounding starts.
    pub start: Start,
    /// When a search gives up. The first LP and its rounding always run to the
    /// end.
    pub time_limit: Duration,
    /// ρ in network design: the part of each edge kept free, from 0 up to but
    /// not including 1.
    pub robustness: f64,
    /// Whether network design must make the traffic fit after any single link
    /// is cut.
    pub survive: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self::method(Method::Best)
    }
}

impl Options {
    /// The default settings, with this method.
    pub fn method(method: Method) -> Self {
        let time_limit = Duration::from_secs(5);
        Self {
            method,
            epsilon: 0.2,
            engine: Engine::Ring,
            start: Start::Vertex,
            time_limit,
            robustness: 0.0,
            survive: false,
        }
    }

    pub(super) fn check(&self) -> Result<(), InputError> {
        if !(self.epsilon > 0.0 && self.epsilon <= crate::ring::limits::FIGURE) {
            return Err(InputError::new(
                "epsilon",
                format!("{} is not a number above 0, up to 1e15", self.epsilon),
            ));
        }
        if !(0.0..1.0).contains(&self.robustness) {
            let cause = format!(
                "{} is not from 0 up to, but not including, 1",
                self.robustness
            );
            return Err(InputError::new("robustness", cause));
        }
        Ok(())
    }
}
