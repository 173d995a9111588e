//! The paper's main algorithm, with which every method begins: relax, uncross,
//! unsplit.

use crate::methods::shared::goal::Goal;
use crate::methods::shared::progress::{Progress, Watch};
use crate::methods::{Effort, Options, Run, SolveError};
use crate::relax::{self, Program, Start};
use crate::ring::InputError;
use crate::round::round;

/// Solves the LP and rounds it. No load ends as much as `3D/2` above that of
/// the start.
pub(crate) fn relax_and_round(
    goal: &Goal,
    options: &Options,
    watch: &Watch,
) -> Result<Progress, SolveError> {
    let program = &goal.program;
    let instance = goal.instance();

    // Relax.
    let rows = goal.rows();
    let optimum = relax::optimum(program, &rows, options.engine).ok_or(SolveError::Uncertified)?;
    let engine = optimum.engine;
    let pivots = optimum.pivots;
    let effort = Effort {
        lp_time: watch.elapsed(),
        engine,
        fell_back: engine != options.engine,
        pivots,
        ..Effort::default()
    };
    let shares = match options.start {
        Start::Vertex => optimum.shares,
        Start::Spread => relax::spread(program, &rows, &optimum),
        Start::Given => given_shares(program)?,
    };

    // Uncross and unsplit.
    let mut steps = Vec::new();
    let routes = round(instance, &shares, &mut steps);
    let loads = instance.loads(&routes);
    let value = goal.value(&loads);

    let shortest_value = goal.value_of(&program.shortest);
    let prices = optimum.prices;
    let first_shares = None;
    Ok(Progress {
        value,
        bound: optimum.value,
        lp_value: optimum.value,
        rounded_value: value,
        shortest_value,
        least_value: value.min(shortest_value),
        start_loads: instance.split_loads(&shares),
        run: Run {
            routes,
            loads,
            optimal: false,
            complete: false,
            prices,
            shares,
            first_shares,
            steps,
            effort,
            is_given: false,
        },
    })
}

/// A pin or a closed edge overrides a demand's share.
fn given_shares(program: &Program) -> Result<Vec<f64>, InputError> {
    let missing = |index: usize| {
        let ring = program.instance;
        let demand = ring.ends_name(&ring.demands()[index]);
        InputError::new(
            format!("demands[{index}].share"),
            format!(
                "missing: the start \"given\" needs a share from 0 to 1, and {demand} has none"
            ),
        )
    };
    let columns = program
        .demands()
        .zip(&program.free)
        .map(|(demand, &index)| demand.share.ok_or_else(|| missing(index)));
    Ok(program.shares(&columns.collect::<Result<Vec<f64>, _>>()?))
}
