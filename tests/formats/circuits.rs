//! Quantities of circuits, and the slots that they take.

use ringroute::formats::import::{ImportOption, Imported};
use ringroute::{Method, Options};

use crate::{
    BUNDLED, assert_all_read_as, assumes, capacities, demands, read, read_with, refusal, triangle,
    with_links,
};

fn on_links(rows: &str, header: &str, capacity: &str) -> Imported {
    with_links(
        format!("From,To,Service\n{rows}"),
        &triangle(header, capacity),
    )
    .unwrap()
}

fn alpha(imported: &Imported) -> f64 {
    let network = imported.document.network().unwrap();
    ringroute::solve(network.ring(), &Options::method(Method::Best))
        .unwrap()
        .alpha
}

#[test]
fn each_circuit_is_a_demand() {
    assert_all_read_as(
        "A>B 10, A>B 10, A>B 10, B>C 1, B>C 1",
        &[
            "From,To,Rate,Qty\nA,B,10GE,3\nB,C,1GE,2",
            "From,To,Service\nA,B,3x10G\nB,C,GE x 2",
            "From,To,1GE,10GE\nA,B,0,3\nB,C,2,",
            "From,To,1GE,10GE,Total (Gb/s)\nA,B,0,3,30\nB,C,2,0,2",
            "From,To,Speed,Qty,Total (Gb/s)\nA,B,10G,3,30\nB,C,1G,2,2",
            ",A,B,C\nA,,3x10G,\nB,,,2x1G\nC,,,",
        ],
    );
    assert_all_read_as(
        "A>B 1, A>B 1, B>C 1",
        &[
            "From,To,Circuits\nA,B,2\nB,C,1",
            "From,To,VC-4\nA,B,2\nB,C,1",
            "From,To,Demand\nA,B,2xE1\nB,C,E1",
        ],
    );
}

#[test]
fn a_size_is_no_quantity() {
    assert_all_read_as(
        "A>B 4, B>C 1",
        &[
            "From,To,Traffic (VC-4)\nA,B,4\nB,C,1",
            "from,to,value (E1)\nA,B,4\nB,C,1",
        ],
    );
}

#[test]
fn twelve_circuits_fit_where_their_lump_does_not() {
    let imported = on_links("A,B,12x10GE", "Capacity (Gb/s)", "100");
    assert_eq!((imported.summary.demands, alpha(&imported)), (12, 0.6));
    assert!(assumes(&imported, "each circuit of a quantity is a demand"));
    assert_eq!(
        demands(&read_with("From,To,Rate\nA,B,12x10GE", BUNDLED)),
        "A>B 120"
    );
}

#[test]
fn circuits_keep_their_name_and_are_joined_as_a_whole() {
    let file = "Ref,From,To,Rate,Qty\nS-1,A,B,10G,2\nS-1,B,A,10G,3\nS-2,B,C,1G,1";
    let duplex = read_with(file, r#"{"duplex": true}"#).document.demands;
    let names: Vec<_> = duplex
        .iter()
        .map(|it| it.name.as_deref().unwrap())
        .collect();
    assert_eq!(names, ["S-1", "S-1", "S-1", "S-2"]);

    let by_rate = "From,To,1GE,10GE\nA,B,2,1\nB,A,2,1";
    assert_eq!(
        demands(&read_with(by_rate, r#"{"duplex": true}"#)),
        "A>B 1, A>B 1, A>B 10"
    );
}

#[test]
fn too_many_circuits_can_be_kept_in_bundles() {
    let error = refusal(
        "From,To,Rate,Qty\nA,B,1M,3000000",
        "limit of 2,000,000 demands",
    );
    assert_eq!(error.option, Some(ImportOption::KeepBundles));
}

#[test]
fn sdh_links_hold_slots_however_their_rate_is_written() {
    for (header, capacity) in [
        ("Capacity", "STM-64"),
        ("Capacity", "OC-192"),
        ("Capacity (Mb/s)", "9953.28"),
        ("Capacity", "10G"),
        ("Capacity", "4xSTM-16"),
    ] {
        let imported = on_links("A,B,129xVC-4", header, capacity);
        assert_eq!(capacities(&imported), [64.0; 6], "{capacity}");
        assert_eq!(alpha(&imported), 65.0 / 64.0, "{capacity}");
    }
}

#[test]
fn a_bit_rate_on_sdh_is_rounded_up_to_containers() {
    let imported = on_links(
        "A,B,VC-4\nB,C,GE\nC,A,2xFE\nB,A,622 Mb/s",
        "Capacity",
        "STM-16",
    );
    assert_eq!(demands(&imported), "A>B 1, B>A 4, B>C 7, C>A 1, C>A 1");
    assert_eq!(imported.document.unit.as_deref(), Some("VC-4"));
    assert!(assumes(&imported, "1000 Mb/s takes 7 VC-4"));

    let low = on_links("A,B,10 Mb/s\nB,C,E3", "Capacity", "STM-1");
    assert_eq!(
        (demands(&low), capacities(&low)[0]),
        ("A>B 5, B>C 21".into(), 63.0)
    );

    // Ethernet beside an STM-16 on links of 10G is not carried by SDH.
    let mixed = on_links("A,B,STM-16\nB,C,10GE", "Capacity", "10G");
    assert_eq!(demands(&mixed), "A>B 2.48832, B>C 10");
}

#[test]
fn a_link_holds_as_many_circuits_as_the_standards_say() {
    for (link, circuit, held) in [
        ("E3", "E1", 16),
        ("E4", "E3", 4),
        ("E4", "E1", 64),
        ("DS3", "T1", 28),
        ("STM-1", "E1", 63),
        ("STM-1", "E3", 3),
        ("OC-3", "VT1.5", 84),
        ("STM-16", "VC-4-7v", 2),
        ("ODU2", "ODU0", 8),
        ("OTU3", "ODU2", 4),
        ("ODU3", "ODU2e", 3),
        ("ODU4", "ODU2e", 10),
        ("ODU4", "ODU3", 2),
        ("OTUC4", "ODU4", 4),
    ] {
        let imported = on_links(&format!("A,B,{circuit}"), "Capacity", link);
        let fitting = capacities(&imported)[0] / imported.summary.total;
        assert_eq!(fitting.floor(), f64::from(held), "{circuit} in {link}");
    }
}

#[test]
fn ports_and_optics_have_their_rate_in_their_name() {
    for (name, rate) in [
        ("8GFC", 8.0),
        ("16G FC", 16.0),
        ("FC16", 16.0),
        ("FC-800", 8.0),
        ("32G Fibre Channel", 32.0),
        ("10GBase-LR", 10.0),
        ("100G-LR4", 100.0),
        ("400ZR", 400.0),
        ("OTUC2", 200.0),
        ("1000BASE-T", 1.0),
    ] {
        let imported = read(format!("From,To,Rate\nA,B,1G\nB,C,{name}"));
        assert_eq!(imported.summary.total, 1.0 + rate, "{name}");
    }
}
