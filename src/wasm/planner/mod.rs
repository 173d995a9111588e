//! The module for the questions that come after the first answer: moves,
//! failures, room and the like.

mod channels;
mod generate;
mod moves;
mod rules;
mod selected;
mod whatif;
