//! The time limit, and the caller who watches a search and may stop it.

use std::ops::ControlFlow;
use std::time::Duration;

use web_time::Instant;

use super::ChannelPlan;

const REPORT_INTERVAL: Duration = Duration::from_millis(100);

pub(super) type Listener<'a> = &'a mut dyn FnMut(&ChannelPlan) -> ControlFlow<()>;

pub(super) struct Clock<'a> {
    started: Instant,
    limit: Duration,
    next_report: Duration,
    listener: Option<Listener<'a>>,
}

impl<'a> Clock<'a> {
    pub fn start(limit: Duration, listener: Option<Listener<'a>>) -> Self {
        Self {
            started: Instant::now(),
            limit,
            next_report: Duration::ZERO,
            listener,
        }
    }

    pub fn left(&self) -> Duration {
        self.limit.saturating_sub(self.started.elapsed())
    }

    pub fn is_up(&self) -> bool {
        self.left().is_zero()
    }

    /// Whether more than `reserve` is left. The listener is told how things
    /// stand, at first and now and again.
    pub fn goes_on(&mut self, reserve: Duration, so_far: impl FnOnce() -> ChannelPlan) -> bool {
        let is_due = self.started.elapsed() >= self.next_report;
        if let Some(listener) = self.listener.as_mut().filter(|_| is_due) {
            if listener(&so_far()).is_break() {
                self.limit = Duration::ZERO;
                self.listener = None;
            }
            self.next_report = self.started.elapsed() + REPORT_INTERVAL;
        }
        self.left() > reserve
    }
}
