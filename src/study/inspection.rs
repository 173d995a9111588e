//! What there is to say of one demand or one node.

use serde::Serialize;
use tsify::Tsify;

use super::{State, Study, delay};
use crate::circuits::Network;
use crate::explain::by_size;
use crate::ring::{Bond, Direction, Edge, Node, fits, usage};
use crate::words::{count, figure, percent, rounded, some};

/// A demand's two paths in words, and what the other one would do.
#[derive(Debug, Serialize, Tsify)]
pub struct DemandFacts {
    /// The way that it goes, unless it is lost.
    pub path: Option<String>,
    /// Why it is lost, has no choice, or is off its route in service.
    pub reason: Option<String>,
    /// Unless it has just one path.
    pub other: Option<String>,
}

/// What a demand would do on its other path, with all the others where they
/// are.
struct OtherWay {
    /// Of the edges that it would newly take, the fullest, or one that is
    /// closed.
    edge: Edge,
    /// That edge's load, with the demand on it.
    load: f64,
    alpha: f64,
}

#[derive(Debug, Serialize, Tsify)]
pub struct NodeFacts {
    pub sends: f64,
    pub receives: f64,
    /// The traffic that goes through it.
    pub passes: f64,
    /// The demands that start or end at it, the largest first.
    pub demands: Vec<usize>,
}

impl Study<'_> {
    pub(crate) fn demand_facts(&self, state: &State, demand: usize) -> DemandFacts {
        let Some(route) = state.route(demand) else {
            return DemandFacts {
                path: None,
                reason: Some(loss_in_words(&state.network, demand)),
                other: None,
            };
        };

        if state.network.ring().is_local(demand) {
            return DemandFacts {
                path: None,
                reason: Some("Its backup is its other end, so it needs no path.".to_owned()),
                other: None,
            };
        } else if state.network.ring().bond(demand) == Some(Bond::Doubled) {
            return DemandFacts {
                path: Some(path_in_words(state, demand, route)),
                reason: Some(
                    "It is 1+1, so it loads both sides, wherever the links are up.".to_owned(),
                ),
                other: Some(path_in_words(state, demand, route.opposite())),
            };
        }

        let other = other_way(state, demand);
        let describe = |other: &OtherWay| {
            let path = path_in_words(state, demand, route.opposite());
            format!("{path} {}", self.consequence(state, other))
        };
        DemandFacts {
            path: Some(path_in_words(state, demand, route)),
            reason: self.reason(state, demand, other.as_ref()),
            other: other.as_ref().map(describe),
        }
    }

    fn reason(&self, state: &State, demand: usize, other: Option<&OtherWay>) -> Option<String> {
        let usual = self.usual_in_words();
        if state.switched.binary_search(&demand).is_ok() {
            return Some("The failure has switched it to this side.".to_owned());
        } else if self.is_forced_off(demand) {
            return Some(format!(
                "It is off its {usual} because {}.",
                self.why_forced(demand)
            ));
        }

        if let Some(bond) = state
            .network
            .ring()
            .bond(demand)
            .filter(|&bond| bond != Bond::Pin)
        {
            return Some(format!(
                "It has no choice: {}.",
                bond.in_words(state.routes[demand])
            ));
        }

        state.moves.binary_search(&demand).ok()?;
        let other = other?;
        Some(if other.alpha > state.alpha {
            let edge = state.network.shown_label(other.edge);
            format!("It is off its {usual} to relieve {edge}.")
        } else {
            format!(
                "It is off its {usual}, and could go back at no loss. A finished search by the method Best would return it."
            )
        })
    }

    fn consequence(&self, state: &State, other: &OtherWay) -> String {
        let network = &state.network;
        let capacity = state.capacity(other.edge);
        if network.ring().is_cut(other.edge) {
            return format!(
                "That way is shut: {} is cut.",
                network.link_label(other.edge)
            );
        } else if capacity == 0.0 {
            return format!(
                "That way is shut: {} is closed.",
                network.shown_label(other.edge)
            );
        }

        let is_same = fits(other.alpha / state.alpha) && fits(state.alpha / other.alpha);
        let busiest = match (is_same, other.alpha > state.alpha) {
            (true, _) => format!("stay at {}", percent(state.alpha)),
            (false, true) => format!("rise from {}", told_apart(state.alpha, other.alpha)),
            (false, false) => format!("fall from {}", told_apart(state.alpha, other.alpha)),
        };
        format!(
            "It would take {} from {} to {} of {} ({}), and the busiest edge would {busiest}.",
            network.shown_label(other.edge),
            figure(state.loads[other.edge]),
            figure(other.load),
            self.amount(capacity),
            percent(other.load / capacity)
        )
    }
}

