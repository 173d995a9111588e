//! The document that this instance of the module was sent last. An edit sends
//! only the demands that differ.

use std::cell::RefCell;

use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::JsValue;

use crate::formats::document::Document;
use crate::formats::json;
use crate::ring::InputError;
use crate::study::Study;
use crate::wasm::wire::{self, Fault, receive};

/// A document as JSON, less the demands that it shares with the one before at
/// its start and its end.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Revision {
    kept_at_start: usize,
    kept_at_end: usize,
    text: String,
}

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const SENT_DOCUMENT: &str = "export type SentDocument = string | Revision;";

thread_local! {
    static HELD: RefCell<Document> = RefCell::default();
}

/// Answers a question about the document that was `sent`, whole or as a
/// [`Revision`], under a `View`.
pub fn ask<T>(
    sent: JsValue,
    view: &JsValue,
    question: &mut dyn FnMut(&Study) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let document = match sent.as_string() {
        Some(text) => json::parse(&text)?.document,
        None => revised(HELD.take(), &receive(sent)?)?,
    };
    let answer = wire::view(view).and_then(|view| question(&Study::new(&document, &view)?));
    HELD.set(document);
    answer
}

fn revised(held: Document, revision: &Revision) -> Result<Document, InputError> {
    let mut demands = held.demands;
    if revision.kept_at_start + revision.kept_at_end > demands.len() {
        return Err(InputError::new(
            "",
            "the ring before this edit was not received",
        ));
    }

    let mut document = json::parse(&revision.text)?.document;
    let replaced = revision.kept_at_start..demands.len() - revision.kept_at_end;
    demands.splice(replaced, document.demands);
    document.demands = demands;
    Ok(document)
}
