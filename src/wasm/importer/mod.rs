//! The module that reads and writes files. The page loads it on demand, and the
//! npm package is made of it.

mod exports;
mod files;
mod package;
