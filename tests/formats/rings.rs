//! From traffic to a ring: links tables, order, capacity and mirroring.

use ringroute::formats::import::{self, ImportError, Imported};
use ringroute::{Method, Options};

use crate::{assumes, capacities, demands, fixture, options, read, read_with, triangle};

const TRAFFIC: &str = "from,to,value (Mb/s)\nA,C,5\nB,A,2\n";

fn with_links(links: &str) -> Result<Imported, ImportError> {
    crate::with_links(TRAFFIC, links)
}

#[test]
fn links_give_the_order_the_capacities_and_the_costs() {
    let imported = import::read_with_links(
        &fixture("list.csv"),
        Some(&fixture("links.csv")),
        &options("{}"),
    )
    .unwrap();
    let network = imported.document.network().unwrap();
    assert_eq!(
        network.ring().names(),
        ["Besançon", "Nîmes", "Le Mans", "Orléans"]
    );
    assert_eq!(
        network.ring().capacity().backward(),
        [2500.0, 4000.0, 2500.0, 1000.5]
    );
    assert_eq!(
        network.ring().widening_cost().forward(),
        [3.0, 1.0, 2.0, 1.0]
    );
}

#[test]
fn links_may_differ_by_direction_and_in_unit() {
    for links in [
        "a,b,1000\nb,c,2000\nc,a,3000\nb,a,500",
        "Site A;Site B;Speed (Gb/s)\nA;B;1\nB;A;0,5\nC;B;2\nA;C;3",
        "from,to,capacity forward,capacity backward\nA,B,1G,500M\nB,C,2G,2G\nC,A,3G,3G",
    ] {
        assert_eq!(
            capacities(&with_links(links).unwrap()),
            [1000.0, 2000.0, 3000.0, 500.0, 2000.0, 3000.0],
            "{links}"
        );
    }
}

#[test]
fn links_that_are_no_ring_are_refused_by_the_node_at_fault() {
    for (rows, words) in [
        ("A,B,1\nB,C,1", r#""A" has a link to "B" only"#),
        (
            "A,B,1\nB,C,1\nC,A,1\nC,D,1",
            r#""C" has links to "A", "B", "D""#,
        ),
        ("A,B,1\nB,D,1\nD,A,1", r#""C" has no link"#),
        (
            "A,B,1\nB,X,1\nX,A,1\nC,Y,1\nY,Z,1\nZ,C,1",
            r#""C" is on another loop"#,
        ),
        ("A,B,1\nB,B,1", r#""B" has a link to itself"#),
        (
            "A,B,1\nB,C,\nC,A,1",
            "the links table, line 3, column 3: the capacity is empty",
        ),
    ] {
        let message = with_links(&format!("from,to,capacity\n{rows}"))
            .unwrap_err()
            .to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn the_order_is_the_given_one_or_a_tour_or_the_files() {
    let nodes = |file: &str, json| read_with(file, json).document.nodes.unwrap().join(" ");
    let placed = format!("name,lon,lat\nA,0,0\nC,1,1\nB,0,1\nD,1.1,0\n\n{TRAFFIC}");
    assert_eq!(nodes(TRAFFIC, "{}"), "A C B");
    assert_eq!(nodes(&placed, "{}"), "A B C D");
    assert_eq!(nodes(&placed, r#"{"order": "file"}"#), "A C B D");
    assert_eq!(
        nodes(TRAFFIC, r#"{"order": {"names": ["b", "A", "Hub", "C"]}}"#),
        "B A Hub C"
    );
    for (order, words) in [
        (r#""tour""#, "needs coordinates"),
        (r#"{"names": ["A", "B"]}"#, r#"leaves out "C""#),
        (r#"{"names": ["A", "B", "C", "A"]}"#, "repeats"),
    ] {
        let error = import::read(
            TRAFFIC.as_bytes(),
            &options(&format!(r#"{{"order": {order}}}"#)),
        )
        .unwrap_err();
        assert!(error.cause.contains(words), "{error}");
    }
}

#[test]
fn the_default_capacity_is_round_and_fits() {
    let imported = read(fixture("list.csv"));
    assert_eq!(capacities(&imported), [2500.0; 8]);
    assert!(assumes(&imported, "every edge got 2500"));
    let solution = ringroute::solve(
        imported.document.network().unwrap().ring(),
        &Options::method(Method::Best),
    )
    .unwrap();
    assert!(solution.alpha <= 1.0);
    assert_eq!(
        capacities(&read_with(TRAFFIC, r#"{"capacity": 7}"#)),
        [7.0; 6]
    );
}

#[test]
fn mirroring_adds_only_the_missing_directions() {
    let imported = read_with("A,B,1\nB,A,2\nB,C,3\nC,B,0\n", r#"{"mirror": true}"#);
    assert_eq!(demands(&imported), "A>B 1, B>A 2, B>C 3, C>B 0, C>B 3");
    assert!(assumes(
        &read("A,B,1\nA,C,2\nB,C,3\n"),
        "3 of 3 pairs are listed one way only"
    ));
}

#[test]
fn parallel_links_add_up() {
    let imported = with_links("from,to,capacity\nA,B,1\nB,C,4\nC,A,5\nA,B,2").unwrap();
    assert_eq!(capacities(&imported), [3.0, 4.0, 5.0, 3.0, 4.0, 5.0]);
    assert!(assumes(&imported, r#"parallel links add up: "A" to "B""#));
}

#[test]
fn a_unit_counts_however_the_header_writes_it() {
    for header in [
        "Capacity (G)",
        "Capacity [G]",
        "CapacityGbps",
        "CapacityGb",
        "Capacity（Gb/s）",
        "capacitygbps",
        "CAPACITY_G",
        "Speed in G",
        "LinkCapacityGbit",
    ] {
        let imported = with_links(&triangle(header, "10")).unwrap();
        assert_eq!(capacities(&imported), [10_000.0; 6], "{header}");
    }
    for (header, unit) in [
        ("CommitRateKbps", "kb/s"),
        ("peakbps", "b/s"),
        ("BW (M)", "Mb/s"),
    ] {
        let imported = read(format!("From,To,{header}\nA,B,5"));
        assert_eq!(imported.document.unit.as_deref(), Some(unit), "{header}");
    }
    let bare = with_links(&triangle("Capacity", "10")).unwrap();
    assert!(assumes(&bare, "is taken to be in Mb/s, like the traffic"));
}

#[test]
fn only_the_cost_of_widening_prices_the_modules_and_either_way_it_is_said() {
    for (header, cost, words) in [
        (
            "Cost (EUR)",
            1.0,
            r#""Cost (EUR)" is not taken as the cost of widening"#,
        ),
        ("Yearly cost", 1.0, "is not taken as the cost of widening"),
        ("cost", 900.0, "multiplies the price of its modules"),
        (
            "Upgrade cost (EUR)",
            900.0,
            "multiplies the price of its modules",
        ),
    ] {
        let imported = with_links(&triangle(&format!("Capacity,{header}"), "10,900")).unwrap();
        let network = imported.document.network().unwrap();
        assert_eq!(network.ring().widening_cost().all(), [cost; 6], "{header}");
        assert!(assumes(&imported, words), "{header}");
    }
}
