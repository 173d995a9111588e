//! Net2Plan's `.n2p` designs and traffic matrices. One layer of a design is
//! read.

use std::collections::{HashMap, HashSet};

use super::network::{Network, Place, number};
use crate::formats::figure::Unit;
use crate::formats::import::context::{Context, quoted};
use crate::formats::import::names::key;
use crate::formats::import::options::ImportOption;
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::traffic::Amount;
use crate::formats::import::xml::{self, Attributes, Piece};
use crate::formats::json::excerpt;

/// The most layers that are told apart.
const LAYERS: usize = 256;

pub fn is_design(text: &str) -> bool {
    text.contains("<network")
        && ["ingressNodeId", "xCoord"]
            .iter()
            .any(|mark| text.contains(mark))
}

pub fn read(text: &str, network: &mut Network, context: &mut Context) -> Result<()> {
    let wanted = choose_layer(text, context)?;
    network.links.are_one_way = true;
    let mut design = N2pFile {
        down: HashSet::new(),
        network,
        names: HashMap::new(),
        capacity_unit: None,
        has_nodes: text.contains("<node"),
    };

    // The first files had no layers, and count as one.
    let mut layers = 0usize;
    xml::walk_text(text, |piece, place| {
        let Piece::Open(element, at) = piece else {
            return Ok(());
        };
        layers += usize::from(element == "layer");
        match element {
            "network" => {
                design.network.traffic.name = at
                    .get("name")
                    .filter(|name| !name.is_empty())
                    .map(Into::into)
            }
            "node" => design.node(at, place)?,
            _ if layers.saturating_sub(1) != wanted => {}
            "layer" => {
                design
                    .network
                    .set_unit(&at.get("demandTrafficUnitsName").unwrap_or_default());
                design.capacity_unit = at
                    .get("linkCapacityUnitsName")
                    .and_then(|unit| Unit::parse(&unit));
            }
            "link" => design.link(at, place)?,
            "demand" | "demandEntry" => design.demand(at, place)?,
            "multicastDemand" => design.network.leave_out("multicast demands"),
            "route" => design.network.leave_out("routes"),
            _ => {}
        }
        Ok(())
    })?;

    // Nodes that were never placed all stand at one point.
    let coordinates = &mut design.network.traffic.coordinates;
    if coordinates
        .values()
        .all(|point| Some(point) == coordinates.values().next())
    {
        coordinates.clear();
    }
    Ok(())
}

struct Layer {
    index: usize,
    label: String,
    is_default: bool,
    has_demands: bool,
}

