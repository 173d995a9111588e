//! Series of matrices, of which one is read.

use ringroute::formats::import::{self, ImportOption};

use crate::{assert_all_ask, assert_all_read_as, assumes, demands, options, read, read_with};

/// Each has the periods `1>2 1, 2>3 2, 3>1 3`, then `1>2 4, 2>3 5, 3>1 6`, then
/// `1>2 2, 2>3 2, 3>1 2`.
pub const SERIES: [&str; 14] = [
    "time,src,dst,mbps\n20:00,1,2,1\n20:00,2,3,2\n20:00,3,1,3\n20:15,1,2,4\n20:15,2,3,5\n20:15,3,1,6\n20:30,1,2,2\n20:30,2,3,2\n20:30,3,1,2",
    "From,To,Gb/s,Year\n1,2,1,2030\n1,2,4,2031\n1,2,2,2032\n2,3,2,2030\n2,3,5,2031\n2,3,2,2032\n3,1,3,2030\n3,1,6,2031\n3,1,2,2032",
    "From,To,Hour,Gb/s\n1,2,8,1\n1,2,9,4\n1,2,10,2\n2,3,8,2\n2,3,9,5\n2,3,10,2\n3,1,8,3\n3,1,9,6\n3,1,10,2",
    "Scenario,From,To,Gb/s\nlow,1,2,1\n,2,3,2\n,3,1,3\nhigh,1,2,4\n,2,3,5\n,3,1,6\nflat,1,2,2\n,2,3,2\n,3,1,2",
    "2030,1,2,1\n2030,2,3,2\n2030,3,1,3\n2031,1,2,4\n2031,2,3,5\n2031,3,1,6\n2032,1,2,2\n2032,2,3,2\n2032,3,1,2",
    "From,To,2030,2031,2032\n1,2,1,4,2\n2,3,2,5,2\n3,1,3,6,2",
    "From,To,Traffic Jan,Traffic Feb,Traffic Mar,Total\n1,2,1,4,2,7\n2,3,2,5,2,9\n3,1,3,6,2,11",
    "From,To,Traffic (Gb/s),,\n,,Y1,Y2,Y3\n1,2,1,4,2\n2,3,2,5,2\n3,1,3,6,2",
    "time,1_2,2_3,3_1\n2031-05-01 09:00,1,2,3\n2031-05-01 09:05,4,5,6\n2031-05-01 09:10,2,2,2",
    "1->2,2->3,3->1\n1,2,3\n4,5,6\n2,2,2",
    "0 1 0 0 0 2 3 0 0\n0 4 0 0 0 5 6 0 0\n0 2 0 0 0 2 2 0 0",
    "2031-05-01,0,1,0,0,0,2,3,0,0\n2031-05-02,0,4,0,0,0,5,6,0,0\n2031-05-03,0,2,0,0,0,2,2,0,0",
    ",0,1,2,3,4,5,6,7,8\n0,0,1,0,0,0,2,3,0,0\n1,0,4,0,0,0,5,6,0,0\n2,0,2,0,0,0,2,2,0,0",
    "1_2,2_3,3_1,time,Remarks\nGb/s,Gb/s,Gb/s,,\n1,2,3,09:00,quiet\n4,5,6,09:05,\n2,2,2,09:10,",
];

