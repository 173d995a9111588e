//! Mangled input gets a valid ring or an error, never a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use ringroute::formats::import;

use crate::links::link_of;
use crate::series::SERIES;
use crate::workbooks::edited;
use crate::{fixture, fixture_text, options};

const FILES: [&str; 8] = [
    "ring-v1.json",
    "link-v1.txt",
    "list.csv",
    "matrix.csv",
    "links.csv",
    "network.txt",
    "network.xml",
    "workbook.xlsx",
];

const OPTIONS: [&str; 12] = [
    "{}",
    "{}",
    r#"{"layout": "series", "period": "2"}"#,
    r#"{"rows": [2, 5], "header_rows": 2, "fill_down": true}"#,
    r#"{"roles": [{"column": "1", "role": "pair"}, {"column": "3", "role": "count"}], "unit": "E1"}"#,
    r#"{"roles": [{"column": "2", "role": "to"}, {"column": "1", "role": "period"}]}"#,
    r#"{"layout": "list", "mirror": true}"#,
    r#"{"layout": "matrix", "decimal": "comma"}"#,
    r#"{"layout": "bare-matrix"}"#,
    r#"{"layout": "matrix-by-position", "delimiter": " "}"#,
    r#"{"columns": ["3", "1", "2"], "order": "tour"}"#,
    r#"{"order": {"names": ["A", "B"]}, "exact_names": true}"#,
];

const PIECES: [&str; 27] = [
    "",
    ",",
    ",",
    ",",
    "\n",
    "\n",
    ";",
    " ",
    "\"",
    "(",
    ")",
    "<",
    "0",
    "1",
    "2",
    "1e999",
    "-",
    "é",
    "A",
    "Total",
    "#",
    "->",
    "4x10G",
    "2031",
    ",,",
    "\n\n",
    "from,to,value\n",
];

/// Where, how many bytes go, and what comes in their place.
type Edit = (Index, usize, &'static str);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    prop::collection::vec((any::<Index>(), 0..12usize, select(&PIECES[..])), 1..6)
}

fn mangle(mut bytes: Vec<u8>, edits: &[Edit]) -> Vec<u8> {
    for (place, length, piece) in edits {
        let start = place.index(bytes.len() + 1);
        bytes.splice(start..(start + length).min(bytes.len()), piece.bytes());
    }
    bytes
}

fn mangle_text(text: String, edits: &[Edit]) -> String {
    String::from_utf8_lossy(&mangle(text.into_bytes(), edits)).into_owned()
}

fn assert_answers(file: &[u8], links: Option<&[u8]>, json: &str) {
    match import::read_with_links(file, links, &options(json)) {
        Ok(imported) => {
            assert_eq!(
                imported.document.network().unwrap().demands().len(),
                imported.summary.demands
            )
        }
        Err(error) => assert!(!error.cause.is_empty()),
    }
}

fn seeded(cases: u32) -> Config {
    let cases = cases * std::env::var("RINGROUTE_STRESS").map_or(1, |times| times.parse().unwrap());
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn files(name in select(&FILES[..]), edits in edits(), json in select(&OPTIONS[..])) {
        let file = mangle(fixture(name), &edits);
        assert_answers(&file, None, json);
        assert_answers(&fixture("list.csv"), Some(&file), "{}");
    }

    #[test]
    fn series(file in select(&SERIES[..]), edits in edits(), json in select(&OPTIONS[..])) {
        assert_answers(&mangle(file.into(), &edits), None, json);
    }

    #[test]
    fn tables_of_any_pieces(pieces in prop::collection::vec(select(&PIECES[..]), 0..40), json in select(&OPTIONS[..])) {
        let file = pieces.concat();
        assert_answers(file.as_bytes(), None, json);
        assert_answers(b"A,1,2", Some(file.as_bytes()), "{}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn what_links_and_workbooks_inflate_to(edits in edits()) {
        let payload = format!(r#"{{"view": {{"step": 2}}, "instance": {}}}"#, fixture_text("ring-v1.json"));
        assert_answers(link_of(&mangle_text(payload, &edits)).as_bytes(), None, "{}");
        assert_answers(&mangle(fixture("workbooks/old-excel.xls"), &edits), None, "{}");
        assert_answers(&edited(|sheet| mangle_text(sheet, &edits)), None, "{}");
    }
}
