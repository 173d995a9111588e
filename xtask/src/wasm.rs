//! Builds the wasm modules, with their JavaScript bindings and TypeScript
//! types.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use wasm_bindgen_cli_support::Bindgen;
use xshell::{Cmd, Shell, cmd};

use crate::checkout::{join, root, shell, target_dir};
use crate::compiler::{self, TARGET};
use crate::setup;

/// A module exports the calls that `src/wasm/mod.rs` lists under its name, and
/// holds only what those need.
#[derive(Clone, Copy, Hash)]
pub struct Module {
    name: &'static str,
    opt_level: &'static str,
    tuning: &'static [&'static str],
}

/// The first answer waits for this one. Building for size takes a fifth off its
/// download, for a fifth more time.
const SOLVER: Module = Module {
    name: "solver",
    opt_level: "s",
    // Even when building for size, LLVM copies out all that is marked `#[inline]`, as most of serde
    // is.
    tuning: &[
        "-Cllvm-args=-inlinehint-threshold=50",
        "-Cllvm-args=-inline-threshold=40",
    ],
};
const PLANNER: Module = Module {
    name: "planner",
    opt_level: "s",
    tuning: &[],
};
const COACH: Module = Module {
    name: "coach",
    opt_level: "s",
    tuning: &[],
};
/// It is the npm package too.
pub const IMPORTER: Module = Module {
    name: "importer",
    opt_level: "3",
    tuning: &[],
};
pub const MODULES: [Module; 4] = [IMPORTER, SOLVER, PLANNER, COACH];

const FILES: [&str; 3] = ["ringroute.js", "ringroute.d.ts", "ringroute_bg.wasm"];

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

pub fn run(sh: &Shell, mut flags: &[&str]) -> Result<()> {
    let mut is_dev = false;
    let mut modules = MODULES.to_vec();
    while !flags.is_empty() {
        flags = match flags {
            ["--dev", rest @ ..] => {
                is_dev = true;
                rest
            }
            ["--only", name, rest @ ..] if modules.iter().any(|module| module.name == *name) => {
                modules.retain(|module| module.name == *name);
                rest
            }
            _ => bail!("usage: cargo xtask wasm [--dev] [--only solver|planner|coach|importer]"),
        }
    }
    if is_dev {
        quick(sh, &modules)
    } else {
        optimised(sh, &modules)
    }
}

/// Compiles one module with every call, barely optimised, and lets it stand in
/// for each of these.
pub fn quick(sh: &Shell, modules: &[Module]) -> Result<()> {
    cargo(sh, "dev")?.run()?;
    let bound = target_dir().join("modules/quick");
    bind(
        &target_dir().join(TARGET).join("debug/ringroute.wasm"),
        &bound,
    )?;
    modules
        .iter()
        .try_for_each(|module| module.install(sh, &bound))
}

/// Builds each module in full, unless the target folder holds one from the very
/// same sources.
pub fn optimised(sh: &Shell, modules: &[Module]) -> Result<()> {
    setup::node_modules(sh)?;
    let sources = fingerprint(sh)?;
    let is_built = |module: &&Module| {
        sh.read_file(module.stamp())
            .is_ok_and(|stamp| stamp == sources)
    };
    std::thread::scope(|scope| {
        let mut finishers = Vec::new();
        for module in modules.iter().filter(|module| !is_built(module)) {
            module.compile(sh)?;
            finishers.push(scope.spawn(|| module.finish(&shell()?, &sources)));
        }
        finishers.into_iter().try_for_each(join)
    })?;
    modules
        .iter()
        .try_for_each(|module| module.install(sh, &module.folder()))
}

impl Module {
    /// Where the optimised module is kept.
    fn folder(self) -> PathBuf {
        target_dir().join("modules").join(self.name)
    }

    fn stamp(self) -> PathBuf {
        self.folder().join("built-from")
    }

    /// The modules differ only in flags for the crate itself, so its
    /// dependencies are compiled once.
    fn compile(self, sh: &Shell) -> Result<()> {
        sh.remove_path(self.stamp())?;
        let calls = format!("calls={:?}", self.name);
        let opt_level = format!("-Copt-level={}", self.opt_level);
        cargo(sh, "wasm")?
            .args(["--", "--cfg", "some_calls", "--cfg", &calls, &opt_level])
            .args(self.tuning)
            .run()?;
        bind(
            &target_dir().join(TARGET).join("wasm/ringroute.wasm"),
            &self.folder(),
        )
    }

    /// Optimises the module, and checks that it tells nothing of the machine
    /// that built it.
    fn finish(self, sh: &Shell, sources: &str) -> Result<()> {
        let file = self.folder().join("ringroute_bg.wasm");
        let features = WASM_FEATURES;
        cmd!(sh, "node node_modules/binaryen/bin/wasm-opt -O2 --strip-debug {features...} {file} -o {file}")
            .run()?;
        let text = String::from_utf8_lossy(&sh.read_binary_file(file)?).into_owned();
        for folder in [setup::cargo_home()?, setup::cache()?, root().join("src")] {
            let path = folder.to_string_lossy();
            ensure!(!text.contains(&*path), "the module holds the path {path}");
        }
        Ok(sh.write_file(self.stamp(), sources)?)
    }

    /// Puts the files in `built` where the page imports this module from.
    fn install(self, sh: &Shell, built: &Path) -> Result<()> {
        let folder = sh.create_dir(root().join("www/generated").join(self.name))?;
        FILES
            .iter()
            .try_for_each(|file| Ok(sh.copy_file(built.join(file), &folder)?))
    }
}

fn cargo<'a>(sh: &'a Shell, profile: &str) -> Result<Cmd<'a>> {
    let mut flags = compiler::hide_paths(&[&setup::cargo_home()?]);
    flags.extend(["-Ctarget-feature=+simd128", "-Cdebug-assertions=off"].map(String::from));
    Ok(cmd!(
        sh,
        "cargo rustc --locked --lib --crate-type cdylib --target {TARGET} --profile {profile}"
    )
    .args(["--no-default-features", "--features", "wasm,import"])
    .env("RUSTC", compiler::find(sh)?)
    .env("CARGO_TARGET_DIR", target_dir())
    .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f")))
}

fn bind(compiled: &Path, folder: &Path) -> Result<()> {
    let mut bindgen = Bindgen::new();
    bindgen
        .input_path(compiled)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(folder)
}

/// A hash of all that a module is made from.
///
/// Cargo cannot tell for us: it keeps one cdylib of a crate, so each module
/// evicts the one before.
fn fingerprint(sh: &Shell) -> Result<String> {
    let mut hasher = DefaultHasher::new();
    let rustc = compiler::find(sh)?;
    cmd!(sh, "{rustc} --version --verbose")
        .read()?
        .hash(&mut hasher);
    let mut paths = [
        "src",
        "Cargo.toml",
        "Cargo.lock",
        "package-lock.json",
        "xtask/src/wasm.rs",
    ]
    .map(|path| root().join(path))
    .to_vec();
    while let Some(path) = paths.pop() {
        path.strip_prefix(root())?.hash(&mut hasher);
        if path.is_dir() {
            paths.extend(sh.read_dir(path)?);
        } else {
            sh.read_binary_file(path)?.hash(&mut hasher);
        }
    }
    Ok(hasher.finish().to_string())
}
