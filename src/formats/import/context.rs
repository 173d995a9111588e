//! The options of one import, and what its readers have to tell the user.

use super::options::{ImportOption, ImportOptions};
use super::outcome::{Assumption, Choices, ImportError, Imported, Kind, Summary};
use crate::formats::document::Document;
use crate::formats::json::excerpt;
use crate::formats::link::View;

/// How many things of one kind a message lists.
const LISTED: usize = 6;

pub struct Context<'a> {
    pub options: &'a ImportOptions,
    pub warnings: Vec<String>,
    pub choices: Choices,
    pub view: Option<View>,
    /// Whether a file of its own gives the links, which rules out another
    /// order.
    pub has_links_file: bool,
    pub assumptions: Vec<Assumption>,
}

impl<'a> Context<'a> {
    pub fn new(options: &'a ImportOptions) -> Self {
        Self {
            options,
            warnings: Vec::new(),
            choices: Choices::default(),
            view: None,
            has_links_file: false,
            assumptions: Vec::new(),
        }
    }

    /// Records a decision, and the option that changes it if there is one.
    pub fn assume(&mut self, option: impl Into<Option<ImportOption>>, text: impl Into<String>) {
        let (text, option) = (text.into(), option.into());
        if self.assumptions.iter().all(|known| known.text != text) {
            self.assumptions.push(Assumption { text, option });
        }
    }

    pub fn finish(self, kind: Kind, document: Document, summary: Summary) -> Imported {
        let Self {
            warnings,
            choices,
            view,
            assumptions,
            ..
        } = self;
        Imported {
            document,
            kind,
            view,
            summary,
            assumptions,
            warnings,
            choices,
        }
    }

    /// The error, with the choices so far. A warning, such as a misspelt key,
    /// may be its cause.
    pub fn fail(self, error: ImportError) -> ImportError {
        let hint = self
            .warnings
            .iter()
            .find(|warning| warning.ends_with(&format!("{:?}?", error.place)));
        let cause = hint.map_or(error.cause.clone(), |hint| {
            format!("{} ({hint})", error.cause)
        });
        ImportError {
            cause,
            choices: Box::new(self.choices),
            ..error
        }
    }
}

/// The first few items, and how many more there are.
pub fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(LISTED);
    let listed = items.take(LISTED).collect::<Vec<_>>().join(", ");
    if more > 0 {
        format!("{listed} and {more} more")
    } else {
        listed
    }
}

/// The first few texts in quotes, and how many more there are.
pub fn quoted(texts: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let texts: Vec<_> = texts.into_iter().collect();
    some_of(texts.iter().map(|text| excerpt(text.as_ref())))
}
