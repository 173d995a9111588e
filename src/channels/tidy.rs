//! Makes a plan easier to carry out, without another channel: fewer moves, and
//! fewer changes of channel.

use super::board::Board;
use super::problem::{Problem, Seat, Seating};

pub(super) fn tidy(problem: &Problem, seating: &mut Seating) {
    let count = problem.count(seating);
    let mut board = Board::seated(problem, seating);

    for (service, seat) in seating.iter_mut().enumerate() {
        if seat.colours.is_empty() {
            continue;
        }
        board.toggle_seat(service, seat);
        if seat.side != 0
            && let Some(in_service) = board.free_seat(service, 0, count)
        {
            *seat = in_service;
        }
        if seat.colours.len() > 1 {
            straighten(problem, &board, service, seat, count);
        }
        board.toggle_seat(service, seat);
    }
    problem.close_up(seating);
}

/// Puts as many of a service's lightpaths as can be on one colour from end to
/// end. The board lacks its seat.
fn straighten(problem: &Problem, board: &Board, service: usize, seat: &mut Seat, count: usize) {
    let wanted = problem.services[service].lightpaths;
    let free = board.free(problem.legs(service, seat.side)).take(wanted);
    let through: Vec<usize> = free.take_while(|&colour| colour < count).collect();

    for colours in &mut seat.colours {
        colours.retain(|colour| through.binary_search(colour).is_err());
        colours.splice(0..0, through.iter().copied());
        colours.truncate(wanted);
    }
}
