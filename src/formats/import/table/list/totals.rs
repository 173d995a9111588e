//! Holds each of a list's totals against the rows above it. A figure without
//! ends that is no total could be a demand that has lost them.

use super::recipe::Recipe;
use super::rows::{RowKind, Rows};
use crate::formats::import::table::figures::is_sum;
use crate::formats::import::table::label::mentions_total;
use crate::formats::import::{Context, ImportError, ImportOption, Result, Row, tidy};

/// A table whose totals are all off gets no more warnings than this.
const MOST_WARNINGS: usize = 10;

/// A sheet may add up its column as written, or times the quantities.
#[derive(Clone, Copy, Default)]
struct Sum {
    written: f64,
    traffic: f64,
}

impl Sum {
    fn add(&mut self, value: f64, quantity: f64) {
        self.written += value;
        self.traffic += value * quantity;
    }

    fn is(self, total: f64) -> bool {
        is_sum(total, self.written) || is_sum(total, self.traffic)
    }
}

pub fn check(recipe: &Recipe, rows: &Rows, context: &mut Context) -> Result<()> {
    let has_totals = rows.iter().any(|&(_, kind)| kind == RowKind::Total);
    let Some(&column) = recipe.onward.first().filter(|_| has_totals) else {
        return Ok(());
    };
    let written = |row: Row| -> Result<Option<f64>> {
        let amount = recipe.amount(row, column)?;
        Ok(amount.map(|amount| amount.total(recipe.unit())))
    };

    // A total may be of all the rows above it, or of those since the last one.
    let mut all = Sum::default();
    let mut group = Sum::default();
    for &(row, kind) in rows {
        if kind == RowKind::Record
            && let Some(value) = written(row)?
        {
            let quantity = recipe.quantity(row)?;
            all.add(value, quantity);
            group.add(value, quantity);
        } else if kind == RowKind::Total {
            let is_labelled = row.filled().any(mentions_total);
            match written(row) {
                Ok(None) => {}
                Ok(Some(stated)) if all.is(stated) || group.is(stated) => {}
                _ if !is_labelled => return Err(stray_value(row)),
                Ok(Some(stated)) => warn(row, stated, all.traffic, context),
                Err(_) => {}
            }
            group = Sum::default();
        }
    }
    Ok(())
}

fn stray_value(row: Row) -> ImportError {
    let cause = "a value without a source and a target, and not the total of those above";
    ImportError::ask(ImportOption::LeaveOut, row.place(), cause)
}

fn warn(row: Row, stated: f64, sum: f64, context: &mut Context) {
    if context.warnings.len() < MOST_WARNINGS {
        let place = row.place();
        let sum = tidy(sum);
        let text = format!("{place}: the total is {stated}, but the rows above add up to {sum}");
        context.warnings.push(text);
    }
}
