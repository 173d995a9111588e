//! How a ring is looked at: the question, the state on show, and the baseline.
//! Links carry it.

use serde::{Deserialize, Serialize};

use super::document::Document;
use super::settings::Settings;
use crate::ring::Direction;

/// What the sender was looking at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct View {
    /// The method and its options.
    #[serde(flatten)]
    pub settings: Settings,
    /// Routing by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mode: Option<Mode>,
    /// The player's position.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step: Option<u32>,
    /// The position in the course.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<String>,
    /// The ring that this one is compared with.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Document>,
    /// The routing that the sender saw: a letter for each demand, `f` for
    /// forward, `b` for backward or `-` for neither. It is no part of the
    /// ring.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub routing: Option<String>,
    /// How far that routing is kept. By default it is, unless another is
    /// better.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub keep: Option<Keep>,
    /// The state on show; the method's own by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub show: Option<Show>,
    /// The routing that the baseline had, in the same letters. It is kept
    /// exactly.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline_routing: Option<String>,
    /// The routing of the baseline's design, likewise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub baseline_design: Option<String>,
    /// What became of the baseline's nodes and demands. Without it they are
    /// matched by what they hold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lineage: Option<Lineage>,
    /// The rate and the years that the ring's growth was worked out from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub yearly: Option<Yearly>,
    /// What had to be assumed when the ring was read from a file, for the
    /// report.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub assumptions: Option<Vec<String>>,
    /// The channel plan that the sender saw: for each demand its letter, its
    /// lightpaths and a semicolon, as in `f1, 2;b3>4>4;`. It is kept unless
    /// another is better.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channel_plan: Option<String>,
}

/// The question that is asked of a ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase", rename = "ViewMode")]
#[non_exhaustive]
pub enum Mode {
    /// Which routing keeps α least?
    Route,
    /// Which added capacity is cheapest?
    Design,
    /// Which channel does each lightpath get?
    Channels,
}

/// How far a view's routing is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Keep {
    /// It was carried over an edit. It is kept where it is as good, but a
    /// detour stays only if it is needed.
    IfNeeded,
    /// It is that of a stopped search, and nothing is searched for.
    Exactly,
}

/// A state of the ring. Demands are counted from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "state", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Show {
    /// The routes in service.
    Today,
    /// The method's routing.
    Best,
    /// The routes in service, after the single cut that leaves the ring
    /// fullest.
    WorstCut,
    /// The routes in service, with some moves.
    Plan {
        /// The demands that go the other way.
        moves: Vec<usize>,
    },
    /// A plan after a failure.
    Failure {
        /// The link that fails, by its two nodes.
        cut: (String, String),
        /// The demands that go the other way before it does.
        moves: Vec<usize>,
    },
    /// A plan after a site's failure.
    SiteDown {
        /// The site.
        down: String,
        /// The demands that go the other way before it fails.
        moves: Vec<usize>,
    },
}

/// For each node and each demand, its number in the baseline, or nothing if it
/// is new.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Lineage {
    /// The nodes, in the order in which the ring first names them.
    #[cfg_attr(feature = "wasm", tsify(type = "(number | null)[]"))]
    pub nodes: Vec<Option<usize>>,
    /// The demands.
    #[cfg_attr(feature = "wasm", tsify(type = "(number | null)[]"))]
    pub demands: Vec<Option<usize>>,
}

/// Growth as a rate over years.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Yearly {
    /// In percent a year; below 0 for a decline.
    pub rate: f64,
    /// The number of years.
    pub years: f64,
}

/// The directions that the letters of [`View::routing`] stand for.
pub(crate) fn read_routing(letters: &str) -> impl Iterator<Item = Option<Direction>> + Clone {
    letters.bytes().map(|letter| match letter {
        b'f' => Some(Direction::Forward),
        b'b' => Some(Direction::Backward),
        _ => None,
    })
}

/// The other way round.
pub(crate) fn write_routing(routes: &[Direction]) -> String {
    routes.iter().map(|route| &route.name()[..1]).collect()
}
