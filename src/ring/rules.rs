//! The rules by which a real ring is run: protection, lengths, backup sites and
//! Ethernet blocks.

use super::{Demand, Direction, Edge, InputError, Instance, Node, PerEdge, fits, limits};

/// What becomes of a demand when its side fails.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Protection {
    /// It takes the side that is left.
    #[default]
    Reroute,
    /// It stays on its side in service, and is lost.
    None,
    /// 1+1: it is sent on both sides all the time.
    OnePlusOne,
}

/// The rules of one demand.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DemandRules {
    /// What a failure does to it.
    pub protection: Protection,
    /// The longest side that it may take, in km.
    pub max_length: Option<f64>,
}

/// A ring's rules. None of them is known to a method: [`Instance::with_rules`]
/// lowers them to pins and base load.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// Each link's length in km.
    pub length: Option<Vec<f64>>,
    /// Those of each demand, in order. Demands past its end have none.
    pub demands: Vec<DemandRules>,
    /// Sites, each with the one that takes over its demands when it is down.
    pub backup: Vec<(Node, Node)>,
    /// The blocked link of each instance of an Ethernet ring.
    pub blocked: Vec<usize>,
    /// A what-if: the sites that are down.
    pub down: Vec<Node>,
}

/// The rule that leaves a demand no choice of side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bond {
    Pin,
    Length,
    Block,
    Unprotected,
    /// It is 1+1, and so takes both.
    Doubled,
}

impl Bond {
    /// Whether it still holds a demand to one side once something has failed.
    pub(crate) fn outlasts_failure(self) -> bool {
        match self {
            Self::Pin | Self::Length | Self::Unprotected => true,
            Self::Block | Self::Doubled => false,
        }
    }

    /// Whether the side that it forces is simply how the ring is run, where no
    /// route in service says otherwise. If not, taking that side is a move.
    pub(crate) fn is_as_run(self) -> bool {
        match self {
            Self::Length | Self::Block => true,
            Self::Pin | Self::Unprotected | Self::Doubled => false,
        }
    }

    /// Why a demand takes this side, to follow the word "because".
    pub(crate) fn in_words(self, side: Direction) -> String {
        let other = side.opposite().name();
        let side = side.name();
        match self {
            Self::Pin => format!("it is pinned {side}"),
            Self::Length => format!("its {other} side is longer than its limit"),
            Self::Block => format!("its {other} side is blocked"),
            Self::Unprotected => format!("it is unprotected, so it stays {side}"),
            Self::Doubled => "it is 1+1, so it takes both sides".to_owned(),
        }
    }
}

impl Rules {
    pub(crate) fn of(&self, demand: usize) -> DemandRules {
        self.demands.get(demand).copied().unwrap_or_default()
    }

    pub(crate) fn backup_of(&self, site: Node) -> Option<Node> {
        let pair = self.backup.iter().find(|&&(own, _)| own == site);
        pair.map(|&(_, backup)| backup)
    }

    /// The first instance whose block a side avoids.
    pub(crate) fn instance_for(&self, demand: &Demand, side: Direction, n: usize) -> Option<usize> {
        let avoids = |&link: &usize| {
            !demand.uses(
                Edge {
                    link,
                    direction: side,
                },
                n,
            )
        };
        self.blocked.iter().position(avoids)
    }

    /// Checks what can be told without looking at a demand's sides.
    pub(super) fn check(&self, ring: &Instance) -> Result<(), InputError> {
        let n = ring.n();
        if let Some(lengths) = &self.length {
            if lengths.len() != n {
                let cause = format!("{} lengths for {n} links", lengths.len());
                return Err(InputError::new("length", cause));
            }
            for (link, &length) in lengths.iter().enumerate() {
                limits::check_figure(length, || format!("length[{link}]"))?;
            }
        }

        let sites = self
            .backup
            .iter()
            .flat_map(|&(site, backup)| [site, backup]);
        let is_stray = sites
            .chain(self.down.iter().copied())
            .any(|site| site.index() >= n)
            || self.blocked.iter().any(|&link| link >= n)
            || self.demands.len() > ring.demands().len();
        if is_stray {
            let cause = "they name a site, a link or a demand that the ring does not have";
            return Err(InputError::new("rules", cause));
        }
        if let Some(&(site, _)) = self.backup.iter().find(|(site, backup)| site == backup) {
            let name = ring.name(site);
            let cause = format!("{name:?} is its own backup, and would be down with itself");
            return Err(InputError::new("backup", cause));
        }

        for (index, rules) in self.demands.iter().enumerate() {
            let Some(limit) = rules.max_length else {
                continue;
            };
            let place = || format!("demands[{index}].max_length");
            limits::check_figure(limit, place)?;
            if self.length.is_none() {
                let demand = ring.ends_name(&ring.demands()[index]);
                let cause =
                    format!("{demand} has a limit of {limit} km, but the links have no length");
                return Err(InputError::new(place(), cause));
            }
        }
        Ok(())
    }
}

/// The length of any side in `O(1)`.
pub(crate) struct Lengths(Option<super::Tolls>);

impl Lengths {
    pub fn of(rules: &Rules) -> Self {
        let both_ways = |lengths: &Vec<f64>| PerEdge::from_all(lengths.repeat(2));
        Self(
            rules
                .length
                .as_ref()
                .map(|lengths| super::Tolls::new(&both_ways(lengths))),
        )
    }

    /// In km, if the links have lengths.
    pub fn side(&self, demand: &Demand, side: Direction) -> Option<f64> {
        self.0
            .as_ref()
            .map(|sums| sums.along(demand.from, demand.to, side))
    }

    /// Whether a side is no longer than the limit.
    pub fn allow(&self, demand: &Demand, side: Direction, limit: Option<f64>) -> bool {
        let length = self.side(demand, side);
        length
            .zip(limit)
            .is_none_or(|(length, limit)| length == 0.0 || fits(length / limit))
    }
}
