//! Format 3: its frozen samples, its refusals, and its columns in tables.

use ringroute::formats::document::{Document, Figures, ProtectionName};
use ringroute::formats::link::View;
use ringroute::formats::{export, json, link};
use ringroute::study::Study;
use serde_json::{Value, json};

use super::*;

#[test]
fn the_frozen_file_and_link_of_format_3_open_with_every_rule() {
    let text = fixture_text("ring-v3.json");
    let document = json::parse(&text).unwrap().document;
    let shared = link::decode(&fixture_text("link-v3.txt")).unwrap();
    assert_eq!(shared.document, document);

    let written: Value = serde_json::from_str(&export::json(&document)).unwrap();
    assert_eq!(written, serde_json::from_str::<Value>(&text).unwrap());

    // With B down, the first demand ends at D and goes backward, beside what is
    // left of the 1+1 demand.
    let view = View::default();
    let study = Study::new(&document, &view).unwrap();
    assert_eq!(study.lost(), [0; 0]);
    assert_eq!(study.find().unwrap().value(), 0.5);
}

/// Why a ring with these keys and this one demand from A to B is refused.
fn refused(keys: Value, mut demand: Value) -> String {
    let mut ring = keys;
    for (key, value) in [
        ("from", json!("A")),
        ("to", json!("B")),
        ("value", json!(1)),
    ] {
        demand[key] = value;
    }
    ring["nodes"] = json!(["A", "B", "C"]);
    ring["capacity"] = json!(10);
    ring["demands"] = json!([demand]);
    let network = json::parse(&ring.to_string()).and_then(|parsed| parsed.document.network());
    network.expect_err("it is refused").to_string()
}

#[test]
fn a_rule_that_cannot_hold_is_refused_with_its_place_and_cause() {
    let cases = [
        (json!({}), json!({"max_length": 5}), ["A → B", "length"]),
        (
            json!({"length": 10}),
            json!({"max_length": 15, "protection": "1+1"}),
            ["A → B", "1+1"],
        ),
        (
            json!({"length": 10}),
            json!({"max_length": 5}),
            ["A → B", "5 km"],
        ),
        (
            json!({"backup": {"A": "A"}}),
            json!({}),
            ["backup", "its own"],
        ),
        (json!({"backup": {"A": "Z"}}), json!({}), ["backup", "Z"]),
        (
            json!({"blocked": [["A", "B"]]}),
            json!({"pin": "forward"}),
            ["A → B", "block"],
        ),
        (json!({"length": [1, 2]}), json!({}), ["length", "3"]),
        (json!({"down": ["Z"]}), json!({}), ["down", "Z"]),
    ];
    for (keys, demand, words) in cases {
        let message = refused(keys, demand);
        assert!(
            words.iter().all(|word| message.contains(word)),
            "{words:?} in {message}"
        );
    }
}

fn protections(document: &Document) -> Vec<&'static str> {
    let names = document.demands.iter().map(|demand| demand.protection);
    names
        .map(|name| name.map_or("reroute", ProtectionName::name))
        .collect()
}

#[test]
fn a_demand_of_a_site_that_is_down_is_lost_for_that_reason() {
    let ring = r#"{"nodes": ["A", "B", "C"], "capacity": 9, "down": ["B"],
        "demands": [{"from": "A", "to": "B", "value": 1}]}"#;
    let network = json::parse(ring).unwrap().document.network().unwrap();
    let error = network.check_routable().unwrap_err();
    assert!(
        error.to_string().ends_with("has no path: B is down"),
        "{error}"
    );
}

#[test]
fn protection_is_read_in_its_usual_words() {
    for (heading, [doubled, unprotected, rerouted]) in [
        ("Protection", ["1+1", "None", "Restorable"]),
        ("Protection type", ["SNCP", "Unprotected", ""]),
        ("Protected?", ["Yes (1 + 1)", "No", "Yes"]),
        ("Resilience", ["SNC/N", "not protected", "MS-SPRing"]),
        ("Scheme", ["UPSR", "1+0", "BLSR"]),
    ] {
        let imported = read(format!(
            "From,To,Gb/s,{heading}\nA,B,1,{doubled}\nB,C,2,{unprotected}\nC,A,3,{rerouted}\n"
        ));
        assert_eq!(
            protections(&imported.document),
            ["1+1", "none", "reroute"],
            "{heading}"
        );
        assert!(assumes(&imported, "gives the protection"), "{heading}");
    }
}

#[test]
fn a_protection_that_is_not_known_is_not_guessed() {
    let table = "From,To,Gb/s,Protection\nA,B,1,1+1\nB,C,2,1:1\nC,A,3,none\n";
    assert_eq!(
        refusal(table, "is not a protection").place,
        "line 3, column 4"
    );

    let remarks = read("From,To,Gb/s,Remark\nA,B,1,SNCP\nB,C,2,SNCP\nC,A,3,SNCP\n");
    assert_eq!(protections(&remarks.document), ["reroute"; 3]);
}

const LIMITED: &str = "From,To,Gb/s,Max distance (km)\nA,B,1,80\nB,C,2,\nC,A,3,95.5\n";

