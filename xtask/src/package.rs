//! Builds the npm package's files: `npm/generated/` from Rust, and `npm/lib/`
//! from `npm/src/`.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::wasm;

/// The package ships the page's importer.
pub fn build(sh: &Shell) -> Result<()> {
    wasm::optimised(sh, &[wasm::IMPORTER])?;
    let module = sh.current_dir().join("www/generated/importer");
    let generated = sh.create_dir("npm/generated")?;
    for file in ["ringroute.js", "ringroute.d.ts", "ringroute_bg.wasm"] {
        sh.copy_file(module.join(file), &generated)?;
    }
    sh.write_file(
        generated.join("types.d.ts"),
        wire_types(&sh.read_file(module.join("ringroute.d.ts"))?),
    )?;
    Ok(cmd!(sh, "node node_modules/typescript/bin/tsc --project npm").run()?)
}

/// The declarations without the loader and the calls, which would ask users for
/// the DOM's types.
fn wire_types(declarations: &str) -> String {
    let is_wire_type = |block: &&str| {
        let declares =
            |line: &str| line.starts_with("export interface ") || line.starts_with("export type ");
        block
            .lines()
            .find(|line| declares(line))
            .is_some_and(|line| !line.contains("Init"))
    };
    declarations
        .split("\n\n")
        .filter(is_wire_type)
        .collect::<Vec<_>>()
        .join("\n\n")
        + "\n"
}
