//! The roles of a list's columns: each is explained, named as ignored, or asked
//! about.

use ringroute::formats::document::Route;
use ringroute::formats::import::{self, ImportOption, Layout, Role, RowRole};

use crate::{
    BUNDLED, assert_all_ask, assert_all_read_as, assert_all_read_with, assumes, demands, options,
    read, read_with, refusal, roles,
};

#[test]
fn rates_quantities_and_parts_make_up_the_demand() {
    assert_all_read_with(
        BUNDLED,
        "A>B 40, B>C 3, C>A 100",
        &[
            "From,To,Rate\nA,B,4x10G\nB,C,3 x 1GE\nC,A,100GbE",
            "From,To,Service\nA,B,4×ODU2\nB,C,3xGE\nC,A,OTU4",
            "From,To,Rate,Qty\nA,B,10G,4\nB,C,1G,3\nC,A,100G,1",
            "From,To,Count,Service type\nA,B,4,10GE LAN\nB,C,3,1GE\nC,A,1,Ethernet 100G",
            "From,To,Interface,No. of circuits,Length (km)\nA,B,10GE,4,70\nB,C,GE,3,20\nC,A,100GE,1,35",
            "From,To,Bandwidth (Gb/s),Quantity\nA,B,10,4\nB,C,1,3\nC,A,100,1\nTotal,,,8",
            "From,To,Speed,Qty,Total (Gb/s)\nA,B,10G,4,40\nB,C,500M,6,3\nC,A,100G,1,100",
            "From,To,Unit rate (Gb/s),Number\nA,B,10,4\nB,C,1,3\nC,A,100,1",
            "From,To,Rate,Qty,Gb/s\nA,B,10G,4,40\nB,C,1G,3,3\nC,A,100G,1,100",
            "From,To,1GE,10GE,100GE\nA,B,,4,\nB,C,3,0,0\nC,A,0,0,1",
            "From,To,# 1G,# 10G,Total ports\nA,B,0,4,4\nB,C,3,0,3\nC,A,0,10,10",
            "From,To,Voice,Data,Total\nA,B,1,39,40\nB,C,1,2,3\nC,A,30,70,100",
            "From,To,All traffic,Red,Blue\nA,B,40,1,39\nB,C,3,1,2\nC,A,100,30,70",
            "From,To,Red (Gb/s),Blue (Gb/s),Both (Gb/s)\nA,B,1,39,40\nB,C,1,2,3\nC,A,30,70,100",
            "From,To,Voice (Gb/s),Video (Mb/s)\nA,B,1,39000\nB,C,1,2000\nC,A,30,70000",
            "From,To,Traffic (Gb/s),Circuits\nA,B,40,4\nB,C,3,3\nC,A,100,1",
            "From,To,Port,Traffic (Gb/s)\nA,B,100GE,40\nB,C,10GE,3\nC,A,400GE,100",
            "From,To,Gb/s,Mb/s\nA,B,40,40000\nB,C,3,3000\nC,A,100,100000",
            "From,To,Technology,Load\nA,B,4G,40\nB,C,5G,3\nC,A,4G,100",
            "From,To,Traffic,Weight,Priority,Cost\nA,B,40,1,2,9\nB,C,3,5,1,9\nC,A,100,1,1,4",
            "From,To,Class,Traffic\nA,B,gold,40\nB,C,gold,3\nC,A,gold,100",
        ],
    );
    assert_all_read_with(
        BUNDLED,
        "A>B 67, B>C 21",
        &[
            "From,To,E1,E3,STM-1\nA,B,4,0,1\nB,C,0,1,0",
            "From,To,E1,Stm 1\nA,B,4,1\nB,C,21,0",
            "From,To,Circuits\nA,B,67E1\nB,C,1xVC-3",
            "From,To,E1,STM-1,VC-12 equivalent\nA,B,4,1,67\nB,C,21,0,21",
        ],
    );
}