#[test]
fn lengths_and_limits_are_read_in_km() {
    for (heading, lengths) in [
        ("km", [10.0, 20.0, 30.0]),
        ("Distance", [10.0, 20.0, 30.0]),
        ("Length (m)", [0.01, 0.02, 0.03]),
        ("Route miles", [16.09344, 32.18688, 48.28032]),
    ] {
        let links = format!("From,To,Capacity,{heading}\nA,B,9,10\nB,C,9,20\nC,A,9,30\n");
        let document = with_links(LIMITED, &links).unwrap().document;
        assert_eq!(
            document.length,
            Some(Figures::Each(lengths.to_vec())),
            "{heading}"
        );
        let limits: Vec<_> = document.demands.iter().map(|it| it.max_length).collect();
        assert_eq!(limits, [Some(80.0), None, Some(95.5)]);
    }
}

#[test]
fn a_length_may_have_its_unit_in_its_cell() {
    let traffic = "From;To;Gb/s;Max distance\nA;B;1;80 km\nB;C;2;\nC;A;3;50mi\n";
    let links = "From;To;Capacity;Length\nA;B;9;26,5 km\nB;C;9;500 m\nC;A;9;30 KM\n";
    let document = with_links(traffic, links).unwrap().document;
    assert_eq!(document.length, Some(Figures::Each(vec![26.5, 0.5, 30.0])));
    let limits: Vec<_> = document.demands.iter().map(|it| it.max_length).collect();
    assert_eq!(limits, [Some(80.0), None, Some(80.4672)]);

    let rates = "From,To,Capacity,Length\nA,B,9,10G\nB,C,9,10G\nC,A,9,10G\n";
    let rated = with_links(LIMITED, rates).unwrap();
    assert!(
        rated
            .warnings
            .join("; ")
            .contains(r#""10G" is not a length"#)
    );
}

#[test]
fn lengths_with_a_gap_are_left_out_with_the_limits_and_both_are_named() {
    let links = "From,To,Capacity,km\nA,B,9,10\nB,C,9,tbc\nC,A,9,30\n";
    let imported = with_links(LIMITED, links).unwrap();
    assert_eq!(imported.document.length, None);
    let warnings = imported.warnings.join("; ");
    assert!(warnings.contains("line 3, column 4"), "{warnings}");
    assert!(
        warnings.contains("limit on length of 2 demands is not read"),
        "{warnings}"
    );
}

#[test]
fn the_exported_tables_read_back_with_their_rules() {
    let document = json::parse(&fixture_text("ring-v3.json")).unwrap().document;
    let links = export::capacities_csv(&document).unwrap();
    let again = with_links(export::demands_csv(&document), &links)
        .unwrap()
        .document;
    assert_eq!(
        (again.demands, again.length),
        (document.demands, document.length)
    );
}

#[test]
fn the_table_of_routes_reads_back_as_the_same_demands() {
    let mut document = json::parse(&fixture_text("ring-v3.json")).unwrap().document;
    document.growth = None;
    let view = View::default();
    let study = Study::new(&document, &view).unwrap();
    let state = study.state(&study.find().unwrap()).unwrap();
    let table = ringroute::report::routes_csv(&study, &state);
    assert!(
        table.contains(",both,") && table.contains(",instance"),
        "{table}"
    );

    let back = read(&table).document;
    assert_eq!(back.demands.len(), document.demands.len());
    for (index, (is, was)) in back.demands.iter().zip(&document.demands).enumerate() {
        assert_eq!(
            (&is.from, &is.to, is.value),
            (&was.from, &was.to, was.value)
        );
        assert_eq!(
            is.protection,
            was.protection.filter(|it| it.name() != "reroute")
        );
        if is.protection != Some(ProtectionName::OnePlusOne) {
            assert_eq!(is.route.map(Into::into), state.route(index));
        }
    }
}

#[test]
fn a_route_may_be_both_or_lost_and_the_capacity_that_is_made_up_fits_them() {
    let imported =
        read("from,to,value,route\nA,B,6,both\nB,C,5,backward\nC,A,1,lost\nC,B,1,both\n");
    assert_eq!(
        protections(&imported.document),
        ["1+1", "reroute", "reroute", "1+1"]
    );
    assert_eq!(imported.document.demands[1].from, "B");

    // The backward edge A → C carries the second side of A → B, and B → C.
    let view = View::default();
    let study = Study::new(&imported.document, &view).unwrap();
    assert_eq!(
        study.network().ring().capacity().iter().next().unwrap().1,
        15.0
    );
}

#[test]
fn a_design_that_survives_says_that_unprotected_demands_stay() {
    let ring = r#"{"nodes": ["A", "B", "C"], "capacity": 9,
        "demands": [{"from": "A", "to": "B", "value": 12, "protection": "none"}]}"#;
    let view = json::read(r#"{"mode": "design", "survive": true}"#).unwrap();
    let report = ringroute::report::html(&json::parse(ring).unwrap().document, &view, None);
    assert!(
        report
            .unwrap()
            .contains("Unprotected demands keep their routes in service.")
    );
}
