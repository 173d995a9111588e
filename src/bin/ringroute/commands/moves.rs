//! `ringroute moves`.

use std::io::{self, Write};

use ringroute::formats::json;
use ringroute::formats::report::{CurveReport, PlanReport};
use ringroute::methods::{MoveCurve, Plan};
use ringroute::ring::fits;
use ringroute::study::{Advice, Study};
use ringroute::words;

use super::finding;
use crate::arguments::Moving;
use crate::fault::Fault;
use crate::print::{self, amount, ratio, ratio_at_least};
use crate::watch::Watch;

pub fn moves(request: &Moving, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = request.search.load()?;
    let study = loaded.study(false)?;
    match request.target {
        Some(target) => plan(&study, target, request.search.json, out),
        None => curve(&study, request.most, request.search.json, out),
    }
}

fn plan(study: &Study, target: f64, is_json: bool, out: &mut impl Write) -> Result<(), Fault> {
    let watch = Watch::start("moves");
    let found = study.fewest_moves(target, &mut |best| {
        let moves = best.plan.as_ref().map(|plan| plan.moves.len() as f64);
        watch.show(moves.unwrap_or(f64::INFINITY), best.least_moves as f64)
    })?;
    drop(watch);
    if is_json {
        return Ok(json::write(&PlanReport::new(study, &found), out)?);
    }

    let Advice {
        today,
        action,
        outcome,
        moves,
        ..
    } = study.advice(&found, target);
    finding::write_what_ifs(study, out)?;
    print::line(&today, out)?;
    print::line(&(action.unwrap_or_default() + &outcome), out)?;
    Ok(write_demands(study, &moves, out)?)
}

fn curve(study: &Study, most: usize, is_json: bool, out: &mut impl Write) -> Result<(), Fault> {
    let watch = Watch::start("α");
    let curve = study.move_curve(most, &mut |best| {
        watch.show(best.plans[most].alpha, best.lower_bound)
    })?;
    drop(watch);
    if is_json {
        return Ok(json::write(&CurveReport::new(study, &curve), out)?);
    }
    Ok(write_curve(study, &curve, out)?)
}

fn write_curve(study: &Study, curve: &MoveCurve, out: &mut impl Write) -> io::Result<()> {
    finding::write_what_ifs(study, out)?;
    if let Some(forced) = study.forced_in_words() {
        print::line(&forced, out)?;
    }
    let today = ratio(curve.plans[0].alpha);
    let least = ratio_at_least(curve.lower_bound);
    writeln!(
        out,
        "Today α = {today}. No number of moves gives less than {least}.\n"
    )?;

    let row = |(most, plan): (usize, &Plan)| {
        let verdict = if fits(plan.alpha) {
            "fits"
        } else {
            "overloaded"
        };
        let standing = if plan.optimal { "proved" } else { "best found" };
        let labels: Vec<String> = plan
            .moves
            .iter()
            .map(|&demand| study.label(demand))
            .collect();
        [
            most.to_string(),
            ratio(plan.alpha),
            verdict.to_owned(),
            standing.to_owned(),
            words::tally(&labels),
        ]
    };
    let headings = [">moves", ">α", "verdict", "least?", "demands to move"];
    print::table(headings, curve.plans.iter().enumerate().map(row), out)?;

    let mut named: Vec<usize> = curve
        .plans
        .iter()
        .flat_map(|plan| plan.moves.clone())
        .collect();
    named.sort_unstable();
    named.dedup();
    write_demands(study, &named, out)
}

pub(super) fn write_demands(
    study: &Study,
    moves: &[usize],
    out: &mut impl Write,
) -> io::Result<()> {
    if moves.is_empty() {
        return Ok(());
    }
    let row = |&demand: &usize| {
        let way = study.route_today(demand).opposite().name();
        [
            study.label(demand),
            amount(study.traffic(demand)),
            way.to_owned(),
        ]
    };
    writeln!(out)?;
    print::table(["demand", ">value", "moves to"], moves.iter().map(row), out)
}
