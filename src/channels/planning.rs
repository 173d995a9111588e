//! The stages of a plan, and how they share the time.

use std::ops::ControlFlow;
use std::time::Duration;

use super::ChannelPlan;
use super::clock::Clock;
use super::lightpath::{Lightpath, Wdm};
use super::load::Load;
use super::problem::{Problem, Seating};
use super::search::Search;
use super::{shortage, tidy};
use crate::methods::SolveError;
use crate::ring::{Instance, Node};

pub(super) fn run(ring: &Instance, wdm: &Wdm, mut clock: Clock) -> Result<ChannelPlan, SolveError> {
    let problem = Problem::new(ring, wdm)?;
    let fibre = wdm.channels.map_or(usize::MAX, |count| count as usize);
    let so_far = |search: &Search| {
        let seating = shortage::cut_down(&problem, &search.best, fibre);
        written(&problem, search, &seating)
    };

    // The load comes first, since it is mostly the answer. It may take half of the
    // time.
    let mut search = Search::new(&problem, Load::rounded(ring, &problem)?);
    if search.load.least > search.load.bound {
        let share = clock.left() / 2;
        let watch = || match clock.goes_on(Duration::ZERO, || so_far(&search)) {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        search.take_load(Load::least(ring, &problem, share, watch)?);
    }

    // While the fibre is too small, half of the rest is kept for saying what would
    // help.
    let for_advice = clock.left() / 2;
    while !search.is_proved() {
        let is_short = search.count > fibre;
        let reserve = if is_short { for_advice } else { Duration::ZERO };
        if !clock.goes_on(reserve, || so_far(&search)) {
            break;
        }
        search.take_turns();
    }

    let mut is_complete = search.is_proved() && search.least_load() == search.load.bound;
    let mut seating = search.best.clone();
    if search.count > fibre {
        seating = shortage::leave_out_few(&problem, &seating, fibre, &clock);
        is_complete &= !clock.is_up();
        if seating.iter().all(|seat| !seat.colours.is_empty()) {
            search.offer(seating.clone());
        }
    }
    tidy::tidy(&problem, &mut seating);
    if search.count <= fibre {
        // A stopped search may have left a channel that tidying empties.
        search.offer(seating.clone());
    }

    let mut plan = written(&problem, &search, &seating);
    if is_complete && search.count <= fibre {
        leave_translators_idle(ring, wdm, &search.load, &mut plan)?;
    }
    if search.count > fibre && search.load.bound <= fibre {
        is_complete &= try_translators(ring, wdm, &search.load, &mut plan, &mut clock)?;
    }
    plan.complete = is_complete;
    Ok(plan)
}

/// A translation costs a transponder. So if a short search finds a plan of as
/// few channels with none, that is the plan.
fn leave_translators_idle(
    ring: &Instance,
    wdm: &Wdm,
    load: &Load,
    plan: &mut ChannelPlan,
) -> Result<(), SolveError> {
    let translates = |lists: &[Vec<Lightpath>]| {
        let mut all = lists.iter().flatten();
        all.any(|it| !matches!(it, Lightpath::Through(_)))
    };
    if !translates(&plan.assignment.lightpaths) || translates(&wdm.lit) {
        return Ok(());
    }

    let mut without = wdm.clone();
    without.translators.clear();
    let problem = Problem::new(ring, &without)?;
    if let Some(mut seating) = shortage::quick_seating(&problem, load, plan.count) {
        tidy::tidy(&problem, &mut seating);
        plan.assignment = problem.assignment(&seating);
    }
    Ok(())
}

/// Notes each node at which one more translator is enough. False if time is up
/// before the last.
fn try_translators(
    ring: &Instance,
    wdm: &Wdm,
    load: &Load,
    plan: &mut ChannelPlan,
    clock: &mut Clock,
) -> Result<bool, SolveError> {
    let fibre = wdm.channels.unwrap_or_default() as usize;
    let nodes = (0..ring.n() as u32).map(Node);
    for node in nodes.filter(|node| !wdm.translators.contains(node)) {
        if !clock.goes_on(Duration::ZERO, || plan.clone()) {
            return Ok(false);
        }
        let mut with_one_more = wdm.clone();
        with_one_more.translators.push(node);
        let problem = Problem::new(ring, &with_one_more)?;
        if shortage::quick_seating(&problem, load, fibre).is_some() {
            plan.enough_at.push(node);
        }
    }
    Ok(true)
}

fn written(problem: &Problem, search: &Search, seating: &Seating) -> ChannelPlan {
    let seats = problem.services.iter().zip(seating);
    let left_out = seats.filter(|(_, seat)| seat.colours.is_empty());
    ChannelPlan {
        assignment: problem.assignment(seating),
        count: search.count,
        load: search.least_load(),
        load_bound: search.load.bound,
        lower_bound: search.bound,
        left_out: left_out.map(|(service, _)| service.demand).collect(),
        enough_at: Vec::new(),
        complete: false,
    }
}
