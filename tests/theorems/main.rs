//! Each guarantee as a seeded property, held against brute force or the price
//! certificate.

mod best;
mod channels;
mod circuits;
mod design;
mod duplex;
mod gallery;
mod hard_lps;
mod modules;
mod moves;
mod oracle;
mod relaxation;
mod rings;
mod rounding;
mod rules;
mod scheme;
mod study;
mod what_ifs_apart;
mod whatif;
mod wilfong_winkler;
