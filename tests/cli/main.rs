//! The command line, run as its users run it.

mod channels;
mod check;
mod commands;
#[cfg(unix)]
mod docs;
mod forgeries;
mod plans;
#[cfg(unix)]
mod process;
mod report;
mod study;
mod workbook;

use assert_cmd::Command;
use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_ringroute");
const RING: &str = "tests/fixtures/ring-v1.json";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

/// Runs the command with these words as its arguments, and `input` as its
/// standard input.
fn run(words: &str, input: &str) -> Ran {
    let output = Command::new(PROGRAM)
        .args(words.split(' '))
        .write_stdin(input)
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        status: output.status.code().unwrap(),
        out,
        err,
    }
}

#[track_caller]
fn answer(words: &str, input: &str) -> String {
    let ran = run(words, input);
    assert_eq!(ran.status, 0, "{words}: {}", ran.err);
    ran.out
}

#[track_caller]
fn json(words: &str, input: &str) -> Value {
    serde_json::from_str(&answer(&format!("{words} --json"), input)).unwrap()
}

#[track_caller]
fn assert_fails(words: &str, input: &str, status: i32, message: &str) {
    let ran = run(words, input);
    assert!(
        ran.status == status && ran.out.is_empty() && ran.err.contains(message),
        "{words}: {} {}",
        ran.status,
        ran.err
    );
}

/// Partition with values that are not whole: no search proves its optimum soon.
fn hard_ring() -> String {
    let demand = |index: u32| {
        format!(
            r#"{{"from": "A", "to": "B", "value": {}}}"#,
            f64::from(index).sqrt() + 1000.0
        )
    };
    let demands: Vec<String> = (2..63).map(demand).collect();
    format!(
        r#"{{"nodes": ["A", "B"], "capacity": 100, "demands": [{}]}}"#,
        demands.join(",")
    )
}

/// A file that lasts as long as this does. It is displayed as its path.
struct Saved(tempfile::NamedTempFile);

impl Saved {
    fn new(text: &str) -> Self {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Self(file)
    }

    fn read(&self) -> String {
        std::fs::read_to_string(&self.0).unwrap()
    }
}

impl std::fmt::Display for Saved {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.path().display().fmt(out)
    }
}
