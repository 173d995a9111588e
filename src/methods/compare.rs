//! Every routing method on one ring.

use super::{Method, Options, Solution, SolveError, solve};
use crate::ring::Instance;

/// One method's result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The method.
    pub method: Method,
    /// What it promises when it runs to the end.
    pub guarantee: &'static str,
    /// Its answer, or why it has none.
    pub outcome: Result<Solution, SolveError>,
}

/// Runs each method with these options, each under its own time limit.
pub fn compare(instance: &Instance, options: &Options) -> Vec<Comparison> {
    let methods = [
        (Method::Round, "load < α*·c + 3D/2"),
        (Method::WilfongWinkler, "exact for equal demands"),
        (Method::Scheme, "load < α_opt·(c + ε·c̄)"),
        (Method::Best, "exact, or the gap that remains"),
    ];
    let run = |(method, guarantee)| Comparison {
        method,
        guarantee,
        outcome: solve(instance, &Options { method, ..*options }),
    };
    methods.into_iter().map(run).collect()
}
