//! `ringroute channels`, and `check` of its plans.

use serde_json::{Value, json};

use super::{Saved, answer, assert_fails, json as json_of};

/// Five circuits, each over two links of five, with the keys of `more`.
fn five_circuits(more: Value) -> Value {
    let nodes = ["A", "B", "C", "D", "E"];
    let circuit =
        |from: usize| json!({"from": nodes[from], "to": nodes[(from + 2) % 5], "value": 1});
    let demands: Vec<Value> = (0..5).map(circuit).collect();
    let mut ring = json!({"nodes": nodes, "capacity": 9, "duplex": true, "demands": demands});
    for (key, value) in more.as_object().unwrap() {
        ring[key] = value.clone();
    }
    ring
}

fn lit(name: &str, from: &str, to: &str, channels: Value) -> Value {
    json!({"name": name, "from": from, "to": to, "value": 1, "route": "forward", "channels": channels})
}

#[test]
fn too_few_channels_leave_a_demand_out_until_there_is_a_translator() {
    let ring = five_circuits(json!({})).to_string();
    let said = answer("channels - --channels 2", &ring);
    for words in [
        "Does not fit in 2 channels: it needs 3.",
        "Left out: ",
        "One translator is enough, at any node.",
    ] {
        assert!(said.contains(words), "{said}");
    }
    assert!(answer("channels - --channels 1", &ring).contains("A translator would not help"));

    let said = answer("channels - --channels 2 --translator A --itu 21", &ring);
    assert!(
        said.starts_with("Fits in 2 of 2 channels.\nProved optimal."),
        "{said}"
    );
    assert!(
        said.contains("C21 then C22 from A") || said.contains("C22 then C21 from A"),
        "{said}"
    );
}

#[test]
fn bad_input_is_refused_by_name() {
    let harbour = |channels| lit("Harbour", "A", "C", channels);
    let cases = [
        (
            json!({"demands": [harbour(json!([7])), lit("Uplands", "B", "D", json!([7]))]}),
            "Harbour (A ↔ C) and Uplands (B ↔ D) are both on channel 7, on the link B – C",
        ),
        (
            json!({"wdm": {"channels": 4}, "demands": [harbour(json!([7]))]}),
            "demands[0].channels: Harbour (A ↔ C) is on channel 7, beyond the fibre's 4 channels",
        ),
        (
            json!({"demands": [harbour(json!([[1, 2]]))]}),
            "to channel 2 at B, which has no translator",
        ),
        (
            json!({"demands": [harbour(json!([[1, 1, 1]]))]}),
            "lists 3 channels for the 2 links",
        ),
        (
            json!({"demands": [harbour(json!([[]]))]}),
            "lists 0 channels",
        ),
        (json!({"demands": [harbour(json!([0]))]}), "numbered from 1"),
        (
            json!({"demands": [harbour(json!([1.5]))]}),
            "demands[0].channels[0]: expected a channel number",
        ),
        (
            json!({"wdm": {"rate": 0}}),
            "wdm.rate: 0 is not a number above 0",
        ),
        (
            json!({"wdm": {"channels": 0}}),
            "wdm.channels: a fibre needs at least 1",
        ),
        (
            json!({"wdm": {"translators": ["Z"]}}),
            "wdm.translators[0]: there is no node named \"Z\"",
        ),
        (
            json!({"wdm": {"rate": 1e-300}}),
            "the limit of 50,000 lightpaths",
        ),
    ];
    for (more, message) in cases {
        assert_fails("channels -", &five_circuits(more).to_string(), 2, message);
    }
    assert_fails(
        "channels -",
        &answer("example circuits", ""),
        2,
        "this is for rings",
    );
}

#[test]
fn a_cut_puts_a_lit_service_out_and_does_not_carry_its_channel_round() {
    let demands = [
        lit("Harbour", "A", "B", json!([7])),
        lit("Uplands", "C", "D", json!([7])),
    ];
    let ring = five_circuits(json!({"demands": demands})).to_string();

    let plan = json_of("channels - --cut A,B", &ring);
    assert_eq!(plan["routes"], json!(["backward", "forward"]));
    assert_eq!(
        (&plan["channels"], &plan["darkened"]),
        (&json!([[1], [7]]), &json!([0]))
    );

    assert_fails("channels - --down A", &ring, 1, "Harbour");
    let plan = json_of("channels - --down A --allow-lost", &ring);
    assert_eq!(
        (&plan["routes"][0], &plan["channels"]),
        (&Value::Null, &json!([[], [7]]))
    );
    let file = Saved::new(&ring);
    assert!(
        answer(&format!("check {file} - --down A"), &plan.to_string())
            .starts_with("The result checks out.")
    );
}

