//! Runs each solver once or a few times, and reports what it reached and how
//! long it took.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use ringroute::{Instance, Method, Options, Solution, solve};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::model::Model;
use crate::table::{ms, times};

/// Every solver's limit on every ring.
pub const LIMIT: Duration = Duration::from_secs(10);
const PYTHON: &str = if cfg!(windows) {
    "python/Scripts/python.exe"
} else {
    "python/bin/python"
};

/// The general solvers that take whole-number models, with their scripts.
pub const GENERAL: [&str; 3] = ["highs_peer.py", "cpsat_peer.py", "scip_peer.py"];
/// The last columns of each race against them.
pub const RACERS: [&str; 5] = [
    "ringroute",
    "HiGHS",
    "CP-SAT",
    "SCIP",
    "against the fastest",
];

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Outcome {
    /// The objective: α, or a design's cost.
    pub alpha: Option<f64>,
    pub proved: bool,
    pub seconds: f64,
}

impl Outcome {
    /// Fails unless this LP answer is `alpha_lp`.
    pub fn agreeing(self, alpha_lp: f64, peer: &str) -> Result<Self> {
        let agrees = self
            .alpha
            .is_some_and(|alpha| (alpha - alpha_lp).abs() <= 1e-6 * alpha_lp);
        ensure!(
            !self.proved || agrees,
            "{peer} gives α* = {:?}, and ringroute {alpha_lp}",
            self.alpha
        );
        Ok(self)
    }

    /// How many times sooner this was proved than the fastest peer's. A run
    /// without a proof counts as the limit.
    pub fn lead_over(&self, peers: &[Option<Self>]) -> f64 {
        let seconds = |outcome: &Self| {
            if outcome.proved {
                outcome.seconds
            } else {
                LIMIT.as_secs_f64()
            }
        };
        peers
            .iter()
            .flatten()
            .map(seconds)
            .fold(f64::INFINITY, f64::min)
            / seconds(self)
    }

    /// The cells under [`RACERS`].
    pub fn cells(self, peers: &[Option<Self>]) -> Vec<String> {
        let all = [Some(self)].into_iter().chain(peers.iter().copied());
        all.map(Self::cell)
            .chain([times(self.lead_over(peers))])
            .collect()
    }

    fn cell(outcome: Option<Self>) -> String {
        match outcome {
            None => "not whole numbers".to_owned(),
            Some(Self {
                proved: true,
                seconds,
                ..
            }) => ms(seconds),
            Some(Self { alpha: Some(_), .. }) => "no proof".to_owned(),
            Some(_) => "no routing".to_owned(),
        }
    }
}

/// Where `cargo xtask bench` put the peers.
pub struct Tools {
    pub folder: PathBuf,
}

impl Tools {
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<PathBuf> {
        let path = self.folder.join(name);
        std::fs::write(&path, content)?;
        Ok(path)
    }

    /// Runs a script of `benches/peers/` and reads the JSON that it prints.
    pub fn python<T: DeserializeOwned>(&self, script: &str, arguments: &[&Path]) -> Result<T> {
        json_from(
            Command::new(self.folder.join(PYTHON))
                .arg(source("peers").join(script))
                .args(arguments),
        )
    }

    pub fn node<T: DeserializeOwned>(&self, script: &str, arguments: &[&Path]) -> Result<T> {
        json_from(
            Command::new("node")
                .arg(source(script))
                .args(arguments)
                .env("BENCH_TOOLS", &self.folder),
        )
    }

    /// `kind` is `lp` or `whole`. A peer that cannot take the model gives
    /// `None`.
    pub fn general(&self, script: &str, kind: &str, model: &Model) -> Result<Option<Outcome>> {
        let path = self.write("model.json", serde_json::to_vec(model)?)?;
        self.python(
            script,
            &[kind.as_ref(), &path, LIMIT.as_secs().to_string().as_ref()],
        )
    }
}

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn json_from<T: DeserializeOwned>(command: &mut Command) -> Result<T> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("running {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// ringroute's fastest of up to `runs` runs, stopping early once they have
/// taken a second.
pub fn own(ring: &Instance, method: Method, runs: usize) -> Result<Solution> {
    let mut options = Options::method(method);
    options.time_limit = LIMIT;
    let started = Instant::now();
    let mut fastest = solve(ring, &options)?;
    for _ in (1..runs).take_while(|_| started.elapsed().as_secs() < 1) {
        fastest = std::cmp::min_by_key(fastest, solve(ring, &options)?, |solution| {
            solution.run.effort.solve_time
        });
    }
    Ok(fastest)
}

/// The two crates have the same interface, since one is a fork of the other.
macro_rules! crate_peer {
    ($name:ident, $objective:expr) => {
        /// The best of three runs with running sums, its faster formulation.
        pub fn $name(model: &Model) -> Outcome {
            use $name::{ComparisonOp, OptimizationDirection, Problem};
            let mut problem = Problem::new(OptimizationDirection::Minimize);
            let upper = |index| {
                if index < model.shares {
                    1.0
                } else {
                    f64::INFINITY
                }
            };
            let variables: Vec<_> = (0..model.variables)
                .map(|index| problem.add_var(f64::from(index == model.shares), (0.0, upper(index))))
                .collect();
            for row in &model.running_sums {
                let terms: Vec<_> = row
                    .terms
                    .iter()
                    .map(|&(index, entry)| (variables[index], entry))
                    .collect();
                problem.add_constraint(
                    terms,
                    if row.equal {
                        ComparisonOp::Eq
                    } else {
                        ComparisonOp::Le
                    },
                    row.limit,
                );
            }
            let run = |_| {
                let started = Instant::now();
                let alpha = std::panic::catch_unwind(|| problem.solve().ok().and_then($objective))
                    .ok()
                    .flatten();
                Outcome {
                    alpha,
                    proved: alpha.is_some(),
                    seconds: started.elapsed().as_secs_f64(),
                }
            };
            (1..3).map(run).fold(run(0), |best, next| {
                if next.seconds < best.seconds {
                    next
                } else {
                    best
                }
            })
        }
    };
}

crate_peer!(minilp, |solution: minilp::Solution| Some(
    solution.objective()
));
crate_peer!(microlp, |outcome: microlp::SolveOutcome| outcome
    .solution()
    .map(microlp::Solution::objective));
