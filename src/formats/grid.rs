//! What people call a channel: its number, or its place on the ITU 100 GHz
//! grid.

use super::document::Document;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Grid {
    /// The ITU number of channel 1.
    first: Option<u32>,
}

impl Grid {
    /// C0 lies at 190.0 THz, and each channel a tenth of a THz above the one
    /// before.
    pub const TENTHS_AT_C0: u64 = 1900;

    /// Plain numbers.
    pub const NUMBERS: Self = Self { first: None };

    pub fn of(document: &Document) -> Self {
        let first = document.wdm.as_ref().and_then(|wdm| wdm.itu);
        Self { first }
    }

    /// `3`, or `C23`.
    pub fn label(self, channel: u32) -> String {
        match self.itu_number(channel) {
            Some(number) => format!("C{number}"),
            None => channel.to_string(),
        }
    }

    /// The channel that a [`label`](Self::label) or a plain number stands for.
    #[cfg(feature = "import")]
    pub fn channel(self, label: &str) -> Option<u32> {
        let Some(on_grid) = label.strip_prefix(['C', 'c']) else {
            return label.parse().ok();
        };
        let above_first = on_grid.parse::<u32>().ok()?.checked_sub(self.first?)?;
        above_first.checked_add(1)
    }

    /// For a sentence: `channel 3`, or `C23`.
    pub fn name(self, channel: u32) -> String {
        match self.first {
            Some(_) => self.label(channel),
            None => format!("channel {channel}"),
        }
    }

    /// In THz, if the channels are on the grid.
    pub fn frequency(self, channel: u32) -> Option<f64> {
        Some((Self::TENTHS_AT_C0 + self.itu_number(channel)?) as f64 / 10.0)
    }

    fn itu_number(self, channel: u32) -> Option<u64> {
        Some((u64::from(self.first?) + u64::from(channel)).saturating_sub(1))
    }
}
