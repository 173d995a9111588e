//! The zip archive of XML parts that an xlsx or ods workbook is.

use std::io::{BufReader, Cursor, Read, sink};

use zip::ZipArchive;

use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::import::xml::{self, Piece};
use crate::ring::limits;

/// The most that a part other than a sheet may inflate to. Those are held in
/// memory, many times as large.
const SIDE_PART_BYTES: u64 = 64 << 20;

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The parts' paths, in lower case.
    paths: Vec<String>,
}

impl<'a> Package<'a> {
    /// Inflates every part into nothing first, since the sizes that an archive
    /// states may be false.
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut paths = Vec::new();
        let mut left = limits::INPUT_BYTES as u64;

        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(damaged)?;
            let path = String::from_utf8_lossy(part.name_raw());
            let path = path.to_lowercase().replace('\\', "/");

            // Sheets are streamed, but these parts are held in memory.
            let held = ["sharedstrings", "styles", "workbook"];
            let is_held = held.iter().any(|name| path.contains(name));
            let (most, limit) = match is_held && SIDE_PART_BYTES < left {
                true => (SIDE_PART_BYTES, "64 MB for texts and styles"),
                false => (left, "256 MB"),
            };

            let size = match part.size() {
                stated if stated > most => stated,
                _ => std::io::copy(&mut part.take(most + 1), &mut sink()).map_err(damaged)?,
            };
            if size > most {
                let cause = format!("the workbook inflates to more than the limit of {limit}");
                return Err(ImportError::new("", cause));
            }

            left -= size;
            paths.push(path);
        }
        Ok(Self { archive, paths })
    }

    /// The part whose path ends so.
    pub fn find(&self, ending: &str) -> Option<usize> {
        let ending = ending.to_lowercase();
        let ending = ending.trim_start_matches(['.', '/']);
        let ends_so = |path: &String| {
            path.strip_suffix(ending)
                .is_some_and(|rest| rest.is_empty() || rest.ends_with('/'))
        };
        (0..self.paths.len())
            .filter(|&part| ends_so(&self.paths[part]))
            .min_by_key(|&part| self.paths[part].len())
    }

    /// Walks the part whose path ends so, if there is one.
    pub fn walk(&mut self, ending: &str, mut visit: impl FnMut(Piece) -> Result<()>) -> Result<()> {
        let Some(part) = self.find(ending) else {
            return Ok(());
        };
        let source = BufReader::new(self.archive.by_index(part).map_err(damaged)?);
        xml::walk(
            source,
            &|_| "the workbook is damaged or cut short".to_owned(),
            |piece, _| visit(piece),
        )
    }
}

pub fn damaged(error: impl std::fmt::Display) -> ImportError {
    ImportError::new(
        "",
        format!("the workbook is damaged or cut short ({error})"),
    )
}
