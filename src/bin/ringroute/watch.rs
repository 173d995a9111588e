//! Shows a search's progress on a terminal, and stops it at Ctrl-C.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::print::{amount_at_least, figure};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// The status of a program that Ctrl-C ended.
const KILLED: i32 = 130;

/// Clears its line when it is dropped.
pub struct Watch {
    line: ProgressBar,
    measure: &'static str,
}

impl Watch {
    /// From now on the first Ctrl-C asks for the best so far, and the second
    /// ends the program.
    pub fn start(measure: &'static str) -> Self {
        let on_interrupt = || {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(KILLED);
            }
        };
        // Without a handler Ctrl-C still ends the program, as usual.
        ctrlc::set_handler(on_interrupt).ok();
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
            .expect("the template is valid");
        Self {
            line: ProgressBar::new_spinner()
                .with_style(style)
                .with_finish(ProgressFinish::AndClear),
            measure,
        }
    }

    pub fn show(&self, value: f64, bound: f64) -> ControlFlow<()> {
        let value = figure(value, 7);
        let bound = amount_at_least(bound);
        self.line.set_message(format!(
            "{} {value}, bound {bound}; Ctrl-C prints the best so far",
            self.measure
        ));
        self.line.tick();
        if was_interrupted() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

pub fn was_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}
