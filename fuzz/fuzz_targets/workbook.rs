//! Whole workbooks. A zip archive is changed inside one part and packed again, since a change to its
//! packed bytes would get no further than the checksum.

#![no_main]

use std::io::{Cursor, Read, Write};

use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use ringroute::formats::import::{ImportOptions, read};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

const PART_BYTES: u64 = 1 << 16;

/// The archive with one part changed, and without the parts that no reader opens.
fn repacked(bytes: &[u8], seed: u32) -> Option<Vec<u8>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut parts = Vec::new();
    for index in 0..archive.len() {
        let (part, mut content) = (archive.by_index(index).ok()?, Vec::new());
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        part.take(PART_BYTES).read_to_end(&mut content).ok()?;
        if ["sheet", "workbook", "Strings", "styles", "content"]
            .iter()
            .any(|word| name.contains(word))
        {
            parts.push((name, content));
        }
    }
    let chosen = (seed as usize).checked_rem(parts.len())?;
    let content = &mut parts[chosen].1;
    let size = content.len();
    content.resize(size + 64, 0);
    let size = fuzzer_mutate(content, size, size + 64);
    content.truncate(size);
    let mut out = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        out.start_file(
            name,
            SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
        )
        .ok()?;
        out.write_all(&content).ok()?;
    }
    Some(out.finish().ok()?.into_inner())
}

fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    match repacked(&bytes[..size], seed).filter(|packed| packed.len() <= most) {
        Some(packed) => {
            bytes[..packed.len()].copy_from_slice(&packed);
            packed.len()
        }
        None => fuzzer_mutate(bytes, size, most),
    }
});

fuzz_target!(|bytes: &[u8]| {
    if let Ok(imported) = read(bytes, &ImportOptions::default()) {
        imported.document.network().expect("what is read is a ring");
    }
});
