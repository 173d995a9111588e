//! Time to a proved optimum, against the faster of HiGHS and CP-SAT on each ring.

use anyhow::{Result, ensure};
use ringroute::{Method, Solution};

use crate::model::Model;
use crate::peers::{self, LIMIT, Outcome, Tools};
use crate::rings::Named;
use crate::table::{self, times};

pub fn run(tools: &Tools, rings: &[Named]) -> Result<()> {
    table::start(
        "Time to a proved optimum",
        &["ring", "nodes", "demands", "ringroute", "HiGHS", "CP-SAT", "against the faster"],
    );
    let (mut logs, mut worse) = (0.0, 0);
    for (name, ring) in rings {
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
        let ratio = own.lead_over(&others);
        logs += ratio.ln();
        let [own, highs, cpsat] = [Some(own), others[0], others[1]].map(Outcome::cell);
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
