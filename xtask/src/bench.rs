//! Installs the benchmark's peers, builds what it measures, and runs it.

use anyhow::{Context, Result};
use xshell::{Shell, cmd};

use crate::checkout::{NPM, target_dir};
use crate::{setup, site};

const NPM_PEER: &str = "highs@1.15.4";

/// `arguments` name the parts to run and folders of instances.
pub fn run(sh: &Shell, arguments: &[&str]) -> Result<()> {
    let tools = sh.create_dir(target_dir().join("bench"))?;
    let python = tools.join("python");
    let interpreter = python.join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    });
    if !interpreter.exists() {
        let advice = "the peers need Python 3.10 or later, with venv";
        let own = ["python3", "python"]
            .into_iter()
            .find_map(setup::on_path)
            .context(advice)?;
        cmd!(sh, "{own} -m venv {python}").run().context(advice)?;
    }
    cmd!(
        sh,
        "{interpreter} -m pip install --quiet --requirement benches/peers/requirements.txt"
    )
    .run()?;
    cmd!(sh, "cargo build --locked --release").run()?;
    cmd!(
        sh,
        "cargo build --locked --release --package ringroute-bench"
    )
    .run()?;

    // Folders are named from where the user stands.
    let mut bench = std::process::Command::new(target_dir().join("release/ringroute-bench"));
    let is_folder = |word: &&str| std::path::Path::new(word).is_dir();
    if arguments.contains(&"browser") || arguments.iter().all(is_folder) {
        cmd!(
            sh,
            "{NPM} install --prefix {tools} --no-audit --no-fund {NPM_PEER}"
        )
        .run()?;
        site::build(sh)?;
        bench
            .env("CHROMIUM", setup::chromium(sh)?)
            .env("RINGROUTE", target_dir().join("release/ringroute"));
    }
    let status = bench.args(arguments).env("BENCH_TOOLS", &tools).status()?;
    anyhow::ensure!(status.success(), "the benchmark failed");
    Ok(())
}
