//! What the readers gather: nodes and demands that have no ring order or
//! capacity yet.

use std::collections::HashMap;
use std::rc::Rc;

use super::links::Links;
use super::lit::Lit;
use super::names::Names;
use super::{ImportOptions, Result, Unit, tidy};
use crate::formats::document::ProtectionName;
use crate::ring::{Demand, Direction, Node, limits};

#[derive(Default)]
pub struct Traffic {
    pub name: Option<String>,
    pub description: Option<String>,
    /// The unit that suits the entries, and that of those which have none.
    pub unit: Option<Unit>,
    pub names: Names,
    /// Longitude and latitude, or pixels.
    pub coordinates: HashMap<Node, (f64, f64)>,
    pub entries: Vec<Entry>,
    /// How many entries went from a node to itself.
    pub diagonal: usize,
    pub links: Option<Links>,
}

/// So many circuits of one size. It keeps the unit that the file gives it until
/// the links are known, since they decide how it converts.
#[derive(Clone)]
pub struct Amount {
    pub each: f64,
    /// A whole number from 1.
    pub circuits: f64,
    pub unit: Option<Rc<Unit>>,
}

/// One demand, or a bundle of equal ones.
#[derive(Clone)]
pub struct Entry {
    /// Its ends and its directions. Its value is not set.
    pub demand: Demand,
    pub amount: Amount,
    pub name: Option<Rc<str>>,
    pub protection: Option<ProtectionName>,
    /// In km.
    pub max_length: Option<f64>,
    pub lit: Option<Rc<Lit>>,
    /// Which of a row's columns of services it comes from.
    pub service: usize,
}

impl Amount {
    pub fn plain(each: f64) -> Self {
        Self {
            each,
            circuits: 1.0,
            unit: None,
        }
    }

    /// The size of all its circuits, in `unit` where both have one.
    pub fn total(&self, unit: Option<&Unit>) -> f64 {
        let total = if self.circuits == 1.0 {
            self.each
        } else {
            tidy(self.each * self.circuits)
        };
        let units = self.unit.as_ref().zip(unit);
        units
            .and_then(|(own, unit)| own.convert(total, unit))
            .unwrap_or(total)
    }

    /// So many times as many circuits. A quantity such as 0 or 1.5 can only
    /// scale them.
    pub fn times(mut self, quantity: f64) -> Self {
        if quantity >= 1.0 && quantity.fract() == 0.0 && self.each > 0.0 {
            self.circuits *= quantity;
        } else {
            self.each = tidy(self.each * self.circuits * quantity);
            self.circuits = 1.0;
        }
        self
    }

    /// The same total as so many equal circuits, if that is a whole number.
    pub fn shared_among(mut self, quantity: f64) -> Self {
        if quantity > 1.0 && quantity.fract() == 0.0 && self.each > 0.0 {
            self.each = self.total(None) / quantity;
            self.circuits = quantity;
        }
        self
    }
}

impl Entry {
    pub fn new([from, to]: [Node; 2], amount: Amount) -> Self {
        let demand = Demand::new(from, to, 0.0);
        Self {
            demand,
            amount,
            name: None,
            protection: None,
            max_length: None,
            lit: None,
            service: 0,
        }
    }

    pub fn ends(&self) -> [Node; 2] {
        [self.demand.from, self.demand.to]
    }

    /// The entry in the other direction, over the same links.
    pub fn reversed(mut self) -> Self {
        let demand = &mut self.demand;
        (demand.from, demand.to) = (demand.to, demand.from);
        demand.pin = demand.pin.map(Direction::opposite);
        demand.route = demand.route.map(Direction::opposite);
        demand.share = demand.share.map(|share| 1.0 - share);
        if let Some(lit) = &mut self.lit {
            Rc::make_mut(lit).reverse();
        }
        self
    }
}

impl Traffic {
    pub fn new(options: &ImportOptions) -> Self {
        Self {
            names: Names::new(options.exact_names),
            ..Self::default()
        }
    }

    /// Adds an entry, or counts it as one of the diagonal.
    pub fn add(&mut self, entry: Entry, place: impl Fn() -> String) -> Result<()> {
        limits::check_figure(entry.amount.each, &place)?;
        if entry.demand.from == entry.demand.to {
            self.diagonal += usize::from(entry.amount.each > 0.0);
        } else if self.entries.len() == limits::DEMANDS {
            return Err(limits::too_many_demands(place()).into());
        } else {
            self.entries.push(entry);
        }
        Ok(())
    }
}

/// A set of ordered pairs of nodes.
pub struct Pairs {
    nodes: usize,
    is_listed: Vec<bool>,
}

impl Pairs {
    pub fn of(nodes: usize, pairs: impl Iterator<Item = [Node; 2]>) -> Self {
        let mut is_listed = vec![false; nodes * nodes];
        for [from, to] in pairs {
            is_listed[from.index() * nodes + to.index()] = true;
        }
        Self { nodes, is_listed }
    }

    pub fn count(&self) -> usize {
        self.is_listed
            .iter()
            .filter(|&&is_listed| is_listed)
            .count()
    }

    pub fn has_reverse(&self, [from, to]: [Node; 2]) -> bool {
        self.is_listed[to.index() * self.nodes + from.index()]
    }
}
