//! Every command tells the same truth: of the routing that it is given, and
//! with no claim that it lacks a proof of.

use serde_json::{Value, json};

use crate::{Saved, answer, assert_fails, hard_ring, json, run};

/// On short paths A → B carries 14 of 10. Moving either demand makes it fit.
fn triangle() -> Value {
    json!({"nodes": ["A", "B", "C"], "capacity": 10, "unit": "Gb/s", "demands": [
        {"from": "A", "to": "B", "value": 8, "name": "video"}, {"from": "A", "to": "B", "value": 6}]})
}

fn with(mut ring: Value, pointer: &str, key: &str, value: Value) -> String {
    ring.pointer_mut(pointer).unwrap()[key] = value;
    ring.to_string()
}

/// The value of an attribute of the first tag that holds `hook`.
fn attribute<'a>(html: &'a str, hook: &str, name: &str) -> &'a str {
    let tag = html.split('<').find(|tag| tag.contains(hook)).unwrap();
    let value = tag.split(&format!("{name}=\"")).nth(1).unwrap();
    value.split('"').next().unwrap()
}

fn reported(html: &str) -> (&str, &str) {
    (
        attribute(html, "data-verdict", "data-verdict"),
        attribute(html, r#"data-testid="alpha""#, "data-value"),
    )
}

#[test]
fn the_report_shows_the_routing_that_it_is_given() {
    let ring = triangle().to_string();
    assert_eq!(
        reported(&answer("report -", &ring)),
        ("fits-after-moves", "0.8")
    );
    assert_eq!(
        reported(&answer("report - --routing today", &ring)),
        ("fits-after-moves", "1.4")
    );

    let given = Saved::new(r#"{"routes": ["backward", "backward"]}"#);
    let report = answer(&format!("report - --result {given}"), &ring);
    assert_eq!(reported(&report), ("undecided", "1.4"));
    assert!(report.contains("The routing given") && !report.contains("Does not fit"));
}

#[test]
fn a_results_bound_is_not_taken_on_trust() {
    let forged =
        Saved::new(r#"{"routes": ["forward", "forward"], "lower_bound": 1.4, "optimal": true}"#);
    let report = answer(
        &format!("report - --result {forged}"),
        &triangle().to_string(),
    );
    assert_eq!(reported(&report).0, "undecided");

    // The LP allows 70%, so it takes the search to prove that 8 does not fit in
    // 7.5.
    let tight = with(triangle(), "", "capacity", json!(7.5));
    let result = Saved::new(&answer("solve - --json", &tight));
    assert_eq!(
        reported(&answer(&format!("report - --result {result}"), &tight)).0,
        "does-not-fit"
    );
}

#[test]
fn a_result_that_is_not_of_this_ring_is_refused_or_doubted() {
    let pinned = with(triangle(), "/demands/0", "pin", json!("forward"));
    let against = Saved::new(r#"{"routes": ["backward", "forward"]}"#);
    let cause = "video (A → B) cannot go backward: it is pinned forward";
    assert_fails(&format!("report - --result {against}"), &pinned, 2, cause);

    let short = Saved::new(r#"{"routes": ["forward"]}"#);
    assert_fails(
        &format!("report - --result {short}"),
        &pinned,
        2,
        "1 routes for 2 demands",
    );

    let grown = Saved::new(&answer("solve - --json --growth 2", &pinned));
    let doubt = run(&format!("report - --result {grown}"), &pinned).err;
    assert!(
        doubt.contains("says 160%, but on this ring its routes give 80%"),
        "{doubt}"
    );
}

#[test]
fn a_design_says_what_to_move_and_what_is_lost_even_so() {
    let ring = triangle().to_string();
    assert!(
        answer("design -", &ring)
            .starts_with("Nothing to buy. Move 1 demand, and the traffic fits.")
    );
    assert_eq!(json("design -", &ring)["verdict"], "fits-after-moves");

    let pinned = with(triangle(), "/demands/0", "pin", json!("forward"));
    let report = answer("report - --design --survive", &pinned);
    assert!(report.contains("Even so, a cut can lose video (A → B)"));
    assert!(report.contains(
        "The traffic that is left fits after 3 of 3 single cuts. Cuts that lose traffic: 1."
    ));
    assert!(!report.contains("demands["));
}

#[test]
fn moves_names_what_a_pin_or_a_cut_forces() {
    let pinned = with(triangle(), "/demands/0", "pin", json!("backward"));
    let text = answer("moves - --target 1", &pinned);
    assert!(
        text.contains("force 1 move: video (A → B)") && text.contains("Nothing more has to move."),
        "{text}"
    );
    assert_eq!(
        json("moves - --target 2 --cut A,B", &triangle().to_string())["forced"],
        json!([0, 1])
    );
}

#[test]
fn growth_is_given_beside_what_the_worst_cut_allows() {
    let report = answer("report - --capacity 20", &triangle().to_string());
    assert!(
        report.contains("can grow by 150%. After the worst cut all traffic can grow by 42.8%.")
    );
}

#[test]
fn a_bound_is_rounded_so_that_it_stays_true() {
    let ring = json!({"nodes": ["A", "B"], "capacity": 3, "demands": [{"from": "A", "to": "B", "value": 4}]});
    let text = answer("solve - --method round", &ring.to_string());
    assert!(text.contains("No routing is below α = 0.66666."), "{text}");
}

#[test]
fn the_changes_from_a_baseline_follow_nodes_and_demands() {
    let before = Saved::new(&triangle().to_string());
    let now = json!({"nodes": ["A", "Bath", "C", "D"], "capacity": 10, "unit": "Gb/s", "demands": [
        {"from": "A", "to": "Bath", "value": 6, "route": "backward"}, {"from": "C", "to": "D", "value": 1}]});
    let report = answer(
        &format!("report - --baseline {before} --routing today"),
        &now.to_string(),
    );

    let section = report.split("Changes from the baseline").nth(1).unwrap();
    let cells = section
        .split("</table>")
        .next()
        .unwrap()
        .replace(" class=\"\"", "");
    for [subject, what] in [
        ["Bath", "renamed"],
        ["D", "new node"],
        ["C – D", "new link"],
        ["D – A", "new link"],
        ["C – A", "removed link"],
        ["C → D", "new demand"],
        ["video (A → B)", "removed demand"],
        ["A → Bath", "switched"],
    ] {
        assert!(
            cells.contains(&format!("<td>{subject}</td><td>{what}</td>")),
            "{subject}: {cells}"
        );
    }
    assert!(
        !cells.contains("<td>traffic</td>"),
        "the demand of 6 is the one that stayed"
    );
}

#[test]
fn names_stay_in_order_and_files_stay_well_formed() {
    let [haifa, eilat, odd] = ["חיפה", "אילת", "x;=1+1\u{1b}\u{ffff}"];
    let ring = json!({"nodes": [haifa, eilat, odd], "name": odd, "capacity": 1, "unit": "Gb/s", "demands": [
        {"from": haifa, "to": eilat, "value": 0.1}, {"from": haifa, "to": eilat, "value": 0.2},
        {"from": odd, "to": haifa, "value": 0.9}]})
    .to_string();

    let chart = Saved::new("");
    answer(&format!("solve - --chart {chart}"), &ring);
    let report = answer("report -", &ring);
    assert!(report.contains(&format!(
        "\u{2068}{haifa}\u{2069} → \u{2068}{eilat}\u{2069}"
    )));
    for file in [report, chart.read()] {
        assert!(!file.contains(['\u{1b}', '\u{ffff}']));
    }

    let loads = answer(
        "solve - --csv loads --cut חיפה,אילת",
        &ring.replace("0.9", "0"),
    );
    assert!(loads.starts_with("from,to,direction,load (Gb/s),capacity (Gb/s),usage\n"));
    assert!(
        loads.contains(&format!("\"{odd}\",backward,0.3,1,0.3\n")),
        "{loads}"
    );
    assert!(answer("solve - --csv routes", &ring).starts_with("from,to,value (Gb/s),route,name\n"));
    assert!(answer("convert - --to links-csv", &ring).starts_with("from,to,capacity (Gb/s),"));
}

#[test]
fn the_report_has_its_date_its_assumptions_and_the_colours_of_the_page() {
    let report = answer(
        "report - --capacity 5",
        "from,to,value\nA,B,1\nB,C,1\nC,A,1\n",
    );
    let date = report
        .split("<time>")
        .nth(1)
        .unwrap()
        .split('<')
        .next()
        .unwrap();
    assert_eq!(date.split('-').map(str::len).collect::<Vec<_>>(), [4, 2, 2]);
    assert!(report.contains("taken to be the short paths") && report.contains("On import: "));

    let theme = std::fs::read_to_string("www/styles/theme.css").unwrap();
    let colours = report
        .split(":root {")
        .nth(1)
        .unwrap()
        .split('}')
        .next()
        .unwrap();
    for (name, colour) in colours
        .split(';')
        .filter_map(|line| line.trim().split_once(": "))
    {
        assert!(
            theme.contains(&format!("{name}: light-dark({colour},")),
            "{name}"
        );
    }
}

#[test]
fn check_refutes_every_key_of_a_verdict_and_of_survival() {
    let ring = Saved::new(&with(triangle(), "/demands/0", "pin", json!("forward")));
    let solved = [
        ("/verdict", json!("fits"), "verdict is fits"),
        ("/alpha_today", json!(0.8), "alpha_today"),
        ("/alpha_worst_cut", json!(0.6), "alpha_worst_cut"),
        ("/alpha_worst_cut", json!(null), "alpha_worst_cut"),
    ];
    let designed = [
        ("/survive/lost_demands", json!([]), "lost_demands"),
        ("/survive/lost_base_loads", json!([1]), "lost_base_loads"),
        ("/survive/worst_cuts/forward/0", json!(0), "worst_cuts"),
        ("/survive/unprotected_cost", json!(3), "unprotected_optimal"),
        ("/moves", json!([0]), "moves does not list"),
        ("/verdict", json!("fits"), "verdict is fits"),
        ("/prices/forward/0", json!(-1), "negative"),
    ];
    for (command, changes) in [("solve", &solved[..]), ("design --survive", &designed[..])] {
        let result = json(&format!("{command} {ring}"), "");
        let found = answer(&format!("check {ring} -"), &result.to_string());
        assert!(found.starts_with("The result checks out.\n"), "{found}");
        crate::check::assert_refuted(&ring.to_string(), &result, changes);
    }
}

#[test]
fn check_says_first_what_it_could_not_confirm_or_check() {
    let ring = Saved::new(&hard_ring());
    let mut result = json(&format!("solve {ring} --time-limit 0.5"), "");
    result["lower_bound"] = result["alpha"].clone();
    result["optimal"] = json!(true);
    let found = answer(
        &format!("check {ring} - --time-limit 0"),
        &result.to_string(),
    );
    assert!(
        found.starts_with(
            "Nothing is refuted, but 1 claim could not be confirmed.\n  optimal: NOT CONFIRMED"
        ),
        "{found}"
    );

    let odd = json!({"routes": result["routes"], "carbon": 7});
    let found = answer(&format!("check {ring} -"), &odd.to_string());
    assert!(
        found.starts_with(
            "Nothing is refuted, but 1 key could not be checked.\n  NOT CHECKED: carbon"
        ),
        "{found}"
    );
}

#[test]
fn lost_traffic_is_left_out_only_when_that_is_allowed() {
    let pinned = with(triangle(), "/demands/0", "pin", json!("forward"));
    assert_fails(
        "solve - --cut A,B",
        &pinned,
        1,
        "video: the demand A → B has no path",
    );

    let result = json("solve - --cut A,B --allow-lost", &pinned);
    assert_eq!(
        [&result["routes"], &result["lost"], &result["alpha"]],
        [&json!([null, "backward"]), &json!([0]), &json!(0.6)]
    );
    let ring = Saved::new(&pinned);
    assert!(
        answer(&format!("check {ring} - --cut A,B"), &result.to_string())
            .starts_with("The result checks out.")
    );
    assert!(
        answer("solve - --cut A,B --allow-lost", &pinned)
            .contains("Traffic is lost. The rest fits.")
    );
}

#[test]
fn the_routes_say_where_a_backup_has_taken_a_demand() {
    let ring = json!({"nodes": ["A", "B", "C"], "capacity": 10, "backup": {"B": "C"}, "demands": [
        {"from": "A", "to": "B", "value": 8}, {"from": "C", "to": "B", "value": 6}]});
    let routes = answer("solve - --down B --csv routes", &ring.to_string());
    let rows: Vec<&str> = routes.lines().collect();
    assert_eq!(
        rows,
        [
            "from,to,value,route,name,taken over by",
            "A,B,8,backward,,C",
            "C,B,6,local,,"
        ]
    );
}

#[test]
fn a_loss_counts_the_circuits_of_a_bundle_and_stays_short() {
    let mut demands = Vec::new();
    for service in 0..20 {
        let name = format!("Wholesale service number {service}");
        let circuit = json!({"from": "A", "to": "B", "value": 1, "name": name});
        demands.extend(vec![circuit; 3]);
    }
    let ring = with(triangle(), "", "demands", demands.into());

    let text = answer("solve - --down B --allow-lost", &ring);
    let loss = text.lines().find(|line| line.contains("no path")).unwrap();
    assert!(
        loss.starts_with("60 demands have no path: 3 × Wholesale service number 0 (A → B), 3 ×")
    );
    assert!(loss.ends_with("and 51 more."), "{loss}");
}

#[test]
fn a_report_says_which_prices_are_placeholders() {
    let modules = json!([{"name": "10GE", "capacity": 10, "cost": 1}, {"name": "100GE", "capacity": 100, "cost": 7300}]);
    let html = answer(
        "report - --design",
        &with(triangle(), "", "modules", modules),
    );
    assert!(html.contains("placeholders: 1 for 10GE."));
}

#[test]
fn a_demand_that_stays_on_its_links_has_not_switched() {
    let ring = |nodes: &str| {
        let nodes: Vec<String> = nodes.chars().map(String::from).collect();
        let demands =
            json!([{"from": "A", "to": "B", "value": 1}, {"from": "C", "to": "E", "value": 1}]);
        json!({"nodes": nodes, "capacity": 10, "demands": demands}).to_string()
    };
    let before = Saved::new(&ring("ABCDEF"));

    // Listed the other way round with one more node, and with two swapped.
    for now in ["FEDCBAG", "BACDEF"] {
        let words = format!("report - --baseline {before} --routing today");
        assert!(
            answer(&words, &ring(now)).contains("0 demands switched"),
            "{now}"
        );
    }
}

#[test]
fn another_grid_is_a_change_from_the_baseline() {
    let on_grid = |itu: u32| with(triangle(), "", "wdm", json!({"itu": itu}));
    let before = Saved::new(&on_grid(21));
    let report = answer(&format!("report - --baseline {before}"), &on_grid(30));
    assert!(report.contains("ITU number"));
}
