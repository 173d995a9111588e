//! The project's chores. Each one first sets up what it needs, given only rustup and Node.

mod bench;
mod checks;
mod compiler;
mod install;
mod package;
mod setup;
mod wasm;

use std::path::{Path, PathBuf};
use std::thread::ScopedJoinHandle;

use anyhow::{Result, bail};
use xshell::{Shell, cmd};

const USAGE: &str = "usage: cargo xtask TASK

  serve                        build the page quickly, and serve it
  build                        write the page to dist/, fully optimised
  test [GROUP]...              run every check, or the groups rust, page, crate or npm;
                               quick is the part of rust and page for everyday work
  bench [PART|FOLDER]...       race other solvers; docs/performance.md lists the parts
  package                      build the npm package's files; `npm pack` runs this
  demo                         record the README's animation
  wasm [--dev] [--only NAME]   write the modules solver, coach and importer to www/generated/";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let sh = shell()?;
    match arguments[..] {
        ["serve"] => serve(&sh),
        ["bench", ref arguments @ ..] => bench::run(&sh, arguments),
        ["demo"] => {
            build(&sh)?;
            Ok(cmd!(sh, "node docs/record-demo.mjs").env("CHROMIUM", setup::chromium(&sh)?).run()?)
        }
        ["build"] => build(&sh),
        ["package"] => package::build(&sh),
        ["test", ref groups @ ..] => checks::run(&sh, groups),
        ["wasm", ref flags @ ..] => wasm::run(&sh, flags),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

/// The quick build stays out of `dist/`, so that it is never published by mistake.
fn serve(sh: &Shell) -> Result<()> {
    setup::node_modules(sh)?;
    wasm::quick(sh, &wasm::MODULES)?;
    let site = target_dir().join("site");
    cmd!(sh, "{NPM} run build -- --outDir {site} --emptyOutDir").run()?;
    eprintln!("This is a quick build. For full speed: cargo xtask build, then npm run serve");
    Ok(cmd!(sh, "{NPM} run serve -- --outDir {site}").run()?)
}

fn build(sh: &Shell) -> Result<()> {
    wasm::optimised(sh, &wasm::MODULES)?;
    Ok(cmd!(sh, "{NPM} run build").run()?)
}

/// A shell at the top of the checkout. Each thread needs its own.
fn shell() -> Result<Shell> {
    let sh = Shell::new()?;
    sh.change_dir(root());
    Ok(sh)
}

fn join(thread: ScopedJoinHandle<Result<()>>) -> Result<()> {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// The top of the checkout. Read when run, since checkouts that share a target folder share this program.
fn root() -> PathBuf {
    let own = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&own).parent().expect("xtask lies inside the checkout").to_owned()
}

/// Where cargo builds.
fn target_dir() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}
