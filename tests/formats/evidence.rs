//! Traffic needs evidence, and nothing that may be traffic is passed over.

use ringroute::formats::import::ImportOption;

use crate::{assert_all_ask, assert_all_read_as, demands, read, read_with, refusal, roles};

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
