//! The text formats of other tools: those that are read, and those that are
//! refused by name.

pub mod foreign;
mod net2plan;
mod network;
pub mod repetita;
mod sndlib_native;
mod sndlib_xml;

use self::network::Network;
use super::context::Context;
use super::outcome::{Kind, Result};
use super::text::opening;
use super::traffic::Traffic;

/// Reads the text if it is in another tool's format.
pub fn read(text: &str, traffic: &mut Traffic, context: &mut Context) -> Result<Option<Kind>> {
    foreign::check(text)?;
    let mut network = Network::new(traffic);
    let kind = match is_xml(text) {
        true if net2plan::is_design(text) => {
            net2plan::read(text, &mut network, context).map(|()| Kind::Net2plan)
        }
        true => sndlib_xml::read(text, &mut network).map(|()| Kind::Sndlib),
        false if sndlib_native::is_native(opening(text)) => {
            sndlib_native::read(text, &mut network).map(|()| Kind::Sndlib)
        }
        false if repetita::is_demands(text) => {
            repetita::read_demands(text, &mut network).map(|()| Kind::Repetita)
        }
        false if repetita::is_graph(text) => Err(repetita::no_traffic()),
        false => return Ok(None),
    }?;
    network.finish(context)?;
    Ok(Some(kind))
}

/// A tag alone may be a node's name in a table, so it takes a declaration or a
/// known root.
fn is_xml(text: &str) -> bool {
    let start = opening(text.trim_start());
    start.starts_with('<')
        && ["<?xml", "<!", "<network", "xmlns"]
            .iter()
            .any(|mark| start.contains(mark))
}
