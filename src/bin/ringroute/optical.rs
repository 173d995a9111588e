//! The flags that set the optical layer of any input.

use clap::Args;
use ringroute::formats::document::Document;

use crate::print::tell;

#[derive(Args)]
#[command(next_help_heading = "Channels of a WDM ring")]
pub struct Optical {
    /// The traffic that one channel carries, in the ring's unit [default: the
    /// file's, else 1]
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    rate: Option<f64>,
    /// The channels of a fibre [default: the file's, else no limit]
    #[arg(long, value_name = "N")]
    channels: Option<u32>,
    /// A node at which lightpaths may change channel; may be given more than
    /// once
    #[arg(long, value_name = "NODE")]
    translator: Vec<String>,
    /// Label channel 1 as this channel of the ITU 100 GHz grid; 21 is C21, at
    /// 192.1 THz
    #[arg(long, value_name = "N")]
    itu: Option<u32>,
}

impl Optical {
    /// Sets the keys of the document's `wdm`, and says when that takes a
    /// translator away.
    pub fn set(&self, document: &mut Document) {
        let has_figure = self.rate.is_some() || self.channels.is_some() || self.itu.is_some();
        if !has_figure && self.translator.is_empty() {
            return;
        }

        let wdm = document.wdm.get_or_insert_default();
        wdm.rate = self.rate.or(wdm.rate);
        wdm.channels = self.channels.or(wdm.channels);
        wdm.itu = self.itu.or(wdm.itu);
        if self.translator.is_empty() {
            return;
        }

        let replaced = wdm.translators.replace(self.translator.clone());
        for node in replaced.iter().flatten() {
            if !self.translator.contains(node) {
                tell(
                    "note",
                    &format!("the flags replace the file's translator at {node}"),
                );
            }
        }
    }
}
