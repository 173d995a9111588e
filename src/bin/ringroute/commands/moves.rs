//! `ringroute moves`.

use std::io::Write;

use ringroute::formats::json;
use ringroute::formats::report::{CurveReport, PlanReport};
use ringroute::formats::settings::Settings;
use ringroute::methods::{self, MoveCurve, MovePlan, Plan};
use ringroute::ring::fits;

use super::routing;
use crate::arguments::Moving;
use crate::fault::Fault;
use crate::input::Loaded;
use crate::print::{self, amount, count, ratio};
use crate::watch::Watch;

pub fn moves(request: &Moving, out: &mut impl Write) -> Result<(), Fault> {
    let loaded = request.input.load()?;
    let mut flags = Settings::default();
    flags.time_limit = request.time_limit;
    let options = loaded.settings(flags).options()?;
    let ring = loaded.network.ring();
    loaded.network.check_routable()?;
    if let Some(target) = request.target {
        let watch = Watch::start("moves");
        let found = methods::fewest_moves_watched(ring, target, &options, move |best| {
            let moves = best
                .plan
                .as_ref()
                .map_or(f64::INFINITY, |plan| plan.moves.len() as f64);
            watch.show(moves, best.least_moves as f64)
        })?;
        return match request.json {
            true => Ok(json::write(&PlanReport::from(&found), out)?),
            false => write_plan(&loaded, &found, target, out),
        };
    }
    let watch = Watch::start("α");
    let curve = methods::move_curve_watched(ring, request.most, &options, move |best| {
        watch.show(best.plans[request.most].alpha, best.lower_bound)
    })?;
    match request.json {
        true => Ok(json::write(&CurveReport::from(&curve), out)?),
        false => write_curve(&loaded, &curve, out),
    }
}

fn write_curve(loaded: &Loaded, curve: &MoveCurve, out: &mut impl Write) -> Result<(), Fault> {
    routing::write_what_ifs(loaded, out)?;
    let today = ratio(curve.plans[0].alpha);
    writeln!(
        out,
        "Today α = {today}. No number of moves gives less than {}.\n",
        ratio(curve.lower_bound)
    )?;
    let row = |(most, plan): (usize, &Plan)| {
        let moves: Vec<String> = plan
            .moves
            .iter()
            .map(|demand| format!("#{demand}"))
            .collect();
        let verdict = if fits(plan.alpha) {
            "fits"
        } else {
            "overloaded"
        };
        let standing = if plan.optimal { "proved" } else { "best found" };
        [
            most.to_string(),
            ratio(plan.alpha),
            verdict.to_owned(),
            standing.to_owned(),
            moves.join(" "),
        ]
    };
    let rows = curve.plans.iter().enumerate().map(row);
    print::table(
        [">moves", ">α", "verdict", "least?", "demands to move"],
        rows,
        out,
    )?;
    let mut named: Vec<usize> = curve
        .plans
        .iter()
        .flat_map(|plan| plan.moves.clone())
        .collect();
    named.sort_unstable();
    named.dedup();
    write_demands(loaded, &named, out)
}

fn write_plan(
    loaded: &Loaded,
    found: &MovePlan,
    target: f64,
    out: &mut impl Write,
) -> Result<(), Fault> {
    routing::write_what_ifs(loaded, out)?;
    let Some(plan) = &found.plan else {
        return Ok(writeln!(
            out,
            "No plan: {}.",
            PlanReport::from(found).reason.unwrap_or_default()
        )?);
    };
    let alpha = ratio(plan.alpha);
    if plan.moves.is_empty() {
        return Ok(writeln!(
            out,
            "Nothing to move: today α = {alpha}, within {}.",
            ratio(target)
        )?);
    }
    writeln!(
        out,
        "Move {}, and α = {alpha}.",
        count(plan.moves.len(), "demand")
    )?;
    match plan.optimal {
        true => writeln!(
            out,
            "Bound: no fewer moves reach {}, proved.",
            ratio(target)
        )?,
        false => writeln!(
            out,
            "Bound: it takes at least {}.",
            count(found.least_moves, "move")
        )?,
    }
    write_demands(loaded, &plan.moves, out)
}

fn write_demands(loaded: &Loaded, moves: &[usize], out: &mut impl Write) -> Result<(), Fault> {
    if moves.is_empty() {
        return Ok(());
    }
    let today = loaded.network.ring().routes_in_service()?;
    let row = |&index: &usize| {
        let record = &loaded.document.demands[index];
        let ends = format!("{} → {}", record.from, record.to);
        let way = today[index].opposite().name().to_owned();
        let value = amount(loaded.network.demands()[index].value);
        [
            index.to_string(),
            ends,
            value,
            way,
            record.name.clone().unwrap_or_default(),
        ]
    };
    writeln!(out)?;
    Ok(print::table(
        [">#", "demand", ">value", "moves to", ""],
        moves.iter().map(row),
        out,
    )?)
}
