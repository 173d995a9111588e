//! Makes one traffic matrix of a series: that of one period, or each demand at
//! its own peak.

use std::collections::HashMap;

use super::Reader;
use crate::formats::import::{
    Entry, ImportError, ImportOption, Node, Result, excerpt, key, quoted, tidy,
};

/// Numbers the labels of periods in the order of their first appearance.
#[derive(Default)]
pub struct Periods {
    pub labels: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Periods {
    pub fn number(&mut self, label: String) -> usize {
        *self.numbers.entry(label).or_insert_with_key(|label| {
            self.labels.push(label.clone());
            self.labels.len() - 1
        })
    }
}

impl Reader<'_, '_> {
    /// Adds the traffic of a series, given the entries of each period. Returns
    /// the period that is read, unless all are.
    pub fn add_series(
        &mut self,
        labels: Vec<String>,
        entries: impl Fn(usize) -> Result<Vec<Entry>>,
    ) -> Result<Option<usize>> {
        let count = labels.len();
        let shorten = |label: &String| label.chars().take(100).collect();
        self.context.choices.periods = labels.iter().map(shorten).collect();

        let mut totals = Vec::new();
        let mut peaks = Peaks::default();
        let is_each_peak = self.context.options.period.as_deref() == Some("each-peak");
        for period in 0..count {
            let entries = entries(period)?;
            let flowing = entries.iter().filter(|it| it.demand.from != it.demand.to);
            totals.push(flowing.fold(0.0, |sum, entry| sum + self.size(entry)));
            if is_each_peak {
                peaks.raise(entries, |entry| self.size(entry));
            }
        }

        if is_each_peak {
            let text = format!(
                "each demand has its own largest value in {count} periods, so what fits here fits in them all"
            );
            self.describe_period(text);
            return self.add_all(peaks.entries).map(|()| None);
        }
        let chosen = self.choose_period(&totals)?;
        self.add_all(entries(chosen)?).map(|()| Some(chosen))
    }

    pub fn add_all(&mut self, entries: Vec<Entry>) -> Result<()> {
        let mut entries = entries.into_iter();
        entries.try_for_each(|entry| self.traffic.add(entry, String::new))
    }

    fn size(&self, entry: &Entry) -> f64 {
        entry.amount.total(self.traffic.unit.as_ref())
    }

    /// The period that the user names, or else the first of those with the most
    /// traffic.
    fn choose_period(&mut self, totals: &[f64]) -> Result<usize> {
        let (labels, count) = (&self.context.choices.periods, totals.len());
        let wanted = self
            .context
            .options
            .period
            .as_deref()
            .map_or("peak", str::trim);
        let most = totals.iter().copied().fold(0.0, f64::max);
        let by_number = wanted
            .parse::<usize>()
            .ok()
            .and_then(|it| it.checked_sub(1));
        let by_label = labels.iter().position(|label| key(label) == key(wanted));

        let (chosen, why) = match wanted {
            "peak" => (
                totals.iter().position(|&it| it == most),
                ", the one with the most traffic",
            ),
            _ => (by_number.filter(|&at| at < count).or(by_label), ""),
        };
        let Some(chosen) = chosen else {
            let cause = format!(
                "there is no period {}; the file has {count}: {}",
                excerpt(wanted),
                quoted(labels)
            );
            return Err(ImportError::ask(ImportOption::Period, "period", cause));
        };
        if let Some(other) = by_label.filter(|&other| other != chosen && by_number.is_some()) {
            let (label, number) = (excerpt(&labels[other]), other + 1);
            self.context.warnings.push(format!(
                "periods count from 1; the one labelled {label} is number {number}"
            ));
        }

        let (label, number, total) = (excerpt(&labels[chosen]), chosen + 1, tidy(totals[chosen]));
        self.describe_period(match count {
            1 => format!("the file is a series of one period, {label}"),
            _ => format!(
                "of {count} periods, number {number} is read: {label}{why}, {total} in all; \
                a routing that fits it may overload the ring in another period"
            ),
        });
        Ok(chosen)
    }

    /// The description goes with the ring into files, links and reports.
    fn describe_period(&mut self, text: String) {
        self.traffic.description = Some(format!("{}{}.", text[..1].to_uppercase(), &text[1..]));
        self.context.assume(ImportOption::Period, text);
    }
}

/// The largest entry of each demand. A pair's nth demand in one period is its
/// nth in the others.
#[derive(Default)]
struct Peaks {
    entries: Vec<Entry>,
    places: HashMap<([Node; 2], usize, usize), usize>,
}

impl Peaks {
    fn raise(&mut self, mut entries: Vec<Entry>, size: impl Fn(&Entry) -> f64) {
        // Named services must meet themselves, whatever the order of their
        // rows.
        entries.sort_by(|one, other| one.name.cmp(&other.name));
        let mut seen: HashMap<_, usize> = HashMap::new();
        for entry in entries {
            let kind = (entry.ends(), entry.service);
            let nth = *seen.entry(kind).and_modify(|nth| *nth += 1).or_default();
            let place = *self
                .places
                .entry((kind.0, kind.1, nth))
                .or_insert(self.entries.len());
            match self.entries.get_mut(place) {
                Some(peak) if size(&entry) > size(peak) => *peak = entry,
                Some(_) => {}
                None => self.entries.push(entry),
            }
        }
    }
}
