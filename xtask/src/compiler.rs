//! Finds a Rust compiler that can build for wasm.
//!
//! rustup's own is the first choice. Where rustup cannot download the target,
//! Debian's `rustc-web` serves: it comes with the standard library's source,
//! which is compiled for wasm once.

use std::cell::LazyCell;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::setup;

pub const TARGET: &str = "wasm32-unknown-unknown";

/// How long rustup may try to download where Debian's compiler can take over.
/// Behind a closed network it waits for minutes.
const RUSTUP_PATIENCE: Duration = Duration::from_secs(45);

/// The program to set as `RUSTC`. `WASM_RUSTC` overrides the search.
pub fn find(sh: &Shell) -> Result<PathBuf> {
    if let Some(chosen) = sh.var_os("WASM_RUSTC") {
        return Ok(chosen.into());
    }
    let own = PathBuf::from("rustc");
    if has_target(sh, &own) {
        return Ok(own);
    }
    let cache = setup::cache()?;
    sh.create_dir(&cache)?;
    let lock = File::create(cache.join("wasm-compiler.lock"))?;
    lock.lock()?;
    let debian = Debian {
        folder: cache.join("wasm-compiler"),
    };
    if !has_target(sh, &debian.rustc()) {
        let has_fallback = LazyCell::new(|| Debian::is_offered(sh));
        if rustup_adds_target(|| *has_fallback) && has_target(sh, &own) {
            return Ok(own);
        }
        let advice = format!("no compiler for wasm: run `rustup target add {TARGET}`");
        ensure!(*has_fallback, advice);
        eprintln!("rustup could not add {TARGET}; making a compiler from Debian's packages, once");
        debian.install(sh).context(advice)?;
    }
    debian.link_with_rustups_linker(sh)?;
    Ok(debian.rustc())
}

fn target_libraries(sh: &Shell, rustc: &Path) -> Result<PathBuf> {
    Ok(cmd!(sh, "{rustc} --print target-libdir --target {TARGET}")
        .ignore_stderr()
        .read()?
        .into())
}

fn has_target(sh: &Shell, rustc: &Path) -> bool {
    target_libraries(sh, rustc).is_ok_and(|folder| folder.is_dir())
}

/// Without a fallback, rustup may take as long as it needs.
fn rustup_adds_target(has_fallback: impl Fn() -> bool) -> bool {
    let Ok(mut rustup) = Command::new("rustup")
        .args(["target", "add", TARGET])
        .spawn()
    else {
        return false;
    };
    let start = Instant::now();
    while matches!(rustup.try_wait(), Ok(None)) {
        if start.elapsed() > RUSTUP_PATIENCE && has_fallback() && rustup.kill().is_ok() {
            break;
        }
        std::thread::sleep(Duration::from_millis(200));
    }
    rustup.wait().is_ok_and(|status| status.success())
}

/// Debian's compiler, unpacked in a folder of its own because its packages
/// conflict with rustup.
struct Debian {
    folder: PathBuf,
}

impl Debian {
    fn rustc(&self) -> PathBuf {
        self.folder.join("rustc")
    }

    /// Whether this system's package lists have it. Ubuntu's, for one, do not.
    fn is_offered(sh: &Shell) -> bool {
        setup::on_path("apt-cache").is_some() && {
            setup::refresh_apt(sh);
            cmd!(sh, "apt-cache show rustc-web")
                .ignore_stderr()
                .read()
                .is_ok_and(|entry| !entry.is_empty())
        }
    }

    fn install(&self, sh: &Shell) -> Result<()> {
        sh.remove_path(&self.folder)?;
        let scratch = sh.create_dir(self.folder.join("scratch"))?;
        let inside = sh.push_dir(&scratch);
        self.unpack(sh)?;
        self.write_launcher(sh)?;
        self.compile_standard_library(sh)?;
        drop(inside);
        Ok(sh.remove_path(scratch)?)
    }

