//! The whole command on large rings: reading, solving, and writing the answer
//! with its trace.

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

/// Each question, with its flags. The searches get a tenth of a second, so what
/// is left is the work that no time limit cuts short.
const QUESTIONS: [(&str, &str); 4] = [
    ("solve", "--method round --json --trace"),
    ("moves", "--time-limit 0.1"),
    ("failures", "--time-limit 0.1"),
    ("report", "--time-limit 0.1"),
];
/// Each size has ten times the demands of the one before.
const NODES: [usize; 3] = [103, 324, 1024];
const RUNS: usize = 3;

pub fn run(tools: &Tools) -> Result<()> {
    table::start(
        "The whole command on full meshes",
        &[
            "command",
            "demands",
            "time",
            "peak memory",
            "growth in time",
            "in memory",
        ],
    );
    let mut paths = Vec::new();
    for nodes in NODES {
        paths.push(write_ring(tools, &mesh(nodes, 0)?)?);
    }

    for (question, flags) in QUESTIONS {
        let mut before = None::<Usage>;
        for (nodes, path) in NODES.into_iter().zip(&paths) {
            let usage = quickest(tools, question, path, flags)?;
            let growth = before.map(|before| {
                [
                    usage.seconds / before.seconds,
                    usage.megabytes / before.megabytes,
                ]
                .map(times)
            });
            let sizes = [
                format!("`{question} {flags}`"),
                (nodes * (nodes - 1)).to_string(),
                ms(usage.seconds),
                format!("{} MB", figure(usage.megabytes)),
            ];
            table::row(&[&sizes[..], &growth.unwrap_or_default()].concat());
            before = Some(usage);
        }
    }
    Ok(())
}

fn quickest(tools: &Tools, question: &str, ring: &Path, flags: &str) -> Result<Usage> {
    let command = std::env::current_exe()?.with_file_name("ringroute");
    let mut words = vec![&command, Path::new(question), ring];
    words.extend(flags.split(' ').map(Path::new));

    let mut best: Usage = tools.python("peak_memory.py", &words)?;
    for _ in 1..RUNS {
        let usage: Usage = tools.python("peak_memory.py", &words)?;
        if usage.seconds < best.seconds {
            best = usage;
        }
    }
    Ok(best)
}
