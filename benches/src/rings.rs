//! The rings that the searches race on.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use ringroute::Instance;
use ringroute::gallery::{Traffic, generate};

pub type Named = (String, Instance);

/// The instance files of these folders, or generated rings if there are none.
pub fn gather(folders: &[PathBuf]) -> Result<Vec<Named>> {
    if folders.is_empty() {
        return generated();
    }
    Ok(folders.iter().map(|folder| read(folder)).collect::<Result<Vec<_>>>()?.concat())
}

fn generated() -> Result<Vec<Named>> {
    let sizes = [(12, None), (20, Some(60)), (24, None), (40, Some(400))];
    let kinds = [Traffic::Uniform, Traffic::Gravity, Traffic::Hub]
        .into_iter()
        .flat_map(|traffic| sizes.map(|size| (traffic, size)));
    kinds
        .map(|(traffic, (nodes, demands))| {
            Ok((format!("{traffic:?}").to_lowercase(), generate(traffic, nodes, demands, 1)?))
        })
        .collect()
}

fn read(folder: &Path) -> Result<Vec<Named>> {
    let mut paths: Vec<PathBuf> = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    paths.sort();
    let ring = |path: &PathBuf| -> Result<Named> {
        let network = ringroute::formats::json::parse(&std::fs::read_to_string(path)?)?.document.network()?;
        Ok((path.file_stem().unwrap_or_default().display().to_string(), network.ring().clone()))
    };
    paths.iter().map(|path| ring(path).with_context(|| path.display().to_string())).collect()
}
