//! The readers and writers, through the library.

mod advice;
mod channels;
mod circuits;
mod columns;
mod dressed;
mod evidence;
mod export;
mod json;
mod limits;
mod links;
mod lists;
mod mangled;
mod matrices;
mod paste;
mod rings;
mod rules;
mod series;
mod sndlib;
mod tools;
mod workbooks;

use ringroute::formats::import::{self, ImportError, ImportOption, ImportOptions, Imported};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("tests/fixtures/{name}")).unwrap()
}

fn fixture_text(name: &str) -> String {
    String::from_utf8(fixture(name)).unwrap()
}

/// Options from their wire form, such as `{"mirror": true}`.
fn options(json: &str) -> ImportOptions {
    serde_json::from_str(json).unwrap()
}

#[track_caller]
fn read_with(file: impl AsRef<[u8]>, json: &str) -> Imported {
    let outcome = import::read(file.as_ref(), &options(json));
    outcome
        .unwrap_or_else(|error| panic!("{error}\nin\n{}", String::from_utf8_lossy(file.as_ref())))
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Imported {
    read_with(file, "{}")
}

/// Asserts that the file is refused with a message that holds `words`.
#[track_caller]
fn refusal(file: impl AsRef<[u8]>, words: &str) -> ImportError {
    match import::read(file.as_ref(), &ImportOptions::default()) {
        Ok(imported) => panic!("expected {words:?}, but read {}", demands(&imported)),
        Err(error) => {
            assert!(
                error.to_string().contains(words),
                "expected {words:?} in: {error}"
            );
            error
        }
    }
}

/// The demands in short, sorted: `A>B 5, B>C 2.5`.
fn demands(imported: &Imported) -> String {
    let all = imported.document.demands.iter();
    let mut short: Vec<String> = all
        .map(|demand| format!("{}>{} {}", demand.from, demand.to, demand.value))
        .collect();
    short.sort();
    short.join(", ")
}

/// Asserts that each file gives these demands, and lists all that do not.
#[track_caller]
fn assert_all_read_as(expected: &str, files: &[&str]) {
    assert_all_read_with("{}", expected, files);
}

/// The option under which a quantity of circuits is one demand.
const BUNDLED: &str = r#"{"keep_bundles": true}"#;

#[track_caller]
fn assert_all_read_with(json: &str, expected: &str, files: &[&str]) {
    let outcome = |file: &str| {
        import::read(file.as_bytes(), &options(json))
            .map_or_else(|e| e.to_string(), |i| demands(&i))
    };
    let wrong = files
        .iter()
        .map(|file| (file, outcome(file)))
        .filter(|(_, got)| got != expected);
    let wrong: Vec<String> = wrong
        .map(|(file, got)| format!("{file:?}\n    gave {got}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Asserts that each file is refused with this option, and lists all that are
/// not.
#[track_caller]
fn assert_all_ask(option: ImportOption, files: &[&str]) {
    let fault = |file: &&str| match import::read(file.as_bytes(), &options("{}")) {
        Ok(imported) => Some(format!("{file:?}\n    gave {}", demands(&imported))),
        Err(error) => (error.option != Some(option))
            .then(|| format!("{file:?}\n    gave {error}, {:?}", error.option)),
    };
    let wrong: Vec<String> = files.iter().filter_map(fault).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Options that give columns their roles: `Qty=count 5=ignore`.
fn roles(choices: &str) -> String {
    let choice = |(column, role)| format!(r#"{{"column": "{column}", "role": "{role}"}}"#);
    let all: Vec<String> = choices
        .split(' ')
        .filter_map(|text| text.split_once('='))
        .map(choice)
        .collect();
    format!(r#"{{"roles": [{}]}}"#, all.join(","))
}

fn with_links(traffic: impl AsRef<[u8]>, links: &str) -> Result<Imported, ImportError> {
    import::read_with_links(traffic.as_ref(), Some(links.as_bytes()), &options("{}"))
}

/// Links round A, B and C, each with these cells.
fn triangle(header: &str, cells: &str) -> String {
    format!("From,To,{header}\nA,B,{cells}\nB,C,{cells}\nC,A,{cells}")
}

fn capacities(imported: &Imported) -> Vec<f64> {
    let network = imported.document.network().unwrap();
    network.ring().capacity().all().to_vec()
}

fn assumes(imported: &Imported, words: &str) -> bool {
    imported
        .assumptions
        .iter()
        .any(|assumption| assumption.text.contains(words))
}
