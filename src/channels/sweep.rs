//! The proof that one translator is enough, as steps to show: the ring is cut
//! open there, and its intervals are coloured from left to right.

use std::time::Duration;

use super::first_fit::{in_turn, left_to_right};
use super::legs::Span;
use super::lightpath::Wdm;
use super::load::{Load, busiest};
use super::problem::Problem;
use crate::methods::SolveError;
use crate::ring::{Instance, Node};

pub(crate) struct Sweep {
    /// The lightpaths on the busiest edge.
    pub load: usize,
    pub count: usize,
    pub steps: Vec<Stroke>,
}

/// An interval that gets its channel.
pub(crate) struct Stroke {
    pub demand: usize,
    /// Which of its lightpaths.
    pub lightpath: usize,
    /// One, unless the demand is 1+1.
    pub spans: Vec<Span>,
    /// Counted from 0.
    pub colour: usize,
}

/// Routes for the least load as if nothing were lit, and colours with one
/// translator, at `cut`.
pub(crate) fn sweep(
    ring: &Instance,
    rate: f64,
    cut: Node,
    time_limit: Duration,
) -> Result<Sweep, SolveError> {
    let wdm = Wdm {
        rate,
        translators: vec![cut],
        ..Wdm::default()
    };
    super::check(ring, &wdm)?;
    let problem = Problem::new(ring, &wdm)?;
    let go_on = || std::ops::ControlFlow::Continue(());
    let sides = Load::least(ring, &problem, time_limit, go_on)?.sides;

    let turns = left_to_right(&problem, &sides, [cut.index(); 2]);
    let seating = in_turn(&problem, &sides, &turns);
    let mut steps = Vec::new();
    for turn in turns {
        let leg = &problem.legs(turn.service, sides[turn.service])[turn.leg];
        let stroke = |(lightpath, &colour): (usize, &usize)| Stroke {
            demand: problem.services[turn.service].demand,
            spans: leg.spans.clone(),
            lightpath,
            colour,
        };
        steps.extend(
            seating[turn.service].colours[turn.leg]
                .iter()
                .enumerate()
                .map(stroke),
        );
    }

    Ok(Sweep {
        load: busiest(&problem, &seating),
        count: problem.count(&seating),
        steps,
    })
}
