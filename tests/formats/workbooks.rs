//! xlsx workbooks.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::{assumes, demands, fixture, read, read_with, refusal};

/// The sample workbook, with the XML of its sheet of traffic changed.
pub fn edited(edit: impl Fn(String) -> String) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(fixture("workbook.xlsx"))).unwrap();
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut part, mut text) = (archive.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let name = String::from_utf8_lossy(part.name_raw());
        out.start_file(&*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        out.write_all(if name.ends_with("sheet2.xml") { edit(text) } else { text }.as_bytes()).unwrap();
    }
    out.finish().unwrap().into_inner()
}

#[test]
fn the_traffic_and_the_links_are_found_among_the_sheets() {
    let imported = read(fixture("workbook.xlsx"));
    assert_eq!(demands(&imported), demands(&read(fixture("list.csv"))));
    assert_eq!(imported.choices.sheets, ["Peak", "Night"]);
    assert!(assumes(&imported, r#"ignored: "Night""#));
    assert_eq!(imported.document.unit.as_deref(), Some("Mb/s"));
    assert_eq!(imported.document.nodes.unwrap(), ["Besançon", "Nîmes", "Le Mans", "Orléans"]);
}

#[test]
fn a_sheet_can_be_chosen_and_its_numbers_are_never_ambiguous() {
    let night = read_with(fixture("workbook.xlsx"), r#"{"sheet": "night"}"#);
    assert_eq!(demands(&night), "Besançon>Nîmes 1.234, Le Mans>Orléans 2");
}

#[test]
fn a_formula_counts_by_its_saved_result() {
    let with_cell = |cell: &str| edited(|sheet| sheet.replace(r#" t="n"><v>40</v>"#, cell));
    assert_eq!(read(with_cell("><f>2*20.5</f><v>41</v>")).summary.total, 3616.75);
    refusal(
        with_cell("><f>2*20.5</f><v></v>"),
        r#"sheet "Peak", row 5, column 5: "a formula with no saved result""#,
    );
    refusal(with_cell(r#" t="e"><v>#REF!</v>"#), "#REF!");
}

#[test]
fn other_archives_and_binaries_are_refused_with_advice() {
    refusal(&fixture("workbook.xlsx")[..900], "damaged or cut short");
    refusal(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "save it as plain xlsx or CSV");
    refusal(
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01\x02\x03\x04\x05\x06\x07\x08\x09\x01\x02\x03\x04\x05\x06\x07",
        "neither text nor",
    );
    refusal(" \n", "empty");
}
