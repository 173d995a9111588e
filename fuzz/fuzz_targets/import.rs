//! Any bytes as a table, another tool's file, an instance file or a workbook, and as a links table.

#![no_main]

use ringroute::formats::export;
use ringroute::formats::import::{
    ColumnChoice, ImportOptions, Layout, Role, read, read_with_links,
};

const LAYOUTS: [Layout; 5] = [
    Layout::List,
    Layout::Matrix,
    Layout::MatrixByPosition,
    Layout::BareMatrix,
    Layout::Series,
];
const ROLES: [Role; 11] = [
    Role::From,
    Role::To,
    Role::Pair,
    Role::Value,
    Role::Return,
    Role::Count,
    Role::Unit,
    Role::Period,
    Role::PeriodValue,
    Role::Flow,
    Role::Ignore,
];

/// Options drawn from the bytes, so that an input is all that a failure needs.
fn options(bytes: &[u8]) -> ImportOptions {
    let mut rng = fastrand::Rng::with_seed(bytes.iter().map(|&byte| u64::from(byte)).sum());
    let mut options = ImportOptions::default();
    options.layout = LAYOUTS.get(rng.usize(..8)).copied();
    for _ in 0..rng.u8(..3) {
        let role = ROLES[rng.usize(..ROLES.len())];
        options.roles.push(ColumnChoice {
            column: rng.u8(1..5).to_string(),
            role,
        });
    }
    options.rows = (rng.u8(..4) == 0).then(|| [rng.u32(..4), rng.u32(..9)]);
    options.header_rows = (rng.u8(..4) == 0).then(|| rng.u8(..3));
    (options.fill_down, options.skip_hidden) = (rng.bool(), rng.bool());
    options
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let plain = ImportOptions::default();
    if let Ok(imported) = read(bytes, &plain) {
        let again = read(export::json(&imported.document).as_bytes(), &plain)
            .expect("an export reads back");
        assert_eq!(again.document.demands, imported.document.demands);
    }
    read_with_links(b"A,B,1", Some(bytes), &plain).ok();
    read(bytes, &options(bytes)).ok();
});
