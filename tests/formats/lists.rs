//! Demand lists, as people save and type them.

use ringroute::formats::import::ImportOption;

use crate::{assert_all_read_as, assumes, demands, read, read_with, refusal};

#[test]
fn layouts_and_headers_give_the_same_demands() {
    assert_all_read_as(
        "A>B 5, B>C 1200.5",
        &[
            "from,to,value\nA,B,5\nB,C,1200.5",
            "A,B,5\nB,C,1200.5\n",
            "Source,Destination,Demand\nA,\tB,\t5\nB,\tC,\t1200.5",
            "  SOURCE ; Destination ;Traffic (Gb/s)\r\n A ;B; 5\r\nb;C;1.200,5\r\n",
            "sep=;\nVon;Nach;Wert\nA;B;5\nB;C;1 200,5\n",
            "src\tdst\tbw\nA\tB\t5\nB\tC\t1,200.5\n",
            "from to value\nA B 5\nB C 1200,5\n",
            "Plan for the year 2026\n\nA   B       5\nB   C  1200.5\n",
            "| from | to | value |\n|---|---|---|\n| A | B | 5 |\n| B | C | 1200.5 |\n",
            "Traffic plan,,\nYear,2026,\n,,\nfrom,to,value\nA,B,5\n,,\nB,C,\"1,200.5\"\nTotal,,1205.5\nSource: a guess\n",
            "# exported\n# from,to,value\nA,B,5\n# A,C,9\nB,C,1200.5\n",
            "Demand,Dst node,Src node,Length (km),Volume,Note\n1,B,A,70,5,\"two\nlines\"\n2,C,B,30,1200.5,\n",
            "Circuit,A end,Z end,Mbps\nc1,A,B,5\nc2,B,C,1200.5\n",
            "sourceNode,targetNode,peak\nA,B,5e0\nB,C,+1.2005E3\n",
            "Skąd,Dokąd,Ruch\nA,B,5\nB,C,1200.5\n",
            "d1,A,B,5\nd2,B,C,1200.5\n",
            ",from,to,value\n0,A,B,5\n1,B,C,1200.5\n",
            "from, to, value\n\"A\", \"B\", 5\nfrom, to, value\nB, C, 1'200.5\nC, A, n/a\nC, C, 4\n,,1209.5\n",
            "from,to,value\nA,B,5 Mb/s\nB,C,1.2005 Gbps\n",
            "from to value\nA B 5 Mb/s\nB C 1200.5 Mb/s\nTotal 1205.5\n",
            "from,to,value,unit\nA,B,5,Mbit/s\nB,C,1200500,kbps\n",
            "from,to,capacity\nA,B,5\nB,C,1200.5\n",
            "DEMANDS\nsource,dest,traffic\nA,B,5\nB,C,1200.5\n\nTUNNELS\nsource,dest,name\nA,C,t1\n\nOWNERS\nsite,owner\nA,x\n",
        ],
    );
    assert_all_read_as(
        "Le Mans>St Malo 5, St Malo>Gap 2",
        &[
            "from     to       value\nLe Mans  St Malo  5\nSt Malo  Gap      2\n",
            "\"Le Mans\" \"St Malo\" 5\n\"St Malo\" Gap 2\n",
            "from,to,value\nLe Mans,St Malo,5\nＳｔ Ｍａｌｏ.,Gap,2\n",
            "from,to,value\nLe Mans,St Malo,5\nST\u{a0} MALO,Gap,2\n",
        ],
    );
    assert_all_read_as(
        "1>2 5, 2>3 7",
        &[
            "1,2,5\n2,3,7",
            "s t d\n1 2 5\n2 3 7",
            "id,s,t,d\n0,1,2,5\n1,2.0,3,7",
        ],
    );
}

