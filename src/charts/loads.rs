//! The load chart: a bar for each edge, standing between the two nodes of its
//! link.

use plotters::prelude::{Color, RGBColor};
use plotters::style::RGBAColor;
use plotters::style::text_anchor::HPos;

use super::plot::{self, ACCENT, BACKWARD, FORWARD, INK, LETTER, MUTED, OVER, Plot, TRACK};
use crate::ring::shortfall;

/// An axis shorter than this has no room for ticks.
const LEAST_SCALE: f64 = 1e-100;

/// The left and right side of a bar.
type Span = (i32, i32);

/// With fewer pixels than this for each bar, lines take their place.
const LEAST_SLOT: i32 = 2;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "wasm", derive(serde::Deserialize, tsify::Tsify))]
pub struct Bar {
    pub link: usize,
    pub forward: bool,
    pub load: f64,
    pub capacity: f64,
    /// Capacity that a design adds.
    pub added: f64,
    /// The load that a method promises not to pass.
    pub mark: Option<f64>,
}

#[derive(Debug)]
#[cfg_attr(feature = "wasm", derive(serde::Deserialize, tsify::Tsify))]
pub struct LoadChart {
    pub width: u32,
    pub height: u32,
    /// The node at which each link starts.
    pub nodes: Vec<String>,
    pub bars: Vec<Bar>,
    /// A load that the axis has room for, so that it stands still while the
    /// bars move.
    pub peak: f64,
    pub legend: bool,
}

#[derive(Debug)]
#[cfg_attr(feature = "wasm", derive(serde::Serialize, tsify::Tsify))]
pub struct DrawnLoads {
    pub svg: String,
    /// The left and right side of each bar, in pixels.
    #[cfg(feature = "wasm")]
    pub spans: Vec<(i32, i32)>,
}

impl Bar {
    fn is_overloaded(&self) -> bool {
        shortfall(self.load, self.capacity + self.added) > 0.0
    }
}

impl LoadChart {
    pub fn draw(&self) -> DrawnLoads {
        let mut spans = vec![(0, 0); self.bars.len()];
        let svg = plot::svg((self.width, self.height), 0.0..self.top(), |plot| {
            if self.legend {
                self.draw_legend(plot);
            }
            plot.grid();
            let (placed, borders) = self.place(plot);
            placed.iter().for_each(|&(index, span)| spans[index] = span);
            if plot.right - plot.left < LEAST_SLOT * (self.bars.len() + self.nodes.len()) as i32 {
                self.draw_profiles(plot, &placed);
            } else {
                self.draw_bars(plot, &placed);
            }
            plot.rule(0.0, MUTED);
            self.draw_nodes(plot, &borders);
        });
        DrawnLoads {
            svg,
            #[cfg(feature = "wasm")]
            spans,
        }
    }

    /// Capacities and marks far above every load would flatten the bars, so
    /// they may leave the chart.
    fn top(&self) -> f64 {
        let peak = self
            .bars
            .iter()
            .map(|bar| bar.load)
            .fold(self.peak, f64::max);
        let within = |figure: f64| {
            if peak > 0.0 && figure > 3.0 * peak {
                0.0
            } else {
                figure
            }
        };
        let highest =
            |bar: &Bar| within(bar.capacity + bar.added).max(within(bar.mark.unwrap_or(0.0)));
        let top = self.bars.iter().map(highest).fold(peak, f64::max);
        if top > LEAST_SCALE { 1.05 * top } else { 1.0 }
    }

    /// The bars from left to right with their spans, and where each link starts
    /// and the last one ends.
    fn place(&self, plot: &Plot) -> (Vec<(usize, Span)>, Vec<i32>) {
        let mut lanes = vec![Vec::new(); 2 * self.nodes.len()];
        for (index, bar) in self.bars.iter().enumerate() {
            lanes[2 * bar.link + usize::from(!bar.forward)].push(index);
        }
        let order = lanes.concat();
        let slot = f64::from(plot.right - plot.left) / (order.len() + self.nodes.len()) as f64;
        let x = |slots: f64| plot.left + (slots * slot).round() as i32;
        let mut placed = Vec::new();
        let mut borders = Vec::new();
        for (place, index) in order.into_iter().enumerate() {
            let slots = (place + self.bars[index].link) as f64;
            if borders.len() == self.bars[index].link {
                borders.push(x(slots));
            }
            let left = x(slots + 0.5);
            let right = x(slots + 1.5) - i32::from(slot > 4.0);
            placed.push((index, (left, right.max(left + 1))));
        }
        borders.push(plot.right);
        (placed, borders)
    }

