//! When the fibre has too few channels: which demands to leave out, and where a
//! translator would help.

use super::board::Board;
use super::clock::Clock;
use super::eject::Ejection;
use super::load::Load;
use super::problem::{Problem, Seat, Seating};
use super::search::Search;

/// The work of the search for the fewest lightpaths to leave out, in the unit
/// of [`Ejection`].
const LEAVING_WORK: u64 = 20_000_000;
/// The turns that a search gets to show that a translator is enough, or is not
/// needed, beside those in which it gains.
const TRANSLATOR_TURNS: usize = 9;

/// The part of a plan that keeps to `count` colours. A service has all its
/// lightpaths or none.
pub(super) fn cut_down(problem: &Problem, plan: &Seating, count: usize) -> Seating {
    let is_beyond = |seat: &Seat| seat.colours.iter().flatten().any(|&it| it >= count);
    let kept = |seat: &Seat| match is_beyond(seat) {
        true => Seat::default(),
        false => seat.clone(),
    };
    let mut seating: Seating = plan.iter().map(kept).collect();
    fill(problem, &mut seating, count);
    seating
}

/// The same, after a search for a seating that leaves fewer lightpaths out.
/// That is not proved the fewest.
pub(super) fn leave_out_few(
    problem: &Problem,
    plan: &Seating,
    count: usize,
    clock: &Clock,
) -> Seating {
    let mut best = cut_down(problem, plan, count);
    let mut fewest = lightpaths_left_out(problem, &best);

    let all_sides = problem.services.iter();
    let all_sides = all_sides.map(|service| [true, service.sides.len() == 2]);
    let mut ejection = Ejection::new(problem, count, all_sides.collect(), plan);
    while ejection.work() < LEAVING_WORK && !clock.is_up() && ejection.step() {
        if ejection.lightpaths_waiting() < fewest {
            fewest = ejection.lightpaths_waiting();
            best = ejection.seating();
        }
    }
    fill(problem, &mut best, count);
    best
}

fn lightpaths_left_out(problem: &Problem, seating: &Seating) -> usize {
    let seats = problem.services.iter().zip(seating);
    let left_out = seats.filter(|(_, seat)| seat.colours.is_empty());
    left_out.map(|(service, _)| service.lightpaths).sum()
}

/// Seats whichever of the services that are left out still find room.
fn fill(problem: &Problem, seating: &mut Seating, count: usize) {
    let mut board = Board::seated(problem, seating);
    for (service, seat) in seating.iter_mut().enumerate() {
        if !seat.colours.is_empty() {
            continue;
        }
        let mut sides = 0..problem.services[service].sides.len();
        if let Some(free) = sides.find_map(|side| board.free_seat(service, side, count)) {
            board.toggle_seat(service, &free);
            *seat = free;
        }
    }
}

/// A plan with at most `count` colours, if a short search finds one. The `load`
/// may be that of a ring with other translators, since they do not change it.
pub(super) fn quick_seating(problem: &Problem, load: &Load, count: usize) -> Option<Seating> {
    let mut search = Search::new(problem, load.clone());
    let mut turns_left = TRANSLATOR_TURNS;
    while search.count > count && search.bound <= count && turns_left > 0 {
        let before = search.count;
        search.take_turns();
        turns_left -= usize::from(search.count == before);
    }
    (search.count <= count).then_some(search.best)
}
