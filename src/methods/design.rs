//! Network design: the cheapest capacity to add so that the traffic fits with a margin.

use std::ops::ControlFlow;

use super::goal::{Goal, Measure, widening};
use super::progress::{Listener, Progress, Watch};
use super::{Design, Method, Options, SolveError, best, rounding, scheme};
use crate::relax::Program;
use crate::ring::{InputError, Instance, shortfall};

/// Minimises `Σ w·γ` subject to `load ≤ (1−ρ)·(c + γ)`. An edge of capacity 0 is not closed here: it
/// can be bought, unless it is cut.
///
/// Rounding costs at most `(3D/2)·Σw/(1−ρ)` more than the LP. The paper leaves out the `1/(1−ρ)`.
///
/// ```
/// use ringroute::{Demand, Instance, Node, Options, PerEdge};
///
/// let demands = vec![Demand::new(Node(0), Node(1), 12.0)];
/// let ring = Instance::new(vec!["A".into(), "B".into()], PerEdge::uniform(2, 10.0), demands)?;
/// let design = ringroute::design(&ring, &Options::default())?;
/// assert_eq!((design.cost_lp, design.cost, design.run.optimal), (0.0, 2.0, true));
/// # Ok::<(), ringroute::SolveError>(())
/// ```
///
/// # Errors
/// When an option is out of range, the method is Wilfong–Winkler, or a cut leaves some traffic no path.
pub fn design(instance: &Instance, options: &Options) -> Result<Design, SolveError> {
    run(instance, options, None)
}

/// [`design`], with a `watch` as in [`solve_watched`](super::solve_watched).
pub fn design_watched(
    instance: &Instance,
    options: &Options,
    mut watch: impl FnMut(&Design) -> ControlFlow<()>,
) -> Result<Design, SolveError> {
    run(instance, options, Some(&mut |progress| watch(&shopping_list(instance, options, progress))))
}

fn run(instance: &Instance, options: &Options, listener: Option<Listener>) -> Result<Design, SolveError> {
    options.check()?;
    if options.method == Method::WilfongWinkler {
        return Err(InputError::new(
            "method",
            "Wilfong–Winkler is for routing; design has best, round and scheme",
        )
        .into());
    }
    let mut watch = Watch::start(options.time_limit, listener);
    let goal = Goal {
        program: Program::design(instance)?,
        measure: Measure::Cost { keep: 1.0 - options.robustness },
    };
    let mut progress = rounding::relax_and_round(&goal, options, &watch)?;
    let ended = match options.method {
        Method::Best => best::improve(&goal, &mut progress, &mut watch),
        Method::Scheme => scheme::try_big_demands(&goal, options.epsilon, &mut progress, &mut watch),
        Method::Round | Method::WilfongWinkler => Ok(()),
    };
    Ok(shopping_list(instance, options, progress.sealed(ended.is_ok(), watch.elapsed())))
}

fn shopping_list(instance: &Instance, options: &Options, progress: Progress) -> Design {
    let keep = 1.0 - options.robustness;
    let excess_load = match options.method {
        Method::Scheme => options.epsilon * scheme::mean_short_load(instance),
        _ => 1.5 * instance.largest_demand(),
    };
    let widening_lp = widening(instance, &progress.start_loads, keep);
    let fits = |(edge, load)| shortfall(load, instance.capacity()[edge] + widening_lp[edge]) == 0.0;
    let fits_lp_capacity = progress.run.loads.iter().all(fits);
    Design {
        cost: progress.value,
        cost_lp: progress.lp_value.min(progress.value),
        cost_rounded: progress.rounded_value,
        lower_bound: progress.bound,
        promised_excess: excess_load * instance.widening_cost().all().iter().sum::<f64>() / keep,
        widening: widening(instance, &progress.run.loads, keep),
        widening_lp,
        fits_lp_capacity,
        run: progress.run,
    }
}
