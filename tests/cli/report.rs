//! The report is one file that needs no other, and users' text stays text in
//! it.

use ringroute::gallery::EXAMPLES;
use serde_json::json;

use crate::answer;

#[test]
fn every_example_gets_a_whole_report() {
    for example in EXAMPLES {
        let report = answer(
            &format!("report #example={} --time-limit 1", example.name),
            "",
        );
        assert!(
            report.starts_with("<!DOCTYPE html>")
                && report.contains("<svg")
                && report.contains("#v1=")
        );
        for stranger in ["<script", "<link", "src=", "NaN", "@import"] {
            assert!(
                !report.split("#v1=").next().unwrap().contains(stranger),
                "{}: {stranger}",
                example.name
            );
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
    for words in [
        "Does not fit",
        "×3",
        "Besançon – Caen",
        "baseline",
        "SVC-1",
        "150",
    ] {
        assert!(report.contains(words), "{words}");
    }
}

#[test]
fn a_design_names_its_order_and_its_moves_and_what_it_survives() {
    let demands = [9, 8, 3].map(|value| json!({"from": "A", "to": "B", "value": value}));
    let ring = json!({"nodes": ["A", "B", "C"], "capacity": 9, "duplex": true, "demands": demands,
        "modules": [{"name": "M", "capacity": 5, "cost": 1}]});
    let plain = answer("report - --design", &ring.to_string());
    assert!(
        plain.contains("It moves 1 demand from today")
            && plain.contains("after 0 of 3 single cuts")
    );
    let surviving = answer("report - --design --survive", &ring.to_string());
    assert!(
        surviving.contains("To order: 9 × M.") && surviving.contains("after 3 of 3 single cuts.")
    );
    let loads = answer("design - --survive --csv loads", &ring.to_string());
    assert!(
        loads.contains("usage,added")
            && loads.contains(&format!("A,B,forward,20,9,{},15", 20.0 / 24.0))
    );
}
