//! The LP on full meshes, natively.

use anyhow::{Context, Result, ensure};
use ringroute::gallery::{Traffic, generate};
use ringroute::{Instance, Method};

use crate::model::Model;
use crate::peers::{self, Tools};
use crate::table::{self, ms, times};

const SOLVERS: [&str; 5] = ["ringroute", "HiGHS", "SCIP", "microlp", "minilp"];
const SEEDS: u64 = 3;

pub fn mesh(nodes: usize, seed: u64) -> Result<Instance> {
    Ok(generate(Traffic::Uniform, nodes, None, seed)?)
}

pub fn run(tools: &Tools) -> Result<()> {
    table::start(
        "The LP on full meshes",
        &[&["nodes", "demands"][..], &SOLVERS].concat(),
    );
    let mut points = Vec::new();
    for nodes in [16, 32, 64, 128] {
        let mut means = [1.0; 5];
        for seed in 0..SEEDS {
            let seconds = measure(tools, &mesh(nodes, seed)?)?;
            means
                .iter_mut()
                .zip(seconds)
                .for_each(|(mean, seconds)| *mean *= seconds.powf(1.0 / SEEDS as f64));
        }
        let demands = nodes * (nodes - 1);
        let peers = means[1..]
            .iter()
            .map(|&seconds| format!("{} ({})", ms(seconds), times(seconds / means[0])));
        table::row(
            &[nodes.to_string(), demands.to_string(), ms(means[0])]
                .into_iter()
                .chain(peers)
                .collect::<Vec<_>>(),
        );
        points.push((demands as f64, means));
    }
    tools.write("lp.svg", crate::chart::draw(SOLVERS, &points)?)?;
    Ok(())
}

fn measure(tools: &Tools, ring: &Instance) -> Result<[f64; 5]> {
    let own = peers::own(ring, Method::Round, 20)?;
    let model = Model::of(ring)?;
    ensure!(
        !own.run.effort.fell_back,
        "the ring simplex failed its certificate"
    );
    let highs = tools
        .general("highs_peer.py", "lp", &model)?
        .context("HiGHS gave nothing")?;
    let scip = tools
        .general("scip_peer.py", "lp", &model)?
        .context("SCIP gave nothing")?;
    let mut seconds = [own.run.effort.lp_time.as_secs_f64(); 5];
    for (index, outcome) in [
        (1, highs),
        (2, scip),
        (3, peers::microlp(&model)),
        (4, peers::minilp(&model)),
    ] {
        ensure!(outcome.proved, "{} did not solve the LP", SOLVERS[index]);
        seconds[index] = outcome.agreeing(own.alpha_lp, SOLVERS[index])?.seconds;
    }
    Ok(seconds)
}
