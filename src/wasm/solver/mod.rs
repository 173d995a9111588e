//! The module that the first answer waits for: solving, explaining and drawing.

mod answer;
mod draw;
mod gallery;
mod held;
mod inspect;
mod link;
mod moves;
mod rules;
mod solve;
mod typed;
mod whatif;
