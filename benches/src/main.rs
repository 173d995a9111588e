//! ringroute beside general solvers, in one run. Start it with `cargo xtask
//! bench`, which installs them.
//!
//! Prints Markdown tables, and fails when a peer's answer contradicts ours.

mod browser;
mod channels;
mod chart;
mod hard;
mod lp;
mod model;
mod moves;
mod peers;
mod rings;
mod rules;
mod scale;
mod table;
mod whole;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use peers::Tools;
use rings::{Kind, gather};

const PARTS: [&str; 11] = [
    "lp", "hard", "whole", "moves", "duplex", "modules", "blocks", "room", "channels", "scale",
    "browser",
];

fn main() -> Result<()> {
    let tools = Tools {
        folder: std::env::var_os("BENCH_TOOLS")
            .context("start this with `cargo xtask bench`")?
            .into(),
    };
    let (parts, folders): (Vec<String>, Vec<String>) = std::env::args()
        .skip(1)
        .partition(|word| PARTS.contains(&word.as_str()));
    let folders: Vec<PathBuf> = folders.into_iter().map(PathBuf::from).collect();
    if let Some(stray) = folders.iter().find(|folder| !folder.is_dir()) {
        bail!(
            "{} is neither a folder of instances nor one of {}",
            stray.display(),
            PARTS.join(", ")
        );
    }
    for part in PARTS
        .into_iter()
        .filter(|part| parts.is_empty() || parts.iter().any(|chosen| chosen == part))
    {
        match part {
            "lp" => lp::run(&tools),
            "hard" => hard::run(),
            "whole" => whole::run(
                &tools,
                "Time to a proved optimum",
                &gather(&folders, Kind::OneWay)?,
            ),
            "moves" => moves::run(&tools, &gather(&folders, Kind::OneWay)?),
            "duplex" => whole::run(
                &tools,
                "Time to a proved duplex optimum",
                &gather(&folders, Kind::Duplex)?,
            ),
            "modules" => whole::run(
                &tools,
                "Time to the proved cheapest modules",
                &gather(&folders, Kind::Modules)?,
            ),
            "blocks" => rules::race_blocks(&tools, &gather(&folders, Kind::OneWay)?),
            "room" => rules::race_room(&tools, &gather(&folders, Kind::OneWay)?),
            "channels" => channels::run(&tools, &folders),
            "scale" => scale::run(&tools),
            _ => browser::run(&tools),
        }?;
    }
    Ok(())
}
