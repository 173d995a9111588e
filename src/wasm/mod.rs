//! The calls that the page makes. Documents come in as JSON text, and every call fails with a `Fault`.

mod answer;
#[cfg(feature = "import")]
mod coach;
mod draw;
#[cfg(feature = "import")]
mod files;
mod gallery;
mod link;
#[cfg(feature = "import")]
mod package;
mod solve;
mod whatif;
mod wire;
