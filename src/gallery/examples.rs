//! The named examples. All were written for this project; none is measured
//! traffic.

use super::{backbone::backbone, tight_family};
use crate::formats::document::Document;
use crate::formats::settings::{MethodName, Settings};
use crate::ring::{InputError, Instance};

/// A bundled ring, with the settings that show it best.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Example {
    /// Its name in `ringroute example NAME` and in `#example=NAME`.
    pub name: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// The method and options to open it with.
    pub settings: Settings,
    /// Whether it is about network design.
    pub design: bool,
    source: Recipe,
}

#[derive(Clone, Copy, Debug)]
enum Recipe {
    File(&'static str),
    Built {
        ring: fn() -> Result<Instance, InputError>,
        unit: Option<&'static str>,
        description: &'static str,
    },
}

const TIGHT: Recipe = Recipe::Built {
    ring: || tight_family(3, 100),
    unit: None,
    description: "Split demands fit this ring exactly, yet rounding puts two whole demands on an edge made for half of one. \
                  Larger rings of this family come as near to the 3D/2 bound as one likes.",
};

const BACKBONE: Recipe = Recipe::Built {
    ring: backbone,
    unit: Some("Gb/s"),
    description: "The traffic is modelled, not measured: each city has a weight by its size, and each pair exchanges \
                  the product of the two (a gravity model).",
};

/// The gallery. The first is the ring that the page opens with.
pub const EXAMPLES: &[Example] = &[
    Example::new(
        "towns",
        "Seven towns",
        Recipe::File(include_str!("rings/towns.json")),
    ),
    Example::new(
        "metro",
        "Metro ring",
        Recipe::File(include_str!("rings/metro.json")),
    ),
    Example::new("backbone", "Continental backbone (modelled)", BACKBONE),
    Example::new(
        "partition",
        "Partition",
        Recipe::File(include_str!("rings/partition.json")),
    ),
    Example::new(
        "triangle",
        "Cuts are not enough",
        Recipe::File(include_str!("rings/triangle.json")),
    ),
    Example::new("tight", "The tight family", TIGHT).by(MethodName::Round),
    Example::new(
        "equal",
        "Equal demands",
        Recipe::File(include_str!("rings/equal.json")),
    )
    .by(MethodName::WilfongWinkler),
    Example::new(
        "big-demands",
        "Big demands first",
        Recipe::File(include_str!("rings/big-demands.json")),
    )
    .by(MethodName::Scheme),
    Example {
        design: true,
        ..Example::new(
            "upgrade",
            "An upgrade to plan",
            Recipe::File(include_str!("rings/upgrade.json")),
        )
    },
    Example::new(
        "sdh",
        "An SDH ring",
        Recipe::File(include_str!("rings/sdh.json")),
    ),
    Example::new(
        "protected",
        "SDH with mixed protection",
        Recipe::File(include_str!("rings/protected.json")),
    ),
    Example::new(
        "ethernet",
        "An Ethernet access ring",
        Recipe::File(include_str!("rings/ethernet.json")),
    ),
    Example::new(
        "wdm",
        "A metro WDM ring",
        Recipe::File(include_str!("rings/wdm.json")),
    ),
    Example::new(
        "circuits",
        "A cycle of circuits",
        Recipe::File(include_str!("rings/circuits.json")),
    ),
];

/// The example of this name.
pub fn example(name: &str) -> Option<&'static Example> {
    EXAMPLES.iter().find(|example| example.name == name)
}

impl Example {
    const fn new(name: &'static str, title: &'static str, source: Recipe) -> Self {
        let settings = Settings {
            method: None,
            epsilon: None,
            engine: None,
            start: None,
            time_limit: None,
            robustness: None,
            survive: None,
        };
        Self {
            name,
            title,
            settings,
            design: false,
            source,
        }
    }

    const fn by(mut self, method: MethodName) -> Self {
        self.settings.method = Some(method);
        self
    }

    /// The ring.
    pub fn document(&self) -> Document {
        match self.source {
            Recipe::File(text) => crate::formats::json::parse(text).map(|parsed| parsed.document),
            Recipe::Built {
                ring,
                unit,
                description,
            } => ring().map(|ring| Document {
                name: Some(self.title.to_owned()),
                description: Some(description.to_owned()),
                unit: unit.map(str::to_owned),
                ..Document::from(&ring)
            }),
        }
        .expect("the bundled examples are valid, and a test reads each one")
    }
}
