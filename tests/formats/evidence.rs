//! Traffic needs evidence, and nothing that may be traffic is passed over.

use ringroute::formats::import::ImportOption;

use crate::{
    assert_all_ask, assert_all_read_as, assumes, demands, read, read_with, refusal, roles,
    with_links,
};

fn list(header: &str) -> String {
    format!("{header}\nA,B,21\nB,C,45355")
}

#[test]
fn the_only_column_of_figures_is_traffic_if_its_header_says_so_or_says_nothing() {
    for header in [
        "From,To,Traffic",
        "From,To,Mbps",
        "From,To,Peak",
        "From,To,2031",
        "From,To,",
        "From,To,x",
        "From,To,V3",
        "Honnan,Hová,Forgalom",
    ] {
        assert_eq!(
            demands(&read(list(header))),
            "A>B 21, B>C 45355",
            "{header}"
        );
    }
}

#[test]
fn a_channel_a_vlan_a_date_or_an_unknown_word_is_a_question() {
    for heading in [
        "Channel",
        "Wavelength (nm)",
        "SVLAN",
        "In service since",
        "Ticket",
        "Timeslot",
        "Circuit",
    ] {
        let file = list(&format!("From,To,{heading}"));
        assert!(refusal(&file, heading).option.is_some(), "{heading}");
        assert_eq!(
            demands(&read_with(&file, &roles("3=ignore"))),
            "A>B 1, B>C 1"
        );
        assert_eq!(read_with(&file, &roles("3=value")).summary.total, 45376.0);
    }
    assert_all_ask(
        ImportOption::Roles,
        &["Honnan,Hová,Átadás\nA,B,20240304\nB,C,20250101"],
    );
}

#[test]
fn a_table_that_looks_like_links_is_a_question() {
    for file in [
        "from,to,capacity\nX,Y,100\nY,Z,200\nZ,X,400",
        "Span,A,B,Gb/s\n1,X,Y,100\n2,Z,X,200\n3,Y,Z,400",
        "Links\nfrom,to,bandwidth\nX,Y,100\nY,Z,200\nZ,W,400",
    ] {
        refusal(file, "looks like a table of links");
        let column = if file.starts_with("Span") {
            "4=value"
        } else {
            "3=value"
        };
        assert_eq!(read_with(file, &roles(column)).summary.total, 700.0);
    }
    let circuits = "Circuit,from,to,capacity\nc1,X,Y,100\nc2,Y,Z,200\nc3,Z,X,400";
    assert_eq!(read(circuits).summary.total, 700.0);
}

#[test]
fn an_error_or_an_unknown_rate_is_refused_by_its_cell() {
    for (file, words) in [
        ("Mb/s,From,To\n4,A,B\n#N/A,B,C\n1,C,A", "line 3, column 1"),
        ("From,To,Traffic\nA,B,4\nB,#N/A,1", "line 3, column 2"),
        ("From,To,Traffic\nA,B,4\n#BEZUG!,C,1", "line 3, column 1"),
        (
            "From,To,Voice,Data\nA,B,3,#REF!\nB,C,4,#REF!\nC,A,6,70",
            "line 2, column 4",
        ),
        (
            "From,To,Rate,Qty\nA,B,ODUflex,2\nB,C,ODU2,3\nC,A,ODUflex,1",
            "ODUflex",
        ),
        (
            "From,To,Service,Qty\nA,B,FICON,2\nB,C,10GE,3\nC,A,ESCON,1",
            "FICON",
        ),
        (
            "From,To,Service,Qty\nA,B,Wave S,2\nB,C,Wave L,3",
            "different rates",
        ),
        (
            "From,To,Layer,Qty\nA,B,ODUflex,2\nB,C,ODUflex,3",
            "has no fixed rate",
        ),
        ("A,B,five\nB,C,2\nC,A,3", "line 1, column 3"),
    ] {
        refusal(file, words);
    }
    let aside = read("From,To,Traffic,Cost\nA,B,4,#DIV/0!\nB,C,1,7");
    assert!(aside.warnings[0].contains("line 2, column 4"));
}

#[test]
fn a_list_between_numbered_nodes_is_no_matrix_for_being_square() {
    let file = "Skąd,Dokąd,2030,2031,2032\n1,2,3,4,1\n2,1,3,5,1\n2,3,2,6,1\n3,1,4,7,1\n3,2,1,8,1";
    assert_eq!(demands(&read(file)), "1>2 4, 2>1 5, 2>3 6, 3>1 7, 3>2 8");
}