#[test]
fn columns_that_no_reading_explains_are_a_question() {
    assert_all_ask(
        ImportOption::Columns,
        &[
            "From,To,Red (Mb/s),Blue (Mb/s)\nA,B,1,5\nB,C,2,7",
            "From,To,Upstream,Downstream\nA,B,1,5\nB,C,2,7",
            "From,To,Traffic,Upstream\nA,B,1,5\nB,C,2,7",
            "From,To,Length (km)\nA,B,70\nB,C,20",
            "A,B,10G,4\nB,C,1G,3",
            "From,To,Rate,Sztuk\nA,B,10G,4\nB,C,1G,3",
        ],
    );
    assert_all_ask(
        ImportOption::Roles,
        &[
            "From,To,Mb/s,Circuits\nA,B,100,4\nB,C,10,3",
            "From,To,Product,Count\nA,B,Gold 10GE protected,4\nB,C,Basic 1GE plain,3",
            "From,To,Type,Demand\nA,B,10GE,4\nB,C,1GE,3",
            "From,To,Outlook,Gb/s\nA,B,low,1\nB,C,low,2\nC,A,low,3\nA,B,high,2\nB,C,high,4\nC,A,high,6",
            "From,To,Direction,Gb/s\nA,B,forward,1\nA,B,reverse,2",
            "From,To,Traffic\nA,B,0\nB,C,\nC,C,5",
        ],
    );
    assert_all_ask(
        ImportOption::Unit,
        &[
            "From,To,Demand\nA,B,4E1\nB,C,7",
            "From,To,Rate\nA,B,STM-1\nB,C,7",
        ],
    );
    assert_all_ask(
        ImportOption::HeaderRows,
        &["0,1,2\n1,2,5\n2,0,7\n3,1,4\n1,3,9"],
    );
}

