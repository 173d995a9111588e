//! Finds or installs the tools that the chores need.

use std::env;
use std::path::PathBuf;
use std::sync::Once;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::checkout::NPM;

/// Installs the npm packages, unless those of this lock file are there already.
pub fn node_modules(sh: &Shell) -> Result<()> {
    let modified = |path| {
        sh.current_dir()
            .join(path)
            .metadata()
            .and_then(|file| file.modified())
            .ok()
    };
    if modified("node_modules/.package-lock.json") >= modified("package-lock.json") {
        return Ok(());
    }
    ensure!(
        on_path(NPM).is_some(),
        "npm is not on PATH: install Node 20 or later"
    );
    Ok(cmd!(sh, "{NPM} ci --ignore-scripts --no-audit --no-fund").run()?)
}

/// Installs rustfmt and clippy where the toolchain came without them.
pub fn linters(sh: &Shell) -> Result<()> {
    for (command, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if cmd!(sh, "cargo {command} --version")
            .ignore_stderr()
            .read()
            .is_err()
        {
            cmd!(sh, "rustup component add {component}").run()?;
        }
    }
    Ok(())
}

/// The path of Chromium or Chrome.
pub fn chromium(sh: &Shell) -> Result<PathBuf> {
    let mac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
    let windows = [
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];
    browser(
        sh,
        "CHROMIUM",
        &[
            "chromium",
            "chromium-browser",
            "google-chrome",
            mac,
            windows[0],
            windows[1],
        ],
    )
}

/// Chromium without its own toolbars, where Debian's package of that can be
/// had, and else any Chromium.
///
/// Each test opens a window, and drawing the toolbars takes as long as the test
/// does.
pub fn bare_chromium(sh: &Shell) -> Result<PathBuf> {
    const SHELL: &str = "chromium-headless-shell";
    let is_root = || {
        cmd!(sh, "id -u")
            .ignore_stderr()
            .read()
            .is_ok_and(|id| id == "0")
    };
    let bare =
        (on_path(SHELL).is_some() || is_root()).then(|| browser(sh, "CHROMIUM", &[SHELL]).ok());
    bare.flatten().map_or_else(|| chromium(sh), Ok)
}

/// The path of Firefox.
pub fn firefox(sh: &Shell) -> Result<PathBuf> {
    let mac = "/Applications/Firefox.app/Contents/MacOS/firefox";
    let windows = r"C:\Program Files\Mozilla Firefox\firefox.exe";
    browser(sh, "FIREFOX", &["firefox-esr", "firefox", mac, windows])
}

/// The path of WebKitGTK's driver, and the virtual screen that its browser
/// needs. They exist on Linux alone.
pub fn webkit(sh: &Shell) -> Result<Option<PathBuf>> {
    if !cfg!(target_os = "linux") {
        return Ok(None);
    }
    browser(sh, "XVFB", &["xvfb", "Xvfb"])?;
    browser(sh, "WEBKIT", &["webkit2gtk-driver", "WebKitWebDriver"]).map(Some)
}

/// Looks in the `setting`, then on PATH, then installs the Debian package of
/// the first name.
fn browser(sh: &Shell, setting: &str, names: &[&str]) -> Result<PathBuf> {
    let find = || {
        env::var_os(setting)
            .map(PathBuf::from)
            .or_else(|| names.iter().find_map(|&n| on_path(n)))
    };
    let advice = || {
        format!(
            "{} is needed: install it, or set {setting} to its path",
            names[0]
        )
    };
    if find().is_none() {
        refresh_apt(sh);
        apt_get(
            sh,
            &[
                "install",
                "--yes",
                "--no-install-recommends",
                names[0],
                "fonts-dejavu-core",
            ],
        )
        .with_context(advice)?;
    }
    find().with_context(advice)
}

/// Updates apt's package lists, once a run. The old lists serve where that is
/// not allowed.
pub fn refresh_apt(sh: &Shell) {
    static DONE: Once = Once::new();
    DONE.call_once(|| {
        if let Err(error) = apt_get(sh, &["update"]) {
            eprintln!("using the package lists as they are: {error}");
        }
    });
}

fn apt_get(sh: &Shell, arguments: &[&str]) -> Result<()> {
    ensure!(on_path("apt-get").is_some(), "this system has no apt-get");
    let is_root = cmd!(sh, "id -u").read()? == "0";
    let command = if is_root {
        cmd!(sh, "apt-get {arguments...}")
    } else {
        cmd!(sh, "sudo apt-get {arguments...}")
    };
    Ok(command.env("DEBIAN_FRONTEND", "noninteractive").run()?)
}

/// Where a program is, if it is on PATH. On Windows its name may lack `.exe` or
/// `.cmd`.
pub fn on_path(program: &str) -> Option<PathBuf> {
    which::which(program).ok()
}

/// Where cargo keeps the sources that it downloads.
pub fn cargo_home() -> Result<PathBuf> {
    home_folder("CARGO_HOME", ".cargo")
}

/// Where downloads that outlive a checkout are kept.
pub fn cache() -> Result<PathBuf> {
    Ok(home_folder("XDG_CACHE_HOME", ".cache")?.join("ringroute"))
}

fn home_folder(setting: &str, default: &str) -> Result<PathBuf> {
    let folder = env::var_os(setting)
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(default)));
    folder.with_context(|| format!("there is no home folder: set {setting}"))
}
