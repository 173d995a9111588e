//! A curve through a few points, for the course.

use plotters::prelude::Color;
use plotters::style::text_anchor::HPos;
use serde::Deserialize;
use tsify::Tsify;

use super::plot::{self, ACCENT, INK, MUTED, OVER};

/// Gives a flat curve an axis.
const LEAST_MARGIN: f64 = 1e-3;

/// Keeps a curve of one point from dividing by 0.
const LEAST_SPAN: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
pub struct CurvePoint {
    pub x: f64,
    pub y: f64,
    /// Whether it gets a dot and a label on the axis.
    pub marked: bool,
}

#[derive(Debug, Deserialize, Tsify)]
pub struct CurveChart {
    pub width: u32,
    pub height: u32,
    /// In ascending order of `x`.
    pub points: Vec<CurvePoint>,
    pub current: usize,
    /// A level to rule off.
    pub limit: Option<f64>,
}

impl CurveChart {
    pub fn draw(&self) -> String {
        let levels = || self.points.iter().map(|point| point.y).chain(self.limit);
        let low = levels().fold(f64::MAX, f64::min);
        let high = levels().fold(0.0, f64::max);
        let margin = ((high - low) * 0.1).max(LEAST_MARGIN);
        let heights = low.min(high) - margin..high + margin;
        plot::svg((self.width, self.height), heights, |plot| {
            self.draw_on(plot)
        })
    }

    fn draw_on(&self, plot: &plot::Plot) {
        plot.grid();
        if let Some(limit) = self.limit {
            plot.rule(limit, OVER);
        }

        // The first and the last point stand 8 pixels inside the frame.
        let [first, last] = [self.points.first(), self.points.last()]
            .map(|point| point.map_or(0.0, |point| point.x));
        let room = f64::from(plot.right - plot.left - 16) / (last - first).max(LEAST_SPAN);
        let at = |point: &CurvePoint| {
            let x = plot.left + 8 + ((point.x - first) * room) as i32;
            (x, plot.y(point.y))
        };

        plot.line(self.points.iter().map(at).collect(), MUTED.stroke_width(2));
        for point in self.points.iter().filter(|point| point.marked) {
            plot.dot(at(point), 3, INK.filled());
            plot.caption(&plot::short(point.x), at(point).0, HPos::Center, 40);
        }
        if let Some(point) = self.points.get(self.current) {
            plot.dot(at(point), 6, ACCENT.filled());
        }
    }
}
