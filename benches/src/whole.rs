//! Time to a proved optimum, against the faster of HiGHS and CP-SAT on each ring.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ringroute::gallery::{Traffic, generate};
use ringroute::{Instance, Method, Solution};

use crate::model::Model;
use crate::peers::{self, LIMIT, Outcome, Tools};
use crate::table::{self, ms, times};

type Named = (String, Instance);

pub fn run(tools: &Tools, folders: &[PathBuf]) -> Result<()> {
    let rings = if folders.is_empty() {
        generated()?
    } else {
        folders.iter().map(|folder| read(folder)).collect::<Result<Vec<_>>>()?.concat()
    };
    table::start(
        "Time to a proved optimum",
        &["ring", "nodes", "demands", "ringroute", "HiGHS", "CP-SAT", "against the faster"],
    );
    let (mut logs, mut worse) = (0.0, 0);
    for (name, ring) in &rings {
        let (own, model) = (peers::own(ring, Method::Best, 3)?, Model::of(ring)?);
        let others = [
            tools.general("highs_peer.py", "whole", &model)?,
            tools.general("cpsat_peer.py", "whole", &model)?,
        ];
        others.iter().flatten().try_for_each(|other| check(name, &own, other))?;
        worse += usize::from(
            others
                .iter()
                .flatten()
                .any(|other| other.alpha.is_some_and(|alpha| alpha < own.alpha * (1.0 - 1e-6))),
        );
        let own = Outcome {
            alpha: Some(own.alpha),
            proved: own.run.optimal,
            seconds: own.run.effort.solve_time.as_secs_f64(),
        };
        // A run that proves nothing counts as the limit.
        let seconds = |outcome: &Outcome| if outcome.proved { outcome.seconds } else { LIMIT.as_secs_f64() };
        let ratio = others.iter().flatten().map(seconds).fold(f64::INFINITY, f64::min) / seconds(&own);
        logs += ratio.ln();
        let [own, highs, cpsat] = [Some(own), others[0], others[1]].map(cell);
        table::row(&[
            name.clone(),
            ring.n().to_string(),
            ring.demands().len().to_string(),
            own,
            highs,
            cpsat,
            times(ratio),
        ]);
    }
    println!(
        "\nGeometric mean: {}. Rings where a peer found a lower α: {worse}.",
        times((logs / rings.len() as f64).exp())
    );
    Ok(())
}

/// The peers work to a tolerance of 1e-6.
fn check(name: &str, own: &Solution, other: &Outcome) -> Result<()> {
    let alpha = other.alpha.unwrap_or(f64::INFINITY);
    ensure!(
        alpha >= own.lower_bound * (1.0 - 2e-6),
        "{name}: a peer reaches {alpha}, below our bound {}",
        own.lower_bound
    );
    ensure!(
        !other.proved || alpha <= own.alpha * (1.0 + 2e-6),
        "{name}: a peer calls {alpha} optimal, above our {}",
        own.alpha
    );
    Ok(())
}

fn cell(outcome: Option<Outcome>) -> String {
    match outcome {
        None => "not whole numbers".to_owned(),
        Some(Outcome { proved: true, seconds, .. }) => ms(seconds),
        Some(Outcome { alpha: Some(_), .. }) => "no proof".to_owned(),
        Some(_) => "no routing".to_owned(),
    }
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
