//! Every check that the project has, in groups.

use anyhow::{Result, bail};
use xshell::{Shell, cmd};

use crate::checkout::{NPM, join, shell, target_dir};
use crate::{install, setup, site, wasm};

type Group = (&'static str, fn(&Shell) -> Result<()>);

const GROUPS: [Group; 5] = [
    ("rust", rust),
    ("crate", install::with_cargo),
    ("page", page),
    ("npm", install::with_npm),
    ("quick", quick),
];

/// Runs the named groups, or every check.
pub fn run(sh: &Shell, names: &[&str]) -> Result<()> {
    if let Some(name) = names
        .iter()
        .find(|name| GROUPS.iter().all(|(known, _)| known != *name))
    {
        bail!(
            "there is no group of checks named {name}; there are {}",
            GROUPS.map(|(name, _)| name).join(", ")
        );
    }
    if names.is_empty() {
        return all(sh);
    }
    GROUPS
        .iter()
        .filter(|(name, _)| names.contains(name))
        .try_for_each(|(_, checks)| checks(sh))
}

/// The modules are built on one core for the most part, so the native checks
/// run beside them. The browser has the machine to itself.
fn all(sh: &Shell) -> Result<()> {
    std::thread::scope(|scope| {
        let modules = scope.spawn(|| site::build(&shell()?));
        rust(sh)
            .and_then(|()| install::with_cargo(sh))
            .and(join(modules))
    })?;
    page(sh)?;
    install::with_npm(sh)
}

/// All that needs neither an optimised module nor a browser.
fn quick(sh: &Shell) -> Result<()> {
    lint_and_test(sh)?;
    setup::node_modules(sh)?;
    wasm::quick(sh, &wasm::MODULES)?;
    check_page(sh)
}

fn rust(sh: &Shell) -> Result<()> {
    lint_and_test(sh)?;
    cmd!(
        sh,
        "cargo clippy --locked --no-default-features -- --deny warnings"
    )
    .run()?;
    Ok(cmd!(sh, "cargo doc --locked --no-deps --all-features")
        .env("RUSTDOCFLAGS", "--deny warnings")
        .run()?)
}

fn lint_and_test(sh: &Shell) -> Result<()> {
    setup::linters(sh)?;
    cmd!(sh, "cargo fmt --all --check").run()?;
    cmd!(sh, "cargo fmt --check --manifest-path fuzz/Cargo.toml").run()?;
    cmd!(
        sh,
        "cargo clippy --locked --workspace --all-features --all-targets -- --deny warnings"
    )
    .run()?;
    Ok(cmd!(sh, "cargo test --locked --all-features").run()?)
}

/// Biome, the types, and the unit tests of the page's model.
fn check_page(sh: &Shell) -> Result<()> {
    cmd!(sh, "{NPM} run check").run()?;
    Ok(cmd!(sh, "{NPM} test -- --project model").run()?)
}

fn page(sh: &Shell) -> Result<()> {
    // Asking for a test of the command gets the build that the group `rust` has
    // made already.
    cmd!(sh, "cargo build --locked --all-features --test cli").run()?;
    site::build(sh)?;
    check_page(sh)?;
    let command = target_dir().join(format!("debug/ringroute{}", std::env::consts::EXE_SUFFIX));
    Ok(cmd!(sh, "{NPM} test -- --project browser")
        .env("CHROMIUM", setup::bare_chromium(sh)?)
        .env("FIREFOX", setup::firefox(sh)?)
        .envs(setup::webkit(sh)?.map(|driver| ("WEBKIT", driver)))
        .env("RINGROUTE", command)
        .run()?)
}
