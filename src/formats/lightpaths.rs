//! Lightpaths as text, for a table's cell and for a link: `1, 2, 3>4>4` is
//! three, of which one changes channel. On the ITU grid a cell has `C21, C22`.

use super::document::LightpathRecord;
use super::grid::Grid;
use super::view::read_routing;
use crate::channels::{Assignment, Lightpath};

impl From<&LightpathRecord> for Lightpath {
    fn from(record: &LightpathRecord) -> Self {
        match record {
            LightpathRecord::Through(channel) => Self::Through(*channel),
            LightpathRecord::Translated(channels) => Self::Translated(channels.clone()),
        }
    }
}

impl From<&Lightpath> for LightpathRecord {
    fn from(lightpath: &Lightpath) -> Self {
        match lightpath {
            Lightpath::Through(channel) => Self::Through(*channel),
            Lightpath::Translated(channels) => Self::Translated(channels.clone()),
        }
    }
}

pub(crate) fn records(lightpaths: &[Lightpath]) -> Vec<LightpathRecord> {
    lightpaths.iter().map(LightpathRecord::from).collect()
}

pub(crate) fn write(lightpaths: &[LightpathRecord], grid: Grid) -> String {
    let written = |record: &LightpathRecord| {
        let lightpath = Lightpath::from(record);
        let labels = lightpath.channels().iter().map(|&it| grid.label(it));
        labels.collect::<Vec<_>>().join(">")
    };
    let each: Vec<String> = lightpaths.iter().map(written).collect();
    each.join(", ")
}

/// The other way round, with `number` to read each channel.
pub(crate) fn read(
    text: &str,
    mut number: impl FnMut(&str) -> Option<u32>,
) -> Option<Vec<LightpathRecord>> {
    let mut lightpaths = Vec::new();
    for part in text.split(',').filter(|part| !part.trim().is_empty()) {
        let channels = part.split('>').map(|channel| number(channel.trim()));
        let channels: Vec<u32> = channels.collect::<Option<_>>()?;
        lightpaths.push(match channels[..] {
            [channel] => LightpathRecord::Through(channel),
            _ => LightpathRecord::Translated(channels),
        });
    }
    Some(lightpaths)
}

/// A plan as [`View::channel_plan`](super::link::View::channel_plan) holds it.
pub(crate) fn write_plan(plan: &Assignment) -> String {
    let mut text = String::new();
    for (route, own) in plan.routes.iter().zip(&plan.lightpaths) {
        let channels = write(&records(own), Grid::NUMBERS);
        text += &format!("{}{channels};", &route.name()[..1]);
    }
    text
}

pub(crate) fn read_plan(text: &str) -> Option<Assignment> {
    let mut plan = Assignment::default();
    for part in text.split_terminator(';') {
        let (letter, channels) = part.split_at_checked(1)?;
        let own = read(channels, |number| number.parse().ok())?;
        plan.routes.push(read_routing(letter).next()??);
        plan.lightpaths
            .push(own.iter().map(Lightpath::from).collect());
    }
    Some(plan)
}
