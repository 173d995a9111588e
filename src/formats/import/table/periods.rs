//! Picks one matrix of a series.

use crate::formats::figure::tidy;
use crate::formats::import::context::{Context, quoted};
use crate::formats::import::names::key;
use crate::formats::import::options::ImportOption;
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::json::excerpt;

/// The periods, in the order of their first appearance, with their traffic.
#[derive(Default)]
pub struct Periods {
    labels: Vec<String>,
    totals: Vec<f64>,
}

impl Periods {
    /// A new period.
    pub fn push(&mut self, label: &str) -> usize {
        self.labels.push(label.chars().take(100).collect());
        self.totals.push(0.0);
        self.labels.len() - 1
    }

    pub fn add(&mut self, period: usize, traffic: f64) {
        self.totals[period] += traffic;
    }

    /// The period that the user names, or else the first of those with the most traffic.
    pub fn choose(self, context: &mut Context) -> Result<usize> {
        let count = self.labels.len();
        let most = self.totals.iter().copied().fold(0.0, f64::max);
        let wanted = context.options.period.as_deref().map(str::trim);
        let by_number = wanted
            .and_then(|wanted| wanted.parse::<usize>().ok())
            .filter(|number| (1..=count).contains(number));
        let by_label = |wanted| {
            self.labels
                .iter()
                .position(|label| key(label) == key(wanted))
        };
        let peak = self.totals.iter().position(|&total| total == most);
        let (chosen, why) = match wanted.filter(|&wanted| wanted != "peak") {
            Some(wanted) => (
                by_number
                    .map(|number| number - 1)
                    .or_else(|| by_label(wanted)),
                "",
            ),
            None => (peak, ", the one with the most traffic"),
        };
        context.choices.periods = self.labels;
        let labels = &context.choices.periods;
        let Some(chosen) = chosen else {
            let cause = format!(
                "there is no period {}; the file has {count}: {}",
                excerpt(wanted.unwrap_or("peak")),
                quoted(labels)
            );
            return Err(ImportError::new("period", cause).settled_by(ImportOption::Period));
        };
        let namesake = wanted.and_then(|wanted| labels.iter().position(|label| label == wanted));
        if let Some(other) = namesake.filter(|&other| other != chosen) {
            context.warnings.push(format!(
                "periods count from 1; the one labelled {} is number {}",
                excerpt(&labels[other]),
                other + 1
            ));
        }
        let label = excerpt(&labels[chosen]);
        let total = tidy(self.totals[chosen]);
        let text = match count {
            1 => format!("the file is a series of one period, {label}"),
            _ => format!(
                "of {count} periods, number {} is read: {label}{why}, {total} in all",
                chosen + 1
            ),
        };
        context.assume(ImportOption::Period, text);
        Ok(chosen)
    }
}
