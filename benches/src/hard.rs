//! LPs built to be hard, and how often the ring simplex needs minilp's help on
//! them.

use anyhow::Result;
use ringroute::gallery::{Traffic, generate, tight_family};
use ringroute::{Demand, Instance, Method, PerEdge};

use crate::peers;
use crate::table::{self, ms};

pub fn run() -> Result<()> {
    table::start(
        "LPs built to be hard",
        &[
            "family",
            "rings",
            "most pivots",
            "longest",
            "fell back to minilp",
        ],
    );
    let sizes = || (8..=128).step_by(4);
    report("every edge tight", sizes().map(all_tight))?;
    report(
        "equal demands on equal capacities",
        sizes().map(|nodes| Ok(generate(Traffic::Equal, nodes, None, 0)?)),
    )?;
    report(
        "twelve orders of magnitude",
        sizes().flat_map(|nodes| (0..10).map(move |seed| wide(nodes, seed))),
    )?;
    report(
        "the tight family, k = 500",
        [2002, 1_000_000]
            .into_iter()
            .map(|q| Ok(tight_family(500, q)?)),
    )
}

fn report(family: &str, rings: impl Iterator<Item = Result<Instance>>) -> Result<()> {
    let efforts = rings
        .map(|ring| Ok(peers::own(&ring?, Method::Round, 1)?.run.effort))
        .collect::<Result<Vec<_>>>()?;
    table::row(&[
        family.to_owned(),
        efforts.len().to_string(),
        efforts
            .iter()
            .map(|effort| effort.pivots)
            .max()
            .unwrap_or(0)
            .to_string(),
        ms(efforts
            .iter()
            .map(|effort| effort.lp_time.as_secs_f64())
            .fold(0.0, f64::max)),
        efforts
            .iter()
            .filter(|effort| effort.fell_back)
            .count()
            .to_string(),
    ]);
    Ok(())
}

/// The capacities are the loads of shortest paths, with the ties split in half.
fn all_tight(nodes: usize) -> Result<Instance> {
    let ring = generate(Traffic::Uniform, nodes, None, 0)?;
    let is_tied = |demand: &Demand| 2 * demand.length(demand.short_way(nodes), nodes) == nodes;
    let share = |demand: &Demand| {
        if is_tied(demand) {
            0.5
        } else {
            demand.short_way(nodes).share()
        }
    };
    let loads = ring.split_loads(&ring.demands().iter().map(share).collect::<Vec<_>>());
    Ok(ring.with_capacity(loads)?)
}

/// Uniform values from 1 to 100 serve as exponents.
fn wide(nodes: usize, seed: u64) -> Result<Instance> {
    let ring = generate(Traffic::Uniform, nodes, None, seed)?;
    let spread = |demand: &Demand| 10f64.powf(0.12 * demand.value - 6.0);
    let demands = ring
        .demands()
        .iter()
        .map(|demand| Demand::new(demand.from, demand.to, spread(demand)))
        .collect();
    let mut draws = ring.demands().iter().rev().map(spread);
    Ok(Instance::new(
        ring.names().to_vec(),
        PerEdge::from_fn(nodes, |_| draws.next().unwrap_or(1.0)),
        demands,
    )?)
}