#[test]
fn a_mark_that_may_part_thousands_is_never_guessed() {
    let file = "from;to;value\nA;B;1.234\nB;C;20\n";
    assert_eq!(
        refusal(file, r#"line 2, column 3: "1.234" is ambiguous"#).option,
        Some(ImportOption::Decimal)
    );
    refusal("from,to,value\nA,B,\"1,234\"\n", "ambiguous");
    assert_eq!(
        demands(&read_with(file, r#"{"decimal": "point"}"#)),
        "A>B 1.234, B>C 20"
    );
    assert_eq!(
        demands(&read_with(file, r#"{"decimal": "comma"}"#)),
        "A>B 1234, B>C 20"
    );
    let settled = read(file.replace("20", "0,5"));
    assert_eq!(demands(&settled), "A>B 1234, B>C 0.5");
    assert!(assumes(&settled, "parts thousands"));
}

#[test]
fn faulty_rows_are_refused_with_their_place() {
    for (rows, words) in [
        ("A,B,1,5", "line 2: 4 cells, where the table has 3"),
        (
            "A,B,5\n\nB,C,five",
            r#"line 4, column 3: "five" is not a number"#,
        ),
        ("A,B,1O", "not a number"),
        ("A,B,1.2.2026", "not a number"),
        ("A,B,50%", "not a number"),
        ("A,B,-1", "negative"),
        ("A,B,1e16", "limit of 1e15"),
        ("A,B,5\n,C,2", "line 3, column 1: the source is empty"),
        ("A,B,5\n,,2", "not the total"),
        ("A,B,500\nB,C,2M", "has no unit"),
        ("A,B,5 Gb/s\nB,C,2 TB", "does not convert"),
        ("A,\"B,5\nB,C,2\n", "line 2: a quote opens here"),
        ("", "no demands"),
    ] {
        refusal(format!("from,to,value\n{rows}"), words);
    }
    refusal("from,to,value,note\nA,B,1,5,\n", "put quotes");
    refusal("from to value\nLe Mans B 5\nB C 2\n", "put quotes");
}

#[test]
fn several_columns_of_figures_are_a_question() {
    let file = "from,to,day,night\nA,B,5,1\n";
    let error = refusal(file, "which column holds the traffic");
    assert_eq!(
        (error.option, error.choices.columns.len()),
        (Some(ImportOption::Columns), 4)
    );
    assert_eq!(
        demands(&read_with(file, r#"{"columns": ["TO", "1", "night"]}"#)),
        "B>A 1"
    );
    assert!(assumes(
        &read("from,to,peak traffic,mean traffic\nA,B,5,1\n"),
        r#"the value "peak traffic""#
    ));
}

#[test]
fn what_is_left_out_or_merged_is_said() {
    let file = "from,to,value\nA,a,3\nA,B,5\nB,C,\nTotal,,9\n";
    let imported = read(file);
    for words in [
        r#""a" is "A""#,
        "1 diagonal entry",
        "want of a value: line 4",
        "as totals: line 5",
    ] {
        assert!(assumes(&imported, words), "{words}");
    }
    assert_eq!(
        imported.warnings,
        ["line 5: the total is 9, but the rows above add up to 8"]
    );
    assert!(
        read("from,to,value\nA,B,5\nA,Total,5").warnings[0]
            .contains(r#""Total" is read as a node"#)
    );
    assert_eq!(
        demands(&read_with(file, r#"{"exact_names": true}"#)),
        "A>B 5, A>a 3"
    );
}

#[test]
fn rows_out_of_service_are_named_and_can_be_left_out() {
    let marked = [
        ("Status", "Live", "Ceased"),
        ("Status", "aktiv", "gekündigt"),
        ("Active", "TRUE", "FALSE"),
    ];
    let lists = marked
        .map(|(head, on, off)| format!("from,to,Gbps,{head}\nA,B,5,{on}\nB,C,2,{off}\nC,A,1,{on}"));
    let struck = crate::workbooks::workbook(&[("Plan", "from,to,value\nA,B,5\n!B,C,2\nC,A,1")]);
    for file in lists.map(String::into_bytes).into_iter().chain([struck]) {
        assert_eq!(demands(&read(&file)), "A>B 5, B>C 2, C>A 1");
        assert!(assumes(
            &read(&file),
            "out of service are read like the others"
        ));
        assert_eq!(
            demands(&read_with(&file, r#"{"skip_inactive": true}"#)),
            "A>B 5, C>A 1"
        );
    }
}

#[test]
fn quantities_and_ends_are_known_by_other_words() {
    crate::assert_all_read_with(
        crate::BUNDLED,
        "A>B 10, B>C 20, C>A 40",
        &[
            "From,To,Gbps per wave,Waves\nA,B,10,1\nB,C,10,2\nC,A,10,4",
            "Van;Naar;Gbps;Aantal\nA;B;10;1\nB;C;10;2\nC;A;10;4",
            "源节点,宿节点,带宽(G),数量\nA,B,10,1\nB,C,10,2\nC,A,10,4",
            "Do;Od;Ruch\nB;A;10\nC;B;20\nA;C;40",
        ],
    );
}

#[test]
fn a_coincidence_settles_nothing() {
    crate::assert_all_ask(
        ImportOption::Columns,
        &[
            "From,To,Voice,Data,Video\nA,B,1,4,5\nB,C,2,8,10\nC,A,4,16,20",
            "From,To,Sebesség,Qty\nA,B,10,1\nB,C,10,2\nC,A,10,4",
            "From,To,Gbps,Darab\nA,B,10,1\nB,C,10,2\nC,A,10,4",
        ],
    );
    let dated = "Circuit,From,To,Gbps,Year\nC1,A,B,10,2023\nC2,B,C,20,2023\nC3,A,B,10,2024\nC4,B,C,10,2024\nC5,C,A,40,2024";
    crate::assert_all_ask(ImportOption::Roles, &[dated]);
    let sheets = [
        ("Traffic (old)", "from,to,value\nA,B,1\nB,C,2"),
        ("Current", "from,to,value\nA,B,10\nB,C,20"),
    ];
    refusal(
        crate::workbooks::workbook(&sheets),
        "several tables may be the traffic",
    );
}

#[test]
fn a_scale_beside_a_unit_counts() {
    let unit = |heading: &str| {
        read(format!("from,to,{heading}\nA,B,5\nB,C,2"))
            .document
            .unit
            .unwrap()
    };
    assert_eq!(unit("Traffic in thousands of Mbps"), "Gb/s");
    assert_eq!(unit("Traffic (hundreds of Mb/s)"), "100 Mb/s");
}

#[test]
fn making_a_whole_ring_duplex_warns_of_pairs_listed_both_ways() {
    let ring = r#"{"nodes": ["A", "B", "C"], "capacity": 9,
        "demands": [{"from": "A", "to": "B", "value": 1}, {"from": "B", "to": "A", "value": 1}]}"#;
    let imported = read_with(ring, r#"{"duplex": true}"#);
    assert_eq!(imported.document.demands.len(), 2);
    assert!(imported.warnings[0].contains("two circuits each"));
}
