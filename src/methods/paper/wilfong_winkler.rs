//! Wilfong–Winkler: the exact optimum when all demands are equal, on any
//! capacities.
//!
//! Find the best flush routing, then uncross and unsplit it. Uncrossing keeps
//! the forward total, so the running sum ends whole and within `(−½, ½]`: at 0.
//! Every cyclic run then sums to less than 1, and no load passes the next whole
//! number.
//!
//! Departure from the paper, which cites this for uniform capacity: bisection
//! over the α at which some edge gains a whole unit extends it to any
//! capacities and base loads.

use crate::methods::shared::goal::Goal;
use crate::methods::shared::ladder::Ladder;
use crate::methods::shared::progress::{Progress, Stopped, Watch};
use crate::methods::shared::whole_units::{flush_routing, raise_bound};
use crate::relax::{self, Program, Start};
use crate::ring::InputError;
use crate::round::{Step, round};

/// Demands are equal when they differ by this part at most: in their last bits.
const EQUAL: f64 = 1e-15;

/// Only the demands that have a choice need be equal; the others are base load.
pub(crate) fn check_equal(program: &Program) -> Result<(), InputError> {
    if program.instance.is_duplex() {
        let cause = "Wilfong–Winkler is for one-way demands: its flush routings do not round exactly in a duplex ring. \
                     The method best takes two-way circuits";
        return Err(InputError::new("method", cause));
    }
    let mut demands = program.demands();
    let Some(first) = demands.next() else {
        return Ok(());
    };
    let Some(other) = demands.find(|other| (other.value - first.value).abs() > EQUAL * first.value)
    else {
        return Ok(());
    };

    let [first, other] = [first, other]
        .map(|demand| format!("{} is {}", program.instance.ends_name(demand), demand.value));
    let cause = format!(
        "Wilfong–Winkler needs equal demands, so that every load is a whole number of them, \
         but {first} and {other}. The method best takes any values"
    );
    Err(InputError::new("method", cause))
}

pub(crate) fn make_exact(
    goal: &Goal,
    start: Start,
    progress: &mut Progress,
    watch: &mut Watch,
) -> Result<(), Stopped> {
    let program = &goal.program;
    let ladder = Ladder::new(goal);
    let Some(unit) = ladder.unit() else {
        return Ok(());
    };
    watch.check(progress)?;
    let mut lp = ladder.simplex(&ladder.target(progress.bound));
    raise_bound(&ladder, &mut lp, progress, watch)?;
    let optimum = ladder.target(progress.bound * (1.0 + crate::methods::OPTIMAL_GAP / 2.0));
    let flush = flush_routing(&mut lp, &optimum).map_err(|_| Stopped)?;
    let columns = if start == Start::Spread {
        relax::spread_of(&flush)
    } else {
        flush.shares()
    };

    let run = &mut progress.run;
    let before = program.free.iter().map(|&demand| run.shares[demand]).sum();
    run.steps = vec![Step::Flush {
        unit,
        before,
        total: flush.forward_total().round().abs(),
    }];
    run.first_shares = Some(std::mem::replace(&mut run.shares, program.shares(&columns)));
    run.routes = round(program.instance, &run.shares, &mut run.steps);
    run.loads = program.instance.loads(&run.routes);
    progress.value = goal.value(&run.loads);
    Ok(())
}
