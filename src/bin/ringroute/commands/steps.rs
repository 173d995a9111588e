//! The steps of a trace, in words.

use ringroute::formats::report::StepRecord;
use ringroute::study::Study;
use ringroute::words::some;

use crate::print::{amount, amount_at_least, count};

pub fn describe(study: &Study, step: &StepRecord) -> String {
    let label = |demand: &usize| study.label(*demand);
    let labels = |demands: &[usize]| match demands {
        [] => "none".to_owned(),
        _ => some(demands, &|demand| study.label(demand)),
    };
    match step {
        StepRecord::Uncross {
            inner,
            outer,
            amount: moved,
        } => {
            let [inner, outer] = [inner, outer].map(label);
            format!(
                "uncross: {inner} sends {0} more forward, and {outer} sends {0} less",
                amount(*moved)
            )
        }
        StepRecord::Separate {
            demands: [one, other],
            routes,
            amount: moved,
        } => {
            let [one, other] = [one, other].map(label);
            let [its, theirs] = routes.map(|route| ringroute::Direction::from(route).name());
            format!(
                "uncross: {one} sends {0} more {its}, and {other} sends {0} more {theirs}",
                amount(*moved)
            )
        }
        StepRecord::Unsplit { demand, route, sum } => {
            let demand = label(demand);
            let route = ringroute::Direction::from(*route).name();
            format!(
                "unsplit: {demand} goes {route}; the running sum is {}",
                amount(*sum)
            )
        }
        StepRecord::Flush { before, total, .. } => {
            format!(
                "flush: the forward total goes from {} to {total} demands",
                amount(*before)
            )
        }
        StepRecord::Guess { threshold, big, .. } => {
            format!(
                "guess: above {} is big: {}",
                amount(*threshold),
                labels(big)
            )
        }
        StepRecord::TrySet {
            long,
            score,
            outcome,
            ..
        } => {
            format!(
                "try {} on their long paths: {}, {outcome}",
                labels(long),
                amount(*score)
            )
        }
        StepRecord::Improve {
            flips,
            value,
            bound,
            reason,
        } => {
            format!(
                "improve ({reason}): {}, giving {}; the bound is {}",
                count(flips.len(), "flip"),
                amount(*value),
                amount_at_least(*bound)
            )
        }
        other => format!("{other:?}"),
    }
}
