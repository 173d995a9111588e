//! The names of units and line rates, and their sizes.

/// Units that count something of no stated rate, and convert to no other.
pub const COUNTS: [&str; 6] = ["unit", "channel", "slot", "wavelength", "lambda", "circuit"];

/// Other units that convert to none.
pub const INTENSITIES: [&str; 3] = ["erl", "erlang", "pps"];

pub const GIGABIT_ETHERNET: [&str; 5] = ["ge", "gbe", "gige", "gig", "geth"];

/// What follows the figure in the name of a port or an optic, and the unit of
/// that figure: `16GFC`, `10GBase-LR`, `400ZR`, `100G-LR4`, `1000Base-T`.
pub const PORTS: [(&str, &str); 2] = [
    ("gfc gbase zr gzr glr gsr ger gdr gfr gcwdm", "Gb/s"),
    ("base", "Mb/s"),
];

/// Circuits of PDH (G.702): name, Mb/s, the VC-12 slots that one takes in SDH,
/// and its size in E1 among its own kind. An E3 takes a VC-3, which is 21
/// slots, but holds only 16 E1.
pub const PDH: [(&str, f64, f64, f64); 7] = [
    ("E1", 2.048, 1.0, 1.0),
    ("E3", 34.368, 21.0, 16.0),
    ("E4", 139.264, 63.0, 64.0),
    ("T1", 1.544, 0.75, 0.75),
    ("DS1", 1.544, 0.75, 0.75),
    ("T3", 44.736, 21.0, 21.0),
    ("DS3", 44.736, 21.0, 21.0),
];

/// Containers of SDH and SONET (G.707): name, Mb/s, and VC-12 slots.
pub const SDH: [(&str, f64, f64); 7] = [
    ("VC-11", 1.664, 0.75),
    ("VT1.5", 1.728, 0.75),
    ("VC-12", 2.24, 1.0),
    ("VT2", 2.304, 1.0),
    ("VC-3", 48.96, 21.0),
    ("STM-0", 51.84, 21.0),
    ("VC-4", 150.336, 63.0),
];

/// Their multiples: what stands before the factor, the Mb/s and the slots of
/// one, and the factors.
pub const MULTIPLES: [(&str, f64, f64, &[u32]); 4] = [
    ("STM-", 155.52, 63.0, &[1, 4, 16, 64, 256]),
    ("OC-", 51.84, 21.0, &[1, 3, 12, 24, 48, 192, 768]),
    ("STS-", 51.84, 21.0, &[1, 3, 12, 24, 48, 192, 768]),
    ("VC-4-", 150.336, 63.0, &[4, 16, 64, 256]),
];

/// The orders of ODU and OTU (G.709) by their nominal Gb/s, which is 1.25 for
/// each tributary slot: ten ODU2 fill an ODU4. An ODUCn has 100 times n.
pub const OTN: [(&str, f64); 7] = [
    ("0", 1.25),
    ("1", 2.5),
    ("2", 10.0),
    ("1e", 10.0),
    ("2e", 10.0),
    ("3", 40.0),
    ("4", 100.0),
];

/// Words that scale the unit beside them.
pub const SCALES: [(&str, f64); 8] = [
    ("hundreds", 1e2),
    ("thousand", 1e3),
    ("thousands", 1e3),
    ("'000", 1e3),
    ("000s", 1e3),
    ("x1000", 1e3),
    ("million", 1e6),
    ("millions", 1e6),
];
