//! `check` passes every true result, and no false one.

use ringroute::gallery::EXAMPLES;
use serde_json::{Value, json};

use crate::{RING, answer, assert_fails, json};

#[test]
fn every_result_of_every_example_checks_out() {
    for file in EXAMPLES
        .iter()
        .map(|example| format!("#example={}", example.name))
        .chain([RING.to_owned()])
    {
        for command in [
            "solve",
            "solve --method round --start spread",
            "solve --method scheme",
            "design --method best --robustness 0.25",
        ] {
            let result = answer(
                &format!("{command} {file} --json --trace --time-limit 1"),
                "",
            );
            assert!(
                answer(&format!("check {file} -"), &result).starts_with("The result checks out.")
            );
        }
    }
}

/// Asserts that the result is refuted once the value at `pointer` is changed.
pub fn assert_refuted(file: &str, result: &Value, changes: &[(&str, Value, &str)]) {
    for (pointer, value, message) in changes {
        let mut forged = result.clone();
        *forged.pointer_mut(pointer).unwrap() = value.clone();
        assert_fails(&format!("check {file} -"), &forged.to_string(), 1, message);
    }
}

#[test]
fn false_claims_about_a_routing_are_refuted() {
    let file = "#example=towns";
    let mut result = json(
        &format!("solve {file} --method round --start spread --trace"),
        "",
    );
    let last = format!(
        "/steps/{}/sum",
        result["steps"].as_array().unwrap().len() - 1
    );
    assert_refuted(
        file,
        &result,
        &[
            ("/alpha", json!(0.5), "alpha is 0.5"),
            ("/alpha_lp", json!(0.7), "the prices prove"),
            ("/loads/backward/2", json!(99), "loads: the backward edge"),
            ("/loads/forward", json!([1]), "one figure for each edge"),
            ("/prices/forward/0", json!(5), "the prices prove"),
            ("/prices/forward/0", json!(-5), "negative"),
            ("/routes", json!(["forward"]), "1 routes for"),
            ("/lower_bound", json!(9), "above the result's own"),
            ("/optimal", json!(true), "does not meet"),
            ("/shares/0", json!(2), "shares: that of Arles → Brest"),
            ("/steps/0/amount", json!(99), "steps[0]: the amount"),
            ("/steps/0/inner", json!(99), "no demand 99"),
            (&last, json!(0.123), "running sum"),
            ("/steps", json!([]), "the steps do not give"),
        ],
    );
    let longest = json!({"routes": vec!["backward"; result["routes"].as_array().unwrap().len()], "optimal": false});
    assert!(
        answer(&format!("check {file} -"), &longest.to_string()).contains("alpha: the routes give")
    );
    assert_refuted(
        file,
        &longest,
        &[("/optimal", json!(true), "but a routing reaches")],
    );
    result.as_object_mut().unwrap().remove("prices");
    assert_refuted(
        file,
        &result,
        &[("/alpha_lp", json!(0.1), "the LP's optimum is")],
    );
}

#[test]
fn false_designs_paths_and_pins_are_refuted() {
    let changes = [
        ("/cost", json!(1), "cost is 1"),
        ("/cost_lp", json!(1), "cost_lp"),
        ("/widening/forward/0", json!(999), "widening"),
    ];
    assert_refuted(
        "#example=upgrade",
        &json("design #example=upgrade", ""),
        &changes,
    );
    let cycle = json("solve #example=circuits", "");
    assert_refuted(
        "#example=circuits",
        &cycle,
        &[(
            "/paths/0/1",
            json!("Gum"),
            "paths: that of Ash → Fir is no simple path",
        )],
    );
    assert_refuted(
        RING,
        &json(&format!("solve {RING}"), ""),
        &[("/routes/1", json!("forward"), "is pinned")],
    );
}

#[test]
fn false_purchases_survival_and_separations_are_refuted() {
    let file = "#example=sdh --growth 2";
    for command in ["design", "design --survive"] {
        let result = json(&format!("{command} {file} --trace"), "");
        assert!(
            answer(&format!("check {file} -"), &result.to_string())
                .contains("purchases: every load fits")
        );
        let link = result["widening"]["forward"]
            .as_array()
            .unwrap()
            .iter()
            .position(|added| added != 0)
            .unwrap();
        let purchase = format!("/purchases/{link}");
        let changes = [
            (&*purchase, json!([0, 0, 0]), "too small"),
            (&purchase, json!([0, 0, 9]), "widening"),
            (&purchase, json!([1]), "a count for each module"),
            ("/cost", json!(1), "cost is 1"),
        ];
        assert_refuted(file, &result, &changes);
    }
    let mut unprotected = json(&format!("design {file}"), "");
    unprotected["survive"] = json!(null);
    assert_refuted(file, &unprotected, &[("/survive", json!({}), "too small")]);
    let rounded = json(
        &format!("solve {file} --method round --start spread --trace"),
        "",
    );
    let other_side = if rounded["steps"][0]["routes"][0] == "forward" {
        "backward"
    } else {
        "forward"
    };
    assert_refuted(
        file,
        &rounded,
        &[("/steps/0/routes/0", json!(other_side), "not parallel")],
    );
}

#[test]
fn what_is_no_result_is_bad_input() {
    assert_fails(&format!("check {RING} {RING}"), "", 2, "no result of solve");
    assert_fails(
        &format!("check {RING} -"),
        r#"{"routes": ["up"]}"#,
        2,
        "routes[0]",
    );
}
