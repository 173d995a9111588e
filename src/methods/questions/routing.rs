//! Routing: the least α on the capacities that are there.

use std::ops::ControlFlow;

use crate::methods::paper::{rounding, scheme, wilfong_winkler};
use crate::methods::search::best;
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::progress::{Listener, Progress, Watch};
use crate::methods::{Method, Options, Solution, SolveError};
use crate::relax::Program;
use crate::ring::{Instance, PerEdge};

/// Chooses each demand's direction so that the busiest edge is as idle as the
/// method can make it.
///
/// The answer carries prices that prove its `alpha_lp`. It is the same on every
/// machine, unless the time limit cuts it short. An α above 1 is an answer, not
/// an error.
///
/// Every method takes one LP and `O(m log n)` to round it. [`Method::Best`],
/// the default, then searches for the optimum and its proof: exponential at
/// worst, and mostly milliseconds. [`Method`] has each guarantee.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, Options, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let solution = ringroute::solve(&ring, &Options::default())?;
/// assert_eq!((solution.alpha, solution.run.optimal), (0.8, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When closed edges leave some traffic no path, or the options do not suit the
/// ring.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, SolveError> {
    run(instance, options, None)
}

/// [`solve`], showing `watch` the rounded answer first and then the best so far
/// about every 100 ms.
///
/// `Break` stops the method as the time limit does. A method with nothing to
/// search for may end without a call.
///
/// ```
/// # use ringroute::{Demand, Instance, Node, Options, PerEdge};
/// let demands = [8.0, 6.0].map(|value| Demand::new(Node(0), Node(1), value)).to_vec();
/// let ring = Instance::new(["A", "B", "C"].map(String::from).to_vec(), PerEdge::uniform(3, 10.0), demands)?;
/// let stop = |_: &ringroute::Solution| std::ops::ControlFlow::Break(());
/// let rounded = ringroute::methods::solve_watched(&ring, &Options::default(), stop)?;
/// assert!(!rounded.run.complete && rounded.lower_bound < rounded.alpha);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve_watched(
    instance: &Instance,
    options: &Options,
    mut watch: impl FnMut(&Solution) -> ControlFlow<()>,
) -> Result<Solution, SolveError> {
    run(
        instance,
        options,
        Some(&mut |progress| watch(&solution(instance, options, progress))),
    )
}

/// The LP's bound on α, lifted to what whole loads allow. On real traffic that
/// is mostly the optimum.
pub(crate) fn bound_without_search(
    instance: &Instance,
    options: &Options,
) -> Result<f64, SolveError> {
    options.check()?;
    let mut watch = Watch::start(options.time_limit, None);
    let goal = Goal {
        program: Program::routing(instance)?,
        measure: Measure::Alpha,
    };
    let mut progress = rounding::relax_and_round(&goal, options, &watch)?;
    best::lift(&goal, &mut progress, &mut watch);
    Ok(progress.bound.min(progress.value))
}

fn run(
    instance: &Instance,
    options: &Options,
    listener: Option<Listener>,
) -> Result<Solution, SolveError> {
    options.check()?;
    let mut watch = Watch::start(options.time_limit, listener);
    let goal = Goal {
        program: Program::routing(instance)?,
        measure: Measure::Alpha,
    };
    if options.method == Method::WilfongWinkler {
        wilfong_winkler::check_equal(&goal.program)?;
    }

    let mut progress = rounding::relax_and_round(&goal, options, &watch)?;
    let ended = match options.method {
        Method::Round => Ok(()),
        Method::Best => best::improve(&goal, &mut progress, &mut watch),
        Method::WilfongWinkler => {
            wilfong_winkler::make_exact(&goal, options.start, &mut progress, &mut watch)
        }
        Method::Scheme => {
            scheme::try_big_demands(&goal, options.epsilon, &mut progress, &mut watch)
        }
    };

    Ok(solution(
        instance,
        options,
        progress.sealed(ended.is_ok(), watch.elapsed()),
    ))
}

fn solution(instance: &Instance, options: &Options, progress: Progress) -> Solution {
    let (factor, slack) = match options.method {
        Method::Round | Method::Best => (
            instance.alpha(&progress.start_loads),
            1.5 * instance.largest_demand(),
        ),
        Method::WilfongWinkler => (progress.value, 0.0),
        Method::Scheme => (
            progress.least_value,
            progress.least_value * options.epsilon * scheme::mean_capacity(instance),
        ),
    };
    Solution {
        alpha: progress.value,
        alpha_lp: progress.lp_value.min(progress.value),
        alpha_shortest: progress.shortest_value,
        alpha_rounded: progress.rounded_value,
        lower_bound: progress.bound,
        ceiling: PerEdge::from_fn(instance.n(), |edge| {
            factor * instance.capacity()[edge] + slack
        }),
        run: progress.run,
    }
}
