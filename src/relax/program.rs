//! The LP's data: the demands that have a choice, and what each edge may carry.

use crate::ring::{Closing, Demand, Direction, Instance, PerEdge, Routing, Unroutable};

/// An instance, with the demands that have no choice turned into base load.
#[derive(Clone, Debug)]
pub(crate) struct Program<'a> {
    pub instance: &'a Instance,
    /// The demands that have a choice: the LP's columns, in order.
    pub free: Vec<usize>,
    /// The forced direction of each other demand, and the short one of each
    /// free demand.
    pub shortest: Routing,
    /// The forced direction of each other demand, and the way that each free
    /// demand goes today.
    pub in_service: Routing,
    /// Base load and forced demands.
    pub base: PerEdge,
}

impl<'a> Program<'a> {
    /// For routing: pins and closed edges force demands.
    pub fn routing(instance: &'a Instance) -> Result<Self, Unroutable> {
        Ok(Self::new(instance, instance.forced_routes()?))
    }

    /// For network design: pins and cuts do, since an edge of capacity 0 can be
    /// bought.
    pub fn design(instance: &'a Instance) -> Result<Self, Unroutable> {
        Ok(Self::new(instance, instance.forced_when(Closing::Cut)?))
    }

    fn new(instance: &'a Instance, forced: impl IntoIterator<Item = Option<Direction>>) -> Self {
        let n = instance.n();
        let m = instance.demands().len();
        let mut tally = instance.tally();
        let mut free = Vec::with_capacity(m);
        let mut shortest = Vec::with_capacity(m);
        let mut in_service = Vec::with_capacity(m);
        for (index, (demand, forced)) in instance.demands().iter().zip(forced).enumerate() {
            shortest.push(forced.unwrap_or(demand.short_way(n)));
            in_service.push(forced.unwrap_or(demand.usual_way(n)));
            match forced {
                Some(route) => tally.add(demand.from, demand.to, route, demand.value),
                None if demand.value > 0.0 => free.push(index),
                None => {}
            }
        }
        Self {
            instance,
            free,
            shortest,
            in_service,
            base: tally.on_top_of(instance.base_load()),
        }
    }

    /// The free demands, by column.
    pub fn demands(&self) -> impl ExactSizeIterator<Item = &'a Demand> + Clone + '_ {
        self.free
            .iter()
            .map(|&index| &self.instance.demands()[index])
    }

    /// Every demand's share, from the columns' shares.
    pub fn shares(&self, columns: &[f64]) -> Vec<f64> {
        let mut shares: Vec<f64> = self.shortest.iter().map(|route| route.share()).collect();
        self.free
            .iter()
            .zip(columns)
            .for_each(|(&index, &share)| shares[index] = share);
        shares
    }

    /// Every demand's route, from the columns' routes.
    pub fn routes(&self, columns: &[Direction]) -> Routing {
        let mut routes = self.shortest.clone();
        self.free
            .iter()
            .zip(columns)
            .for_each(|(&index, &route)| routes[index] = route);
        routes
    }

    /// Minimise α subject to `load ≤ α·capacity`.
    pub fn congestion(&self, capacity: &PerEdge) -> Rows {
        let room = self.base.all().iter().map(|base| -base).collect();
        Rows {
            room,
            relief: Relief::Scale(capacity.all().to_vec()),
        }
    }

    /// Minimise `Σ w·γ` subject to `load ≤ keep·(c + γ)`.
    pub fn widening(&self, keep: f64) -> Rows {
        let capacity = self.instance.capacity().all();
        let room = capacity
            .iter()
            .zip(self.base.all())
            .map(|(c, base)| keep * c - base)
            .collect();
        Rows {
            room,
            relief: Relief::Buy(
                self.instance
                    .least_unit_costs()
                    .all()
                    .iter()
                    .map(|w| w / keep)
                    .collect(),
            ),
        }
    }
}

/// One constraint for each edge: the free demands' load is at most `room` plus
/// the relief.
#[derive(Clone, Debug)]
pub(crate) struct Rows {
    pub room: Vec<f64>,
    pub relief: Relief,
}

/// What the LP minimises to make the traffic fit.
#[derive(Clone, Debug)]
pub(crate) enum Relief {
    /// One factor `z`, of any sign, which gives each edge `z` times this
    /// weight.
    Scale(Vec<f64>),
    /// The cost of room bought edge by edge, at these prices.
    Buy(Vec<f64>),
}

impl Relief {
    /// The weights or the prices. An edge whose figure is 0 constrains nothing.
    pub fn figures(&self) -> &[f64] {
        match self {
            Self::Scale(figures) | Self::Buy(figures) => figures,
        }
    }
}
