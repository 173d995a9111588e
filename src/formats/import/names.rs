//! Gives each name a node. Spellings that differ only in letter case or spaces
//! are the same node.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::cells::grid::is_error;
use super::context::{Context, some_of};
use super::options::ImportOption;
use super::outcome::Result;
use super::text::opening;
use crate::formats::export::csv::needs_guard;
use crate::formats::json::excerpt;
use crate::ring::{InputError, Node, limits};

/// The most bytes in a name. Each demand repeats two names, so they must not be
/// of any length.
const LONGEST: usize = 200;

#[derive(Default)]
pub struct Names {
    exact: bool,
    /// Each node's first spelling.
    names: Vec<String>,
    by_key: HashMap<String, Node>,
    by_spelling: HashMap<String, Node>,
    /// Later spellings that look different.
    merged: Vec<(String, Node)>,
}

impl Names {
    pub fn new(exact: bool) -> Self {
        Self {
            exact,
            ..Self::default()
        }
    }

    /// The node of this name, which is added if it is new.
    pub fn node(&mut self, spelling: &str, place: impl FnOnce() -> String) -> Result<Node> {
        if let Some(&node) = self.by_spelling.get(spelling) {
            return Ok(node);
        }

        if spelling.len() > LONGEST {
            let cause = format!(
                "the name {} is longer than the limit of {LONGEST} bytes",
                excerpt(spelling)
            );
            return Err(InputError::new(place(), cause).into());
        }
        if is_error(spelling) {
            return Err(InputError::new(
                place(),
                format!("{} is an error, and no node's name", excerpt(spelling)),
            )
            .into());
        }

        let name = if self.exact {
            unguard(spelling).to_owned()
        } else {
            tidy(spelling)
        };
        let next = Node(self.names.len() as u32);
        let node = *self.by_key.entry(self.key_of(spelling)).or_insert(next);
        if name.is_empty() {
            return Err(InputError::new(place(), "a node needs a name").into());
        } else if node.index() == limits::NODES {
            return Err(limits::too_many_nodes(place()).into());
        } else if node == next {
            self.names.push(name);
        } else if name != self.name(node) {
            self.merged.push((name, node));
        }

        self.by_spelling.insert(spelling.to_owned(), node);
        Ok(node)
    }

    /// Adds a node of a ring that exists already, with its name just as it is.
    pub fn adopt(&mut self, name: &str) -> Node {
        let node = Node(self.names.len() as u32);
        self.by_key.insert(self.key_of(name), node);
        self.by_spelling.insert(name.to_owned(), node);
        self.names.push(name.to_owned());
        node
    }

    /// The node of this name, if there is one.
    pub fn find(&self, spelling: &str) -> Option<Node> {
        self.by_key.get(&self.key_of(spelling)).copied()
    }

    /// Gives the node another name, unless that is taken. The old one still
    /// finds it.
    pub fn rename(&mut self, node: Node, name: &str) {
        if name.len() <= LONGEST && self.find(name).is_none() {
            self.by_key.insert(self.key_of(name), node);
            self.names[node.index()] = name.to_owned();
        }
    }

    fn key_of(&self, spelling: &str) -> String {
        if self.exact {
            unguard(spelling).to_owned()
        } else {
            key(spelling)
        }
    }

    pub fn name(&self, node: Node) -> &str {
        &self.names[node.index()]
    }

    /// The name as a message shows it.
    pub fn quoted(&self, node: Node) -> String {
        excerpt(self.name(node))
    }

    /// The nodes, in the order of their first appearance.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (0..self.names.len() as u32).map(Node)
    }

    pub fn report_merges(&self, context: &mut Context) {
        if !self.merged.is_empty() {
            let merges = self
                .merged
                .iter()
                .map(|(name, node)| format!("{} is {}", excerpt(name), self.quoted(*node)));
            context.assume(
                ImportOption::ExactNames,
                format!("one node in several spellings: {}", some_of(merges)),
            );
        }
    }
}

/// The text without the apostrophe that kept a spreadsheet from running it as a
/// formula.
pub fn unguard(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| needs_guard(rest))
        .unwrap_or(text)
}

/// The name with single spaces, and without what cannot be seen.
fn tidy(spelling: &str) -> String {
    if spelling.bytes().all(|byte| byte.is_ascii_graphic()) {
        return unguard(spelling).to_owned();
    }
    let visible = unguard(spelling).replace(
        ['\u{feff}', '\u{200b}', '\u{ad}', '\u{200e}', '\u{200f}'],
        "",
    );
    visible
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .nfc()
        .collect()
}

/// What all spellings of a name have in common. A program that took `007` for a
/// number writes `7`, `7.0` or `7E+00`.
pub fn key(spelling: &str) -> String {
    let name = tidy(opening(spelling));
    let name = if name.is_ascii() {
        name
    } else {
        name.nfkc().collect()
    }
    .to_uppercase()
    .to_lowercase();
    let name = name
        .strip_suffix('.')
        .filter(|rest| rest.ends_with(char::is_alphabetic))
        .map_or(name.clone(), str::to_owned);
    whole_number(&name).map_or(name, |number| number.to_string())
}

/// The number that a name is, if it is a whole one.
pub fn whole_number(name: &str) -> Option<u64> {
    let scientific = || {
        let number = name
            .parse::<f64>()
            .ok()
            .filter(|number| number.fract() == 0.0 && (0.0..1e15).contains(number));
        number
            .filter(|_| name.contains("e+") || name.contains("E+"))
            .map(|number| number as u64)
    };
    name.strip_suffix(".0")
        .unwrap_or(name)
        .parse()
        .ok()
        .or_else(scientific)
        .filter(|_| !name.starts_with('+'))
}
