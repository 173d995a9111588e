//! The module that the first answer waits for: solving, explaining and drawing.

mod answer;
mod draw;
mod gallery;
mod inspect;
mod link;
mod solve;
mod typed;
