//! A matrix's row and column of totals.

use super::labels::{Axis, Entry};
use crate::formats::import::context::Context;
use crate::formats::import::table::figures::is_sum;
use crate::formats::import::table::words;
use crate::formats::json::excerpt;

/// Leaves out the lines of an axis that are totals, by their label or, for the last, by its figures.
pub fn drop_totals(
    axis: &mut Axis,
    across: &Axis,
    entries: impl Iterator<Item = Entry>,
    context: &mut Context,
) {
    let labelled = axis
        .lines
        .iter()
        .position(|line| words::is_total(line.label));
    let Some(total) = labelled.or(axis.lines.len().checked_sub(1)) else {
        return;
    };
    let mut sums = vec![(0.0, 0.0, 0); across.lines.len()];
    for (line, other, value) in entries {
        let (stated, sum, terms) = &mut sums[other];
        if line == total {
            *stated = value
        } else {
            (*sum, *terms) = (*sum + value, *terms + 1)
        }
    }
    let wrong = sums
        .iter()
        .zip(&across.lines)
        .find(|((stated, sum, _), line)| !is_sum(*stated, *sum) && !words::is_total(line.label));
    let is_evident = sums.iter().filter(|(_, _, terms)| *terms >= 2).count() >= 2
        || axis.has_labels && axis.lines[total].label.is_empty();
    let is_node = sums.last().is_some_and(|(stated, ..)| *stated == 0.0)
        && axis.lines.len() == across.lines.len()
        && labelled.is_none();
    if labelled.is_none() && (wrong.is_some() || !is_evident || is_node) {
        return;
    }
    if let Some(((stated, sum, _), line)) = wrong {
        context.warnings.push(format!(
            "{}: the total of {} is {stated}, but its figures add up to {sum}",
            line.place,
            excerpt(line.label)
        ));
    }
    context.assume(
        None,
        format!(
            "skipped the {} of totals: {}",
            axis.name, axis.lines[total].place
        ),
    );
    for (index, line) in axis.lines.iter_mut().enumerate() {
        line.is_total = index == total || words::is_total(line.label);
    }
}
