//! The wire form of a trace.

use serde::Serialize;

use crate::formats::document::Route;
use crate::round::{Reason, SetOutcome, Step};

/// One thing that a method did. Demands are counted from 0. A reader skips
/// kinds that it does not know.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are those of `Step`")]
pub enum StepRecord {
    /// `inner` sends `amount` more forward, and `outer` as much less.
    Uncross {
        inner: usize,
        outer: usize,
        amount: f64,
    },
    /// In a duplex ring, each of two `demands` sends `amount` more along its
    /// one of the `routes`.
    Separate {
        demands: [usize; 2],
        routes: [Route; 2],
        amount: f64,
    },
    /// All of `demand` takes `route`, which leaves the running sum at `sum`.
    Unsplit {
        demand: usize,
        route: Route,
        sum: f64,
    },
    /// The forward total went from `before` to the whole number `total`, in
    /// demands of value `unit`.
    Flush { unit: f64, before: f64, total: f64 },
    /// The scheme guessed `alpha`, which makes the demands above `threshold`
    /// big.
    Guess {
        #[serde(default, skip_serializing_if = "Option::is_none")]
        alpha: Option<f64>,
        threshold: f64,
        big: Vec<usize>,
        most_long: usize,
    },
    /// The scheme tried these big demands on their `long` paths: `pruned`,
    /// `worse` or `best`.
    TrySet {
        long: Vec<usize>,
        decided: usize,
        score: f64,
        outcome: &'static str,
    },
    /// The demands in `flips` changed direction, which gives `value`; `bound`
    /// is proved.
    Improve {
        flips: Vec<usize>,
        value: f64,
        bound: f64,
        reason: &'static str,
    },
}

impl From<&Step> for StepRecord {
    fn from(step: &Step) -> Self {
        match step.clone() {
            Step::Uncross {
                inner,
                outer,
                amount,
            } => Self::Uncross {
                inner,
                outer,
                amount,
            },
            Step::Separate {
                demands,
                routes,
                amount,
            } => Self::Separate {
                demands,
                routes: routes.map(Route::from),
                amount,
            },
            Step::Unsplit { demand, route, sum } => Self::Unsplit {
                demand,
                route: route.into(),
                sum,
            },
            Step::Flush {
                unit,
                before,
                total,
            } => Self::Flush {
                unit,
                before,
                total,
            },
            Step::Guess {
                alpha,
                threshold,
                big,
                most_long,
            } => Self::Guess {
                alpha,
                threshold,
                big,
                most_long,
            },
            Step::TrySet {
                long,
                decided,
                score,
                outcome,
            } => Self::TrySet {
                long,
                decided,
                score,
                outcome: outcome_name(outcome),
            },
            Step::Improve {
                flips,
                value,
                bound,
                reason,
            } => Self::Improve {
                flips,
                value,
                bound,
                reason: reason_name(reason),
            },
        }
    }
}

fn outcome_name(outcome: SetOutcome) -> &'static str {
    match outcome {
        SetOutcome::Pruned => "pruned",
        SetOutcome::Worse => "worse",
        SetOutcome::Best => "best",
    }
}

fn reason_name(reason: Reason) -> &'static str {
    match reason {
        Reason::ShortestPaths => "shortest-paths",
        Reason::Search => "search",
        Reason::WholeLoads => "whole-loads",
        Reason::Exhausted => "exhausted",
        Reason::Shorten => "shorten",
        Reason::InService => "in-service",
    }
}
