//! The column that holds each service's lit channels: `7`, `Ch 1-4`, `C21,
//! C23`, `192.1 THz` or `1560.61 nm`.

use super::label::FLOW;
use super::profile::Column;
use super::vocabulary::*;
use crate::channels::MOST_LIGHTPATHS;
use crate::formats::document::LightpathRecord;
use crate::formats::grid::Grid;
use crate::formats::import::lit::Lit;
use crate::formats::lightpaths;

/// A wavelength in nm times its frequency in THz.
const LIGHT: f64 = 299_792.458;
/// The grid's frequencies in THz, from C0 to beyond the C band, and their
/// wavelengths in nm.
const FREQUENCIES: std::ops::Range<f64> = 190.0..200.0;
const WAVELENGTHS: std::ops::Range<f64> = 1499.0..1578.0;
/// A wavelength is written to a tenth or a hundredth of a nm, so it may be off
/// by this part of a channel.
const ROUNDING: f64 = 0.1;

/// Whether the column gives each row's channels. Plain numbers may as well say
/// how many: they do not count under a heading in the plural, nor unless the
/// table `has_traffic` in another column.
pub fn holds_channels(column: &Column, has_traffic: bool) -> bool {
    let label = &column.label;
    let is_of_other = label.says(FLOW | COUNT | QUANTITY | OF | SPEED | CAPACITY | SERVICE | NOTE)
        || label.text.starts_with("# ")
        || column.rate().is_some();
    let takes_numbers = has_traffic && !label.says(CIRCUITS);
    let tells = |cell: &&str| lit(cell).is_some_and(|lit| lit.is_on_grid || takes_numbers);
    label.says(OPTICAL) && !is_of_other && column.cells.iter().any(tells)
}

/// Whether the heading says that plain numbers are places on the ITU grid.
pub fn is_of_grid(column: &Column) -> bool {
    column
        .label
        .words
        .iter()
        .any(|(word, _)| word == "itu" || word == "thz")
}

/// A cell's lightpaths. A word such as `new` stands for none.
pub fn lit(cell: &str) -> Option<Lit> {
    let mut lit = Lit::default();
    let text = plain(cell);
    if meaning(&text) & UNLIT != 0 {
        return Some(lit);
    }

    let mut number = |text: &str| {
        let (number, is_on_grid) = channel(text)?;
        lit.is_on_grid |= is_on_grid;
        Some(number)
    };
    let mut lightpaths = Vec::new();
    for part in text
        .split([',', ';', '/', '+', '&', ' '])
        .filter(|it| !it.is_empty())
    {
        match part.split_once('-') {
            None => lightpaths.extend(lightpaths::read(part, &mut number)?),
            Some((first, last)) => {
                let (first, last) = (number(first)?, number(last)?);
                if last.checked_sub(first)? as usize + lightpaths.len() >= MOST_LIGHTPATHS {
                    return None;
                }
                lightpaths.extend((first..=last).map(LightpathRecord::Through));
            }
        }
    }
    Some(Lit { lightpaths, ..lit })
}

/// In lower case, without units, and with spaces only between lightpaths.
fn plain(cell: &str) -> String {
    let mut text = cell
        .trim()
        .to_lowercase()
        .replace('–', "-")
        .replace('→', ">");
    for word in ["thz", "nm", "channel", "ch.", "ch", "λ", "#"] {
        text = text.replace(word, " ");
    }
    text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for (spaced, closed) in [
        ("c ", "c"),
        ("itu ", "c"),
        ("itu", "c"),
        ("cc", "c"),
        (" -", "-"),
        ("- ", "-"),
        (" >", ">"),
        ("> ", ">"),
    ] {
        text = text.replace(spaced, closed);
    }

    // The comma in `192,1` is a decimal mark, since no list of channels falls so
    // far.
    let with_point = |part: &str| match part.split_once(',') {
        Some((whole, rest))
            if rest.starts_with(char::is_numeric) && whole.parse().is_ok_and(is_physical) =>
        {
            format!("{whole}.{rest}")
        }
        _ => part.to_owned(),
    };
    let parts: Vec<String> = text.split([' ', ';', '/']).map(with_point).collect();
    parts.join(" ")
}

fn is_physical(figure: f64) -> bool {
    FREQUENCIES.contains(&figure) || WAVELENGTHS.contains(&figure)
}

/// One channel's number, and whether that is its place on the ITU grid.
fn channel(text: &str) -> Option<(u32, bool)> {
    if let Some(number) = text.strip_prefix('c') {
        return Some((number.parse().ok()?, true));
    }

    let figure: f64 = text.parse().ok()?;
    let is_whole = figure.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&figure);
    let terahertz = match figure {
        _ if WAVELENGTHS.contains(&figure) => LIGHT / figure,
        _ if FREQUENCIES.contains(&figure) && !is_whole => figure,
        _ => return is_whole.then_some((figure as u32, false)),
    };
    let place = 10.0 * terahertz - Grid::TENTHS_AT_C0 as f64;
    ((place - place.round()).abs() < ROUNDING).then_some((place.round() as u32, true))
}
