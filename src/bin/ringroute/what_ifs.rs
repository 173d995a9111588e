//! The flags that lay a what-if over any input.

use clap::Args;
use ringroute::formats::document::Document;

use crate::fault::Fault;
use crate::print::tell;

#[derive(Args)]
#[command(next_help_heading = "What if")]
pub struct WhatIfs {
    /// Multiply every demand's value by this factor
    #[arg(long, value_name = "G", allow_negative_numbers = true)]
    growth: Option<f64>,
    /// Take --growth as the factor for one year, and look this many years ahead
    #[arg(
        long,
        value_name = "Y",
        requires = "growth",
        allow_negative_numbers = true
    )]
    years: Option<f64>,
    /// Take the link between two nodes down; may be given more than once
    #[arg(long, value_name = "A,B", value_parser = pair)]
    cut: Vec<(String, String)>,
    /// Take a site down, with both of its links; may be given more than once
    #[arg(long, value_name = "SITE")]
    down: Vec<String>,
}

impl WhatIfs {
    /// Sets the document's keys, and says when that replaces what the file had.
    pub fn set(&self, document: &mut Document) -> Result<(), Fault> {
        let before = document.what_ifs();
        let years = self.years.unwrap_or(1.0);
        if !(years >= 0.0 && years.is_finite()) {
            return Err(Fault::Input(format!(
                "--years: {years} is not 0 years or more"
            )));
        }

        // A growth of 0 or less is kept as typed, for the document to refuse.
        if let Some(growth) = self.growth {
            document.growth = Some(if growth > 0.0 {
                growth.powf(years)
            } else {
                growth
            });
        }
        if !self.cut.is_empty() {
            document.cut = Some(self.cut.clone());
        }
        if !self.down.is_empty() {
            document.down = Some(self.down.clone());
        }

        let after = document.what_ifs();
        for replaced in before.iter().filter(|what_if| !after.contains(what_if)) {
            tell(
                "note",
                &format!("the flags replace the file's what-if: {replaced}"),
            );
        }
        Ok(())
    }
}

/// One line of CSV, so that a name with a comma can stand in quotes.
pub fn pair(text: &str) -> Result<(String, String), String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    match reader.records().next() {
        Some(Ok(names)) if names.len() == 2 => Ok((names[0].to_owned(), names[1].to_owned())),
        _ => Err(
            "expected the names of two nodes with a comma between, such as Brest,Caen".to_owned(),
        ),
    }
}
