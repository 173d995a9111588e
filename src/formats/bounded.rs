//! Reads a document's lists, and stops at a limit before the memory is taken.
//!
//! The figures' readers are here too: derived ones would try each shape in turn, and so lose the
//! place of a fault inside a list.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::document::{CircuitRecord, DemandRecord, EdgeFigures, Figures, ModuleRecord};
use crate::ring::{InputError, limits};

/// An entry of a list that has a limit. The default is that of a list with an entry for each node.
pub(super) trait Entry {
    const MOST: usize = limits::NODES;

    /// How much of [`MOST`](Self::MOST) it takes up.
    fn weight(&self) -> usize {
        1
    }

    fn refusal() -> InputError {
        limits::too_many_nodes("")
    }
}

impl Entry for String {}

impl Entry for f64 {}

impl Entry for (String, String) {
    /// A cycle has at most two edges for each node.
    const MOST: usize = 2 * limits::NODES;
}

impl Entry for DemandRecord {
    const MOST: usize = limits::DEMANDS;

    fn refusal() -> InputError {
        limits::too_many_demands("")
    }
}

impl Entry for ModuleRecord {
    const MOST: usize = limits::MODULES;

    fn refusal() -> InputError {
        limits::too_many_modules("")
    }
}

impl Entry for CircuitRecord {
    /// A node may lie on two circuits.
    const MOST: usize = 2 * limits::NODES;

    fn weight(&self) -> usize {
        let lists = [Some(&self.capacity), self.base_load.as_ref(), self.widening_cost.as_ref()];
        let length = |figures: &Figures| if let Figures::Each(list) = figures { list.len() } else { 1 };
        lists.into_iter().flatten().map(length).fold(self.nodes.len(), usize::max)
    }
}

pub(super) fn list<'de, D: Deserializer<'de>, T: Entry + Deserialize<'de>>(
    input: D,
) -> Result<Vec<T>, D::Error> {
    input.deserialize_seq(List(PhantomData))
}

pub(super) fn optional_list<'de, D: Deserializer<'de>, T: Entry + Deserialize<'de>>(
    input: D,
) -> Result<Option<Vec<T>>, D::Error> {
    #[derive(serde::Deserialize)]
    #[serde(transparent, bound = "T: Entry + Deserialize<'de>")]
    struct Present<T>(#[serde(deserialize_with = "list")] Vec<T>);

    Ok(Option::<Present<T>>::deserialize(input)?.map(|present| present.0))
}

struct List<T>(PhantomData<T>);

impl<'de, T: Entry + Deserialize<'de>> Visitor<'de> for List<T> {
    type Value = Vec<T>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Vec<T>, A::Error> {
        let (mut list, mut weight) = (Vec::new(), 0);
        while let Some(entry) = entries.next_element::<T>()? {
            weight += entry.weight();
            if weight > T::MOST {
                return Err(A::Error::custom(T::refusal()));
            }
            list.push(entry);
        }
        Ok(list)
    }
}

/// Implements `Deserialize` for an enum that is either `All(number)` or what `$other` visits.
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
        List(PhantomData).visit_seq(entries).map(Figures::Each)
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
