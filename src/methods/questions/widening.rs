//! The design of the intact ring: runs the method, and turns its loads into
//! what to buy.

use crate::methods::paper::{rounding, scheme};
use crate::methods::search::best;
use crate::methods::shared::goal::{Goal, Measure};
use crate::methods::shared::order::Order;
use crate::methods::shared::progress::{Listener, Progress, Watch};
use crate::methods::{Design, Method, Options, SolveError};
use crate::relax::Program;
use crate::ring::{InputError, Instance, PerEdge, shortfall};

/// A link buys at most this many of a module, which keeps every count and sum
/// exact.
const MOST_BOUGHT: f64 = 1e12;

pub(super) fn check(instance: &Instance, options: &Options) -> Result<(), InputError> {
    options.check()?;
    let refusal = match options.method {
        Method::WilfongWinkler => {
            Some("Wilfong–Winkler is for routing; design has best, round and scheme")
        }
        Method::Scheme if !instance.modules().is_empty() => Some(
            "the scheme's guarantee needs capacity that is sold in any amount; with modules, design has best and round",
        ),
        _ => None,
    };
    if let Some(cause) = refusal {
        return Err(InputError::new("method", cause));
    }

    let most_load = instance.total_demand()
        + instance
            .base_load()
            .all()
            .iter()
            .copied()
            .fold(0.0, f64::max);
    let is_tiny = |module: &crate::ring::Module| {
        most_load / (1.0 - options.robustness) > MOST_BOUGHT * module.capacity
    };
    if let Some(index) = instance.modules().iter().position(is_tiny) {
        let cause = "it is so small that the traffic could need more than the limit of 1e12 of it";
        return Err(InputError::new(format!("modules[{index}].capacity"), cause));
    }
    Ok(())
}

pub(super) fn design(
    instance: &Instance,
    options: &Options,
    listener: Option<Listener<Design>>,
) -> Result<Design, SolveError> {
    check(instance, options)?;
    let mut relay =
        listener.map(|listener| |progress| listener(shopping_list(instance, options, progress)));
    let mut watch = Watch::start(
        options.time_limit,
        relay.as_mut().map(|relay| relay as Listener),
    );

    let goal = Goal {
        program: Program::design(instance)?,
        measure: Measure::Cost {
            keep: 1.0 - options.robustness,
        },
    };

    let mut progress = rounding::relax_and_round(&goal, options, &watch)?;
    let ended = match options.method {
        Method::Best => best::improve(&goal, &mut progress, &mut watch),
        Method::Scheme => {
            scheme::try_big_demands(&goal, options.epsilon, &mut progress, &mut watch)
        }
        Method::Round | Method::WilfongWinkler => Ok(()),
    };

    Ok(shopping_list(
        instance,
        options,
        progress.sealed(ended.is_ok(), watch.elapsed()),
    ))
}

/// Rounding adds less than `3D/2` to each load. A link's modules then cost at
/// most twice what the LP charges its two edges, and one more module of the
/// lowest rate.
fn promised_excess(instance: &Instance, options: &Options, cost_lp: f64) -> f64 {
    let excess_load = match options.method {
        Method::Scheme => options.epsilon * scheme::mean_short_load(instance),
        _ => 1.5 * instance.largest_demand(),
    };
    let rounding = excess_load * instance.least_unit_costs().all().iter().sum::<f64>()
        / (1.0 - options.robustness);
    let Some(module) = instance
        .modules()
        .iter()
        .min_by(|a, b| a.rate().total_cmp(&b.rate()))
    else {
        return rounding;
    };
    cost_lp
        + 2.0 * rounding
        + module.cost * instance.widening_cost().all().iter().sum::<f64>() / 2.0
}

fn shopping_list(instance: &Instance, options: &Options, progress: Progress) -> Design {
    let keep = 1.0 - options.robustness;
    let widening_lp = PerEdge::from_fn(instance.n(), |edge| {
        shortfall(progress.start_loads[edge] / keep, instance.capacity()[edge])
    });
    let fits = |(edge, load)| shortfall(load, instance.capacity()[edge] + widening_lp[edge]) == 0.0;
    let fits_lp_capacity = progress.run.loads.iter().all(fits);
    let order = Order::of(instance, &progress.run.loads, keep);
    Design {
        cost: progress.value,
        cost_lp: progress.lp_value.min(progress.value),
        cost_rounded: progress.rounded_value,
        lower_bound: progress.bound,
        promised_excess: promised_excess(instance, options, progress.lp_value),
        purchases: order.counts(),
        protection: None,
        widening: order.added,
        widening_lp,
        fits_lp_capacity,
        run: progress.run,
    }
}
