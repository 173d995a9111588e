//! What the charts share: colours, a vertical axis, and shapes in pixels.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

// The page's style sheet finds these colours by their values, and swaps them
// for its theme's.
pub const PAPER: RGBColor = RGBColor(0xFF, 0xFF, 0xFF);
pub const INK: RGBColor = RGBColor(0x1C, 0x24, 0x30);
pub const MUTED: RGBColor = RGBColor(0x5A, 0x64, 0x72);
pub const TRACK: RGBColor = RGBColor(0xE3, 0xE6, 0xEB);
pub const FORWARD: RGBColor = RGBColor(0x1F, 0x6F, 0xB2);
pub const BACKWARD: RGBColor = RGBColor(0xD9, 0x8A, 0x1F);
pub const OVER: RGBColor = RGBColor(0xC0, 0x26, 0x3C);
pub const ACCENT: RGBColor = RGBColor(0x6B, 0x4F, 0xC8);

/// About the width of a letter.
pub const LETTER: i32 = 7;

/// A drawing with a vertical axis. Writing SVG to a string cannot fail, so no
/// call returns an error.
pub struct Plot<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    axis: RangedCoordf64,
    pub left: i32,
    pub right: i32,
    pub top: i32,
    pub bottom: i32,
}

/// The SVG of what `draw` puts on a plot whose vertical axis spans `range`.
pub fn svg(size: (u32, u32), range: Range<f64>, draw: impl FnOnce(&mut Plot)) -> String {
    let mut text = String::new();
    let area = SVGBackend::with_string(&mut text, size).into_drawing_area();
    let right = size.0 as i32 - 8;
    let bottom = size.1 as i32 - 20;
    let mut plot = Plot {
        area,
        axis: range.into(),
        left: 44,
        right,
        top: 8,
        bottom,
    };
    plot.rectangle((0, 0), (size.0 as i32, size.1 as i32), PAPER.filled());
    draw(&mut plot);
    drop(plot);
    text
}

impl Plot<'_> {
    /// The height of a figure, kept within the plot.
    pub fn y(&self, figure: f64) -> i32 {
        let range = self.axis.range();
        self.axis.map(
            &figure.max(range.start).min(range.end),
            (self.bottom, self.top),
        )
    }

    /// Round figures along the vertical axis, each with a faint line.
    pub fn grid(&self) {
        for figure in self
            .axis
            .key_points(((self.bottom - self.top) / 24).max(3) as usize)
        {
            self.rule(figure, TRACK);
            self.tick(figure, &short(figure));
        }
    }

    pub fn tick(&self, figure: f64, label: &str) {
        self.text(label, (self.left - 5, self.y(figure)), HPos::Right, MUTED);
    }

    pub fn rule(&self, figure: f64, colour: RGBColor) {
        self.line(
            vec![(self.left, self.y(figure)), (self.right, self.y(figure))],
            colour.stroke_width(1),
        );
    }

    pub fn line(&self, points: Vec<(i32, i32)>, style: ShapeStyle) {
        let _ = self.area.draw(&PathElement::new(points, style));
    }

    pub fn rectangle(&self, corner: (i32, i32), opposite: (i32, i32), style: ShapeStyle) {
        let _ = self.area.draw(&Rectangle::new([corner, opposite], style));
    }

    pub fn polygon(&self, outline: Vec<(i32, i32)>, style: ShapeStyle) {
        if !outline.is_empty() {
            let _ = self.area.draw(&Polygon::new(outline, style));
        }
    }

    #[cfg(feature = "wasm")]
    pub fn dot(&self, centre: (i32, i32), radius: i32, style: ShapeStyle) {
        let _ = self.area.draw(&Circle::new(centre, radius, style));
    }

    pub fn text(&self, text: &str, at: (i32, i32), align: HPos, colour: RGBColor) {
        // A family given as text would bring Unicode's case tables into the page's
        // first download.
        let style = (FontFamily::SansSerif, 13.6)
            .into_font()
            .color(&colour)
            .pos(Pos::new(align, VPos::Center));
        let _ = self.area.draw_text(text, &style, at);
    }

    /// A label under the plot, cut to `room` pixels.
    pub fn caption(&self, text: &str, x: i32, align: HPos, room: i32) {
        let most = (room / LETTER).max(2) as usize;
        let mut letters: Vec<char> = text
            .chars()
            .filter(|&letter| !crate::words::steers(letter))
            .collect();
        if letters.len() > most {
            letters.splice(most - 1.., ['…']);
        }
        self.text(
            &String::from_iter(letters),
            (x, self.bottom + 12),
            align,
            MUTED,
        );
    }
}

/// A figure in at most five significant digits, with a suffix for thousands,
/// millions and billions.
pub fn short(figure: f64) -> String {
    let size = figure.abs();
    if size >= 1e12 || (size > 0.0 && size < 1e-3) {
        return format!("{figure:.1e}");
    }
    let scales = [(1e9, 1e9, "G"), (1e6, 1e6, "M"), (1e4, 1e3, "k")];
    let (_, scale, suffix) = scales
        .into_iter()
        .find(|&(least, ..)| size >= least)
        .unwrap_or((0.0, 1.0, ""));
    let decimals = 4 - [10.0, 100.0, 1000.0]
        .iter()
        .filter(|&&power| size / scale >= power)
        .count();
    let digits = format!("{:.decimals$}", figure / scale + 0.0);
    format!(
        "{}{suffix}",
        digits.trim_end_matches('0').trim_end_matches('.')
    )
    .replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_short() {
        let shown = [0.0, 100.0, 0.875, -2.5, 25_000.0, 1.5e6, 2e13].map(short);
        assert_eq!(
            shown,
            ["0", "100", "0.875", "−2.5", "25k", "1.5M", "2.0e13"]
        );
    }

    #[test]
    fn names_stay_text() {
        let drawn = svg((300, 100), 0.0..1.0, |plot| {
            plot.caption("<b>東京\u{1}&", 100, HPos::Center, 200)
        });
        assert!(drawn.contains("&lt;b&gt;東京&amp;"), "{drawn}");
    }
}
