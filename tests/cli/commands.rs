//! What each command prints, and its exit status.

use serde_json::json;

use crate::{RING, answer, assert_fails, hard_ring, json, run};

const PAIR: &str = r#"{"nodes": ["A", "B\u001b[2J\u009b"], "capacity": 10, "demands": [
    {"from": "A", "to": "B\u001b[2J\u009b", "value": 8}, {"from": "A", "to": "B\u001b[2J\u009b", "value": 12}]}"#;

#[test]
fn solve_gives_every_key_that_scripts_rely_on() {
    let result = json("solve - --trace", PAIR);
    for (key, value) in [
        ("alpha", json!(1.2)),
        ("alpha_lp", json!(1)),
        ("lower_bound", json!(1.2)),
        ("optimal", json!(true)),
        ("complete", json!(true)),
        ("method", json!("best")),
    ] {
        assert_eq!(result[key], value, "{key}");
    }
    assert_ne!(result["routes"][0], result["routes"][1]);
    for pointer in [
        "/loads/forward/1",
        "/prices/backward/1",
        "/shares/1",
        "/timing/lp_ms",
        "/timing/solve_ms",
        "/steps/0/sum",
    ] {
        assert!(result.pointer(pointer).unwrap().is_number(), "{pointer}");
    }
    assert!(json("solve -", PAIR).get("steps").is_none());
}

#[test]
fn design_and_circuits_have_their_own_keys() {
    let design = json("design - --robustness 0.5", PAIR);
    assert_eq!(
        (&design["cost"], &design["cost_lp"]),
        (&json!(20), &json!(20))
    );
    let cycle = json("solve #example=circuits", "");
    assert!(
        cycle.get("routes").is_none()
            && cycle["paths"][0][0].is_string()
            && cycle["loads"][0][0].is_number()
    );
}

#[test]
fn plain_output_leads_with_the_verdict_and_lets_no_control_character_through() {
    assert!(
        answer("solve -", PAIR)
            .starts_with("Does not fit. Whatever the routing, some edge is at least 120% full.")
    );
    assert!(answer("solve - --capacity 12", PAIR).starts_with("Fits after 1 move.\n"));
    for words in [
        "solve - --trace",
        "design -",
        "failures -",
        "convert -",
        "convert - --to lp",
        "solve - --capacity 0",
    ] {
        let ran = run(words, PAIR);
        let printed = ran.out + &ran.err;
        assert!(
            printed.contains("[2J")
                && printed
                    .chars()
                    .all(|letter| letter == '\n' || !letter.is_control()),
            "{words}"
        );
    }
}

#[test]
fn exit_statuses_tell_unroutable_from_bad_input() {
    assert_fails(
        "solve - --capacity 0",
        PAIR,
        1,
        "has no path: the forward edge A → B",
    );
    assert_fails("convert - --capacity 0 --to lp", PAIR, 1, "has no path");
    assert_fails("solve - --method wilfong-winkler", PAIR, 2, "equal demands");
    assert_fails("solve - --epsilon -1", PAIR, 2, "--epsilon: -1 is not");
    assert_fails("compare - --epsilon 0", PAIR, 2, "--epsilon");
    assert_fails("design - --robustness 1", PAIR, 2, "--robustness");
    assert_fails("solve - --time-limit NaN", PAIR, 2, "--time-limit");
    assert_fails("solve - --method fast", PAIR, 2, "possible values");
    assert_fails("solve - --mirror", PAIR, 2, "applies to tables");
    assert_fails("solve absent.json", "", 2, "cannot read absent.json");
    assert_fails("solve https://example.org/", "", 2, "no #v1= part");
    assert_fails("example absent", "", 2, "there are towns");
    assert_fails(
        "solve -",
        "A;B;1.234",
        2,
        "(settle it with --decimal point|comma)",
    );
}

#[test]
fn assumptions_go_to_standard_error_and_flags_settle_them() {
    let ran = run(
        "convert - --order C,B,A --mirror --columns 2,1,3 --decimal comma",
        "A;B;1.234\nB;C;2",
    );
    assert!(
        ran.err.contains("read: 3 nodes, 4 demands") && ran.err.contains("assumed: no capacity"),
        "{}",
        ran.err
    );
    assert!(
        ran.out.contains(r#""nodes": ["C", "B", "A"]"#)
            && ran
                .out
                .contains(r#"{"from": "B", "to": "A", "value": 1234}"#)
    );
    assert!(
        answer(
            "convert tests/fixtures/list.csv --links tests/fixtures/links.csv",
            ""
        )
        .contains("1000.5")
    );
}

#[test]
fn a_link_carries_the_ring_and_the_method() {
    let link = answer(
        &format!("convert {RING} --to link --method round --base-url https://example.org/r/#old"),
        "",
    );
    assert!(link.starts_with("https://example.org/r/#v1="));
    assert_eq!(
        answer(&format!("convert {}", link.trim()), ""),
        std::fs::read_to_string(RING).unwrap()
    );
    assert_eq!(json("solve -", &link)["method"], "round");
    assert_eq!(json("solve - --method best", &link)["method"], "best");
    assert_fails(&format!("solve {}", &link[..90]), "", 2, "cut short");
}

#[test]
fn failures_come_worst_first_and_compare_lists_what_applies() {
    let failures = json(&format!("failures {RING}"), "");
    let alphas = failures["failures"]
        .as_array()
        .unwrap()
        .iter()
        .map(|cut| cut["alpha"].as_f64().unwrap_or(f64::INFINITY));
    let alphas: Vec<f64> = alphas.collect();
    assert!(
        alphas.len() == 4 && alphas.is_sorted_by(|a, b| a >= b),
        "{alphas:?}"
    );
    let comparison = json("compare -", PAIR);
    assert_eq!(
        (
            &comparison["methods"][2]["alpha"],
            &comparison["not_applicable"][0]["method"]
        ),
        (&json!(1.2), &json!("wilfong-winkler"))
    );
}

#[test]
fn a_stopped_run_says_so_and_claims_no_optimum() {
    let ran = run(
        "solve - --method scheme --epsilon 0.0001 --time-limit 0",
        &hard_ring(),
    );
    assert!(
        ran.status == 0
            && ran.err.contains("guarantee is not established")
            && !ran.out.contains("optimal")
    );
}

#[test]
fn a_chart_keeps_names_as_text_and_a_bad_path_loses_no_result() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("loads.svg");
    answer(&format!("solve {RING} --chart {}", path.display()), "");
    let svg = std::fs::read_to_string(&path).unwrap();
    assert!(svg.contains("&lt;b&gt;") && !svg.contains("<b>"));
    let ran = run(
        &format!("design {RING} --json --chart {}/loads.svg", path.display()),
        "",
    );
    assert!(ran.status == 2 && ran.err.contains("cannot write") && ran.out.contains("widening"));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(answer(&format!("completions {shell}"), "").contains("time-limit"));
    }
}
