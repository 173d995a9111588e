//! Where things lie, and how to run programs there.

use std::path::{Path, PathBuf};
use std::thread::ScopedJoinHandle;

use anyhow::Result;
use xshell::Shell;

pub const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

/// A shell at the top of the checkout. Each thread needs its own.
pub fn shell() -> Result<Shell> {
    let sh = Shell::new()?;
    sh.change_dir(root());
    Ok(sh)
}

pub fn join(thread: ScopedJoinHandle<Result<()>>) -> Result<()> {
    thread
        .join()
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// The top of the checkout. Read when run, since checkouts that share a target
/// folder share this program.
pub fn root() -> PathBuf {
    let own = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&own)
        .parent()
        .expect("xtask lies inside the checkout")
        .to_owned()
}

/// Where cargo builds.
pub fn target_dir() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}