fn loss_in_words(network: &Network, demand: usize) -> String {
    let ring = network.ring();
    let record = &ring.demands()[demand];
    let is_down = |site: &Node| ring.rules().is_some_and(|rules| rules.down.contains(site));
    if let Some(site) = [record.from, record.to].into_iter().find(is_down) {
        return format!(
            "It is lost: {} is down, and no backup takes it over.",
            network.node_label(site)
        );
    }
    match record.pin.zip(ring.bond(demand)) {
        Some((side, bond)) if bond != Bond::Doubled => format!(
            "It is lost: its path is broken, and {}.",
            bond.in_words(side)
        ),
        _ => "It is lost: neither side is open.".to_owned(),
    }
}

/// Such as `3 hops, 80 km, 0.392 ms, the long way, by Caen and Dijon.`
fn path_in_words(state: &State, demand: usize, route: Direction) -> String {
    let network = &state.network;
    let stops = network.stops(demand, route);
    let hops = stops.len() - 1;
    let mut text = count(hops, "hop");
    if let Some(km) = state.lengths().side(&network.demands()[demand], route) {
        text += &format!(", {} km, {} ms", figure(km), figure(rounded(delay(km), 3)));
    }
    if hops > network.hop_count(demand, route.opposite()) {
        text += ", the long way";
    }

    let between: Vec<usize> = stops[1..hops].iter().map(|node| node.index()).collect();
    if !between.is_empty() {
        let names = some(&between, &|node| network.node_label(Node(node as u32)));
        text += &format!(", by {names}");
    }
    text + "."
}

/// Two ratios as percentages, with as many digits as it takes to tell them
/// apart.
fn told_apart(from: f64, to: f64) -> String {
    if percent(from) != percent(to) {
        return format!("{} to {}", percent(from), percent(to));
    }
    let written = |digits| [from, to].map(|part| rounded(100.0 * part, digits));
    let mut candidates = (4..16).map(written);
    let [from, to] = candidates
        .find(|[from, to]| from != to)
        .unwrap_or(written(16));
    format!("{from}% to {to}%")
}

fn other_way(state: &State, demand: usize) -> Option<OtherWay> {
    let network = &state.network;
    let ring = network.ring();
    let mut turned = state.routes.clone();
    turned[demand] = turned[demand].opposite();
    let loads = ring.loads(&turned);

    let is_new = |&edge: &Edge| {
        network.carries(edge, demand, turned[demand])
            && !network.carries(edge, demand, state.routes[demand])
    };
    let fullness = |edge: Edge| match ring.capacity()[edge] {
        0.0 => f64::INFINITY,
        capacity => usage(loads[edge], capacity),
    };
    let fuller = |fullest: Edge, edge: Edge| {
        if fullness(edge) > fullness(fullest) {
            edge
        } else {
            fullest
        }
    };
    let edge = network.edges().into_iter().filter(is_new).reduce(fuller)?;
    Some(OtherWay {
        edge,
        load: loads[edge],
        alpha: ring.alpha(&loads),
    })
}

pub fn node(network: &Network, routes: &[Direction], node: Node) -> NodeFacts {
    let demands = network.demands();

    // A 1+1 demand lies on both of its sides, but nothing enters by a cut edge.
    let mut entering = network.edges();
    entering.retain(|&edge| network.ends(edge).1 == node && !network.ring().is_cut(edge));

    // A circuit sends and receives at both of its ends.
    let is_duplex = network.ring().is_duplex();
    let is_end = |index: usize| demands[index].from == node || demands[index].to == node;

    let mut sends = 0.0;
    let mut receives = 0.0;
    let mut passes = 0.0;
    for (index, demand) in demands.iter().enumerate() {
        if is_end(index) {
            if is_duplex || demand.from == node {
                sends += demand.value;
            }
            if is_duplex || demand.to == node {
                receives += demand.value;
            }
        } else if entering
            .iter()
            .any(|&edge| network.carries(edge, index, routes[index]))
        {
            passes += demand.value;
        }
    }

    NodeFacts {
        sends,
        receives,
        passes,
        demands: by_size(network, &is_end),
    }
}
