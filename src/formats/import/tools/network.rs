//! What the readers of other tools' files fill in: nodes that are declared,
//! then links and demands.

use crate::formats::figure::Unit;
use crate::formats::import::context::Context;
use crate::formats::import::links::{LinkRow, Links};
use crate::formats::import::options::ImportOption;
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::traffic::{Amount, Entry, Traffic};
use crate::formats::json::excerpt;
use crate::ring::{Node, limits};

pub fn not_a_network(kind: &str) -> ImportError {
    ImportError::new(
        "",
        format!(
            "this is an SNDlib {} file, not a network; open the network file",
            kind.escape_debug()
        ),
    )
}

pub struct Network<'a> {
    pub traffic: &'a mut Traffic,
    pub links: Links,
    /// What the file has and a ring has not.
    dropped: Vec<&'static str>,
}

/// Gives the line of the record at hand.
pub type Place<'a> = &'a dyn Fn() -> String;

impl<'a> Network<'a> {
    pub fn new(traffic: &'a mut Traffic) -> Self {
        Self {
            traffic,
            links: Links::default(),
            dropped: Vec::new(),
        }
    }

    pub fn leave_out(&mut self, what: &'static str) {
        if !self.dropped.contains(&what) {
            self.dropped.push(what);
        }
    }

    /// Any path limit other than this word is a number of hops.
    pub fn note_hop_limit(&mut self, limit: &str) {
        if !limit.eq_ignore_ascii_case("unlimited") && !limit.is_empty() {
            self.leave_out("hop limits");
        }
    }

    pub fn finish(self, context: &mut Context) -> Result<()> {
        if self.traffic.names.nodes().len() == 0 {
            return Err(ImportError::new("", "this file lists no nodes"));
        }
        if self.traffic.entries.is_empty() {
            context.warnings.push("the file has no demands".to_owned());
        }
        if !self.dropped.is_empty() {
            context.assume(
                None,
                format!("the file's {} are dropped", self.dropped.join(" and ")),
            );
        }
        self.keep_links();
        Ok(())
    }

    /// The links may be any network's, so they need not form a ring.
    pub fn keep_links(self) {
        self.traffic.links = Some(self.links);
    }

    pub fn set_unit(&mut self, unit: &str) {
        self.traffic.unit = Unit::parse(unit);
    }

    pub fn node(&mut self, name: &str, coordinates: Option<[&str; 2]>, place: Place) -> Result<()> {
        let known = self.traffic.names.nodes().len();
        let node = self.traffic.names.node(name, place)?;
        if node.index() < known {
            let error = ImportError::new(
                place(),
                format!("the node {} is listed twice", excerpt(name)),
            );
            let is_respelt = self.traffic.names.name(node) != name;
            return Err(if is_respelt {
                error.settled_by(ImportOption::ExactNames)
            } else {
                error
            });
        }
        if let Some([x, y]) = coordinates {
            let point = (
                number(x, "coordinate", place)?,
                number(y, "coordinate", place)?,
            );
            self.traffic.coordinates.insert(node, point);
        }
        Ok(())
    }

    /// An installed capacity of 0 means that none is installed yet, not that
    /// the link is cut.
    pub fn link(
        &mut self,
        [from, to]: [&str; 2],
        capacity: Option<&str>,
        place: Place,
    ) -> Result<()> {
        let capacity = capacity.map_or(Ok(0.0), |capacity| number(capacity, "capacity", place))?;
        limits::check_capacity(capacity, place)?;
        let mut link = LinkRow::new(self.end(from, place)?, self.end(to, place)?);
        link.capacity = (capacity > 0.0).then(|| Amount::plain(capacity));

        // Far more links than a ring has edges already show that there is no
        // ring.
        if self.links.rows.len() <= 8 * limits::NODES {
            self.links.rows.push(link);
        }
        Ok(())
    }

    pub fn demand(
        &mut self,
        [from, to]: [&str; 2],
        routing_unit: &str,
        value: &str,
        place: Place,
    ) -> Result<()> {
        let unit = number(routing_unit, "routing unit", place)?;
        let value = number(value, "demand value", place)?;
        limits::check_figure(unit, place)?;
        let ends = [self.end(from, place)?, self.end(to, place)?];
        self.traffic
            .add(Entry::new(ends, Amount::plain(unit * value)), place)
    }

    fn end(&mut self, name: &str, place: Place) -> Result<Node> {
        let known = self.traffic.names.nodes().len();
        let node = self.traffic.names.node(name, place)?;
        if node.index() == known {
            return Err(ImportError::new(
                place(),
                format!("there is no node named {}", excerpt(name)),
            ));
        }
        Ok(node)
    }
}

pub fn number(text: &str, what: &str, place: Place) -> Result<f64> {
    let value = text
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|_| text.contains(|letter: char| letter.is_ascii_digit()));
    value.ok_or_else(|| {
        let advice = if text.contains(',') {
            "; the format has a decimal point and no thousands marks"
        } else {
            ""
        };
        ImportError::new(
            place(),
            format!("the {what} {} is not a number{advice}", excerpt(text)),
        )
    })
}
