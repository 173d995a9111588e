//! The project's chores. Each one first sets up what it needs, given only rustup and Node.

mod bench;
mod checks;
mod compiler;
mod install;
mod package;
mod setup;
mod wasm;

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use xshell::{Shell, cmd};

const USAGE: &str = "usage: cargo xtask TASK

  serve                        build the page and serve it
  build                        write the page to dist/
  bench [PART|FOLDER]...       race other solvers; the parts are lp, hard, whole, scale, browser
  test [GROUP]...              run every check, or the groups rust, page, crate or npm
  package                      build the npm package's files; `npm pack` runs this
  demo                         record the README's animation
  wasm [--dev] [--only NAME]   write the modules solver and importer to www/generated/";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let sh = Shell::new()?;
    sh.change_dir(root());
    match arguments[..] {
        ["serve"] => {
            build(&sh)?;
            Ok(cmd!(sh, "{NPM} run serve").run()?)
        }
        ["bench", ref arguments @ ..] => bench::run(&sh, arguments),
        ["demo"] => {
            build(&sh)?;
            Ok(cmd!(sh, "node docs/record-demo.mjs").env("CHROMIUM", setup::chromium(&sh)?).run()?)
        }
        ["build"] => build(&sh),
        ["package"] => package::build(&sh),
        ["test", ref groups @ ..] => checks::run(&sh, groups),
        ["wasm", ref flags @ ..] => wasm::for_page(&sh, flags),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("{USAGE}"),
    }
}

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

fn build(sh: &Shell) -> Result<()> {
    wasm::for_page(sh, &[])?;
    Ok(cmd!(sh, "{NPM} run build").run()?)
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
