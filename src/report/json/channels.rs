//! The wire form of a channel plan.

use serde::Serialize;

use crate::formats::document::{LightpathRecord, Route};
use crate::formats::lightpaths::records;
use crate::study::{Channels, Study};

/// Sides and channels for a WDM ring, and the proof of how few channels there
/// can be.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ChannelsReport {
    /// The fewest channels that were found to carry every demand.
    pub count: usize,
    /// The least number of lightpaths on the busiest edge that was found.
    pub load: usize,
    /// No plan for every demand has fewer channels than this.
    pub lower_bound: usize,
    /// Whether that bound meets `count`.
    pub optimal: bool,
    /// False when the time limit stopped the search.
    pub complete: bool,
    /// Each demand's side; null if it is lost.
    #[cfg_attr(feature = "wasm", tsify(type = "(Route | null)[]"))]
    pub routes: Vec<Option<Route>>,
    /// Each demand's lightpaths. They keep to the fibre's channels.
    pub channels: Vec<Vec<LightpathRecord>>,
    /// If `count` is more than the fibre has: the demands that get no new
    /// lightpaths, counted from 0.
    pub left_out: Vec<usize>,
    /// Then also the nodes at which one more translator was found to be enough.
    pub translator_at: Vec<String>,
    /// The demands that have no path.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lost: Vec<usize>,
    /// The lit demands that a failure has put out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub darkened: Vec<usize>,
}

impl ChannelsReport {
    /// The report of one of this study's channel plans.
    pub fn new(study: &Study, channels: &Channels) -> Self {
        let plan = &channels.plan;
        let mut routes: Vec<_> = plan
            .assignment
            .routes
            .iter()
            .map(|&it| Some(it.into()))
            .collect();
        for &demand in study.lost() {
            routes[demand] = None;
        }

        let name = |&node| study.network().name(node).to_owned();
        Self {
            count: plan.count,
            load: plan.load,
            lower_bound: plan.lower_bound,
            optimal: plan.is_optimal(),
            complete: plan.complete,
            routes,
            channels: plan
                .assignment
                .lightpaths
                .iter()
                .map(|own| records(own))
                .collect(),
            left_out: plan.left_out.clone(),
            translator_at: plan.enough_at.iter().map(name).collect(),
            lost: study.lost().to_vec(),
            darkened: channels.darkened.clone(),
        }
    }
}