#[test]
fn any_list_can_be_mapped_by_hand() {
    let file = "p,q,r,s,t\n4,X,10,Y,3\n2,Y,1,Z,5";
    for (choices, expected) in [
        ("q=from s=to r=value", "X>Y 10, Y>Z 1"),
        (
            "4=from 2=to 3=value 1=count",
            "Y>X 10, Y>X 10, Y>X 10, Y>X 10, Z>Y 1, Z>Y 1",
        ),
        ("r=value t=value", "X>Y 13, Y>Z 6"),
        (
            "r=value t=return p=count",
            "X>Y 10, X>Y 10, X>Y 10, X>Y 10, Y>X 3, Y>X 3, Y>X 3, Y>X 3, Y>Z 1, Y>Z 1, Z>Y 5, Z>Y 5",
        ),
        ("r=period-value t=period-value", "X>Y 10, Y>Z 1"),
        ("p=ignore r=ignore", "X>Y 3, Y>Z 5"),
        ("p=ignore r=ignore t=ignore", "X>Y 1, Y>Z 1"),
    ] {
        assert_eq!(
            demands(&read_with(file, &roles(choices))),
            expected,
            "{choices}"
        );
    }
    for (choices, words) in [
        ("q=from s=from", "only one of"),
        ("u=value", r#"no column "u""#),
    ] {
        let error = import::read(file.as_bytes(), &options(&roles(choices))).unwrap_err();
        assert!(error.cause.contains(words), "{error}");
    }
    let noted = "x,9,9\nP,Q,R\nA,B,5\n,C,2\nZ,Z,oops";
    let chosen = r#"{"rows": [2, 4], "header_rows": 1, "fill_down": true, "unit": "Gbps"}"#;
    let imported = read_with(noted, chosen);
    assert_eq!(
        (demands(&imported), imported.document.unit),
        ("A>B 5, A>C 2".into(), Some("Gb/s".into()))
    );
}

#[test]
fn traffic_may_flow_back() {
    assert_all_read_as(
        "A>B 5, B>A 2, B>C 7, C>B 1",
        &[
            "Site A,Site B,A->B Mbps,B->A Mbps\nA,B,5,2\nC,B,1,7",
            "A end,Z end,Z to A,A to Z,Total\nA,B,2,5,7\nC,B,7,1,8",
            "Node 1,Node 2,1→2 (Gb/s),2→1 (Gb/s)\nB,A,2,5\nC,B,1,7",
            "From,To,Traffic,Return traffic\nA,B,5,2\nC,B,1,7",
            "From,To,Tx (Mb/s),Rx (Mb/s)\nA,B,5,2\nC,B,1,7",
            "Node A,Node B,AtoB,BtoA\nB,C,7,1\nB,A,2,5",
            "From,To,In,Out\nA,B,2,5\nC,B,7,1",
            "From,To,Traffic (Gb/s),\n,,Forward,Backward\nA,B,5,2\nC,B,1,7",
            ",,Traffic (Gb/s),\nFrom,To,Forward,Reverse\nA,B,5,2\nC,B,1,7",
            "A end,Z end,Direction,Gb/s\nA,B,A->Z,5\nA,B,Z->A,2\nC,B,A->Z,1\nC,B,Z->A,7",
        ],
    );
    assert_all_read_as(
        "A>B 5, B>A 5, B>C 7",
        &[
            "From,To,Gb/s,Direction\nA,B,5,bidirectional\nB,C,7,unidirectional",
            "From,To,Gb/s,Bidirectional\nA,B,5,yes\nB,C,7,no",
            "Pair,Gb/s\nA<->B,5\nB->C,7",
        ],
    );
}

#[test]
fn the_ends_are_found_however_they_are_written() {
    assert_all_read_as(
        "Gap>Pau 2, Gap>St-Malo 5, Pau>Gap 7, Pau>St-Malo 1",
        &[
            "Pair,Gbps\nGap-St-Malo,5\nGap-Pau,2\nPau-Gap,7\nPau-St-Malo,1",
            "Ref,Relation,Mb/s\nr1,Gap → St-Malo,5\nr2,Gap → Pau,2\nr3,Pau → Gap,7\nr4,Pau → St-Malo,1\nTotal,,15",
            "Gap - St-Malo;5\nGap - Pau;2\nPau - Gap;7\nPau - St-Malo;1",
            "od,value\n\"('Gap', 'St-Malo')\",5\n\"('Gap', 'Pau')\",2\n\"('Pau', 'Gap')\",7\n\"('Pau', 'St-Malo')\",1",
            "source,target,gbps\nGap,St-Malo,5\n,Pau,2\nPau,Gap,7\n,St-Malo,1",
            "source,target,gbps\nGap,St-Malo,5\n,Pau,2\nGap Total,,7\nPau,Gap,7\n,St-Malo,1\nPau Total,,8\nGrand Total,,15",
            "source,target,gbps\nGap,,\n,St-Malo,5\n,Pau,2\nPau,,\n,Gap,7\n,St-Malo,1",
            "0,1,2\nGap,St-Malo,5\nGap,Pau,2\nPau,Gap,7\nPau,St-Malo,1",
            ",0,1,2\n0,Gap,St-Malo,5\n1,Gap,Pau,2\n2,Pau,Gap,7\n3,Pau,St-Malo,1",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",Gap,St-Malo,5\n\"2\",Gap,Pau,2\n\"4\",Pau,Gap,7\n\"9\",Pau,St-Malo,1",
            "\"from\" \"to\" \"value\"\n\"1\" Gap St-Malo 5\n\"2\" Gap Pau 2\n\"3\" Pau Gap 7\n\"4\" Pau St-Malo 1",
            ",Unnamed: 0,src,dst,x\n0,3,Gap,St-Malo,5\n1,4,Gap,Pau,2\n2,7,Pau,Gap,7\n3,9,Pau,St-Malo,1",
            "A end,,Z end,,Traffic\nPort,Site,Port,Site,Gb/s\n1/1,Gap,2/1,St-Malo,5\n1/2,Gap,2/1,Pau,2\n1/1,Pau,2/2,Gap,7\n1/2,Pau,2/2,St-Malo,1",
            "From,To,Traffic\n,,(Gb/s)\nGap,St-Malo,5\nGap,Pau,2\nPau,Gap,7\nPau,St-Malo,1",
            "Destination airport,Origin airport,Seats\nSt-Malo,Gap,5\nPau,Gap,2\nGap,Pau,7\nSt-Malo,Pau,1",
            "From,To,Gb/s,,Growth,1.2\nGap,St-Malo,5,,Horizon,five years\nGap,Pau,2\nPau,Gap,7\nPau,St-Malo,1",
        ],
    );
    assert_all_read_as(
        "0>1 5, 0>2 2, 1>0 7, 2>1 1",
        &[
            ",0,1,2\n0,0,1,5\n1,0,2,2\n2,1,0,7\n3,2,1,1",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,5\n\"2\",0,2,2\n\"3\",1,0,7\n\"4\",2,1,1",
            "0,1,2\n0,1,5\n0,2,2\n1,0,7\n2,1,1",
            "index,0,1,2\n0,0,1,5\n1,0,2,2\n2,1,0,7\n3,2,1,1",
            "3 4\n0 1 5\n0 2 2\n1 0 7\n2 1 1",
            "4\n0 1 5\n0 2 2\n1 0 7\n2 1 1",
            "pair,demand\n0-1,5\n0-2,2\n1-0,7\n2-1,1",
            "[(0, 1, 5), (0, 2, 2), (1, 0, 7), (2, 1, 1)]",
        ],
    );
    assert_eq!(
        refusal("from,to,value\nA,B,5\n,C,2", "the source is empty").option,
        Some(ImportOption::FillDown)
    );
}

#[test]
fn references_name_the_demands_and_directions_are_those_in_service() {
    let names = |file: &str| {
        read(file)
            .document
            .demands
            .into_iter()
            .map(|demand| demand.name.unwrap_or_default())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        names("Service ID,A end,Z end,Gb/s\nS-7,A,B,1\nS-9,B,C,2"),
        "S-7 S-9"
    );
    assert_eq!(
        names("From,To,Gb/s,Customer,Circuit ref\nA,B,1,x,4711\nB,C,2,y,815"),
        "4711 815"
    );
    assert_eq!(
        names("Order no,From,To,Gb/s\n1001,A,B,1\n1007,B,C,2"),
        "1001 1007"
    );
    assert_eq!(names("id,from,to,value\n1,A,B,1\n2,B,C,2"), " ");
    for file in [
        "\u{feff}from,to,value,route\nA,B,1,backward\nB,C,2,\nC,A,3,forward",
        "From,To,Gb/s,Direction\nA,B,1,CCW\nB,C,2,-\nC,A,3,CW",
        "From,To,Current path,Gb/s\nA,B,West,1\nB,C,,2\nC,A,East,3",
    ] {
        let routes: Vec<_> = read(file)
            .document
            .demands
            .iter()
            .map(|demand| (demand.route, demand.pin))
            .collect();
        assert_eq!(
            routes,
            [
                (Some(Route::Backward), None),
                (None, None),
                (Some(Route::Forward), None)
            ],
            "{file}"
        );
    }
    refusal(
        "from,to,value,route\nA,B,1,forward\nB,C,1,forward\nC,A,1,up",
        r#"line 4, column 4: "up" is not a direction"#,
    );
}

#[test]
fn the_cells_show_what_became_of_each_row_and_column() {
    let imported = read("Plan\nFrom,To,Owner,Gb/s,Status\nA,B,x,5,live\nB,C,y,2,ceased\nTotal,,,7");
    assert!(assumes(
        &imported,
        r#"ignored columns 3 "Owner", 5 "Status""#
    ));
    assert!(assumes(
        &imported,
        "out of service are read like the others: line 4"
    ));
    let cells = imported.choices.cells.unwrap();
    assert_eq!(cells.layout, Some(Layout::List));
    assert_eq!(
        cells.roles,
        [
            Role::From,
            Role::To,
            Role::Ignore,
            Role::Value,
            Role::Ignore
        ]
    );
    let rows: Vec<RowRole> = cells.rows.iter().map(|row| row.role).collect();
    assert_eq!(
        rows,
        [
            RowRole::Skipped,
            RowRole::Header,
            RowRole::Data,
            RowRole::Data,
            RowRole::Skipped
        ]
    );

    let long = format!("from,to,value\n{0}A,B,five\n{0}", "A,B,1\n".repeat(500));
    let cells = refusal(long, "not a number").choices.cells.unwrap();
    assert_eq!((cells.fault_row, cells.fault_column), (Some(502), Some(2)));
    assert!(cells.rows.len() < 100 && cells.rows.iter().any(|row| row.number == 502));
}
