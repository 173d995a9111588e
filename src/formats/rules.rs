//! A document's rules, on their way to and from a ring.

use super::document::{DemandRecord, Document, Figures, ProtectionName};
use crate::circuits::Network;
use crate::ring::{DemandRules, Edge, InputError, Instance, Node, Protection, Rules};

impl Document {
    /// The first of its keys that states a rule, or takes a site down.
    pub(super) fn first_rule(&self) -> Option<&'static str> {
        let some_demand = |has: fn(&DemandRecord) -> bool| self.demands.iter().any(has);
        let keys = [
            ("length", self.length.is_some()),
            ("backup", self.backup.is_some()),
            ("blocked", self.blocked.is_some()),
            ("down", self.down.is_some()),
            (
                "protection",
                some_demand(|demand| demand.protection.is_some()),
            ),
            (
                "max_length",
                some_demand(|demand| demand.max_length.is_some()),
            ),
        ];
        keys.into_iter()
            .find(|&(_, is_used)| is_used)
            .map(|(key, _)| key)
    }

    /// The network, run by this document's rules.
    pub(super) fn under_rules(&self, network: Network) -> Result<Network, InputError> {
        let Some(key) = self.first_rule() else {
            return Ok(network);
        };
        let blocked = network.links_between(self.blocked.as_deref().unwrap_or_default(), "blocked");
        let Network::Ring(ring) = network else {
            return Err(InputError::new(
                key,
                "this is for rings, and not for a cycle of circuits",
            ));
        };

        let site =
            |name: &String, key: &str| ring.node(name).map_err(|cause| InputError::new(key, cause));
        let mut rules = Rules {
            blocked: blocked?.iter().map(|edges| edges[0].link).collect(),
            demands: self.demands.iter().map(DemandRules::from).collect(),
            ..Rules::default()
        };
        if let Some(length) = &self.length {
            rules.length = Some(length.list(ring.n(), "length")?);
        }
        for (own, backup) in self.backup.iter().flatten() {
            rules
                .backup
                .push((site(own, "backup")?, site(backup, "backup")?));
        }
        for name in self.down.iter().flatten() {
            rules.down.push(site(name, "down")?);
        }
        Ok(Network::Ring(Box::new(ring.with_rules(rules)?)))
    }

    /// Writes a ring's rules into a document that has its nodes and demands.
    pub(super) fn take_rules(&mut self, ring: &Instance, rules: &Rules) {
        let name = |site: Node| ring.name(site).to_owned();
        let ends = |&link: &usize| {
            let (near, far) = Edge::at(link, ring.n()).ends(ring.n());
            (name(near), name(far))
        };
        let backups = rules
            .backup
            .iter()
            .map(|&(site, backup)| (name(site), name(backup)));

        self.length = rules.length.as_deref().map(Figures::shortest);
        self.backup = (!rules.backup.is_empty()).then(|| backups.collect());
        self.blocked =
            (!rules.blocked.is_empty()).then(|| rules.blocked.iter().map(ends).collect());
        self.down =
            (!rules.down.is_empty()).then(|| rules.down.iter().copied().map(name).collect());
        for (record, own) in self.demands.iter_mut().zip(&rules.demands) {
            record.max_length = own.max_length;
            record.protection = match own.protection {
                Protection::Reroute => None,
                Protection::None => Some(ProtectionName::None),
                Protection::OnePlusOne => Some(ProtectionName::OnePlusOne),
            };
        }
    }
}

impl From<&DemandRecord> for DemandRules {
    fn from(record: &DemandRecord) -> Self {
        Self {
            max_length: record.max_length,
            protection: ProtectionName::meaning(record.protection),
        }
    }
}

impl ProtectionName {
    /// What a demand's key stands for, also when it is absent.
    pub(super) fn meaning(name: Option<Self>) -> Protection {
        match name {
            None | Some(Self::Reroute) => Protection::Reroute,
            Some(Self::None) => Protection::None,
            Some(Self::OnePlusOne) => Protection::OnePlusOne,
        }
    }
}
