//! The calls that the page makes. Documents come in as JSON text, and every call fails with a `Fault`.

mod answer;
#[cfg(feature = "import")]
mod coach;
mod draw;
#[cfg(feature = "import")]
mod files;
mod gallery;
mod inspect;
mod link;
mod moves;
#[cfg(feature = "import")]
mod package;
#[cfg(feature = "import")]
mod report;
mod solve;
mod typed;
mod whatif;
mod wire;
