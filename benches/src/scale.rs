//! The whole command on large rings: reading, solving, and writing the answer with its trace.

use std::path::{Path, PathBuf};

use anyhow::Result;
use ringroute::Instance;
use ringroute::formats::document::Document;
use serde::Deserialize;

use crate::lp::mesh;
use crate::peers::Tools;
use crate::table::{self, figure, ms, times};

#[derive(Clone, Copy, Deserialize)]
struct Usage {
    seconds: f64,
    megabytes: f64,
}

pub fn write_ring(tools: &Tools, ring: &Instance) -> Result<PathBuf> {
    tools.write(
        &format!("mesh-{}.json", ring.n()),
        serde_json::to_vec(&Document::from(ring))?,
    )
}

/// Each size has ten times the demands of the one before.
pub fn run(tools: &Tools) -> Result<()> {
    table::start(
        "`solve --method round --json --trace` on full meshes",
        &[
            "nodes",
            "demands",
            "time",
            "peak memory",
            "growth in time",
            "in memory",
        ],
    );
    let command = std::env::current_exe()?.with_file_name("ringroute");
    let mut before = None::<Usage>;
    for nodes in [103, 324, 1024] {
        let path = write_ring(tools, &mesh(nodes, 0)?)?;
        let flags = ["--method", "round", "--json", "--trace"].map(Path::new);
        let measure = || {
            tools.python::<Usage>(
                "peak_memory.py",
                &[&[&command, Path::new("solve"), &path][..], &flags].concat(),
            )
        };
        let usage = [measure()?, measure()?]
            .into_iter()
            .fold(measure()?, |best, next| {
                if next.seconds < best.seconds {
                    next
                } else {
                    best
                }
            });
        let growth = before.map(|before| {
            [
                usage.seconds / before.seconds,
                usage.megabytes / before.megabytes,
            ]
            .map(times)
        });
        let sizes = [
            nodes.to_string(),
            (nodes * (nodes - 1)).to_string(),
            ms(usage.seconds),
            format!("{} MB", figure(usage.megabytes)),
        ];
        table::row(&[&sizes[..], &growth.unwrap_or_default()].concat());
        before = Some(usage);
    }
    Ok(())
}
