//! Compares the crate's public items with those of the last release.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::setup;

/// The commit of the last release.
const RELEASE: &str = "29732e8";
/// The tool reads rustdoc's unstable JSON, so a newer Rust may need a newer
/// version.
const TOOL: &str = "cargo-semver-checks@0.47.0";

/// Fails on any change that would need a new major version.
pub fn compare(sh: &Shell) -> Result<()> {
    let tools = setup::cache()?.join("tools");
    // An optimised build takes longer than all the runs that it would speed up.
    cmd!(sh, "cargo install --debug --locked --root {tools} {TOOL}")
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .run()?;

    let tool = tools.join("bin/cargo-semver-checks");
    cmd!(sh, "{tool} semver-checks --package ringroute")
        .args(["--baseline-rev", RELEASE, "--release-type", "minor"])
        .arg("--default-features")
        .run()?;
    Ok(())
}
