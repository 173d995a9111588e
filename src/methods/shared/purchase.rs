//! The cheapest modules for a need: a small knapsack.

use crate::ring::{Module, rank, shortfall};

/// A load is taken this much smaller, which is less than `fits` forgives, so
/// that 0.1 + 0.2 needs 0.3.
const ROUNDING: f64 = 4e-15;
/// Up to this many of one module are tried as an exact multiple of a better
/// one.
const MOST_TRADED: u32 = 400;
/// The knapsack gives up its proof after this many steps. Only many nearly
/// equal rates take more.
const MOST_STEPS: u32 = 50_000;

/// What one link buys.
#[derive(Clone, Debug, Default)]
pub(crate) struct Purchase {
    /// How many of each module.
    pub counts: Vec<u64>,
    pub capacity: f64,
    /// Before the link's own factor.
    pub cost: f64,
    /// No purchase that meets the need costs less. It is `cost` unless the
    /// knapsack gave up.
    pub least_cost: f64,
}

/// A module with its place among those given.
#[derive(Clone, Copy)]
struct Offer {
    place: usize,
    module: Module,
    /// More than this many can be traded for a module that is no dearer.
    most: f64,
}

/// The modules, the lowest rate first, and of equal rates the largest.
pub(crate) struct Catalogue(Vec<Offer>);

/// What an edge of this capacity must gain to hold `load`.
pub(crate) fn need(load: f64, capacity: f64) -> f64 {
    if shortfall(load, capacity) > 0.0 {
        load * (1.0 - ROUNDING) - capacity
    } else {
        0.0
    }
}

impl Catalogue {
    pub fn new(modules: &[Module]) -> Self {
        let mut offers = Vec::new();
        for (place, &module) in modules.iter().enumerate() {
            offers.push(Offer {
                place,
                module,
                most: f64::INFINITY,
            });
        }

        // The second ordering keeps the first among equal rates.
        let by_size = rank::ascending(&offers, |offer| -offer.module.capacity);
        let mut offers = rank::ascending(&by_size, |offer| offer.module.rate());

        for worse in 1..offers.len() {
            offers[worse].most = most_needed(&offers[worse].module, &offers[..worse]);
        }
        Self(offers)
    }

    /// The cheapest modules that add at least `need`.
    pub fn cheapest(&self, need: f64) -> Purchase {
        let none = vec![0; self.0.len()];
        let best = Purchase {
            counts: none.clone(),
            cost: f64::INFINITY,
            ..Purchase::default()
        };
        let mut knapsack = Knapsack {
            need,
            counts: none,
            best,
            steps: 0,
        };
        knapsack.fill(&self.0, 0.0, 0.0);

        // Without a proof, all that is known is that no rate beats the first.
        let least_cost = if knapsack.steps > MOST_STEPS {
            need * self.0[0].module.rate()
        } else {
            knapsack.best.cost
        };
        Purchase {
            least_cost,
            ..knapsack.best
        }
    }
}

/// The most of `module` that a cheapest purchase needs. One more would add just
/// what a whole number of some `better` module does.
fn most_needed(module: &Module, better: &[Offer]) -> f64 {
    for count in 1..=MOST_TRADED {
        let total = f64::from(count) * module.capacity;
        for offer in better {
            let times = total / offer.module.capacity;
            if (times - times.round()).abs() <= ROUNDING / 4.0 * times {
                return f64::from(count - 1);
            }
        }
    }
    f64::INFINITY
}

struct Knapsack {
    need: f64,
    counts: Vec<u64>,
    best: Purchase,
    steps: u32,
}

impl Knapsack {
    /// Tries each count of the first offer, from the largest. With fewer of it
    /// the rest must add more, at no better rate, so the first count that
    /// cannot win ends the loop.
    fn fill(&mut self, offers: &[Offer], capacity: f64, cost: f64) {
        if capacity >= self.need {
            if cost < self.best.cost {
                self.best = Purchase {
                    counts: self.counts.clone(),
                    capacity,
                    cost,
                    least_cost: cost,
                };
            }
            return;
        }

        // The most that the other offers can add, and their best rate.
        let [offer, rest @ ..] = offers else { return };
        let rest_capacity: f64 = rest
            .iter()
            .map(|offer| offer.most * offer.module.capacity)
            .sum();
        let rest_rate = rest.first().map_or(0.0, |offer| offer.module.rate());

        let enough = ((self.need - capacity) / offer.module.capacity).floor() + 1.0;
        for count in (0..=enough.min(offer.most) as u64).rev() {
            let capacity = capacity + count as f64 * offer.module.capacity;
            let cost = cost + count as f64 * offer.module.cost;
            let lack = self.need - capacity;
            self.steps += 1;

            let is_too_small = lack > rest_capacity;
            let is_too_dear = lack > 0.0 && cost + lack * rest_rate >= self.best.cost;
            if is_too_small || is_too_dear || self.steps > MOST_STEPS {
                break;
            }

            self.counts[offer.place] = count;
            self.fill(rest, capacity, cost);
        }
        self.counts[offer.place] = 0;
    }
}
