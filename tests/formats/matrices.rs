//! Traffic matrices, as people save and type them.

use ringroute::formats::import::ImportOption;

use crate::{assert_all_read_as, assumes, demands, fixture, read, read_with, refusal, roles};

#[test]
fn labelled_matrices_give_the_same_demands() {
    assert_eq!(
        demands(&read(fixture("matrix.csv"))),
        demands(&read(fixture("list.csv")))
    );
    assert_all_read_as(
        "A>B 1, A>C 2.5, B>A 3, C>B 4",
        &[
            ",A,B,C\nA,0,1,2.5\nB,3,0,0\nC,0,4,0",
            "From \\ To;A;B;C\nA;-;1;2,5\nB;3;X;\nC;;4;9\n",
            "\tA\tB\tC\nc\t\t4\t\na\t\t1\t2.5\nb\t3\t\t\n",
            "A,B,C\nA,0,1,2.5\nB,3,0,0\nC,0,4,0",
            "Traffic matrix of 2026\n   A  B  C\nA  0  1  2,5\nB  3  0  0\nC  0  4  0\n",
            "A,B,C\n0,1,2.5\n3,0,0\n0,4,0",
            "A,0,1,2.5\nB,3,0,0\nC,0,4,0",
            "Peak (Gb/s),,,,\nYear,2026,,,\n,,,,\n,A,B,C,Total\nA,0,1,2.5,3.5\nB,3,0,0,3\n,,,,\nC,0,4,0,4\nTotal,3,5,2.5,10.5\nA guess,,,,",
            ",A,B,C,All\nA,0,1,2.5,3.5\nB,3,0,0,3\nC,0,4,0,4\nAll,3,5,2.5,10.5\n",
            ",,,,\n,site,A (Gb/s),B (Gb/s),C (Gb/s),Note\n,A,0,1,2500 Mb/s,new\n,B,3,0,0,\n,C,0,4,0,old\n",
            ",to A,to B,to C\nA,0,1,2.5\nB,3,0,0\nC,0,4,0",
            ",,Destination,,\n,,A,B,C\nSource,A,0,1,2.5\n,B,3,0,0\n,C,0,4,0\n",
            "from,A,B,C\nA,0,1,2.5\nB,3,0,0\nC,0,4,0",
            "from,to,capacity\nA,B,9\nB,C,9\nC,A,9\n\n,A,B,C\nA,0,1,2.5\nB,3,0,0\nC,0,4,0",
        ],
    );
    assert_all_read_as(
        "mid>sink 2, source>mid 1",
        &[",source,mid,sink\nsource,0,1,0\nmid,0,0,2\nsink,0,0,0"],
    );
    assert_all_read_as(
        "B>A 1, C>A 2, C>B 3",
        &[",A,B,C\nA\nB,1\nC,2,3", ",A,B\nB,1,\nC,2,3\nA,,"],
    );
}

#[test]
fn numbered_and_bare_matrices_give_the_same_demands() {
    assert_all_read_as(
        "1>2 7, 1>3 2.5, 2>1 3, 3>2 4",
        &[
            "0,7,2.5\n3,0,0\n0,4,0",
            "# traffic\n0 7 2.5\n3 0 0\n0 4 0\n",
            ",7,2.5\n3,,\n,4,",
            ",1,2,3\n1,0,7,2.5\n2,3,0,0\n3,0,4,0",
            "   1  2  3\n1  0  7  2.5\n2  3  0  0\n3  0  4  0",
            "Node,1,2,3\n1,8,7,2.5\n2,3,0,0\n3,0,4,0",
            "Node,1,2,3,Total\n1,0,7,2.5,9.5\n2,3,0,0,3\n3,0,4,0,4\nTotal,3,11,2.5,16.5",
        ],
    );
    let with_totals = read("0,1,2,0,3\n3,0,0,1,4\n0,4,0,0,4\n1,0,1,0,2\n4,5,3,1,13");
    assert_eq!(
        (with_totals.summary.nodes, with_totals.summary.total),
        (4, 13.0)
    );
    assert!(
        assumes(&with_totals, "the row of totals") && assumes(&with_totals, "the column of totals")
    );
}

