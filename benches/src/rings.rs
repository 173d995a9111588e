//! The rings that the searches race on.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ringroute::gallery::{Traffic, generate};
use ringroute::{Instance, Module, PerEdge};

pub type Named = (String, Instance);

/// What a race is about.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    OneWay,
    Duplex,
    Modules,
}

fn kind_of(ring: &Instance) -> Kind {
    match (ring.modules().is_empty(), ring.is_duplex()) {
        (false, _) => Kind::Modules,
        (true, true) => Kind::Duplex,
        (true, false) => Kind::OneWay,
    }
}

/// The instance files of this kind in these folders, or generated rings if
/// there are no folders.
pub fn gather(folders: &[PathBuf], kind: Kind) -> Result<Vec<Named>> {
    let mut rings = folders
        .iter()
        .map(|folder| read(folder))
        .collect::<Result<Vec<_>>>()?
        .concat();
    if folders.is_empty() {
        rings = generated()?
            .into_iter()
            .map(|(name, ring)| Ok((name, turned_into(kind, ring)?)))
            .collect::<Result<_>>()?;
    }
    rings.retain(|(_, ring)| kind_of(ring) == kind);
    Ok(rings)
}

fn turned_into(kind: Kind, ring: Instance) -> Result<Instance> {
    if kind != Kind::Modules {
        return Ok(ring.with_duplex(kind == Kind::Duplex));
    }
    let modules = [(10.0, 1.0), (100.0, 5.0), (400.0, 12.0)]
        .map(|(capacity, cost)| Module::new(capacity, cost));
    let small = PerEdge::uniform(ring.n(), 100.0);
    Ok(ring.with_capacity(small)?.with_modules(modules.to_vec())?)
}

fn generated() -> Result<Vec<Named>> {
    let sizes = [(12, None), (20, Some(60)), (24, None), (40, Some(400))];
    let kinds = [Traffic::Uniform, Traffic::Gravity, Traffic::Hub]
        .into_iter()
        .flat_map(|traffic| sizes.map(|size| (traffic, size)));
    kinds
        .map(|(traffic, (nodes, demands))| {
            Ok((
                format!("{traffic:?}").to_lowercase(),
                generate(traffic, nodes, demands, 1)?,
            ))
        })
        .collect()
}

/// A folder's JSON files, in order.
pub fn instance_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths: Vec<PathBuf> = folder
        .read_dir()?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<_>>()?;
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "json")
    });
    paths.sort();
    Ok(paths)
}

fn read(folder: &Path) -> Result<Vec<Named>> {
    let ring = |path: &PathBuf| -> Result<Named> {
        let network = ringroute::formats::json::parse(&std::fs::read_to_string(path)?)?
            .document
            .network()?;
        Ok((
            path.file_stem().unwrap_or_default().display().to_string(),
            network.ring().clone(),
        ))
    };
    instance_files(folder)?
        .iter()
        .map(|path| ring(path).with_context(|| path.display().to_string()))
        .collect()
}
