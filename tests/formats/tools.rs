//! The files of other planning tools.

use ringroute::formats::import;

use crate::workbooks::workbook;
use crate::{assumes, demands, fixture_text, options, read, read_with, refusal};

const DEMANDS: &str = "DEMANDS 2\nlabel src dest bw\nd0 0 2 30\nd1 1 0 5\n";
const GRAPH: &str = "NODES 3\nlabel x y\nQuay 0 0\nPier 1 0\nDock 0 1\n\nEDGES 3\nlabel src dest weight bw delay\n\
    e0 0 1 10 100 1\ne1 1 2 10 200 1\ne2 2 0 10 300 1\n";

#[test]
fn repetita_demands_take_names_and_capacities_from_their_graph() {
    assert_eq!(demands(&read(DEMANDS)), "0>2 30, 1>0 5");
    let imported =
        import::read_with_links(DEMANDS.as_bytes(), Some(GRAPH.as_bytes()), &options("{}"))
            .unwrap();
    assert_eq!(demands(&imported), "Pier>Quay 5, Quay>Dock 30");
    assert_eq!(
        imported
            .document
            .network()
            .unwrap()
            .ring()
            .capacity()
            .forward(),
        [100.0, 200.0, 300.0]
    );
    refusal(GRAPH, "has no traffic");
    refusal(DEMANDS.replace("DEMANDS 2", "DEMANDS 3"), "cut short");
}

#[test]
fn one_layer_of_a_net2plan_design_is_read() {
    let design = r#"<?xml version="1.0"?><network name="Bay" version="5">
        <node id="7" name="Quay" xCoord="0" yCoord="0"/><node id="8" name="Pier" xCoord="1" yCoord="0"/>
        <layer id="1" name="WDM"><demand id="2" ingressNodeId="7" egressNodeId="8" offeredTraffic="100"/></layer>
        <layer id="3" name="IP" isDefaultLayer="true" demandTrafficUnitsName="Gbps">
          <demand id="4" ingressNodeId="8" egressNodeId="7" offeredTraffic="2.5"/></layer></network>"#;
    let imported = read(design);
    assert_eq!(
        (demands(&imported), imported.document.unit.as_deref()),
        ("Pier>Quay 2.5".into(), Some("Gb/s"))
    );
    assert!(assumes(&imported, r#"ignored: "WDM""#));
    assert_eq!(
        demands(&read_with(design, r#"{"sheet": "wdm"}"#)),
        "Quay>Pier 100"
    );
    refusal(
        design.replace(r#"egressNodeId="7""#, r#"egressNodeId="9""#),
        r#"no node with the id "9""#,
    );
}

#[test]
fn a_gnpy_workbook_gives_its_services_and_the_order_of_its_links() {
    let imported = read(workbook(&[
        (
            "Nodes",
            "City,State,Latitude,Longitude,Type\nQuay,x,1,0,ROADM\nPier,x,2,0,ROADM\nDock,x,1,1,ROADM",
        ),
        (
            "Links",
            ",,east cable (from a to z),,west (from z to a)\nNode A,Node Z,Distance (km),lineic att,Distance (km)\nQuay,Dock,40,0.2\nDock,Pier,50,0.2\nPier,Quay,60,0.2",
        ),
        (
            "Eqpt",
            "Node A,Node Z,amp type,amp gain\nQuay,Dock,std,20\nDock,Pier,std,18",
        ),
        (
            "Service",
            "route id,Source,Destination,TRX type,System: spacing,System: nb of channels,path bandwidth\nmain,Quay,Pier,V,50,80,100\nspare,Dock,Quay,V,50,80,200",
        ),
    ]));
    assert_eq!(demands(&imported), "Dock>Quay 200, Quay>Pier 100");
    assert!(assumes(&imported, "no capacity is given"));
    assert_eq!(imported.document.nodes.unwrap(), ["Quay", "Dock", "Pier"]);
}

#[test]
fn sndlib_says_what_it_drops() {
    let native =
        "NODES (\nA\nB\n)\nDEMANDS (\nD ( A B ) 1 5 3\n)\nADMISSIBLE_PATHS (\nD (\nP ( L1 )\n)\n)";
    assert!(assumes(
        &read(native),
        "hop limits and admissible paths are dropped"
    ));
    assert!(!assumes(&read(fixture_text("list.csv")), "dropped"));
}

#[test]
fn other_formats_are_refused_by_name() {
    for (file, name) in [
        (
            r#"{"directed": true, "multigraph": false, "nodes": [{"id": 1}], "links": []}"#,
            "NetworkX",
        ),
        (r#"{"elements": [{"uid": "a"}], "connections": []}"#, "GNPy"),
        ("graph [\n  node [\n id 0\n ]\n]", "GML"),
        ("digraph g {\n a -> b [capacity=5];\n}", "DOT"),
        (
            "<?xml version=\"1.0\"?><TrafficMatrixFile><IntraTM/></TrafficMatrixFile>",
            "TOTEM",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2 5",
            "Matrix Market",
        ),
        ("*Vertices 2\n1 a\n2 b\n*Arcs\n1 2 5", "Pajek"),
    ] {
        refusal(file, name);
    }
}

#[test]
fn data_files_of_other_kinds_are_named() {
    refusal(
        "n = 3;\ndemand = [[0, 1, 2],\n [1, 0, 2],\n [4, 5, 0]];\nc = [4, 4, 4];",
        "OPL",
    );
    refusal(
        "Demands = {\n <\"A\", \"B\", 4>,\n <\"B\", \"C\", 1>\n};",
        "OPL",
    );
    refusal("A B C D\nB C\nC D\nD", "adjacency list");
    refusal("1 2 3 4\n2 3 5\n3 4 5\n4 5\n5", "adjacency list");
    refusal(
        r#"[{"source": "A", "target": "B", "traffic": 4}]"#,
        "JSON records",
    );
}

#[test]
fn a_networkx_edge_list_is_a_table() {
    let file = "A B {'weight': 3, 'km': 70}\nB C {'km': 20, 'weight': 1.5}\n";
    assert_eq!(demands(&read(file)), "A>B 3, B>C 1.5");
    assert_eq!(demands(&read("A B {}\nB C {}")), "A>B 1, B>C 1");
}

#[test]
fn a_net2plan_link_is_one_way_and_carries_nothing_when_it_is_down() {
    let link = |from, to, is_up| {
        format!(
            "<link originNodeId='{from}' destinationNodeId='{to}' capacity='9' isUp='{is_up}'/>"
        )
    };
    let links = [
        link(0, 1, true),
        link(1, 2, true),
        link(2, 0, false),
        link(1, 0, true),
    ]
    .concat();
    let design = format!(
        "<network><node id='0'/><node id='1'/><node id='2'/>{links}\
         <demand ingressNodeId='0' egressNodeId='2' offeredTraffic='1'/></network>"
    );
    assert_eq!(
        crate::capacities(&read(design)),
        [9.0, 9.0, 0.0, 9.0, 0.0, 0.0]
    );
}