#[test]
fn inventories_and_database_clients_need_no_question() {
    assert_all_read_as(
        "N>P 10, Q>R 2.5",
        &[
            "Circuit ID,Type,Termination A,Termination Z,Commit rate (Gbps)\nc1,EPL,N,P,10\nc2,Wave,Q,R,2.5",
            "From,To,Channel rate（Gb/s）,Description\nN,P,10,<b>backup</b>\nQ,R,2.5,",
            "From,To,Traffic,Comment\nN,P,10,return\nQ,R,2.5,",
            "Id,SideA,SideZ,RateGbps\n11,N,P,10\n15,Q,R,2.5",
            "From,To,Traffic\n----,--,-------\nN,P,10\nQ,R,2.5\n\n(2 rows affected)",
        ],
    );
    assert_all_read_as(
        "N>P 2.5, P>Q 10, Q>P 10",
        &["S4,N,P,ODU1\nS5,P,Q,ODU2\nS6,Q,P,ODU2"],
    );
}

#[test]
fn a_quantity_beside_a_total_shares_it_among_circuits() {
    let circuits = "A>B 10, A>B 10, A>B 10, B>C 2.5, B>C 2.5";
    let with_rates =
        "A Site,Z Site,Service,Qty,Rate (Gbps),Total (Gbps)\nA,B,10GE,3,10,30\nB,C,2.5G,2,2.5,5";
    let without = "From,To,Qty,Total (Gb/s)\nA,B,3,30\nB,C,2,5";
    let full_width = "From,To,Qty,Total (Gb/s)\nA,B,３,30\nB,C,２,5";
    for file in [with_rates, without, full_width] {
        let imported = read(file);
        assert_eq!(demands(&imported), circuits);
        assert!(assumes(&imported, "shared equally"));

        // To name the quantity does not make it multiply the total.
        assert_eq!(demands(&read_with(file, &roles("Qty=count"))), circuits);
    }

    let thirds = "From,To,Qty,Total (Mb/s)\nA,B,3,100\nB,C,0,5";
    let bundled = read_with(thirds, r#"{"keep_bundles": true}"#);
    assert_eq!(demands(&bundled), "A>B 100, B>C 5");
}

#[test]
fn numbered_ends_win_over_the_columns_that_name_a_circuit() {
    let file =
        "CIRCUIT_ID,CIRCUIT_NM,A_ASSET_ID,Z_ASSET_ID,MBPS\nc1,Mill,104,101,7\nc2,Quay,103,102,5";
    for imported in [read(file), read_with(file, &roles("MBPS=value"))] {
        assert_eq!(demands(&imported), "103>102 5, 104>101 7");
        assert!(assumes(&imported, r#"the source is column "A_ASSET_ID""#));
    }
    refusal(
        "Circuit ID,Label,Mb/s\nc1,Mill,7\nc2,Quay,5",
        "which columns are the source and the target",
    );
}

#[test]
fn a_matrix_that_is_titled_as_distances_is_a_question() {
    let matrix = |corner: &str| format!("{corner},Gap,Pau\nGap,0,9\nPau,9,0");
    for corner in ["Distance (km)", "Distancia", "Latency", "Cost matrix"] {
        let error = refusal(matrix(corner), "may be no traffic");
        assert_eq!(error.option, Some(ImportOption::Layout));

        let insisted = read_with(matrix(corner), r#"{"layout": "matrix"}"#);
        assert_eq!(insisted.summary.total, 18.0);
    }
    for corner in ["Long distance calls", "Power utility"] {
        assert_eq!(read(matrix(corner)).summary.total, 18.0);
    }
}

#[test]
fn a_column_is_named_as_ignored_though_only_skipped_rows_fill_it() {
    let file = "From,To,Voice,Video\nA,B,4,\nB,C,,9";
    let imported = read_with(file, &roles("Voice=value"));
    assert!(assumes(&imported, r#"ignored column 4 "Video""#));
}

#[test]
fn numbered_ends_are_known_by_their_header_beside_a_length() {
    let links =
        "# Link,PortA,PortB,NodeA,NodeB,Length\n1,2,6,1,2,114\n2,4,11,2,3,120\n3,8,14,3,1,157";
    let imported = with_links("From,To,Gb/s\n1,3,5", links).unwrap();
    assert_eq!(imported.document.nodes.unwrap(), ["1", "2", "3"]);
}
