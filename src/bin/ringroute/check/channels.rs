//! The claims of `channels`. The plan is walked link by link, and the search
//! runs again for the bounds.

use ringroute::channels::{Assignment, ChannelPlan, Lightpath};
use ringroute::formats::document::LightpathRecord;
use ringroute::formats::report::Handed;
use ringroute::study::Study;
use serde::Deserialize;

use super::audit::refuted;
use super::findings::Findings;
use crate::fault::Fault;

/// Another program may have written the result, so any key but `channels` may
/// be missing.
#[derive(Deserialize)]
pub struct ChannelClaims {
    channels: Vec<Vec<LightpathRecord>>,
    count: Option<usize>,
    load: Option<usize>,
    lower_bound: Option<usize>,
    optimal: Option<bool>,
    left_out: Option<Vec<usize>>,
    translator_at: Option<Vec<String>>,
    lost: Option<Vec<usize>>,
    darkened: Option<Vec<usize>>,
}

pub fn check(study: &Study, handed: &Handed, claims: &ChannelClaims) -> Result<Findings, Fault> {
    let mut findings = Findings::default();

    let plan = assignment(study, handed, claims)?;
    let verified = study.verify_channels(&plan)?;
    let left_out = verified.map_err(|flaw| refuted(flaw.to_string()))?;
    findings.confirm("routes", "every pin, cut and rule is kept");
    let found =
        "no two lightpaths meet, what is lit stays, and channels change only at translators";
    findings.confirm("channels", found);

    let own = study.channels()?;
    if let (None, Some(&demand)) = (&claims.left_out, left_out.first()) {
        let label = study.label(demand);
        return Err(refuted(format!("channels: {label} has too few lightpaths")));
    }

    let mut list = |key, claimed: &Option<Vec<usize>>, truth: &[usize], found| {
        match claimed {
            Some(claimed) if claimed == truth => findings.confirm(key, found),
            Some(_) => return Err(refuted(format!("{key}: it should be {truth:?}"))),
            None => {}
        }
        Ok(())
    };
    let lacking = "just these lack lightpaths";
    list("left_out", &claims.left_out, &left_out, lacking)?;
    list(
        "lost",
        &claims.lost,
        study.lost(),
        "just these have no path",
    )?;
    let put_out = "just these are put out";
    list("darkened", &claims.darkened, &own.darkened, put_out)?;

    // A plan that leaves demands out says nothing of the count for them all.
    let used = plan.channels().len();
    let carrying_all = left_out.is_empty().then_some(used);
    let reached = own.plan.count.min(carrying_all.unwrap_or(usize::MAX));

    check_count(claims, carrying_all, &own.plan, &mut findings)?;
    check_bounds(claims, used, reached, &own.plan, &mut findings)?;
    check_load(claims, &own.plan, &mut findings)?;
    check_translators(study, claims, &own.plan, &mut findings);
    Ok(findings)
}

fn assignment(study: &Study, handed: &Handed, claims: &ChannelClaims) -> Result<Assignment, Fault> {
    let directions = handed
        .directions(study)
        .map_err(|flaw| refuted(flaw.to_string()))?;
    let routes = directions.iter().enumerate();
    let routes = routes.map(|(demand, route)| route.unwrap_or(study.route_today(demand)));

    let lightpaths = claims.channels.iter();
    let lightpaths = lightpaths.map(|own| own.iter().map(Lightpath::from).collect());
    Ok(Assignment::new(routes.collect(), lightpaths.collect()))
}

/// `used` is the plan's own count, if it carries every demand. If not, the
/// count is that of another plan.
fn check_count(
    claims: &ChannelClaims,
    used: Option<usize>,
    own: &ChannelPlan,
    findings: &mut Findings,
) -> Result<(), Fault> {
    let Some(count) = claims.count else {
        return Ok(());
    };

    match used {
        Some(used) if used == count => findings.confirm("count", &format!("{used} are in use")),
        Some(used) => {
            return Err(refuted(format!(
                "count is {count}, but {used} channels are in use"
            )));
        }
        None if count >= own.count => {
            findings.confirm("count", "a plan for all demands has no more")
        }
        None if count >= own.lower_bound => {
            findings.doubt("count", "no such plan was found in time")
        }
        None => {
            let bound = own.lower_bound;
            return Err(refuted(format!(
                "count is {count}, but all demands need at least {bound}"
            )));
        }
    }
    Ok(())
}

fn check_bounds(
    claims: &ChannelClaims,
    used: usize,
    reached: usize,
    own: &ChannelPlan,
    findings: &mut Findings,
) -> Result<(), Fault> {
    let count = claims.count.unwrap_or(used);
    if let (Some(optimal), Some(bound)) = (claims.optimal, claims.lower_bound)
        && optimal != (bound == count)
    {
        return Err(refuted(format!(
            "optimal is {optimal}, with a count of {count} and a bound of {bound}"
        )));
    }

    // To be optimal is to claim the count as a bound.
    let as_bound = claims
        .optimal
        .map(|optimal| if optimal { count } else { 0 });
    for (key, claimed) in [("lower_bound", claims.lower_bound), ("optimal", as_bound)] {
        match claimed {
            Some(bound) if bound > reached => {
                return Err(refuted(format!(
                    "{key}: there is a plan with {reached} channels"
                )));
            }
            Some(bound) if bound > own.lower_bound => {
                findings.doubt(
                    key,
                    &format!("only {} could be proved in time", own.lower_bound),
                );
            }
            Some(_) => findings.confirm(key, "the search proves as much"),
            None => {}
        }
    }
    Ok(())
}

fn check_load(
    claims: &ChannelClaims,
    own: &ChannelPlan,
    findings: &mut Findings,
) -> Result<(), Fault> {
    let Some(load) = claims.load else {
        return Ok(());
    };
    if load < own.load_bound {
        let bound = own.load_bound;
        return Err(refuted(format!(
            "load is {load}, but no routing has less than {bound}"
        )));
    } else if load > own.load {
        return Err(refuted(format!(
            "load is {load}, but there is a routing with {}",
            own.load
        )));
    }

    match own.load == own.load_bound {
        true => findings.confirm("load", "a routing has it, and none has less"),
        false => findings.doubt("load", "the least load could not be found in time"),
    }
    Ok(())
}

fn check_translators(
    study: &Study,
    claims: &ChannelClaims,
    own: &ChannelPlan,
    findings: &mut Findings,
) {
    let Some(claimed) = &claims.translator_at else {
        return;
    };
    let is_found = |name: &&String| {
        own.enough_at
            .iter()
            .any(|&it| study.network().name(it) == *name)
    };
    match claimed.iter().find(|name| !is_found(name)) {
        Some(name) => findings.doubt(
            "translator_at",
            &format!("none was found to be enough at {name}"),
        ),
        None => findings.confirm("translator_at", "one at any of these is enough"),
    }
}
