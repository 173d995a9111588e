//! The claims of a design that buys modules, or survives any single cut.

use ringroute::ring::shortfall;
use ringroute::{Edge, Method, PerEdge};

use super::audit::{Audit, ROUNDING, Truth, refuted};
use super::claims::per_edge;
use super::design::{check_kind, check_margin, check_prices, check_verdict};
use super::survival;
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
    // The LP is that of the ring with what the cuts call for, which has a cost
    // of its own.
    let (mut upgraded, mut cuts_cost) = (ring.clone(), 0.0);
    if let Some(claims) = &claims.survive {
        let worst = survival::check(audit, claims)?;
        (upgraded, cuts_cost) = survival::sized_for(audit, &worst)?;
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
    check_verdict(audit, &added)?;
    check_prices(audit, &upgraded, cuts_cost)?;
    check_margin(audit, &upgraded)?;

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

/// The capacity that the claimed purchases add and their cost, once they are
/// seen to hold the loads.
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

    // A figure of the modules, summed over what each edge's link buys.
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
        }

        let need = load / (1.0 - audit.options.robustness);
        if shortfall(need, ring.capacity()[edge] + added[edge]) > 0.0 {
            return Err(refuted(format!(
                "purchases: {name} must hold {load}, and they leave it too small"
            )));
        }
    }
    audit.findings.confirm("purchases", "every load fits them");

    // A link pays the mean of its two edges' widening costs.
    let cost = total(|module| module.cost).dot(ring.widening_cost()) / 2.0;
    Ok((added, Truth::exactly(cost)))
}
