//! The claims of `blocks`. The audit's ring has the result's blocks, so its
//! routes are held to them already.

use ringroute::ring::Protection;
use ringroute::{Edge, Method, Options, whatif};

use super::audit::{Audit, Truth, refuted};
use super::routing::check_alpha;
use crate::fault::Fault;

pub fn check(audit: &mut Audit) -> Result<(), Fault> {
    let ring = audit.network.ring();
    let blocked = ring
        .rules()
        .map(|rules| rules.blocked.as_slice())
        .unwrap_or_default();
    let alpha = check_alpha(audit)?;
    audit
        .findings
        .confirm("blocked", "every route avoids one of them");
    check_instances(audit, blocked)?;

    let options = audit.options;
    if audit.claims.alpha_single.is_some() {
        let single = Truth::exactly(whatif::blocks(ring, 1, &options)?.solution.alpha);
        audit.figure(
            "alpha_single",
            audit.claims.alpha_single,
            single,
            "the best single block gives",
        )?;
    }

    // The bound is over every choice of blocks, so the LP of this one proves
    // nothing.
    let mut free = ring.rules().cloned().unwrap_or_default();
    free.blocked.clear();
    let lp = ringroute::solve(
        &ring.clone().with_rules(free)?,
        &Options::method(Method::Round),
    )?
    .alpha_lp;
    audit.bound_of(Truth::exactly(alpha), Truth::exactly(lp), |_| {
        let best = whatif::blocks(ring, blocked.len(), &options)?;
        Ok((Truth::exactly(best.solution.alpha), best.lower_bound))
    })
}

fn check_instances(audit: &mut Audit, blocked: &[usize]) -> Result<(), Fault> {
    let Some(instances) = &audit.claims.instances else {
        return Ok(());
    };
    let ring = audit.network.ring();
    if instances.len() != audit.routes.len() {
        let sizes = format!(
            "{} instances for {} demands",
            instances.len(),
            audit.routes.len()
        );
        return Err(refuted(format!("there are {sizes}")));
    }

    let own_rules = ring
        .rules()
        .map(|rules| rules.demands.as_slice())
        .unwrap_or_default();
    for (demand, (&instance, &direction)) in instances.iter().zip(&audit.routes).enumerate() {
        let is_doubled = own_rules
            .get(demand)
            .is_some_and(|own| own.protection == Protection::OnePlusOne);
        let avoids =
            |&link: &usize| !ring.demands()[demand].uses(Edge { link, direction }, ring.n());
        let is_right = match instance {
            None => is_doubled,
            Some(instance) => !is_doubled && blocked.get(instance).is_some_and(avoids),
        };
        if !is_right {
            let label = audit.study.label(demand);
            return Err(refuted(format!(
                "instances: {label} cannot take its route in the one that it has"
            )));
        }
    }
    audit
        .findings
        .confirm("instances", "each route avoids its instance's block");
    Ok(())
}
