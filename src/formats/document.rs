//! The wire form of an instance, `ringroute/1` to `ringroute/3`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::bounded::{self, Entry};
pub use super::edge_figures::{EdgeFigures, Figures};
pub use super::optical::{LightpathRecord, WdmRecord};
use crate::ring::{Direction, InputError, limits};

/// The format of a document that uses no key of [`FORMAT_2`].
pub const FORMAT: &str = "ringroute/1";
/// The format of a document with `growth`, `cut`, `duplex`, `modules` or a
/// demand's `route`, which an older release would misread.
pub const FORMAT_2: &str = "ringroute/2";
/// The format of a document with a rule, with a site that is down, or with
/// channels.
pub const FORMAT_3: &str = "ringroute/3";

/// An instance as files, links and the page hold it: a ring, or a cycle of
/// circuits.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename = "RingDocument")]
#[non_exhaustive]
pub struct Document {
    /// `ringroute/1`, `ringroute/2` or `ringroute/3`. The keys are honoured
    /// whatever it says.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub format: Option<String>,
    /// What people call it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// A sentence or two about it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The unit of traffic and capacity, such as `Gb/s`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// A ring's nodes, in forward order.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "bounded::optional_list"
    )]
    pub nodes: Option<Vec<String>>,
    /// A ring's capacities.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub capacity: Option<EdgeFigures>,
    /// Load that is present whatever the routing; 0 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_load: Option<EdgeFigures>,
    /// The cost of a unit of added capacity; 1 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub widening_cost: Option<EdgeFigures>,
    /// A ring's lengths in km: one for all links, or one for each.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<Figures>,
    /// A cycle's circuits, in place of `nodes` and `capacity`.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "bounded::optional_list"
    )]
    pub circuits: Option<Vec<CircuitRecord>>,
    /// Whether each demand is a two-way circuit, which loads both edges of each
    /// link on its side.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub duplex: Option<bool>,
    /// What network design can buy for a link; by default any amount for any
    /// edge.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "bounded::optional_list"
    )]
    pub modules: Option<Vec<ModuleRecord>>,
    /// Sites, each with the one that takes over its demands when it is down.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, string>"))]
    pub backup: Option<BTreeMap<String, String>>,
    /// The blocked link of each instance of an Ethernet ring, by its two nodes.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "bounded::optional_list"
    )]
    pub blocked: Option<Vec<(String, String)>>,
    /// The optical layer of a WDM ring.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub wdm: Option<WdmRecord>,
    /// A what-if: a factor on every demand's value, but not on base loads; 1 by
    /// default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub growth: Option<f64>,
    /// A what-if: the links that are down, each by its two nodes. For circuits,
    /// the edges.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "bounded::optional_list"
    )]
    pub cut: Option<Vec<(String, String)>>,
    /// A what-if: the sites that are down.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "bounded::optional_list"
    )]
    pub down: Option<Vec<String>>,
    /// The demands.
    #[serde(deserialize_with = "bounded::list")]
    pub demands: Vec<DemandRecord>,
}

impl Document {
    /// One link's purchase in words, such as `2 × 100G + 1 × 10G`, from a count
    /// for each module.
    #[doc(hidden)]
    pub fn purchase_name(&self, counts: &[u64]) -> String {
        let bought = counts.iter().enumerate().filter(|&(_, &count)| count > 0);
        let named = bought.map(|(module, count)| format!("{count} × {}", self.module_name(module)));
        named.collect::<Vec<_>>().join(" + ")
    }

    /// What people call a module: its name, or else its capacity.
    pub(crate) fn module_name(&self, module: usize) -> String {
        let record = self.modules.iter().flatten().nth(module);
        record.map_or_else(String::new, |record| match &record.name {
            Some(name) => crate::words::name(name).into_owned(),
            None => record.capacity.to_string(),
        })
    }

    /// All but the demands, which are nearly all of a document's size.
    #[cfg(feature = "import")]
    pub(crate) fn without_demands(&self) -> Self {
        Self {
            demands: Vec::new(),
            ..self.clone()
        }
    }

