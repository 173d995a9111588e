//! Any bytes as a table, an SNDlib file, an instance file or a workbook, and as a links table.

#![no_main]

use ringroute::formats::export;
use ringroute::formats::import::{ImportOptions, Layout, read, read_with_links};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = ImportOptions::default();
    if let Ok(imported) = read(bytes, &options) {
        let again =
            read(export::json(&imported.document).as_bytes(), &options).expect("an export reads back");
        assert_eq!(again.document.demands, imported.document.demands);
    }
    read_with_links(b"A,B,1", Some(bytes), &options).ok();
    options.layout = Some([Layout::List, Layout::Matrix, Layout::BareMatrix][bytes.len() % 3]);
    read(bytes, &options).ok();
});
