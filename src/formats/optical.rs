//! The wire form of a ring's optical layer. Only a question about channels
//! checks what it says.

use std::fmt;

use serde::de::{Deserializer, Error, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Serialize};

use super::bounded::{self, Entry};
use super::document::Document;
use crate::channels::{Lightpath, Wdm};
use crate::ring::{InputError, Instance};

/// How a WDM ring carries its traffic.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WdmRecord {
    /// The traffic that one channel carries; 1 by default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    /// The channels of a fibre; by default there is no limit.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channels: Option<u32>,
    /// The nodes at which a lightpath may change channel.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        deserialize_with = "bounded::optional_list"
    )]
    pub translators: Option<Vec<String>>,
    /// Where channel 1 lies on the ITU 100 GHz grid: with 21, people see it as
    /// C21, at 192.1 THz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub itu: Option<u32>,
}

/// The channels of one lightpath, numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum LightpathRecord {
    /// One channel from end to end.
    Through(u32),
    /// A channel for each link, from the demand's source on.
    Translated(Vec<u32>),
}

impl Document {
    /// Whether it has an optical layer, or anything that is lit.
    pub(crate) fn has_channels(&self) -> bool {
        self.wdm.is_some() || self.demands.iter().any(|demand| demand.channels.is_some())
    }

    /// The optical layer as it is stated. Nothing is checked but the
    /// translators' names.
    pub(crate) fn optical_layer(&self, ring: &Instance) -> Result<Wdm, InputError> {
        let record = self.wdm.clone().unwrap_or_default();
        let mut wdm = Wdm::default();
        wdm.rate = record.rate.unwrap_or(wdm.rate);
        wdm.channels = record.channels;

        for (place, name) in record.translators.iter().flatten().enumerate() {
            let unknown = |cause| InputError::new(format!("wdm.translators[{place}]"), cause);
            wdm.translators.push(ring.node(name).map_err(unknown)?);
        }
        wdm.translators.sort_unstable();
        wdm.translators.dedup();

        for demand in &self.demands {
            let lit = demand.channels.iter().flatten();
            wdm.lit.push(lit.map(Lightpath::from).collect());
        }
        Ok(wdm)
    }
}

impl Entry for u32 {}

/// A derived reader would try each shape in turn, and lose the place of a fault
/// inside a list.
impl<'de> Deserialize<'de> for LightpathRecord {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Shapes)
    }
}

struct Shapes;

impl<'de> Visitor<'de> for Shapes {
    type Value = LightpathRecord;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a channel number or a list of them")
    }

    fn visit_u64<E: Error>(self, channel: u64) -> Result<LightpathRecord, E> {
        let too_large = |_| E::invalid_value(Unexpected::Unsigned(channel), &self);
        let channel = u32::try_from(channel).map_err(too_large)?;
        Ok(LightpathRecord::Through(channel))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, entries: A) -> Result<LightpathRecord, A::Error> {
        bounded::entries(entries).map(LightpathRecord::Translated)
    }
}
