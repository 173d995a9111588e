//! The steps of a trace, in words.

use ringroute::formats::report::StepRecord;
use ringroute::study::Study;
use ringroute::words::some;

use crate::print::{amount, amount_at_least, count};

pub fn describe(study: &Study, step: &StepRecord) -> String {
    let label = |demand: usize| study.label(demand);
    let labels = |demands: &[usize]| match demands {
        [] => "none".to_owned(),
        _ => some(demands, &label),
    };
    let way = |route| ringroute::Direction::from(route).name();

    match *step {
        StepRecord::Uncross {
            inner,
            outer,
            amount: moved,
        } => {
            let [inner, outer] = [inner, outer].map(label);
            let moved = amount(moved);
            format!("uncross: {inner} sends {moved} more forward, and {outer} sends {moved} less")
        }

        StepRecord::Separate {
            demands,
            routes,
            amount: moved,
        } => {
            let [one, other] = demands.map(label);
            let [its, theirs] = routes.map(way);
            let more = format!("{} more", amount(moved));
            format!("uncross: {one} sends {more} {its}, and {other} sends {more} {theirs}")
        }

        StepRecord::Unsplit { demand, route, sum } => {
            let demand = label(demand);
            let sum = amount(sum);
            format!(
                "unsplit: {demand} goes {}; the running sum is {sum}",
                way(route)
            )
        }

        StepRecord::Flush { before, total, .. } => {
            let before = amount(before);
            format!("flush: the forward total goes from {before} to {total} demands")
        }

        StepRecord::Guess {
            threshold, ref big, ..
        } => format!("guess: above {} is big: {}", amount(threshold), labels(big)),

        StepRecord::TrySet {
            ref long,
            score,
            outcome,
            ..
        } => {
            let long = labels(long);
            format!(
                "try {long} on their long paths: {}, {outcome}",
                amount(score)
            )
        }

        StepRecord::Improve {
            ref flips,
            value,
            bound,
            reason,
        } => {
            let flips = count(flips.len(), "flip");
            let value = amount(value);
            let bound = amount_at_least(bound);
            format!("improve ({reason}): {flips}, giving {value}; the bound is {bound}")
        }

        ref other => format!("{other:?}"),
    }
}