    /// The format that its keys call for.
    pub(crate) fn least_format(&self) -> &'static str {
        let has_routes = self.demands.iter().any(|demand| demand.route.is_some());
        let has_what_ifs = self.growth.is_some() || self.cut.is_some();
        if self.first_rule().is_some() || self.has_channels() {
            FORMAT_3
        } else if has_what_ifs || has_routes || self.duplex.is_some() || self.modules.is_some() {
            FORMAT_2
        } else {
            FORMAT
        }
    }

    /// The document with `format` naming that format. Format 1 may go unnamed,
    /// unless `always`.
    pub(crate) fn labelled(&self, always: bool) -> Cow<'_, Self> {
        let format = self.least_format();
        match self.format.as_deref() {
            Some(label) if label == format => Cow::Borrowed(self),
            None if format == FORMAT && !always => Cow::Borrowed(self),
            _ => Cow::Owned(Self {
                format: Some(format.to_owned()),
                ..self.clone()
            }),
        }
    }
}

/// A direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Route {
    /// Clockwise.
    Forward,
    /// Counter-clockwise.
    Backward,
}

/// A demand's protection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ProtectionName {
    /// After a failure it takes the side that is left.
    Reroute,
    /// It stays on its side in service, and is lost if that is broken.
    None,
    /// It loads both sides all the time.
    #[serde(rename = "1+1")]
    OnePlusOne,
}

impl ProtectionName {
    /// As a file writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reroute => "reroute",
            Self::None => "none",
            Self::OnePlusOne => "1+1",
        }
    }
}

/// A demand between named nodes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DemandRecord {
    /// Its source.
    pub from: String,
    /// Its target.
    pub to: String,
    /// How much traffic.
    pub value: f64,
    /// The direction that it must take.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pin: Option<Route>,
    /// The way that it goes today. It binds nothing, unlike a pin.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub route: Option<Route>,
    /// What becomes of it when its side fails; it is rerouted by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub protection: Option<ProtectionName>,
    /// The longest side that it may take, in km.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_length: Option<f64>,
    /// Its lightpaths that are lit today, on its side in service.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channels: Option<Vec<LightpathRecord>>,
    /// The part sent forward by a given start.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
    /// What people call it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

/// Capacity that is sold for a whole link.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ModuleRecord {
    /// What people call it, such as `100G`; its capacity by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What one adds to each of the link's edges.
    pub capacity: f64,
    /// What one costs, before the mean of the link's two widening costs
    /// multiplies it.
    pub cost: f64,
}

/// A one-way circuit. Entry `i` of a list belongs to the edge that leaves node
/// `i`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CircuitRecord {
    /// Its nodes, in the direction of travel.
    #[serde(deserialize_with = "bounded::list")]
    pub nodes: Vec<String>,
    /// Its edges' capacities.
    pub capacity: Figures,
    /// Its edges' base loads; the document's single number by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub base_load: Option<Figures>,
    /// Its edges' widening costs; the document's single number by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub widening_cost: Option<Figures>,
}

impl Entry for DemandRecord {
    const MOST: usize = limits::DEMANDS;

    fn refusal() -> InputError {
        limits::too_many_demands("")
    }
}

impl Entry for ModuleRecord {
    const MOST: usize = limits::MODULES;

    fn refusal() -> InputError {
        limits::too_many_modules("")
    }
}

impl Entry for CircuitRecord {
    /// A node may lie on two circuits.
    const MOST: usize = 2 * limits::NODES;

    fn weight(&self) -> usize {
        let lists = [
            Some(&self.capacity),
            self.base_load.as_ref(),
            self.widening_cost.as_ref(),
        ];
        let length = |figures: &Figures| {
            if let Figures::Each(list) = figures {
                list.len()
            } else {
                1
            }
        };
        lists
            .into_iter()
            .flatten()
            .map(length)
            .fold(self.nodes.len(), usize::max)
    }
}

impl From<Route> for Direction {
    fn from(route: Route) -> Self {
        match route {
            Route::Forward => Self::Forward,
            Route::Backward => Self::Backward,
        }
    }
}

impl From<Direction> for Route {
    fn from(direction: Direction) -> Self {
        match direction {
            Direction::Forward => Self::Forward,
            Direction::Backward => Self::Backward,
        }
    }
}
