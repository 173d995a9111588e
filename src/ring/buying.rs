//! A ring's modules, and what its capacity costs.

use super::{InputError, Instance, Module, PerEdge, limits};

impl Instance {
    /// The same ring, for which network design buys just these modules. Without
    /// any, it buys any amount.
    pub fn with_modules(self, modules: Vec<Module>) -> Result<Self, InputError> {
        if modules.len() > limits::MODULES {
            return Err(limits::too_many_modules("modules"));
        }
        for (index, module) in modules.iter().enumerate() {
            let place = |field: &str| format!("modules[{index}].{field}");
            if module.capacity < limits::LEAST_CAPACITY {
                let cause = format!(
                    "{} adds nothing; a module needs a capacity above 0",
                    module.capacity
                );
                return Err(InputError::new(place("capacity"), cause));
            }
            limits::check_figure(module.capacity, || place("capacity"))?;
            limits::check_figure(module.cost, || place("cost"))?;
        }
        Ok(Self { modules, ..self })
    }

    /// What network design can buy; empty when it can buy any amount.
    pub fn modules(&self) -> &[Module] {
        &self.modules
    }

    /// The factor on a module's cost on this link.
    pub(crate) fn link_cost(&self, link: usize) -> f64 {
        self.widening_cost().forward()[link].midpoint(self.widening_cost().backward()[link])
    }

    /// No purchase costs less than this for each unit that an edge needs. A
    /// module serves two edges, so each is charged half of the lowest rate.
    pub(crate) fn least_unit_costs(&self) -> PerEdge {
        match self.modules.iter().map(Module::rate).reduce(f64::min) {
            Some(rate) => PerEdge::from_fn(self.n(), |edge| rate * self.link_cost(edge.link) / 2.0),
            None => self.widening_cost().clone(),
        }
    }

    /// The same ring once `added` is installed, with the part `keep` of each
    /// edge as its capacity. A module widens both edges of its link, but one
    /// that is cut stays closed.
    pub(crate) fn upgraded(&self, added: &PerEdge, keep: f64) -> Self {
        let mut ring = self.clone();
        ring.capacity = PerEdge::from_fn(self.n(), |edge| match self.is_cut(edge) {
            true => 0.0,
            false => keep * (self.capacity[edge] + added[edge]),
        });
        ring
    }
}
