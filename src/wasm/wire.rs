//! Values and errors on their way to and from JavaScript.

use std::ops::ControlFlow;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::circuits::Network;
use crate::formats::json;
use crate::formats::link::View;
use crate::methods::SolveError;
use crate::ring::{InputError, Unroutable};

/// What a call throws.
#[derive(Debug, Serialize, Tsify)]
pub struct Fault {
    pub kind: FaultKind,
    /// The place and the cause together.
    pub message: String,
    /// The cause alone.
    pub cause: String,
    /// The field at fault, for bad input.
    pub place: Option<String>,
    /// The demand without a path, for an unroutable ring.
    pub demand: Option<usize>,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum FaultKind {
    Input,
    Unroutable,
    Uncertified,
}

impl From<InputError> for Fault {
    fn from(error: InputError) -> Self {
        Self {
            kind: FaultKind::Input,
            message: error.to_string(),
            cause: error.cause,
            place: Some(error.place),
            demand: None,
        }
    }
}

impl From<Unroutable> for Fault {
    fn from(error: Unroutable) -> Self {
        Self {
            kind: FaultKind::Unroutable,
            cause: error.message.clone(),
            message: error.message,
            place: None,
            demand: error.demand,
        }
    }
}

impl From<SolveError> for Fault {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Input(error) => error.into(),
            SolveError::Unroutable(error) => error.into(),
            SolveError::Uncertified => Self {
                kind: FaultKind::Uncertified,
                message: error.to_string(),
                cause: error.to_string(),
                place: None,
                demand: None,
            },
        }
    }
}

impl From<Fault> for JsValue {
    fn from(fault: Fault) -> Self {
        send(&fault)
    }
}

/// A reply. Our types hold nothing that JavaScript cannot, so a failure here is
/// a bug.
pub fn send(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).unwrap_throw()
}

/// A reply that holds a document, whose maps must arrive as plain objects.
pub fn send_as_json(value: &impl Serialize) -> JsValue {
    let mut text = Vec::new();
    let mut output = serde_json::Serializer::with_formatter(&mut text, PlainFigures);
    value.serialize(&mut output).unwrap_throw();
    js_sys::JSON::parse(std::str::from_utf8(&text).unwrap_throw()).unwrap_throw()
}

/// Writes figures as the standard library does. They read back the same, and
/// serde_json's own way has tables that add 8 KB to the first download.
struct PlainFigures;

impl serde_json::ser::Formatter for PlainFigures {
    fn write_f64<W: ?Sized + std::io::Write>(
        &mut self,
        out: &mut W,
        value: f64,
    ) -> std::io::Result<()> {
        write!(out, "{value}")
    }
}

/// Shows a watcher how things stand. If it throws, the search ends.
pub fn tell(watch: Option<&js_sys::Function>, so_far: &impl Serialize) -> ControlFlow<()> {
    match watch.map(|watch| watch.call1(&JsValue::NULL, &send(so_far))) {
        Some(Err(_)) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    }
}

pub fn receive<T: DeserializeOwned>(value: JsValue) -> Result<T, Fault> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| InputError::new("", error.to_string()).into())
}

/// The fault of a call that names an edge or a demand that is not there.
pub fn missing(subject: &str) -> Fault {
    InputError::new(subject, "the ring has none with this number").into()
}

pub fn network(document: &str) -> Result<Network, Fault> {
    Ok(json::parse(document)?.document.network()?)
}

/// A view may hold a document, so it takes the way of JSON as those do.
pub fn view(sent: &JsValue) -> Result<View, Fault> {
    let text = js_sys::JSON::stringify(sent)
        .ok()
        .and_then(|text| text.as_string());
    Ok(json::read(&text.unwrap_or_default())?)
}

/// A panic aborts the module without a word, unless it is logged first.
#[wasm_bindgen(start)]
fn log_panics() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into())
    }));
}
