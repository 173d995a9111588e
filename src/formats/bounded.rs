//! Reads a document's lists, and stops at a limit before the memory is taken.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};

use crate::ring::{InputError, limits};

/// An entry of a list that has a limit. The default is that of a list with an
/// entry for each node.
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

pub(super) fn list<'de, D: Deserializer<'de>, T: Entry + Deserialize<'de>>(
    input: D,
) -> Result<Vec<T>, D::Error> {
    input.deserialize_seq(ListVisitor(PhantomData))
}

pub(super) fn optional_list<'de, D: Deserializer<'de>, T: Entry + Deserialize<'de>>(
    input: D,
) -> Result<Option<Vec<T>>, D::Error> {
    #[derive(serde::Deserialize)]
    #[serde(transparent, bound = "T: Entry + Deserialize<'de>")]
    struct Present<T>(#[serde(deserialize_with = "list")] Vec<T>);

    Ok(Option::<Present<T>>::deserialize(input)?.map(|present| present.0))
}

/// The same, for a visitor that has met a list.
pub(super) fn entries<'de, A: SeqAccess<'de>, T: Entry + Deserialize<'de>>(
    entries: A,
) -> Result<Vec<T>, A::Error> {
    ListVisitor(PhantomData).visit_seq(entries)
}

struct ListVisitor<T>(PhantomData<T>);

impl<'de, T: Entry + Deserialize<'de>> Visitor<'de> for ListVisitor<T> {
    type Value = Vec<T>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut entries: A) -> Result<Vec<T>, A::Error> {
        let mut list = Vec::new();
        let mut weight = 0;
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
