//! The claims of `solve`.

use ringroute::relax::price_bound;
use ringroute::ring::fits;
use ringroute::study::{Finding, VerdictKind};
use ringroute::{Method, Options, Solution};

use super::audit::{Audit, Truth, refuted};
use crate::fault::Fault;
use crate::print::ratio;

/// Checks `alpha` and `fits`, and gives the true α.
pub fn check_alpha(audit: &mut Audit) -> Result<f64, Fault> {
    let ring = audit.network.ring();
    let claims = audit.claims;
    audit.avoids(|edge| ring.capacity()[edge] == 0.0)?;

    let alpha = ring.alpha(&audit.loads);
    audit.figure(
        "alpha",
        claims.alpha,
        Truth::exactly(alpha),
        "the routes give",
    )?;

    // An α that is right to many digits may still stand on the wrong side of 1.
    for (field, claimed) in [("alpha", claims.alpha.map(fits)), ("fits", claims.fits)] {
        if let Some(claimed) = claimed.filter(|&claimed| claimed != fits(alpha)) {
            let verdict = if claimed { "fits" } else { "does not fit" };
            return Err(refuted(format!(
                "{field} says that the traffic {verdict}, but α is {}",
                ratio(alpha)
            )));
        }
    }

    if claims.fits.is_some() {
        audit.findings.confirm("fits", "as α says");
    }
    Ok(alpha)
}

pub fn check(audit: &mut Audit) -> Result<(), Fault> {
    let ring = audit.network.ring();
    let claims = audit.claims;
    let alpha = check_alpha(audit)?;

    let rounded = ringroute::solve(ring, &Options::method(Method::Round))?;
    let lp = Truth::exactly(rounded.alpha_lp);
    if let Some(prices) = audit.prices()? {
        let proved = Truth::exactly(price_bound(ring, &prices)?);
        let claimed = claims.alpha_lp.unwrap_or(lp.value);
        audit.figure("alpha_lp", Some(claimed), proved, "the prices prove")?;
    }
    audit.figure("alpha_lp", claims.alpha_lp, lp, "the LP's optimum is")?;
    if claims.alpha_shortest.is_some() {
        let shortest = Truth::exactly(rounded.alpha_shortest);
        audit.figure(
            "alpha_shortest",
            claims.alpha_shortest,
            shortest,
            "shortest paths give",
        )?;
    }
    check_verdict(audit, alpha, rounded)?;

    let options = audit.options;
    audit.bound(lp, || {
        ringroute::solve(ring, &options).map(|best| (best.run.loads, best.lower_bound))
    })
}

/// The verdict may rest on the claimed bound, which is checked by itself.
fn check_verdict(audit: &mut Audit, alpha: f64, rounded: Solution) -> Result<(), Fault> {
    let claims = audit.claims;
    let lp = rounded.alpha_lp;
    let verdict = audit.study.verdict(&Finding::Routing(rounded))?;

    let today = verdict.today.alpha;
    if claims.alpha_today.is_some() {
        let source = "the routes in service give";
        let truth = Truth::exactly(today);
        audit.figure("alpha_today", claims.alpha_today, truth, source)?;
    }

    let key = "alpha_worst_cut";
    match (claims.alpha_worst_cut, verdict.worst_cut) {
        (None, _) => {}
        (Some(None), None) => audit.findings.confirm(key, "a cycle of circuits has none"),
        (Some(claimed @ Some(_)), Some(worst)) => {
            audit.figure(key, claimed, Truth::exactly(worst.alpha), "the cuts give")?;
        }
        _ => {
            let cause = format!("{key} is null just for a cycle of circuits");
            return Err(refuted(cause));
        }
    }

    let bound = match claims.optimal {
        Some(true) => claims.lower_bound.unwrap_or(alpha),
        _ => claims.lower_bound.unwrap_or(lp),
    };
    audit.verdict(VerdictKind::of_routing(today, alpha, bound))
}
