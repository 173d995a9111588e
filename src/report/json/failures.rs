//! The wire form of failures.

use serde::Serialize;

use crate::study::{Failures, Study};
use crate::whatif::Failure;

/// What each single failure does.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FailuresReport {
    /// The cuts, worst first.
    pub failures: Vec<FailureRecord>,
}

/// One failure.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FailureRecord {
    /// The link, as `Caen – Dijon`.
    pub cut: String,
    /// Null when some traffic is left without a path.
    #[cfg_attr(feature = "wasm", tsify(type = "number | null"))]
    pub alpha: Option<f64>,
    /// α of the traffic that is left.
    pub alpha_rest: f64,
    /// The busiest edge, when no traffic is lost.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bottleneck: Option<String>,
    /// The first traffic that is lost.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unroutable: Option<String>,
}

impl FailuresReport {
    /// The report of this study's failures.
    pub fn new(study: &Study, failures: &Failures) -> Self {
        let record = |failure: &Failure| {
            let survival = failure.outcome.as_ref().ok();
            let bottleneck = survival.and_then(|survival| survival.bottleneck);
            FailureRecord {
                cut: failure.name.clone(),
                alpha: survival.map(|survival| survival.alpha),
                alpha_rest: failure.rest.alpha,
                bottleneck: bottleneck.map(|edge| study.network().edge_name(edge)),
                unroutable: failure.outcome.as_ref().err().map(ToString::to_string),
            }
        };
        Self {
            failures: failures.cuts.iter().map(record).collect(),
        }
    }
}
