//! A method's answer so far, and the watch that decides whether it may go on.

use std::ops::ControlFlow;
use std::time::Duration;

use web_time::Instant;

use crate::methods::{OPTIMAL_GAP, Run};
use crate::ring::PerEdge;

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

/// The answer so far. `value` is α, or the cost in design.
#[derive(Clone, Debug)]
pub(crate) struct Progress {
    pub value: f64,
    pub bound: f64,
    pub lp_value: f64,
    pub rounded_value: f64,
    pub shortest_value: f64,
    /// The least value of any routing seen. The scheme may keep another, with a
    /// better score.
    pub least_value: f64,
    /// The loads of the fractional routing that the first rounding started
    /// from.
    pub start_loads: PerEdge,
    pub run: Run,
}

impl Progress {
    pub fn is_proved(&self) -> bool {
        self.value - self.bound <= OPTIMAL_GAP * self.value
    }

    /// Fills in what follows from the rest.
    pub fn sealed(mut self, complete: bool, elapsed: Duration) -> Self {
        self.bound = self.bound.min(self.value);
        self.least_value = self.least_value.min(self.value);
        self.run.optimal = self.is_proved();
        self.run.complete = complete;
        self.run.effort.solve_time = elapsed;
        self
    }
}

/// The time limit or the caller ended a method.
pub(crate) struct Stopped;

pub(crate) type Listener<'a, Answer = Progress> = &'a mut dyn FnMut(Answer) -> ControlFlow<()>;

pub(crate) struct Watch<'a, Answer = Progress> {
    started: Instant,
    limit: Duration,
    next_report: Duration,
    listener: Option<Listener<'a, Answer>>,
}

impl<'a, Answer> Watch<'a, Answer> {
    pub fn start(limit: Duration, listener: Option<Listener<'a, Answer>>) -> Self {
        Self {
            started: Instant::now(),
            limit,
            next_report: Duration::ZERO,
            listener,
        }
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// Tells the listener how things stand, at the first call and then now and
    /// again.
    pub fn report(&mut self, so_far: impl FnOnce(Duration) -> Answer) -> Result<(), Stopped> {
        let elapsed = self.elapsed();
        if let Some(listener) = self
            .listener
            .as_mut()
            .filter(|_| elapsed >= self.next_report)
        {
            if listener(so_far(elapsed)).is_break() {
                return Err(Stopped);
            }
            self.next_report = self.started.elapsed() + REPORT_INTERVAL;
        }
        if elapsed >= self.limit {
            Err(Stopped)
        } else {
            Ok(())
        }
    }
}

impl Watch<'_> {
    pub fn check(&mut self, progress: &Progress) -> Result<(), Stopped> {
        self.report(|elapsed| progress.clone().sealed(false, elapsed))
    }
}
