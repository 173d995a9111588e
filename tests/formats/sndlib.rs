//! SNDlib files.

use crate::{assumes, demands, fixture, fixture_text, read, refusal};

#[test]
fn both_forms_give_the_same_ring() {
    for name in ["network.txt", "network.xml"] {
        let imported = read(fixture(name));
        assert_eq!(
            demands(&imported),
            "Quay>Pier 0.000001, n-1.a>0 126, n-1.a>0 5000000000"
        );
        assert!(
            assumes(&imported, "1 diagonal entry") && assumes(&imported, "the links form no ring")
        );
        assert_eq!(
            imported.document.nodes.unwrap(),
            ["n-1.a", "Quay", "0", "Pier"]
        );
        assert_eq!(
            (imported.document.unit.as_deref(), imported.summary.pairs),
            (Some("Mb/s"), 2)
        );
    }
}

#[test]
fn links_that_form_a_ring_give_its_order_and_installed_capacities() {
    let more = "L3 ( Quay Pier ) 20 0 0 0 ()\nL4 ( Pier n-1.a ) 30 0 0 0 ()\nL2 (";
    let network = read(fixture_text("network.txt").replace("L2 (", more))
        .document
        .network()
        .unwrap();
    assert_eq!(network.ring().names(), ["n-1.a", "0", "Quay", "Pier"]);
    assert_eq!(network.ring().capacity().forward(), [6e9, 63.0, 20.0, 30.0]);
}

#[test]
fn a_matrix_without_demands_is_a_ring_with_a_warning() {
    let imported =
        read(r#"<network><nodes><node id="a"/><node id="b"/></nodes><demands/></network>"#);
    assert_eq!(
        (imported.summary.nodes, imported.warnings),
        (2, vec!["the file has no demands".to_owned()])
    );
}

#[test]
fn other_files_and_faulty_ones_are_refused() {
    let native = fixture_text("network.txt");
    let xml = String::from_utf8_lossy(&fixture("network.xml")).into_owned();
    refusal(
        "?SNDlib native format; type: model; version: 1.0\nLINK_MODEL = BIDIRECTED",
        "model file, not a network",
    );
    refusal(
        "<?xml version=\"1.0\"?><solution/>",
        "solution file, not a network",
    );
    refusal("<?xml version=\"1.0\"?><graphml/>", "no SNDlib network");
    refusal(
        &native[..native.find("D3").unwrap()],
        r#""DEMANDS" is never closed"#,
    );
    refusal(
        &native[..native.find("DEMANDS").unwrap()],
        "no DEMANDS section",
    );
    refusal(&xml[..xml.find("</demands>").unwrap()], "cut short");
    refusal(
        native.replace("( Quay Pier )", "( Quay Dock )"),
        r#"line 24: there is no node named "Dock""#,
    );
    refusal(
        native.replace("0.000001", "0,5"),
        r#"line 24: the demand value "0,5" is not a number"#,
    );
    refusal(
        native.replace("5000000000.00", "5 000"),
        "line 25: expected ID",
    );
    refusal(
        xml.replace("<demandValue>9</demandValue>", ""),
        "this demand has no demandValue",
    );
    refusal(xml.replace("&#117;", "&own;"), "not valid XML");
}
