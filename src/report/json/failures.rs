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
    /// The failures of a ring's sites, worst first.
    pub sites: Vec<FailureRecord>,
}

/// One failure.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FailureRecord {
    /// For a cut, the link, as `Caen – Dijon`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cut: Option<String>,
    /// For a site's failure, the site.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub down: Option<String>,
    /// Null when some traffic is left without a path.
    #[cfg_attr(feature = "wasm", tsify(type = "number | null"))]
    pub alpha: Option<f64>,
    /// α of the traffic that is left.
    pub alpha_rest: f64,
    /// The demands that are lost, counted from 0.
    pub lost: Vec<usize>,
    /// Those that are not lost, though their side in service is broken.
    pub switched: Vec<usize>,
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
            let [lost, switched] = study.victims(failure);
            let name = Some(&failure.name);
            FailureRecord {
                cut: name.filter(|_| failure.site.is_none()).cloned(),
                down: name.filter(|_| failure.site.is_some()).cloned(),
                lost,
                switched,
                alpha: survival.map(|survival| survival.alpha),
                alpha_rest: failure.rest.alpha,
                bottleneck: bottleneck.map(|edge| study.network().edge_name(edge)),
                unroutable: failure.outcome.as_ref().err().map(ToString::to_string),
            }
        };
        Self {
            failures: failures.cuts.iter().map(record).collect(),
            sites: failures.sites.iter().map(record).collect(),
        }
    }
}
