//! Builds the wasm modules, with their JavaScript bindings and TypeScript types.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Result, bail, ensure};
use wasm_bindgen_cli_support::Bindgen;
use xshell::{Shell, cmd};

use crate::compiler::{self, TARGET};
use crate::{root, setup, target_dir};

/// The page's modules with their cargo features and profiles. The importer is large, and is loaded on demand.
const MODULES: [(&str, &str, &str); 2] =
    [("solver", "wasm", "wasm-small"), ("importer", "wasm,import", "wasm")];

const DEV_PROFILE: &str = "wasm-dev";

/// What the compiler may emit, and so what wasm-opt must accept.
const WASM_FEATURES: [&str; 7] = [
    "--enable-simd",
    "--enable-bulk-memory",
    "--enable-multivalue",
    "--enable-mutable-globals",
    "--enable-nontrapping-float-to-int",
    "--enable-reference-types",
    "--enable-sign-ext",
];

/// Writes the modules to `www/generated/`.
pub fn for_page(sh: &Shell, mut flags: &[&str]) -> Result<()> {
    let (mut dev, mut only) = (false, None);
    while !flags.is_empty() {
        match flags {
            ["--dev", rest @ ..] => (dev, flags) = (true, rest),
            ["--only", name @ ("solver" | "importer"), rest @ ..] => (only, flags) = (Some(*name), rest),
            _ => bail!("usage: cargo xtask wasm [--dev] [--only solver|importer]"),
        }
    }
    for (name, features, profile) in
        MODULES.into_iter().filter(|(name, ..)| only.is_none_or(|only| only == *name))
    {
        build(sh, name, features, if dev { DEV_PROFILE } else { profile })?;
    }
    Ok(())
}

/// Writes `ringroute.js`, `ringroute.d.ts` and `ringroute_bg.wasm` to the module's folder.
fn build(sh: &Shell, name: &str, features: &str, profile: &str) -> Result<()> {
    let folder = &root().join("www/generated").join(name);
    // Cargo keeps one cdylib of a crate in a target folder, so modules that shared one would evict each other.
    let target = target_dir().join("for-wasm").join(name);
    let cargo_home = setup::cargo_home()?;
    let mut flags = compiler::hide_paths(&[&cargo_home]);
    flags.push("-Ctarget-feature=+simd128".to_owned());
    cmd!(sh, "cargo rustc --locked --lib --crate-type cdylib --target {TARGET} --profile {profile}")
        .args(["--no-default-features", "--features", features])
        .env("RUSTC", compiler::find(sh)?)
        .env("CARGO_TARGET_DIR", &target)
        .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"))
        .run()?;
    let compiled = target.join(TARGET).join(profile).join("ringroute.wasm");
    let mut hasher = DefaultHasher::new();
    (sh.read_binary_file(&compiled)?, include_str!("wasm.rs")).hash(&mut hasher);
    // wasm-opt is slow, so its work is kept for as long as the compiler's and this recipe stay the same.
    let (stamp, source) = (folder.join("built-from"), hasher.finish().to_string());
    if sh.read_file(&stamp).is_ok_and(|built_from| built_from == source) {
        return Ok(());
    }
    sh.remove_path(&stamp)?;
    Bindgen::new()
        .input_path(compiled)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(folder)?;
    if profile != DEV_PROFILE {
        finish(sh, &folder.join("ringroute_bg.wasm"), &cargo_home)?;
    }
    Ok(sh.write_file(stamp, source)?)
}

/// Optimises the module, and checks that it tells nothing of the machine that built it.
fn finish(sh: &Shell, module: &Path, cargo_home: &Path) -> Result<()> {
    setup::node_modules(sh)?;
    let features = WASM_FEATURES;
    cmd!(sh, "node node_modules/binaryen/bin/wasm-opt -O2 --strip-debug {features...} {module} -o {module}")
        .run()?;
    let text = String::from_utf8_lossy(&sh.read_binary_file(module)?).into_owned();
    for folder in [cargo_home, &setup::cache()?, &root().join("src")] {
        ensure!(!text.contains(&*folder.to_string_lossy()), "the module holds the path {}", folder.display());
    }
    Ok(())
}
