//! Prices: an `O(n + m)` proof of a lower bound that needs no trust in any
//! solver.
//!
//! Put a toll `y ≥ 0` on each edge. Whatever the routing, the traffic pays at
//! least what the cheapest routes do, and what it pays is `Σ y·load ≤ α·Σ y·c`.
//! The LP's dual attains the bound that follows.

use super::{Program, Relief, Rows};
use crate::ring::{Instance, PerEdge, Unroutable};

/// An idle edge is allowed the error of one that carries this part of the
/// largest demand.
const LEAST_LOAD: f64 = 1e-3;

/// An answer counts as proved when its value is within this part of the bound.
const TOLERANCE: f64 = 1e-9;

/// The α that these prices prove no routing can beat, split or whole.
///
/// Any prices will do, at any scale; negative ones count as 0.
///
/// Takes `O(n + m)`.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// // All traffic from A must leave over one of two edges.
/// let prices = PerEdge::from_fn(3, |edge| f64::from(edge.ends(3).0 == Node(0)));
/// assert!((ringroute::relax::price_bound(&ring, &prices)? - 14.0 / 20.0).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// When `prices` is for a ring of another size.
pub fn price_bound(instance: &Instance, prices: &PerEdge) -> Result<f64, Unroutable> {
    let program = Program::routing(instance)?;
    let rows = program.congestion(instance.capacity());
    Ok(bound(&program, &rows, &admissible(&rows, prices.all())))
}

/// The cost that these prices prove no design can beat, split or whole.
///
/// A negative price counts as 0, and one above its edge's cost `w/(1−ρ)` as
/// that cost. With modules, `w` is half of the link's lowest cost for a unit of
/// capacity.
///
/// Takes `O(n + m)`.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, Options, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let ring = ring.with_capacity(PerEdge::uniform(3, 5.0))?;
/// let design = ringroute::design(&ring, &Options::default())?;
/// assert_eq!(ringroute::relax::design_price_bound(&ring, &design.run.prices, 0.0)?, 4.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Panics
/// When `prices` is for a ring of another size.
pub fn design_price_bound(
    instance: &Instance,
    prices: &PerEdge,
    robustness: f64,
) -> Result<f64, Unroutable> {
    let program = Program::design(instance)?;
    let rows = program.widening(1.0 - robustness);
    Ok(bound(&program, &rows, &admissible(&rows, prices.all())))
}

/// The nearest prices that prove something: none negative, and either
/// `Σ y·weight = 1` or none above the edge's cost.
pub(super) fn admissible(rows: &Rows, prices: &[f64]) -> PerEdge {
    let figures = rows.relief.figures();
    let clean = |(&price, &figure): (&f64, &f64)| match rows.relief {
        _ if !(price > 0.0 && price.is_finite()) || figure == 0.0 => 0.0,
        Relief::Scale(_) => price,
        Relief::Buy(_) => price.min(figure),
    };
    let mut prices: Vec<f64> = prices.iter().zip(figures).map(clean).collect();
    let weighted: f64 = prices
        .iter()
        .zip(figures)
        .map(|(price, weight)| price * weight)
        .sum();
    if matches!(rows.relief, Relief::Scale(_)) && weighted > 0.0 {
        prices.iter_mut().for_each(|price| *price /= weighted);
    }
    PerEdge::from_all(prices)
}

/// What the cheapest routes pay at admissible prices, less the worth of the
/// room.
pub(super) fn bound(program: &Program, rows: &Rows, prices: &PerEdge) -> f64 {
    let tolls = program.instance.tolls(prices);
    let paid = program.demands().fold(0.0, |paid, demand| {
        paid + demand.value * tolls.cheapest(demand.from, demand.to)
    });
    let bound = paid
        - prices
            .all()
            .iter()
            .zip(&rows.room)
            .map(|(price, room)| price * room)
            .sum::<f64>();
    bound.max(0.0)
}

/// Whether the shares, one for each demand, reach `bound`.
pub(super) fn reaches(program: &Program, rows: &Rows, shares: &[f64], bound: f64) -> bool {
    let loads = program.instance.split_loads(shares);
    let edges = loads
        .all()
        .iter()
        .zip(program.base.all())
        .zip(&rows.room)
        .zip(rows.relief.figures());
    let mut edges =
        edges.map(|(((&load, base), room), &figure)| (load, load - (base + room), figure));
    let fits = match rows.relief {
        Relief::Scale(_) => {
            edges.all(|(_, excess, weight)| excess <= bound * weight * (1.0 + TOLERANCE))
        }
        // A cost is a difference of loads, so its error goes with the loads.
        Relief::Buy(_) => {
            let noise = LEAST_LOAD * program.instance.largest_demand();
            edges
                .map(|(load, excess, cost)| cost * (excess - TOLERANCE * (load + noise)).max(0.0))
                .sum::<f64>()
                <= bound
        }
    };
    fits && shares.iter().all(|share| (0.0..=1.0).contains(share))
}
