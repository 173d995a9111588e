//! Every routing method on one ring.

use crate::methods::{Method, Options, Solution, SolveError, solve};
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
///
/// A method that does not apply is listed with its reason. It costs the sum of
/// the methods.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, Options, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let all = ringroute::methods::compare(&ring, &Options::default());
/// let refused: Vec<_> = all.iter().filter(|one| one.outcome.is_err()).map(|one| one.method).collect();
/// assert_eq!(refused, [ringroute::Method::WilfongWinkler]); // The demands are not equal.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
