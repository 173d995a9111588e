//! The wasm module in Chromium, beside the npm package of HiGHS there and our own native code.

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

pub fn run(tools: &Tools) -> Result<()> {
    table::start(
        "The LP in Chromium, ours with its rounding",
        &["nodes", "demands", "ringroute", "against native", "`highs`"],
    );
    for nodes in [32, 64, 128, 1024] {
        let ring = mesh(nodes, 0)?;
        let (native, mut files) = (peers::own(&ring, Method::Round, 20)?, vec![write_ring(tools, &ring)?]);
        if nodes <= 128 {
            let model = Model::of(&ring)?;
            files.push(tools.write("running-sums.lp", model.lp_text(&model.running_sums)?)?);
        }
        let wasm: InChromium =
            tools.node("peers/chromium.mjs", &files.iter().map(PathBuf::as_path).collect::<Vec<_>>())?;
        ensure!(
            wasm.alpha == native.alpha,
            "wasm gives α = {}, and native code {}",
            wasm.alpha,
            native.alpha
        );
        let highs = wasm.highs.map(|highs| highs.agreeing(native.alpha_lp, "highs")).transpose()?;
        table::row(&[
            nodes.to_string(),
            ring.demands().len().to_string(),
            ms(wasm.seconds),
            times(wasm.seconds / native.run.effort.solve_time.as_secs_f64()),
            highs.map_or("not run".to_owned(), |highs| {
                format!("{} ({})", ms(highs.seconds), times(highs.seconds / wasm.seconds))
            }),
        ]);
    }
    let edits: serde_json::Value = tools.node("page/edit.mjs", &[])?;
    println!("\n## From an edit to the painted answer\n\n```json\n{edits:#}\n```");
    Ok(())
}
