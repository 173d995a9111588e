//! The claims of `design`.

use ringroute::relax::design_price_bound;
use ringroute::ring::shortfall;
use ringroute::{Edge, Method, PerEdge};

use super::audit::{Audit, ROUNDING, Truth, refuted};
use super::claims::per_edge;
use crate::fault::Fault;

/// A price bound is a difference of two long sums, each of which may lose this part of itself.
const LONG_SUM: f64 = 1e-12;

pub fn check(audit: &mut Audit) -> Result<(), Fault> {
    let network = audit.network;
    let claims = audit.claims;
    let ring = network.ring();
    let options = audit.options;
    check_kind(audit)?;
    let widening = PerEdge::from_fn(ring.n(), |edge| audit.widening(&audit.loads, edge).value);
    let needed = PerEdge::from_fn(ring.n(), |edge| {
        audit.loads[edge] / (1.0 - options.robustness)
    });
    if let Some(claimed) = &claims.widening {
        let truth = |edge: Edge| Truth {
            value: widening[edge],
            noise: ROUNDING * needed[edge],
        };
        audit.each_edge(
            "widening",
            &per_edge(network, claimed, "widening").map_err(refuted)?,
            truth,
        )?;
    }
    audit.figure(
        "cost",
        claims.cost,
        audit.value(&audit.loads),
        "the routes give",
    )?;

    let mut quick = options;
    quick.method = Method::Round;
    let rounded = ringroute::design(ring, &quick)?;
    let noise = |prices: &PerEdge| LONG_SUM * (prices.dot(ring.capacity()) + rounded.cost_lp);
    let lp = Truth {
        value: rounded.cost_lp,
        noise: noise(&rounded.run.prices),
    };
    audit.figure("cost_lp", claims.cost_lp, lp, "the LP's optimum is")?;
    if let Some(prices) = audit.prices()? {
        let proved = Truth {
            value: design_price_bound(ring, &prices, options.robustness)?,
            ..lp
        };
        audit.figure("cost_lp", claims.cost_lp, proved, "the prices prove")?;
    }
    check_margin(audit)?;
    audit.bound(lp, || {
        ringroute::design(ring, &options).map(|best| (best.run.loads, best.lower_bound))
    })
}

/// What holds for every design.
pub fn check_kind(audit: &Audit) -> Result<(), Fault> {
    let ring = audit.network.ring();
    let claims = audit.claims;
    if claims
        .alpha
        .or(claims.alpha_lp)
        .or(claims.alpha_shortest)
        .is_some()
        || claims.fits.is_some()
    {
        return Err(refuted(
            "it has the figures of both solve and design; check each by itself".to_owned(),
        ));
    }
    if claims.purchases.is_some() && ring.modules().is_empty() {
        return Err(refuted(
            "there are purchases, but the ring has no modules".to_owned(),
        ));
    }
    audit.avoids(|edge| ring.is_cut(edge))
}

/// The LP's capacities follow from the shares, except in the scheme, whose shares are another LP's.
fn check_margin(audit: &mut Audit) -> Result<(), Fault> {
    let ring = audit.network.ring();
    let claims = audit.claims;
    let Some((claimed, shares)) = claims.fits_lp_capacity.zip(claims.shares.as_ref()) else {
        return Ok(());
    };
    if claims
        .method
        .as_ref()
        .is_some_and(|method| method == "scheme")
    {
        return Ok(());
    }
    let split = ring.split_loads(shares);
    let capacity = |edge| ring.capacity()[edge] + audit.widening(&split, edge).value;
    if claimed
        != audit
            .loads
            .iter()
            .all(|(edge, load)| shortfall(load, capacity(edge)) == 0.0)
    {
        return Err(refuted(format!(
            "fits_lp_capacity is {claimed}, but the shares and the routes say otherwise"
        )));
    }
    audit
        .findings
        .push("fits_lp_capacity: as the shares and the routes give".to_owned());
    Ok(())
}
