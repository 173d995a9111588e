//! Bytes to a network, and results to bytes. The wire types live here, apart from the solver's own.

pub mod document;
pub mod json;
pub mod settings;
