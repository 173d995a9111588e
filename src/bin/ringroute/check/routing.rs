//! The claims of `solve`.

use ringroute::relax::price_bound;
use ringroute::ring::fits;
use ringroute::{Method, Options};

use super::audit::{Audit, Truth, refuted};
use crate::fault::Fault;
use crate::print::ratio;

pub fn check(audit: &mut Audit) -> Result<(), Fault> {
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
    let rounded = ringroute::solve(ring, &Options::method(Method::Round))?;
    let lp = Truth::exactly(rounded.alpha_lp);
    if let Some(prices) = audit.prices()? {
        let proved = Truth::exactly(price_bound(ring, &prices)?);
        audit.figure("alpha_lp", claims.alpha_lp, proved, "the prices prove")?;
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
    let options = audit.options;
    audit.bound(lp, || {
        ringroute::solve(ring, &options).map(|best| (best.run.loads, best.lower_bound))
    })
}
