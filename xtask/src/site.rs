//! Builds and serves the page.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::checkout::{NPM, target_dir};
use crate::{setup, wasm};

/// The quick build stays out of `dist/`, so that it is never published by
/// mistake.
pub fn serve(sh: &Shell) -> Result<()> {
    setup::node_modules(sh)?;
    wasm::quick(sh, &wasm::MODULES)?;
    let site = target_dir().join("site");
    cmd!(sh, "{NPM} run build -- --outDir {site} --emptyOutDir").run()?;
    eprintln!("This is a quick build. For full speed: cargo xtask build, then npm run serve");
    Ok(cmd!(sh, "{NPM} run serve -- --outDir {site}").run()?)
}

pub fn build(sh: &Shell) -> Result<()> {
    wasm::optimised(sh, &wasm::MODULES)?;
    Ok(cmd!(sh, "{NPM} run build").run()?)
}