#[test]
fn a_shape_with_two_readings_is_a_question() {
    let square = "1,2,5\n2,3,7\n3,1,4";
    assert_eq!(
        refusal(square, "small matrix, or a list").option,
        Some(ImportOption::Layout)
    );
    assert_eq!(
        demands(&read_with(square, r#"{"layout": "list"}"#)),
        "1>2 5, 2>3 7, 3>1 4"
    );
    assert_eq!(
        read_with(square, r#"{"layout": "bare-matrix"}"#)
            .summary
            .total,
        20.0
    );

    let numbered = "0,1,2,3\n1,0,7,0\n2,0,0,0\n3,0,4,0";
    refusal(numbered, "the nodes' numbers, or traffic");
    assert_eq!(
        demands(&read_with(numbered, r#"{"layout": "matrix"}"#)),
        "1>2 7, 3>2 4"
    );

    let differing = ",X,Y\nA,1,2\nB,3,0";
    refusal(differing, r#"the row "A" has no column"#);
    assert_eq!(
        demands(&read_with(differing, r#"{"layout": "matrix"}"#)),
        "A>X 1, A>Y 2, B>X 3"
    );
    assert_eq!(
        demands(&read_with(differing, r#"{"layout": "matrix-by-position"}"#)),
        "A>B 2, B>A 3"
    );
    assert!(assumes(
        &read(differing.replace('1', "0")),
        "matched by position"
    ));
}

#[test]
fn faulty_matrices_are_refused_with_their_place() {
    refusal(
        ",A,B,C\nA,0,1,2,5\nB,3,0,0\nC,0,4,0",
        "line 2: 5 cells, where the matrix has 4",
    );
    refusal(",A,B,C\nA,0,1,2\nB,3,0\nC,0,4,0", "line 3: 3 cells");
    refusal("A B C\nA 0 1 2\nB 3 5\nC 0 4 0", "line 3: 3 cells");
    refusal(
        ",A,B,C\nA,0,1,2\nB,x,0,0\nC,0,4,0",
        r#"line 3, column 2: "x" is not a number"#,
    );
    refusal(
        ",A,B\nA,0,1\nB,3,0\nA,0,4",
        r#"line 4: a second row is labelled "A""#,
    );
    refusal("0,1,2,3,4\n1,0,1,1,1\n2,2,0,2,2", "must be square");
}

#[test]
fn what_stands_beside_a_matrix_is_no_part_of_it() {
    assert_all_read_as(
        "Gap>Pau 1, Gap>Sens 2, Pau>Gap 3, Sens>Pau 4",
        &[
            ",Gap,Pau,Sens,,,\nGap,0,1,2,,Growth,1.2\nPau,3,0,0,,Horizon,five years\nSens,0,4,0,,,",
            ",Gap,Pau,Sens\nGap,0,1,2,,checked in May\nPau,3,0,0\nSens,0,4,0",
            ",Gap,Pau,Sens,Population\nGap,0,1,2,7322\nPau,3,0,0,1902\nSens,0,4,0,8248",
            ",Gap,Pau,Sens,Total,Share %\nGap,0,1,2,3,30\nPau,3,0,0,3,30\nSens,0,4,0,4,40\nAverage,1,1.7,0.7,,",
            ",Gap,Pau,Sens\nGap,0,1,2\nPau,3,0,0\nSens,0,4,0\n\nGrowth,1.2\nDrawn by,planning",
            ",Gap,Pau,Sens,,Site,Reach\nGap,0,1,2,,Gap,9\nPau,3,0,0,,Pau,8\nSens,0,4,0,,Sens,7",
            ",Gap,Pau,Sens,,\nGap,0,1,2,,1.2\nPau,3,0,0,,\nSens,0,4,0,,",
            "Sens,Pau,Gap,\n2,1,0,Gap\n0,0,3,Pau\n0,4,0,Sens",
            "No,Site,Gap,Pau,Sens\n1,Gap,0,1,2\n2,Pau,3,0,0\n3,Sens,0,4,0",
            "Site,Region,Gap,Pau,Sens\nGap,south,0,1,2\nPau,south,3,0,0\nSens,north,0,4,0",
            ",,1,2,3\n,,Gap,Pau,Sens\n1,Gap,0,1,2\n2,Pau,3,0,0\n3,Sens,0,4,0",
            ",Gap,Pau,Sens\n,Gb/s,Gb/s,Gb/s\nGap,0,1,2\nPau,3,0,0\nSens,0,4,0",
            "Distance (km)\n,Gap,Pau,Sens\nGap,0,9,8\nPau,9,0,7\nSens,8,7,0\n\nTraffic\n,Gap,Pau,Sens\nGap,0,1,2\nPau,3,0,0\nSens,0,4,0",
            "km,Gap,Pau,Sens,,Gb/s,Gap,Pau,Sens\nGap,0,9,8,,Gap,0,1,2\nPau,9,0,7,,Pau,3,0,0\nSens,8,7,0,,Sens,0,4,0",
            "To \\ From,Gap,Pau,Sens\nGap,0,3,0\nPau,1,0,4\nSens,2,0,0",
            "target,Gap,Pau,Sens\nsource,,,\nGap,0,1,2\nPau,3,0,0\nSens,0,4,0",
            "source,Gap,Pau,Sens\nGap,,1,2\nPau,3,,\nSens,,4,",
        ],
    );
    assert_all_read_as(
        "Gap>Pau 1, Gap>Sens 2, Pau>Sens 3, Pau>Vire 5, Sens>Vire 4",
        &[",Pau,Sens,Vire\nGap,1,2,\nPau,,3,5\nSens,,,4"],
    );
}

#[test]
fn matrices_as_programs_write_them() {
    assert_all_read_as(
        "1>2 7, 1>3 2.5, 2>1 3, 3>2 4",
        &[
            "[[0, 7, 2.5], [3, 0, 0], [0, 4, 0]]",
            "D = [0 7 2.5; 3 0 0; 0 4 0];",
            "array([[0. , 7. , 2.5],\n       [3. , 0. , 0. ],\n       [0. , 4. , 0. ]])",
            "3\n0 7 2.5\n3 0 0\n0 4 0",
            "3 3\n0 7 2.5\n3 0 0\n0 4 0",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,7,2.5\n\"2\",3,0,0\n\"3\",0,4,0",
        ],
    );
    assert_all_read_as(
        "0>1 7, 0>2 2.5, 1>0 3, 2>1 4",
        &[
            "0,1,2\n0,7,2.5\n3,0,0\n0,4,0",
            ",0,1,2\n0,0,7,2.5\n1,3,0,0\n2,0,4,0",
        ],
    );
}

#[test]
fn a_line_that_may_be_no_node_is_a_question() {
    let file = ",Gap,Pau,Sens,Reach\nGap,0,1,2,9\nPau,3,0,5,8\nSens,6,4,0,7";
    assert_eq!(
        refusal(file, r#"the column "Reach" has no row"#).option,
        Some(ImportOption::Roles)
    );
    assert_eq!(read_with(file, &roles("Reach=ignore")).summary.total, 21.0);
    assert_eq!(read_with(file, &roles("Reach=value")).summary.total, 45.0);

    let pivot = "target,A,B\nA,0,1\nB,2,0";
    refusal(pivot, "sources or targets");
    assert_eq!(demands(&read_with(pivot, &roles("1=to"))), "A>B 2, B>A 1");
    refusal(
        "Site,Staff,Area\nGap,4,70\nPau,9,20\nSens,2,35",
        "may be no traffic matrix",
    );
}

#[test]
fn a_row_of_dashes_under_the_labels_is_no_node() {
    assert_all_read_as(
        "A>B 5, B>C 2",
        &[",A,B,C\n,-,-,-\nA,0,5,0\nB,0,0,2\nC,0,0,0"],
    );
}
