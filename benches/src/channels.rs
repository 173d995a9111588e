//! Time to the proved fewest channels, beside HiGHS and CP-SAT on the usual
//! assignment model.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use ringroute::channels::{ChannelPlan, Wdm, plan};
use ringroute::formats::json;
use ringroute::formats::link::View;
use ringroute::gallery::{Traffic, generate};
use ringroute::study::Study;
use ringroute::{Direction, Instance};

use crate::model::{Model, Row};
use crate::peers::{LIMIT, Outcome, Tools};
use crate::rings::instance_files;
use crate::table::{self, ms, times};

const PEERS: [&str; 2] = ["highs_peer.py", "cpsat_peer.py"];
/// Our time is that of the fastest of so many runs, or of as many as begin
/// within a second.
const RUNS: usize = 5;

struct Question {
    name: String,
    ring: Instance,
    wdm: Wdm,
}

pub fn run(tools: &Tools, folders: &[PathBuf]) -> Result<()> {
    let own_columns = [
        "ring",
        "lightpaths",
        "load",
        "channels",
        "first plan",
        "ringroute",
    ];
    let columns = [&own_columns[..], &["HiGHS", "CP-SAT", "against the faster"]].concat();
    table::start("Time to the proved fewest channels", &columns);

    let mut logs = Vec::new();
    for Question { name, ring, wdm } in questions(folders)? {
        let (first, first_seconds) = fastest(&ring, &wdm, Duration::ZERO)?;
        let (found, seconds) = fastest(&ring, &wdm, LIMIT)?;
        let own = Outcome {
            alpha: Some(found.count as f64),
            proved: found.is_optimal(),
            seconds,
        };

        let model = assignment_model(&ring, &wdm, first.count)?;
        let mut others = Vec::new();
        for script in PEERS {
            let other = tools.general(script, "whole", &model)?;
            if let Some(Outcome {
                alpha: Some(count),
                proved,
                ..
            }) = other
            {
                let count = count.round() as usize;
                let agrees = count >= found.lower_bound && !(proved && count > found.count);
                ensure!(
                    agrees,
                    "{script} gives {count} on {name}, and ringroute {}",
                    found.count
                );
            }
            others.push(other);
        }

        logs.push(own.lead_over(&others).ln());
        let lightpaths: usize = found.assignment.lightpaths.iter().map(Vec::len).sum();
        let sizes = [lightpaths, found.load, found.count].map(|size| size.to_string());
        table::row(
            &[
                vec![name],
                sizes.to_vec(),
                vec![ms(first_seconds)],
                own.cells(&others),
            ]
            .concat(),
        );
    }

    let mean = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
    println!("\nGeometric mean: {}.", times(mean));
    Ok(())
}

fn fastest(ring: &Instance, wdm: &Wdm, limit: Duration) -> Result<(ChannelPlan, f64)> {
    let begun = Instant::now();
    let found = plan(ring, wdm, limit)?;
    let mut least = begun.elapsed();
    for _ in (1..RUNS).take_while(|_| begun.elapsed().as_secs() < 1) {
        let started = Instant::now();
        plan(ring, wdm, limit)?;
        least = least.min(started.elapsed());
    }
    Ok((found, least.as_secs_f64()))
}

/// The instance files in these folders that have an optical layer, or generated
/// rings if there are no folders.
fn questions(folders: &[PathBuf]) -> Result<Vec<Question>> {
    let mut questions = Vec::new();
    for folder in folders {
        for path in instance_files(folder)? {
            let document = json::parse(&std::fs::read_to_string(&path)?)?.document;
            if document.wdm.is_none() {
                continue;
            }
            let mut view = View::default();
            view.settings.time_limit = Some(0.01);
            let study = Study::new(&document, &view)?;
            questions.push(Question {
                name: path.file_stem().unwrap_or_default().display().to_string(),
                ring: study.network().ring().clone(),
                wdm: study.channels()?.wdm,
            });
        }
    }

    for (nodes, demands) in [(8, 30), (12, 50), (20, 80), (24, 330)] {
        for is_duplex in [false, true].into_iter().filter(|_| folders.is_empty()) {
            let ring = generate(Traffic::Uniform, nodes, Some(demands), 1)?.with_duplex(is_duplex);
            let mut wdm = Wdm::default();
            wdm.rate = ring.largest_demand() / 2.0;
            let name = format!("{nodes} nodes{}", if is_duplex { ", duplex" } else { "" });
            questions.push(Question { name, ring, wdm });
        }
    }
    Ok(questions)
}

