//! The report's workbook holds numbers as numbers, and reads back as the same
//! ring.

use std::io::Read;

use calamine::{Data, Reader, Xlsx};
use ringroute::gallery::EXAMPLES;
use serde_json::{Value, json};

use crate::{Saved, answer, assert_fails};

fn workbook(ring: &str, flags: &str) -> Saved {
    let file = Saved::new("");
    answer(
        &format!("report - --time-limit 0.2 --allow-lost --xlsx {file}{flags}"),
        ring,
    );
    file
}

fn sheet(file: &Saved, name: &str) -> Vec<Vec<Data>> {
    let mut book: Xlsx<_> = calamine::open_workbook(file.0.path()).unwrap();
    let range = book.worksheet_range(name).unwrap();
    range.rows().map(<[Data]>::to_vec).collect()
}

fn awkward_ring() -> Value {
    let nodes = [
        "12",
        " padded ",
        "Leeds",
        "LEEDS",
        "a\u{1b}_x000D_\"",
        "=1+1",
        "חיפה",
        "true",
    ];
    json!({"name": "2027", "description": "Two\nlines", "unit": "Gb/s", "nodes": nodes, "duplex": true,
        "capacity": {"forward": [10, 10, 0, 10, 10, 10, 10, 0.30000000000000004], "backward": 12},
        "base_load": 0.1, "widening_cost": {"forward": 2, "backward": 3}, "growth": 1.25,
        "cut": [[nodes[0], nodes[1]]], "modules": [{"name": " 100G", "capacity": 100, "cost": 5}],
        "demands": [
            {"from": nodes[0], "to": nodes[4], "value": 1.234, "name": "007", "pin": "forward"},
            {"from": nodes[3], "to": nodes[2], "value": 0, "route": "backward", "share": 0.25},
            {"from": nodes[5], "to": nodes[6], "value": 1e-9, "name": "Total"}]})
}

#[test]
fn it_reads_back_as_the_same_ring() {
    let examples = EXAMPLES
        .iter()
        .map(|example| ringroute::formats::export::json(&example.document()));
    let empty = json!({"nodes": ["A", "B"], "capacity": 1, "demands": []});
    for ring in examples.chain([awkward_ring().to_string(), empty.to_string()]) {
        for flags in ["", " --design"] {
            let file = workbook(&ring, flags);
            // The LP and the links table are written from the network, whichever way a file
            // gives its figures.
            let [before, after] =
                [("-", ring.as_str()), (&file.to_string(), "")].map(|(file, input)| {
                    let mut document: Value =
                        serde_json::from_str(&answer(&format!("convert {file}"), input)).unwrap();
                    let parsed = ringroute::formats::json::parse(&document.to_string()).unwrap();
                    let figures =
                        ringroute::formats::export::capacities_csv(&parsed.document).unwrap();
                    for key in ["capacity", "base_load", "widening_cost", "circuits"] {
                        document.as_object_mut().unwrap().remove(key);
                    }
                    (document, figures)
                });
            assert_eq!(before, after);
        }
    }
}

#[test]
fn its_tables_have_units_numbers_paths_and_frozen_headings() {
    let ring = json!({"nodes": ["A", "B", "C"], "capacity": 7, "unit": "Gb/s", "demands": [
        {"from": "A", "to": "B", "value": 8}, {"from": "A", "to": "B", "value": 6}]});
    let file = workbook(&ring.to_string(), " --design");

    let text = |text: &str| Data::String(text.to_owned());
    let demands = sheet(&file, "Demands");
    assert_eq!(demands[0][2], text("Traffic (Gb/s)"));
    assert_eq!(
        demands[2][2..],
        [
            Data::Float(6.0),
            text("backward"),
            Data::Float(2.0),
            text("A → C → B")
        ]
    );
    assert_eq!(
        sheet(&file, "Purchases")[1][..4],
        [
            text("A → B"),
            Data::Float(7.0),
            Data::Float(1.0),
            Data::Float(1.0)
        ]
    );
    assert_eq!(sheet(&file, "Moves")[1][1], Data::Float(6.0));
    assert_eq!(sheet(&file, "Failures")[1][1], Data::Float(2.0));

    let mut package = zip::ZipArchive::new(std::fs::File::open(file.0.path()).unwrap()).unwrap();
    for number in 1..=7 {
        let mut xml = String::new();
        let mut part = package
            .by_name(&format!("xl/worksheets/sheet{number}.xml"))
            .unwrap();
        part.read_to_string(&mut xml).unwrap();
        assert!(xml.contains(r#"state="frozen""#));
    }
}

/// Writes the sheets anew, as a spreadsheet program would, with one cell
/// changed.
fn edited(file: &Saved, place: (&str, usize, usize), text: &str) -> Saved {
    let mut book = rust_xlsxwriter::Workbook::new();
    for name in ["Demands", "Links", "Ring"] {
        let written = book.add_worksheet().set_name(name).unwrap();
        for (row, cells) in sheet(file, name).into_iter().enumerate() {
            for (column, cell) in cells.into_iter().enumerate() {
                let cell = if (name, row, column) == place {
                    Data::String(text.to_owned())
                } else {
                    cell
                };
                match cell {
                    Data::Float(figure) => written.write(row as u32, column as u16, figure),
                    other => written.write(row as u32, column as u16, other.to_string()),
                }
                .unwrap();
            }
        }
    }
    let saved = Saved::new("");
    book.save(saved.0.path()).unwrap();
    saved
}

#[test]
fn what_is_typed_into_it_counts_or_is_refused_by_its_cell() {
    let ring = json!({"nodes": ["A", "B", "C"], "capacity": 7, "unit": "Gb/s", "demands": [{"from": "A", "to": "B", "value": 8}]});
    let file = workbook(&ring.to_string(), "");
    for (place, text, read) in [
        (("Demands", 1, 2), "2500 Mb/s", "2.5"),
        (("Links", 2, 3), "40", "[7, 40, 7]"),
    ] {
        let changed = edited(&file, place, text);
        assert!(answer(&format!("convert {changed}"), "").contains(read));
    }

    for (place, text, cause) in [
        (("Demands", 1, 2), "plenty", "row 2, column 3"),
        (("Demands", 1, 1), "Z", "no node named \"Z\""),
        (("Demands", 0, 2), "Bananas", "lost its column Traffic"),
        (("Links", 2, 0), "A", "no edge of the ring"),
    ] {
        let changed = edited(&file, place, text);
        assert_fails(&format!("convert {changed}"), "", 2, cause);
    }
}