#[test]
fn the_peak_is_read_unless_a_period_is_chosen() {
    assert_all_read_as("1>2 4, 2>3 5, 3>1 6", &SERIES);
    for file in SERIES {
        let imported = read(file);
        assert!(
            assumes(&imported, "of 3 periods, number 2 is read"),
            "{file}"
        );
        // A number from 1 comes before a label.
        let label = Some(&*imported.choices.periods[2]).filter(|&label| label != "2");
        let by_label = format!(r#"{{"period": {:?}}}"#, label.unwrap_or("3"));
        assert_eq!(
            demands(&read_with(file, &by_label)),
            "1>2 2, 2>3 2, 3>1 2",
            "{file}"
        );
        assert_eq!(
            demands(&read_with(file, r#"{"period": "1"}"#)),
            "1>2 1, 2>3 2, 3>1 3",
            "{file}"
        );
    }
}

#[test]
fn a_label_that_is_another_periods_number_gets_a_warning() {
    let imported = read_with(SERIES[12], r#"{"period": "2"}"#);
    assert_eq!(
        imported.warnings,
        [r#"periods count from 1; the one labelled "2" is number 3"#]
    );
}

#[test]
fn matrices_may_stand_one_below_another() {
    let file =
        "Year,Site,A,B,C\n2030,A,0,1,0\n,B,0,0,2\n,C,3,0,0\n2031,A,0,4,0\n,B,0,0,5\n,C,6,0,0";
    assert_eq!(demands(&read(file)), "A>B 4, B>C 5, C>A 6");
    assert_eq!(
        demands(&read_with(file, r#"{"period": "2030"}"#)),
        "A>B 1, B>C 2, C>A 3"
    );
    let titled = "2030\n,A,B\nA,0,1\nB,2,0\n\n2031\n,A,B\nA,0,3\nB,4,0";
    assert_all_ask(ImportOption::Sheet, &[titled]);
    assert_eq!(
        demands(&read_with(titled, r#"{"sheet": "2031"}"#)),
        "A>B 3, B>A 4"
    );
}

#[test]
fn the_dates_of_services_are_no_periods() {
    assert_all_read_as(
        "A>B 1, A>B 2, B>C 3, C>A 4",
        &[
            "From,To,Gb/s,RFS date\nA,B,1,2030-01-05\nA,B,2,2030-02-01\nB,C,3,2030-01-05\nC,A,4,2030-02-01",
            "Date,From,To,Gb/s\n2030-01-05,A,B,1\n2030-02-01,A,B,2\n2030-03-05,B,C,3\n2030-04-01,C,A,4",
        ],
    );
}

#[test]
fn a_period_that_is_not_there_is_refused() {
    for (file, words) in [
        (SERIES[1], r#"the file has 3: "2030""#),
        ("A,B,1", "no series"),
    ] {
        let error = import::read(file.as_bytes(), &options(r#"{"period": "4"}"#)).unwrap_err();
        assert!(error.cause.contains(words), "{error}");
    }
}

#[test]
fn the_period_is_kept_with_the_ring_and_its_risk_is_said() {
    let imported = read(SERIES[1]);
    assert!(assumes(
        &imported,
        "may overload the ring in another period"
    ));
    let description = imported.document.description.unwrap();
    assert!(description.starts_with(r#"Of 3 periods, number 2 is read: "2031""#));
}

#[test]
fn each_peak_gives_each_demand_its_own_largest_value() {
    let files = [
        "Hour,From,To,Gb/s\n8,1,2,9\n8,2,3,1\n8,3,1,3\n9,1,2,4\n9,2,3,7\n9,3,1,3",
        "From,To,2030,2031\n1,2,9,4\n2,3,1,7\n3,1,,3",
        "time,1_2,2_3,3_1\n09:00,9,1,3\n09:05,4,7,0",
        "0 9 0 0 0 1 3 0 0\n0 4 0 0 0 7 3 0 0",
    ];
    let each_peak = r#"{"period": "each-peak"}"#;
    crate::assert_all_read_with(each_peak, "1>2 9, 2>3 7, 3>1 3", &files);

    let stacked =
        "Year,Site,A,B,C\n2030,A,0,9,0\n,B,0,0,1\n,C,3,0,0\n2031,A,0,4,0\n,B,0,0,7\n,C,3,0,0";
    let imported = read_with(stacked, each_peak);
    assert_eq!(demands(&imported), "A>B 9, B>C 7, C>A 3");
    assert!(
        imported
            .document
            .description
            .unwrap()
            .contains("its own largest value in 2 periods")
    );
}
