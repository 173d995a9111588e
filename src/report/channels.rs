//! A channel plan in the report and the workbook: its tables, and the chart of
//! links by channels.

use maud::{Markup, html};

use super::tables::{Cell, Row, Table};
use crate::ring::Node;
use crate::study::channels::chart::{ChannelBar, ChannelChart};
use crate::study::dossier::Dossier;
use crate::study::{Channels, Study};
use crate::words::name;

/// A chart with more nodes or channels than this could not be read, and is left
/// out.
const MOST_NODES: usize = 64;
const MOST_TRACKS: usize = 200;

/// The chart's width, the room for the channels' labels and for the nodes'
/// names, and a track's height.
const WIDTH: f64 = 760.0;
const MARGIN: f64 = 40.0;
const HEAD: f64 = 92.0;
const TRACK: f64 = 13.0;
/// The width of a letter, and the most letters of a node's name.
const LETTER: f64 = 5.6;
const NAME_LETTERS: usize = 14;

impl Dossier<'_> {
    /// A row for each demand.
    pub(super) fn service_table<'a>(&'a self, channels: &'a Channels) -> Table<'a> {
        let study = self.study;
        let headings = self.headings(&["Service", "Traffic*", "Side", "Status", "Channels"]);
        Table::new(headings, study.document().demands.len(), move |demand| {
            let service = study.service_channels(channels, demand);
            let mut cells = vec![
                Cell::Text(study.label(demand)),
                Cell::Figure(study.traffic(demand)),
            ];
            cells.extend([service.side, service.status, service.channels].map(Cell::Text));
            let over = channels.plan.left_out.contains(&demand) || study.lost().contains(&demand);
            Row { cells, over }
        })
    }
}

fn is_legible(chart: &ChannelChart) -> bool {
    chart.nodes.len() <= MOST_NODES && chart.tracks.len() <= MOST_TRACKS
}

/// A demand's name, or else its ends.
fn short_label(study: &Study, demand: usize) -> String {
    match &study.document().demands[demand].name {
        Some(own) => name(own).into_owned(),
        None => study.document().ends_label(demand),
    }
}

/// The chart as a sheet: a row for each channel, and in each edge's column the
/// service that holds it.
#[cfg(feature = "import")]
pub(super) fn chart_table<'a>(study: &'a Study, channels: &Channels) -> Table<'a> {
    let chart = study.channel_chart(channels);
    let n = chart.nodes.len();
    let edge_label = |place: usize| match chart.fibres {
        1 => study.network().link_label(crate::Edge::at(place, n)),
        _ => study.network().edge_label(crate::Edge::at(place, n)),
    };
    let has_frequencies = chart.tracks.iter().any(|track| track.frequency.is_some());
    let mut headings = vec!["Channel".to_owned()];
    headings.extend(has_frequencies.then(|| "THz".to_owned()));
    headings.extend((0..chart.fibres * n).map(edge_label));

    let length = if is_legible(&chart) {
        chart.tracks.len()
    } else {
        0
    };
    Table::new(headings, length, move |place| {
        let mut holders = vec![Cell::Empty; chart.fibres * n];
        for bar in chart.bars.iter().filter(|bar| bar.track == place) {
            let holder = short_label(study, bar.demand) + if bar.lit { "" } else { " (new)" };
            for link in bar.first..bar.first + bar.links {
                holders[bar.fibre * n + link % n] = Cell::text(&holder);
            }
        }

        let track = &chart.tracks[place];
        let mut cells = vec![Cell::text(&track.label)];
        cells.extend(track.frequency.map(Cell::Figure));
        cells.extend(holders);
        Row::from(cells)
    })
}

/// The chart of each fibre: links across, channels down.
pub(super) fn charts(study: &Study, channels: &Channels) -> Markup {
    let chart = study.channel_chart(channels);
    let titles: &[&str] = match chart.fibres {
        1 => &["Both directions"],
        _ => &["The forward fibre", "The backward fibre"],
    };
    let height = HEAD + TRACK * chart.tracks.len() as f64;
    html! {
        @for (fibre, title) in titles.iter().enumerate().filter(|_| is_legible(&chart)) {
            figure.channels {
                svg viewBox={ "0 0 " (WIDTH) " " (height) } role="img" aria-label={ (title) ": links by channels" } {
                    @for place in 0..=chart.nodes.len() { (node_line(study, &chart, place, height)) }
                    @for (place, track) in chart.tracks.iter().enumerate() {
                        text x="0" y=(HEAD + TRACK * place as f64 + 10.0) { (track.label) }
                    }
                    @for bar in chart.bars.iter().filter(|bar| bar.fibre == fibre) { (boxes(study, &chart, bar)) }
                }
                figcaption { (title) ". Solid bars are lit, and outlined ones are new. ◆ is a translator." }
            }
        }
    }
}

/// Where the line of the node at this place stands. The first node is at both
/// ends.
fn across(chart: &ChannelChart, place: usize) -> f64 {
    let step = (WIDTH - MARGIN - HEAD) / chart.nodes.len() as f64;
    (MARGIN + step * place as f64).round()
}

fn clipped(text: &str, letters: usize) -> String {
    match text.chars().count() > letters {
        true => text
            .chars()
            .take(letters.saturating_sub(1))
            .chain(['…'])
            .collect(),
        false => text.to_owned(),
    }
}

fn node_line(study: &Study, chart: &ChannelChart, place: usize, height: f64) -> Markup {
    let node = place % chart.nodes.len();
    let x = across(chart, place);
    let own = clipped(study.network().name(Node(node as u32)), NAME_LETTERS);
    html! {
        line x1=(x) x2=(x) y1=(HEAD - 4.0) y2=(height) {}
        @if chart.translators.contains(&node) {
            text x=(x) y=(HEAD - 2.0) text-anchor="middle" { "◆" }
        }
        text transform={ "translate(" (x + 2.0) " " (HEAD - 12.0) ") rotate(-45)" } { (name(&own)) }
    }
}

/// A bar that passes the first node is drawn in two boxes.
fn boxes(study: &Study, chart: &ChannelChart, bar: &ChannelBar) -> Markup {
    let n = chart.nodes.len();
    let end = bar.first + bar.links;
    let pieces = [(bar.first, end.min(n)), (0, end.saturating_sub(n))];
    let top = HEAD + TRACK * bar.track as f64;
    html! {
        @for (from, to) in pieces.into_iter().filter(|(from, to)| from < to) {
            @let left = across(chart, from) + 2.0;
            @let width = across(chart, to) - left - 2.0;
            @let letters = (width / LETTER) as usize;
            g.lit[bar.lit] {
                title { (study.label(bar.demand)) }
                rect x=(left) y=(top + 1.0) width=(width) height=(TRACK - 2.0) rx="2" {}
                @if letters > 4 {
                    text x=(left + width / 2.0) y=(top + 9.5) { (clipped(&short_label(study, bar.demand), letters - 1)) }
                }
            }
        }
    }
}