    fn unpack(&self, sh: &Shell) -> Result<()> {
        let packages = missing_packages(sh)?;
        let folder = &self.folder;
        cmd!(sh, "apt-get download {packages...}").run()?;
        for archive in sh.read_dir(".")? {
            cmd!(sh, "dpkg-deb --extract {archive} {folder}")
                .quiet()
                .run()?;
        }
        Ok(())
    }

    fn write_launcher(&self, sh: &Shell) -> Result<()> {
        let script = r#"#!/bin/sh
usr=$(dirname "$0")/usr
for libraries in "$usr"/lib/*-linux-gnu*; do export LD_LIBRARY_PATH="$libraries"; done
exec "$usr/bin/rustc" "$@"
"#;
        let rustc = self.rustc();
        sh.write_file(&rustc, script)?;
        Ok(cmd!(sh, "chmod +x {rustc}").quiet().run()?)
    }

    /// Has cargo build the standard library for a crate with nothing in it, and
    /// keeps the result. Its folder appears in one step, last, so that an
    /// interrupted install is begun again.
    fn compile_standard_library(&self, sh: &Shell) -> Result<()> {
        sh.write_file(
            "Cargo.toml",
            "[package]\nname = \"hollow\"\nedition = \"2021\"\n[workspace]\n",
        )?;
        sh.write_file("src/lib.rs", "")?;
        let mut flags = hide_paths(&[&self.folder, &setup::cargo_home()?]);
        flags.push("-Cembed-bitcode=yes".to_owned());
        cmd!(
            sh,
            "cargo build --release --target {TARGET} --target-dir built -Zbuild-std=std,panic_abort"
        )
        .env("RUSTC", self.rustc())
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"))
        .run()?;
        let libraries = target_libraries(sh, &self.rustc())?;
        sh.create_dir(
            libraries
                .parent()
                .context("the compiler names no folder for the target")?,
        )?;
        Ok(std::fs::rename(
            sh.current_dir()
                .join(format!("built/{TARGET}/release/deps")),
            libraries,
        )?)
    }

    /// Debian leaves out `rust-lld`, which every rustup toolchain has.
    fn link_with_rustups_linker(&self, sh: &Shell) -> Result<()> {
        let tools = |rustc: &Path| -> Result<PathBuf> {
            Ok(Path::new(&cmd!(sh, "{rustc} --print target-libdir").read()?).with_file_name("bin"))
        };
        let linker = tools(Path::new("rustc"))?.join("rust-lld");
        let folder = tools(&self.rustc())?;
        sh.create_dir(&folder)?;
        Ok(cmd!(sh, "ln -sf {linker} {folder}").quiet().run()?)
    }
}

/// The compiler, its source, and whichever of the libraries that it loads are
/// not installed.
fn missing_packages(sh: &Shell) -> Result<Vec<String>> {
    let mut packages = vec!["rustc-web".to_owned(), "rust-web-src".to_owned()];
    let mut visited = 0;
    while let Some(package) = packages.get(visited).cloned() {
        visited += 1;
        for line in cmd!(sh, "apt-cache depends {package}")
            .env("LC_ALL", "C")
            .read()?
            .lines()
        {
            let Some(name) = line
                .trim()
                .strip_prefix("Depends: ")
                .filter(|name| name.starts_with("lib"))
            else {
                continue;
            };
            let status = cmd!(sh, "dpkg-query --status {name}")
                .ignore_stderr()
                .read()
                .unwrap_or_default();
            let is_there = status.contains("ok installed") && !name.contains("rust");
            if !is_there && !packages.iter().any(|listed| listed == name) {
                packages.push(name.to_owned());
            }
        }
    }
    Ok(packages)
}

/// Compiler flags that keep these folders' names out of panic messages.
pub fn hide_paths(folders: &[&Path]) -> Vec<String> {
    folders
        .iter()
        .map(|folder| format!("--remap-path-prefix={}=", folder.display()))
        .collect()
}
