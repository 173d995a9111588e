//! The claims of a design that buys modules, or survives any single cut.

use ringroute::ring::shortfall;
use ringroute::{Demand, Direction, Edge, Instance, Method, PerEdge};

use super::audit::{Audit, ROUNDING, Truth, refuted};
use super::claims::per_edge;
use super::design::check_kind;
use crate::fault::Fault;

pub fn check(audit: &mut Audit) -> Result<(), Fault> {
    let network = audit.network;
    let claims = audit.claims;
    let ring = network.ring();
    check_kind(audit)?;
    let mut quick = audit.options;
    quick.method = Method::Round;
    let rounded = ringroute::design(ring, &quick)?;

    let mut loads = audit.loads.clone();
    if let Some(survival) = &claims.survive {
        let worst = worst_loads(ring)?;
        if let Some(claimed) = &survival.worst_loads {
            let claimed = per_edge(network, claimed, "worst_loads").map_err(refuted)?;
            audit.each_edge("worst_loads", &claimed, |edge| Truth::exactly(worst[edge]))?;
        }
        loads = PerEdge::from_fn(ring.n(), |edge| loads[edge].max(worst[edge]));
    }
    let (added, cost) = if ring.modules().is_empty() {
        (
            PerEdge::from_fn(ring.n(), |edge| audit.widening(&loads, edge).value),
            audit.value(&loads),
        )
    } else {
        purchased(audit, &loads)?
    };
    if let Some(claimed) = &claims.widening {
        let keep = 1.0 - audit.options.robustness;
        let truth = |edge: Edge| Truth {
            value: added[edge],
            noise: ROUNDING * loads[edge] / keep,
        };
        audit.each_edge(
            "widening",
            &per_edge(network, claimed, "widening").map_err(refuted)?,
            truth,
        )?;
    }
    audit.figure("cost", claims.cost, cost, "the purchases give")?;
    let lp = Truth {
        value: rounded.cost_lp,
        ..cost
    };
    audit.figure("cost_lp", claims.cost_lp, lp, "the LP's optimum is")?;
    let options = audit.options;
    audit.bound_of(cost, lp, |_| {
        ringroute::design(ring, &options).map(|best| {
            (
                Truth {
                    value: best.cost,
                    ..cost
                },
                best.lower_bound,
            )
        })
    })
}

/// Each edge's largest load after any single cut, worked out cut by cut.
fn worst_loads(ring: &Instance) -> Result<PerEdge, Fault> {
    let n = ring.n();
    let mut worst = PerEdge::uniform(n, 0.0);
    for link in 0..n {
        let crosses = |demand: &Demand| {
            demand.uses(
                Edge {
                    link,
                    direction: Direction::Forward,
                },
                n,
            )
        };
        let route = |demand: &Demand| {
            if crosses(demand) {
                Direction::Backward
            } else {
                Direction::Forward
            }
        };
        let kept: Vec<Demand> = ring
            .demands()
            .iter()
            .filter(|demand| demand.pin.is_none_or(|pin| pin == route(demand)))
            .copied()
            .collect();
        let routes: Vec<Direction> = kept.iter().map(route).collect();
        let after = Instance::new(ring.names().to_vec(), ring.capacity().clone(), kept)?;
        let loads = after
            .with_duplex(ring.is_duplex())
            .with_base_load(ring.base_load().clone())?
            .loads(&routes);
        loads
            .iter()
            .filter(|(edge, _)| edge.link != link)
            .for_each(|(edge, load)| worst[edge] = worst[edge].max(load));
    }
    Ok(worst)
}

/// The capacity that the claimed purchases add and their cost, once they are seen to hold the loads.
fn purchased(audit: &mut Audit, loads: &PerEdge) -> Result<(PerEdge, Truth), Fault> {
    let ring = audit.network.ring();
    let is_whole = |links: &&Vec<Vec<u64>>| {
        links.len() == ring.n()
            && links
                .iter()
                .all(|counts| counts.len() == ring.modules().len())
    };
    let Some(purchases) = audit.claims.purchases.as_ref().filter(is_whole) else {
        return Err(refuted(
            "purchases must have, for each link, a count for each module".to_owned(),
        ));
    };
    let total = |figure: fn(&ringroute::Module) -> f64| {
        PerEdge::from_fn(ring.n(), |edge| {
            ring.modules()
                .iter()
                .zip(&purchases[edge.link])
                .map(|(module, &count)| figure(module) * count as f64)
                .sum()
        })
    };
    let added = total(|module| module.capacity);
    for (edge, load) in loads.iter() {
        let name = ring.edge_name(edge);
        if ring.is_cut(edge) && added[edge] > 0.0 {
            return Err(refuted(format!(
                "purchases: {name} is cut, and cannot be bought"
            )));
        } else if shortfall(
            load / (1.0 - audit.options.robustness),
            ring.capacity()[edge] + added[edge],
        ) > 0.0
        {
            return Err(refuted(format!(
                "purchases: {name} must hold {load}, and they leave it too small"
            )));
        }
    }
    audit
        .findings
        .push("purchases: every load fits them".to_owned());
    Ok((
        added,
        Truth::exactly(total(|module| module.cost).dot(ring.widening_cost()) / 2.0),
    ))
}
