//! A figure for each edge, as a file gives it: one number, or lists.
//!
//! Derived readers would try each shape in turn, and so lose the place of a
//! fault inside a list.

use std::fmt;

use serde::Serialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::bounded;

/// A figure for every edge of a ring.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum EdgeFigures {
    /// One number for all edges.
    All(f64),
    /// Each direction on its own.
    Sides {
        /// The forward edges.
        forward: Figures,
        /// The backward edges.
        backward: Figures,
    },
}

/// A figure for every edge of one direction or one circuit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Figures {
    /// One number for all.
    All(f64),
    /// One number each.
    Each(Vec<f64>),
}

/// Implements `Deserialize` for an enum that is either `All(number)` or what
/// `$other` visits.
macro_rules! number_or {
    ($name:ident, $expecting:literal, $($other:tt)+) => {
        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                struct Shapes;

                impl<'de> Visitor<'de> for Shapes {
                    type Value = $name;

                    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
                        out.write_str($expecting)
                    }

                    fn visit_f64<E>(self, value: f64) -> Result<$name, E> {
                        Ok($name::All(value))
                    }

                    fn visit_i64<E>(self, value: i64) -> Result<$name, E> {
                        Ok($name::All(value as f64))
                    }

                    fn visit_u64<E>(self, value: u64) -> Result<$name, E> {
                        Ok($name::All(value as f64))
                    }

                    $($other)+
                }

                input.deserialize_any(Shapes)
            }
        }
    };
}

number_or! {
    Figures,
    "a number or a list of numbers",
    fn visit_seq<A: SeqAccess<'de>>(self, entries: A) -> Result<Figures, A::Error> {
        bounded::entries(entries).map(Figures::Each)
    }
}

#[derive(serde::Deserialize)]
struct Sides {
    forward: Figures,
    backward: Figures,
}

number_or! {
    EdgeFigures,
    r#"a number or {"forward": …, "backward": …}"#,
    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<EdgeFigures, A::Error> {
        let Sides { forward, backward } = Sides::deserialize(MapAccessDeserializer::new(entries))?;
        Ok(EdgeFigures::Sides { forward, backward })
    }
}
