//! The options of one import, and what its readers have to tell the user.

use super::{Assumption, Choices, ImportError, ImportOption, ImportOptions, Imported, Kind, Result, Summary};
use crate::circuits::Network;
use crate::formats::document::Document;
use crate::formats::link::View;

/// How many things of one kind a message lists.
const LISTED: usize = 6;

pub struct Context<'a> {
    pub options: &'a ImportOptions,
    pub warnings: Vec<String>,
    pub choices: Choices,
    pub view: Option<View>,
    assumptions: Vec<Assumption>,
}

impl<'a> Context<'a> {
    pub fn new(options: &'a ImportOptions) -> Self {
        Self {
            options,
            warnings: Vec::new(),
            choices: Choices::default(),
            view: None,
            assumptions: Vec::new(),
        }
    }

    /// Records a decision, and the option that changes it if there is one.
    pub fn assume(&mut self, option: impl Into<Option<ImportOption>>, text: impl Into<String>) {
        self.assumptions.push(Assumption { text: text.into(), option: option.into() });
    }

    pub fn finish(self, kind: Kind, document: Document) -> Result<Imported> {
        let summary = match document.network() {
            Ok(network) => summarise(&network),
            Err(error) => return Err(self.fail(error.into())),
        };
        let Self { warnings, choices, view, assumptions, .. } = self;
        Ok(Imported { document, kind, view, summary, assumptions, warnings, choices })
    }

    /// The error, with the choices so far. A warning, such as a misspelt key, may be its cause.
    pub fn fail(self, error: ImportError) -> ImportError {
        let hint = self.warnings.iter().find(|warning| warning.ends_with(&format!("{:?}?", error.place)));
        let cause = hint.map_or(error.cause.clone(), |hint| format!("{} ({hint})", error.cause));
        ImportError { cause, choices: Box::new(self.choices), ..error }
    }
}

fn summarise(network: &Network) -> Summary {
    let nodes = match network {
        Network::Ring(ring) => ring.n(),
        Network::Circuits(cycle) => cycle.names().len(),
    };
    let demands = network.demands();
    let pairs = super::traffic::Pairs::of(nodes, demands.iter());
    let total = demands.iter().fold(0.0, |total, demand| total + demand.value);
    Summary { nodes, demands: demands.len(), pairs: pairs.count(), total }
}

/// The first few items, and how many more there are.
pub fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LISTED);
    let listed = items.take(LISTED).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{listed} and {more} more") } else { listed }
}
