//! The wasm module in Chromium, beside the npm package of HiGHS there and our
//! own native code.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use ringroute::Method;
use serde::Deserialize;

use crate::lp::mesh;
use crate::model::Model;
use crate::peers::{self, Outcome, Tools};
use crate::scale::write_ring;
use crate::table::{self, ms, times};

#[derive(Deserialize)]
struct InChromium {
    alpha: f64,
    seconds: f64,
    highs: Option<Outcome>,
}

#[derive(Deserialize)]
struct Edits {
    browser: String,
    results: Vec<Edit>,
}

/// As `page/edit.mjs` describes them.
#[derive(Deserialize)]
struct Edit {
    nodes: usize,
    demands: usize,
    edit: String,
    median_ms: f64,
    p90_ms: f64,
    from_mouse_ms: Option<f64>,
    frames_per_second: Option<u32>,
    longest_task_ms: f64,
}

pub fn run(tools: &Tools) -> Result<()> {
    lp(tools)?;
    edits(tools)
}

fn lp(tools: &Tools) -> Result<()> {
    table::start(
        "The LP in Chromium, ours with its rounding",
        &["nodes", "demands", "ringroute", "against native", "`highs`"],
    );
    for nodes in [32, 64, 128, 1024] {
        let ring = mesh(nodes, 0)?;
        let native = peers::own(&ring, Method::Round, 20)?;
        let mut files = vec![write_ring(tools, &ring)?];
        if nodes <= 128 {
            let model = Model::of(&ring)?;
            files.push(tools.write("running-sums.lp", model.lp_text(&model.running_sums)?)?);
        }
        let wasm: InChromium = tools.node(
            "peers/chromium.mjs",
            &files.iter().map(PathBuf::as_path).collect::<Vec<_>>(),
        )?;
        ensure!(
            wasm.alpha == native.alpha,
            "wasm gives α = {}, and native code {}",
            wasm.alpha,
            native.alpha
        );
        let highs = wasm
            .highs
            .map(|highs| highs.agreeing(native.alpha_lp, "highs"))
            .transpose()?;
        table::row(&[
            nodes.to_string(),
            ring.demands().len().to_string(),
            ms(wasm.seconds),
            times(wasm.seconds / native.run.effort.solve_time.as_secs_f64()),
            highs.map_or("not run".to_owned(), |highs| {
                format!(
                    "{} ({})",
                    ms(highs.seconds),
                    times(highs.seconds / wasm.seconds)
                )
            }),
        ]);
    }
    Ok(())
}

fn edits(tools: &Tools) -> Result<()> {
    let Edits { browser, results } = tools.node("page/edit.mjs", &[])?;
    table::start(
        &format!("From an edit to its painted answer, in {browser}"),
        &[
            "nodes",
            "demands",
            "edit",
            "median",
            "9 in 10",
            "from the mouse",
            "answers a second",
            "longest task",
        ],
    );
    for row in results {
        let time = |millis: f64| ms(millis / 1e3);
        table::row(&[
            row.nodes.to_string(),
            row.demands.to_string(),
            row.edit,
            time(row.median_ms),
            time(row.p90_ms),
            row.from_mouse_ms.map(time).unwrap_or_default(),
            row.frames_per_second
                .map(|rate| rate.to_string())
                .unwrap_or_default(),
            if row.longest_task_ms > 0.0 {
                time(row.longest_task_ms)
            } else {
                "under 50 ms".to_owned()
            },
        ]);
    }
    Ok(())
}
