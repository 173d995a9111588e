//! What-ifs, moves, and the one rule for what fits.

use serde_json::json;

use crate::{answer, assert_fails, json};

const SQUARE: &str = r#"{"nodes": ["A", "B", "C", "D"], "capacity": 8, "demands": [
    {"from": "A", "to": "B", "value": 6}, {"from": "A", "to": "B", "value": 4}, {"from": "C", "to": "D", "value": 3}]}"#;

#[test]
fn growth_and_cuts_change_the_answer_and_no_figure() {
    assert_eq!(json("solve - --growth 2", SQUARE)["alpha"], 1.5);
    assert_eq!(json("solve - --cut B,A", SQUARE)["alpha"], 1.25);
    let kept: serde_json::Value =
        serde_json::from_str(&answer("convert - --to json --growth 2 --cut A,B", SQUARE)).unwrap();
    assert_eq!(
        [
            &kept["format"],
            &kept["growth"],
            &kept["cut"],
            &kept["capacity"],
            &kept["demands"][0]["value"]
        ],
        [
            &json!("ringroute/2"),
            &json!(2),
            &json!([["A", "B"]]),
            &json!(8),
            &json!(6)
        ]
    );
    assert_fails("solve - --cut A,C", SQUARE, 2, "neighbours");
}

#[test]
fn a_design_buys_round_a_cut() {
    let design = json("design - --method best --cut A,B", SQUARE);
    assert_eq!(
        design["widening"],
        json!({"forward": [0, 0, 0, 0], "backward": [0, 2, 2, 2]})
    );
}

#[test]
fn moves_gives_a_curve_a_plan_or_the_reason_for_none() {
    let curve = &json("moves - --most 2", SQUARE)["curve"];
    assert_eq!(
        [0, 1, 2].map(|moves| curve[moves]["alpha"].as_f64().unwrap()),
        [1.25, 0.75, 0.75]
    );
    let plan = &json("moves - --target 1", SQUARE)["plan"];
    assert_eq!(
        (plan["moves"].as_array().unwrap().len(), &plan["optimal"]),
        (1, &json!(true))
    );
    let beyond = json("moves - --target 0.5", SQUARE);
    assert!(
        beyond["plan"].is_null() && beyond["reason"].is_string(),
        "{beyond}"
    );
}

#[test]
fn every_command_agrees_on_what_fits() {
    for (values, capacity, fits) in [([1e10, 5.0], 1e10, false), ([0.1, 0.2], 0.3, true)] {
        let demands =
            values.map(|value| json!({"from": "A", "to": "B", "value": value, "pin": "forward"}));
        let ring =
            json!({"nodes": ["A", "B"], "capacity": capacity, "demands": demands}).to_string();
        assert_eq!(json("solve -", &ring)["fits"], fits);
        assert_eq!(answer("solve -", &ring).contains("not fit"), !fits);
        assert_eq!(
            json("design -", &ring)["cost"],
            if fits { 0.0 } else { 5.0 }
        );
        assert_eq!(json("moves - --target 1", &ring)["plan"].is_object(), fits);
        assert_eq!(answer("report -", &ring).contains("Does not fit"), !fits);
    }
}

const MODULES: &str = r#""modules": [{"name": "10G", "capacity": 10, "cost": 1}, {"name": "100G", "capacity": 100, "cost": 5}]"#;

fn with_key(key: &str) -> String {
    SQUARE.replacen('{', &format!("{{{key}, "), 1)
}

#[test]
fn two_way_circuits_share_a_side() {
    let crossing = r#"{"nodes": ["A", "B", "C", "D"], "capacity": 1, "demands": [
        {"from": "A", "to": "C", "value": 1}, {"from": "D", "to": "B", "value": 1}]}"#;
    assert_eq!(
        [
            json("solve -", crossing),
            json("solve - --duplex", crossing)
        ]
        .map(|result| result["alpha"].clone()),
        [1, 2]
    );
    assert!(answer("convert - --duplex", crossing).contains(r#""duplex": true"#));
    assert!(answer("report - --duplex", crossing).contains("two-way circuit"));
    assert_fails(
        "solve - --duplex --method wilfong-winkler",
        crossing,
        2,
        "one-way demands",
    );
}

#[test]
fn modules_are_listed_by_link_and_survival_names_its_cuts() {
    let ring = with_key(MODULES);
    assert_eq!(
        json("design - --growth 10", &ring)["purchases"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
    let survival = json("design - --survive", &ring);
    assert_eq!(
        [&survival["cost"], &survival["survive"]["unprotected_cost"]],
        [4, 0]
    );
    for text in [
        answer("design - --survive", &ring),
        answer("report - --design --survive", &ring),
    ] {
        assert!(
            text.contains("1 × 10G")
                && text.contains("ized by the cut of")
                && text.contains("survival costs 4 more"),
            "{text}"
        );
    }
}

#[test]
fn what_does_not_apply_names_its_field() {
    let circuits = answer("example circuits", "");
    for (command, ring, cause) in [
        (
            "design -",
            with_key(&MODULES.replace(r#""capacity": 100"#, r#""capacity": 0"#)),
            "modules[1].capacity: 0 adds nothing",
        ),
        (
            "design -",
            with_key(&MODULES.replace(r#""cost": 1"#, r#""cost": -1"#)),
            "modules[0].cost: -1 is negative",
        ),
        (
            "design -",
            with_key(r#""modules": [{"capacity": 1e-20, "cost": 1}]"#),
            "modules[0].capacity: it is so small",
        ),
        (
            "solve -",
            with_key(r#""duplex": "yes""#),
            "duplex: expected",
        ),
        (
            "design - --method scheme",
            with_key(MODULES),
            "with modules",
        ),
        (
            "design - --survive --cut A,B",
            SQUARE.to_owned(),
            "survive: A → B is cut already",
        ),
        ("solve - --duplex", circuits.clone(), "duplex: a cycle"),
        (
            "design - --survive",
            circuits.clone(),
            "survive: it is for rings",
        ),
        (
            "design -",
            circuits.replacen('{', &format!("{{{MODULES}, "), 1),
            "modules: a module is bought",
        ),
    ] {
        assert_fails(command, &ring, 2, cause);
    }
}

#[test]
fn a_matrix_of_two_way_circuits_gives_each_pair_once() {
    let matrix = ",A,B,C\nA,0,4,2\nB,4,0,1\nC,2,3,0\n";
    let ran = crate::run("convert - --duplex", matrix);
    let ring: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
    let circuit = |from, to, value| json!({"from": from, "to": to, "value": value});
    assert_eq!(
        ring["demands"],
        json!([
            circuit("A", "B", 4),
            circuit("A", "C", 2),
            circuit("C", "B", 3)
        ])
    );
    assert!(
        ran.err
            .contains("take the larger figure: B – C has 1 and 3"),
        "{}",
        ran.err
    );
    assert_eq!(json("solve - --duplex", matrix)["fits"], true);
    let services = "name,from,to,value\nS1,A,B,4\nS2,B,A,4\nS3,B,C,1\n";
    assert_eq!(
        json("solve - --duplex", services)["routes"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
    let one_way = crate::run("convert -", "from,to,value\nA,B,1\nB,C,1\nA,C,1\n").err;
    assert!(
        one_way.contains("--mirror") && one_way.contains("--duplex"),
        "{one_way}"
    );
}
