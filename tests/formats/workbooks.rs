//! xlsx workbooks.

use std::io::{Cursor, Read, Write};

use ringroute::formats::import::{self, ImportOption};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::{assumes, capacities, demands, fixture, options, read, read_with, refusal, triangle};

/// The sample workbook, with the XML of its sheet of traffic changed.
pub fn edited(edit: impl Fn(String) -> String) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(fixture("workbook.xlsx"))).unwrap();
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let (mut part, mut text) = (archive.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        let name = String::from_utf8_lossy(part.name_raw());
        out.start_file(
            &*name,
            SimpleFileOptions::default().compression_level(Some(1)),
        )
        .unwrap();
        out.write_all(
            if name.ends_with("sheet2.xml") {
                edit(text)
            } else {
                text
            }
            .as_bytes(),
        )
        .unwrap();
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
    assert_eq!(
        imported.document.nodes.unwrap(),
        ["Besançon", "Nîmes", "Le Mans", "Orléans"]
    );
}

#[test]
fn a_sheet_can_be_chosen_and_its_numbers_are_never_ambiguous() {
    let night = read_with(fixture("workbook.xlsx"), r#"{"sheet": "night"}"#);
    assert_eq!(demands(&night), "Besançon>Nîmes 1.234, Le Mans>Orléans 2");
}

#[test]
fn a_formula_counts_by_its_saved_result() {
    let with_cell = |cell: &str| edited(|sheet| sheet.replace(r#" t="n"><v>40</v>"#, cell));
    assert_eq!(
        read(with_cell("><f>2*20.5</f><v>41</v>")).summary.total,
        3616.75
    );
    refusal(
        with_cell("><f>2*20.5</f><v></v>"),
        r#"sheet "Peak", row 5, column 5: "a formula with no saved result""#,
    );
    refusal(with_cell(r#" t="e"><v>#REF!</v>"#), "#REF!");
}

#[test]
fn other_archives_and_binaries_are_refused_with_advice() {
    refusal(&fixture("workbook.xlsx")[..900], "damaged or cut short");
    refusal(
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
        "save it as plain xlsx or CSV",
    );
    refusal(
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01\x02\x03\x04\x05\x06\x07\x08\x09\x01\x02\x03\x04\x05\x06\x07",
        "neither text nor",
    );
    refusal(" \n", "empty");
}

/// A workbook of these sheets, each written as CSV without quotes. A line that
/// begins with `~` is hidden, and one that begins with `!` is struck through.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, xml: String| {
        out.start_file(
            name,
            SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
        )
        .unwrap();
        out.write_all(xml.as_bytes()).unwrap();
    };
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(number) => format!("<c><v>{number}</v></c>"),
        Err(_) => format!(
            "<c t='inlineStr'><is><t>{}</t></is></c>",
            text.replace('<', "&lt;")
        ),
    };
    let row = |line: &str| {
        let cells: String = line
            .trim_start_matches(['~', '!'])
            .split(',')
            .map(cell)
            .collect();
        let cells = if line.starts_with('!') {
            cells.replace("<c", "<c s='1'")
        } else {
            cells
        };
        format!("<row hidden='{}'>{cells}</row>", line.starts_with('~'))
    };
    let (mut list, mut relations) = (String::new(), String::new());
    for (index, (name, text)) in sheets.iter().enumerate() {
        let rows: String = text.lines().map(row).collect();
        add(
            &format!("xl/{index}.xml"),
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        );
        list += &format!("<sheet name='{name}' id='r{index}'/>");
        relations += &format!("<Relationship Id='r{index}' Target='{index}.xml'/>");
    }
    let fonts = "<fonts><font/><font><strike/></font></fonts>";
    add(
        "xl/styles.xml",
        format!("<styleSheet>{fonts}<cellXfs><xf/><xf fontId='1'/></cellXfs></styleSheet>"),
    );
    add(
        "xl/workbook.xml",
        format!("<workbook><sheets>{list}</sheets></workbook>"),
    );
    add(
        "xl/_rels/workbook.xml.rels",
        format!("<Relationships>{relations}</Relationships>"),
    );
    out.finish().unwrap().into_inner()
}

#[test]
fn workbooks_of_other_programs_give_their_rings() {
    for (name, nodes, pairs, total) in [
        ("old-excel.xls", 4, 9, 226.0),
        ("open-document.ods", 4, 9, 204.0),
        ("inline-v.xlsx", 4, 9, 112.0),
        ("dimension-row-zero.xlsx", 4, 11, 195.0),
        ("padded-site-codes.xlsx", 4, 7, 129.0),
        ("unit-in-format.xlsx", 4, 9, 82700.0),
        ("two-header-rows.xlsx", 4, 8, 160.0),
        ("source-named-once.xlsx", 4, 11, 168.0),
        ("distance-sheet-first.xlsx", 4, 12, 204.0),
        ("links-weight.xlsx", 4, 11, 306.0),
        ("optical-links-sheet.xlsx", 4, 7, 189.0),
    ] {
        let summary = read(fixture(&format!("workbooks/{name}"))).summary;
        assert_eq!(
            (summary.nodes, summary.pairs, summary.total),
            (nodes, pairs, total),
            "{name}"
        );
    }
    refusal(
        fixture("workbooks/uncalculated-formula.xlsx"),
        "a formula with no saved result",
    );
}

#[test]
fn hidden_rows_are_read_and_named_or_left_out() {
    let file = workbook(&[("Plan", "from,to,value\nA,B,5\n~B,C,2\nC,A,1")]);
    assert_eq!(demands(&read(&file)), "A>B 5, B>C 2, C>A 1");
    assert!(assumes(
        &read(&file),
        r#"hidden rows are read like the others: sheet "Plan", row 3"#
    ));
    assert_eq!(
        demands(&read_with(&file, r#"{"skip_hidden": true}"#)),
        "A>B 5, C>A 1"
    );
}

#[test]
fn only_a_capacity_is_taken_for_a_capacity() {
    let with_links = |header: &str, cells: &str, json: &str| {
        let links = format!("From,To,{header}\nA,B,{cells}\nB,C,{cells}\nC,A,{cells}");
        let file = workbook(&[("Traffic", "From,To,Gb/s\nA,C,1"), ("Links", &links)]);
        import::read(&file, &options(json))
            .map(|imported| imported.document.network().unwrap().ring().capacity().all()[0])
    };
    for (header, cells, capacity) in [
        ("weight,bw", "10,400", 400.0),
        ("Metric,Capacity (Mb/s),Used capacity", "10,2500,900", 2.5),
        ("Length (km),Line rate,Wavelengths", "70,100G,4", 400.0),
        ("Type,Fibres", "STM-64,48", 64.0),
        ("Span loss (dB)", "12", 1.0),
        ("Weight", "12", 1.0),
        ("Fibre pairs", "12", 1.0),
    ] {
        assert_eq!(with_links(header, cells, "{}"), Ok(capacity), "{header}");
    }
    let (header, cells) = ("Capacity 2030,Capacity 2031", "10,40");
    assert_eq!(
        with_links(header, cells, "{}").unwrap_err().option,
        Some(ImportOption::CapacityColumn)
    );
    assert_eq!(
        with_links(header, cells, r#"{"capacity_column": "4"}"#),
        Ok(40.0)
    );
    assert_eq!(
        with_links(header, cells, r#"{"capacity_column": "none"}"#),
        Ok(1.0)
    );
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        out.start_file(*name, SimpleFileOptions::default()).unwrap();
        out.write_all(xml.as_bytes()).unwrap();
    }
    out.finish().unwrap().into_inner()
}

/// One demand from A to B, whose figure has this number format. `columns` is
/// the sheet's `cols`.
fn formatted(header: &str, figure: f64, format: &str, columns: &str) -> Vec<u8> {
    let text = |text: &str| format!("<c t='inlineStr'><is><t>{text}</t></is></c>");
    let [from, to, header, a, b] = ["From", "To", header, "A", "B"].map(text);
    let rows =
        format!("<row>{from}{to}{header}</row><row>{a}{b}<c s='1'><v>{figure}</v></c></row>");
    let styles = format!(
        "<s><numFmt numFmtId='164' formatCode='{format}'/><cellXfs><xf/><xf numFmtId='164'/></cellXfs></s>"
    );
    zipped(&[
        (
            "xl/1.xml",
            &format!("<worksheet>{columns}{rows}</worksheet>"),
        ),
        ("xl/styles.xml", &styles),
        ("xl/workbook.xml", "<sheet name='Plan' id='r'/>"),
        (
            "xl/workbook.xml.rels",
            "<Relationship Id='r' Target='1.xml'/>",
        ),
    ])
}

#[test]
fn a_figure_is_what_its_format_shows() {
    for (header, figure, format, value, unit) in [
        ("Traffic (Gb/s)", 4200.0, "#,##0.0,", 4.2, "Gb/s"),
        ("Traffic", 4200.0, r#"0.0, "Gb/s""#, 4.2, "Gb/s"),
        ("Traffic (Mb/s)", 4200.0, r#"0.0,"k""#, 4200.0, "Mb/s"),
        ("Rate", 2.0, r#""ODU"0"#, 10.0, "Gb/s"),
        ("Rate", 4.0, r#""STM-"0"#, 0.62208, "Gb/s"),
        ("Traffic (Gb/s)", 4.0, r#""about "0"#, 4.0, "Gb/s"),
    ] {
        let imported = read(formatted(header, figure, format, ""));
        assert_eq!(imported.summary.total, value, "{format}");
        assert_eq!(imported.document.unit.as_deref(), Some(unit), "{format}");
        assert_eq!(
            assumes(&imported, "as they are shown"),
            value == 4.2,
            "{format}"
        );
    }
}

#[test]
fn a_hidden_column_is_read_and_named() {
    let imported = read(formatted(
        "Traffic",
        5.0,
        "0",
        "<col min='3' max='3' hidden='1'/>",
    ));
    assert_eq!(demands(&imported), "A>B 5");
    assert!(assumes(
        &imported,
        r#"hidden columns are read like the others: column 3 "Traffic""#
    ));
}

#[test]
fn an_open_document_cell_has_its_columns_format_and_not_the_words_of_a_drawing() {
    let cell = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
    let [from, to, header, a] = ["From", "To", "Gb/s", "A"].map(cell);
    let content = format!(
        "<d><style name='c' data-style-name='n'/><table name='Plan'>\
         <table-column number-columns-repeated='2'/>\
         <table-column default-cell-style-name='c' visibility='collapse'/>\
         <table-row>{from}{to}{header}</table-row><table-row>{a}\
         <table-cell><p>B</p><frame><text-box><p>moves soon</p></text-box></frame></table-cell>\
         <table-cell value='40'><p>0.0</p></table-cell></table-row></table></d>"
    );
    let styles = "<number-style name='n'><number display-factor='1000'/></number-style>";
    let imported = read(zipped(&[("content.xml", &content), ("styles.xml", styles)]));
    assert_eq!(demands(&imported), "A>B 0.04");
    assert!(assumes(&imported, "hidden columns are read"));
}

#[test]
fn any_sheet_can_be_the_links() {
    let [old, new] = ["10", "40"].map(|capacity| triangle("Gb/s", capacity));
    let file = workbook(&[
        ("Traffic", "From,To,Gb/s\nA,C,1\nB,A,0"),
        ("Links", &old),
        ("Blatt3", &new),
    ]);
    assert_eq!(read(&file).choices.link_sheets, ["Links", "Blatt3"]);
    for (sheet, capacity) in [("Links", 10.0), ("blatt3", 40.0), ("none", 1.0)] {
        let imported = read_with(&file, &format!(r#"{{"links_sheet": "{sheet}"}}"#));
        assert_eq!(capacities(&imported), [capacity; 6], "{sheet}");
        assert_eq!(demands(&imported), "A>C 1, B>A 0");
    }
}
