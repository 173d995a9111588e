//! What a check has found of each key, and the first line that sums it up.

use std::io::{self, Write};

use crate::print::{self, count};

/// These say how a result was made, and claim nothing about the ring.
const ABOUT_THE_RUN: [&str; 4] = ["complete", "method", "timing", "warnings"];

#[derive(Default)]
pub struct Findings {
    /// Each key, with what was found of it.
    confirmed: Vec<(String, String)>,
    unconfirmed: Vec<(String, String)>,
}

impl Findings {
    pub fn confirm(&mut self, key: &str, found: &str) {
        self.confirmed.push((key.to_owned(), found.to_owned()));
    }

    /// For a claim that could be neither proved nor refuted.
    pub fn doubt(&mut self, key: &str, found: &str) {
        self.unconfirmed.push((key.to_owned(), found.to_owned()));
    }

    /// `keys` are all that the result has.
    pub fn write(&self, keys: &[String], out: &mut impl Write) -> io::Result<()> {
        let is_found = |key: &str| {
            let mut findings = self.confirmed.iter().chain(&self.unconfirmed);
            findings.any(|(found, _)| found == key)
        };
        let (descriptive, unchecked): (Vec<&str>, Vec<&str>) = keys
            .iter()
            .map(String::as_str)
            .filter(|key| !is_found(key))
            .partition(|key| ABOUT_THE_RUN.contains(key));

        match (self.unconfirmed.len(), unchecked.len()) {
            (0, 0) => writeln!(out, "The result checks out."),
            (0, keys) => writeln!(
                out,
                "Nothing is refuted, but {} could not be checked.",
                count(keys, "key")
            ),
            (claims, _) => writeln!(
                out,
                "Nothing is refuted, but {} could not be confirmed.",
                count(claims, "claim")
            ),
        }?;

        for (key, found) in &self.unconfirmed {
            print::line(&format!("  {key}: NOT CONFIRMED: {found}"), out)?;
        }
        if !unchecked.is_empty() {
            print::line(&format!("  NOT CHECKED: {}", unchecked.join(", ")), out)?;
        }
        for (key, found) in &self.confirmed {
            print::line(&format!("  {key}: {found}"), out)?;
        }
        if !descriptive.is_empty() {
            writeln!(
                out,
                "  not checked, since they only describe the run: {}",
                descriptive.join(", ")
            )?;
        }
        Ok(())
    }
}
