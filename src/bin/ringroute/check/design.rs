//! The claims of `design`.

use ringroute::relax::design_price_bound;
use ringroute::ring::shortfall;
use ringroute::study::VerdictKind;
use ringroute::words::percent;
use ringroute::{Edge, Instance, Method, Options, PerEdge};

use super::audit::{Audit, ROUNDING, Truth, refuted};
use super::claims::per_edge;
use crate::fault::Fault;

/// A price bound is a difference of two long sums, each of which may lose this
/// part of itself.
const LONG_SUM: f64 = 1e-12;

pub fn check(audit: &mut Audit) -> Result<(), Fault> {
    let network = audit.network;
    let claims = audit.claims;
    let ring = network.ring();
    let options = audit.options;
    check_kind(audit)?;

    // What these routes need, and what that costs.
    let widening = PerEdge::from_fn(ring.n(), |edge| audit.widening(&audit.loads, edge).value);
    if let Some(claimed) = &claims.widening {
        let claimed = per_edge(network, claimed, "widening").map_err(refuted)?;
        let loads = audit.loads.clone();
        let truth = |edge: Edge| Truth {
            value: widening[edge],
            noise: ROUNDING * (loads[edge] / (1.0 - options.robustness)),
        };
        audit.each_edge("widening", &claimed, truth)?;
    }
    let cost = audit.value(&audit.loads);
    audit.figure("cost", claims.cost, cost, "the routes give")?;
    check_verdict(audit, &widening)?;

    // What any routes must cost.
    let lp = check_prices(audit, ring, 0.0)?;
    audit.figure("cost_lp", claims.cost_lp, lp, "the LP's optimum is")?;
    check_margin(audit, ring)?;
    audit.bound(lp, || {
        ringroute::design(ring, &options).map(|best| (best.run.loads, best.lower_bound))
    })
}

/// The optimum of the design LP of `ring`, once any prices are seen to prove
/// it. `bought` is the cost of what that ring has beyond the result's own.
pub fn check_prices(audit: &mut Audit, ring: &Instance, bought: f64) -> Result<Truth, Fault> {
    let rounded = ringroute::design(ring, &rounding(audit))?;
    let lp = Truth {
        value: rounded.cost_lp,
        noise: LONG_SUM * (rounded.run.prices.dot(ring.capacity()) + rounded.cost_lp + bought),
    };
    if let Some(prices) = audit.prices()? {
        let proved = design_price_bound(ring, &prices, audit.options.robustness)?;
        if !lp.admits(proved) {
            let lp = lp.value;
            return Err(refuted(format!(
                "cost_lp: the prices prove {proved}, but the LP's optimum is {lp}"
            )));
        }
    }
    Ok(lp)
}

/// The result's margin, with no search and no regard to cuts.
pub fn rounding(audit: &Audit) -> Options {
    let mut options = audit.options;
    options.method = Method::Round;
    options.survive = false;
    options
}

/// Checks the moves, and the verdict that follows from them and from the
/// capacity that is `added`.
pub fn check_verdict(audit: &mut Audit, added: &PerEdge) -> Result<(), Fault> {
    let moves = audit.study.moves_to(&audit.routes);
    let meant = "the demands that leave their route in service";
    audit.list("moves", audit.claims.moves.as_deref(), &moves, meant)?;
    audit.verdict(VerdictKind::of_design(added, moves.len()))
}

/// What holds for every design.
pub fn check_kind(audit: &mut Audit) -> Result<(), Fault> {
    let ring = audit.network.ring();
    let claims = audit.claims;

    let alpha = claims.alpha.or(claims.alpha_lp).or(claims.alpha_shortest);
    if alpha.is_some() || claims.fits.is_some() {
        return Err(refuted(
            "it has the figures of both solve and design; check each by itself".to_owned(),
        ));
    }
    if claims.purchases.is_some() && ring.modules().is_empty() {
        return Err(refuted(
            "there are purchases, but the ring has no modules".to_owned(),
        ));
    }

    let margin = format!(
        "the loads leave {} of each edge free",
        percent(audit.options.robustness)
    );
    audit.findings.confirm("robustness", &margin);
    audit.avoids(|edge| ring.is_cut(edge))
}

/// The LP's capacities follow from the shares, except in the scheme, whose
/// shares are another LP's.
pub fn check_margin(audit: &mut Audit, ring: &Instance) -> Result<(), Fault> {
    let keep = 1.0 - audit.options.robustness;
    let claims = audit.claims;
    let Some((claimed, shares)) = claims.fits_lp_capacity.zip(claims.shares.as_ref()) else {
        return Ok(());
    };
    if claims.method == Some("scheme".into()) {
        return Ok(());
    }

    let split = ring.split_loads(shares);
    let lp_capacity =
        |edge| ring.capacity()[edge] + shortfall(split[edge] / keep, ring.capacity()[edge]);
    let fits = audit
        .loads
        .iter()
        .all(|(edge, load)| shortfall(load, lp_capacity(edge)) == 0.0);
    if claimed != fits {
        return Err(refuted(format!(
            "fits_lp_capacity is {claimed}, but the shares and the routes say otherwise"
        )));
    }

    audit
        .findings
        .confirm("fits_lp_capacity", "as the shares and the routes give");
    Ok(())
}
