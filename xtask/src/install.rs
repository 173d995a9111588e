//! Installs the project in each way that the docs offer, and runs the main job
//! outside the checkout.
//!
//! The builds share the checkout's target folder, so only the project itself is
//! compiled again, unoptimised.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::checkout::{NPM, root, target_dir};
use crate::setup;

/// What the usage examples print, in Rust and in TypeScript.
const ANSWER: &str = "α = 0.8, optimal: true";

/// `cargo install` from the packaged crate and from a git URL, and the crate as
/// a dependency.
pub fn with_cargo(sh: &Shell) -> Result<()> {
    let scratch = sh.create_temp_dir()?;
    let _shared = sh.push_env("CARGO_TARGET_DIR", target_dir());
    let url = snapshot(sh, scratch.path())?;
    let unpacked = unpacked_crate(sh, scratch.path())?;
    let _outside = sh.push_dir(scratch.path());
    for source in [["--path", &unpacked.to_string_lossy()], ["--git", &url]] {
        cmd!(
            sh,
            "cargo install --debug --locked --force --root installed {source...} ringroute"
        )
        .args(["--config", "profile.dev.package.ringroute.opt-level=0"])
        .run()?;
        let command = scratch.path().join("installed/bin/ringroute");
        sh.write_file("ring.json", cmd!(sh, "{command} example partition").read()?)?;
        expect(
            &cmd!(sh, "{command} solve ring.json").read()?,
            "optimal, proved",
        )?;
    }
    cmd!(sh, "cargo new --quiet --vcs none user").run()?;
    let _user = sh.push_dir("user");
    sh.copy_file(unpacked.join("Cargo.lock"), ".")?;
    cmd!(
        sh,
        "cargo add --quiet --no-default-features --path {unpacked}"
    )
    .run()?;
    for (example, printed) in [("route", ANSWER), ("upgrade", "cost ")] {
        sh.write_file(
            "src/main.rs",
            sh.read_file(unpacked.join(format!("examples/{example}.rs")))?,
        )?;
        expect(
            &cmd!(sh, "cargo run --quiet -- ../ring.json").read()?,
            printed,
        )?;
    }
    Ok(())
}

/// The npm package from `npm pack` and from a git URL: typed, in Node, and
/// through a bundler.
pub fn with_npm(sh: &Shell) -> Result<()> {
    let scratch = sh.create_temp_dir()?;
    let folder = scratch.path();
    let checks = root().join("npm/checks");
    let _shared = sh.push_env("CARGO_TARGET_DIR", target_dir());
    setup::node_modules(sh)?;
    let listing = cmd!(sh, "{NPM} pack --pack-destination {folder}").read()?;
    let packed = folder.join(listing.lines().last().context("npm pack named no file")?);
    let git = format!("git+{}", snapshot(sh, folder)?);
    let packed = packed.display().to_string();
    for (name, source) in [
        ("packed", &[&*packed][..]),
        ("git", &["--allow-git=root", &git]),
    ] {
        let user = sh.create_dir(folder.join(name))?;
        let _outside = sh.push_dir(&user);
        sh.write_file("package.json", r#"{"private": true, "type": "module"}"#)?;
        cmd!(sh, "{NPM} install --no-audit --no-fund {source...}").run()?;
        ["usage.ts", "calls.ts"]
            .iter()
            .try_for_each(|file| sh.copy_file(checks.join(file), "."))?;
        let tsc = root().join("node_modules/typescript/bin/tsc");
        cmd!(
            sh,
            "node {tsc} --strict --module nodenext --target es2022 usage.ts calls.ts"
        )
        .run()?;
        expect(&cmd!(sh, "node usage.js").read()?, ANSWER)?;
        let outcomes = "2.5; unsplit; unroutable 0; input capacity; input timeLimit; input decimal; 4; ; true; \
             does-not-fit; A:1,C:1,B:2; 8; C,A; true; 2";
        expect(&cmd!(sh, "node calls.js").read()?, outcomes)?;
        expect(
            &cmd!(sh, "node {checks}/bundle.js {user}")
                .env("CHROMIUM", setup::bare_chromium(sh)?)
                .read()?,
            ANSWER,
        )?;
    }
    Ok(())
}

fn expect(printed: &str, words: &str) -> Result<()> {
    ensure!(
        printed.contains(words),
        "expected {words:?}, but the program printed:\n{printed}"
    );
    Ok(())
}

/// Commits the checkout as it is now to a new repository, and gives its URL.
fn snapshot(sh: &Shell, scratch: &Path) -> Result<String> {
    let copy = scratch.join("repository");
    cmd!(sh, "git init --quiet {copy}").run()?;
    cmd!(sh, "git --git-dir {copy}/.git --work-tree . add --all").run()?;
    let author = [
        "-c",
        "user.name=ringroute",
        "-c",
        "user.email=",
        "-c",
        "commit.gpgsign=false",
    ];
    cmd!(
        sh,
        "git -C {copy} {author...} commit --quiet --no-verify --message Snapshot"
    )
    .run()?;
    Ok(format!("file://{}", copy.display()))
}

/// The folder of what `cargo package` makes.
fn unpacked_crate(sh: &Shell, scratch: &Path) -> Result<PathBuf> {
    cmd!(sh, "cargo package --locked --allow-dirty --no-verify --package ringroute --target-dir {scratch}")
        .run()?;
    let files = sh.read_dir(scratch.join("package"))?;
    let archive = files
        .iter()
        .find(|file| file.extension().is_some_and(|ending| ending == "crate"));
    let archive = archive.context("cargo package made no crate")?;
    let folder = sh.create_dir(scratch.join("crate"))?;
    cmd!(sh, "tar -xmf {archive} -C {folder} --strip-components 1").run()?;
    Ok(folder)
}
