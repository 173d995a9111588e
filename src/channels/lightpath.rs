//! What a channel plan is asked for, and what it is made of.

use crate::ring::{Direction, Node};

/// The channels of one lightpath, numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lightpath {
    /// One channel from end to end.
    Through(u32),
    /// A channel for each link, from the demand's source on. It changes only at
    /// translators.
    Translated(Vec<u32>),
}

impl Lightpath {
    /// The lightpath with these channels on its links, in its shortest form.
    pub fn by_link(channels: Vec<u32>) -> Self {
        match channels.first() {
            Some(&first) if channels.iter().all(|&channel| channel == first) => {
                Self::Through(first)
            }
            _ => Self::Translated(channels),
        }
    }

    /// Its one channel, or that of each link.
    pub fn channels(&self) -> &[u32] {
        match self {
            Self::Through(channel) => std::slice::from_ref(channel),
            Self::Translated(channels) => channels,
        }
    }

    /// Its channel after so many links.
    pub(crate) fn on(&self, hop: usize) -> u32 {
        match self {
            Self::Through(channel) => *channel,
            Self::Translated(channels) => channels[hop],
        }
    }
}

/// A ring's optical layer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Wdm {
    /// The traffic that one channel carries; 1 by default.
    pub rate: f64,
    /// The channels of a fibre; by default there is no limit.
    pub channels: Option<u32>,
    /// The nodes at which a lightpath may change channel.
    pub translators: Vec<Node>,
    /// For each demand the lightpaths that are lit, on its side in service.
    /// Demands past its end have none.
    pub lit: Vec<Vec<Lightpath>>,
}

impl Default for Wdm {
    fn default() -> Self {
        Self {
            rate: 1.0,
            channels: None,
            translators: Vec::new(),
            lit: Vec::new(),
        }
    }
}

impl Wdm {
    /// The lightpaths that so much traffic needs: `⌈traffic / rate⌉`.
    pub fn lightpaths_for(&self, traffic: f64) -> usize {
        let whole = (traffic / self.rate).floor();
        // Growth may leave 1,100 Gb/s a rounding error above 11 channels of 100.
        let is_enough = traffic == 0.0 || crate::ring::fits(traffic / (whole * self.rate));
        (whole as usize).saturating_add(usize::from(!is_enough))
    }

    pub(crate) fn lit_of(&self, demand: usize) -> &[Lightpath] {
        self.lit.get(demand).map_or(&[], Vec::as_slice)
    }
}

/// A side and channels for each demand.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Assignment {
    /// Each demand's side. That of a 1+1 demand is the one that it is received
    /// from.
    pub routes: Vec<Direction>,
    /// Each demand's lightpaths, the lit ones first.
    pub lightpaths: Vec<Vec<Lightpath>>,
}

impl Assignment {
    /// These lightpaths, on these sides.
    pub fn new(routes: Vec<Direction>, lightpaths: Vec<Vec<Lightpath>>) -> Self {
        Self { routes, lightpaths }
    }

    /// The channels that are in use, in ascending order.
    pub fn channels(&self) -> Vec<u32> {
        distinct_channels(&self.lightpaths)
    }
}

pub(crate) fn distinct_channels(lightpaths: &[Vec<Lightpath>]) -> Vec<u32> {
    let all = lightpaths.iter().flatten().flat_map(Lightpath::channels);
    let mut channels: Vec<u32> = all.copied().collect();
    channels.sort_unstable();
    channels.dedup();
    channels
}
