//! Why cuts suffice for two-way circuits: any prices on links are a sum of
//! cuts.
//!
//! Stretch the ring so that each link is as many slots long as its price. Two
//! opposite slots mark two links, which are a cut. Over all such diameters a
//! link is marked once for each unit of its price, and a circuit is parted once
//! for each slot of its shorter arc. So the cuts together pay what the prices
//! do.

use serde::Serialize;
use tsify::Tsify;

use super::desk::{DUST, Desk};

/// The cut that two opposite slots mark.
#[derive(Debug, Serialize, Tsify)]
pub struct Diameter {
    pub links: (usize, usize),
    /// The circuits whose ends it parts.
    pub parted: Vec<usize>,
    /// What its two links must carry, and what they have room for.
    pub carried: f64,
    pub room: f64,
    /// Whether it proves as much as the prices do, or more.
    pub suffices: bool,
}

impl Desk {
    /// One for each pair of opposite slots, from the first node on. `prices`
    /// has one for each link.
    ///
    /// An odd number of slots has no opposites, so prices with an odd sum are
    /// doubled. They prove the same.
    pub fn diameters(&self, prices: &[u32]) -> Vec<Diameter> {
        let stretch = 1 + prices.iter().sum::<u32>() % 2;
        let slots: Vec<usize> = (0..prices.len())
            .flat_map(|link| vec![link; (stretch * prices[link]) as usize])
            .collect();
        let (near, far) = slots.split_at(slots.len() / 2);

        let proved = self.bill(&Vec::from_iter(prices.iter().copied().map(f64::from)));
        near.iter()
            .zip(far)
            .map(|(&one, &other)| self.diameter(one, other, proved.bound))
            .collect()
    }

    fn diameter(&self, one: usize, other: usize, proved: f64) -> Diameter {
        // A ring's first edges are its forward ones, and a circuit pays for an
        // edge whichever way it runs.
        let mut prices = vec![0.0; self.ring().n()];
        prices[one] += 1.0;
        prices[other] += 1.0;
        let cut = self.bill(&prices);
        Diameter {
            links: (one, other),
            parted: (0..cut.fares.len())
                .filter(|&circuit| cut.fares[circuit] > 0.0)
                .collect(),
            carried: cut.paid,
            room: cut.worth,
            suffices: cut.bound > proved - DUST,
        }
    }
}
