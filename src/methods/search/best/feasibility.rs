//! Whether any routing fits: the question that the search for modules asks of
//! each full choice.

use super::tree::{Finding, Tree};
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::whole_units;
use crate::relax::Program;
use crate::ring::{Instance, Routing, fits};

/// The first slice of work for each of the two trees.
const FIRST_SLICE: u64 = 20_000;

pub(super) enum Feasibility {
    Found(Routing),
    /// That no routing fits is proved.
    Never,
    /// The work ran out.
    Unknown,
}

/// Looks for a routing with α ≤ 1, for about this much work.
pub(super) fn find_routing(ring: &Instance, work: u64) -> Feasibility {
    let Ok(program) = Program::routing(ring) else {
        return Feasibility::Never;
    };
    let goal = Goal {
        program,
        measure: Measure::Alpha,
    };

    // With no choice to make, there is one routing to try.
    if goal.program.free.is_empty() {
        let forced = goal.program.shortest;
        return if fits(ring.alpha(&ring.loads(&forced))) {
            Feasibility::Found(forced)
        } else {
            Feasibility::Never
        };
    }

    let ladder = Ladder::new(&goal);
    let target = ladder.target(1.0);
    let mut root = ladder.simplex(&target);
    if ladder.unit().is_some() && !whole_units::may_reach(&ladder, &mut root, &target) {
        return Feasibility::Never;
    }

    // Each round doubles the slice. The prover goes on where it stopped, and a
    // fresh probe gets larger subset sums every other round.
    let mut prover = Tree::prover(root.clone(), target.clone());
    let mut round = 0;
    while FIRST_SLICE << round <= work {
        let mut probe = Tree::probe(root.clone(), target.clone(), round.into(), round / 2);
        for tree in [&mut probe, &mut prover] {
            match tree.search(FIRST_SLICE << round) {
                Finding::Reached => return routing_of(tree, &goal.program),
                Finding::Exhausted => return Feasibility::Never,
                Finding::Unfinished => {}
            }
        }
        round += 1;
    }
    Feasibility::Unknown
}

fn routing_of(tree: &mut Tree, program: &Program) -> Feasibility {
    match tree.take_routing() {
        Some(columns) => Feasibility::Found(program.routes(&columns)),
        None => Feasibility::Unknown,
    }
}
