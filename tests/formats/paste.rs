//! Rows that are pasted on a ring which is open.

use ringroute::formats::import::{Added, ImportError, read_demands};

fn paste(text: &str, nodes: &str) -> Result<Option<Added>, ImportError> {
    let nodes: Vec<String> = nodes.split(' ').map(String::from).collect();
    read_demands(&text.replace(',', "\t"), &nodes, Some("Gb/s"))
}

fn added(text: &str, nodes: &str) -> String {
    let demands = paste(text, nodes).unwrap().expect(text).demands.into_iter();
    let short = demands.map(|it| {
        format!(
            "{}>{} {} {}",
            it.from,
            it.to,
            it.value,
            it.name.unwrap_or_default()
        )
    });
    short.collect::<Vec<_>>().join("; ")
}

#[test]
fn rows_between_the_rings_nodes_are_added_in_its_names_and_unit() {
    for text in [
        "Gap,Pau,5,S-1",
        "S-1,Gap,Pau,5",
        "GAP,pau,5000 Mb/s,S-1\n",
        "From,To,Mb/s,Name\nGap,Pau,5000,S-1",
        "Service ID,Z end,A end,Rate\nS-1,Pau,Gap,5G",
    ] {
        assert_eq!(added(text, "Gap Pau Sens"), "Gap>Pau 5 S-1", "{text}");
    }
    assert_eq!(added("Gap,Pau,1.234", "Gap Pau"), "Gap>Pau 1.234 ");
    assert_eq!(
        added("1,2,5\n2,3,7\n3,1,4", "1 2 3"),
        "1>2 5 ; 2>3 7 ; 3>1 4 "
    );
    assert_eq!(added("a,A,5", "A B a"), "a>A 5 ");

    let remarks = paste("GAP,Pau,5", "Gap Pau").unwrap().unwrap().remarks;
    assert!(remarks.iter().any(|it| it.contains(r#""GAP" is "Gap""#)));
}

#[test]
fn anything_else_is_not_for_this_ring() {
    for text in [
        "Gap,Vire,5",
        "Gap,Vire,five",
        ",Gap,Pau\nGap,0,1\nPau,2,0",
        "Gap\nPau",
        r#"{"nodes": ["Gap"]}"#,
    ] {
        assert!(paste(text, "Gap Pau").unwrap().is_none(), "{text}");
    }
}

#[test]
fn a_faulty_cell_among_such_rows_is_refused() {
    let error = paste("Gap,Pau,5\nPau,Gap,lots", "Gap Pau").unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"line 2, column 3: "lots" is not a number"#
    );
}