/// A binary variable for each demand's side, for each channel on each of its
/// sides, and for each channel's use.
///
/// The peers get some help: no more channels to choose from than our first plan
/// has, those in a fixed order of use, and a row for each edge's load.
fn assignment_model(ring: &Instance, wdm: &Wdm, palette: usize) -> Result<Model> {
    ensure!(
        wdm.translators.is_empty() && ring.rules().is_none(),
        "this race takes no translators or rules"
    );
    let n = ring.n();
    let edges = |demand: usize, side: Direction| {
        let fibre = usize::from(side == Direction::Backward && !ring.is_duplex());
        ring.demands()[demand]
            .path(side, n)
            .map(move |edge| fibre * n + edge.link)
    };

    // The lit channels are the first of the palette.
    let lit = |demand: usize| {
        wdm.lit
            .get(demand)
            .into_iter()
            .flatten()
            .map(|it| it.channels()[0])
    };
    let lit_channels: BTreeSet<u32> = (0..ring.demands().len()).flat_map(lit).collect();
    let today = ring.routes_in_service()?;
    let mut taken = BTreeSet::new();
    for (demand, &side) in today.iter().enumerate() {
        for colour in lit(demand).map(|channel| lit_channels.range(..channel).count()) {
            taken.extend(edges(demand, side).map(|edge| (edge, colour)));
        }
    }

    // The first variables say which channels are in use.
    let mut binaries = palette..;
    let mut next = || binaries.next().unwrap_or_default();
    let mut rows = Vec::new();
    let mut at_most = |terms, limit| {
        rows.push(Row {
            terms,
            equal: false,
            limit,
        })
    };
    let mut on_cell: BTreeMap<(usize, usize), Vec<(usize, f64)>> = BTreeMap::new();
    let mut on_edge = vec![Vec::new(); 2 * n];
    for (demand, forced) in ring.forced_routes()?.into_iter().enumerate() {
        let needed = wdm.lightpaths_for(ring.demands()[demand].value);
        let new = needed.saturating_sub(lit(demand).count()) as f64;
        if new == 0.0 {
            continue;
        }
        let is_free = forced.is_none() && lit(demand).next().is_none();
        let sides = [today[demand], today[demand].opposite()];

        let mut choices = Vec::new();
        for &side in &sides[..1 + usize::from(is_free)] {
            let chosen = next();
            choices.push((chosen, -1.0));
            edges(demand, side).for_each(|edge| on_edge[edge].push((chosen, new)));

            let mut enough = vec![(chosen, new)];
            for colour in 0..palette {
                if edges(demand, side).all(|edge| !taken.contains(&(edge, colour))) {
                    let holds = next();
                    enough.push((holds, -1.0));
                    for edge in edges(demand, side) {
                        on_cell
                            .entry((edge, colour))
                            .or_default()
                            .push((holds, 1.0));
                    }
                }
            }
            at_most(enough, 0.0);
        }
        at_most(choices, -1.0);
    }

    let count = next();
    for ((_, colour), mut terms) in on_cell {
        terms.push((colour, -1.0));
        at_most(terms, 0.0);
    }
    for (edge, mut terms) in on_edge.into_iter().enumerate() {
        terms.push((count, -1.0));
        at_most(
            terms,
            -(taken.range((edge, 0)..(edge + 1, 0)).count() as f64),
        );
    }
    for colour in 0..palette {
        if colour < lit_channels.len() {
            at_most(vec![(colour, -1.0)], -1.0);
        } else if colour > 0 {
            at_most(vec![(colour, 1.0), (colour - 1, -1.0)], 0.0);
        }
    }
    let in_use = (0..palette).map(|colour| (colour, 1.0));
    at_most(in_use.chain([(count, -1.0)]).collect(), 0.0);

    Ok(Model {
        shares: count,
        variables: count + 1,
        plain: rows,
        running_sums: Vec::new(),
        side_rows: Vec::new(),
        purchases: vec![1.0],
    })
}
