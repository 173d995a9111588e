//! Channels: their frozen samples, and their column in tables.

use ringroute::formats::link::Mode;
use ringroute::formats::report::ChannelsReport;
use ringroute::formats::{export, json, link};
use ringroute::report::Report;
use ringroute::study::Study;
use serde_json::{Value, json, to_value};

use super::*;

#[test]
fn the_frozen_file_and_link_open_with_their_channels_and_the_senders_plan() {
    let text = fixture_text("channels-v3.json");
    let document = json::parse(&text).unwrap().document;
    let written: Value = serde_json::from_str(&export::json(&document)).unwrap();
    assert_eq!(written, serde_json::from_str::<Value>(&text).unwrap());

    let mut shared = link::decode(&fixture_text("channels-link-v3.txt")).unwrap();
    assert_eq!(
        (&shared.document, shared.view.mode),
        (&document, Some(Mode::Channels))
    );
    let planned = |view: &link::View| {
        let study = Study::new(&document, view).unwrap();
        to_value(ChannelsReport::new(&study, &study.channels().unwrap())).unwrap()
    };

    // The sender's plan has the last demand on the second of two channels that are
    // free.
    assert_eq!(
        planned(&shared.view)["channels"],
        json!([[[1, 2]], [2, 3], [3]])
    );
    for unusable in [
        "f1>2;f2, 3;f4;",
        "f1>2;f2, 3;b2;",
        "f1>2;",
        "é",
        "f1>2;f2, 3;f0;",
    ] {
        shared.view.channel_plan = Some(unusable.to_owned());
        assert_eq!(
            planned(&shared.view)["channels"][2],
            json!([1]),
            "{unusable}"
        );
    }
}

#[test]
fn the_report_has_the_plan_and_its_workbook_and_table_read_back_with_what_is_lit() {
    let mut document = json::parse(&fixture_text("channels-v3.json"))
        .unwrap()
        .document;
    document.demands[0].name = Some("<b>&".to_owned());
    let view = link::View::default();
    let study = Study::new(&document, &view).unwrap();
    let report = Report::new(&study, &study.find().unwrap()).unwrap();

    let html = report.html(None);
    assert!(html.contains(r#"data-testid="channels" data-value="3""#));
    assert!(html.contains("C21 then C22 from B") && !html.contains("<b>&"));

    let again = read(report.workbook().unwrap()).document;
    assert_eq!(
        (&again.demands, &again.wdm),
        (&document.demands, &document.wdm)
    );

    // The table calls channels what the page calls them, and so keeps the grid.
    let table = export::demands_csv(&document);
    assert!(table.contains("C21>C22"), "{table}");
    let again = read_with(table, r#"{"order": {"names": ["A", "B", "C", "D"]}}"#);
    assert!(assumes(&again, "where a lit channel changes: B"));
    assert_eq!(again.document.demands, document.demands);
    let [was, is] = [&document, &again.document].map(|it| it.wdm.as_ref().unwrap());
    assert_eq!((is.itu, &is.translators), (was.itu, &was.translators));
}

fn table(heading: &str, [one, two, three]: [&str; 3]) -> String {
    format!("From;To;Gb/s;{heading}\nA;B;100;{one}\nB;C;200;{two}\nC;A;100;{three}\n")
}

fn lit(imported: &Imported) -> Value {
    let demands = imported.document.demands.iter();
    demands
        .map(|demand| to_value(&demand.channels).unwrap())
        .collect()
}

#[test]
fn lit_channels_are_read_however_they_are_written() {
    for (heading, cells, itu) in [
        ("Channel", ["1", "10, 11", ""], None),
        ("Ch", ["Ch 01", "CH10-CH11", "new"], None),
        ("Lambda", ["λ1", "10 11", "-"], None),
        ("ITU channel", ["21", "30/31", "tbd"], Some(21)),
        ("Wavelengths", ["C21", "C30 – C31", ""], Some(21)),
        ("Frequency (THz)", ["192.1", "193, 193.1", ""], Some(21)),
        ("Frequenz", ["192,1 THz", "193,0 / 193,1", ""], Some(21)),
        (
            "Wavelength (nm)",
            ["1560.61", "1553.33 1552.52", ""],
            Some(21),
        ),
        ("Channel", ["C17", "C26, C27", ""], Some(17)),
    ] {
        let imported = read(table(heading, cells));
        assert_eq!(lit(&imported), json!([[1], [10, 11], null]), "{heading}");
        assert_eq!(demands(&imported), "A>B 100, B>C 200, C>A 100");
        assert!(assumes(&imported, "a channel is taken to carry 100 Gb/s"));
        let wdm = imported.document.wdm.unwrap();
        assert_eq!((wdm.rate, wdm.itu), (Some(100.0), itu), "{heading}");
    }
}

#[test]
fn a_count_of_channels_or_a_timeslot_is_not_a_channel() {
    for heading in ["Channels", "Number of channels"] {
        refusal(table(heading, ["1", "2", "3"]), "may multiply");
    }
    assert_eq!(read(table("Timeslot", ["1", "2", "3"])).document.wdm, None);
}

#[test]
fn a_channel_off_the_grid_is_not_rounded_onto_it() {
    let file = table("Frequency", ["192.1", "192.15", ""]);
    let imported = read(&file);
    assert_eq!(imported.document.wdm, None);
    assert!(
        imported.warnings.concat().contains("\"192.15\""),
        "{:?}",
        imported.warnings
    );

    let error = import::read(file.as_bytes(), &options(&roles("Frequency=channel"))).unwrap_err();
    assert_eq!(error.place, "line 3, column 4");
}

#[test]
fn the_circuits_of_a_quantity_share_out_their_channels() {
    let file = "From,To,Qty,Rate,Channel\nA,B,3,100G,4-5\nB,C,1,100G,\nC,A,1,100G,1\n";
    assert_eq!(lit(&read(file)), json!([[4], [5], null, null, [1]]));
}

#[test]
fn pasted_rows_bring_no_channels_and_say_so() {
    let nodes = ["A", "B", "C"].map(String::from);
    let added = import::read_demands(&table("Channel", ["C21", "", ""]), &nodes, Some("Gb/s"));
    let added = added.unwrap().unwrap();
    assert!(added.demands.iter().all(|demand| demand.channels.is_none()));
    assert!(added.remarks.concat().contains("are not lit"));
}
