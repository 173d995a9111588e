//! SNDlib's XML form.

use super::network::{Network, Place, not_a_network};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::xml::{self, Attributes, Piece};
use crate::formats::json::excerpt;

/// The elements that hold a record's fields.
const FIELDS: [&str; 8] = [
    "id",
    "x",
    "y",
    "source",
    "target",
    "capacity",
    "routingunit",
    "demandvalue",
];

pub fn read(text: &str, network: &mut Network) -> Result<()> {
    let mut walk = Parser::default();
    xml::walk_text(text, |piece, place| match piece {
        Piece::Open(name, attributes) => walk.open(name.to_ascii_lowercase(), attributes),
        Piece::Close(_) => walk.close(network, place),
        Piece::Text(text) => {
            walk.text += text;
            Ok(())
        }
    })
}

#[derive(Default)]
struct Parser {
    /// The open elements, in lower case.
    path: Vec<String>,
    /// The text since the last tag.
    text: String,
    /// The open record's [`FIELDS`].
    fields: [Option<String>; FIELDS.len()],
}

impl Parser {
    fn open(&mut self, name: String, attributes: Attributes) -> Result<()> {
        match &*name {
            "model" | "solution" if self.path.is_empty() => return Err(not_a_network(&name)),
            root if self.path.is_empty() && root != "network" => {
                let cause = format!(
                    "this XML is no SNDlib network: its root is {}",
                    excerpt(root)
                );
                return Err(ImportError::new("", cause));
            }
            "link" | "demand" => self.fields = Default::default(),
            "node" => {
                self.fields = Default::default();
                self.fields[0] = attributes.get("id").map(|id| id.trim().to_owned());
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
        let missing =
            |field: &str| ImportError::new(place(), format!("this {name} has no {field}"));
        let ends = || {
            source
                .zip(target)
                .map(Into::into)
                .ok_or_else(|| missing("source or no target"))
        };

        match (self.path.last().map_or("", String::as_str), &*name) {
            (_, "node") => network.node(
                id.ok_or_else(|| missing("id"))?,
                x.zip(y).map(Into::into),
                place,
            )?,
            (_, "link") => network.link(ends()?, capacity, place)?,
            (_, "demand") => {
                let value = value.ok_or_else(|| missing("demandValue"))?;
                network.demand(ends()?, routing_unit.unwrap_or("1"), value, place)?;
            }
            ("meta", "unit") => network.set_unit(self.text.trim()),
            (_, "maxpathlength") => network.note_hop_limit(self.text.trim()),
            (_, "admissiblepath") => network.leave_out("admissible paths"),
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
