//! Advice must work, and one bad cell is no dead end.

use ringroute::formats::import::{self, ImportError, ImportOption, ImportOptions};
use serde_json::{Value, json};

use crate::{assumes, capacities, demands, options, read_with, refusal, triangle, with_links};

/// The sources of the readers' tests. Every table that is written in one is a
/// fixture here.
const SOURCES: [&str; 7] = [
    include_str!("advice.rs"),
    include_str!("circuits.rs"),
    include_str!("columns.rs"),
    include_str!("evidence.rs"),
    include_str!("lists.rs"),
    include_str!("matrices.rs"),
    include_str!("series.rs"),
];

fn tables() -> impl Iterator<Item = String> {
    let texts = SOURCES
        .iter()
        .flat_map(|it| it.lines())
        .flat_map(|line| line.split('"'));
    texts
        .filter(|it| it.contains("\\n"))
        .map(|it| it.replace("\\n", "\n"))
}

/// The table, and the same with one of its cells emptied or spoilt.
fn spoilt(table: &str) -> Vec<String> {
    let mut all = vec![table.to_owned()];
    for (comma, _) in table.match_indices(',').skip(3).step_by(9) {
        let end = table[comma + 1..]
            .find([',', '\n'])
            .map_or(table.len(), |at| comma + 1 + at);
        all.extend(
            ["", "1.234", "4E1"].map(|cell| [&table[..=comma], cell, &table[end..]].concat()),
        );
    }
    all
}

/// Every value that a user might give the option which the error names, as
/// options to add.
fn answers(error: &ImportError) -> Vec<Value> {
    let each = |key: &str, values: Value| {
        values
            .as_array()
            .unwrap()
            .iter()
            .map(|it| json!({key: it}))
            .collect()
    };
    let choice = |column: usize, role| json!({"column": column.to_string(), "role": role});
    let width = error.choices.cells.as_ref().map_or(0, |it| it.roles.len());
    match error.option.unwrap() {
        ImportOption::Layout => each("layout", json!(error.choices.layouts)),
        ImportOption::Sheet => each("sheet", json!(error.choices.sheets)),
        ImportOption::Decimal => each("decimal", json!(["point", "comma"])),
        ImportOption::Unit => each("unit", json!(["Gb/s", "E1"])),
        ImportOption::HeaderRows => each("header_rows", json!([0, 1, 2])),
        ImportOption::FillDown => each("fill_down", json!([true])),
        ImportOption::KeepBundles => each("keep_bundles", json!([true])),
        ImportOption::CapacityColumn => each("capacity_column", json!(["none"])),
        ImportOption::Order => each("order", json!(["file"])),
        ImportOption::LeaveOut => each(
            "leave_out",
            json!([[error.choices.faulty.as_ref().unwrap().row]]),
        ),
        ImportOption::Roles | ImportOption::Columns => {
            let mut all = Vec::new();
            for at in 1..=width {
                all.extend(
                    ["value", "ignore", "count", "period", "route", "from"]
                        .map(|role| json!([choice(at, role)])),
                );
                all.push(json!([choice(at, "from"), choice(at % width + 1, "to")]));
            }
            let roles = error.choices.cells.iter().flat_map(|it| &it.roles);
            let others = (1..).zip(roles).filter(|(_, role)| {
                !["from", "to", "pair"].contains(&json!(role).as_str().unwrap())
            });
            all.push(others.map(|(at, _)| choice(at, "ignore")).collect());
            each("roles", all.into())
        }
        other => panic!("{other:?} is offered, which this test does not know"),
    }
}

/// Whether a user who follows the advice, and that of the next two questions,
/// gets a ring.
fn leads_to_ring(file: &str, given: &Value, questions: usize) -> bool {
    let options: ImportOptions = serde_json::from_value(given.clone()).unwrap();
    let Err(error) = import::read(file.as_bytes(), &options) else {
        return true;
    };
    let follow = |answer: &Value| {
        let mut next = given.clone();
        for (key, value) in answer.as_object().unwrap() {
            match next[key].as_array_mut() {
                Some(list) => list.extend(value.as_array().unwrap().clone()),
                None => next[key] = value.clone(),
            }
        }
        leads_to_ring(file, &next, questions - 1)
    };
    questions > 0 && error.option.is_some() && answers(&error).iter().any(follow)
}

