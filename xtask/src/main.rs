//! The project's chores. Each one first sets up what it needs, given only
//! rustup and Node.

mod bench;
mod checkout;
mod checks;
mod compiler;
mod install;
mod package;
mod released;
mod setup;
mod site;
mod wasm;

use anyhow::{Result, bail};
use xshell::cmd;

const USAGE: &str = "usage: cargo xtask TASK

  serve                        build the page quickly, and serve it
  build                        write the page to dist/, fully optimised
  test [GROUP]...              run every check, or the groups rust, page, crate or npm;
                               quick is the part of rust and page for everyday work
  released                     compare the crate's public items with the last release
  bench [PART|FOLDER]...       race other solvers; docs/performance.md lists the parts
  package                      build the npm package's files; `npm pack` runs this
  demo                         record the README's animation and the guide's pictures
  wasm [--dev] [--only NAME]   write the modules solver, planner, coach and importer";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let sh = checkout::shell()?;
    match arguments[..] {
        ["serve"] => site::serve(&sh),
        ["bench", ref arguments @ ..] => bench::run(&sh, arguments),
        ["demo"] => {
            site::build(&sh)?;
            let _browser = sh.push_env("CHROMIUM", setup::chromium(&sh)?);
            cmd!(sh, "node docs/pictures/record-demo.mjs").run()?;
            Ok(cmd!(sh, "node docs/pictures/follow-guide.mjs").run()?)
        }
        ["build"] => site::build(&sh),
        ["released"] => released::compare(&sh),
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
