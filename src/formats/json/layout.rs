//! Writes JSON that people can read and compare: a line for each key, and for
//! each demand or step.

use std::io::{Result, Write};

use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};

/// Writes an object, and a line end. Whole numbers get no decimal point.
pub fn write(value: &impl Serialize, mut out: impl Write) -> Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(
        &mut out,
        Indenter::default(),
    ))?;
    out.write_all(b"\n")
}

#[derive(Default)]
struct Indenter {
    depth: usize,
    /// Whether the open list has put objects on lines of their own.
    in_lines: bool,
    /// Whether a comma was written, and the space or line end after it not yet.
    after_comma: bool,
}

impl Indenter {
    fn put<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Result<()> {
        if std::mem::take(&mut self.after_comma) && !text.starts_with('\n') {
            out.write_all(b" ")?;
        }
        out.write_all(text.as_bytes())
    }
}

impl Formatter for Indenter {
    fn write_f64<W: ?Sized + Write>(&mut self, out: &mut W, value: f64) -> Result<()> {
        self.put(out, "")?;
        if value == (value as i64) as f64 && value.abs() <= 1e15 {
            CompactFormatter.write_i64(out, value as i64)
        } else {
            CompactFormatter.write_f64(out, value)
        }
    }

    fn write_u64<W: ?Sized + Write>(&mut self, out: &mut W, value: u64) -> Result<()> {
        self.put(out, "")?;
        CompactFormatter.write_u64(out, value)
    }

    fn begin_string<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.put(out, "\"")
    }

    /// Escapes the control characters that JSON would let through to a
    /// terminal.
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Result<()> {
        text.split_inclusive(char::is_control)
            .try_for_each(|piece| match piece.char_indices().last() {
                Some((at, last)) if last.is_control() => {
                    write!(out, "{}\\u{:04x}", &piece[..at], last as u32)
                }
                _ => out.write_all(piece.as_bytes()),
            })
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth += 1;
        self.put(out, "[")
    }

    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.after_comma = !first;
        out.write_all(if first { b"" } else { b"," })
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth -= 1;
        self.after_comma = false;
        let closes_lines = self.depth == 1 && std::mem::take(&mut self.in_lines);
        self.put(out, if closes_lines { "\n  ]" } else { "]" })
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth += 1;
        self.in_lines |= self.depth == 3;
        self.put(out, if self.depth == 3 { "\n    {" } else { "{" })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> Result<()> {
        self.begin_array_value(out, first)?;
        self.put(out, if self.depth == 1 { "\n  " } else { "" })
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.put(out, ": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> Result<()> {
        self.depth -= 1;
        self.put(out, if self.depth == 0 { "\n}" } else { "}" })
    }
}
