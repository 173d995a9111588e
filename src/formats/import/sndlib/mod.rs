//! SNDlib networks and measured matrices, in the native form and as XML.

mod native;
mod xml;

use super::links::{Link, Links};
use super::text::opening;
use super::traffic::Traffic;
use super::{Context, ImportError, Result};
use crate::formats::figure::Unit;
use crate::formats::json::excerpt;
use crate::ring::{Demand, Node, limits};

pub fn is_sndlib(text: &str) -> bool {
    is_xml(text) || native::is_native(opening(text))
}

/// A tag alone may be a node's name in a table, so it takes a declaration or a known root.
fn is_xml(text: &str) -> bool {
    let start = text.trim_start();
    start.starts_with('<')
        && ["<?xml", "<!", "<network", "<html", "xmlns"].iter().any(|m| opening(start).contains(m))
}

pub fn read(text: &str, traffic: &mut Traffic, context: &mut Context) -> Result<()> {
    let mut network = Network { traffic, links: Vec::new() };
    if is_xml(text) { xml::read(text, &mut network) } else { native::read(text, &mut network) }?;
    let links = network.links;
    if traffic.names.nodes().len() == 0 {
        return Err(ImportError::new("", "this SNDlib file lists no nodes"));
    }
    if traffic.demands.is_empty() {
        context.warnings.push("the file has no demands".to_owned());
    }
    traffic.links = Some(Links { rows: links, binding: false });
    Ok(())
}

fn not_a_network(kind: &str) -> ImportError {
    ImportError::new(
        "",
        format!("this is an SNDlib {} file, not a network; open the network file", kind.escape_debug()),
    )
}

/// What both forms fill in. `place` gives the line of the record at hand.
struct Network<'a> {
    traffic: &'a mut Traffic,
    links: Vec<Link>,
}

type Place<'a> = &'a dyn Fn() -> String;

impl Network<'_> {
    fn set_unit(&mut self, unit: &str) {
        self.traffic.unit = Unit::parse(unit).map(|unit| unit.label);
    }

    fn node(&mut self, name: &str, coordinates: Option<[&str; 2]>, place: Place) -> Result<()> {
        let known = self.traffic.names.nodes().len();
        let node = self.traffic.names.node(name, place)?;
        if node.index() < known {
            let error = ImportError::new(place(), format!("the node {} is listed twice", excerpt(name)));
            let is_respelt = self.traffic.names.name(node) != name;
            return Err(if is_respelt { error.settled_by(super::ImportOption::ExactNames) } else { error });
        }
        if let Some([x, y]) = coordinates {
            let point = (number(x, "coordinate", place)?, number(y, "coordinate", place)?);
            self.traffic.coordinates.insert(node, point);
        }
        Ok(())
    }

    /// An installed capacity of 0 means that none is installed yet, not that the link is cut.
    fn link(&mut self, [from, to]: [&str; 2], capacity: Option<&str>, place: Place) -> Result<()> {
        let capacity = capacity.map_or(Ok(0.0), |capacity| number(capacity, "capacity", place))?;
        limits::check_capacity(capacity, place)?;
        let (from, to) = (self.end(from, place)?, self.end(to, place)?);
        // More links than a ring has edges already show that there is no ring.
        if self.links.len() <= 2 * limits::NODES {
            self.links.push(Link {
                from,
                to,
                capacity: (capacity > 0.0).then_some(capacity),
                base_load: None,
                cost: None,
            });
        }
        Ok(())
    }

    fn demand(&mut self, [from, to]: [&str; 2], routing_unit: &str, value: &str, place: Place) -> Result<()> {
        let (unit, value) =
            (number(routing_unit, "routing unit", place)?, number(value, "demand value", place)?);
        limits::check_figure(unit, place)?;
        let demand = Demand::new(self.end(from, place)?, self.end(to, place)?, unit * value);
        self.traffic.add(demand, None, place)
    }

    fn end(&mut self, name: &str, place: Place) -> Result<Node> {
        let known = self.traffic.names.nodes().len();
        let node = self.traffic.names.node(name, place)?;
        if node.index() == known {
            return Err(ImportError::new(place(), format!("there is no node named {}", excerpt(name))));
        }
        Ok(node)
    }
}

fn number(text: &str, what: &str, place: Place) -> Result<f64> {
    let value =
        text.trim().parse::<f64>().ok().filter(|_| text.contains(|letter: char| letter.is_ascii_digit()));
    value.ok_or_else(|| {
        let advice =
            if text.contains(',') { "; SNDlib has a decimal point and no thousands marks" } else { "" };
        ImportError::new(place(), format!("the {what} {} is not a number{advice}", excerpt(text)))
    })
}
