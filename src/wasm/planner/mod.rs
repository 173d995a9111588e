//! The module for the questions that come after the first answer: moves, failures, room and the like.

mod generate;
mod moves;
mod rules;
mod whatif;
