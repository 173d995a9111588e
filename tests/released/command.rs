//! The command's flags, and the keys of the JSON that it writes.

use std::collections::BTreeSet;

use assert_cmd::Command;
use serde_json::Value;

fn output(words: &str) -> String {
    let ran = Command::new(env!("CARGO_BIN_EXE_ringroute"))
        .args(words.split(' '))
        .assert()
        .success();
    String::from_utf8(ran.get_output().stdout.clone()).unwrap()
}

/// A list has a command at the margin, and under it, indented, the words that
/// belong to it.
fn assert_kept(list: &str, found: impl Fn(&str) -> BTreeSet<String>) {
    let mut present = BTreeSet::new();
    let mut command = "";
    for line in list.lines() {
        if line.starts_with(' ') {
            let gone: Vec<&str> = line
                .split_whitespace()
                .filter(|word| !present.contains(*word))
                .collect();
            assert!(gone.is_empty(), "`ringroute {command}` has lost {gone:?}");
        } else {
            command = line;
            present = found(command);
        }
    }
}

#[test]
fn no_flag_and_none_of_its_values_is_gone() {
    assert_kept(include_str!("flags.txt"), |command| {
        let help = output(&format!("{command} --help"));
        let mut flag = "";
        let mut found = BTreeSet::new();
        for line in help.lines().map(str::trim) {
            let words = || {
                line.split([' ', ',', ':', ']'])
                    .filter(|word| !word.is_empty())
            };
            if let Some(value) = line.strip_prefix("- ").and(words().nth(1)) {
                found.insert(format!("{flag}={value}"));
            } else if line.starts_with("[possible values") {
                found.extend(words().skip(2).map(|value| format!("{flag}={value}")));
            } else if let Some(name) = words()
                .take(2)
                .find(|word| line.starts_with('-') && word.starts_with("--"))
            {
                flag = name;
                found.insert(flag.to_owned());
            }
        }
        found
    });
}

fn gather_keys(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    match value {
        Value::Array(entries) => entries
            .iter()
            .for_each(|entry| gather_keys(entry, path, found)),
        Value::Object(entries) => {
            for (key, entry) in entries {
                found.insert(format!("{path}{key}"));
                gather_keys(entry, &format!("{path}{key}."), found);
            }
        }
        _ => {}
    }
}

#[test]
fn no_json_key_is_gone() {
    assert_kept(include_str!("keys.txt"), |command| {
        let mut found = BTreeSet::new();
        gather_keys(
            &serde_json::from_str(&output(command)).unwrap(),
            "",
            &mut found,
        );
        found
    });
}
