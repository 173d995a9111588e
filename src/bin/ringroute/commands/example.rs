//! `ringroute example`.

use std::io::Write;

use ringroute::formats::export;
use ringroute::gallery::{self, EXAMPLES, Example};

use crate::fault::Fault;
use crate::print;

pub fn example(name: Option<&str>, out: &mut impl Write) -> Result<(), Fault> {
    match name {
        Some(name) => print::file(&export::json(&find_example(name)?.document()), out)?,
        None => {
            let rows = EXAMPLES
                .iter()
                .map(|example| [example.name, example.title].map(str::to_owned));
            print::table(["name", "ring"], rows, out)?;
        }
    }
    Ok(())
}

pub fn find_example(name: &str) -> Result<&'static Example, Fault> {
    gallery::example(name).ok_or_else(|| {
        let names: Vec<&str> = EXAMPLES.iter().map(|example| example.name).collect();
        Fault::Input(format!(
            "there is no example named {name:?}; there are {}",
            names.join(", ")
        ))
    })
}
