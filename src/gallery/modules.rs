//! The families of modules that the page offers. It reads the same file.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::formats::document::ModuleRecord;

#[derive(Deserialize)]
struct Preset {
    name: String,
    cost: f64,
}

/// Whether a module still has the made-up cost that it was offered with.
pub(crate) fn has_placeholder_cost(module: &ModuleRecord) -> bool {
    let families: BTreeMap<String, Vec<Preset>> =
        serde_json::from_str(include_str!("modules.json")).unwrap_or_default();

    let mut presets = families.values().flatten();
    presets.any(|preset| module.name.as_ref() == Some(&preset.name) && module.cost == preset.cost)
}
