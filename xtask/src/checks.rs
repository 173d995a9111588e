//! Every check that the project has, in groups.

use anyhow::{Result, bail};
use xshell::{Shell, cmd};

use crate::{NPM, install, setup, target_dir};

type Group = (&'static str, fn(&Shell) -> Result<()>);

const GROUPS: [Group; 4] =
    [("rust", rust), ("page", page), ("crate", install::with_cargo), ("npm", install::with_npm)];

/// Runs the named groups, or all of them.
pub fn run(sh: &Shell, names: &[&str]) -> Result<()> {
    if let Some(name) = names.iter().find(|name| GROUPS.iter().all(|(known, _)| known != *name)) {
        bail!(
            "there is no group of checks named {name}; there are {}",
            GROUPS.map(|(name, _)| name).join(", ")
        );
    }
    let mut chosen = GROUPS.iter().filter(|(name, _)| names.is_empty() || names.contains(name));
    chosen.try_for_each(|(_, checks)| checks(sh))
}

fn rust(sh: &Shell) -> Result<()> {
    setup::linters(sh)?;
    cmd!(sh, "cargo fmt --all --check").run()?;
    cmd!(sh, "cargo fmt --check --manifest-path fuzz/Cargo.toml").run()?;
    cmd!(sh, "cargo clippy --locked --workspace --all-features --all-targets -- --deny warnings").run()?;
    cmd!(sh, "cargo clippy --locked --no-default-features -- --deny warnings").run()?;
    cmd!(sh, "cargo doc --locked --no-deps --all-features").env("RUSTDOCFLAGS", "--deny warnings").run()?;
    Ok(cmd!(sh, "cargo test --locked --all-features").run()?)
}

fn page(sh: &Shell) -> Result<()> {
    cmd!(sh, "cargo build --locked --release").run()?;
    crate::build(sh)?;
    cmd!(sh, "{NPM} run check").run()?;
    let command = target_dir().join(format!("release/ringroute{}", std::env::consts::EXE_SUFFIX));
    Ok(cmd!(sh, "{NPM} test")
        .env("CHROMIUM", setup::chromium(sh)?)
        .env("FIREFOX", setup::firefox(sh)?)
        .env("RINGROUTE", command)
        .run()?)
}
