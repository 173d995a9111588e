//! SNDlib's native form: named sections in brackets, with a record on each
//! line.

use super::network::{Network, Place, not_a_network};
use crate::formats::import::outcome::{ImportError, Result};
use crate::formats::json::{NESTING, excerpt, too_deep};

/// No record's fields go beyond this many words. A link's modules may, and are
/// not read.
const WORDS: usize = 12;

pub fn is_native(opening: &str) -> bool {
    let opens_nodes =
        |line: &str| matches!(words(line)[..], [name, "("] if name.eq_ignore_ascii_case("nodes"));
    opening
        .lines()
        .any(|line| header(line).is_some() || opens_nodes(line))
}

/// The first line, in lower case, if this is it.
fn header(line: &str) -> Option<String> {
    let start = line.trim_start().get(..7)?;
    start
        .eq_ignore_ascii_case("?sndlib")
        .then(|| line.to_lowercase())
}

pub fn read(text: &str, network: &mut Network) -> Result<()> {
    let mut lines = text.lines().zip(1..);
    let mut has_demands = false;

    while let Some((line, number)) = lines.next() {
        if let Some(header) = header(line) {
            check_type(&header)?;
            continue;
        }
        if let Some(name) = line.strip_prefix("# network ").filter(|_| number <= 3) {
            network.traffic.name = Some(name.trim().to_owned());
        }

        match words(line)[..] {
            [] => {}
            [name, "(", ")"] => has_demands |= name.eq_ignore_ascii_case("demands"),
            [name, "("] => {
                has_demands |= name.eq_ignore_ascii_case("demands");
                section(&name.to_uppercase(), number, &mut lines, network)?;
            }
            _ => {
                let place = || format!("line {number}");
                return Err(misshapen(line, "a section such as NODES (", &place));
            }
        }
    }

    if !has_demands {
        let cause = "there is no DEMANDS section; is the file cut short?";
        return Err(ImportError::new("", cause));
    }
    Ok(())
}

/// SNDlib's models and solutions begin like its networks.
fn check_type(header: &str) -> Result<()> {
    let Some((_, rest)) = header.split_once("type:") else {
        return Ok(());
    };
    match rest.split(';').next().unwrap_or(rest).trim() {
        "network" => Ok(()),
        other => Err(not_a_network(other)),
    }
}

/// Reads the records up to the bracket that closes the section which began on
/// line `start`.
fn section<'a>(
    name: &str,
    start: usize,
    lines: &mut impl Iterator<Item = (&'a str, usize)>,
    network: &mut Network,
) -> Result<()> {
    let mut depth = 1;
    for (line, number) in lines {
        let words = words(line);
        let place = &|| format!("line {number}");
        match (name, &words[..]) {
            (_, []) => {}
            (_, [")"]) if depth == 1 => return Ok(()),
            ("NODES" | "LINKS" | "DEMANDS", _) => record(name, line, &words, network, place)?,
            ("META", [key, "=", unit]) if key.eq_ignore_ascii_case("unit") => {
                network.set_unit(unit)
            }
            ("META", _) => {}
            _ => {
                if name == "ADMISSIBLE_PATHS"
                    && words
                        .iter()
                        .filter(|word| !matches!(**word, "(" | ")"))
                        .count()
                        > 1
                {
                    network.leave_out("admissible paths");
                }
                depth += uncommented(line).matches('(').count();
                depth = depth.saturating_sub(uncommented(line).matches(')').count());
                match depth {
                    0 => return Ok(()),
                    1..=NESTING => {}
                    _ => return Err(too_deep(place()).into()),
                }
            }
        }
    }

    let cause = format!(
        "the section {} is never closed; is the file cut short?",
        excerpt(name)
    );
    Err(ImportError::new(format!("line {start}"), cause))
}

fn record(
    section: &str,
    line: &str,
    words: &[&str],
    network: &mut Network,
    place: Place,
) -> Result<()> {
    match (section, words) {
        // Some tools add words of their own after a node's coordinates.
        ("NODES", [name] | [name, "(", ")", ..]) if *name != "(" => network.node(name, None, place),
        ("NODES", [name, "(", x, y, ")", ..]) => {
            network.node(name, Some([x.trim_end_matches(','), y]), place)
        }
        ("NODES", _) => Err(misshapen(line, "NAME ( X Y )", place)),
        ("LINKS", [_, "(", from, to, ")", rest @ ..]) => {
            network.link([from, to], rest.first().copied(), place)
        }
        ("LINKS", _) => Err(misshapen(line, "ID ( SOURCE TARGET ) CAPACITY …", place)),
        (_, [_, "(", from, to, ")", unit, value, rest @ ..])
            if rest.len() <= 1 || rest[1..] == ["(", ")"] =>
        {
            network.note_hop_limit(rest.first().unwrap_or(&""));
            network.demand([from, to], unit, value, place)
        }
        _ => Err(misshapen(
            line,
            "ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH",
            place,
        )),
    }
}

fn misshapen(line: &str, shape: &str, place: Place) -> ImportError {
    ImportError::new(
        place(),
        format!("expected {shape}, but found {}", excerpt(line.trim())),
    )
}

fn uncommented(line: &str) -> &str {
    line.split_once('#').map_or(line, |(before, _)| before)
}

/// The line's first words, each bracket being one.
fn words(line: &str) -> Vec<&str> {
    let pieces = uncommented(line)
        .split_whitespace()
        .flat_map(|word| word.split_inclusive(['(', ')']));
    let parted = pieces.flat_map(|piece| {
        let (word, bracket) = piece.split_at(piece.trim_end_matches(['(', ')']).len());
        [word, bracket]
    });
    parted.filter(|word| !word.is_empty()).take(WORDS).collect()
}
