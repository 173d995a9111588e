//! `check` refutes each claim of a true result once it is falsified, however
//! far apart the figures are.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::{answer, assert_fails, json, run};

fn link_of(ring: &Value) -> String {
    answer("convert - --to link", &ring.to_string())
        .trim()
        .to_owned()
}

#[test]
fn a_dear_edge_hides_no_cost_elsewhere() {
    let ring = json!({"nodes": ["A", "B"], "capacity": {"forward": [10, 100], "backward": [100, 10]},
        "base_load": {"forward": [0, 50], "backward": 0}, "widening_cost": {"forward": [1, 1e9], "backward": 1},
        "demands": [{"from": "A", "to": "B", "value": 8}, {"from": "A", "to": "B", "value": 7}]});
    for (cost, cause) in [
        (0, "cost is 0, but the routes give 5"),
        (5, "a routing reaches 0"),
    ] {
        let result = json!({"routes": ["forward", "forward"], "cost": cost, "optimal": true});
        assert_fails(
            &format!("check {} -", link_of(&ring)),
            &result.to_string(),
            1,
            cause,
        );
    }
}

/// Four nodes, whose values, capacities and costs each range over twelve orders
/// of magnitude.
fn uneven_ring() -> impl Strategy<Value = Value> {
    let figure = || {
        (1..10, prop::sample::select(vec![1e-3, 1.0, 1.0, 1e4, 1e9]))
            .prop_map(|(digit, size)| f64::from(digit) * size)
    };
    let edges = || {
        prop::collection::vec(figure(), 8)
            .prop_map(|all| json!({"forward": all[..4], "backward": all[4..]}))
    };
    let names = ["A", "B", "C", "D"];
    let demand = (0..4usize, 1..4usize, figure())
        .prop_map(move |(from, hops, value)| json!({"from": names[from], "to": names[(from + hops) % 4], "value": value}));
    (edges(), edges(), prop::collection::vec(demand, 2..6)).prop_map(move |(capacity, cost, demands)| {
        json!({"nodes": names, "capacity": capacity, "widening_cost": cost, "demands": demands})
    })
}

/// Each claim that follows from the routes, with a false value for it.
fn forgeries(result: &Value, edge: usize) -> Vec<(String, Value)> {
    let place = format!("{}/{}", ["forward", "backward"][edge / 4], edge % 4);
    let figures = [
        "/alpha",
        "/alpha_lp",
        "/alpha_shortest",
        "/cost",
        &format!("/loads/{place}"),
        &format!("/widening/{place}"),
    ]
    .map(String::from);
    let mut forged: Vec<(String, Value)> = Vec::new();
    for pointer in figures {
        match result.pointer(&pointer).and_then(Value::as_f64) {
            Some(0.0) => forged.push((pointer, json!(1e-3))),
            Some(truth) => {
                forged.extend([0.99, 1.01].map(|factor| (pointer.clone(), json!(truth * factor))))
            }
            None => {}
        }
    }
    forged.extend(
        result["fits"]
            .as_bool()
            .map(|fits| ("/fits".to_owned(), json!(!fits))),
    );
    let other_way = if result["routes"][0] == "forward" {
        "backward"
    } else {
        "forward"
    };
    let value = result
        .get("alpha")
        .or(result.get("cost"))
        .unwrap()
        .as_f64()
        .unwrap();
    forged.extend([
        ("/routes/0".to_owned(), json!(other_way)),
        ("/lower_bound".to_owned(), json!(value * 1.01 + 1e-9)),
    ]);
    forged
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1998), failure_persistence: None, ..Default::default() })]

    #[test]
    fn each_false_claim_is_refuted(ring in uneven_ring(), designs: bool, edge in 0..8usize) {
        let result = json(if designs { "design - --method best" } else { "solve -" }, &ring.to_string());
        let check = format!("check {} -", link_of(&ring));
        prop_assert!(answer(&check, &result.to_string()).starts_with("The result checks out."));
        for (pointer, value) in forgeries(&result, edge) {
            let mut forged = result.clone();
            *forged.pointer_mut(&pointer).unwrap() = value;
            prop_assert_eq!(run(&check, &forged.to_string()).status, 1, "{} in {}", pointer, forged);
        }
    }

    #[test]
    fn a_worse_routing_does_not_pass_for_optimal(ring in uneven_ring(), designs: bool) {
        let (command, key) = if designs { ("design - --method best", "cost") } else { ("solve -", "alpha") };
        let mut pinned = ring.clone();
        pinned["demands"].as_array_mut().unwrap().iter_mut().for_each(|demand| demand["pin"] = json!("forward"));
        let [best, forward] = [&ring, &pinned].map(|ring| json(command, &ring.to_string()));
        let [least, own] = [&best, &forward].map(|result| result[key].as_f64().unwrap());
        let claim = json!({"routes": forward["routes"], key: own, "optimal": true});
        let status = run(&format!("check {} -", link_of(&ring)), &claim.to_string()).status;
        prop_assert!(if own == least { status == 0 } else { status == 1 || own <= least * (1.0 + 1e-7) }, "{claim}");
    }
}