#[test]
fn check_confirms_a_plan_and_refutes_each_forgery() {
    let mut ring = five_circuits(json!({}));
    ring["demands"][0] = lit("Harbour", "A", "C", json!([9]));
    let file = Saved::new(&ring.to_string());
    for flags in ["", " --translator B", " --channels 9 --growth 5"] {
        let plan = answer(&format!("channels {file} --json{flags}"), "");
        let said = answer(&format!("check {file} -{flags}"), &plan);
        assert!(said.starts_with("The result checks out."), "{said}");
    }

    let plan = json_of(&format!("channels {file}"), "");
    let forgeries = [
        ("/channels/1", json!([9]), "are both on channel 9"),
        (
            "/channels/0",
            json!([8]),
            "has lost a lightpath that is lit",
        ),
        ("/channels/2", json!([[20, 21]]), "which has no translator"),
        (
            "/channels/2",
            json!([20, 21]),
            "has 2 lightpaths, and needs 1",
        ),
        ("/channels/2", json!([]), "left_out: it should be [2]"),
        ("/channels", json!([]), "there are 0 for 5 demands"),
        ("/routes/0", json!("backward"), "has to go forward"),
        ("/count", json!(2), "but 3 channels are in use"),
        ("/load", json!(1), "no routing has less than 2"),
        ("/load", json!(3), "there is a routing with 2"),
        ("/optimal", json!(false), "optimal is false"),
    ];
    for (place, value, message) in forgeries {
        let mut forged = plan.clone();
        *forged.pointer_mut(place).unwrap() = value;
        assert_fails(&format!("check {file} -"), &forged.to_string(), 1, message);
    }

    let wasteful = json!({"routes": vec!["forward"; 5], "channels": [[9], [1], [2], [3], [4]], "optimal": true});
    assert_fails(
        &format!("check {file} -"),
        &wasteful.to_string(),
        1,
        "there is a plan with 3 channels",
    );
}

#[test]
fn the_verdict_says_what_its_count_rests_on() {
    let big = json!({"from": "A", "to": "B", "value": 120});
    let ring = five_circuits(json!({"unit": "Gb/s", "duplex": false, "demands": [big]}));
    let said = answer("channels - --itu 21", &ring.to_string());
    assert!(said.starts_with("Needs 120 channels of 1 Gb/s."), "{said}");
    assert!(said.contains("120 one-way lightpaths"), "{said}");
    assert!(
        said.contains("C140 would lie at 204.0 THz, beyond"),
        "{said}"
    );

    // Planned afresh, one of these would go round and one channel would do.
    let demands = [1, 2].map(|channel| lit("Harbour", "A", "B", json!([channel])));
    let ring = five_circuits(json!({"demands": demands}));
    let said = answer("channels -", &ring.to_string());
    assert!(
        said.contains("While what is lit stays, some link has to carry 2"),
        "{said}"
    );

    // These share no link, and are still lit on two channels far apart.
    let demands = [
        lit("Harbour", "A", "B", json!([1])),
        lit("Uplands", "C", "D", json!([22])),
    ];
    let said = answer(
        "channels -",
        &five_circuits(json!({"demands": demands})).to_string(),
    );
    assert!(
        said.contains("2 channels, since that many are lit"),
        "{said}"
    );
    assert!(said.contains("which is lit, a fibre needs 22."), "{said}");
}

#[test]
fn a_routing_says_so_if_its_capacities_are_not_what_the_fibre_carries() {
    let ring = five_circuits(json!({})).to_string();
    let said = |channels| answer(&format!("solve - --rate 1 --channels {channels}"), &ring);
    assert!(said(40).contains("not by the 40 of a fibre's channels"));
    assert!(!said(9).contains("fibre"));
}

#[test]
fn a_report_of_the_channels_holds_no_second_plan() {
    let ring = serde_json::from_value(five_circuits(json!({}))).unwrap();
    let view = serde_json::from_value(json!({"mode": "channels"})).unwrap();
    let link = ringroute::formats::link::encode(&ring, Some(&view)).unwrap();

    let report = answer(&format!("report #{link}"), "");
    assert!(report.contains(r#"data-testid="channels""#));
    assert!(!report.contains("The fewest moves"));

    let report = answer("report #example=wdm", "");
    assert!(report.contains("The fewest moves") && report.contains("This plan stands by itself"));
}

#[test]
fn a_lit_service_that_has_outgrown_the_fibre_is_not_called_left_out() {
    let ring = json!({"nodes": ["A", "B", "C"], "capacity": 10, "wdm": {"channels": 1},
        "demands": [{"from": "A", "to": "B", "value": 2, "route": "forward", "channels": [1]}]});
    let text = answer("channels -", &ring.to_string());
    assert!(text.contains("Still lit, but short of lightpaths: A → B."));
    assert!(text.contains("needs more") && !text.contains("left out"));
}
