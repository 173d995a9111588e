//! The running sum of unsplitting, inside its band.

use plotters::prelude::Color;
use plotters::style::text_anchor::HPos;
use serde::Deserialize;
use tsify::Tsify;

use super::plot::{self, ACCENT, BACKWARD, FORWARD, LETTER, MUTED, TRACK};

/// An axis shorter than this has no room for ticks.
const LEAST_SCALE: f64 = 1e-100;

#[derive(Debug, Deserialize, Tsify)]
pub struct SumStep {
    /// The source of the demand that became whole.
    pub node: String,
    pub forward: bool,
    pub sum: f64,
}

#[derive(Debug, Deserialize, Tsify)]
pub struct SumChart {
    pub width: u32,
    pub height: u32,
    /// `D`.
    pub largest: f64,
    pub steps: Vec<SumStep>,
    /// How many steps are done, with a fraction for the one under way.
    pub done: f64,
}

impl SumChart {
    pub fn draw(&self) -> String {
        let half = if self.largest > LEAST_SCALE {
            self.largest / 2.0
        } else {
            1.0
        };

        // A student's wrong choice may take the sum out of its band.
        let sums = self.steps.iter().map(|step| step.sum.abs());
        let reach = 1.2 * sums.fold(half, f64::max);

        plot::svg((self.width, self.height), -reach..reach, |plot| {
            let top_left = (plot.left, plot.y(half));
            let bottom_right = (plot.right, plot.y(-half));
            plot.rectangle(top_left, bottom_right, TRACK.mix(0.6).filled());
            for (figure, label) in [(half, "+D/2"), (0.0, "0"), (-half, "−D/2")] {
                plot.tick(figure, label);
            }
            plot.rule(0.0, MUTED);

            let each = f64::from(plot.right - plot.left) / (self.steps.len() as f64 + 0.5);
            let at = |steps: f64, sum: f64| (plot.left + (steps * each) as i32, plot.y(sum));

            // The whole way is drawn faintly, and what is done lies over it.
            let mut before = 0.0;
            let mut tip = at(0.0, 0.0);
            for (index, step) in self.steps.iter().enumerate() {
                let place = index as f64;
                let from = at(place, before);
                let to = at(place + 1.0, step.sum);
                plot.line(vec![from, to], MUTED.mix(0.3).stroke_width(1));

                let part = (self.done - place).clamp(0.0, 1.0);
                if part > 0.0 {
                    let colour = if step.forward { FORWARD } else { BACKWARD };
                    tip = at(place + part, before + (step.sum - before) * part);
                    plot.line(vec![from, tip], colour.stroke_width(3));
                }

                if each >= f64::from(3 * LETTER) {
                    plot.caption(&step.node, to.0, HPos::Center, each as i32);
                }
                before = step.sum;
            }
            plot.dot(tip, 4, ACCENT.filled());
        })
    }
}
