//! A channel plan as bars on tracks. The ring, the chart of links by channels
//! and the report all draw these.

use serde::Serialize;

use super::Channels;
use crate::channels::{Cutter, Span};
use crate::formats::grid::Grid;
use crate::ring::{Edge, Instance, Node};
use crate::study::Study;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct ChannelChart {
    pub nodes: Vec<String>,
    pub translators: Vec<usize>,
    /// The links that are closed both ways.
    pub closed: Vec<usize>,
    /// 1 for two-way circuits. Else fibre 0 leads forward and fibre 1 backward.
    pub fibres: usize,
    /// One for each channel in use, in ascending order.
    pub tracks: Vec<Track>,
    pub bars: Vec<ChannelBar>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct Track {
    pub label: String,
    /// In THz.
    pub frequency: Option<f64>,
}

/// A lightpath, or the part of one between translators. It covers `links` links
/// from link `first` on.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct ChannelBar {
    pub demand: usize,
    /// Which of the demand's lightpaths.
    pub lightpath: usize,
    pub fibre: usize,
    pub first: usize,
    pub links: usize,
    pub track: usize,
    pub lit: bool,
}

impl ChannelBar {
    pub fn new(demand: usize, lightpath: usize, span: Span, track: usize) -> Self {
        Self {
            demand,
            lightpath,
            fibre: span.fibre,
            first: span.first,
            links: span.links,
            track,
            lit: false,
        }
    }
}

impl ChannelChart {
    /// With a track for each of these channels, and no bar yet.
    pub fn empty(ring: &Instance, translators: &[Node], channels: &[u32], grid: Grid) -> Self {
        let is_closed = |&link: &usize| {
            let edge = Edge::at(link, ring.n());
            ring.capacity()[edge] == 0.0 && ring.capacity()[edge.twin()] == 0.0
        };
        let track = |&channel: &u32| Track {
            label: grid.label(channel),
            frequency: grid.frequency(channel),
        };
        Self {
            nodes: ring.names().to_vec(),
            translators: translators.iter().map(|node| node.index()).collect(),
            closed: (0..ring.n()).filter(is_closed).collect(),
            fibres: if ring.is_duplex() { 1 } else { 2 },
            tracks: channels.iter().map(track).collect(),
            bars: Vec::new(),
        }
    }
}

impl Study<'_> {
    pub(crate) fn channel_chart(&self, Channels { plan, wdm, .. }: &Channels) -> ChannelChart {
        let ring = self.network.ring();
        let in_use = plan.assignment.channels();
        let mut chart =
            ChannelChart::empty(ring, &wdm.translators, &in_use, Grid::of(self.document));

        let cutter = Cutter::new(ring, &wdm.translators);
        for (demand, own) in plan.assignment.lightpaths.iter().enumerate() {
            if own.is_empty() {
                continue;
            }
            let legs = cutter.legs(demand, plan.assignment.routes[demand]);
            for (place, lightpath) in own.iter().enumerate() {
                let lit = wdm.lit_of(demand).contains(lightpath);
                for leg in &legs {
                    let channel = lightpath.on(leg.hops.start);
                    let track = in_use.partition_point(|&lower| lower < channel);
                    chart.bars.extend(leg.spans.iter().map(|&span| ChannelBar {
                        lit,
                        ..ChannelBar::new(demand, place, span, track)
                    }));
                }
            }
        }
        chart
    }
}
