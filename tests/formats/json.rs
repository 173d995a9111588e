//! The instance file.

use ringroute::formats::{export, json};

use crate::{fixture_text, read, refusal};

fn ring(capacity: &str, demand: &str) -> String {
    format!(r#"{{"nodes": ["A", "B"], "capacity": {capacity}, "demands": [{demand}]}}"#)
}

#[test]
fn the_frozen_sample_reads_and_is_written_back_byte_for_byte() {
    let text = fixture_text("ring-v1.json");
    let parsed = json::parse(&text).unwrap();
    assert!(parsed.warnings.is_empty());
    assert_eq!(
        parsed
            .document
            .network()
            .unwrap()
            .ring()
            .capacity()
            .forward(),
        [10.0, 10.0, 40.0, 10.0]
    );
    assert_eq!(export::json(&parsed.document), text);
}

#[test]
fn the_frozen_sample_of_format_2_keeps_its_what_ifs_apart() {
    let text = fixture_text("ring-v2.json");
    let document = json::parse(&text).unwrap().document;
    let network = document.network().unwrap();
    assert_eq!(
        network.ring().capacity().forward(),
        [100.0, 0.0, 100.0, 100.0]
    );
    assert_eq!(
        network.ring().installed_capacity().forward(),
        [100.0, 40.0, 100.0, 100.0]
    );
    assert_eq!(network.ring().total_demand(), 90.0);
    assert_eq!(export::json(&document), text);
}

#[test]
fn a_file_is_of_format_2_just_when_it_uses_a_new_key() {
    let demand = r#"{"from": "A", "to": "B", "value": 1}"#;
    for (text, format) in [
        (ring(r#"1, "format": "ringroute/2""#, demand), "ringroute/1"),
        (
            ring(r#"1, "format": "ringroute/1", "growth": 2"#, demand),
            "ringroute/2",
        ),
        (ring(r#"1, "duplex": true"#, demand), "ringroute/2"),
        (
            ring(r#"1, "modules": [{"capacity": 10, "cost": 1}]"#, demand),
            "ringroute/2",
        ),
        (ring(r#"1, "cut": [["A", "B"]]"#, demand), "ringroute/2"),
        (
            ring("1", &demand.replace('}', r#", "route": "forward"}"#)),
            "ringroute/2",
        ),
    ] {
        assert!(
            export::json(&json::parse(&text).unwrap().document).contains(format),
            "{text}"
        );
    }
    refusal(
        ring(r#"1, "growth": 0"#, demand),
        "growth: 0 is not a factor above 0",
    );
    refusal(ring(r#"1, "cut": [["A", "C"]]"#, demand), "cut[0]");
}

#[test]
fn errors_name_the_field_and_the_cause() {
    let demand = |fields: &str| ring("1", &format!(r#"{{"from": "A", {fields}}}"#));
    for (text, words) in [
        (
            ring(r#"{"forward": [1, "2"], "backward": 1}"#, ""),
            r#"capacity.forward[1]: expected a number, but found the text "2""#,
        ),
        (ring(r#"{"forward": 1}"#, ""), "capacity.backward: missing"),
        (
            ring("[1, 2]", ""),
            r#"capacity: expected a number or {"forward""#,
        ),
        (
            ring("1e999", ""),
            "capacity: the number is above the limit of 1e15",
        ),
        (
            demand(r#""to": 2, "value": 1"#),
            "demands[0].to: expected text in quotes, but found the number 2",
        ),
        (
            demand(r#""to": "B", "value": null"#),
            "demands[0].value: expected a number, but found null",
        ),
        (
            demand(r#""to": "B", "value": 1, "value": 2"#),
            "demands[0].value: given twice",
        ),
        (
            demand(r#""to": "B", "value": 1, "pin": "left""#),
            r#"demands[0].pin: expected "forward" or "backward", but found "left""#,
        ),
        (
            demand(r#""to": "B", "valeu": 1"#),
            r#"demands[0].value: missing; is "valeu" a misspelling"#,
        ),
        (
            demand(r#""to": "C", "value": 1"#),
            r#"demands[0].to: there is no node named "C""#,
        ),
        (
            ring("1", "").replace("capacity", "capcity"),
            r#"did you mean "capacity"?"#,
        ),
        (
            ring("1,\n", "").replace(", \"demands\": []", ""),
            "line 2, column 1: not valid JSON: a comma stands before",
        ),
        (ring("1", "")[..30].to_owned(), "cut short"),
        (ring("1", "") + "{}", "more text follows"),
        ("[[1]]".to_owned(), "expected a JSON object"),
    ] {
        refusal(text, words);
    }
}

#[test]
fn an_unknown_key_gets_one_warning_with_the_nearest_known_key() {
    let demand = r#"{"from": "A", "to": "B", "value": 1, "Pinned": "forward"}"#;
    let warnings = json::parse(&ring("1, \"baseLoad\": 2", &[demand; 3].join(",")))
        .unwrap()
        .warnings;
    assert_eq!(
        warnings,
        [
            r#"the unknown key "baseLoad" is ignored; did you mean "base_load"?"#,
            r#"demands[0]: the unknown key "Pinned" is ignored (3 times); did you mean "pin"?"#,
        ]
    );
}

#[test]
fn a_later_format_is_refused_by_name_whatever_else_it_changed() {
    refusal(
        ring(r#"1, "format": "ringroute/4""#, ""),
        r#""ringroute/4" is from a later release"#,
    );
    refusal(
        r#"{"nodes": {"A": 1}, "format": "ringroute/4"}"#,
        r#""ringroute/4" is from a later release"#,
    );
}

#[test]
fn every_encoding_gives_the_same_ring() {
    for name in ["ring-v1.json", "list.csv", "network.txt"] {
        let text = fixture_text(name);
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
        };
        let marked = format!("\u{feff}{text}");
        for bytes in [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            marked.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
        ] {
            assert_eq!(read(bytes).document, read(&text).document, "{name}");
        }
    }
}

#[test]
fn a_code_page_is_guessed_aloud_and_can_be_chosen() {
    let text = fixture_text("list.csv");
    let guessed = read(text.chars().map(|letter| letter as u8).collect::<Vec<u8>>());
    assert_eq!(guessed.document, read(&text).document);
    assert!(crate::assumes(
        &guessed,
        r#"windows-1252, which gives "Besançon""#
    ));
    let chosen = crate::read_with(
        b"from,to,value\n\xa3\xf3d\x9f,B,1",
        r#"{"encoding": "windows-1250"}"#,
    );
    assert_eq!(crate::demands(&chosen), "Łódź>B 1");
}
