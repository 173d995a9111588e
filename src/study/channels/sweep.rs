//! The colouring from left to right, as bars in the order in which they get
//! their channels.

use std::time::Duration;

use serde::Serialize;

use super::chart::{ChannelBar, ChannelChart};
use crate::channels::sweep::sweep;
use crate::formats::grid::Grid;
use crate::methods::SolveError;
use crate::ring::{Instance, Node};
use crate::study::Study;

/// The routing is only there to be coloured, so nobody should wait for it.
const ROUTING_TIME: Duration = Duration::from_secs(1);

#[derive(Debug, Serialize, tsify::Tsify)]
pub(crate) struct Sweep {
    /// Its one translator is where the ring is cut open, and its bars stand in
    /// their turn.
    pub chart: ChannelChart,
    /// The lightpaths on the busiest edge.
    pub load: usize,
}

impl Sweep {
    /// As if nothing were lit, and a fibre had any number of channels.
    pub fn new(ring: &Instance, rate: f64, cut: Node) -> Result<Self, SolveError> {
        let swept = sweep(ring, rate, cut, ROUTING_TIME)?;
        let channels: Vec<u32> = (1..=swept.count as u32).collect();
        let mut chart = ChannelChart::empty(ring, &[cut], &channels, Grid::NUMBERS);
        for stroke in swept.steps {
            let bar = |&span| ChannelBar::new(stroke.demand, stroke.lightpath, span, stroke.colour);
            chart.bars.extend(stroke.spans.iter().map(bar));
        }
        Ok(Self {
            chart,
            load: swept.load,
        })
    }
}

impl Study<'_> {
    pub(crate) fn sweep(&self, cut: Node) -> Result<Sweep, SolveError> {
        let ring = self.ring_for("wdm")?;
        Sweep::new(ring, self.document.optical_layer(ring)?.rate, cut)
    }
}
