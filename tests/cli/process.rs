//! Signals and pipes.

use std::io::Write;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::{PROGRAM, answer, hard_ring};

fn spawn(words: &str) -> Child {
    let mut command = Command::new(PROGRAM);
    command
        .args(words.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = spawn("convert -");
    drop(child.stdout.take());
    child
        .stdin
        .take()
        .unwrap()
        .write_all(hard_ring().as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

/// Linux tells in `/proc` when the program has begun to catch the signal.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_the_best_so_far() {
    let mut child = spawn("solve - --json --method scheme --epsilon 0.0001 --time-limit 60");
    child
        .stdin
        .take()
        .unwrap()
        .write_all(hard_ring().as_bytes())
        .unwrap();
    let catches_interrupt = |id: u32| {
        let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let mask = status
            .lines()
            .find_map(|line| line.strip_prefix("SigCgt:"))
            .unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 2 != 0
    };
    while !catches_interrupt(child.id()) {
        std::thread::sleep(Duration::from_millis(10));
    }
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success()
            && String::from_utf8_lossy(&output.stderr).contains("stopped by Ctrl-C")
    );
    let result = String::from_utf8(output.stdout).unwrap();
    assert!(result.contains(r#""complete": false"#));
    let saved = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&saved, result).unwrap();
    answer(
        &format!("check - {} --time-limit 0", saved.path().display()),
        &hard_ring(),
    );
}
