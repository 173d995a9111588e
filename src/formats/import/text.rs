//! Bytes to text: the one place that knows about encodings.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::context::Context;
use super::options::ImportOption;
use super::outcome::{ImportError, Result};
use crate::formats::json::{check_size, excerpt};

/// How many bytes the detectors look at.
const SAMPLE: usize = 1 << 16;

/// How files that are no text begin, and what to do about each.
const NOT_TEXT: [(&[u8], &str); 10] = [
    (
        b"\x93NUMPY",
        "this is a NumPy array; write it as text, with numpy.savetxt",
    ),
    (
        b"MATLAB 5.0",
        "this is a MATLAB file; write the matrix as text, with writematrix",
    ),
    (b"\x89HDF", "this is an HDF5 file; write the table as CSV"),
    (
        b"PAR1\x15",
        "this is a Parquet file; write the table as CSV",
    ),
    (
        b"SQLite format",
        "this is an SQLite database; write the table as CSV",
    ),
    (
        b"\x80\x04\x95",
        "this is a Python pickle; write the table as CSV",
    ),
    (
        b"\x1f\x8b",
        "this file is compressed with gzip; unpack it first",
    ),
    (
        b"%PDF-",
        "this is a PDF; copy its table into a spreadsheet, or into a text file",
    ),
    (b"\xff\xfe\0\0", "this text is in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "this text is in UTF-32; save it as UTF-8"),
];

/// The start of a text: enough to tell what kind it is.
pub fn opening(text: &str) -> &str {
    let end = (0..=SAMPLE.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(0)]
}

/// The text, without byte-order mark or end-of-file mark, and with a line feed
/// in each line end.
pub fn decode<'a>(bytes: &'a [u8], context: &mut Context) -> Result<Cow<'a, str>> {
    check_size(bytes.len())?;
    if let Some((_, advice)) = NOT_TEXT.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(ImportError::new("", *advice));
    }

    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (unmarked_encoding(bytes, context)?, 0),
    };
    let bytes = &bytes[mark..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let text = text.ok_or_else(|| malformed(bytes, encoding))?;
    check_size(text.len())?;

    let text = match text {
        Cow::Borrowed(text) => Cow::Borrowed(trim(text)),
        Cow::Owned(text) => Cow::Owned(trim(&text).to_owned()),
    };
    if text.contains('\0') {
        return Err(ImportError::new("", "this is neither text nor a workbook"));
    }
    if text.trim_start().is_empty() {
        return Err(ImportError::new("", "the input is empty"));
    }
    Ok(with_line_feeds(text))
}

/// Makes a line feed of each carriage return that ends a line by itself.
fn with_line_feeds(text: Cow<str>) -> Cow<str> {
    let is_lone =
        |(at, _): (usize, &str)| !matches!(text.as_bytes().get(at + 1), Some(b'\r' | b'\n'));
    if text.match_indices('\r').any(is_lone) {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text
    }
}

fn trim(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
        .trim_end_matches(['\x1a', '\0'])
}

fn unmarked_encoding(bytes: &[u8], context: &mut Context) -> Result<&'static Encoding> {
    if let Some(label) = &context.options.encoding {
        return Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            let cause = format!(
                "{} is not known; try utf-8, utf-16 or windows-1252",
                excerpt(label)
            );
            ImportError::new("encoding", cause).settled_by(ImportOption::Encoding)
        });
    }
    let valid = Encoding::utf8_valid_up_to(bytes);
    let is_utf8 = valid == bytes.len() || is_damaged_utf8(bytes, valid);
    let known = utf16(bytes)
        .or(is_utf8.then_some(UTF_8))
        .or_else(|| declared_in_xml(bytes));
    Ok(known.unwrap_or_else(|| guess_code_page(bytes, valid, context)))
}

/// Whether, near the first fault, good UTF-8 beyond ASCII outweighs the faults.
/// No code page gives that.
fn is_damaged_utf8(bytes: &[u8], first: usize) -> bool {
    let chunks = bytes[..bytes.len().min(first + SAMPLE)].utf8_chunks();
    let weights = chunks.map(|chunk| {
        let good = chunk
            .valid()
            .chars()
            .filter(|letter| !letter.is_ascii())
            .count() as isize;
        good - isize::from(!chunk.invalid().is_empty())
    });
    weights.sum::<isize>() > 1
}

/// UTF-16 shows in the zero bytes of digits and delimiters.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |offset| {
        sample
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let is_most = |many: usize, few: usize| 8 * many > sample.len() && many > 4 * few;
    is_most(zeros(1), zeros(0))
        .then_some(UTF_16LE)
        .or(is_most(zeros(0), zeros(1)).then_some(UTF_16BE))
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let prolog = bytes
        .strip_prefix(b"<?xml")?
        .split(|&byte| byte == b'>')
        .next()?;
    let label = str::from_utf8(prolog)
        .ok()?
        .split_once("encoding")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label_no_replacement(label.as_bytes())
        .filter(|encoding| encoding.is_ascii_compatible())
}

/// Guesses from the bytes near `first`, the first that is no UTF-8, and shows
/// the word that it is in.
fn guess_code_page(bytes: &[u8], first: usize, context: &mut Context) -> &'static Encoding {
    let is_break = |byte: &u8| b"\r\n\t,;\"".contains(byte);
    let start = bytes[..first]
        .iter()
        .rposition(is_break)
        .map_or(0, |at| at + 1);
    let sample = &bytes[start..bytes.len().min(first + SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let encoding = detector.guess(None, Utf8Detection::Deny);
    let word = encoding
        .decode_without_bom_handling(sample.split(is_break).next().unwrap_or_default())
        .0;
    let text = format!(
        "the text is not UTF-8; it is read as {}, which gives {}",
        encoding.name(),
        excerpt(&word)
    );
    context.assume(ImportOption::Encoding, text);
    encoding
}

fn malformed(bytes: &[u8], encoding: &'static Encoding) -> ImportError {
    let text = encoding.decode_without_bom_handling(bytes).0;
    let line = text
        .chars()
        .take_while(|&letter| letter != '\u{fffd}')
        .filter(|&letter| letter == '\n')
        .count();
    let cause = format!(
        "this is not valid {}; the file may be damaged, or in another encoding",
        encoding.name()
    );
    ImportError::new(format!("line {}", line + 1), cause).settled_by(ImportOption::Encoding)
}
