//! Time to the proved best two blocks, and to the proved room after moves,
//! beside the general solvers.

use std::time::Instant;

use anyhow::{Result, ensure};
use ringroute::whatif::{blocks, room};
use ringroute::{Demand, Direction, Instance, Method, Node, Options, PerEdge};

use crate::model::{Model, Row};
use crate::peers::{self, GENERAL, LIMIT, Outcome, RACERS, Tools};
use crate::rings::Named;
use crate::table::{self, times};

/// The peers work to 1e-6.
const AGREEMENT: f64 = 2e-6;

pub fn race_blocks(tools: &Tools, rings: &[Named]) -> Result<()> {
    race(tools, "Time to the proved best two blocks", rings, |ring| {
        let started = Instant::now();
        let found = blocks(ring, 2, &options())?;
        let own = timed(started, found.solution.alpha, found.optimal);
        Ok((own, blocks_model(ring)?))
    })
}

pub fn race_room(tools: &Tools, rings: &[Named]) -> Result<()> {
    race(
        tools,
        "Time to the proved room after moves",
        rings,
        |ring| {
            let (ring, new) = room_question(ring)?;
            let started = Instant::now();
            let found = room(&ring, new, &options())?;
            // The peers minimise, so the count is negative.
            let own = timed(started, -(found.after_moves as f64), found.optimal);
            Ok((own, room_model(&ring, &new)?))
        },
    )
}

fn options() -> Options {
    let mut options = Options::default();
    options.time_limit = LIMIT;
    options
}

fn timed(started: Instant, objective: f64, proved: bool) -> Outcome {
    Outcome {
        alpha: Some(objective),
        proved,
        seconds: started.elapsed().as_secs_f64(),
    }
}

/// `ask` gives our own outcome on a ring, and the same question as a model.
fn race(
    tools: &Tools,
    title: &str,
    rings: &[Named],
    ask: impl Fn(&Instance) -> Result<(Outcome, Model)>,
) -> Result<()> {
    table::start(title, &[&["ring", "demands"][..], &RACERS].concat());
    let mut logs = 0.0;
    for (name, ring) in rings {
        let (own, model) = ask(ring)?;
        let mut others = Vec::new();
        for script in GENERAL {
            let other = tools.general(script, "whole", &model)?;
            if let Some((theirs, ours)) = other.and_then(|it| it.alpha).zip(own.alpha) {
                let is_better = theirs < ours - AGREEMENT * ours.abs();
                ensure!(
                    !(own.proved && is_better),
                    "{script} gives {theirs} on {name}, and ringroute {ours}"
                );
            }
            others.push(other);
        }

        logs += own.lead_over(&others).ln();
        let sizes = vec![name.clone(), ring.demands().len().to_string()];
        table::row(&[sizes, own.cells(&others)].concat());
    }
    let mean = (logs / rings.len() as f64).exp();
    println!("\nGeometric mean: {}.", times(mean));
    Ok(())
}

/// The plain model with a binary variable for each link, of which two are
/// blocked. A demand may take a side only if its other side has a block.
fn blocks_model(ring: &Instance) -> Result<Model> {
    let mut model = Model::of(ring)?;
    let (n, demands) = (ring.n(), model.shares);
    ensure!(demands == ring.demands().len(), "this race takes no pins");

    // The blocks are binary like the shares, so they stand between those and α.
    model.shares += n;
    model.variables = model.shares + 1;
    model.running_sums.clear();
    for (variable, _) in model
        .plain
        .iter_mut()
        .filter_map(|row| row.terms.last_mut())
    {
        *variable = model.shares;
    }

    let mut at_most = |terms, limit| {
        let equal = false;
        model.side_rows.push(Row {
            terms,
            equal,
            limit,
        });
    };
    at_most((0..n).map(|link| (demands + link, 1.0)).collect(), 2.0);
    for (share, demand) in ring.demands().iter().enumerate() {
        let blocks_on = |side| demand.path(side, n).map(|edge| (demands + edge.link, -1.0));
        at_most(
            blocks_on(Direction::Backward)
                .chain([(share, 1.0)])
                .collect(),
            0.0,
        );
        at_most(
            blocks_on(Direction::Forward)
                .chain([(share, -1.0)])
                .collect(),
            -1.0,
        );
    }
    Ok(model)
}

/// The ring with a quarter more capacity than it needs, and a demand of the
/// mean size across it.
fn room_question(ring: &Instance) -> Result<(Instance, Demand)> {
    let n = ring.n();
    let needed = peers::own(ring, Method::Round, 1)?.alpha;
    let capacity = PerEdge::from_fn(n, |edge| (1.25 * needed * ring.capacity()[edge]).ceil());
    let size = (ring.total_demand() / ring.demands().len() as f64).ceil();
    let new = Demand::new(Node(0), Node(n as u32 / 2), size);
    Ok((ring.clone().with_capacity(capacity)?, new))
}

/// The plain model at α = 1, with a whole number of new demands on each side.
fn room_model(ring: &Instance, new: &Demand) -> Result<Model> {
    let mut model = Model::of(ring)?;
    let open = ring
        .capacity()
        .iter()
        .filter(|&(_, capacity)| capacity > 0.0);
    for (row, (edge, capacity)) in model.plain.iter_mut().zip(open) {
        row.terms.pop();
        row.limit += capacity;
        if new.uses(edge, ring.n()) {
            row.terms
                .push((model.shares + edge.direction as usize, new.value));
        }
    }
    model.purchases = vec![-1.0; 2];
    model.variables = model.shares + 2;
    model.running_sums.clear();
    Ok(model)
}
