//! The gap between the best result so far and the proved bound, step by step.

use std::ops::Range;

use plotters::prelude::Color;
use plotters::style::text_anchor::HPos;
use serde::Deserialize;
use tsify::Tsify;

use super::plot::{self, ACCENT, INK, MUTED};

/// Keeps the axis from having no length.
const LEAST_MARGIN: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
pub struct GapStep {
    pub value: f64,
    pub bound: f64,
}

#[derive(Debug, Deserialize, Tsify)]
pub struct GapChart {
    pub width: u32,
    pub height: u32,
    /// The rounded result with the LP's bound, then each improvement.
    pub steps: Vec<GapStep>,
    /// How many improvements are done, with a fraction for the one under way.
    pub done: f64,
}

impl GapChart {
    pub fn draw(&self) -> String {
        plot::svg((self.width, self.height), self.range(), |plot| {
            plot.left += 6;
            plot.grid();

            let each = f64::from(plot.right - plot.left) / self.steps.len() as f64;
            let x = |steps: f64| plot.left + (steps * each) as i32;

            // Each step is a box from its bound up to its value. The one under
            // way is drawn in part.
            let mut values = Vec::new();
            let mut bounds = Vec::new();
            for (index, step) in self.steps.iter().enumerate() {
                let part = (self.done + 1.0 - index as f64).min(1.0);
                if part <= 0.0 {
                    break;
                }

                let left = x(index as f64);
                let right = x(index as f64 + part);
                let top = plot.y(step.value);
                let bottom = plot.y(step.bound);
                plot.rectangle((left, top), (right, bottom), ACCENT.mix(0.14).filled());
                values.extend([(left, top), (right, top)]);
                bounds.extend([(left, bottom), (right, bottom)]);
            }

            let tip = values.last().copied();
            plot.line(bounds, INK.stroke_width(2));
            plot.line(values, ACCENT.stroke_width(2));
            if let Some(tip) = tip {
                plot.dot(tip, 4, ACCENT.filled());
            }

            plot.text("rounded", (plot.left, plot.bottom + 12), HPos::Left, MUTED);
            plot.text("latest", (plot.right, plot.bottom + 12), HPos::Right, MUTED);
        })
    }

    /// From the lowest bound to the highest value, with a margin.
    fn range(&self) -> Range<f64> {
        let mut low = f64::MAX;
        let mut high = 0.0_f64;
        for step in &self.steps {
            low = low.min(step.bound);
            high = high.max(step.value);
        }

        // A design that costs nothing has no scale of its own.
        if high == 0.0 {
            return 0.0..1.0;
        }
        let margin = ((high - low) * 0.12).max(high * 5e-4).max(LEAST_MARGIN);
        low.min(high) - margin..high + margin
    }
}
