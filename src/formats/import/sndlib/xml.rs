//! SNDlib's XML form, read as a stream. Entities that a file defines are never expanded.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::{Network, Place, not_a_network};
use crate::formats::import::{ImportError, Result};
use crate::formats::json::{NESTING, excerpt, too_deep};

/// The elements that hold a record's fields.
const FIELDS: [&str; 8] = ["id", "x", "y", "source", "target", "capacity", "routingunit", "demandvalue"];

pub fn read(text: &str, network: &mut Network) -> Result<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let line = |offset: u64| {
        let before = text.bytes().take(offset as usize);
        format!("line {}", before.filter(|&byte| byte == b'\n').count() + 1)
    };
    let mut walk = Walk::default();
    loop {
        let event = reader.read_event().map_err(|error| invalid(error, &|| line(reader.error_position())))?;
        let place = &|| line(reader.buffer_position());
        match event {
            Event::Start(element) => walk.open(&element, place)?,
            Event::End(_) => walk.close(network, place)?,
            Event::Text(text) => walk.text += &text,
            Event::CData(text) => walk.text += &text,
            Event::GeneralRef(name) => {
                walk.text +=
                    &escape::unescape(&format!("&{};", &*name)).map_err(|error| invalid(error, place))?;
            }
            Event::Eof if walk.path.is_empty() => return Ok(()),
            Event::Eof => return Err(invalid("it ends too early; is the file cut short?", place)),
            _ => {}
        }
    }
}

fn invalid(cause: impl ToString, place: Place) -> ImportError {
    let cause: String = cause.to_string().chars().take(200).collect();
    ImportError::new(place(), format!("not valid XML: {cause}"))
}

#[derive(Default)]
struct Walk {
    /// The open elements, in lower case.
    path: Vec<String>,
    /// The text since the last tag.
    text: String,
    /// The open record's [`FIELDS`].
    fields: [Option<String>; FIELDS.len()],
}

impl Walk {
    fn open(&mut self, element: &BytesStart, place: Place) -> Result<()> {
        let name = element.local_name().as_ref().to_ascii_lowercase();
        match &*name {
            _ if self.path.len() == NESTING => return Err(too_deep(place()).into()),
            "model" | "solution" if self.path.is_empty() => return Err(not_a_network(&name)),
            root if self.path.is_empty() && root != "network" => {
                let cause = format!("this XML is no SNDlib network: its root is {}", excerpt(root));
                return Err(ImportError::new("", cause));
            }
            "link" | "demand" => self.fields = Default::default(),
            "node" => {
                self.fields = Default::default();
                let id = element.try_get_attribute("id").map_err(|error| invalid(error, place))?;
                let id = id.map(|id| id.normalized_value(XmlVersion::Implicit1_0)).transpose();
                self.fields[0] = id.map_err(|error| invalid(error, place))?.map(|id| id.trim().to_owned());
            }
            _ => {}
        }
        self.path.push(name);
        self.text.clear();
        Ok(())
    }

    fn close(&mut self, network: &mut Network, place: Place) -> Result<()> {
        let name = self.path.pop().unwrap_or_default();
        let [id, x, y, source, target, capacity, routing_unit, value] =
            self.fields.each_ref().map(Option::as_deref);
        let missing = |field: &str| ImportError::new(place(), format!("this {name} has no {field}"));
        let ends = || source.zip(target).map(Into::into).ok_or_else(|| missing("source or no target"));
        match (self.path.last().map_or("", String::as_str), &*name) {
            (_, "node") => network.node(id.ok_or_else(|| missing("id"))?, x.zip(y).map(Into::into), place)?,
            (_, "link") => network.link(ends()?, capacity, place)?,
            (_, "demand") => {
                let value = value.ok_or_else(|| missing("demandValue"))?;
                network.demand(ends()?, routing_unit.unwrap_or("1"), value, place)?;
            }
            ("meta", "unit") => network.set_unit(self.text.trim()),
            ("addmodule", _) => {}
            (_, name) => {
                if let Some(index) = FIELDS.iter().position(|&field| field == name) {
                    self.fields[index] = Some(self.text.trim().to_owned());
                }
            }
        }
        Ok(())
    }
}
