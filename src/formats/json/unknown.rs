//! Warnings about keys that the format does not have.

use serde_aux::serde_introspection::serde_introspect;
use serde_ignored::Path;

use super::excerpt;
use crate::formats::document::{CircuitRecord, DemandRecord, Document, ModuleRecord, WdmRecord};

/// The most different keys that get a warning each.
const MOST: usize = 20;

/// The keys of an edge's figures, whose reader is written by hand.
const SIDES: &[&str] = &["forward", "backward"];

/// Words that people use for a key, and that no spelling check would find.
const SYNONYMS: [(&str, &str); 7] = [
    ("source", "from"),
    ("src", "from"),
    ("target", "to"),
    ("destination", "to"),
    ("dst", "to"),
    ("cost", "widening_cost"),
    ("direction", "pin"),
];

/// The unknown keys met so far. One that every demand repeats is kept once.
#[derive(Default)]
pub struct UnknownKeys {
    keys: Vec<Unknown>,
    unlisted: usize,
}

struct Unknown {
    key: String,
    known: &'static [&'static str],
    /// The object that holds it first.
    holder: String,
    count: usize,
}

impl UnknownKeys {
    pub fn note(&mut self, path: &Path) {
        let Path::Map { parent, key } = path else {
            return;
        };
        let known = match outermost_key(parent) {
            None => serde_introspect::<Document>(),
            Some("demands") => serde_introspect::<DemandRecord>(),
            Some("circuits") => serde_introspect::<CircuitRecord>(),
            Some("modules") => serde_introspect::<ModuleRecord>(),
            Some("wdm") => serde_introspect::<WdmRecord>(),
            Some(_) => SIDES,
        };
        if let Some(seen) = self
            .keys
            .iter_mut()
            .find(|seen| seen.key == *key && seen.known == known)
        {
            seen.count += 1;
        } else if self.keys.len() < MOST {
            self.keys.push(Unknown {
                key: key.clone(),
                known,
                holder: place(parent),
                count: 1,
            });
        } else {
            self.unlisted += 1;
        }
    }

    pub fn warnings(&self) -> Vec<String> {
        let rest =
            (self.unlisted > 0).then(|| format!("{} more unknown keys are ignored", self.unlisted));
        self.keys.iter().map(Unknown::warning).chain(rest).collect()
    }

    /// The unknown key that was probably meant to be the field at `place`.
    pub fn misspelling_of(&self, place: &str) -> Option<String> {
        let (holder, field) = place.rsplit_once('.').unwrap_or(("", place));
        let meant = |seen: &&Unknown| seen.holder == holder && seen.nearest() == Some(field);
        self.keys.iter().find(meant).map(|seen| excerpt(&seen.key))
    }
}

impl Unknown {
    fn nearest(&self) -> Option<&'static str> {
        let key: String = self
            .key
            .trim()
            .chars()
            .take(40)
            .map(|letter| letter.to_ascii_lowercase())
            .collect();
        let synonym = SYNONYMS
            .iter()
            .find(|(word, meant)| *word == key && self.known.contains(meant));
        let likeness = self
            .known
            .iter()
            .map(|&known| (known, strsim::jaro_winkler(&key, known)));
        let nearest = likeness
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|&(_, likeness)| likeness > 0.75);
        synonym.map(|pair| pair.1).or(nearest.map(|pair| pair.0))
    }

    fn warning(&self) -> String {
        let holder = if self.holder.is_empty() {
            String::new()
        } else {
            format!("{}: ", self.holder)
        };
        let times = if self.count > 1 {
            format!(" ({} times)", self.count)
        } else {
            String::new()
        };
        let advice = match self.nearest() {
            Some(key) => format!("did you mean {key:?}?"),
            None => format!("the keys here are {}", self.known.join(", ")),
        };
        format!(
            "{holder}the unknown key {} is ignored{times}; {advice}",
            excerpt(&self.key)
        )
    }
}

fn outermost_key<'a>(path: &'a Path) -> Option<&'a str> {
    match path {
        Path::Root => None,
        Path::Map { parent, key } => outermost_key(parent).or(Some(key)),
        Path::Seq { parent, .. }
        | Path::Some { parent }
        | Path::NewtypeStruct { parent }
        | Path::NewtypeVariant { parent } => outermost_key(parent),
    }
}

fn place(path: &Path) -> String {
    match path {
        Path::Root => String::new(),
        Path::Map { parent, key } => format!("{}.{key}", place(parent))
            .trim_start_matches('.')
            .to_owned(),
        Path::Seq { parent, index } => format!("{}[{index}]", place(parent)),
        Path::Some { parent }
        | Path::NewtypeStruct { parent }
        | Path::NewtypeVariant { parent } => place(parent),
    }
}
