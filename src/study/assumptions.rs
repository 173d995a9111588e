//! What a reader of the report must know to trust its figures.

use super::Study;
use crate::formats::document::{DemandRecord, ProtectionName};
use crate::formats::link::Yearly;
use crate::gallery::has_placeholder_cost;
use crate::methods::Method;
use crate::words::{count, figure, list, name};

/// The page rounds the factor that it works out from a yearly rate.
const SAME_GROWTH: f64 = 1e-9;

impl Study<'_> {
    pub(super) fn assumptions(&self) -> Vec<String> {
        let mut sentences = vec![self.model_in_words().to_owned(), self.routes_in_words()];

        let demands = &self.document.demands;
        let pins = demands.iter().filter(|demand| demand.pin.is_some()).count();
        if pins > 0 {
            let pins = count(pins, "demand");
            sentences.push(format!(
                "A pin binds {pins}. A pinned demand is lost when its path is cut."
            ));
        }
        if self.document.base_load.is_some() {
            let base = "Base load does not grow or move, and is lost when its link is cut.";
            sentences.push(base.to_owned());
        }
        sentences.extend(self.rules_in_words());
        if self.is_design() {
            sentences.push(self.costs_in_words().to_owned());
            sentences.extend(self.placeholders_in_words());
        }
        sentences.extend(self.growth_in_words());
        if self.options.method != Method::Best {
            let method = self.options.method.in_words();
            sentences.push(format!(
                "The method is {method}, which need not find the best."
            ));
        }

        // What the reader of the ring's file had to assume.
        for read in self.view.assumptions.iter().flatten() {
            sentences.push(format!("On import: {}.", name(read.trim_end_matches('.'))));
        }
        sentences
    }

    fn rules_in_words(&self) -> Vec<String> {
        let document = self.document;
        let number = |has: &dyn Fn(&DemandRecord) -> bool| {
            document.demands.iter().filter(|demand| has(demand)).count()
        };
        let counted = [
            (
                number(&|demand| demand.protection == Some(ProtectionName::OnePlusOne)),
                "1+1, which loads both sides",
            ),
            (
                number(&|demand| demand.protection == Some(ProtectionName::None)),
                "no protection, so a failure on the path is a loss",
            ),
            (
                number(&|demand| demand.max_length.is_some()),
                "a limit on the path's length, which holds after a failure too",
            ),
        ];

        let mut sentences = Vec::new();
        for (demands, rule) in counted.into_iter().filter(|&(demands, _)| demands > 0) {
            sentences.push(format!("For {}: {rule}.", count(demands, "demand")));
        }
        for (site, backup) in document.backup.iter().flatten() {
            sentences.push(format!(
                "When {} is down, {} takes over its rerouted demands.",
                name(site),
                name(backup)
            ));
        }
        if document.blocked.is_some() {
            sentences.push(
                "Each service avoids its instance's blocked link. A failure opens all blocks."
                    .to_owned(),
            );
        }
        sentences
    }

    fn model_in_words(&self) -> &'static str {
        if self.network.ring().is_duplex() {
            "Each demand is a two-way circuit. It travels whole, and loads both directions of its side."
        } else {
            "Each demand is one-way traffic, and travels whole. Each direction has its own capacity."
        }
    }

    fn routes_in_words(&self) -> String {
        let demands = &self.document.demands;
        let unknown = demands
            .iter()
            .filter(|demand| demand.route.is_none())
            .count();
        if unknown > 0 && self.document.blocked.is_some() {
            "Where no route in service is given, a service takes its shortest way that is not blocked.".to_owned()
        } else if unknown == 0 {
            "Today's routes are those given.".to_owned()
        } else if unknown == demands.len() {
            "No routes in service are given, so today's are taken to be the short paths.".to_owned()
        } else {
            let unknown = count(unknown, "demand");
            format!("For {unknown} no route in service is given, and the short path is taken.")
        }
    }

    /// A cost that nobody has typed must not pass for a quote.
    fn placeholders_in_words(&self) -> Option<String> {
        let mut costs = Vec::new();
        for module in self.document.modules.as_ref()? {
            if has_placeholder_cost(module) {
                let name = module.name.as_deref()?;
                costs.push(format!("{} for {name}", figure(module.cost)));
            }
        }

        let costs = list(&costs);
        (!costs.is_empty()).then(|| format!("These prices are the page's placeholders: {costs}."))
    }

    /// The yearly rate, as long as the growth is what it comes to.
    fn growth_in_words(&self) -> Option<String> {
        let Yearly { rate, years, .. } = self.view.yearly?;
        let factor = (1.0 + rate / 100.0).powf(years);
        if (factor / self.document.growth? - 1.0).abs() > SAME_GROWTH {
            return None;
        }

        let span = if years == 1.0 { "year" } else { "years" };
        let [rate, years] = [rate, years].map(figure);
        Some(format!(
            "Traffic changes by {rate}% a year, for {years} {span}."
        ))
    }

    fn costs_in_words(&self) -> &'static str {
        match (&self.document.modules, &self.document.widening_cost) {
            (Some(_), Some(_)) => "A module costs its own price times its link's unit cost.",
            (Some(_), None) => "Capacity is bought in whole modules, each at its own price.",
            (None, Some(_)) => "Capacity is bought in any amount, at each edge's unit cost.",
            (None, None) => "No costs are given, so each unit of capacity on each edge costs 1.",
        }
    }
}

impl Method {
    fn in_words(self) -> &'static str {
        match self {
            Self::Best => "a search for the best",
            Self::Round => "rounding the LP",
            Self::WilfongWinkler => "Wilfong–Winkler",
            Self::Scheme => "the approximation scheme",
        }
    }
}