fn list_layers(text: &str) -> Result<Vec<Layer>> {
    let mut layers: Vec<Layer> = Vec::new();
    xml::walk_text(text, |piece, place| {
        match piece {
            Piece::Open("layer", _) if layers.len() == LAYERS => {
                return Err(ImportError::new(
                    place(),
                    "more layers than the limit of 256",
                ));
            }
            Piece::Open("layer", at) => {
                let index = layers.len();
                let name = at.get("name").filter(|name| !name.is_empty());
                let label = name.map_or_else(|| format!("layer {}", index + 1), Into::into);
                layers.push(Layer {
                    index,
                    label,
                    is_default: at.is_true("isDefaultLayer"),
                    has_demands: false,
                });
            }
            Piece::Open("demand", _) => {
                if let Some(layer) = layers.last_mut() {
                    layer.has_demands = true;
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(layers)
}

/// The layer that the user names, or else the only one with demands, or else
/// the default one.
fn choose_layer(text: &str, context: &mut Context) -> Result<usize> {
    let mut layers = list_layers(text)?;
    layers.retain(|layer| layer.has_demands);

    // The layer that is meant goes first, also among those on offer.
    let wanted = context.options.sheet.as_deref();
    let is_meant =
        |layer: &Layer| wanted.map_or(layer.is_default, |wanted| key(wanted) == key(&layer.label));
    layers.sort_by_key(|layer| !is_meant(layer));
    context.choices.sheets = layers.iter().map(|layer| layer.label.clone()).collect();

    match &layers[..] {
        [] => Ok(0),
        [only] if wanted.is_none() => Ok(only.index),
        [first, others @ ..] if is_meant(first) => {
            if wanted.is_none() {
                let first = excerpt(&first.label);
                let others = quoted(others.iter().map(|layer| &layer.label));
                context.assume(
                    ImportOption::Sheet,
                    format!("the traffic is that of the default layer, {first}; ignored: {others}"),
                );
            }
            Ok(first.index)
        }
        _ => {
            let cause = format!(
                "it is not clear which layer to read; the design has {}",
                quoted(&context.choices.sheets)
            );
            Err(ImportError::new("", cause).settled_by(ImportOption::Sheet))
        }
    }
}

struct N2pFile<'a, 'b> {
    network: &'a mut Network<'b>,
    /// Each node's name, by its id.
    names: HashMap<String, String>,
    /// The names of the nodes that are down.
    down: HashSet<String>,
    capacity_unit: Option<Unit>,
    /// A file of demands alone has none, and numbers them.
    has_nodes: bool,
}

impl N2pFile<'_, '_> {
    /// Names may be empty or repeated, and then take the id.
    fn node(&mut self, at: Attributes, place: Place) -> Result<()> {
        let id = at
            .get("id")
            .map_or_else(|| self.names.len().to_string(), Into::into);
        let name = at.get("name").unwrap_or_default().trim().to_owned();
        let is_free = !name.is_empty() && self.network.traffic.names.find(&name).is_none();
        let name = if is_free {
            name
        } else {
            format!("{name} {id}").trim().to_owned()
        };
        let x = at.get("xCoord");
        let y = at.get("yCoord");
        self.network
            .node(&name, x.as_deref().zip(y.as_deref()).map(Into::into), place)?;
        self.down.extend(is_down(at).then(|| name.clone()));
        self.names.insert(id, name);
        Ok(())
    }

    fn end(&mut self, at: Attributes, attribute: &str, place: Place) -> Result<String> {
        let id = required(at, &[attribute], place)?;
        if !self.has_nodes {
            return self.network.traffic.names.node(&id, place).map(|_| id);
        }
        let unknown = || {
            ImportError::new(
                place(),
                format!("there is no node with the id {}", excerpt(&id)),
            )
        };
        self.names.get(&id).cloned().ok_or_else(unknown)
    }

    fn link(&mut self, at: Attributes, place: Place) -> Result<()> {
        let from = self.end(at, "originNodeId", place)?;
        let to = self.end(at, "destinationNodeId", place)?;
        let capacity = at
            .get("capacity")
            .or_else(|| at.get("linkCapacityInErlangs"));
        let capacity = capacity
            .map(|text| number(&text, "capacity", place))
            .transpose()?;
        let units = self
            .capacity_unit
            .as_ref()
            .zip(self.network.traffic.unit.as_ref());
        let converted = capacity.and_then(|value| {
            units.map_or(Some(value), |(own, common)| own.convert(value, common))
        });
        if converted.is_none() && capacity.is_some() {
            self.network
                .leave_out("capacities, whose unit does not convert to the traffic's,");
        }
        self.network.link(
            [&from, &to],
            converted.map(|value| value.to_string()).as_deref(),
            place,
        )?;

        let is_down = is_down(at) || self.down.contains(&from) || self.down.contains(&to);
        if let Some(link) = self.network.links.rows.last_mut().filter(|_| is_down) {
            link.capacity = Some(Amount::plain(0.0));
            self.network.leave_out("capacities of links that are down");
        }
        Ok(())
    }

    fn demand(&mut self, at: Attributes, place: Place) -> Result<()> {
        let from = self.end(at, "ingressNodeId", place)?;
        let to = self.end(at, "egressNodeId", place)?;
        let value = required(at, &["offeredTraffic", "offeredTrafficInErlangs"], place)?;
        self.network.demand([&from, &to], "1", &value, place)
    }
}

fn is_down(at: Attributes) -> bool {
    at.get("isUp").is_some_and(|state| state == "false")
}

/// An attribute, under any of the names that it has had.
fn required(at: Attributes, names: &[&str], place: Place) -> Result<String> {
    let value = names.iter().find_map(|name| at.get(name)).map(Into::into);
    value.ok_or_else(|| ImportError::new(place(), format!("{} is missing", names[0])))
}
