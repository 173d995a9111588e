//! The report is one file that needs no other, and users' text stays text in it.

use ringroute::gallery::EXAMPLES;
use serde_json::json;

use crate::answer;

#[test]
fn every_example_gets_a_whole_report() {
    for example in EXAMPLES {
        let report = answer(&format!("report #example={} --time-limit 1", example.name), "");
        assert!(report.starts_with("<!DOCTYPE html>") && report.contains("<svg") && report.contains("#v1="));
        for stranger in ["<script", "<link", "src=", "NaN", "@import"] {
            assert!(!report.split("#v1=").next().unwrap().contains(stranger), "{}: {stranger}", example.name);
        }
    }
}

#[test]
fn names_stay_text() {
    let odd = "<script>alert('&')</script>";
    let ring = json!({"name": odd, "description": odd, "unit": odd, "nodes": [odd, "B", "C"], "capacity": 1,
        "demands": [{"from": odd, "to": "B", "value": 2, "name": odd}]});
    for command in ["report -", "report - --design"] {
        let report = answer(command, &ring.to_string());
        assert!(report.contains("&lt;script&gt;") && !report.contains("<script"));
    }
}

#[test]
fn it_names_the_what_ifs_and_the_changes_from_a_baseline() {
    let ring = "tests/fixtures/ring-v2.json";
    let report = answer(&format!("report {ring} --growth 3 --baseline {ring}"), "");
    for words in ["Does not fit", "×3", "Besançon – Caen", "baseline", "SVC-1", "150"] {
        assert!(report.contains(words), "{words}");
    }
}