#[test]
fn whatever_is_advised_for_a_refused_table_leads_to_a_ring() {
    let is_advised = |file: &String| {
        import::read(file.as_bytes(), &options("{}")).is_err_and(|it| it.option.is_some())
    };
    let advised: Vec<String> = tables()
        .flat_map(|it| spoilt(&it))
        .filter(is_advised)
        .collect();
    assert!(
        advised.len() > 150,
        "only {} are asked about",
        advised.len()
    );
    for file in advised {
        assert!(leads_to_ring(&file, &json!({}), 3), "{file}");
    }
}

#[test]
fn an_option_that_would_fail_again_is_not_named() {
    let uneven = refusal("0,1,2,3,4\n1,0,1,1,1\n2,2,0,2,2", "must be square");
    assert!(!uneven.choices.layouts.contains(&import::Layout::BareMatrix));
    assert_eq!(
        refusal("from,to,value\nA,A,5\nB,B,2", "no traffic").option,
        None
    );
    refusal(
        "from;to;value\nA;B;1.234\nB;C;five",
        r#""five" is not a number"#,
    );

    // A file of links rules out another order.
    let path = with_links("A,C,5", "A,B,1\nB,C,1").unwrap_err();
    assert_eq!(path.option, None);
    let ring = with_links("A,C,5", &triangle("Capacity", "9")).unwrap();
    assert!(
        ring.assumptions
            .iter()
            .all(|it| it.option != Some(ImportOption::Order))
    );
}

#[test]
fn filling_down_invents_no_target() {
    let file = "from,to,value\nA,B,5\nC,,2\nB,C,1";
    assert_eq!(
        refusal(file, "the target is empty").option,
        Some(ImportOption::LeaveOut)
    );
    assert!(import::read(file.as_bytes(), &options(r#"{"fill_down": true}"#)).is_err());

    let unsorted = "from,to,value\nA,B,5\nB,C,1\nA,C,3\n,B,2";
    assert_eq!(
        refusal(unsorted, "the source is empty").option,
        Some(ImportOption::LeaveOut)
    );
}

#[test]
fn a_faulty_cell_can_be_corrected_or_its_row_left_out() {
    let text = "from,to,value\nA,B,5\nB,C,five\nC,A,1";
    for file in [text.into(), crate::workbooks::workbook(&[("Plan", text)])] {
        let faulty = refusal(&file, "five").choices.faulty.unwrap();
        let cell = faulty.cell.unwrap();
        assert_eq!(cell.text, "five");

        let corrected = json!({"correct": [{"place": cell.place, "text": "7"}]});
        let corrected = read_with(&file, &corrected.to_string());
        assert_eq!(demands(&corrected), "A>B 5, B>C 7, C>A 1");
        assert!(assumes(&corrected, r#"is read as "7", in place of "five""#));

        let without = read_with(&file, &json!({"leave_out": [faulty.row]}).to_string());
        assert_eq!(demands(&without), "A>B 5, C>A 1");
    }
    let nowhere = import::read(text.as_bytes(), &options(r#"{"leave_out": ["row 3"]}"#));
    assert!(
        nowhere
            .unwrap_err()
            .cause
            .contains("no place such as line 4")
    );
    let no_table = import::read(
        &crate::fixture("ring-v1.json"),
        &options(r#"{"leave_out": ["line 3"]}"#),
    );
    assert!(
        no_table
            .unwrap_err()
            .cause
            .contains("only the cells of a table")
    );
}

#[test]
fn a_cell_of_the_links_can_be_corrected_too() {
    let links = "from,to,capacity\nA,B,9\nB,C,lots\nC,A,9";
    let cell = with_links("A,C,5", links)
        .unwrap_err()
        .choices
        .faulty
        .unwrap()
        .cell
        .unwrap();
    let options = options(&json!({"correct": [{"place": cell.place, "text": "9"}]}).to_string());
    let imported = import::read_with_links(b"A,C,5", Some(links.as_bytes()), &options);
    assert_eq!(capacities(&imported.unwrap()), [9.0; 6]);
}
