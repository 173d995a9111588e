//! Holds lit lightpaths, and whole plans, to the rules. It walks each path, and
//! shares no step with a search.

use super::lightpath::{Assignment, Lightpath, Wdm};
use super::{MOST_CELLS, MOST_LIGHTPATHS};
use crate::ring::{Bond, Direction, Edge, InputError, Instance, limits};
use crate::words::{count, figure, name};

/// What people call a demand and a channel.
pub(crate) struct Names<'a> {
    pub demand: &'a dyn Fn(usize) -> String,
    pub channel: &'a dyn Fn(u32) -> String,
}

pub(crate) struct Verifier<'a> {
    pub ring: &'a Instance,
    pub wdm: &'a Wdm,
    pub names: Names<'a>,
}

impl Verifier<'_> {
    /// Checks the optical layer's figures, its size, and what is lit on these
    /// routes in service.
    pub fn question(&self, today: &[Direction]) -> Result<(), InputError> {
        self.figures()?;
        self.size()?;
        self.lit(today)
    }

    /// Checks only what is lit.
    pub fn lit(&self, today: &[Direction]) -> Result<(), InputError> {
        let place = |demand| format!("demands[{demand}].channels");
        self.lightpaths(today, &self.wdm.lit, &place)
    }

    /// Checks a plan, and gives the demands that it leaves without their new
    /// lightpaths.
    pub fn plan(&self, plan: &Assignment) -> Result<Vec<usize>, InputError> {
        let demands = self.ring.running_demands();
        for (key, given) in [
            ("routes", plan.routes.len()),
            ("channels", plan.lightpaths.len()),
        ] {
            if given != demands.len() {
                let cause = format!("there are {given} for {}", count(demands.len(), "demand"));
                return Err(InputError::new(key, cause));
            }
        }

        let unroutable = |error: crate::ring::Unroutable| InputError::new("routes", error.message);
        let forced = self.ring.forced_routes().map_err(unroutable)?;
        let today = self.ring.routes_in_service().map_err(unroutable)?;
        let mut left_out = Vec::new();
        for (demand, own) in plan.lightpaths.iter().enumerate() {
            let fault = |key: &str, cause: &str| {
                let label = (self.names.demand)(demand);
                InputError::new(format!("{key}[{demand}]"), format!("{label} {cause}"))
            };
            let lit = self.wdm.lit_of(demand);
            let is_held = !lit.is_empty() || forced[demand].is_some();
            let is_doubled = self.ring.bond(demand) == Some(Bond::Doubled);
            if is_held && !is_doubled && !own.is_empty() && plan.routes[demand] != today[demand] {
                let cause = format!("has to go {}", today[demand].name());
                return Err(fault("routes", &cause));
            }
            if !own.starts_with(lit) && !lit.iter().all(|lightpath| own.contains(lightpath)) {
                return Err(fault("channels", "has lost a lightpath that is lit"));
            }

            let needed = self.needed(demand);
            if own.len() < needed && own.len() == lit.len() {
                left_out.push(demand);
            } else if own.len() != needed {
                let cause = format!("has {}, and needs {needed}", count(own.len(), "lightpath"));
                return Err(fault("channels", &cause));
            }
        }

        let place = |demand| format!("channels[{demand}]");
        self.lightpaths(&plan.routes, &plan.lightpaths, &place)?;
        Ok(left_out)
    }

    /// What is lit stays lit, also where the traffic needs less.
    fn needed(&self, demand: usize) -> usize {
        let traffic = self.ring.running_demands()[demand].value;
        let lit = self.wdm.lit_of(demand).len();
        self.wdm.lightpaths_for(traffic).max(lit)
    }

    fn figures(&self) -> Result<(), InputError> {
        let Wdm { rate, channels, .. } = *self.wdm;
        if !(rate > 0.0 && rate <= limits::FIGURE) {
            let cause = format!("{rate} is not a number above 0, up to 1e15");
            return Err(InputError::new("wdm.rate", cause));
        }
        if channels == Some(0) {
            let cause = "a fibre needs at least 1 channel";
            return Err(InputError::new("wdm.channels", cause));
        }

        let mut translators = self.wdm.translators.iter();
        let is_stray = translators.any(|node| node.index() >= self.ring.n())
            || self.wdm.lit.len() > self.ring.demands().len();
        if is_stray {
            let cause = "it names a node or a demand that the ring does not have";
            return Err(InputError::new("wdm", cause));
        }
        Ok(())
    }

    fn size(&self) -> Result<(), InputError> {
        let demands = 0..self.ring.demands().len();
        let total: f64 = demands.map(|demand| self.needed(demand) as f64).sum();
        let most = MOST_LIGHTPATHS.min(MOST_CELLS / self.ring.n());
        if total <= most as f64 {
            return Ok(());
        }

        let scope = match most {
            MOST_LIGHTPATHS => String::new(),
            _ => format!(" on {}", count(self.ring.n(), "node")),
        };
        let cause = format!(
            "at a rate of {} for each channel, the demands need more than the limit of {}{scope}",
            figure(self.wdm.rate),
            count(most, "lightpath"),
        );
        Err(InputError::new("wdm.rate", cause))
    }

    /// Each lightpath by itself, and then that no two meet.
    fn lightpaths(
        &self,
        routes: &[Direction],
        lightpaths: &[Vec<Lightpath>],
        place: &dyn Fn(usize) -> String,
    ) -> Result<(), InputError> {
        let n = self.ring.n();
        let mut on_edges: Vec<Vec<(u32, usize)>> = vec![Vec::new(); 2 * n];
        for (demand, own) in lightpaths.iter().enumerate() {
            for lightpath in own {
                if let Some(cause) = self.flaw(demand, routes[demand], lightpath) {
                    let label = (self.names.demand)(demand);
                    return Err(InputError::new(place(demand), format!("{label} {cause}")));
                }
                for (edge, channel) in self.held(demand, routes[demand], lightpath) {
                    on_edges[edge.index(n)].push((channel, demand));
                }
            }
        }

        for (edge, held) in on_edges.iter_mut().enumerate() {
            held.sort_unstable();
            if let Some(pair) = held.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                let (channel, first) = pair[0];
                let (_, second) = pair[1];
                let cause = self.clash(first, second, channel, Edge::at(edge, n));
                return Err(InputError::new(place(second), cause));
            }
        }
        Ok(())
    }

    /// What is wrong with one lightpath, to follow its demand's name.
    pub fn flaw(&self, demand: usize, side: Direction, lightpath: &Lightpath) -> Option<String> {
        let channels = lightpath.channels();
        if channels.contains(&0) {
            return Some("has channel 0, but channels are numbered from 1".to_owned());
        }
        let most = self.wdm.channels.unwrap_or(u32::MAX);
        if let Some(&beyond) = channels.iter().find(|&&channel| channel > most) {
            let fibre = count(most as usize, "channel");
            let channel = (self.names.channel)(beyond);
            return Some(format!("is on {channel}, beyond the fibre's {fibre}"));
        }
        if let Lightpath::Through(_) = lightpath {
            return None;
        }

        let n = self.ring.n();
        let running = &self.ring.running_demands()[demand];
        if channels.len() != running.length(side, n) {
            return Some(format!(
                "lists {} for the {} of its {} side",
                count(channels.len(), "channel"),
                count(running.length(side, n), "link"),
                side.name(),
            ));
        }

        for (edge, pair) in running.path(side, n).zip(channels.windows(2)) {
            let (_, node) = edge.ends(n);
            let obstacle = if pair[0] == pair[1] {
                continue;
            } else if self.ring.bond(demand) == Some(Bond::Doubled) {
                "but a 1+1 lightpath holds one channel on both sides"
            } else if !self.wdm.translators.contains(&node) {
                "which has no translator"
            } else {
                continue;
            };
            let [before, after] = [pair[0], pair[1]].map(self.names.channel);
            let node = name(self.ring.name(node));
            return Some(format!(
                "changes from {before} to {after} at {node}, {obstacle}"
            ));
        }
        None
    }

    /// Each edge that a lightpath holds, with its channel. A forward edge
    /// stands for its duplex link.
    pub fn held(&self, demand: usize, side: Direction, lightpath: &Lightpath) -> Vec<(Edge, u32)> {
        let n = self.ring.n();
        let running = &self.ring.running_demands()[demand];
        let own_side = running.path(side, n).enumerate();
        let mut held: Vec<_> = own_side
            .map(|(hop, edge)| (edge, lightpath.on(hop)))
            .collect();

        if self.ring.bond(demand) == Some(Bond::Doubled) {
            let other_side = running.path(side.opposite(), n);
            held.extend(other_side.map(|edge| (edge, lightpath.on(0))));
            held.retain(|&(edge, _)| self.ring.capacity()[edge] > 0.0);
        }
        if self.ring.is_duplex() {
            for (edge, _) in &mut held {
                edge.direction = Direction::Forward;
            }
        }
        held
    }

    fn clash(&self, first: usize, second: usize, channel: u32, edge: Edge) -> String {
        let (from, to) = edge.ends(self.ring.n());
        let [from, to] = [from, to].map(|node| name(self.ring.name(node)));
        let joint = if self.ring.is_duplex() { '–' } else { '→' };
        let channel = (self.names.channel)(channel);

        let [one, other] = [first, second].map(self.names.demand);
        if first == second {
            format!("{one} is on {channel} twice, on the link {from} {joint} {to}")
        } else {
            format!("{one} and {other} are both on {channel}, on the link {from} {joint} {to}")
        }
    }
}
