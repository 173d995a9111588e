//! Rings to start from: named examples, the tight family and seeded generators.

mod backbone;
mod dice;
mod examples;
mod generate;
mod modules;
mod tight;

pub(crate) use dice::Dice;
pub use examples::{EXAMPLES, Example, example};
pub use generate::{Traffic, generate};
pub(crate) use modules::has_placeholder_cost;
pub use tight::tight_family;
