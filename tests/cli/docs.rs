//! The docs' commands run, and print what the docs show.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{PROGRAM, answer};

/// The page's fenced blocks, each with its language.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(page).unwrap();
    let fenced = text
        .split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'));
    fenced
        .map(|(language, body)| (language.to_owned(), body.to_owned()))
        .collect()
}

/// Runs a script in `folder`, and gives all that it prints.
fn shell(script: &str, folder: &Path) -> String {
    let path = format!(
        "{}:{}",
        Path::new(PROGRAM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let script = format!("set -e; exec 2>&1\n{script}");
    let output = Command::new("bash")
        .args(["-c", &script])
        .env("PATH", path)
        .current_dir(folder)
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{script}\n{printed}");
    printed
}

/// In a `console` block, what follows a `$ ` line is the start of its output.
/// Of a `sh` block, the lines that call `ringroute` must succeed. A `csv NAME`
/// block is a file for the commands to read.
#[test]
fn the_commands_of_every_page_work() {
    let pages = fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path().display().to_string());
    let mut commands = 0;
    for page in pages
        .filter(|page| page.ends_with(".md"))
        .chain(["README.md".to_owned()])
    {
        let folder = tempfile::tempdir().unwrap();
        for (language, body) in blocks(&page) {
            if let Some(name) = language.strip_prefix("csv ") {
                fs::write(folder.path().join(name), body).unwrap();
            } else if language == "console" {
                for (command, shown) in body.split("$ ").filter_map(|part| part.split_once('\n')) {
                    let printed = shell(command, folder.path());
                    assert!(
                        printed.starts_with(shown.trim_end_matches("…\n")),
                        "{page}: {command}\n{printed}"
                    );
                    commands += 1;
                }
            } else if language == "sh" {
                for line in body.lines().filter(|line| line.starts_with("ringroute ")) {
                    shell(line, folder.path());
                    commands += 1;
                }
            }
        }
    }
    assert!(commands > 10);
}

#[test]
fn the_examples_in_the_help_work() {
    let help = answer("--help", "");
    let examples: Vec<&str> = help
        .lines()
        .filter(|line| line.starts_with("  ringroute "))
        .collect();
    assert!(
        shell(&examples.join("\n"), tempfile::tempdir().unwrap().path())
            .contains("The result checks out.")
    );
}

/// `cargo xtask test crate npm` runs those files against the installed
/// packages.
#[test]
fn the_librarys_page_shows_the_examples_that_are_run() {
    let shown = blocks("docs/library.md");
    for (language, file) in [("rust", "examples/route.rs"), ("ts", "npm/checks/usage.ts")] {
        let (source, mut blocks) = (
            fs::read_to_string(file).unwrap(),
            shown.iter().filter(|block| block.0 == language),
        );
        assert!(
            blocks.clone().count() > 0 && blocks.all(|(_, body)| source.contains(body)),
            "{file}"
        );
    }
}

/// Each "`file.rs`: `name`" in the table from the paper to the code.
#[test]
fn the_methods_page_names_functions_that_exist() {
    let page = fs::read_to_string("docs/methods.md").unwrap();
    let quoted: Vec<&str> = page.split('`').collect();
    let named: Vec<_> = quoted
        .windows(3)
        .filter(|three| three[0].ends_with(".rs") && three[1] == ": ")
        .collect();
    assert!(named.len() > 20);
    for three in named {
        let mut sources = ["src", "tests/theorems", "."]
            .into_iter()
            .filter_map(|folder| fs::read_to_string(Path::new(folder).join(three[0])).ok());
        assert!(
            sources.any(|source| source.contains(&format!("fn {}(", three[2]))),
            "{three:?}"
        );
    }
}