    /// One outline for each colour, from the back to the front. A shape for
    /// each bar would take a browser longer than all else that an edit changes.
    fn draw_bars(&self, plot: &Plot, placed: &[(usize, Span)]) {
        let layer = |colour: RGBAColor, is_inset: bool, height: &dyn Fn(&Bar) -> Option<f64>| {
            let mut outline = Vec::new();
            for &(index, (left, right)) in placed {
                let Some(height) = height(&self.bars[index]) else {
                    continue;
                };
                let inset = if is_inset { (right - left) / 6 } else { 0 };
                let (left, right) = (left + inset, right - inset);
                let top = plot.y(height);
                outline.extend([(left, plot.bottom), (left, top)]);
                outline.extend([(right, top), (right, plot.bottom)]);
            }
            plot.polygon(outline, colour.filled());
        };

        let room = |bar: &Bar| bar.capacity + bar.added;
        layer(ACCENT.mix(0.55), false, &|bar| {
            (bar.added > 0.0).then(|| room(bar))
        });
        layer(TRACK.into(), false, &|bar| Some(bar.capacity));
        layer(OVER.into(), true, &|bar| {
            bar.is_overloaded().then_some(bar.load)
        });
        for (forward, colour) in [(true, FORWARD), (false, BACKWARD)] {
            layer(colour.into(), true, &|bar| {
                (bar.forward == forward).then(|| bar.load.min(room(bar)))
            });
        }

        for &(index, (left, right)) in placed {
            let mark = self.bars[index].mark.map(|mark| plot.y(mark));
            if let Some(y) = mark.filter(|&y| y > plot.top) {
                let width = if right - left > 3 { 2 } else { 1 };
                plot.line(vec![(left, y), (right, y)], INK.stroke_width(width));
            }
        }
    }

    /// Each direction's room, mark and load as lines, with a tick through each
    /// overloaded edge.
    fn draw_profiles(&self, plot: &Plot, placed: &[(usize, Span)]) {
        let bars = placed.iter().map(|&(index, (x, _))| (x, &self.bars[index]));
        let lines = |figure: fn(&Bar) -> Option<f64>, colours: [RGBColor; 2], width| {
            for (forward, colour) in [true, false].into_iter().zip(colours) {
                let lane = bars.clone().filter(|(_, bar)| bar.forward == forward);
                let points = lane.filter_map(|(x, bar)| Some((x, plot.y(figure(bar)?))));
                plot.line(points.collect(), colour.stroke_width(width));
            }
        };
        lines(|bar| Some(bar.capacity + bar.added), [TRACK; 2], 4);
        lines(|bar| bar.mark, [INK; 2], 1);
        lines(|bar| Some(bar.load), [FORWARD, BACKWARD], 2);

        // The outline goes from tick to tick and back the same way, so it holds
        // nothing between them.
        let mut outline = Vec::new();
        let mut way_back = Vec::new();
        for (x, bar) in bars.filter(|(_, bar)| bar.is_overloaded()) {
            let top = plot.y(bar.load) - 1;
            let bottom = plot.y(bar.capacity + bar.added) + 1;
            outline.extend([(x, bottom), (x, top), (x + 1, top), (x + 1, bottom)]);
            way_back.extend([(x, bottom), (x + 1, bottom)]);
        }
        outline.extend(way_back.into_iter().rev());
        plot.polygon(outline, OVER.filled());
    }

    fn draw_nodes(&self, plot: &Plot, borders: &[i32]) {
        let longest = self
            .nodes
            .iter()
            .map(|name| name.chars().count())
            .max()
            .unwrap_or(0) as i32;

        // Where the names would be cut to fewer than `least` letters, only
        // every `stride`-th is written.
        let each = f64::from(plot.right - plot.left) / self.nodes.len() as f64;
        let least = if self.nodes.len() <= 12 { 4 } else { 8 };
        let stride = (f64::from((longest.min(least) + 1) * LETTER) / each)
            .ceil()
            .max(1.0);
        let room = (stride * each) as i32;

        for (name, &x) in self.nodes.iter().zip(borders).step_by(stride as usize) {
            plot.line(
                vec![(x, plot.bottom), (x, plot.bottom + 4)],
                MUTED.stroke_width(1),
            );
            plot.caption(
                name,
                x,
                HPos::Center,
                room.min(2 * x).min(2 * (plot.right + 8 - x)),
            );
        }
    }

    fn draw_legend(&self, plot: &mut Plot) {
        let any = |has: fn(&Bar) -> bool| self.bars.iter().any(has);
        let entries = [
            ("forward load", FORWARD, true),
            ("backward load", BACKWARD, true),
            ("capacity", TRACK, true),
            ("overload", OVER, any(Bar::is_overloaded)),
            ("added capacity", ACCENT, any(|bar| bar.added > 0.0)),
            ("guarantee", INK, any(|bar| bar.mark.is_some())),
        ];
        let mut x = plot.left;
        for (label, colour, _) in entries.into_iter().filter(|entry| entry.2) {
            plot.rectangle((x, 8), (x + 10, 18), colour.filled());
            plot.text(label, (x + 14, 13), HPos::Left, INK);
            x += 26 + LETTER * label.len() as i32;
        }
        plot.top += 22;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chart(links: usize, last_load: f64) -> String {
        let bar = |index: usize| {
            let load = if index + 1 == 2 * links {
                last_load
            } else {
                5.0
            };
            Bar {
                link: index / 2,
                forward: index.is_multiple_of(2),
                load,
                capacity: 10.0,
                added: 0.0,
                mark: None,
            }
        };
        let nodes = (0..links).map(|node| node.to_string()).collect();
        let bars = (0..2 * links).map(bar).collect();
        LoadChart {
            width: 400,
            height: 120,
            nodes,
            bars,
            peak: 0.0,
            legend: false,
        }
        .draw()
        .svg
    }

    #[test]
    fn one_overloaded_edge_shows_however_many_there_are() {
        for links in [2, 50, 4096] {
            assert!(chart(links, 10.5).contains("#C0263C"));
            assert!(!chart(links, 10.0).contains("#C0263C"));
        }
    }

    #[test]
    fn a_large_ring_takes_few_shapes() {
        for links in [50, 4096] {
            assert!(chart(links, 10.5).matches('<').count() < 100);
        }
    }
}
