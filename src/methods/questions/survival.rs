//! The cheapest design that fits after any single link is cut.
//!
//! After a cut every demand has one path. So each edge needs the largest of its
//! `n` loads, one for each cut, and each link is bought by itself: there is
//! nothing to search for. Takes `O(m + n²)`.
//!
//! Without pins the intact ring then fits too, on any cut's routing. Traffic
//! that is pinned across a cut is lost with it, so with pins the intact ring
//! may need more. A design of the upgraded ring adds that.

use super::widening;
use crate::methods::shared::order::Order;
use crate::methods::shared::progress::Listener;
use crate::methods::{Design, OPTIMAL_GAP, Options, Protection, SolveError};
use crate::ring::{Closing, Edge, InputError, Instance, Outage, Outages, PerEdge, Unroutable};
use crate::round::Step;

pub(super) fn survive(
    ring: &Instance,
    options: &Options,
    listener: Option<Listener<Design>>,
) -> Result<Design, SolveError> {
    widening::check(ring, options)?;
    check_intact(ring)?;
    let keep = 1.0 - options.robustness;
    let free = &ring.clone().holding_sides(false);
    let ring = &ring.clone().holding_sides(true);

    // What the cuts need is a floor under every design. The intact ring is then
    // routed on that capacity, and buys what it still lacks.
    let protection = protect(ring)?;
    let floor = Order::of(ring, &protection.worst_loads, keep);
    let plain = Options {
        survive: false,
        time_limit: options.time_limit / 2,
        ..*options
    };
    let intact = widening::design(&ring.upgraded(&floor.added, 1.0), &plain, None)?;
    let combined = on_top(ring, keep, &floor, &protection.worst_loads, intact);

    // The other half of the time prices the ring without protection, for
    // comparison.
    let beside = |unprotected: &Design| {
        let mut design = combined.clone();
        design.run.complete &= unprotected.run.complete;
        design.protection = Some(Protection {
            unprotected_cost: unprotected.cost.min(design.cost),
            unprotected_optimal: unprotected.run.optimal,
            ..protection.clone()
        });
        design
    };
    let unprotected = match listener {
        Some(listener) => {
            widening::design(free, &plain, Some(&mut |so_far| listener(beside(&so_far))))
        }
        None => widening::design(free, &plain, None),
    }?;
    Ok(beside(&unprotected))
}

fn check_intact(ring: &Instance) -> Result<(), InputError> {
    let cause = match ring.capacity().iter().find(|&(edge, _)| ring.is_cut(edge)) {
        _ if !ring.has_fibres => {
            "it is for rings: in a cycle of circuits a cut leaves some nodes with no path at all"
                .to_owned()
        }
        Some((edge, _)) => format!(
            "{} is cut already, and a second cut would part the ring; restore it first",
            ring.edge_name(edge)
        ),
        None => return Ok(()),
    };
    Err(InputError::new("survive", cause))
}

fn protect(ring: &Instance) -> Result<Protection, Unroutable> {
    let n = ring.n();
    let today = ring.routes_in_service_when(Closing::Cut)?;
    let outages = Outages::new(ring, &today, Closing::Cut);

    let mut worst_loads = PerEdge::uniform(n, -1.0);
    let mut worst_cuts = vec![0; 2 * n];
    outages.each(false, &mut |after| {
        let Outage::Cut { link } = after.outage else {
            return;
        };
        for (edge, load) in after.loads.iter().filter(|(edge, _)| edge.link != link) {
            if load > worst_loads[edge] {
                worst_loads[edge] = load;
                worst_cuts[edge.index(n)] = link;
            }
        }
    });

    let base = ring.stated_base_load();
    let has_base_load = |edge: Edge| base[edge] + base[edge.twin()] > 0.0;
    Ok(Protection {
        worst_loads,
        worst_cuts,
        unprotected_cost: 0.0,
        unprotected_optimal: false,
        lost_demands: (0..today.len())
            .filter(|&demand| outages.is_exposed(demand))
            .collect(),
        lost_base_loads: (0..n)
            .filter(|&link| has_base_load(Edge::at(link, n)))
            .collect(),
    })
}

/// The design for the cuts together with `intact`, which is one of the ring
/// that they have upgraded.
fn on_top(
    ring: &Instance,
    keep: f64,
    floor: &Order,
    worst_loads: &PerEdge,
    mut intact: Design,
) -> Design {
    let loads = PerEdge::from_fn(ring.n(), |edge| {
        worst_loads[edge].max(intact.run.loads[edge])
    });
    let order = Order::of(ring, &loads, keep);

    // Capacity in any amount adds up, and so do bounds. Modules for two needs
    // may be cheaper together.
    let raised = |bound: f64| {
        (floor.least_cost
            + if order.purchases.is_some() {
                0.0
            } else {
                bound
            })
        .min(order.cost)
    };

    for step in &mut intact.run.steps {
        if let Step::Improve { value, bound, .. } = step {
            *value += floor.cost;
            *bound = raised(*bound);
        }
    }

    let lower_bound = raised(intact.lower_bound);
    intact.run.optimal = order.cost - lower_bound <= OPTIMAL_GAP * order.cost;
    Design {
        cost: order.cost,
        cost_lp: raised(intact.cost_lp),
        cost_rounded: floor.cost + intact.cost_rounded,
        lower_bound,
        purchases: order.counts(),
        widening_lp: PerEdge::from_fn(ring.n(), |edge| {
            floor.added[edge] + intact.widening_lp[edge]
        }),
        widening: order.added,
        ..intact
    }
}
