//! The claims under `survive`. The cuts are worked out one by one, and not by
//! the sweep that made them.

use ringroute::formats::link::{Mode, View};
use ringroute::study::Study;
use ringroute::{Direction, Edge, Instance, PerEdge};

use super::audit::{Audit, ROUNDING, Truth, refuted};
use super::claims::{Survival, per_edge};
use super::design::rounding;
use crate::fault::Fault;

/// Gives each edge's largest load after any single cut.
pub fn check(audit: &mut Audit, claims: &Survival) -> Result<PerEdge, Fault> {
    let ring = audit.network.ring();
    let claimed_cuts = claims.worst_cuts.as_ref();
    let claimed_cuts = claimed_cuts.map(|cuts| per_edge(audit.network, cuts, "worst_cuts"));
    let claimed_cuts = claimed_cuts.transpose().map_err(refuted)?;

    let mut worst = PerEdge::uniform(ring.n(), 0.0);
    let mut by_claimed_cut = PerEdge::uniform(ring.n(), f64::NAN);
    let mut is_lost = vec![false; ring.demands().len()];
    for link in 0..ring.n() {
        let loads = after_cut(audit, link, &mut is_lost)?;
        for (edge, load) in loads.iter().filter(|(edge, _)| edge.link != link) {
            worst[edge] = worst[edge].max(load);
            if claimed_cuts
                .as_ref()
                .is_some_and(|cuts| cuts[edge] == link as f64)
            {
                by_claimed_cut[edge] = load;
            }
        }
    }

    if let Some(claimed) = &claims.worst_loads {
        let claimed = per_edge(audit.network, claimed, "worst_loads").map_err(refuted)?;
        audit.each_edge("worst_loads", &claimed, |edge| Truth::exactly(worst[edge]))?;
    }
    if claimed_cuts.is_some() {
        let is_wrong = |&(edge, load): &(Edge, f64)| !Truth::exactly(worst[edge]).admits(load);
        if let Some((edge, _)) = by_claimed_cut.iter().find(is_wrong) {
            let edge = ring.edge_name(edge);
            return Err(refuted(format!(
                "worst_cuts: that of {edge} does not give it its largest load"
            )));
        }
        audit
            .findings
            .confirm("worst_cuts", "each gives its edge that load");
    }

    check_losses(audit, claims, &is_lost)?;
    check_unprotected(audit, claims)?;
    Ok(worst)
}

/// The loads once a link is cut, as a what-if of the ring. It marks the demands
/// that are lost.
fn after_cut(audit: &Audit, link: usize, is_lost: &mut [bool]) -> Result<PerEdge, Fault> {
    let names = audit.network.ring().names();
    let mut document = audit.study.document().clone();
    document.cut = Some(vec![(
        names[link].clone(),
        names[(link + 1) % names.len()].clone(),
    )]);

    let mut view = View::default();
    view.mode = Some(Mode::Design);
    let study = Study::new(&document, &view)?;
    for &demand in study.lost() {
        is_lost[demand] = true;
    }
    let routes: Vec<Direction> = (0..is_lost.len())
        .map(|demand| study.route_today(demand))
        .collect();
    Ok(study.network().ring().loads(&routes))
}

fn check_losses(audit: &mut Audit, claims: &Survival, is_lost: &[bool]) -> Result<(), Fault> {
    let demands: Vec<usize> = (0..is_lost.len())
        .filter(|&demand| is_lost[demand])
        .collect();
    let meant = "the demands that some cut loses";
    audit.list(
        "lost_demands",
        claims.lost_demands.as_deref(),
        &demands,
        meant,
    )?;

    // Without the demands, since the traffic of those that are 1+1 is base load
    // to the methods.
    let mut bare = audit.study.document().clone();
    bare.demands.clear();
    let bare = bare.network()?;
    let base = bare.ring().base_load();
    let has_base_load = |&link: &usize| base.forward()[link] + base.backward()[link] > 0.0;
    let links: Vec<usize> = (0..base.links()).filter(has_base_load).collect();
    let meant = "the links with base load";
    audit.list(
        "lost_base_loads",
        claims.lost_base_loads.as_deref(),
        &links,
        meant,
    )
}

/// The result does not hold the design that this is the cost of, so a new
/// search has to find one.
fn check_unprotected(audit: &mut Audit, claims: &Survival) -> Result<(), Fault> {
    let Some(cost) = claims.unprotected_cost else {
        return Ok(());
    };
    let network = audit.study.document().network()?;
    let ring = network.ring();
    let mut options = audit.options;
    options.survive = false;
    let design = ringroute::design(ring, &options)?;

    let noise = ROUNDING * design.run.loads.dot(ring.widening_cost()) / (1.0 - options.robustness);
    let truth = |value| Truth { value, noise };
    if truth(design.lower_bound).exceeds(truth(cost)) {
        let least = design.lower_bound;
        return Err(refuted(format!(
            "unprotected_cost is {cost}, but no design costs less than {least}"
        )));
    } else if truth(design.cost).exceeds(truth(cost)) {
        let found = format!(
            "a new search finds nothing below {} in its time",
            design.cost
        );
        audit.findings.doubt("unprotected_cost", &found);
    } else {
        audit.findings.confirm(
            "unprotected_cost",
            "a new search finds a design that costs no more",
        );
    }

    match claims.unprotected_optimal {
        Some(true) => {
            let searched = (truth(design.cost), design.lower_bound + noise);
            audit.settle("unprotected_optimal", truth(cost), Some(searched))?;
        }
        Some(false) => audit.findings.confirm("unprotected_optimal", "not claimed"),
        None => {}
    }
    Ok(())
}

/// The ring with the cheapest capacity that holds the `worst` loads, and what
/// that costs.
pub fn sized_for(audit: &Audit, worst: &PerEdge) -> Result<(Instance, f64), Fault> {
    let ring = audit.network.ring();
    let loaded = Instance::new(ring.names().to_vec(), ring.capacity().clone(), Vec::new())?
        .with_widening_cost(ring.widening_cost().clone())?
        .with_modules(ring.modules().to_vec())?
        .with_base_load(worst.clone())?;
    let floor = ringroute::design(&loaded, &rounding(audit))?;

    let capacity = PerEdge::from_fn(ring.n(), |edge| {
        ring.capacity()[edge] + floor.widening[edge]
    });
    Ok((ring.clone().with_capacity(capacity)?, floor.cost))
}
