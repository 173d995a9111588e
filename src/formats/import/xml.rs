//! XML as a stream of tags. Entities that a file defines are never expanded.

use std::borrow::Cow;
use std::io::BufRead;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::outcome::{ImportError, Result};
use crate::formats::json::{NESTING, too_deep};

/// An element's name is without its namespace.
pub enum Piece<'a> {
    Open(&'a str, Attributes<'a>),
    Text(&'a str),
    Close(&'a str),
}

#[derive(Clone, Copy)]
pub struct Attributes<'a>(&'a BytesStart<'a>);

impl<'a> Attributes<'a> {
    /// The attribute of this name, in any namespace.
    pub fn get(self, name: &str) -> Option<Cow<'a, str>> {
        let mut all = self.0.attributes();
        let found = all
            .with_checks(false)
            .map_while(|next| next.ok())
            .find(|at| at.key.local_name().as_ref() == name);
        found?.normalized_value(XmlVersion::Implicit1_0).ok()
    }

    pub fn number<T: std::str::FromStr>(self, name: &str) -> Option<T> {
        self.get(name)?.trim().parse().ok()
    }

    pub fn is_true(self, name: &str) -> bool {
        self.get(name)
            .is_some_and(|value| value == "1" || value == "true")
    }
}

/// Visits each piece with the offset at which it ends. `place` names an offset.
pub fn walk(
    source: impl BufRead,
    place: &dyn Fn(u64) -> String,
    mut visit: impl FnMut(Piece, u64) -> Result<()>,
) -> Result<()> {
    let invalid = |cause: &dyn ToString, offset: u64| {
        let cause: String = cause.to_string().chars().take(200).collect();
        ImportError::new(place(offset), format!("not valid XML: {cause}"))
    };

    let mut reader = Reader::from_reader(source);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut depth = 0usize;

    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        let event = event.map_err(|error| invalid(&error, reader.error_position()))?;
        let offset = reader.buffer_position();

        match event {
            Event::Start(_) if depth == NESTING => return Err(too_deep(place(offset)).into()),
            Event::Start(element) => {
                depth += 1;
                let name = element.local_name();
                visit(Piece::Open(name.as_ref(), Attributes(&element)), offset)?;
            }
            Event::End(element) => {
                depth = depth.saturating_sub(1);
                visit(Piece::Close(element.local_name().as_ref()), offset)?;
            }

            Event::Text(text) => visit(Piece::Text(&text), offset)?,
            Event::CData(text) => visit(Piece::Text(&text), offset)?,
            Event::GeneralRef(name) => {
                let entity = format!("&{};", &*name);
                let text = escape::unescape(&entity).map_err(|error| invalid(&error, offset))?;
                visit(Piece::Text(&text), offset)?;
            }

            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => {
                let cause = "it ends too early; is the file cut short?";
                return Err(invalid(&cause, offset));
            }
            _ => {}
        }
    }
}

/// Walks a text, and gives the visitor a way to name the line at hand.
pub fn walk_text(
    text: &str,
    mut visit: impl FnMut(Piece, &dyn Fn() -> String) -> Result<()>,
) -> Result<()> {
    let line = |offset: u64| {
        let before = text.bytes().take(offset as usize);
        format!("line {}", before.filter(|&byte| byte == b'\n').count() + 1)
    };
    walk(text.as_bytes(), &line, |piece, offset| {
        visit(piece, &|| line(offset))
    })
}
